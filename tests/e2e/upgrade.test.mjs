// `yarn catalogs upgrade`, and the `updates` policy in `yarn up`
import assert from "node:assert/strict";
import { test } from "node:test";
import { applied, installed, ok, Project, records, SUPPORTED } from "./support/project.mjs";
import { startRegistry } from "./support/registry.mjs";

const uses = (dependencies) => ({ dependencies });

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: upgrade raises entries, used or not, and no literal`, async () => {
    const catalogs = (a, b, c) => `list:\n  root:\n    a: ${a} # ours\n    b: "${b}"\n  spare:\n    c: ${c}\n`;
    const workspaces = { web: uses({ a: "catalog:", b: "1.0.0", c: "1.0.0" }) };
    const project = await installed(catalogs("^1.0.0", "1.x", "npm:b@~1.0.0"), workspaces, { yarn });
    const { stdout } = await project.refuses(() => project.yarn("catalogs upgrade --check"));
    assert.match(stdout, /3 entries can be raised/);

    await ok(project.yarn("catalogs upgrade"));
    assert.equal(project.read("catalogs.yml"), catalogs("^2.1.0", "2.x", "npm:b@~2.1.0"));
    assert.deepEqual(project.manifest("web").dependencies, workspaces.web.dependencies);
    assert.deepEqual(project.resolutions(), ["a@npm:2.1.0", "b@npm:1.0.0", "c@npm:1.0.0"]);
    await project.assertSettled();
    assert.match((await ok(project.yarn("catalogs upgrade --check"))).stdout, /No entry to raise/);
  });
}

test("the first matching rule and the flag both limit a step", async () => {
  const policy = `
updates:
  - {groups: [legacy], packages: [b], allow: patch}
  - {groups: [legacy], allow: none}
  - {packages: ["@types/*"], allow: minor}
`;
  const list = (a, types, b) => `list: {root: {a: ${a}, "@types/a": ${types}}, legacy: {a: 1.0.0, b: ${b}}}${policy}`;
  const project = await applied(list("1.0.0", "1.0.0", "1.0.0"));
  await ok(project.yarn("catalogs upgrade --allow=patch --catalog=root"));
  assert.equal(project.read("catalogs.yml"), list("1.0.1", "1.0.1", "1.0.0"));
  await ok(project.yarn("catalogs upgrade @types/* --allow=major"));
  assert.equal(project.read("catalogs.yml"), list("1.0.1", "1.2.0", "1.0.0"));

  const output = records((await ok(project.yarn("catalogs upgrade --json"))).stdout);
  assert.equal(project.read("catalogs.yml"), list("2.1.0", "1.2.0", "1.0.1"));
  assert.deepEqual(
    output.filter(({ type }) => type === "held").map((each) => `${each.group} ${each.package} ${each.allow}`),
    ["root @types/a minor", "legacy a none", "legacy b patch"],
  );
  assert.equal(output.at(-1).type, "summary");
});

test("below 1.0.0 levels follow the caret, and nothing is downgraded", async () => {
  const zero = ["0.0.1", "0.0.2", "0.1.0", "0.1.5", "0.2.0"];
  const registry = await startRegistry({ a: zero, b: zero, c: { versions: ["1.0.0", "3.0.0"], latest: "1.0.0" } });
  const env = { YARN_NPM_REGISTRY_SERVER: registry.url };
  const project = await applied("list: {root: {a: ^0.1.0, b: 0.0.1, c: ^3.0.0}}", {}, { env });
  await ok(project.yarn("catalogs upgrade --allow=minor"));
  assert.equal(project.read("catalogs.yml"), "list: {root: {a: ^0.1.5, b: 0.0.1, c: ^3.0.0}}");
  await ok(project.yarn("catalogs upgrade"));
  assert.equal(project.read("catalogs.yml"), "list: {root: {a: ^0.2.0, b: 0.2.0, c: ^3.0.0}}");
});

