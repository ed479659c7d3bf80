// What the language server says of an rc that is out of date, held to what Yarn's install then does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { editing } from "./support/editor.mjs";
import { branched, commit } from "./support/history.mjs";
import { installed, ok } from "./support/project.mjs";

const SOURCE = "catalogs.yml";
const RC = ".yarnrc.yml";
const WEB = "packages/web/package.json";
const LIST = "list:\n  root:\n    a: ^1.0.0\n    b: ^1.0.0\n  beta:\n    vite: ^5.0.0\n";
const AUTO = `options: {sync: auto}\n${LIST}`;
const WORKSPACES = { web: { dependencies: { a: "catalog:", b: "catalog:", c: "^1.0.0", vite: "catalog:beta" } } };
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
