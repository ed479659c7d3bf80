// Times the planning of an upgrade with families and peer ranges, beside the look-ups that it cannot do without.
import assert from "node:assert/strict";
import { applied, ok, records } from "../e2e/support/project.mjs";
import { startRegistry } from "../e2e/support/registry.mjs";
import { here, median, ms, ROUNDS, ratio, row, table } from "./timing.mjs";

const [ENTRIES, VERSIONS, FAMILIES, PEERS, DELAY] = [300, 200, 30, 100, 50];

const listOf = (length, item) => Array.from({ length }, (_, index) => item(index));
const names = listOf(ENTRIES, (index) => `package-${index}`);
const versions = listOf(VERSIONS, (index) => `${1 + Math.floor(index / 20)}.${index % 20}.0`);
const each = (value) => Object.fromEntries(names.map((name, index) => [name, value(index)]));

/** The last packages are plugins of the first. Each accepts hosts up to its own major, and half give up at the eighth. */
function packageOf(index) {
  const plugin = index - (ENTRIES - PEERS);
  const highest = (version) => Math.min(Number.parseInt(version, 10), plugin % 2 ? 8 : 10);
  const manifestOf = (version) => ({ peerDependencies: { [names[(plugin * 7) % 120]]: `1 - ${highest(version)}` } });
  return {
    versions,
    manifests: Object.fromEntries(plugin < 0 ? [] : versions.map((each) => [each, manifestOf(each)])),
  };
}

const registry = await startRegistry(each(packageOf), { delay: DELAY });
const catalogs = {
  together: listOf(FAMILIES, (index) => names.slice(index * 3, index * 3 + 3)),
  list: { root: each(() => "~1.0.0") },
};
const env = { YARN_NPM_REGISTRY_SERVER: registry.url };
const project = await applied(JSON.stringify(catalogs), { web: { dependencies: each(() => "catalog:") } }, { env });
await ok(project.yarn("install --mode=update-lockfile"));

const planned = records((await ok(project.yarn("catalogs outdated --json"))).stdout);
assert.ok(planned.filter((record) => record.heldBy?.length > 0).length >= PEERS / 2);

async function time(command, options) {
  const start = performance.now();
  await ok(project.yarn(command, options));
  return performance.now() - start;
}

const [times, bare] = [[], []];
for (let round = 0; round < ROUNDS; round++) {
  times.push(await time("catalogs outdated"));
  bare.push(await time("ask", { env: { YARN_PLUGINS: here("asking-plugin.cjs") } }));
}
table(`Planning, ${DELAY} ms an answer`, "Time", "Bare look-ups", "Ratio");
row(
  `${ENTRIES} entries of ${VERSIONS} versions, ${FAMILIES} families, ${PEERS} peer ranges`,
  ms(median(times)),
  ms(median(bare)),
  ratio(times, bare),
);
