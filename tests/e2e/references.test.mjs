// References where Yarn alone fails on them, or loses them. twins.test.mjs has the rule that these follow from.
import assert from "node:assert/strict";
import { test } from "node:test";
import { packedManifest } from "./support/archive.mjs";
import { patch } from "./support/patching.mjs";
import {
  applied,
  installed,
  manifests,
  newFolder,
  ok,
  PLUGIN,
  Project,
  PULL_OR_APPLY,
  reported,
  SUPPORTED,
  validationOf,
} from "./support/project.mjs";
import { PACKAGES, startRegistry } from "./support/registry.mjs";

const registry = await startRegistry({
  ...PACKAGES,
  outer: { versions: ["1.0.0"], dependencies: { a: "^2.0.0" } },
  typescript: ["1.0.0"],
  ui: ["1.0.0", "9.0.0"],
});
const env = { YARN_NPM_REGISTRY_SERVER: registry.url };
const WEB = { cwd: "packages/web" };
const WITHOUT_PLUGIN = { env: { YARN_PLUGINS: undefined } };
const uses = (dependencies) => ({ dependencies });
const top = (fields) => ({ "package.json": { name: "top", workspaces: ["packages/*"], ...fields } });

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: a reference in resolutions forces its range, on transitive dependencies too`, async () => {
    const web = uses({ outer: "1.0.0", b: "^2" });
    const files = top({ resolutions: { a: "catalog:", "web/b": "catalog:pins/old" } });
    const project = await installed(
      "list: {root: {a: 1.0.1}, pins: {b: ~1.0.0}, pins/old: {}}",
      { web },
      { yarn, env, files },
    );
    assert.deepEqual(project.resolutions(), ["a@npm:1.0.1", "b@npm:1.0.1", "outer@npm:1.0.0"]);

    const twin = new Project(
      { ...manifests({ web }), ...top({ resolutions: { a: "1.0.1", "web/b": "~1.0.0" } }) },
      { yarn, env },
    );
    await ok(twin.yarn("install"));
    assert.equal(project.read("yarn.lock"), twin.read("yarn.lock"));
  });

  test(`Yarn ${yarn}: a package that Yarn patches by itself can be a reference`, async () => {
    const project = await installed(
      "list: {root: {typescript: ^1.0.0}}",
      { web: uses({ typescript: "catalog:" }) },
      { yarn, env },
    );
    assert.match(
      project.read("yarn.lock"),
      /^"typescript@patch:typescript@npm%3A\^1.0.0#optional!builtin<compat\/typescript>":/m,
    );
    assert.equal((await ok(project.yarn(["node", "-e", 'require("typescript")'], WEB))).stdout, "typescript 1.0.0\n");
  });

  test(`Yarn ${yarn}: up to a reference works when a workspace has it already`, async () => {
    const project = await installed(
      "list: {root: {a: ^1.0.0}}",
      { web: uses({ a: "catalog:" }), api: uses({ a: "2.0.0" }) },
      { yarn },
    );
    await ok(project.yarn("up a@catalog:"));
    assert.deepEqual(
      [project.manifest("api").dependencies, project.resolutions()],
      [{ a: "catalog:" }, ["a@npm:1.2.0"]],
    );
  });

  test(`Yarn ${yarn}: a sibling's entry never turns into the registry's package of that name`, async () => {
    const workspaces = { web: uses({ ui: "catalog:" }), ui: { version: "1.0.0" } };
    const project = await installed("list: {root: {ui: 'npm:^1.0.0'}}", workspaces, { yarn, env, plugin: null });
    await ok(project.yarn(["plugin", "import", PLUGIN]));
    await ok(project.yarn("catalogs outdated --check"));
    assert.match(
      (await project.refuses(() => project.yarn("up *"))).stdout,
      /ui is a workspace, and the registry has .* 'yarn up ui@workspace:\^'/,
    );

    await ok(project.yarn(["--cwd", project.path("packages/ui"), "version", "9.0.0"], { cwd: ".." }));
    assert.deepEqual([project.read("catalogs.yml"), project.resolutions()], ["list: {root: {ui: 'npm:^9.0.0'}}", []]);
    assert.deepEqual(project.manifest("web").dependencies, { ui: "catalog:" });
  });

  test(`Yarn ${yarn}: an added sibling is an edge of the graph`, async () => {
    const project = await installed("list: {}", { app: {}, lib: { version: "1.0.0" } }, { yarn });
    await ok(project.yarn("workspace app add lib --catalog=s"));
    const { stdout } = await ok(project.yarn("workspaces foreach -Rtv exec echo", { cwd: "packages/app" }));
    assert.deepEqual(stdout.match(/\[\w+\]/g), ["[lib]", "[app]"]);
  });

  test(`Yarn ${yarn}: pack refuses an rc that is out of date, and needs no engine`, async () => {
    const project = await installed(
      "list: {root: {a: 'npm:^1.0.0'}}",
      { web: uses({ a: "catalog:" }), lib: {} },
      { yarn },
    );
    const { stderr } = await ok(project.yarn("pack", { ...WEB, env: { CATALOGS_ENGINE: `${newFolder()}/absent` } }));
    assert.match(stderr, /Until then, catalogs.yml is not checked/);
    assert.deepEqual(packedManifest(project, "web").dependencies, { a: "^1.0.0" });

    project.edit("catalogs.yml", "^1", "^2");
    const { stdout } = await project.refuses(() => project.yarn("pack", WEB));
    assert.equal(stdout, `Catalogs Error: ${PULL_OR_APPLY}\n`);
    await ok(project.yarn("workspace lib pack"));
  });
}

test("patch-commit prints the change, and the next add gets the patched code", async () => {
  const project = await installed("options: {default: root}\nlist: {root: {a: ^1.0.0}}", {
    web: uses({ a: "catalog:" }),
    api: {},
  });
  assert.match(
    (await ok(patch(project, "a", "extra.js"))).stdout,
    /\+ a: patch:a@npm%3A1.2.0#~\/.yarn\/patches\/.*✓ Updated 1 entry/s,
  );
  await ok(project.yarn("workspace api add a"));
  await ok(project.yarn(["workspace", "api", "node", "-e", 'require.resolve("a/extra.js")']));
  assert.deepEqual(project.manifest("api").dependencies, { a: "catalog:" });
});

test("patch-commit leaves its range in the manifest when the entry is another rc's", async () => {
  const parent = new Project({ ".yarnrc.yml": "catalog: {a: ^1.0.0}\n" });
  const project = new Project(manifests({ web: uses({ a: "catalog:" }) }), { root: parent.path("inner") });
  await ok(project.yarn("install"));
  assert.match(
    (await ok(patch(project, "a", "extra.js"))).stdout,
    /a is now patch:.* in place of "catalog:", whose entry cannot be changed/,
  );
  assert.match(project.manifest("web").dependencies.a, /^patch:/);
});

test("version and patch-commit change nothing while the rc is out of date", async () => {
  const workspaces = { web: uses({ a: "catalog:", ui: "catalog:" }), ui: { version: "1.0.0" } };
  const project = await installed("list: {root: {a: ^1.0.0, ui: ^1.0.0}}", workspaces);
  project.edit(".yarnrc.yml", "a: ^1.0.0", "a: ^1.0.0 || ^2");
  for (const run of [
    () => project.yarn("workspace ui version major"),
    () => project.yarn(["patch-commit", "-s", newFolder()]),
  ])
    assert.match((await project.refuses(run)).stdout, /out of date/);
});

test("an entry that a variable decides is left, with a notice", async () => {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is Yarn's syntax for a variable.
  const catalogs = "list:\n  root:\n    a: ${A:-^1.0.0}\n";
  const project = await installed(catalogs, { web: uses({ a: "catalog:" }) }, { env: { A: "1.0.1" } });
  assert.match((await ok(project.yarn("up a"))).stdout, /a is left at .*: an environment variable decides it/);
  assert.deepEqual([project.read("catalogs.yml"), project.resolutions()], [catalogs, ["a@npm:1.0.1"]]);
});

test("with catalogs in the rc alone, add keeps a reference", async () => {
  const project = new Project({
    ".yarnrc.yml": "catalog: {a: ^1.0.0}\n",
    "packages/web/src/index.js": "",
    ...manifests({ web: uses({ a: "catalog:" }) }),
  });
  await ok(project.yarn("add a b", { cwd: "packages/web/src" }));
  assert.deepEqual(project.manifest("web").dependencies, { a: "catalog:", b: "^2.1.0" });
});

test("a flag for another kind of range is a conflict with --catalog, and a warning without", async () => {
  const project = await applied("options: {default: root}\nlist: {root: {a: ^1.0.0, b: 1.0.0}}", { web: {} });
  for (const [flag, range] of [
    ["-E", "2.1.0"],
    ["-T", "~2.1.0"],
  ]) {
    const { stdout } = await project.refuses(() => project.yarn(`add a ${flag} --catalog`, WEB));
    assert.ok(
      stdout.startsWith(
        reported(`The group 'root' has a: ^1.0.0, not ${range}. Changing it affects no other workspace.`),
      ),
      stdout,
    );
  }
  assert.equal((await ok(project.yarn("add b -E --catalog", WEB))).stderr, "");
  assert.match(
    (await ok(project.yarn("add a -E", WEB))).stderr,
    /a comes from the group 'root', which has \^1.0.0, so -E, -T and -C do not apply/,
  );
  assert.deepEqual(project.manifest("web").dependencies, { a: "catalog:", b: "catalog:" });
});

/** Answers Yarn's question about @types, which would go to a search service. */
const TYPES_SERVICE = `module.exports = { name: "types", factory: () => ({ hooks: { wrapNetworkRequest: async (send, { target }) =>
  String(target).includes("npm-search") ? async () => ({ statusCode: 200, body: '{"types":{"ts":"definitely-typed"}}' }) : send } }) };`;

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: the @types package that Yarn adds by itself takes its package's group`, async () => {
    const catalogs =
      "options: {validation: strict}\nlist:\n  root: {'@types/a': ^2}\n  old: {a: ^1, '@types/a': ^1}\n  bare: {a: ^2}\n";
    const files = { "types.cjs": TYPES_SERVICE, ".yarnrc.yml": "plugins: [types.cjs]\ntsEnableAutoTypes: true\n" };
    const project = await applied(catalogs, { web: {}, api: {} }, { yarn, files });
    await ok(project.yarn("workspace web add a@catalog:old"));
    await ok(project.yarn("workspace api add a@catalog:bare"));
    assert.deepEqual(
      ["web", "api"].map((name) => project.manifest(name).devDependencies),
      [{ "@types/a": "catalog:old" }, { "@types/a": "catalog:" }],
    );
  });
}

