// migrate --unify on Yarn's own lockfile
import assert from "node:assert/strict";
import { test } from "node:test";
import { installed, ok, reported, SUPPORTED } from "./support/project.mjs";

/** The wider range of a is locked below the narrower, and that of b above it. */
async function differing(options) {
  const workspaces = {
    api: { dependencies: { a: "^1.0.0", b: "^1.0.0" } },
    web: { dependencies: { a: "^1.2.0", b: "^1.0.1" } },
  };
  const project = await installed("list: {root: {}}\n", workspaces, options);
  await ok(project.yarn("set resolution a@npm:^1.0.0 npm:1.0.1"));
  await ok(project.yarn("set resolution b@npm:^1.0.1 npm:1.0.1"));
  return project;
}

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: the versions that are shown are the ones that get locked`, async () => {
    const project = await differing({ yarn });
    const lines = [
      "a: ^1.0.0, ^1.2.0 → catalog: (^1.2.0) in 2 workspaces",
      "  installed: 1.0.1 → 1.2.0 in api",
      "b: ^1.0.0, ^1.0.1 → catalog: (^1.0.1) in 2 workspaces",
      "  installed: 1.0.1 → 1.2.0 in web",
      "",
    ];
    assert.equal(
      (await project.refuses(() => project.yarn("catalogs migrate --unify --check"))).stdout,
      reported(...lines, "4 literals in 2 workspaces can move to the catalog. Run 'yarn catalogs migrate --unify'."),
    );
    assert.equal(
      (await ok(project.yarn("catalogs migrate --unify"))).stdout,
      reported(...lines, "✓ Moved 4 literals in 2 workspaces to catalogs.yml"),
    );
    assert.deepEqual(project.resolutions(), ["a@npm:1.2.0", "b@npm:1.2.0"]);
    await project.assertSettled();
  });
}

test("the standalone command unifies what needs no new lock, and the next install has what it said", async () => {
  const project = await differing();
  const { stdout } = await ok(project.catalogs("migrate --unify"));
  assert.match(stdout, /installed: 1.0.1 → 1.2.0 in api\nb: .*only Yarn can lock \^1.0.1 at the installed 1.2.0/);
  await ok(project.yarn("install"));
  assert.deepEqual(project.resolutions().sort(), ["a@npm:1.2.0", "b@npm:1.0.1", "b@npm:1.2.0"]);
});

test("a lockfile that an older Yarn wrote cannot take a new lock, so nothing changes", async () => {
  const project = await differing();
  project.write({ "yarn.lock": project.read("yarn.lock").replace(/version: \d+\n/, "version: 6\n") });
  assert.match(
    (await project.refuses(() => project.yarn("catalogs migrate --unify"))).stdout,
    /An older Yarn wrote the lockfile, so nothing was changed. Run 'yarn install' first/,
  );
});
