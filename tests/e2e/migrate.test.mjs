// migrate, inline and prune
import assert from "node:assert/strict";
import { test } from "node:test";
import { applied, installed, manifests, ok, Project, records, reported, SUPPORTED } from "./support/project.mjs";
import { inTerminal, noTerminal } from "./support/terminal.mjs";

const uses = (dependencies) => ({ dependencies });
const WORKSPACES = {
  api: { dependencies: { a: "^1.0.0", b: "1.0.0", lib: "^1.0.0" }, peerDependencies: { react: "^18" } },
  cli: uses({ a: "~2.0.0", b: "2.0.0", lib: "^1.0.0" }),
  lib: { version: "1.0.0", peerDependencies: { react: "^18" } },
  web: { devDependencies: { a: "^1.0.0" }, optionalDependencies: { c: "^1.0.0" } },
};
const STATE = ".yarn/install-state.gz";
const EMPTY = "# Ours.\nlist: {}\n";

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: migrate changes no resolution, and inline undoes it byte for byte`, async () => {
    const project = await installed(EMPTY, WORKSPACES, { yarn, files: { ".yarnrc.yml": "nodeLinker: pnp\n" } });
    const [before, resolutions] = [project.snapshot(), project.resolutions()];
    const lines = [
      "a: ^1.0.0 → catalog: in 2 workspaces; ~2.0.0 stays in cli",
      "b: 2.0.0 → catalog: in cli; 1.0.0 stays in api",
      "",
    ];
    const check = await project.refuses(() => project.yarn("catalogs migrate --check"));
    assert.equal(
      check.stdout,
      reported(...lines, "3 literals in 3 workspaces can move to the catalog. Run 'yarn catalogs migrate'."),
    );

    const { stdout } = await ok(project.yarn("catalogs migrate"));
    assert.equal(
      stdout,
      reported(
        "Created the group 'root' in catalogs.yml",
        ...lines,
        "✓ Moved 3 literals in 3 workspaces to catalogs.yml",
        "2 ranges stayed. Run 'yarn catalogs validate --accept' to keep what stayed, or 'yarn catalogs validate --fix --force --check' to see what the entries would change.",
      ),
    );
    assert.equal(project.read("catalogs.yml"), "# Ours.\nlist:\n  root:\n    a: ^1.0.0\n    b: 2.0.0\n");
    assert.deepEqual(project.resolutions(), resolutions);
    assert.equal((await ok(project.yarn(["node", "-e", 'require("a")'], { cwd: "packages/web" }))).stdout, "a 1.2.0\n");
    await ok(project.yarn("catalogs migrate --check"));

    await ok(project.yarn("catalogs inline"));
    // Yarn rebuilds its install state by itself, in another order.
    assert.deepEqual({ ...project.snapshot(), [STATE]: "" }, { ...before, [STATE]: "" });

    await ok(project.yarn("catalogs migrate --all"));
    assert.deepEqual(
      [project.resolutions(), project.manifest("web").optionalDependencies],
      [resolutions, { c: "catalog:" }],
    );
    await project.assertSettled();
  });
}

test("a version that the lockfile holds back stays held back", async () => {
  const project = await installed(EMPTY, { api: uses({ a: "^1.0.0" }), web: uses({ a: "npm:^1.0.0" }) });
  await ok(project.yarn("set resolution a@npm:^1.0.0 npm:1.0.1"));
  await ok(project.yarn("catalogs migrate"));
  assert.deepEqual([project.resolutions(), project.manifest("web").dependencies], [["a@npm:1.0.1"], { a: "catalog:" }]);
});

test("named packages go to the named group, and an existing entry decides the range", async () => {
  const project = await applied("list:\n  stable: {a: ~2.0.0}\n", WORKSPACES);
  const { stdout } = await ok(project.catalogs("migrate a c --catalog stable/next --json"));
  assert.deepEqual(records(stdout), [
    { type: "change", file: "catalogs.yml", group: "stable/next", package: "c", from: null, to: "^1.0.0" },
    {
      type: "dependency",
      file: "packages/cli/package.json",
      workspace: "cli",
      field: "dependencies",
      package: "a",
      from: "~2.0.0",
      to: "catalog:stable/next",
    },
    {
      type: "dependency",
      file: "packages/web/package.json",
      workspace: "web",
      field: "optionalDependencies",
      package: "c",
      from: "^1.0.0",
      to: "catalog:stable/next",
    },
    { type: "skipped", package: "a", range: "^1.0.0", workspaces: ["api", "web"], reason: "the entry is ~2.0.0" },
    {
      type: "summary",
      ok: true,
      errors: 0,
      warnings: 0,
      files: ["catalogs.yml", ".yarnrc.yml", "packages/cli/package.json", "packages/web/package.json"],
    },
  ]);
  assert.match((await project.refuses(() => project.catalogs("migrate reakt"))).stderr, /^'reakt' is not a dependency/);
});

test("a package that another group has is not copied into root unasked", async () => {
  const project = await applied("list:\n  dev:\n    a: ^1.0.0\n", { api: uses({ a: "^2" }), web: uses({ a: "^2" }) });
  assert.equal(
    (await ok(project.catalogs("migrate"))).stdout,
    `a: ^2 stays in api, web; 'dev' has ^1.0.0, so pick a group with --catalog