for (const [group, key] of [
  ["g", "a@catalog:g"],
  ["g/next", "web/a"],
]) {
  test(`the key ${key} keeps a resolution in force for references to ${group}, and for no other range`, async () => {
    const resolutions = { "a@npm:^1.0.0": "1.0.1" };
    const catalogs = `options: {default: ${group}, ignoredWorkspaces: api}\nlist: {g: {a: ^1.0.0}, g/next: {}}`;
    const project = await installed(
      catalogs,
      { web: uses({ a: "^1.0.0" }), api: uses({ a: "^2" }) },
      { files: top({ resolutions }) },
    );
    assert.ok((await ok(project.catalogs("validate"))).stderr.endsWith(`add the key "${key}" with the same value.\n`));

    project.write(top({ resolutions: { ...resolutions, [key]: "1.0.1" } }));
    await ok(project.yarn(`catalogs migrate a --catalog=${group}`));
    assert.deepEqual(
      [project.manifest("web").dependencies.a, project.resolutions()],
      [`catalog:${group}`, ["a@npm:1.0.1", "a@npm:2.1.0"]],
    );
    await ok(project.yarn("install --immutable", WITHOUT_PLUGIN));
  });

  test(`up and patch-commit say that the key ${key} overrules the entry that they changed`, async () => {
    const workspaces = { web: uses({ a: `catalog:${group}`, b: "catalog:g" }) };
    const files = top({ resolutions: { [key]: "1.0.1" } });
    const project = await installed("list: {g: {a: ^1.0.0, b: ^1.0.0}, g/next: {}}", workspaces, { files });
    const warning = new RegExp(`The resolution "${key}" still forces 1.0.1, so the entry's new range is not installed`);
    assert.doesNotMatch((await ok(project.yarn("up b"))).stdout, warning);
    assert.match((await ok(project.yarn("up a"))).stdout, warning);
    assert.match((await ok(patch(project, "a", "fix.js"))).stdout, warning);
  });
}

