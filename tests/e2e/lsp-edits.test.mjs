// The edits that the language server hands to an editor.
import assert from "node:assert/strict";
import { test } from "node:test";
import { CAPABLE, editing, LITERAL } from "./support/editor.mjs";
import { applied, installed, ok } from "./support/project.mjs";

const WEB = "packages/web/package.json";
const LIST = "list:\n  root:\n    a: ^1.0.0 # one\n    z: ^9.0.0\n  beta:\n    b: ^2.0.0\n";
const using = (dependencies) => ({ dependencies });

for (const [title, command, dependencies, options = ""] of [
  ['Use "catalog:"', "validate --fix", { a: "^1.0.0" }],
  ['Use "catalog:", which changes the range to ^1.0.0', "validate --fix --force", { a: "^0.5.0" }],
  ["Add an exception for a in web", "validate --accept", { a: "^0.5.0" }],
  ["Add the entry c: ^3.0.0 to 'root', and use it", "validate --fix", { c: "^3.0.0" }, "options: {require: all}\n"],
  ["Move c@^3.0.0 to 'beta'", "migrate c --catalog=beta", { c: "^3.0.0" }],
  ["Inline the range of a", "inline a", { a: "catalog:" }],
]) {
  test(`"${title}" does what '${command}' does, and the server writes nothing`, async (t) => {
    const create = () => applied(options + LIST, { web: using(dependencies) });
    const twin = await create();
    await ok(twin.catalogs(command));
    const files = (project) => ["catalogs.yml", ".yarnrc.yml", WEB].map((name) => project.read(name));

    for (const capabilities of [CAPABLE, LITERAL, {}]) {
      const project = await create();
      const before = project.snapshot();
      const editor = await editing(t, project, { capabilities });
      await editor.pick(WEB, `"${Object.keys(dependencies)[0]}|"`, title);
      assert.deepEqual(project.snapshot(), before);
      editor.saveAll();
      assert.deepEqual(files(project), files(twin));
    }
  });
}

test("an action takes one dependency, and its edits are small", async (t) => {
  const both = using({ a: "catalog:", b: "catalog:", c: "^3.0.0" });
  const editor = await editing(t, await applied(LIST, { web: both, api: both }));
  assert.deepEqual(await editor.pick(WEB, '"a|"', "Inline the range of a"), [`${WEB}: catalog: → ^1.0.0`]);
  assert.deepEqual(await editor.pick(WEB, '"b|"', "Add the entry b: ^2.0.0 to 'root'"), [
    "catalogs.yml:  →     b: ^2.0.0\n",
    ".yarnrc.yml:  →   b: ^2.0.0\n",
  ]);
  assert.equal((await editor.pick(WEB, '"c|"', "Move c@^3.0.0 to 'root' in 2 workspaces")).length, 4);
});

const NAMED = (name, spelt = name) => `x-main: &main ${name}
options:
  default: [*main, root] # first
  validation:
    ${spelt}: strict
  placement: {${name}/new: [q]}
updates:
  - groups: ["${name}/next", stables]
    allow: minor
list:
  # The usual.
  ${name}: &all # kept
    a: ^1.0.0
  root:
    stable: ^1.0.0
  stables: *all
  '${name}/next':
    a: ^2.0.0
`;

const named = (name, spelt) =>
  applied(
    NAMED(name, spelt),
    { web: using({ a: `catalog:${name}/next`, stable: "catalog:" }), api: using({ a: "catalog:stables" }) },
    {
      files: {
        "package.json": { workspaces: ["packages/*"], resolutions: { [`a@catalog:${name}`]: `catalog:${name}/next` } },
        ".yarnrc.yml": `packageExtensions:\n  x@*:\n    dependencies:\n      a: catalog:${name} # ours\n`,
      },
    },
  );

const rename = async (editor, name, place, newName) =>
  editor.apply(await editor.ask("rename", name, place, { newName }));

test("a renamed group is followed everywhere, with comments and order kept", async (t) => {
  const editor = await editing(t, await named("stable", "Stable"));
  assert.equal((await editor.ask("prepareRename", "catalogs.yml", "sta|ble: &all")).placeholder, "stable");
  await rename(editor, "catalogs.yml", "sta|ble: &all", "lts");

  const twin = await named("lts");
  for (const name of ["catalogs.yml", ".yarnrc.yml", "package.json", WEB, "packages/api/package.json"])
    assert.equal(editor.text(name), twin.read(name));
});