✓ Nothing to migrate
1 range stayed. Run 'yarn catalogs validate --accept' to keep what stayed, or 'yarn catalogs validate --fix --force --check' to see what the entries would change.
`,
  );
  await ok(project.catalogs("migrate --catalog=root"));
  assert.equal(project.read("catalogs.yml"), "list:\n  dev:\n    a: ^1.0.0\n  root:\n    a: ^2\n");
});

test("migrate leaves workspaces that may not use references, and packages with a resolution for one range", async () => {
  const catalogs =
    "options: {ignoredWorkspaces: cli}\nvalidation: [{workspaces: web, rules: {catalog_protocol_usage: restrict}}]\nlist: {}\n";
  const files = { "package.json": { workspaces: ["packages/*"], resolutions: { "b@npm:1.0.0": "1.0.1" } } };
  const project = await applied(catalogs, WORKSPACES, { files });
  const { stdout } = await ok(project.catalogs("migrate --all"));
  assert.match(
    stdout,
    /b: 1.0.0 stays in api; the resolution "b@npm:1.0.0" depends on how the range is written\n.*Run 'yarn install'/s,
  );
  const api = { ...WORKSPACES.api, dependencies: { ...WORKSPACES.api.dependencies, a: "catalog:" } };
  assert.deepEqual(
    Object.keys(WORKSPACES).map((name) => project.manifest(name)),
    Object.values(manifests({ ...WORKSPACES, api })),
  );
});

test("inline takes one package out, in resolutions too, and keeps paths pointing at the same folder", async () => {
  const files = { "vendor/local/package.json": { name: "local", version: "1.0.0" } };
  const catalogs = "list:\n  root:\n    a: 1.0.1\n    b: ^1.0.0\n    local: portal:./vendor/local\n";
  const project = await installed(
    catalogs,
    { web: uses({ a: "catalog:", b: "catalog:", local: "catalog:" }) },
    { files },
  );
  project.write({ "package.json": { ...project.manifest(), resolutions: { a: "catalog:" } } });
  await ok(project.yarn("catalogs inline a local"));
  assert.deepEqual(project.manifest("web").dependencies, {
    a: "1.0.1",
    b: "catalog:",
    local: "portal:../../vendor/local",
  });
  assert.deepEqual(
    [project.manifest().resolutions, project.read("catalogs.yml")],
    [{ a: "1.0.1" }, "list:\n  root:\n    b: ^1.0.0\n"],
  );
  await project.assertSettled();
});

test("with no catalogs.yml they work on the rc", async () => {
  const project = new Project({
    ".yarnrc.yml": "catalogs:\n  spare: {}\n  old:\n    c: ^1\n",
    ...manifests(WORKSPACES),
  });
  await ok(project.catalogs("migrate a"));
  await ok(project.catalogs("prune"));
  assert.equal(project.read(".yarnrc.yml"), "catalogs:\n  spare: {}\n\ncatalog:\n  a: ^1.0.0\n");
  await ok(project.catalogs("inline"));
  assert.equal(project.read(".yarnrc.yml"), "catalogs:\n  spare: {}\n");
});

test("prune removes only what nothing reaches", async () => {
  const catalogs = `options: {default: named, ignoredWorkspaces: old}
list:
  root:
    # Pins.
    a: ^1 # by a resolution
    b: ^1 # by an ignored workspace
    c: ^1 # by a package extension
    d: ^1 # by nothing
  stable:
    a: ^1 # through a child
    b: ^1 # overridden wherever it is used
  stable/next:
    b: ^2
  named:
    a: ^1
  spare:
    a: ^1
`;
  const files = {
    "package.json": { workspaces: ["packages/*"], resolutions: { "x/a": "catalog:" } },
    ".yarnrc.yml": "packageExtensions:\n  x@*:\n    dependencies: {c: 'catalog:'}\n",
  };
  const project = await applied(
    catalogs,
    { old: uses({ b: "catalog:" }), web: uses({ a: "catalog:stable/next", b: "catalog:stable/next" }) },
    { files },
  );
  assert.match(
    (await project.refuses(() => project.yarn("catalogs prune --check"))).stdout,
    /catalogs.yml has 4 unused entries. Run 'yarn catalogs prune'.\n$/,
  );
  await ok(project.yarn("catalogs prune"));
  assert.equal(
    project.read("catalogs.yml"),
    catalogs.replace(/.*(by nothing|overridden).*\n/g, "").replace(/ {2}named:.*/s, "  named: {}\n"),
  );
  await ok(project.catalogs("apply --check"));
  assert.equal((await ok(project.catalogs("prune --check"))).stdout, "✓ Every entry of catalogs.yml is in use\n");
});

test("prune removes nothing while a manifest cannot be read", async () => {
  const project = await applied(
    "list: {root: {a: ^1}}",
    {},
    { files: { "packages/web/package.json": '{"dependencies": {"a": "catalog:"' } },
  );
  assert.match(
    (await project.refuses(() => project.catalogs("prune"))).stderr,
    /^packages\/web\/package.json:1:34: error: This is not valid JSON/,
  );
});

test("migrate says what it leaves when a release tool would upload the references of a package that is not private", async () => {
  const files = { "package.json": { workspaces: ["packages/*"], devDependencies: { lerna: "^8" } } };
  const migrate = async (isPrivate) => {
    const project = await applied(
      EMPTY,
      { api: { private: true, ...uses({ a: "^1" }) }, web: { private: isPrivate, ...uses({ a: "^1" }) } },
      { files },
    );
    return (await ok(project.catalogs("migrate"))).stderr;
  };
  assert.match(
    await migrate(false),
    /^package.json:6:14: warning: lerna can publish through npm.* so 1 published range stays in web\. If you publish through Yarn/,
  );
  assert.equal(await migrate(true), "");
});

test("on a terminal, migrate shows that it is refreshing the lockfile", { skip: noTerminal }, async () => {
  const project = await installed(EMPTY, WORKSPACES);
  assert.match(
    (await ok(inTerminal(project, "catalogs migrate", []))).stdout,
    /┌ Refreshing the lockfile\n.*└ Completed.*✓ Moved/s,
  );
});
