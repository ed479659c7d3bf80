// What earlier releases stored and spoke. Each folder of stored/ is a project as a release left it, plugin and all.
// Versions 1, 2 and 3 are the bundles of 19f52fa, 92dfbb8 and a3a3106. The last is kept without its engines.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ENGINE, ok, PLUGIN, Project, ROOT, reported, validationOf } from "./support/project.mjs";

const WEB = { cwd: "packages/web" };

function stored(version, env) {
  const project = new Project({}, { plugin: null, env });
  cpSync(join(ROOT, `tests/e2e/stored/version-${version}`), project.root, { recursive: true });
  return project;
}

test("a project of version 1 upgrades by plugin import alone, and means what it meant", async () => {
  const project = stored(1);
  const files = () => ["catalogs.yml", "yarn.lock", "packages/web/package.json"].map((name) => project.read(name));
  const before = files();

  await ok(project.yarn(["plugin", "import", PLUGIN]));
  assert.deepEqual(validationOf(await ok(project.yarn("install --immutable"))), []);
  assert.equal((await ok(project.yarn("catalogs validate"))).stdout, reported("✓ No problems in 5 workspaces"));
  assert.deepEqual(files(), before);

  project.edit("catalogs.yml", "a: ^1.0.0", "a: ^2.0.0");
  assert.match((await project.refuses(() => project.yarn("install"))).stdout, /.yarnrc.yml is out of date/);
});

test("the plugin of version 1 works with this engine", async () => {
  const project = stored(1, { CATALOGS_ENGINE: ENGINE });
  const catalogs = project.read("catalogs.yml");
  for (const command of ["install", "catalogs apply --check", "catalogs list", "catalogs why a", "catalogs pull"])
    await ok(project.yarn(command));
  assert.match(
    (await ok(project.yarn("catalogs outdated"))).stdout,
    /^stable +a +\^1.0.0 +- +1.2.0 +2.1.0 +major +1$/m,
  );

  await ok(project.yarn("add b --catalog stable", WEB));
  await ok(project.yarn("up b@^1 a"));
  assert.equal(project.read("catalogs.yml"), catalogs.replace("a: ^1.0.0\n", "a: ^2.1.0\n    b: ^1\n"));

  await ok(project.yarn("catalogs inline b"));
  assert.equal(project.manifest("web").dependencies.b, "^1");
  await ok(project.yarn("catalogs migrate b"));
  await ok(project.yarn(["--cwd", project.root, "add", "b"], { cwd: ".." }));
  assert.deepEqual(
    [project.manifest().dependencies.b, project.manifest("web").dependencies.b],
    ["catalog:", "catalog:"],
  );
  await project.assertSettled();
});

test("a project of version 2 upgrades, and keeps its choice of engines", async () => {
  const project = stored(2);
  const kept = ".yarn/plugins/@yarnpkg/plugin-catalogs/keep.txt";
  const names = ["catalogs.yml", "yarn.lock", "packages/web/package.json", ".yarn/catalogs/in-step", kept];
  const before = names.map((name) => project.read(name));

  await ok(project.yarn(["plugin", "import", PLUGIN]));
  assert.deepEqual(validationOf(await ok(project.yarn("install --immutable"))), []);
  assert.equal((await ok(project.yarn("catalogs validate"))).stdout, reported("✓ No problems in 4 workspaces"));
  assert.deepEqual(
    names.map((name) => project.read(name)),
    before,
  );
});

test("the plugin of version 2 works with this engine", async () => {
  const project = stored(2, { CATALOGS_ENGINE: ENGINE });
  const entries = () =>
    project
      .read("catalogs.yml")
      .match(/^ +[abc]: .*/gm)
      .map((line) => line.trim());
  assert.match((await ok(project.yarn("catalogs outdated"))).stdout, /^stable +a +\^1.0.0 .* 2.1.0 +major/m);
  for (const command of ["up a@^1.0.1 --catalog=stable", "catalogs upgrade", "catalogs upgrade --check"])
    await ok(project.yarn(command));
  await ok(project.yarn("add @acme/a --catalog=stable", WEB));
  assert.deepEqual(entries(), ["a: ^2.1.0"]);
  assert.equal(project.manifest("web").dependencies["@acme/a"], "catalog:stable");
  await project.assertSettled();
});

test("the record of version 2 tells an edit of catalogs.yml from one of the rc, with no git", async () => {
  const edited = stored(2, { CATALOGS_ENGINE: ENGINE });
  edited.edit("catalogs.yml", "a: ^1.0.0", "a: ^2.0.0");
  await ok(edited.yarn("install"));
  assert.equal(edited.resolutions()[0], "a@npm:2.1.0");

  const bumped = stored(2, { CATALOGS_ENGINE: ENGINE });
  bumped.edit(".yarnrc.yml", "a: ^1.0.0", "a: ^2.0.0");
  assert.match((await bumped.refuses(() => bumped.yarn("install"))).stdout, /.yarnrc.yml is out of date/);
  await ok(bumped.yarn("catalogs pull"));
  assert.equal(bumped.read("catalogs.yml"), edited.read("catalogs.yml"));
});

test("a project of version 3 upgrades, and keeps its pins", async () => {
  const project = stored(3);
  const names = ["catalogs.yml", "catalogs.lock", "yarn.lock", ".yarn/catalogs/in-step", ".yarn/catalogs/entries"];
  const files = () => names.map((name) => project.read(name));
  const before = files();

  // The registry lacks the source that is a package, so the pin alone has to serve.
  await ok(project.yarn(["plugin", "import", PLUGIN]));
  assert.deepEqual(validationOf(await ok(project.yarn("install --immutable"))), []);
  assert.equal((await ok(project.yarn("catalogs validate"))).stdout, reported("✓ No problems in 3 workspaces"));
  assert.match(
    (await ok(project.yarn("catalogs list"))).stdout,
    /b +1.0.0 +1 use +imported from @acme\/versions@1.0.0/,
  );
  assert.deepEqual(files(), before);

  project.edit("catalogs.yml", "  root:\n", "  root:\n    c: 2.0.0\n");
  assert.match((await project.yarn("catalogs apply")).stdout, /c: 2.0.0/);
  assert.match((await project.refuses(() => project.yarn("catalogs validate"))).stdout, /yarn up .*\b[bc]@/);
});

test("the plugin of version 3 works with this engine", async () => {
  const project = stored(3, { CATALOGS_ENGINE: ENGINE });
  const pins = project.read("catalogs.lock");
  for (const command of ["install --immutable", "catalogs validate", "catalogs set a@^2.0.0 --catalog=stable/next"])
    await ok(project.yarn(command));
  await ok(project.yarn("catalogs use stable/next a", WEB));
  await ok(project.yarn("catalogs move --from=stable/next --to=stable --force"));
  assert.equal(project.manifest("web").dependencies.a, "catalog:stable");

  await ok(project.yarn("up b@2.0.0"));
  assert.deepEqual(
    project.resolutions().filter((each) => /^[abc]@/.test(each)),
    ["a@npm:2.1.0", "b@npm:2.0.0", "c@npm:2.0.0"],
  );
  assert.equal(project.read("catalogs.lock"), pins);
  await project.assertSettled();
});
