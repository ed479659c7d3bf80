// What real Yarn locks when an edit reaches a line of the lockfile that others share.
import assert from "node:assert/strict";
import { test } from "node:test";
import { installed, ok, SUPPORTED } from "./support/project.mjs";
import { startRegistry } from "./support/registry.mjs";

const { url } = await startRegistry(
  {
    fa: ["1.0.0", "1.1.0", "1.2.0"],
    fb: ["1.0.0", "1.1.0"],
    u: ["1.0.0", "1.2.0", "1.9.0", "3.0.0"],
    v: ["1.0.0", "1.0.1", "1.5.0"],
    o: {
      versions: ["1.0.0", "1.0.1"],
      manifests: { "1.0.0": { dependencies: { v: "1.0.0" } }, "1.0.1": { dependencies: { v: "^1.0.1" } } },
    },
  },
  {
    advisories: {
      v: [
        { id: 1, title: "Bad", url: "https://example.com/1", severity: "high", vulnerable_versions: "1.0.0" },
        { id: 2, title: "Mild", url: "https://example.com/2", severity: "low", vulnerable_versions: "1.5.0" },
      ],
    },
  },
);
const env = { YARN_NPM_REGISTRY_SERVER: url };
const using = (dependencies) => ({ dependencies });

for (const yarn of SUPPORTED)
  test(`on Yarn ${yarn}, set locks a family at one version, and splits it only by force`, async () => {
    const catalogs = "together: [[fa, fb]]\nlist: {root: {fa: 1.0.0, fb: 1.0.0}}\n";
    const project = await installed(catalogs, { web: using({ fa: "catalog:", fb: "catalog:" }) }, { env, yarn });
    await ok(project.yarn("catalogs set fa@^1.1.0 fb@^1.1.0"));
    assert.deepEqual(project.resolutions(), ["fa@npm:1.1.0", "fb@npm:1.1.0"]);
    await project.assertSettled();

    const { stdout } = await project.refuses(() => project.yarn("catalogs set fa@1.2.0"));
    assert.match(stdout, /fa 1.2.0 and fb 1.1.0 would split their family/);
    await ok(project.yarn("catalogs set fa@1.2.0 --force"));
    assert.deepEqual(project.resolutions(), ["fa@npm:1.2.0", "fb@npm:1.1.0"]);
  });

test("a security fix takes no other workspace down", async () => {
  const workspaces = { web: using({ o: "catalog:" }), api: using({ v: "^1.0.1" }) };
  const project = await installed("list: {root: {o: 1.0.0}}\n", workspaces, { env });
  await ok(project.yarn("catalogs audit --fix --severity=high"));
  assert.deepEqual(project.resolutions(), ["o@npm:1.0.1", "v@npm:1.5.0"]);
  await project.assertSettled();
});

test("unifying leaves a package whose range a frozen group shares", async () => {
  const catalogs = "updates: [{groups: [old], allow: none}]\nlist: {old: {u: ^1.2.0}}\n";
  const workspaces = { legacy: using({ u: "catalog:old" }), web: using({ u: "^1.2.0" }), api: using({ u: "^1.0.0" }) };
  const project = await installed(catalogs, workspaces, { env });
  await ok(project.yarn("set resolution u@npm:^1.2.0 npm:1.2.0"));
  const lockfile = project.read("yarn.lock");
  const { stdout } = await ok(project.yarn("catalogs migrate u --unify"));
  assert.match(stdout, /legacy would go from u 1.2.0 to 1.9.0, against 'allow: none'/);
  assert.equal(project.read("yarn.lock"), lockfile);
});

test("a glob of yarn up holds a literal to the policy", async () => {
  const catalogs = "updates: [{packages: [u], allow: minor}]\nlist: {root: {fa: 1.0.0}}\n";
  const project = await installed(catalogs, { web: using({ fa: "catalog:", u: "1.0.0" }) }, { env });
  await ok(project.yarn("up *"));
  assert.deepEqual(project.resolutions(), ["fa@npm:1.2.0", "u@npm:1.9.0"]);
  await project.assertSettled();
});