test("root can be renamed from a reference, and back", async (t) => {
  const project = await applied(`${LIST}  root/x:\n`, { web: using({ a: "catalog:", z: "catalog:root/x" }) });
  const editor = await editing(t, project);
  await rename(editor, WEB, "cata|log:", "1.0");
  editor.saveAll();
  assert.deepEqual(project.manifest("web").dependencies, { a: "catalog:1.0", z: "catalog:1.0/x" });
  await ok(project.catalogs("validate"));

  await rename(editor, WEB, "cata|log:", "root");
  editor.saveAll();
  assert.deepEqual(project.manifest("web").dependencies, { a: "catalog:", z: "catalog:root/x" });
  await ok(project.catalogs("validate"));
});

test("references outside the workspaces count as uses, and follow a rename or refuse it", async (t) => {
  const files = {
    "vendor/package.json": using({ b: "catalog:beta" }),
    "yarn.lock": '"p@npm:1":\n  resolution: "p@npm:1.0.0"\n  dependencies:\n    a: "catalog:"\n',
  };
  const editor = await editing(t, await applied(LIST, { web: using({ v: "1" }) }, { files }));
  await editor.open("catalogs.yml");
  assert.deepEqual(await editor.findings(), ["catalogs.yml:4 z unused-entry", "catalogs.yml:6 b unused-entry"]);
  await editor.type(WEB, '"1"', '"portal:../../vendor"');
  assert.deepEqual(await editor.findings(), ["catalogs.yml:4 z unused-entry"]);

  await rename(editor, "catalogs.yml", "be|ta", "next");
  assert.match(editor.text("vendor/package.json"), /"catalog:next"/);
  await assert.rejects(rename(editor, "catalogs.yml", "ro|ot", "main"), /p \(yarn.lock\) uses "catalog:"/);
});

test("a rename that would change or lose something is refused", async (t) => {
  const editor = await editing(t, await named("stable"));
  const renaming = (name) => rename(editor, "catalogs.yml", "sta|ble: &all", name);
  await assert.rejects(renaming("stables"), /There is a group 'stables' already/);
  await assert.rejects(renaming("catalog:web"), /is a reference, not a name\. Leave out 'catalog:', as in 'web'/);
  await assert.rejects(renaming("catalog:"), /as in 'root'/);
  await assert.rejects(renaming("a//b"), /not a valid group name/);
  await assert.rejects(renaming("none/b"), /inherits from 'none'/);
  await assert.rejects(renaming("root/b"), /The resolution "a@catalog:stable" cannot become/);
  await editor.type(WEB, "{", "");
  await assert.rejects(renaming("lts"), /packages\/web\/package\.json:\d/);

  const other = await editing(t, await applied(`options: {default: beta}\n${LIST}  beta/x:\n`));
  await assert.rejects(rename(other, "catalogs.yml", "beta/|x", "x"), /lose or change b/);
  await assert.rejects(rename(other, "catalogs.yml", "be|ta:", "max"), /most used group/);
});

test("a missing entry gets the range that was last installed", async (t) => {
  const project = await installed("list: {root: {}}\n", { web: using({ c: "~1.0.0" }) });
  project.edit(WEB, "~1.0.0", "catalog:");
  const editor = await editing(t, project);
  await editor.pick(WEB, '"c|"', "Add the entry c: ~1.0.0 to 'root'");
  assert.deepEqual(await editor.findings(), []);
});

for (const spelling of ["b@catalog:beta", "b@catalog%3Abeta", "b@patch%3Ab@catalog%253Abeta%23~/first.patch"]) {
  test(`the reference in patch:${spelling} is shown, found, renamed and corrected`, async (t) => {
    const patched = (group) => `patch:${spelling.replace("beta", group)}#~/b.patch`;
    const project = await applied(LIST, { web: using({ b: patched("beta") }) });
    const editor = await editing(t, project);
    assert.match((await editor.ask("hover", WEB, '"b|"')).contents.value, /\^2.0.0/);
    const context = { includeDeclaration: false };
    assert.equal((await editor.ask("references", "catalogs.yml", "    |b:", { context })).length, 1);
    await editor.apply(await editor.ask("rename", "catalogs.yml", "be|ta", { newName: "gamma" }));
    editor.saveAll();
    assert.equal(project.manifest("web").dependencies.b, patched("gamma"));
    await ok(project.catalogs("validate"));

    await editor.open(WEB);
    await editor.type(WEB, "gamma", "gama");
    editor.saveAll();
    assert.match((await project.refuses(() => project.catalogs("validate"))).stderr, /gama/);
    await editor.pick(WEB, '"b|"', `Change to "${patched("gamma")}"`);
  });
}

