import assert from "node:assert/strict";
import { test } from "node:test";
import { applied, installed, manifests, ok, Project, records, reported, SUPPORTED } from "./support/project.mjs";
import { inTerminal, noTerminal } from "./support/terminal.mjs";

const uses = (dependencies) => ({ dependencies });

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: references stay, the defining entry moves, and literals move as in Yarn`, async () => {
    const catalogs = "options: {validation: off}\nlist:\n  stable:\n    a: ~1.0.0 # why\n  stable/next:\n";
    const workspaces = {
      web: uses({ a: "catalog:stable/next" }),
      api: { devDependencies: { a: "catalog:stable" } },
      old: uses({ a: "1.0.0" }),
    };
    const project = await installed(catalogs, workspaces, { yarn });
    const { stdout } = await ok(project.yarn("up a", { cwd: "packages/old" }));

    assert.ok(
      stdout.endsWith(
        `stable\n  a  ~1.0.0 → ~2.1.0  major\npackage.json\n  a  1.0.0 → ^2.1.0   major, in old\n\n` +
          reported("✓ Updated 1 entry and 1 literal in catalogs.yml and packages/old/package.json"),
      ),
      stdout,
    );
    assert.equal(project.read("catalogs.yml"), catalogs.replace("~1.0.0", "~2.1.0"));
    assert.deepEqual(
      ["web", "api", "old"].map((name) => project.manifest(name)),
      Object.values(manifests({ ...workspaces, old: uses({ a: "^2.1.0" }) })),
    );
    assert.deepEqual(project.resolutions(), ["a@npm:2.1.0"]);
    await project.assertSettled();
  });
}

for (const [before, command, after] of [
  ["^1.0.0", "a -E", "2.1.0"],
  ["^1.0.0", "a -T", "~2.1.0"],
  ["1.0.0", "a -C", "^2.1.0"],
  ["^2.0.0", "a@old --fixed", "old"],
  ["^1.0.0", "a -R", "^1.0.0"],
]) {
  test(`up ${command} turns ${before} into ${after}`, async () => {
    const project = await applied(`list:\n  root:\n    a: ${before}\n`, { web: uses({ a: "catalog:" }) });
    await ok(project.yarn(`up ${command}`));
    assert.equal(project.read("catalogs.yml"), `list:\n  root:\n    a: ${after}\n`);
    assert.deepEqual(project.manifest("web").dependencies, { a: "catalog:" });
    await project.assertSettled();
  });
}

const TWO = "list:\n  root: {a: ^1.0.0, '@acme/a': ^1.0.0, c: 'link:./c'}\n  beta: {a: 2.0.0}\n";
const TWO_USERS = {
  web: uses({ a: "catalog:", "@acme/a": "catalog:", c: "catalog:" }),
  api: uses({ a: "catalog:beta" }),
};

test("with several defining groups a named package is refused until --catalog picks one", async () => {
  const project = await installed(TWO, TWO_USERS);
  const refusal = async (command) => (await project.refuses(() => project.yarn(command))).stdout;
  assert.equal(
    await refusal("up a"),
    reported("a is used from 2 groups (root, beta). Pick one, as in 'yarn up a --catalog=root'."),
  );
  assert.equal(await refusal("up a --catalog=bta"), reported("There is no group 'bta'. Did you mean 'beta'?"));
  assert.equal(
    await refusal("up @acme/a --catalog=beta"),
    reported("No workspace takes @acme/a from 'beta'. Pass --catalog with one of: root."),
  );

  await ok(project.yarn("up a --catalog beta"));
  assert.equal(project.read("catalogs.yml"), TWO.replace("{a: 2.0.0}", "{a: 2.1.0}"));
  await ok(project.yarn("up a --catalog"));
  assert.equal(
    project.read("catalogs.yml"),
    TWO.replace("{a: 2.0.0}", "{a: 2.1.0}").replace("{a: ^1.0.0", "{a: ^2.1.0"),
  );
});

test("a glob skips what is ambiguous or not from a registry, with a notice", async () => {
  const project = await applied(TWO, TWO_USERS);
  const { stdout } = await ok(project.yarn("up *"));
  assert.match(stdout, /a is skipped: it is used from 2 groups \(root, beta\)/);
  assert.match(stdout, /catalogs.yml:2:40: warning: c is left at link:.\/c/);
  assert.equal(project.read("catalogs.yml"), TWO.replace("'@acme/a': ^1.0.0", "'@acme/a': ^2.1.0"));
  await ok(project.yarn("up @acme/{a,b}@1.0.1"));
  assert.equal(project.read("catalogs.yml"), TWO.replace("'@acme/a': ^1.0.0", "'@acme/a': 1.0.1"));
});

test("a failed look-up or resolution, an unknown pattern or an out-of-date rc changes no file", async () => {
  const project = await installed("list: {root: {a: ^1.0.0, b: ^1.0.0}}", {
    web: uses({ a: "catalog:", b: "catalog:", c: "^1.0.0" }),
  });
  const refusal = async (command) => (await project.refuses(() => project.yarn(command))).stdout;
  assert.match(await refusal("up a c b@^99"), /No candidates found/);
  assert.match(await refusal("up a b@nightly"), /Cannot look up b: .*nightly/);
  assert.match(await refusal("up a nothing"), /Pattern nothing doesn't match any packages/);
  assert.equal(
    await refusal("up a@"),
    reported("'a@' is not a package or a glob. Write name, name@range or '@scope/*'."),
  );
  project.edit(".yarnrc.yml", "b: ^1.0.0", "b: ^2.0.0");
  assert.match(await refusal("up a"), /out of date.*pull/);
});

test("the same range again refreshes the lockfile, as it does for a literal", async () => {
  const project = await installed("list: {root: {a: 1.0.0}}", { web: uses({ a: "catalog:" }) });
  for (const name of ["catalogs.yml", ".yarnrc.yml"]) project.edit(name, "a: 1.0.0", "a: ^1.0.0");
  project.edit("yarn.lock", '"a@npm:1.0.0":', '"a@npm:^1.0.0":');
  await ok(project.yarn("up a@^1.0.0"));
  assert.deepEqual(project.resolutions(), ["a@npm:1.2.0"]);
});

test("with no catalogs.yml it edits the rc, and --json prints only records", async () => {
  const project = new Project({
    ".yarnrc.yml": "catalogs:\n  root:\n    a: '^1.0.0' # why\n",
    ...manifests({ web: uses({ a: "catalog:root" }) }),
  });
  const { stdout } = await ok(project.yarn("up a --json"));
  assert.deepEqual(records(stdout), [
    { type: "change", file: ".yarnrc.yml", group: "root", package: "a", from: "^1.0.0", to: "^2.1.0" },
  ]);
  assert.equal(project.read(".yarnrc.yml"), "catalogs:\n  root:\n    a: '^2.1.0' # why\n");
  await project.assertSettled();
});

test("-i asks once for each entry", { skip: noTerminal }, async () => {
  const both = uses({ a: "catalog:", b: "catalog:" });
  const project = await installed("list: {root: {a: ^1.0.0, b: ^1.0.0}}", { web: both, api: both });
  await project.refuses(() => inTerminal(project, "up -i a b", ["y\n", "\x03"]));
  const { stdout } = await ok(inTerminal(project, "up -i a b", ["n\n", "\n"]));
  assert.deepEqual(stdout.match(/Update .*\?/g), [
    "Update a in root from ^1.0.0 to ^2.1.0?",
    "Update b in root from ^1.0.0 to ^2.1.0?",
  ]);
  assert.equal(project.read("catalogs.yml"), "list: {root: {a: ^1.0.0, b: ^2.1.0}}");
});

test("another plugin's picker may not overwrite references", async () => {
  // A stand-in for its full-screen picker, which does exactly this with a choice.
  const plugin = `module.exports = { name: "picker", factory: (require) => ({ commands: [class extends require("@yarnpkg/cli").BaseCommand {
    static paths = [["pick", "upgrade-interactive"]];
    async execute() {
      const { Cache, Configuration, Project, structUtils } = require("@yarnpkg/core");
      const configuration = await Configuration.find(this.context.cwd, this.context.plugins);
      const { project, workspace } = await Project.find(configuration, this.context.cwd);
      const chosen = structUtils.parseDescriptor("a@^2.1.0");
      workspace.manifest.dependencies.set(chosen.identHash, chosen);
      return project.installWithNewReport({ stdout: this.context.stdout }, { cache: await Cache.find(configuration) });
    }
  }] }) };`;
  const files = {
    "picker.cjs": plugin,
    ".yarnrc.yml": "plugins: [picker.cjs]\n",
    "package.json": uses({ a: "catalog:" }),
  };
  const project = await applied("list: {root: {a: ^1.0.0}}", {}, { files });
  assert.match(
    (await project.refuses(() => project.yarn("pick upgrade-interactive"))).stdout,
    /would overwrite references with ranges. Run 'yarn up a'/,
  );
});

test("groups that alias or merge another follow it through up, add and prune", async () => {
  const catalogs = (root) => `list:\n  root: &r\n${root}  default: *r\n  legacy:\n    <<: *r\n    b: 1.0.0\n`;
  const workspaces = { web: uses({ a: "catalog:default" }), old: uses({ a: "catalog:legacy", b: "catalog:legacy" }) };
  const project = await applied(catalogs("    a: ^1.0.0\n"), workspaces);
  await ok(project.yarn("up a"));
  await ok(project.yarn("add b c --catalog"));
  assert.equal(project.read("catalogs.yml"), catalogs("    a: ^2.1.0\n    b: ^2.1.0\n    c: ^2.1.0\n"));
  assert.deepEqual(project.resolutions(), ["a@npm:2.1.0", "b@npm:1.0.0", "b@npm:2.1.0", "c@npm:2.1.0"]);

  await ok(project.yarn("remove c"));
  await ok(project.catalogs("prune"));
  assert.equal(project.read("catalogs.yml"), catalogs("    a: ^2.1.0\n    b: ^2.1.0\n"));
  await project.assertSettled();
});
