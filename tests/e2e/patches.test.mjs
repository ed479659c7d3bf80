// The shim's reach into Yarn: many commands in one process, commands that start before the plugin, and future Yarns.
import assert from "node:assert/strict";
import { test } from "node:test";
import { applied, installed, ok, PLUGIN, reported, SUPPORTED, validationOf } from "./support/project.mjs";
import { USUAL_YARN } from "./support/yarns.mjs";

const TEN = Array.from({ length: 10 }, (_, n) => `w${n}`);
const PARALLEL = "workspaces foreach -Ap -j unlimited";
const STRICT_WEB = "validation: [{workspaces: web, rules: {catalog_protocol_usage: strict}}]\n";

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: parallel adds all write references, and parallel ups all keep them`, async () => {
    const project = await installed("list: {}\n", Object.fromEntries(TEN.map((name) => [name, {}])), { yarn });
    const ranges = () => TEN.map((name) => project.manifest(name).dependencies);
    const references = TEN.map(() => ({ a: "catalog:" }));

    await ok(project.yarn(`${PARALLEL} add a@^1 --catalog --mode=update-lockfile`));
    assert.deepEqual([ranges(), project.read("catalogs.yml")], [references, "list:\n  root:\n    a: ^1\n"]);

    await ok(project.yarn(`${PARALLEL} up a --mode=update-lockfile`));
    assert.deepEqual([ranges(), project.read("catalogs.yml")], [references, "list:\n  root:\n    a: ^2.1.0\n"]);
    await project.assertSettled();
  });

  test(`Yarn ${yarn}: parallel versions all take effect, in the manifests and the entries`, async () => {
    const names = ["a", "b", "c"];
    const each = (value) => Object.fromEntries(names.map((name) => [name, value]));
    const workspaces = { ...each({ version: "1.0.0" }), app: { dependencies: each("catalog:") } };
    const project = await installed(JSON.stringify({ list: { root: each("^1.0.0") } }), workspaces, { yarn });
    await ok(project.yarn(`${PARALLEL} --include {a,b,c} version major`));
    assert.deepEqual(Object.fromEntries(names.map((name) => [name, project.manifest(name).version])), each("2.0.0"));
    assert.deepEqual(JSON.parse(project.read("catalogs.yml")).list.root, each("^2.0.0"));
    await project.assertSettled();
    assert.deepEqual(project.resolutions(), []);
  });

  test(`Yarn ${yarn}: under --cwd the command is the one that Yarn runs, whatever the other words are`, async () => {
    const workspaces = { add: { dependencies: { a: "catalog:" } }, up: { dependencies: { a: "catalog:" } }, web: {} };
    const project = await applied(`${STRICT_WEB}list: {root: {a: ^1.0.0}}\n`, workspaces, { yarn, plugin: null });
    await ok(project.yarn(["plugin", "import", PLUGIN]));
    await ok(project.yarn("install"));
    const outside = (folder, words) =>
      project.yarn(["--cwd", project.path(folder), ...words.split(" ")], { cwd: ".." });

    const up = await project.refuses(() => outside(".", "workspace add up a"));
    assert.match(up.stdout, /Yarn's own 'up' would overwrite references/);
    for (const run of [
      () => project.yarn([project.root, "up", "a"], { cwd: ".." }),
      () => outside(".", "packages/add up a"),
    ]) {
      assert.match((await project.refuses(run)).stdout, /Yarn's own 'up' would overwrite references/);
    }

    const refusal =
      "web: a@^2.1.0 should use the catalog, which has another major in root. To keep this one, add it with " +
      "--catalog=<group> for a group of its own. For ^1.0.0, run 'yarn add a@catalog:' in that workspace.";
    for (const run of [
      () => outside(".", "workspace web add a"),
      () => outside("packages/web", "add a"),
      () => project.yarn([project.root, "./packages/web", "add", "a"], { cwd: ".." }),
      () => project.yarn([`--cwd=${project.path("packages/web")}`, "add", "a"], { cwd: ".." }),
      () => project.yarn(["add", "a", "--cwd", project.path("packages/web")], { cwd: ".." }),
    ]) {
      assert.deepEqual(validationOf(await project.refuses(run)), [refusal]);
    }

    await ok(outside(".", "workspace up add a@^2"));
    assert.deepEqual(project.manifest("up").dependencies, { a: "^2" });
  });
}

/** A project in which a plugin that loads before ours has changed Yarn. */
async function onFutureYarn(change) {
  const future = `module.exports = { name: "future", factory: (require) => { ${change}; return {}; } };`;
  const options = { plugin: null, files: { "future.cjs": future } };
  const project = await applied("list: {root: {a: ^1.0.0}}\n", { web: { dependencies: { a: "catalog:" } } }, options);
  project.env.YARN_PLUGINS = `${project.path("future.cjs")};${PLUGIN}`;
  return project;
}

const lost = (what, loss) =>
  `The catalogs plugin cannot use ${what} in Yarn ${USUAL_YARN}, so ${loss}. Import a newer version of the plugin.`;

test("a Yarn whose save cannot be wrapped loses --catalog, says so, and keeps the rest", async () => {
  const project = await onFutureYarn(
    `Object.defineProperty(require("@yarnpkg/core").Project.prototype, "persist", { writable: false })`,
  );
  const message = lost("Project.persist", "Yarn's commands cannot update entries");
  assert.deepEqual(validationOf(await ok(project.yarn("install"))), [message]);
  assert.equal((await project.refuses(() => project.yarn("add b --catalog"))).stdout, reported(message));
  assert.match((await project.refuses(() => project.yarn("up a"))).stdout, /would overwrite references/);
  await ok(project.yarn("add b"));
  await ok(project.yarn("catalogs validate"));
});

test("a Yarn that lacks a method still loads the plugin", async () => {
  const project = await onFutureYarn(`delete require("@yarnpkg/core").Project.prototype.installWithNewReport`);
  const message = lost("Project.installWithNewReport", "Yarn's commands cannot update entries");
  assert.deepEqual(validationOf(await ok(project.yarn("install"))), [message]);
  await ok(project.yarn("catalogs apply --check"));
});

test("a Yarn whose commands cannot be replaced says what is lost", async () => {
  const project = await onFutureYarn(`Object.freeze(require("@yarnpkg/plugin-essentials").default.commands)`);
  assert.deepEqual(validationOf(await ok(project.yarn("install"))), [
    lost("the 'add' command", "'yarn add' has no --catalog"),
    lost("the 'up' command", "'yarn up' has no --catalog"),
  ]);
});
