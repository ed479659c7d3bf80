// The language server while catalogs.yml and the rc differ.
import assert from "node:assert/strict";
import { test } from "node:test";
import { editing } from "./support/editor.mjs";
import { branched, commit } from "./support/history.mjs";
import { applied, installed, manifests, ok, Project } from "./support/project.mjs";

const SOURCE = "catalogs.yml";
const RC = ".yarnrc.yml";
const WEB = "packages/web/package.json";
const LIST = "list:\n  root:\n    a: ^1.0.0\n    b: ^1.0.0\n  beta:\n    vite: ^5.0.0\n";
const AUTO = `options: {sync: auto}\n${LIST}`;
const WORKSPACES = { web: { dependencies: { a: "catalog:", b: "catalog:", c: "^1.0.0", vite: "catalog:beta" } } };
const APPLY = "Apply catalogs.yml to .yarnrc.yml";
const PULL = "Pull the edits of .yarnrc.yml into catalogs.yml";
const [ERROR, HINT] = [1, 4];

async function problemsOf(editor) {
  await editor.findings();
  return [...editor.diagnostics.values()].flat().map(({ severity, message }) => [severity, message]);
}

const severitiesOf = async (editor) => (await problemsOf(editor)).map(([severity]) => severity);

test("under 'sync: auto' an edit is a hint on its line, saved or not, until an install applies it", async (t) => {
  const project = await installed(AUTO, WORKSPACES);
  const editor = await editing(t, project);
  await editor.type(SOURCE, "a: ^1.0.0", "a: ^2.0.0");
  const hint = [[HINT, "The next 'yarn install' applies this edit to .yarnrc.yml."]];
  assert.deepEqual(await problemsOf(editor), hint);
  await editor.save();
  assert.deepEqual(await problemsOf(editor), hint);
  assert.deepEqual(await editor.findings(), ["catalogs.yml:4 a out-of-date"]);
  assert.equal((await editor.hints(SOURCE))[0], "a: ^2.0.0 «applied by the next install, 1 use»");

  await ok(project.yarn("install"));
  assert.deepEqual(await problemsOf(editor), []);
});

for (const [what, edit] of Object.entries({
  "an edit of another entry": (project) => project.edit(SOURCE, "b: ^1.0.0", "b: ^2.0.0"),
  "a lowered range": (project) => project.edit(SOURCE, "^5.0.0", ">=4"),
  "a new group": (project) => project.edit(SOURCE, "  beta:", "  root/x:\n  beta:"),
  "a committed edit": async (project) => {
    project.edit(SOURCE, "b: ^1.0.0", "b: ^2.0.0");
    await commit(project);
  },
  "an import with no pin": (project) =>
    project.write({
      [SOURCE]: `imports: [{from: ./shared.yml}]\n${AUTO}`,
      "shared.yml": "list: {root: {lodash: ^4}}\n",
    }),
  "a bot's edit of the rc": (project) => project.edit(RC, "a: ^1.0.0", "a: ^2.0.0"),
  "edits of both files": (project) => {
    project.edit(RC, "a: ^1.0.0", "a: ^2.0.0");
    project.edit(SOURCE, "b: ^1.0.0", "b: ^2.0.0");
  },
  // biome-ignore lint/suspicious/noTemplateCurlyInString: Yarn's syntax
  "a variable that is not set": (project) => project.edit(SOURCE, "b: ^1.0.0", "b: ${NOT_SET}"),
})) {
  test(`${what} is an error exactly if the install refuses it`, async (t) => {
    const project = await branched(await installed(AUTO, WORKSPACES));
    await edit(project);
    const severities = await severitiesOf(await editing(t, project));
    const { code } = await project.yarn("install");
    assert.deepEqual([...new Set(severities)], [code === 0 ? HINT : ERROR]);
  });
}

for (const [place, title, command] of [
  ['"a|"', "Inline the range of a", "inline a"],
  ['"a|"', "Move the entry for a to 'beta'", "move a --from=root --to=beta"],
  ['"c|"', "Move c@^1.0.0 to 'beta'", "migrate c --catalog=beta"],
]) {
  test(`after an edit under 'sync: auto', "${title}" does what its command does`, async (t) => {
    const [project, twin] = [await applied(AUTO, WORKSPACES), await applied(AUTO, WORKSPACES)];
    for (const each of [project, twin]) each.edit(SOURCE, "^1.0.0", "^1.2.0");
    await ok(twin.catalogs(command));
    const editor = await editing(t, project);
    await editor.pick(WEB, place, title);
    await editor.save();
    for (const name of [SOURCE, RC, WEB]) assert.equal(project.read(name), twin.read(name));
  });
}

