// What an upgrade learns from Yarn's own resolution and from whole registry documents. The rules are tested in process.
import assert from "node:assert/strict";
import { test } from "node:test";
import { installed, ok, records, SUPPORTED } from "./support/project.mjs";
import { startRegistry } from "./support/registry.mjs";

const BOTH = ["1.0.0", "1.1.0"];
const SIGNED = { dist: { attestations: { provenance: { predicateType: "https://slsa.dev/provenance/v1" } } } };

/** A package whose second version has more fields. */
const gaining = (fields, first = {}) => ({ versions: BOTH, manifests: { "1.0.0": first, "1.1.0": fields } });

/** One workspace has each of `names` at 1.0.0, installed before any other version was published. */
async function behind(packages, names, { advisories, manifest, ...options } = {}) {
  const first = (each) => (Array.isArray(each) ? each.slice(0, 1) : { ...each, versions: each.versions?.slice(0, 1) });
  const served = Object.fromEntries(Object.entries(packages).map(([name, each]) => [name, first(each)]));
  const registry = await startRegistry(served, { advisories });
  const web = { dependencies: Object.fromEntries(names.map((name) => [name, "^1.0.0"])), ...manifest };
  const env = { YARN_NPM_REGISTRY_SERVER: registry.url, ...options.env };
  const project = await installed("list: {}\n", { web }, { ...options, env });
  Object.assign(served, packages);
  registry.requests.length = 0;
  return { project, registry, served };
}

