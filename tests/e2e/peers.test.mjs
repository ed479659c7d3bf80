// References in peerDependencies.
import assert from "node:assert/strict";
import { test } from "node:test";
import { packedManifest } from "./support/archive.mjs";
import { patch } from "./support/patching.mjs";
import { applied, installed, manifests, ok, Project, SUPPORTED, validationOf } from "./support/project.mjs";

const ON = "options: {peerReferences: true, default: root}\n";
const LIB = { cwd: "packages/lib" };
const peersOf = (project, workspace = "lib") => project.manifest(workspace).peerDependencies;

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: a peer's reference installs, survives Yarn's commands, and packs as its range`, async () => {
    const peerDependencies = { a: "catalog:", b: "catalog:named", ui: "catalog:" };
    const workspaces = {
      lib: { version: "1.0.0", peerDependencies },
      ui: { version: "1.0.0" },
      web: { dependencies: { a: "catalog:", b: "2.0.0", lib: "workspace:^", ui: "catalog:" } },
    };
    const project = await applied(`${ON}list: {root: {a: 'npm:^1.0.0', ui: ^1.0.0}, named: {b: ~1.0.0}}`, workspaces, {
      yarn,
    });
    const install = await ok(project.yarn("install"));
    assert.deepEqual(validationOf(install), []);
    assert.match(
      install.stdout,
      /b is listed by your project with version 2.0.0 .*doesn't satisfy what lib requests \(~1.0.0\)/,
    );

    for (const command of [
      "add c",
      "up a",
      "remove c",
      "dedupe",
      "version minor",
      "workspace ui version major",
      "pack",
    ]) {
      await ok(project.yarn(command, LIB));
      assert.deepEqual(peersOf(project), peerDependencies, command);
    }
    assert.deepEqual(packedManifest(project, "lib").peerDependencies, { a: "^2.1.0", b: "~1.0.0", ui: "^2.0.0" });

    // This is the option's price. The lockfile is the same all the same.
    await ok(project.yarn("install --immutable", { env: { YARN_PLUGINS: undefined } }));
    assert.deepEqual(peersOf(project), { a: "*", b: "*", ui: "*" });
  });
}

for (const [command, before, after] of [
  ["-P a", {}, { peerDependencies: { a: "catalog:" } }],
  ["-D -P a", {}, { devDependencies: { a: "catalog:" }, peerDependencies: { a: "catalog:" } }],
  ["-P a@^2", {}, { peerDependencies: { a: "^2" } }],
  ["-P b@^2 --catalog=next", {}, { peerDependencies: { b: "catalog:next" } }],
  ["-P a", { peerDependencies: { a: "catalog:next" } }, { peerDependencies: { a: "catalog:next" } }],
  ["-D -P c", {}, { devDependencies: { c: "catalog:" }, peerDependencies: { c: "*" } }],
]) {
  test(`add ${command} to ${JSON.stringify(before)}`, async () => {
    const project = await applied(`${ON}list: {root: {a: ^1.0.0, c: latest}, next: {a: ^2.0.0}}`, { lib: before });
    await ok(project.yarn(`add ${command}`, LIB));
    assert.deepEqual(project.manifest("lib"), { name: "lib", ...after });
  });
}

test("migrate moves the peers that agree with the entry, and inline brings them back", async () => {
  const workspaces = {
    lib: { peerDependencies: { a: "^1.0.0", b: "^1", c: "*" } },
    wide: { peerDependencies: { a: "^1 || ^2", b: "^1", c: "*" } },
    web: { dependencies: { a: "^1.0.0" } },
  };
  const project = await installed(`${ON}list: {root: {}}`, workspaces);
  await ok(project.yarn("catalogs migrate"));
  assert.deepEqual(
    [peersOf(project), peersOf(project, "wide")],
    [
      { a: "catalog:", b: "catalog:", c: "*" },
      { a: "^1 || ^2", b: "catalog:", c: "*" },
    ],
  );
  await project.assertSettled();

  await ok(project.yarn("catalogs inline"));
  assert.deepEqual(
    Object.keys(workspaces).map((name) => project.manifest(name)),
    Object.values(manifests(workspaces)),
  );
  await project.assertSettled();
});

test("an entry that no peer can have is an error, and a patched one narrows its peers with a warning", async () => {
  const workspaces = { lib: { peerDependencies: { a: "catalog:" }, devDependencies: { a: "catalog:" } } };
  const tagged = await applied(`${ON}list: {root: {a: latest}}`, workspaces);
  assert.match(
    (await tagged.refuses(() => tagged.catalogs("validate --fix"))).stderr,
    /uses "catalog:", but its entry, latest, is no semver range/,
  );

  const project = await installed(`${ON}list: {root: {a: ^1.0.0}}`, workspaces);
  assert.match(
    (await ok(patch(project, "a", "extra.js"))).stdout,
    /The peer dependency a of lib follows the patched entry, so it will be published as 1.2.0/,
  );
  await ok(project.yarn("install"));
  await ok(project.yarn("pack", LIB));
  assert.deepEqual(
    [peersOf(project), packedManifest(project, "lib").peerDependencies],
    [{ a: "catalog:" }, { a: "1.2.0" }],
  );
});

test("with no catalogs.yml, no command rewrites a peer's reference", async () => {
  const lib = { peerDependencies: { a: "catalog:" }, dependencies: { b: "catalog:" } };
  const project = new Project({ ".yarnrc.yml": "catalog: {a: ^1.0.0, b: ^1.0.0}\n", ...manifests({ lib }) });
  for (const command of ["install", "add c --catalog", "up b", "catalogs inline c", "catalogs migrate c"])
    await ok(project.yarn(command, LIB));
  assert.match(
    (await project.refuses(() => project.yarn("add -P a", LIB))).stdout,
    /the peer dependency a uses "catalog:".*peerReferences/,
  );
  assert.deepEqual(peersOf(project), { a: "catalog:" });
});
