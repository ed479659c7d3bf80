// Times `yarn catalogs outdated` against a slow registry, beside the least that Yarn's `networkConcurrency` allows.
import assert from "node:assert/strict";
import { applied, ok } from "../e2e/support/project.mjs";
import { startRegistry, USUAL } from "../e2e/support/registry.mjs";
import { EMPTY_PLUGIN, here, median, ms, ROUNDS, ratio, row, table } from "./timing.mjs";

const [ENTRIES, DELAY] = [300, 50];

const names = Array.from({ length: ENTRIES }, (_, index) => `package-${index}`);
const each = (value) => Object.fromEntries(names.map((name) => [name, value]));
const registry = await startRegistry(each(USUAL), { delay: DELAY });
const env = { YARN_NPM_REGISTRY_SERVER: registry.url };
const project = await applied(JSON.stringify({ list: { root: each("^1.0.0") } }), {}, { env });

async function time(command, options) {
  const start = performance.now();
  await ok(project.yarn(command, options));
  return performance.now() - start;
}

const usual = Number((await ok(project.yarn("config get networkConcurrency"))).stdout);

table(`\`outdated\`, ${ENTRIES} entries, ${DELAY} ms an answer`, "Time", "Floor", "Ratio", "Bare look-ups", "Ratio");
for (const concurrency of [usual, 8]) {
  const [times, starts, bare] = [[], [], []];
  const limit = { YARN_NETWORK_CONCURRENCY: String(concurrency) };
  for (let round = 0; round < ROUNDS; round++) {
    registry.requests.length = 0;
    times.push(await time("catalogs outdated", { env: limit }));
    assert.equal(registry.requests.length, ENTRIES);
    starts.push(await time("noop", { env: EMPTY_PLUGIN }));
    bare.push(await time("ask", { env: { ...limit, YARN_PLUGINS: here("asking-plugin.cjs") } }));
  }
  const floors = starts.map((start) => start + Math.ceil(ENTRIES / concurrency) * DELAY);
  const against = (other) => [ms(median(other)), ratio(times, other)];
  row(`\`networkConcurrency: ${concurrency}\``, ms(median(times)), ...against(floors), ...against(bare));
}
