import assert from "node:assert/strict";
import { test } from "node:test";
import { applied, installed, ok, Project, records, reported, SUPPORTED } from "./support/project.mjs";
import { startRegistry, USUAL } from "./support/registry.mjs";

const CATALOGS = `list:
  root:
    lodash: ~4.17.20
    vite: "*"
  stable:
    a: ^1.0.0
    "@types/react": 18.0.0
  stable/next:
    a: npm:b@^2.1.0
`;
const WORKSPACES = {
  api: { dependencies: { a: "catalog:stable", lodash: "catalog:" } },
  web: { dependencies: { a: "catalog:stable/next", "@types/react": "catalog:stable/next" } },
  www: { dependencies: { a: "catalog:stable" } },
};

const LOOK_UPS = "These are look-ups alone. 'yarn catalogs upgrade --check' resolves too, and may hold more";

async function outdated(project, words = "", options = {}) {
  const { stdout } = await ok(project.yarn(`catalogs outdated --json ${words}`.trim(), options));
  return records(stdout).filter(({ type }) => type !== "summary");
}

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: outdated tables what is behind, with the locked version`, async () => {
    const project = await installed(CATALOGS, WORKSPACES, { yarn });
    const expected = `Group   Package       Range     Current  Wanted   Latest   Level  Uses
root    lodash        ~4.17.20  4.17.21  4.17.21  4.17.21  patch  1
stable  a             ^1.0.0    1.2.0    1.2.0    2.1.0    major  2
stable  @types/react  18.0.0    18.0.0   18.0.0   18.2.0   minor  1

${reported(LOOK_UPS, "3 entries are behind (1 major, 1 minor, 1 patch)")}`;
    assert.equal((await ok(project.yarn("catalogs outdated"))).stdout, expected);
    assert.equal(
      (await project.refuses(() => project.yarn("catalogs outdated --check"))).stdout,
      `${expected.trimEnd()}. Run 'yarn catalogs upgrade --allow=major'.\n`,
    );

    const { stdout } = await ok(project.yarn("catalogs outdated", { env: { YARN_ENABLE_COLORS: "1" } }));
    for (const coloured of ["\x1b[31m2.1.0", "\x1b[33m18.2.0", "\x1b[32m4.17.21"])
      assert.ok(stdout.includes(coloured), stdout);
  });
}

test("outdated follows scopes and the age gate, and one failed look-up does not stop the rest", async () => {
  const company = await startRegistry({ "@acme/a": ["1.0.0", "7.0.0", "8.0.0"] });
  const rc = `npmScopes: {acme: {npmRegistryServer: "${company.url}", npmMinimalAgeGate: 60}}
catalog:
  missing: ^1
  "@acme/a": ^1.0.0
  c: link:./c
`;
  const project = new Project({ ".yarnrc.yml": rc }, { env: { YARN_NPM_MINIMAL_AGE_GATE: "60" } });
  const [behind, gated, warning, summary] = records((await ok(project.yarn("catalogs outdated --json"))).stdout);
  assert.deepEqual(behind, {
    type: "outdated",
    group: "root",
    package: "@acme/a",
    range: "^1.0.0",
    wanted: "1.0.0",
    latest: "7.0.0",
    bump: "major",
    uses: 0,
    current: null,
    allowed: "7.0.0",
    held: false,
    heldBy: [],
    cause: null,
    workspaces: [],
  });
  assert.deepEqual(gated, { type: "gated", versions: ["@acme/a@8.0.0"] });
  assert.match(warning.data, /^.yarnrc.yml:3:3: warning: Cannot look up missing: Package not found/);
  assert.deepEqual(summary, { type: "summary", ok: true, errors: 0, warnings: 1, files: [] });

  project.edit(".yarnrc.yml", "^1.0.0", "^7.0.0");
  await project.refuses(() => project.yarn("catalogs outdated --check"));
  project.edit(".yarnrc.yml", "  missing: ^1\n", "");
  assert.equal(
    (await ok(project.yarn("catalogs outdated --check"))).stdout,
    reported("The age gate hides @acme/a@8.0.0", "✓ Nothing is behind"),
  );
});

test("outdated filters by package, group and level", async () => {
  const project = await applied(CATALOGS, WORKSPACES);
  const found = async (words) => (await outdated(project, words)).map((each) => `${each.package} ${each.allowed}`);
  assert.deepEqual(await found("@types/*"), ["@types/react 18.2.0"]);
  assert.deepEqual(await found("--catalog=root"), ["lodash 4.17.21"]);
  assert.deepEqual(await found("--allow=patch"), ["lodash 4.17.21", "a 1.0.1"]);
  const refused = async (words) => (await project.refuses(() => project.yarn(`catalogs outdated ${words}`))).stdout;
  assert.match(await refused("--catalog=stabel"), /Did you mean 'stable'/);
  assert.match(await refused("--allow=big"), /Use none, patch, minor or major/);
  assert.match(await refused("lodahs"), /lodash/);
});

test("a held entry is shown as held, and passes --check", async () => {
  const project = await applied(`list: {root: {a: ^1.2.0, b: ^1.0.0}}