const causes = (stdout) =>
  Object.fromEntries(records(stdout).flatMap((each) => (each.type === "held" ? [[each.package, each.cause]] : [])));

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: an upgrade adds no peer warning and no duplicate, and --check foretells it`, async () => {
    const packages = {
      host: ["1.0.0", "1.1.0", "1.2.0"],
      config: {
        versions: ["1.0.0"],
        dependencies: { plugin: "1.0.0" },
        manifests: { "1.0.0": { peerDependencies: { host: "*" } } },
      },
      plugin: { versions: ["1.0.0"], manifests: { "1.0.0": { peerDependencies: { host: "<1.2" } } } },
      extended: ["1.0.0"],
      other: BOTH,
      needy: gaining({ peerDependencies: { absent: "^1.0.0" } }),
      vite: ["1.0.0", "1.1.0", "2.0.0"],
      runner: gaining({ dependencies: { vite: "^1 || ^2" } }),
      older: { versions: ["1.0.0"], dependencies: { vite: ">=1.0.0 <2" } },
    };
    const files = { ".yarnrc.yml": 'packageExtensions: {"extended@*": {peerDependencies: {other: "~1.0.0"}}}\n' };
    const names = ["host", "config", "extended", "other", "needy", "vite", "runner", "older"];
    const { project } = await behind(packages, names, { yarn, files });

    const foretold = await project.refuses(() => project.yarn("catalogs upgrade --check --json"));
    const done = await ok(project.yarn("catalogs upgrade --json"));
    const told = ({ stdout }) => records(stdout).filter(({ type }) => type !== "error" && type !== "summary");
    assert.deepEqual(told(done), told(foretold));
    assert.deepEqual(causes(done.stdout), { host: "peer", needy: "peer", other: "peer" });
    assert.doesNotMatch(done.stderr, /peer/i);
    assert.deepEqual(
      project.resolutions().filter((each) => !each.endsWith("1.0.0")),
      ["host@npm:1.1.0", "runner@npm:1.1.0", "vite@npm:1.1.0"],
    );
    await ok(project.yarn("dedupe --check"));
    await project.assertSettled();
  });

  test(`Yarn ${yarn}: a risky version is held, none of it is downloaded, and naming it accepts it`, async () => {
    const packages = {
      scripted: gaining({ scripts: { postinstall: "node -e 0" } }),
      prepared: gaining({ scripts: { prepare: "tsc" } }),
      allowed: gaining({ scripts: { install: "node -e 0" } }),
      unsigned: gaining({}, SIGNED),
      relicensed: gaining({ license: "BUSL-1.1" }, { license: { type: "MIT" } }),
      advised: gaining({ dependencies: { flawed: "1.0.0" } }),
      ignored: BOTH,
      flawed: ["1.0.0"],
      fromUrl: gaining({}),
      modern: gaining({ engines: { node: ">=20" } }, { engines: ["node >= 0.4"] }),
    };
    const advisory = (id) => [
      { id, severity: "critical", title: "Flaw", vulnerable_versions: id === 1 ? "*" : "1.1.0" },
    ];
    const files = {
      ".yarnrc.yml": 'npmAuditIgnoreAdvisories: ["2"]\n',
      "package.json": {
        workspaces: ["packages/*"],
        engines: { node: ">=18" },
        dependenciesMeta: { allowed: { built: false } },
      },
    };
    const names = Object.keys(packages).filter((name) => name !== "flawed");
    const advisories = { flawed: advisory(1), ignored: advisory(2) };
    const env = { YARN_ENABLE_GLOBAL_CACHE: "0", YARN_ENABLE_MIRROR: "0" };
    const { project, registry, served } = await behind(packages, names, { yarn, files, advisories, env });
    served.fromUrl = gaining({ dependencies: { flawed: `${registry.url}/flawed/-/flawed-1.0.0.tgz` } });

    assert.deepEqual(causes((await ok(project.yarn("catalogs upgrade --json"))).stdout), {
      advised: "advisory",
      fromUrl: "source",
      modern: "node",
      relicensed: "licence",
      scripted: "install-script",
      unsigned: "provenance",
    });
    assert.deepEqual(
      registry.requests.filter((path) => path.endsWith(".tgz")).sort(),
      ["allowed", "ignored", "prepared"].map((name) => `${name}/-/${name}-1.1.0.tgz`),
    );

    const { stdout } = await ok(project.yarn("up advised"));
    assert.match(stdout, /flawed 1.0.0, which comes with advised, has the critical advisory 1 \(Flaw\)/);
    assert.ok(project.resolutions().includes("advised@npm:1.1.0"));
  });
}

test("an alias gets its planned version, whatever is locked for its range under the package's own name", async () => {
  const packages = { width: BOTH, wrap: { versions: ["1.0.0"], dependencies: { "width-cjs": "npm:width@^1.0.0" } } };
  const { project } = await behind(packages, ["width", "wrap"]);
  await ok(project.yarn("catalogs upgrade"));
  assert.deepEqual(project.resolutions(), ["width@npm:1.1.0", "wrap@npm:1.0.0"]);
  await project.assertSettled();

  const manifest = { dependencies: { width: "^1", other: "npm:width@^1" } };
  const { project: own } = await behind(packages, [], { manifest });
  await ok(own.yarn("catalogs upgrade other"));
  assert.match(own.read("yarn.lock"), /"other@npm:width@\^1.*:\n {2}version: 1\.1\.0/);
  await own.assertSettled();
});

test("a version that does not resolve gives way to the next lower one, whatever is wrong with it", async () => {
  const three = (fields) => ({ versions: [...BOTH, "1.2.0"], isOld: true, manifests: { "1.2.0": fields } });
  const packages = {
    early: three({ dependencies: { young: "^1.1.0" } }),
    young: BOTH,
    lost: three({ dependencies: { missing: "^1.0.0" } }),
    leaked: three({ dependencies: { young: "catalog:" } }),
    local: three({ dependencies: { young: "workspace:*" } }),
    odd: {
      ...three({}),
      versions: [...BOTH, "01.2.0", "1.3.0+b"],
      manifests: { "1.1.0": { peerDependenciesMeta: { "\ud83d": { optional: true } } } },
    },
  };
  const { project } = await behind(packages, ["early", "lost", "leaked", "local", "odd"]);
  const { stdout } = await ok(project.yarn("catalogs upgrade", { env: { YARN_NPM_MINIMAL_AGE_GATE: "60" } }));
  assert.match(stdout, /4 literals are held back by versions that do not resolve:/);
  assert.match(stdout, /lost in web stays at 1.1.0: 1.2.0 brings in missing, which does not resolve: .*not found/);
  assert.deepEqual(
    project.resolutions(),
    ["early", "leaked", "local", "lost", "odd"].map((name) => `${name}@npm:1.1.0`),
  );
});

test("packages that are released together move together, by whichever name and spelling of their repository", async () => {
  const packages = {
    core: { versions: BOTH, repository: "github:acme/ui" },
    dom: { versions: BOTH, repository: { type: "git", url: "git+https://github.com/acme/ui.git", directory: "dom" } },
    bystander: { versions: BOTH, repository: "acme/other" },
  };
  const { project } = await behind(packages, Object.keys(packages));
  assert.match(
    (await ok(project.yarn("up core"))).stdout,
    /dom +\^1.0.0 → \^1.1.0 +minor, in web, released together with core/,
  );
  assert.deepEqual(project.resolutions(), ["bystander@npm:1.0.0", "core@npm:1.1.0", "dom@npm:1.1.0"]);
  await project.assertSettled();
});

test("a name goes only to its own registry or to npmAuditRegistry, and no answer is said in one line", async () => {
  const [company, auditor] = [
    await startRegistry({ "@acme/a": BOTH }, { audit: (_, response) => response.writeHead(404).end() }),
    await startRegistry({}),
  ];
  const files = { ".yarnrc.yml": `npmScopes: {acme: {npmRegistryServer: "${company.url}", npmMinimalAgeGate: 0}}\n` };
  const manifest = { devDependencies: { "@acme/a": "1.0.0" } };
  const { project, registry } = await behind({ a: BOTH }, ["a"], {
    files,
    manifest,
    env: { YARN_NPM_AUDIT_REGISTRY: undefined },
  });
  const check = async (env) => (await project.refuses(() => project.yarn("catalogs upgrade --check", { env }))).stdout;

  assert.match(await check(), /^➤ YN0000: Not checked: the advisories of 1 package \(.*HTTP 404.*\)\.$/m);
  assert.deepEqual(registry.audited, [["a"]]);
  assert.doesNotMatch(await check({ YARN_NPM_AUDIT_REGISTRY: auditor.url }), /Not checked/);
  assert.deepEqual([registry.audited.length, auditor.audited.map((names) => names.sort())], [1, [["@acme/a", "a"]]]);
});