test("upgrade obeys the age gate, takes --mode, and works on the rc alone", async () => {
  const files = { ".yarnrc.yml": "catalog:\n  a: 1.0.0\n", "package.json": uses({ a: "catalog:" }) };
  const project = new Project(files, { env: { YARN_NPM_MINIMAL_AGE_GATE: "60" } });
  await ok(project.yarn("catalogs upgrade --mode=update-lockfile"));
  assert.equal(project.read(".yarnrc.yml"), "catalog:\n  a: 2.0.0\n");
  assert.deepEqual(project.resolutions(), ["a@npm:2.0.0"]);
  assert.equal(project.read(".pnp.cjs"), undefined);
});

test("no file changes if anything fails to resolve", async () => {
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
  assert.match(await refused("catalogs upgrade a broken"), /missing@npm:1.0.0: Package not found/);
});

const FAMILY = `list:
  stable:
    a: ^1.0.0
  stable/legacy: {}
  stable/legacy/app: {}
  stable/next: {}
updates:
  - groups: [stable/legacy]
    allow: none
`;
const USERS = { old: uses({ a: "catalog:stable/legacy" }), web: uses({ a: "catalog:stable/next" }) };

for (const command of ["catalogs upgrade", "up *"]) {
  test(`${command}: a held group gets an override when its parent moves`, async () => {
    const project = await installed(FAMILY, USERS);
    assert.match((await ok(project.yarn(command))).stdout, /a in stable\/legacy is held at \^1.0.0 by an override/);
    const expected = FAMILY.replace("^1.0.0", "^2.1.0").replace("legacy: {}", "legacy:\n    a: ^1.0.0");
    assert.equal(project.read("catalogs.yml"), expected);
    assert.deepEqual(project.resolutions(), ["a@npm:1.2.0", "a@npm:2.1.0"]);
    await project.assertSettled();
  });
}

test("up with a glob obeys the policy and says what it held; a name overrides it", async () => {
  const catalogs = (a, b) =>
    `list: {root: {a: ${a}, b: ${b}}}\nupdates: [{packages: [a], allow: none}, {packages: [b], allow: minor}]\n`;
  const project = await installed(catalogs("^1.0.0", "~1.0.0"), { web: uses({ a: "catalog:", b: "catalog:" }) });
  const { stdout } = await ok(project.yarn("up *"));
  assert.match(stdout, /a in root is held back from 2.1.0 by 'allow: none'/);
  assert.equal(project.read("catalogs.yml"), catalogs("^1.0.0", "~1.2.0"));
  await ok(project.yarn("up a"));
  assert.equal(project.read("catalogs.yml"), catalogs("^2.1.0", "~1.2.0"));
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
  await ok(project.yarn("catalogs upgrade --allow=patch"));
  assert.equal(project.read("catalogs.yml"), "list: {root: {t: ^1.0.1}}");
  assert.deepEqual(project.resolutions(), ["t@npm:1.5.0", "user@npm:1.0.0"]);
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
    assert.equal(project.read("catalogs.yml"), list("^1.0.5"));
    assert.deepEqual(project.resolutions(), ["a@npm:1.1.0", "b@npm:1.1.0", "c@npm:1.1.0"]);
    await ok(project.yarn("catalogs outdated --check"));
  });
}

test("upgrade goes to a latest version that is a prerelease, and says why it leaves a named entry", async () => {
  const registry = await startRegistry({ a: ["1.0.0-alpha.1", "1.1.0-alpha.1"] });
  const list = (a) => `list: {root: {a: ${a}, d: "github:acme/d#v1"}}`;
  const project = await applied(list("^1.0.0-alpha.1"), {}, { env: { YARN_NPM_REGISTRY_SERVER: registry.url } });
  assert.match((await ok(project.yarn("catalogs upgrade a d"))).stdout, /it names no version to look up/);
  assert.equal(project.read("catalogs.yml"), list("^1.1.0-alpha.1"));
});
