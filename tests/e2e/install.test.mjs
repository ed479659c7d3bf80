import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";
import { countingEngine } from "./support/engines.mjs";
import {
  applied,
  manifests,
  newFolder,
  ok,
  PLUGIN,
  Project,
  PULL_OR_APPLY,
  SUPPORTED,
  validationOf,
} from "./support/project.mjs";

const LIST = "list:\n  root: {a: ^1.0.0}\n  stable: {b: ^1.0.0}\n";
const LITERAL = { web: { dependencies: { a: "^1.0.0" } } };
const SHOULD_USE = `web: a@^1.0.0 should use the catalog. Write "catalog:", or run 'yarn catalogs validate --fix'.`;
const rule = (usage) => `validation:\n  - workspaces: [web]\n    rules: {catalog_protocol_usage: ${usage}}\n`;

const refusedInstall = async (project) => validationOf(await project.refuses(() => project.yarn("install")));

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: warn installs with a warning, and strict installs nothing`, async () => {
    const project = await applied(LIST, LITERAL, { yarn });
    project.write({ "catalogs.yml": `options: {validation: strict}\n${LIST}` });
    assert.deepEqual(await refusedInstall(project), [SHOULD_USE]);

    project.write({ "catalogs.yml": LIST });
    assert.deepEqual(validationOf(await ok(project.yarn("install"))), [SHOULD_USE]);
  });

  test(`Yarn ${yarn}: a reference in peerDependencies stops the install before Yarn rewrites it`, async () => {
    const project = await applied(LIST, { web: { peerDependencies: { a: "catalog:" } } }, { yarn });
    assert.deepEqual(await refusedInstall(project), [
      `web: the peer dependency a uses "catalog:", which Yarn would rewrite to "*". Write "^1.0.0", or run 'yarn catalogs validate --fix'. Or set 'options.peerReferences: true' in catalogs.yml to keep it; the price is that any Yarn without this plugin still rewrites it.`,
    ]);
  });
}

test("a clean project installs without a word, through one engine process", {
  skip: process.platform === "win32",
}, async () => {
  const engine = countingEngine();
  const workspaces = Object.fromEntries(
    ["x", "y", "z"].map((name) => [name, { dependencies: { a: "catalog:", b: "catalog:stable" } }]),
  );
  const project = await applied(LIST, workspaces, { env: engine.env });
  assert.deepEqual(validationOf(await ok(project.yarn("install"))), []);
  assert.equal(engine.starts(), 1);
  await ok(project.yarn("add c @acme/a --catalog", { cwd: "packages/x" }));
  await ok(project.yarn("up a b"));
  await ok(project.yarn("exec true"));
  assert.equal(engine.starts(), 3);
});

test("the strict and restrict rules only warn at install", async () => {
  const strict = await applied(LIST + rule("strict"), LITERAL);
  assert.deepEqual(validationOf(await ok(strict.yarn("install"))), [SHOULD_USE]);

  const restrict = await applied(LIST + rule("restrict"), { web: { dependencies: { a: "catalog:" } } });
  assert.deepEqual(validationOf(await ok(restrict.yarn("install"))), [
    `web: a uses "catalog:", but a 'restrict' rule forbids references in this workspace. Write "^1.0.0".`,
  ]);
});

test("strict has no finding for a portal", async () => {
  const files = { "vendor/a/package.json": { name: "a", version: "1.0.0" } };
  const project = await applied(
    `options: {validation: strict}\n${LIST}`,
    { web: { dependencies: { a: "portal:../../vendor/a" } } },
    { files },
  );
  assert.deepEqual(validationOf(await ok(project.yarn("install"))), []);
});

test("an invalid catalogs.yml stops the install", async () => {
  const project = await applied(LIST);
  project.edit("catalogs.yml", "b: ^1.0.0", "b: ''");
  assert.deepEqual(await refusedInstall(project), [
    "catalogs.yml:3:15: error: 'b' has no range. Give it one, such as ^1.0.0, or remove the entry.",
  ]);
});

test("an rc that is out of date stops the install, but not a bot's lockfile update", async () => {
  const project = await applied(LIST, { web: { dependencies: { a: "catalog:" } } });
  project.edit(".yarnrc.yml", "a: ^1.0.0", "a: ^2.0.0");
  const message = PULL_OR_APPLY;
  assert.deepEqual(await refusedInstall(project), [message]);
  for (const mode of ["--mode=update-lockfile", "--mode update-lockfile"])
    assert.deepEqual(validationOf(await ok(project.yarn(`install ${mode}`))), [message]);
  assert.deepEqual(project.resolutions(), ["a@npm:2.1.0"]);
});

test("Dependabot's add, dedupe and remove pass under strict, and leave the files as they were", async () => {
  const list = "options: {validation: strict, require: all}\nlist: {root: {a: ^1.0.0}}\n";
  const project = await applied(list, { web: { dependencies: { a: "catalog:" } } });
  await ok(project.yarn("add a@1.0.1 --mode=update-lockfile"));
  await ok(project.yarn("dedupe a --mode=update-lockfile"));
  assert.match((await refusedInstall(project))[0], /a@1.0.1 should use the catalog/);
  await ok(project.yarn("remove a --mode=update-lockfile"));
  assert.equal(project.read("catalogs.yml"), list);
  await ok(project.yarn("install --immutable"));
});

test("references to no entry stop the install, with the nearest one", async () => {
  const files = { "package.json": { name: "top", workspaces: ["packages/*"], resolutions: { "c/b": "catalog:" } } };
  const project = await applied(LIST, { web: { dependencies: { b: "catalog:stabel", c: "catalog:" } } }, { files });
  assert.deepEqual(await refusedInstall(project), [
    `top: b uses "catalog:", but the group 'root' has no entry for it. Did you mean "catalog:stable"?`,
    `web: b uses "catalog:stabel", but there is no group 'stabel'. Did you mean "catalog:stable"?`,
    `web: c uses "catalog:", but the group 'root' has no entry for it. Add the entry to catalogs.yml, or write a range.`,
  ]);
});

test("a reference that a parent's rc resolves is not broken", async () => {
  const parent = new Project({ ".yarnrc.yml": "catalogs: {company: {c: 1.0.1}}\n" });
  const project = await applied(
    LIST,
    { web: { dependencies: { c: "catalog:company" } } },
    { root: parent.path("inner") },
  );
  assert.deepEqual(validationOf(await ok(project.yarn("install"))), []);
  await ok(project.yarn("add c@catalog:company"));
  assert.deepEqual(project.resolutions(), ["c@npm:1.0.1"]);
});

test("with no catalogs.yml, install, add and dlx are Yarn's own, and no engine starts", async () => {
  const env = { CATALOGS_ENGINE: `${newFolder()}/absent` };
  const project = await applied(`options: {default: root, validation: strict}\n${LIST}`, LITERAL, { plugin: null });
  await ok(project.yarn(["plugin", "import", PLUGIN]));
  const dlx = await ok(project.yarn("dlx --quiet vite", { env }));
  assert.deepEqual([dlx.stdout, dlx.stderr], ["vite 6.0.0\n", ""]);

  rmSync(project.path("catalogs.yml"));
  project.write(manifests({ api: { dependencies: { a: "catalog:" } } }));
  for (const command of ["install", "add a"]) {
    const result = await ok(project.yarn(command, { env }));
    assert.deepEqual([validationOf(result), result.stderr], [[], ""]);
  }
  assert.deepEqual(project.manifest().dependencies, { a: "^2.1.0" });
});
