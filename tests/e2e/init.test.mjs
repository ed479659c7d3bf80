import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { BUNDLES, MARK, manifests, ok, PLUGIN, Project, reported } from "./support/project.mjs";

const OPTIONS = "options:\n  default: [root]\n  sync: auto\n\n";
const optionsWith = (group) => OPTIONS.replace("[root]", `[root, ${group}]`);

async function init(files) {
  const project = new Project(files);
  const result = await ok(project.catalogs("init"));
  await ok(project.catalogs("apply --check"));
  return { project, catalogs: project.read("catalogs.yml"), ...result };
}

test("from Yarn's own catalogs, with every comment, quote and anchor, and the rc untouched", async () => {
  const rc = `# About the linker.
nodeLinker: pnp

# About the catalog.

catalog: # beside the key
    ## Banner ##
    'a': &v '^1.0.0' # beside a

    # About b, é.
    b: *v
    # c: ^1.0.0
catalogs:
    # About x/y.
    x/y: {a: 1.10, # inside a flow map
      b: "./a #b"}
enableScripts: false # not ours
`;
  const project = new Project({ ".yarnrc.yml": rc });
  const created = "catalogs.yml from .yarnrc.yml, with 4 entries in 3 groups";
  assert.equal(
    (await project.refuses(() => project.yarn("catalogs init --check"))).stdout,
    reported(`Would create ${created}. Run 'yarn catalogs init'.`),
  );
  assert.equal((await ok(project.yarn("catalogs init"))).stdout, reported(`✓ Created ${created}`));
  assert.equal(project.read(".yarnrc.yml"), rc);
  assert.equal(
    project.read("catalogs.yml"),
    `${OPTIONS}list:
  # About the catalog.

  root: # beside the key
    ## Banner ##
    'a': &v '^1.0.0' # beside a

    # About b, é.
    b: *v
    # c: ^1.0.0
  x:
  # About x/y.
  x/y:
    a: 1.10 # inside a flow map
    b: "./a #b"
`,
  );
  assert.match(
    (await project.refuses(() => project.catalogs("init"))).stderr,
    /^catalogs.yml already exists, and init never overwrites it/,
  );
});

test("from the old plugin form, which Yarn itself can no longer read", async () => {
  const rc = `nodeLinker: pnp

catalogs:
  options:
    # Why stable.
    default: [stable]
    ignoredWorkspaces: ["legacy-*"]
  list:
    a: npm:1.0.0 # root entry
    stable:
      b: npm:1.0.1
    stable/next:
      c: npm:2.0.0
`;
  const files = {
    ".yarnrc.yml": rc,
    ...manifests({ web: { dependencies: { a: "catalog:", b: "catalog:stable/next" } }, "legacy-x": {} }),
  };
  assert.notEqual((await new Project(files).yarn("catalogs init")).code, 0);

  const { project, catalogs } = await init(files);
  assert.equal(
    catalogs,
    `# Why stable.
options:
  default: [stable]
  validation: warn
  sync: auto

validation:
  - workspaces: [legacy-*]
    rules:
      catalog_protocol_usage: restrict

list:
  root:
    a: npm:1.0.0 # root entry
  stable:
    b: npm:1.0.1
  stable/next:
    c: npm:2.0.0
`,
  );
  assert.equal(
    project.read(".yarnrc.yml"),
    `nodeLinker: pnp\n\ncatalogs:\n  stable:\n    b: npm:1.0.1\n  stable/next:\n    b: npm:1.0.1\n    c: npm:2.0.0\n\n${MARK}catalog:\n  a: npm:1.0.0\n`,
  );
  await ok(project.yarn("install"));
  assert.deepEqual(project.resolutions(), ["a@npm:1.0.0", "b@npm:1.0.1"]);
});

test("a native catalog that happens to be called list is not the old form", async () => {
  const { catalogs } = await init({
    ".yarnrc.yml": "catalogs: {list: {a: ^1}}",
    ...manifests({ web: { dependencies: { a: "catalog:list" } } }),
  });
  assert.equal(
    catalogs,
    `${optionsWith("list").trimEnd()}\n  placement:\n    list: ["*"]\n\nlist:\n  list:\n    a: ^1\n`,
  );
});

const BOTH_SPELLINGS = manifests({
  web: { dependencies: { a: "catalog:" } },
  api: { dependencies: { a: "catalog:default" } },
});

for (const source of ["catalog:\n  a: 1.0.1 # why\n", "catalogs:\n  default:\n    a: 1.0.1 # why\n"]) {
  test(`from pnpm's ${JSON.stringify(source)}, both spellings of the default catalog keep working`, async () => {
    const { project, catalogs } = await init({
      "pnpm-workspace.yaml": `packages: ["packages/*"]\n${source}`,
      ...BOTH_SPELLINGS,
    });
    assert.equal(
      catalogs,
      `${OPTIONS}list:\n  root: &default\n    a: 1.0.1 # why\n  # To Yarn, "catalog:default" is another catalog than "catalog:".\n  default: *default\n`,
    );
    await ok(project.yarn("install"));
    assert.deepEqual(project.resolutions(), ["a@npm:1.0.1"]);
  });
}

