// What the language server offers to complete.
import assert from "node:assert/strict";
import { test } from "node:test";
import { editing } from "./support/editor.mjs";
import { applied } from "./support/project.mjs";

const WEB = "packages/web/package.json";
const CATALOGS = `list:
  root:
    "@acme/a": ^4.0.0
  stable:
    react: ^18.0.0 # why
    vue: ^3.0.0
  stable/next:
    react: ^19.0.0
`;

const example = (options = "") => applied(options + CATALOGS, { web: {} });

/** The items for a whole text with a `|` for the cursor. */
async function itemsIn(editor, name, text) {
  await editor.open(name, text.replace("|", ""));
  return await editor.ask("completion", name, text);
}

const labelsIn = async (...where) => (await itemsIn(...where)).map((item) => item.label);
const among = (field, lines) => `{\n  "${field}": {\n    ${lines}\n  }\n}`;

/** Takes an item, which must match what is before the cursor, or the editor would not show it. */
async function complete(editor, name, text, label) {
  const item = (await itemsIn(editor, name, text)).find((each) => each.label === label);
  const { range, newText } = item.textEdit;
  const before = text.split("\n")[range.start.line].split("|")[0].slice(range.start.character);
  assert.ok(item.filterText.startsWith(before), `${item.filterText} does not match ${before}`);
  await editor.change(name, range, newText);
  return editor.text(name);
}

test("a package's references are offered, however much of the string is there", async (t) => {
  const editor = await editing(t, await example());
  for (const typed of ['"cat|"', '"|', "|", '"^18.0.0|"', '"^18.|0.0"', '"^18.0.0"|', '"latest|"']) {
    const text = among("dependencies", `"react": ${typed}`);
    assert.deepEqual(
      (await itemsIn(editor, WEB, text)).map((item) => `${item.label} ${item.detail}`),
      ["catalog:stable ^18.0.0", "catalog:stable/next ^19.0.0"],
    );
    assert.equal(
      await complete(editor, WEB, text, "catalog:stable"),
      among("dependencies", '"react": "catalog:stable"'),
    );
  }
  const tight = among("dependencies", '"react":|');
  assert.match(await complete(editor, WEB, tight, "catalog:stable"), /"react": "catalog:stable"$/m);
});

test("what follows a string with no closing quote stays", async (t) => {
  const editor = await editing(t, await example());
  for (const [typed, label, completed] of [
    ['"|', "vue", '"vue": "catalog:stable"'],
    ['"v|, "b": "1"', "vue", '"vue": "catalog:stable", "b": "1"'],
    ['"vue": "|', "catalog:stable", '"vue": "catalog:stable"'],
    ['"vue": "c|, "b": "1"', "catalog:stable", '"vue": "catalog:stable", "b": "1"'],
  ])
    assert.equal(await complete(editor, WEB, `{"dependencies":{${typed}}}`, label), `{"dependencies":{${completed}}}`);
});

test("no reference is offered where it would be an error", async (t) => {
  const count = async (options, field, line) =>
    (await itemsIn(await editing(t, await example(options)), WEB, among(field, line))).length;
  const restricted = "validation:\n  - workspaces: [./packages/web]\n    rules: {catalog_protocol_usage: restrict}\n";
  assert.equal(await count("", "peerDependencies", '"vue": "|"'), 0);
  assert.equal(await count("", "peerDependencies", '"|"'), 0);
  assert.equal(await count("options: {peerReferences: true}\n", "peerDependencies", '"vue": "|"'), 2);
  assert.equal(await count(restricted, "dependencies", '"vue": "|"'), 0);
});

test("the packages of the catalogs are offered, but for those that the field has", async (t) => {
  const editor = await editing(t, await example("options: {default: stable/next}\n"));
  const vue = '"vue": "catalog:stable"';
  const react = '"react": "catalog:stable/next"';
  for (const typed of ["|", "re|", '"re|"', '"re|', '"|"']) {
    const [first, last] = [`${typed}\n    ${vue}`, `${vue},\n    ${typed}`].map((lines) =>
      among("devDependencies", lines),
    );
    assert.deepEqual(await labelsIn(editor, WEB, first), ["@acme/a", "react"]);
    assert.equal(await complete(editor, WEB, first, "react"), among("devDependencies", `${react},\n    ${vue}`));
    assert.equal(await complete(editor, WEB, last, "react"), among("devDependencies", `${vue},\n    ${react}`));
  }
  assert.equal(
    await complete(editor, WEB, among("dependencies", '"v|": "catalog:stable"'), "vue"),
    among("dependencies", vue),
  );
  for (const text of [
    among("scripts", '"|"'),
    `${among("dependencies", "").slice(0, -2)},\n  "|"\n}`,
    among("dependencies", `${vue} |`),
  ])
    assert.deepEqual(await labelsIn(editor, WEB, text), []);
});

test("completion in catalogs.yml knows keys, words and groups", async (t) => {
  const editor = await editing(t, await example());
  const at = (typed) => labelsIn(editor, "catalogs.yml", CATALOGS + typed);
  assert.ok((await at("opt|")).includes("options"));
  assert.ok((await at("options:\n  # note\n  |")).includes("peerReferences"));
  assert.deepEqual(await at("options:\n  validation: |"), ["warn", "strict", "off"]);
  assert.deepEqual(await at("options:\n  validation:\n    stable: s|"), ["warn", "strict", "off"]);
  assert.deepEqual(await at("options: {validation: {|"), ["root", "stable", "stable/next"]);
  assert.deepEqual(await at("options:\n  default: [root, |"), ["root", "stable", "stable/next", "max"]);
  assert.deepEqual(await at("exceptions:\n- packages: [a]\n  |"), ["workspaces", "reason"]);
  assert.deepEqual(await at("options: # a |comment"), []);
});

test("catalogs.yml is offered packages, and no key that its map has, before or after the cursor", async (t) => {
  const editor = await editing(t, await example());
  const at = (before, after = "") => labelsIn(editor, "catalogs.yml", before + CATALOGS + after);
  assert.deepEqual(await at("", "    |"), ["@acme/a", "vue"]);
  assert.deepEqual(await at("", "    r|\n    vue: ^3.1.0\n  other:\n    '@acme/a': ^1\n"), ["@acme/a"]);
  assert.deepEqual(await at("together:\n  - [react, |]\n"), ["@acme/a", "react", "vue"]);
  assert.deepEqual(await at("exceptions:\n  - reason: a\n  - |\n    packages: [a]\n  - workspaces: [b]\n"), [
    "workspaces",
    "reason",
  ]);
  assert.deepEqual(await at("exceptions: [{reason: a, |, packages: [b]}]\n"), ["workspaces"]);
  const top = await at("|\n");
  assert.deepEqual([top.includes("options"), top.includes("list")], [true, false]);
  assert.ok((await at("opt|ions: {}\n")).includes("options"));
  assert.match(await complete(editor, "catalogs.yml", `${CATALOGS}    |`, "@acme/a"), /^ {4}"@acme\/a": $/m);
});
