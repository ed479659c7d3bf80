import assert from "node:assert/strict";
import { test } from "node:test";
import { installed, manifests, ok, Project, SUPPORTED } from "./support/project.mjs";

const LIST = "list:\n  root:\n    a: ^1.0.0 # why\n    b: ^1.0.0\n    c: ^1.0.0\n";
const AUTO = `options:\n  prune: auto\n  sync: auto\n${LIST}`;
const WORKSPACES = {
  web: { dependencies: { a: "catalog:" }, devDependencies: { b: "catalog:" } },
  api: { dependencies: { b: "catalog:", lodash: "^4" } },
};
const IN_WEB = { cwd: "packages/web" };

test("remove says when an entry has lost its last use, and the command that it names takes out that one", async () => {
  const project = await installed(LIST, WORKSPACES);
  const { stdout } = await ok(project.yarn("remove a b", IN_WEB));
  assert.match(stdout, /That was the last use of a in the group 'root'/);
  assert.equal(project.read("catalogs.yml"), LIST);
  await ok(project.yarn(stdout.match(/run 'yarn (.*)'/)[1]));
  assert.equal(project.read("catalogs.yml"), LIST.replace(/ {4}a:.*\n/, ""));
  await project.assertSettled();
});

for (const yarn of SUPPORTED) {
  test(`with prune: auto, remove takes out that entry and no other, on Yarn ${yarn}`, async () => {
    const project = await installed(AUTO, WORKSPACES, { yarn });
    assert.match((await ok(project.yarn("remove --all b"))).stdout, /Removed 1 unused entry from catalogs.yml/);
    assert.equal(project.read("catalogs.yml"), AUTO.replace("    b: ^1.0.0\n", ""));
    assert.deepEqual(project.resolutions(), ["a@npm:1.2.0", "lodash@npm:4.17.21"]);
    await project.assertSettled();
  });
}

for (const removed of ["a", "b"]) {
  test(`remove ${removed} installs an edit of catalogs.yml that waits to be applied`, async () => {
    const project = await installed(AUTO, WORKSPACES);
    project.edit("catalogs.yml", "b: ^1.0.0", "b: ^2.0.0");
    await ok(project.yarn(`remove ${removed}`, IN_WEB));
    assert.ok(project.resolutions().includes("b@npm:2.1.0"));
    assert.equal(project.read("catalogs.yml").includes("a: ^1"), removed !== "a");
    await project.assertSettled();
  });
}

test("a remove whose install fails prunes nothing", async () => {
  const project = await installed(AUTO, WORKSPACES);
  project.edit("packages/api/package.json", "^4", "^99");
  await project.refuses(() => project.yarn("remove a", IN_WEB));
});

test("remove works on the rc alone, and with no engine", async () => {
  const project = new Project({ ".yarnrc.yml": "catalog:\n  a: ^1.0.0\n  b: ^1.0.0\n", ...manifests(WORKSPACES) });
  await ok(project.yarn("install"));
  assert.match((await ok(project.yarn("remove a", IN_WEB))).stdout, /To take it out of .yarnrc.yml/);
  await ok(project.yarn("remove --all b", { env: { CATALOGS_ENGINE: project.path("missing") } }));
  assert.deepEqual(project.resolutions(), ["lodash@npm:4.17.21"]);
});