test("from pnpm, merges are written out, and workspaces that Yarn does not know are pointed out", async () => {
  const pnpm = "packages: ['packages/*']\r\nx: &x {a: &v ^1}\r\ncatalogs:\r\n  g:\r\n    <<: *x\r\n    b: *v\r\n";
  const { project, catalogs, stderr } = await init({
    "package.json": {},
    "pnpm-workspace.yaml": pnpm,
    ...manifests({ web: {} }),
  });
  assert.equal(
    catalogs,
    `${optionsWith("g").trimEnd()}\n  placement:\n    g: ["*"]\n\nlist:\n  g:\n    a: ^1\n    b: ^1\n`.replaceAll(
      "\n",
      "\r\n",
    ),
  );
  assert.equal(
    stderr,
    `Yarn does not read pnpm-workspace.yaml. Add "workspaces": ["packages/*"] to package.json, or delete that file if it is out of date.\n`,
  );
  for (const command of ["prune", "inline"])
    assert.equal((await project.refuses(() => project.catalogs(command))).stderr, stderr);
});

const BUN = { catalog: { "@acme/a": "^1.0.0" }, catalogs: { testing: { b: ">=2" } } };

for (const manifest of [BUN, { workspaces: { packages: [], ...BUN } }]) {
  test(`from Bun's ${Object.keys(manifest)}`, async () => {
    assert.equal(
      (await init({ "package.json": manifest })).catalogs,
      `${optionsWith("testing")}list:\n  root:\n    "@acme/a": ^1.0.0\n  testing:\n    b: ">=2"\n`,
    );
  });
}

test("of several sources the rc wins, and the others are named", async () => {
  const { catalogs, stderr } = await init({ ".yarnrc.yml": "catalog: {a: ^2}", "package.json": BUN });
  assert.equal(catalogs, `${OPTIONS}list:\n  root:\n    a: ^2\n`);
  assert.match(stderr, /^package.json has catalogs too, but only those of .yarnrc.yml were read/);
});

