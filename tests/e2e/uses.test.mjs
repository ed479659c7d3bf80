import assert from "node:assert/strict";
import { test } from "node:test";
import { applied, installed, ok, Project, records } from "./support/project.mjs";

const LIST = "list:\n  root:\n    a: ^1.0.0\n    b: ^1.0.0\n";
const WITHOUT_B = "list:\n  root:\n    a: ^1.0.0\n";
const USES_A = { dependencies: { a: "catalog:" } };
const UNRESOLVED_B = { devDependencies: { b: "catalog:" } };

for (const [how, root, more = {}] of [
  ["a portal", { dependencies: { lib: "portal:vendor/lib" } }],
  ["a file: folder", { devDependencies: { lib: "file:./vendor/lib" } }],
  ["a bare path", { optionalDependencies: { lib: "./vendor/lib" } }],
  ["a resolution, as 'yarn link' writes", { dependencies: { c: "1.0.0" }, resolutions: { c: "portal:vendor/lib" } }],
  [
    "a portal of a portal",
    { dependencies: { outer: "portal:vendor/outer" } },
    { "vendor/outer/package.json": { name: "outer", dependencies: { lib: "portal:../lib" } } },
  ],
]) {
  test(`prune keeps the entry of a package that is reached through ${how}`, async () => {
    const files = { "package.json": root, "vendor/lib/package.json": { name: "lib", ...USES_A, ...UNRESOLVED_B } };
    const project = await applied(LIST, {}, { files: { ...files, ...more } });
    await ok(project.catalogs("prune"));
    assert.equal(project.read("catalogs.yml"), WITHOUT_B);
    await ok(project.yarn("install"));
  });
}

test("a folder counts through an entry that is in use, and not through an unused one or a link:", async () => {
  const files = {
    "package.json": { dependencies: { lib: "catalog:", linked: "link:vendor/other" } },
    "vendor/lib/package.json": { dependencies: { a: "catalog:", lib: "catalog:" } },
    "vendor/other/package.json": { dependencies: { b: "catalog:" } },
  };
  const project = await applied(`${LIST}    lib: portal:vendor/lib\n    other: portal:vendor/other\n`, {}, { files });
  await ok(project.catalogs("prune"));
  assert.equal(project.read("catalogs.yml"), `${WITHOUT_B}    lib: portal:vendor/lib\n`);
  await ok(project.yarn("install"));
});

test("a folder counts through a variable, and through an entry in a parent folder's rc", async () => {
  const files = { "package.json": { dependencies: { lib: "catalog:" } }, "vendor/lib/package.json": USES_A };
  const variable = `    lib: "\${LIB:-portal:vendor/lib}"\n`;
  const project = await applied(LIST + variable, {}, { files });
  await ok(project.catalogs("prune"));
  assert.equal(project.read("catalogs.yml"), WITHOUT_B + variable);
  await ok(project.yarn("install"));

  for (const blocks of ["", "catalogs: {onConflict: reset, shared: {onConflict: extend}}\n"]) {
    const parent = new Project({ ".yarnrc.yml": "catalogs: {shared: {lib: 'portal:vendor/lib'}}\n" });
    const rc = `catalog:\n  a: ^1.0.0\n${blocks}`;
    const own = { ...files, "package.json": { dependencies: { lib: "catalog:shared" } }, ".yarnrc.yml": rc };
    const inner = new Project(own, { root: parent.path("inner") });
    await ok(inner.catalogs("prune"));
    assert.equal(inner.read(".yarnrc.yml"), rc);
    await ok(inner.yarn("install"));
  }
});

test("inline, list and why see a portal's reference, once, although the lockfile has it too", async () => {
  const web = { dependencies: { a: "catalog:", lib: "portal:../../vendor/lib" } };
  const project = await installed(WITHOUT_B, { web }, { files: { "vendor/lib/package.json": USES_A } });
  assert.match((await ok(project.catalogs("why a"))).stdout, /catalog: → \^1.0.0\n +web, lib \(vendor\/lib\)\n/);
  assert.equal(records((await ok(project.catalogs("list --json"))).stdout)[1].uses, 2);

  await ok(project.yarn("catalogs inline a"));
  assert.deepEqual([project.manifest("web").dependencies.a, project.read("catalogs.yml")], ["^1.0.0", WITHOUT_B]);
  await project.assertSettled();

  project.write({ "vendor/lib/package.json": "{" });
  const invalid = "vendor/lib/package.json:1:2: (error|warning): This is not valid JSON";
  assert.equal((await project.refuses(() => project.catalogs("prune"))).stderr.match(invalid)[1], "error");
  assert.equal((await ok(project.catalogs("list"))).stderr.match(invalid)[1], "warning");
});

test("the lockfile shows the references of packed packages", async () => {
  const packed = new Project({ "package.json": { name: "lib", version: "1.0.0", ...USES_A } });
  const files = { "package.json": { dependencies: { lib: "file:lib.tgz" } } };
  const project = await applied(LIST, {}, { files });
  packed.write({ "package/package.json": packed.manifest() });
  await ok(packed.run("tar", ["czf", "lib.tgz", "package"]));
  project.write({ "lib.tgz": Buffer.from(packed.snapshot()["lib.tgz"], "latin1") });
  await ok(project.yarn("install"));

  assert.match((await ok(project.catalogs("why a"))).stdout, /lib \(yarn.lock\)/);
  await ok(project.catalogs("prune"));
  assert.equal(project.read("catalogs.yml"), WITHOUT_B);
  await project.assertSettled();
});

test("packageExtensions in a parent folder's rc count, unless the project resets them", async () => {
  const parent = new Project({ ".yarnrc.yml": "packageExtensions: {c@*: {dependencies: {a: 'catalog:'}}}\n" });
  const files = { "package.json": { dependencies: { c: "1.0.0" } } };
  const project = await applied(LIST, {}, { files, root: parent.path("inner") });
  assert.match((await ok(project.catalogs("why a"))).stdout, / \.\.\/\.yarnrc.yml \(packageExtensions\)/);
  await ok(project.catalogs("prune"));
  assert.equal(project.read("catalogs.yml"), WITHOUT_B);
  await ok(project.yarn("install"));

  project.write({ ".yarnrc.yml": `${project.read(".yarnrc.yml")}packageExtensions: {onConflict: reset}\n` });
  await ok(project.catalogs("prune"));
  await ok(project.yarn("install"));
  assert.deepEqual([project.read("catalogs.yml"), project.resolutions()], ["list: {}\n", ["c@npm:1.0.0"]]);
});

test("a reference under a patch is a use", async () => {
  const files = { "package.json": { dependencies: { a: "patch:a@catalog%3A#~/a.patch" } } };
  const project = await applied(LIST, {}, { files });
  await ok(project.catalogs("prune"));
  assert.equal(project.read("catalogs.yml"), WITHOUT_B);
});
