import assert from "node:assert/strict";
import { test } from "node:test";
import { applied, installed, ok, Project, SUPPORTED } from "./support/project.mjs";
import { startRegistry } from "./support/registry.mjs";

const uses = (dependencies) => ({ dependencies });

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: upgrade raises entries and literals, and takes majors only when asked`, async () => {
    const catalogs = (a, b, c) => `list:\n  root:\n    a: ${a} # ours\n    b: "${b}"\n  spare:\n    c: ${c}\n`;
    const project = await installed(catalogs("^1.0.0", "1.x", "npm:b@~1.0.0"), { web: {} }, { yarn });
    const manifest = (c, b) => `{"name": "web",\r\n\t"dependencies": {"c": "${c}", "a": "catalog:", "b": "${b}"}}`;
    project.write({ "packages/web/package.json": manifest("~1.0.0", "1.0.0") });
    const { stdout } = await project.refuses(() => project.yarn("catalogs upgrade --check"));
    assert.match(
      stdout,
      /2 entries and 2 literals can be raised.*\n.*3 majors wait: a, b, c. --allow=major takes them\n$/,
    );

    await ok(project.yarn("catalogs upgrade"));
    assert.equal(project.read("catalogs.yml"), catalogs("^1.2.0", "1.x", "npm:b@~1.2.0"));
    assert.equal(project.read("packages/web/package.json"), manifest("~1.2.0", "1.2.0"));

    await ok(project.yarn("catalogs upgrade --allow=major"));
    assert.equal(project.read("catalogs.yml"), catalogs("^2.1.0", "2.x", "npm:b@~2.1.0"));
    assert.deepEqual(project.resolutions(), ["a@npm:2.1.0", "b@npm:2.1.0", "c@npm:2.1.0"]);
    await project.assertSettled();
  });
}

test("upgrade obeys the age gate, takes --mode, and works on the rc alone", async () => {
  const files = { ".yarnrc.yml": "catalog:\n  a: 1.0.0\n", "package.json": uses({ a: "catalog:" }) };
  const project = new Project(files, { env: { YARN_NPM_MINIMAL_AGE_GATE: "60" } });
  await ok(project.yarn("catalogs upgrade --allow=major --mode=update-lockfile"));
  assert.equal(project.read(".yarnrc.yml"), "catalog:\n  a: 2.0.0\n");
  assert.deepEqual(project.resolutions(), ["a@npm:2.0.0"]);
  assert.equal(project.read(".pnp.cjs"), undefined);
});

test("no file changes if a look-up fails, or what is there already does not resolve", async () => {
  const broken = { versions: ["1.0.0", "2.0.0"], dependencies: { missing: "1.0.0" } };
  const registry = await startRegistry({ a: ["1.0.0", "2.0.0"], broken });
  const project = await applied(
    "list: {root: {a: 1.0.0, broken: 1.0.0, gone: 1.0.0}}",
    { web: uses({ a: "catalog:", broken: "catalog:" }) },
    { env: { YARN_NPM_REGISTRY_SERVER: registry.url } },
  );
  const refused = async (words) => (await project.refuses(() => project.yarn(words))).stdout;
  assert.match(
    await refused("catalogs upgrade"),
    /catalogs.yml:1:\d+: error: Cannot look up gone.*Nothing was changed/s,
  );
  assert.match(await refused("catalogs upgrade a --allow=major"), /missing@npm:1.0.0: Package not found/);
});

test("a mistake in updates is reported with its place", async () => {
  const mistakes = {
    "{groups: [legcy], allow: none}": /catalogs.yml:2:\d+: error: .*Did you mean 'legacy'/,
    "{packages: [a], allow: huge}": /catalogs.yml:2:\d+: error: .*patch/,
    "{packages: [a]}": /catalogs.yml:2:\d+: error: .*allow/,
  };
  for (const [rule, message] of Object.entries(mistakes)) {
    const project = new Project({ "catalogs.yml": `list: {legacy: {a: 1.0.0}}\nupdates: [${rule}]\n` });
    assert.match((await project.refuses(() => project.catalogs("apply"))).stderr, message);
  }
});

test("a version that the lockfile has for the new range does not replace a higher one", async () => {
  const registry = await startRegistry({
    t: ["1.0.0", "1.0.1", "1.5.0"],
    user: { versions: ["1.0.0"], dependencies: { t: "^1.0.1" } },
  });
  const env = { YARN_NPM_REGISTRY_SERVER: registry.url };
  const project = await installed(
    "list: {root: {t: ^1.0.0}}",
    { web: uses({ t: "catalog:", user: "1.0.0" }) },
    { env },
  );
  await ok(project.yarn("set resolution t@npm:^1.0.1 npm:1.0.1"));
  assert.deepEqual(project.resolutions(), ["t@npm:1.5.0", "t@npm:1.0.1", "user@npm:1.0.0"]);
  project.write({ "catalogs.yml": `${project.read("catalogs.yml")}\nupdates: [{allow: patch}]` });
  for (const command of ["catalogs upgrade", "up t*"]) await ok(project.yarn(command));
  assert.match(project.read("catalogs.yml"), /^list: {root: {t: \^1.0.0}}/);
  assert.deepEqual(project.resolutions(), ["t@npm:1.5.0", "t@npm:1.0.1", "user@npm:1.0.0"]);
  await project.assertSettled();
});

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: a version that was installed past the age gate stays, and holds up nothing`, async () => {
    const versions = ["1.0.0", "1.0.5", "1.1.0"];
    const registry = await startRegistry({ a: versions, b: versions, c: versions });
    const env = { YARN_NPM_REGISTRY_SERVER: registry.url };
    const workspaces = { web: uses({ a: "catalog:", b: "catalog:", x: "catalog:" }) };
    const list = (range) => `list: {root: {a: ${range}, b: ^1.1.0, x: "npm:c@${range}"}}`;
    const project = await installed(list("^1.0.0"), workspaces, { env, yarn });
    project.env.YARN_NPM_MINIMAL_AGE_GATE = "60";
    await ok(project.yarn("catalogs upgrade"));
    assert.equal(project.read("catalogs.yml"), list("^1.0.0"));
    assert.deepEqual(project.resolutions(), ["a@npm:1.1.0", "b@npm:1.1.0", "c@npm:1.1.0"]);
    await ok(project.yarn("catalogs outdated --check"));
  });
}