test("from nothing, a starter whose example works once its comment marks are removed", async () => {
  const { project, catalogs } = await init({});
  assert.equal(project.read(".yarnrc.yml"), undefined);
  project.write({ "catalogs.yml": catalogs.replace(/^.*\n/, "").replace("list: {}", "").replaceAll(/^# ?/gm, "") });
  assert.match((await ok(project.catalogs("apply"))).stdout, /Applied 1 root catalog and 2 named catalog groups/);
});

test("what catalogs.yml cannot hold is refused at its place", async () => {
  const project = new Project({ ".yarnrc.yml": "catalog: {a: ''}\ncatalogs:\n  root: {a: ^1}\n" });
  assert.match(
    (await project.refuses(() => project.catalogs("init"))).stderr,
    /^.yarnrc.yml:1:11: error: 'a' has no range.*\n.yarnrc.yml:3:3: error: In catalogs.yml 'root' is/,
  );
});

test("of a package in both of Bun's forms, the one under workspaces is taken, in either order", async () => {
  const workspaces = { catalog: { a: "^2" }, catalogs: { g: { a: "^2" } } };
  const top = { catalog: { a: "^1" }, catalogs: { g: { a: "^1" } } };
  for (const manifest of [
    { workspaces, ...top },
    { ...top, workspaces },
  ]) {
    const { catalogs } = await init({ "package.json": manifest });
    assert.equal(catalogs, `${OPTIONS}list:\n  root:\n    a: ^2\n  g:\n    a: ^2\n`);
  }
});

for (const files of [
  { "pnpm-workspace.yaml": "catalog:\ncatalogs:\n  default:\n    a: 1.0.1\n" },
  { "pnpm-workspace.yaml": "catalog:\n  a: 1.0.1\ncatalogs:\n  default: {}\n" },
  { "pnpm-workspace.yaml": "catalog:\n  a: 1.0.1\n", ".yarnrc.yml": "catalog: {}\n" },
]) {
  test(`an empty block hides no entries in ${JSON.stringify(files)}`, async () => {
    const { project } = await init({ ...files, ...BOTH_SPELLINGS });
    await ok(project.catalogs("validate"));
  });
}

test("on the starter, add and migrate work at once, and the next add takes the entry", async () => {
  const shared = { dependencies: { a: "^1.0.0" } };
  const { project } = await init(manifests({ web: shared, api: shared }));
  await ok(project.yarn("add b"));
  await ok(project.yarn("catalogs migrate"));
  await ok(project.yarn("add a"));
  assert.deepEqual(project.manifest().dependencies, { a: "catalog:", b: "^2.1.0" });
  await project.assertSettled();
});

const COMMENTED = { ".yarnrc.yml": "catalog:\n  # Why a.\n  a: 1.0.1 # pinned\n", ...manifests({ web: {} }) };
const WITH_COMMENTS = `${OPTIONS}list:\n  root:\n    # Why a.\n    a: 1.0.1 # pinned\n`;

test("the quick start keeps the comments that importing the plugin drops from the rc", async () => {
  const project = new Project(COMMENTED, { plugin: null });
  await ok(project.run(process.execPath, [join(BUNDLES, "catalogs.cjs"), "init"]));
  await ok(project.yarn(["plugin", "import", PLUGIN]));
  await ok(project.yarn("catalogs migrate"));
  await ok(project.yarn("install"));
  assert.equal(project.read("catalogs.yml"), WITH_COMMENTS);
});

for (const [range, expected] of [
  ["1.0.1", WITH_COMMENTS],
  ["2.0.0", `${OPTIONS}list:\n  root:\n    a: 2.0.0\n`],
]) {
  test(`after the import, comments come from the last commit only if its entries are the same: ${range}`, async () => {
    const project = new Project(COMMENTED, { plugin: null });
    const git = (...words) => ok(project.run("git", ["-c", "user.name=A", "-c", "user.email=a@example.com", ...words]));
    await git("init");
    await git("add", ".");
    await git("commit", "-m", "First");
    project.edit(".yarnrc.yml", "1.0.1", range);
    await ok(project.yarn(["plugin", "import", PLUGIN]));
    assert.doesNotMatch(project.read(".yarnrc.yml"), /#/);

    await ok(project.yarn("catalogs init"));
    assert.equal(project.read("catalogs.yml"), expected);
  });
}

test("with only named catalogs, add finds each of them, in a new workspace too", async () => {
  const { project } = await init({
    ".yarnrc.yml": "catalogs:\n  one: {a: 1.0.1}\n  two: {b: 1.0.1}\n",
    ...manifests({ web: { dependencies: { a: "catalog:one" } }, fresh: {} }),
  });
  await ok(project.yarn("add -D b", { cwd: "packages/web" }));
  await ok(project.yarn("add a b", { cwd: "packages/fresh" }));
  assert.deepEqual(project.manifest("web").devDependencies, { b: "catalog:two" });
  assert.deepEqual(project.manifest("fresh").dependencies, { a: "catalog:one", b: "catalog:two" });

  assert.equal(
    (await ok(project.yarn("add a --catalog"))).stderr,
    reported(
      "a gets an entry in 'root' (^2.1.0), although it has one in 'one' (1.0.1). To share that instead, run 'yarn add a@catalog:one', then 'yarn catalogs prune'.",
    ),
  );
  await ok(project.yarn("add a@catalog:one"));
  await ok(project.yarn("catalogs prune"));
  assert.deepEqual(project.resolutions(), ["a@npm:1.0.1", "b@npm:1.0.1"]);
  await project.assertSettled();
});

test("from pnpm's strict mode with references in peers, the project installs and add saves to the catalog", async () => {
  const { project } = await init({
    "pnpm-workspace.yaml": "catalogMode: strict\ncatalog: {a: ^1.0.0}\n",
    ...manifests({ web: { dependencies: { b: "^1.0.0" }, peerDependencies: { a: "catalog:" } } }),
  });
  await ok(project.yarn("install"));
  await ok(project.yarn("add c"));
  assert.deepEqual(
    [project.manifest().dependencies, project.manifest("web").peerDependencies],
    [{ c: "catalog:" }, { a: "catalog:" }],
  );
  await project.assertSettled();
});

test("a reference with no entry that a resolution replaces still installs", async () => {
  const { project } = await init({
    "package.json": { name: "top", workspaces: ["packages/*"], resolutions: { a: "1.0.1" } },
    ...manifests({ web: { dependencies: { a: "catalog:" } } }),
  });
  assert.match((await ok(project.yarn("install"))).stdout, /installs only because the resolution "a" replaces it/);
  assert.match((await ok(project.yarn("add a@catalog:"))).stderr, /installs only because/);
  assert.deepEqual(project.resolutions(), ["a@npm:1.0.1"]);
});

test("a range that Yarn cannot resolve is named at its line before the install dies on it", async () => {
  const { project, stderr } = await init({
    ".yarnrc.yml": "catalog:\n  a: ^1.0.1,\n",
    ...manifests({ web: { dependencies: { a: "catalog:" } } }),
  });
  assert.equal(project.read("catalogs.yml").split("\n")[6], "    a: ^1.0.1,");
  const warning = /catalogs.yml:7:8: warning: The range of 'a', '\^1.0.1,', is one that Yarn cannot resolve/;
  assert.match(stderr, warning);
  assert.match((await project.yarn("install")).stdout, warning);
});
