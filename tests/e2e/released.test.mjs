// What earlier releases stored. Each folder of stored/ is a project as a release left it, less its engines.
// Versions 1, 2 and 3 are the bundles of 19f52fa, 92dfbb8 and 2742a23.
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parse } from "yaml";
import { COMMAND, STORE } from "./support/delivery.mjs";
import { ENGINE_FILES, ok, PLUGIN, Project, ROOT, reported, validationOf } from "./support/project.mjs";

function stored(version) {
  const project = new Project({}, { plugin: null });
  cpSync(join(ROOT, `tests/e2e/stored/version-${version}`), project.root, { recursive: true });
  return project;
}

/** A stored project, with this build in place of its plugin. */
async function updated(version) {
  const project = stored(version);
  await ok(project.run(process.execPath, [PLUGIN, "setup"]));
  return project;
}

for (const version of [1, 2, 3]) {
  test(`setup updates a project of version ${version}, and changes none of its data`, async () => {
    const project = await updated(version);
    assert.equal(project.read(COMMAND), readFileSync(PLUGIN, "utf8"));
    assert.deepEqual(
      readdirSync(project.path(STORE)).filter((name) => name.endsWith(".br")),
      version === 2 ? ENGINE_FILES.filter((name) => /^(linux-x64|portable)/.test(name)) : ENGINE_FILES,
    );

    const [before, after] = [stored(version).snapshot(), project.snapshot()];
    for (const name of Object.keys(before).filter((name) => name !== COMMAND && name !== ".yarnrc.yml"))
      assert.equal(after[name], before[name], name);
    const settingsIn = (files) => ({ ...parse(files[".yarnrc.yml"]), plugins: undefined });
    assert.deepEqual(settingsIn(after), settingsIn(before));
    assert.deepEqual(validationOf(await ok(project.yarn("install --immutable"))), []);
  });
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

test("the record of version 2 tells an edit of catalogs.yml from one of the rc, with no git", async () => {
  const edited = await updated(2);
  edited.edit("catalogs.yml", "a: ^1.0.0", "a: ^2.0.0");
  await ok(edited.yarn("install"));
  assert.equal(edited.resolutions()[0], "a@npm:2.1.0");

  const bumped = await updated(2);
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
