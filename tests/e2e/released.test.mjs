// What earlier releases stored and spoke. stored/version-1 is a project as that release left it, plugin and all.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ENGINE, ok, PLUGIN, Project, ROOT, reported, validationOf } from "./support/project.mjs";

const WEB = { cwd: "packages/web" };

function stored(env) {
  const project = new Project({}, { plugin: null, env });
  cpSync(join(ROOT, "tests/e2e/stored/version-1"), project.root, { recursive: true });
  return project;
}

test("a project of version 1 upgrades by plugin import alone, and means what it meant", async () => {
  const project = stored();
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
  const project = stored({ CATALOGS_ENGINE: ENGINE });
  const catalogs = project.read("catalogs.yml");
  for (const command of ["install", "catalogs apply --check", "catalogs list", "catalogs why a", "catalogs pull"])
    await ok(project.yarn(command));
  assert.match((await ok(project.yarn("catalogs outdated"))).stdout, /^stable +a +\^1.0.0 +- +1.2.0 +2.1.0 +1$/m);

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