test("a lockfile of an older Yarn is left for the install that migrates the settings", async () => {
  const project = await installed(
    "list: {root: {b: ^1}}",
    { web: uses({ a: "^1", b: "^1" }), api: uses({ a: "^1" }) },
    { yarn: "4.10.1" },
  );
  const lockfile = project.read("yarn.lock");
  project.version = "4.18.1";
  for (const command of ["migrate a", "validate --fix", "inline a"]) {
    assert.match(
      (await ok(project.yarn(`catalogs ${command}`))).stdout,
      /Run 'yarn install' to refresh the lockfile: an older Yarn/,
    );
    assert.equal(project.read("yarn.lock"), lockfile);
  }
  await ok(project.yarn("install"));
  assert.match(project.read(".yarnrc.yml"), /^enableScripts: true$/m);
});

test("link says when another project's references resolve from this project's catalogs", async () => {
  const other = new Project({
    "package.json": { name: "c", ...uses({ a: "catalog:", b: "catalog:" }) },
    ".yarnrc.yml": "catalog: {a: ^2, b: ^1}\n",
  });
  const project = await installed("list: {root: {a: ^1, b: ^1}}", { web: uses({ c: "^1" }) });
  const said = async (command) =>
    validationOf(await ok(project.yarn(command))).map(
      (line) => line.match(/belongs to another project.*catalogs: (.*)\. Give/)[1],
    );
  assert.deepEqual(await said(["link", other.root]), ["a is ^1 here and ^2 there; b is ^1 here and ^1 there"]);
  assert.deepEqual(await said("install"), ["a is ^1 here and ^2 there"]);

  project.write({ "catalogs.yml": "list: {root: {a: ^2, b: ^1}}" });
  await ok(project.catalogs("apply"));
  assert.deepEqual(await said("install"), []);
});
