// Times an upgrade of entries, with every check on, beside Yarn's own `up` of the same packages as literals.
import assert from "node:assert/strict";
import { applied, manifests, ok, Project } from "../e2e/support/project.mjs";
import { startRegistry } from "../e2e/support/registry.mjs";
import { EMPTY_PLUGIN, median, ms, ROUNDS, ratio, row, table } from "./timing.mjs";

const [PACKAGES, VERSIONS, DELAY] = [300, 20, 50];
const MODE = "--mode=update-lockfile";

const names = Array.from({ length: PACKAGES }, (_, index) => `package-${index}`);
const versions = Array.from({ length: VERSIONS }, (_, minor) => `1.${minor}.0`);
const each = (value) => Object.fromEntries(names.map((name, index) => [name, value(index)]));

/** Every check has something to compare, and none holds a version, so both sides come to the same lockfile. */
function packageOf(index) {
  const manifest = {
    license: "MIT",
    engines: { node: ">=18" },
    dist: { attestations: { provenance: { predicateType: "https://slsa.dev/provenance/v1" } } },
    peerDependencies: index % 3 === 2 ? { [names[index - 1]]: "^1.0.0" } : undefined,
  };
  return {
    versions: versions.slice(0, 1),
    repository: `acme/repository-${Math.floor(index / 3)}`,
    manifests: Object.fromEntries(versions.map((version) => [version, manifest])),
  };
}

const packages = each(packageOf);
const registry = await startRegistry(packages, { delay: DELAY });
const env = { YARN_NPM_REGISTRY_SERVER: registry.url };
const catalogs = JSON.stringify({ list: { root: each(() => "^1.0.0") } });
const ours = await applied(catalogs, { web: { dependencies: each(() => "catalog:") } }, { env });
const yarns = new Project(manifests({ web: { dependencies: each(() => "^1.0.0") } }), {
  env: { ...env, ...EMPTY_PLUGIN },
});

/** Gives a function that takes the project back to its first install, runs the command and returns its milliseconds. */
async function side(project, command) {
  await ok(project.yarn(`install ${MODE}`));
  const files = ["catalogs.yml", ".yarnrc.yml", "yarn.lock", "packages/web/package.json"];
  const first = Object.fromEntries(files.map((name) => [name, project.read(name) ?? null]));
  return async () => {
    project.write(first);
    const start = performance.now();
    await ok(project.yarn(`${command} ${MODE}`));
    const elapsed = performance.now() - start;
    assert.deepEqual(new Set(project.resolutions()), new Set(names.map((name) => `${name}@npm:${versions.at(-1)}`)));
    return elapsed;
  };
}

const [upgrade, up] = [await side(ours, "catalogs upgrade"), await side(yarns, "up *")];
for (const found of Object.values(packages)) found.versions = versions;

// The first run of each fills Yarn's caches.
await up();
await upgrade();
assert.deepEqual(new Set(registry.audited.flat()), new Set(names));

const [times, floor] = [[], []];
for (let round = 0; round < ROUNDS; round++) {
  times.push(await upgrade());
  floor.push(await up());
}
table(`\`${MODE}\`, ${DELAY} ms an answer`, "`upgrade`", "Yarn's `up '*'`", "Ratio");
row(`${PACKAGES} packages of ${VERSIONS} versions`, ms(median(times)), ms(median(floor)), ratio(times, floor));