test("an entry moves to another group as the command moves it", async (t) => {
  const make = () => applied(LIST, { web: using({ a: "catalog:" }) });
  const editor = await editing(t, await make());
  await editor.pick(WEB, '"a|"', "Move the entry for a to 'beta'");
  const twin = await make();
  await ok(twin.catalogs("move a --from=root --to=beta"));
  for (const name of ["catalogs.yml", ".yarnrc.yml", WEB]) assert.equal(editor.text(name), twin.read(name));
});

test("a range or an entry can move to any of many groups", async (t) => {
  const groups = Array.from({ length: 30 }, (_, index) => `g${index}`);
  const list = `list:\n  root:\n    a: ^1.0.0\n${groups.map((name) => `  ${name}:\n    b: ^2.0.0\n`).join("")}`;
  const editor = await editing(t, await applied(list, { web: using({ a: "catalog:", b: "^2.0.0", c: "^3.0.0" }) }));
  for (const [place, titleFor] of [
    ['"a|"', (name) => `Move the entry for a to '${name}'`],
    ['"b|"', (name) => `Use "catalog:${name}"`],
    ['"c|"', (name) => `Move c@^3.0.0 to '${name}'`],
  ]) {
    const titles = await editor.titles(WEB, place);
    assert.deepEqual(
      groups.filter((name) => !titles.includes(titleFor(name))),
      [],
    );
  }
  await editor.pick(WEB, '"c|"', "Move c@^3.0.0 to 'g29'");
  assert.match(editor.text(WEB), /"c": "catalog:g29"/);
});

test("an unused entry is removed as 'prune' removes it, and only its own line", async (t) => {
  const list = `${LIST}  beta/x:\n    z: ^8.0.0\n`;
  const project = await applied(list, { web: using({ a: "catalog:", b: "catalog:beta/x" }) });
  const editor = await editing(t, project);
  assert.deepEqual(await editor.titles("catalogs.yml", "a|: ^1"), []);
  await editor.pick("catalogs.yml", "z: ^9|", "Remove the unused entry for z from 'root'");
  await editor.save();
  assert.equal(project.read("catalogs.yml"), list.replace("    z: ^9.0.0\n", ""));
  await ok(project.catalogs("validate"));
});

for (const [typed, word, corrected] of [
  ["options:\n  valida|ton: warn\n", "validation", "options:\n  validation: warn\n"],
  ["'opt|ons': {sync: manual}\n", "options", "'options': {sync: manual}\n"],
  ["updates:\n  - {grups|: beta, allow: none}\n", "groups", "updates:\n  - {groups: beta, allow: none}\n"],
  ["options: {validation: str|ct}\n", "strict", "options: {validation: strict}\n"],
  ["options:\n  default: [root, |bta]\n", "beta", "options:\n  default: [root, beta]\n"],
]) {
  test(`the slip in ${JSON.stringify(typed)} is corrected`, async (t) => {
    const project = await applied(LIST);
    project.write({ "catalogs.yml": typed.replace("|", "") + LIST });
    const editor = await editing(t, project);
    await editor.pick("catalogs.yml", typed, `Change to '${word}'`);
    assert.equal(editor.text("catalogs.yml"), corrected + LIST);
  });
}

test("a misspelt key is not corrected to one that is there already", async (t) => {
  const editor = await editing(t, await applied(`options: {synk: auto, sync: manual}\n${LIST}`));
  assert.deepEqual(await editor.titles("catalogs.yml", "sy|nk"), []);
});

test("a misspelt package is corrected, and no fix writes a range that takes every version", async (t) => {
  const list = "options: {require: all}\nlist:\n  root:\n    react: ^18.0.0\n";
  const web = using({ raect: "catalog:", unknown: "catalog:", any: "catalog:" });
  const editor = await editing(t, await applied(list, { web, api: using({ any: "*" }) }));
  assert.deepEqual(await editor.titles(WEB, '"unknown|"'), []);
  assert.deepEqual(await editor.titles(WEB, '"any|"'), []);
  const fixes = await editor.actions("packages/api/package.json", '"any|"', { only: ["quickfix"] });
  assert.deepEqual(
    fixes.map((fix) => fix.title),
    ["Add an exception for any in api"],
  );
  await editor.pick(WEB, '"raect|"', 'Change the name to "react"');
  assert.deepEqual(Object.keys(JSON.parse(editor.text(WEB)).dependencies), ["react", "unknown", "any"]);
});