updates: [{packages: [a], allow: minor}, {packages: [b], allow: none}]`);
  const { stdout } = await ok(project.yarn("catalogs outdated --check"));
  assert.match(stdout, /^root +a .* held\nroot +b .* held$/m);
  assert.match(stdout, /Nothing is behind; 2 held/);

  project.edit("catalogs.yml", "allow: none", "allow: patch");
  assert.match((await project.refuses(() => project.yarn("catalogs outdated --check"))).stdout, /b .* up to 1.0.1$/m);
});

test("every entry is looked up or listed as not checked", async () => {
  const registry = await startRegistry({ a: USUAL, b: USUAL, "@jsr/std__fs": USUAL, rc: ["1.0.0", "2.0.0"] });
  const catalogs = `list:
  root:
    "@std/fs": jsr:^1.0.0
    a: \${A:-^1.0.0}
    b: \${B:-^1.0.0}
    c: patch:c@npm%3A1.0.0#~/.yarn/patches/c.patch
    d: github:acme/d#v1
`;
  const files = { ".yarnrc.yml": `npmScopes: {jsr: {npmRegistryServer: "${registry.url}", npmMinimalAgeGate: 0}}\n` };
  const env = { YARN_NPM_REGISTRY_SERVER: registry.url, B: "1.0.1" };
  const project = await applied(catalogs, {}, { files, env });
  assert.deepEqual(
    (await outdated(project)).map((each) => `${each.type} ${each.package}`),
    ["outdated @std/fs", "outdated a", "unchecked b", "unchecked c", "unchecked d"],
  );
  const { stdout } = await ok(project.yarn("catalogs outdated c"));
  assert.match(stdout, /Nothing else is behind; 1 not checked/);
});

test("a prerelease is behind a newer prerelease of its version", async () => {
  const versions = ["1.0.0", "2.0.0-rc.2", "2.0.0-rc.10", "3.0.0-alpha.1"];
  const registry = await startRegistry({ a: { versions, latest: "1.0.0" } });
  const project = await applied(
    "list: {root: {a: 2.0.0-rc.2}}",
    {},
    { env: { YARN_NPM_REGISTRY_SERVER: registry.url } },
  );
  assert.equal((await outdated(project))[0].latest, "2.0.0-rc.10");
  await ok(project.yarn("catalogs upgrade"));
  assert.equal(project.read("catalogs.yml"), "list: {root: {a: 2.0.0-rc.10}}");
  assert.deepEqual(await outdated(project), []);
});

test("a package is asked for once, however many groups have it", async () => {
  const registry = await startRegistry();
  const catalogs =
    "list: {root: {a: ^1.0.0, b: 1.0.0}, x: {a: ~1.2.0, c: npm:a@^2.0.0}, y: {a: ^1.0.0, b: '1', vite: 6.0.0}}";
  const project = await applied(catalogs, {}, { env: { YARN_NPM_REGISTRY_SERVER: registry.url } });
  assert.equal((await outdated(project)).length, 6);
  assert.deepEqual(registry.requests.toSorted(), ["a", "b", "vite"]);
});

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: a second request is only for what is behind and was cached, and finds the same`, async () => {
    const needy = { versions: ["1.0.0", "1.1.0"], manifests: { "1.1.0": { engines: { node: ">=999" } } } };
    const registry = await startRegistry({ "@acme/needy": needy, settled: ["1.0.0"] }, { hasEtags: true });
    const env = { YARN_NPM_REGISTRY_SERVER: `${registry.url}/` };
    const project = await applied("list: {root: {'@acme/needy': 1.0.0, settled: 1.0.0}}", {}, { yarn, env });
    for (const again of [[], ["@acme/needy"]]) {
      registry.requests.length = 0;
      assert.match((await ok(project.yarn("catalogs outdated"))).stdout, /1\.1\.0 needs Node >=999/);
      assert.deepEqual(registry.requests.toSorted(), [...again, "@acme/needy", "settled"]);
    }
  });
}