test("an entry that is deleted while in use can be added again", async (t) => {
  const editor = await editing(t, await applied(AUTO, WORKSPACES));
  await editor.type(SOURCE, "    a: ^1.0.0\n", "");
  await editor.pick(WEB, '"a|"', "Add the entry a: ^1.0.0 to 'root'");
  assert.deepEqual(await problemsOf(editor), []);
});

test("a group that an install has yet to apply can be renamed", async (t) => {
  const project = await applied(AUTO, WORKSPACES);
  const editor = await editing(t, project);
  await editor.type(SOURCE, "  beta:", "  next:\n    a: ^2.0.0\n  beta:");
  await editor.apply(await editor.ask("rename", SOURCE, "ne|xt", { newName: "later" }));
  await editor.save();
  assert.match(project.read(RC), /later:\n {4}a: \^2/);
  await ok(project.catalogs("apply --check"));
});

test("an entry that an action has written can be edited again before the next install", async (t) => {
  const project = await installed(AUTO, WORKSPACES);
  const editor = await editing(t, project);
  await editor.pick(WEB, '"c|"', "Move c@^1.0.0 to 'root'");
  await editor.save();
  await editor.type(SOURCE, "c: ^1.0.0", "c: ^2.0.0");
  await editor.save([SOURCE]);
  assert.deepEqual(await severitiesOf(editor), [HINT]);
  await ok(project.yarn("install"));
  assert.ok(project.resolutions().includes("c@npm:2.1.0"));
});

test("under 'sync: manual' the actions that edit the catalogs are disabled until the rc is applied", async (t) => {
  const project = new Project({ [SOURCE]: LIST, ...manifests(WORKSPACES) });
  const editor = await editing(t, project);
  assert.match(await editor.obstacle(WEB, '"c|"', "Move c@^1.0.0 to 'root'"), /out of date/);
  assert.match(await editor.obstacle(WEB, '"a|"', "Inline the range of a"), /out of date/);
  assert.deepEqual(await editor.titles(SOURCE, "li|st"), [APPLY]);
  await editor.pick(SOURCE, "li|st", APPLY);
  await editor.save();
  assert.deepEqual(await editor.findings(), []);
  await ok(project.catalogs("apply --check"));
  await editor.pick(WEB, '"c|"', "Move c@^1.0.0 to 'root'");
});

test("the error stays while the rc is applied only in the editor", async (t) => {
  const project = await applied(LIST, WORKSPACES);
  const editor = await editing(t, project);
  await editor.type(SOURCE, "a: ^1.0.0", "a: ^2.0.0");
  await editor.pick(SOURCE, "li|st", APPLY);
  assert.deepEqual(await problemsOf(editor), []);
  await editor.save([SOURCE]);
  assert.deepEqual(await problemsOf(editor), [
    [ERROR, ".yarnrc.yml is out of date on disk, where Yarn reads it. Save .yarnrc.yml."],
  ]);
  await editor.save([RC]);
  assert.deepEqual(await problemsOf(editor), []);
  await ok(project.catalogs("apply --check"));
});

for (const [how, create] of Object.entries({
  "the record": () => applied(AUTO, WORKSPACES),
  git: async () => await branched(await applied(LIST, WORKSPACES)),
  "the versions alone": () => applied(LIST, WORKSPACES),
})) {
  test(`when ${how} shows that a bot has raised the rc, pulling comes first`, async (t) => {
    const project = await create();
    project.edit(RC, "a: ^1.0.0", "a: ^2.0.0");
    const editor = await editing(t, project);
    for (const name of [SOURCE, RC]) {
      const actions = await editor.actions(name, "");
      assert.deepEqual(
        actions.map(({ title, isPreferred }) => [title, isPreferred]),
        [
          [PULL, true],
          [APPLY, false],
        ],
      );
    }
    assert.deepEqual(await editor.pick(RC, "", PULL), ["catalogs.yml: 1 → 2"]);
    assert.match((await problemsOf(editor))[0][1], /Save catalogs\.yml\.$/);
    await editor.save();
    assert.deepEqual(await problemsOf(editor), []);
    await ok(project.catalogs("apply --check"));
  });
}

test("pulling is disabled where both files changed an entry, and not offered for one's own edit", async (t) => {
  const project = await branched(await applied(LIST, WORKSPACES));
  const editor = await editing(t, project);
  await editor.type(SOURCE, "a: ^1.0.0", "a: ^0.5.0");
  assert.deepEqual(await editor.titles(SOURCE, ""), [APPLY]);
  project.edit(RC, "a: ^1.0.0", "a: ^2.0.0");
  assert.match(await editor.obstacle(SOURCE, "", PULL), /^catalogs\.yml:3:5: .*\^0\.5\.0.*\^2\.0\.0/);
});
