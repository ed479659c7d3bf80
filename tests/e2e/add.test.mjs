// yarn add without --catalog: default groups and validation.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  applied,
  ok,
  PULL_OR_APPLY,
  records,
  registry,
  reported,
  SUPPORTED,
  validationOf,
} from "./support/project.mjs";

const LIST =
  "list:\n  root: {c: ^1.0.0, vite: ^5.0.0}\n  stable: {a: 'npm:^1.0.0', '@types/a': ^1.0.0}\n  beta: {a: ^2.0.0, b: ^2.0.0}\n";
const DEFAULTS = "options: {default: [stable, root]}\n";
const WEB = { cwd: "packages/web" };
const rule = (usage) => `validation:\n  - {workspaces: [web], rules: {catalog_protocol_usage: ${usage}}}\n`;

async function add(settings, command, web = {}, options = {}) {
  const project = await applied(settings + LIST, { web }, options);
  const result = await ok(project.yarn(`add ${command}`, WEB));
  await project.assertSettled();
  const { name: _, ...fields } = project.manifest("web");
  return { fields, result, project };
}

async function refusal(settings, command, web = {}) {
  const project = await applied(settings + LIST, { web });
  const { stdout, stderr } = await project.refuses(() => project.yarn(`add ${command}`, WEB));
  return stdout + stderr;
}

for (const yarn of SUPPORTED) {
  for (const linker of ["pnp", "node-modules"]) {
    test(`Yarn ${yarn}, ${linker}: the first default group that has a package supplies it`, async () => {
      const { fields, result, project } = await add(DEFAULTS, "a c b", {}, { yarn, env: { YARN_NODE_LINKER: linker } });
      assert.deepEqual(fields, { dependencies: { a: "catalog:stable", b: "^2.1.0", c: "catalog:" } });
      assert.deepEqual([result.stderr, validationOf(result)], ["", []]);
      assert.equal((await ok(project.yarn(["node", "-e", 'require("a")'], WEB))).stdout, "a 1.2.0\n");
    });
  }
}

test("a default group needs no look-up of latest", async () => {
  const { project } = await add(DEFAULTS, "a");
  registry.requests.length = 0;
  await ok(project.yarn("add a"));
  assert.deepEqual([project.manifest().dependencies, registry.requests], [{ a: "catalog:stable" }, []]);
});

for (const [settings, command, before, after] of [
  [DEFAULTS, "a@1.2.0", {}, { dependencies: { a: "1.2.0" } }],
  [DEFAULTS, "a@old", {}, { dependencies: { a: "1.0.0" } }],
  [DEFAULTS, "a@catalog:beta", {}, { dependencies: { a: "catalog:beta" } }],
  [DEFAULTS, "a@^1.0.0", {}, { dependencies: { a: "catalog:stable" } }],
  [DEFAULTS, "a", { devDependencies: { a: "catalog:beta" } }, { devDependencies: { a: "catalog:beta" } }],
  [DEFAULTS, "a", { dependencies: { a: "2.0.0" } }, { dependencies: { a: "catalog:stable" } }],
  [DEFAULTS, "a --no-catalog", {}, { dependencies: { a: "^2.1.0" } }],
  [DEFAULTS, "-O a", {}, { optionalDependencies: { a: "catalog:stable" } }],
  [DEFAULTS, "-P a", {}, { peerDependencies: { a: "*" } }],
  [DEFAULTS, "-P a@catalog:beta", {}, { peerDependencies: { a: "^2.0.0" } }],
  [DEFAULTS, "-D -P a", {}, { devDependencies: { a: "catalog:stable" }, peerDependencies: { a: "^1.0.0" } }],
  [DEFAULTS, "@acme/vite", {}, { dependencies: { "@acme/vite": "^2.1.0" } }],
  [
    "options: {default: stable, ignoredWorkspaces: [web], validation: strict}\n",
    "a",
    {},
    { dependencies: { a: "^2.1.0" } },
  ],
  [DEFAULTS + rule("restrict"), "a", {}, { dependencies: { a: "^2.1.0" } }],
  ["options: {default: max}\n", "a", {}, { dependencies: { a: "catalog:stable" } }],
  [
    "options: {default: max}\n",
    "a",
    { dependencies: { b: "catalog:beta" } },
    { dependencies: { a: "catalog:beta", b: "catalog:beta" } },
  ],
  [
    "options: {default: max}\n",
    "a",
    { dependencies: { c: "catalog:" } },
    { dependencies: { a: "^2.1.0", c: "catalog:" } },
  ],
]) {
  test(`add ${command} to ${JSON.stringify(before)} with ${JSON.stringify(settings)}`, async () => {
    assert.deepEqual((await add(settings, command, before)).fields, after);
  });
}

const SHOULD_USE =
  "web: a@^2.1.0 should use the catalog, which has it in stable, beta. Run 'yarn add a@catalog:beta' in that workspace.";

test("at level warn the warning goes to stderr, once", async () => {
  const { result } = await add("", "a");
  assert.deepEqual([result.stderr, validationOf(result)], [reported(SHOULD_USE), []]);
});

test("strict, by option or by rule, refuses with one message", async () => {
  assert.equal(await refusal("options: {validation: strict}\n", "a"), reported(SHOULD_USE));
  assert.equal(await refusal(rule("strict"), "a"), reported(SHOULD_USE));
  assert.equal(records(await refusal(rule("strict"), "a --json"))[0].suggestion, "catalog:beta");
  assert.match(
    await refusal("options: {validation: strict, default: beta}\n", "-D a --no-catalog"),
    /Run 'yarn add a@catalog:beta -D'/,
  );
});

test("a forbidden or broken reference is refused", async () => {
  assert.match(await refusal(rule("restrict"), "a@catalog:beta"), /a 'restrict' rule forbids references/);
  assert.equal(
    await refusal("", "a@catalog:bta"),
    reported(`web: a uses "catalog:bta", but there is no group 'bta'. Did you mean "catalog:beta"?`),
  );
  assert.match(
    await refusal("", "b", { peerDependencies: { a: "catalog:beta" } }),
    /the peer dependency a uses "catalog:beta"/,
  );
});

test("an invalid catalogs.yml or an out-of-date rc refuses any add", async () => {
  const project = await applied(LIST);
  project.edit("catalogs.yml", "b: ^2.0.0", "b: ^3.0.0");
  assert.equal((await project.refuses(() => project.yarn("add lodash"))).stdout, reported(PULL_OR_APPLY));
  project.write({ "catalogs.yml": "list:\n" });
  assert.match(
    (await project.refuses(() => project.yarn("add lodash"))).stdout,
    /catalogs.yml:1:1: error: 'list' is empty/,
  );
});

test("a package that another plugin adds, as Yarn does with @types, gets its default group too", async () => {
  const plugin = `module.exports = { name: "types", factory: (require) => ({ hooks: { afterWorkspaceDependencyAddition(workspace, _, added) {
    const { structUtils } = require("@yarnpkg/core");
    if (added.range.startsWith("catalog:")) throw new Error("Yarn's TypeScript plugin cannot resolve a reference");
    const types = structUtils.parseDescriptor("@types/a@^1");
    workspace.manifest.devDependencies.set(types.identHash, types);
  } } }) };`;
  const files = { "types.cjs": plugin, ".yarnrc.yml": "plugins: [types.cjs]\n" };
  const { fields } = await add("options: {default: stable, validation: strict}\n", "a", {}, { files });
  assert.deepEqual(fields, {
    dependencies: { a: "catalog:stable" },
    devDependencies: { "@types/a": "catalog:stable" },
  });
});
