// Times `yarn catalogs outdated` against a slow registry, beside the least that Yarn's `networkConcurrency` allows, and
// beside npm-check-updates, if that is installed here.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { applied, ok, Project } from "../e2e/support/project.mjs";
import { startRegistry, USUAL } from "../e2e/support/registry.mjs";
import { EMPTY_PLUGIN, here, median, ms, ROUNDS, ratio, row, table } from "./timing.mjs";

const [ENTRIES, DELAY] = [300, 50];
const RIVAL = here("node_modules/npm-check-updates/build/cli.js");
const hasRival = existsSync(RIVAL);

const names = Array.from({ length: ENTRIES }, (_, index) => `package-${index}`);
const each = (value) => Object.fromEntries(names.map((name) => [name, value]));
const registry = await startRegistry(each(USUAL), { delay: DELAY });
const env = { YARN_NPM_REGISTRY_SERVER: registry.url };
const project = await applied(JSON.stringify({ list: { root: each("^1.0.0") } }), {}, { env });

/** npm-check-updates gets the same ranges in a manifest. Its check for a newer version of itself is turned off. */
const plain = new Project(
  { "package.json": { name: "plain", dependencies: each("^1.0.0") } },
  { env: { NO_UPDATE_NOTIFIER: "1", npm_config_registry: registry.url } },
);
const checkUpdates = (concurrency) =>
  plain.run(process.execPath, [
    RIVAL,
    ...["--packageManager", "npm", "--registry", registry.url, "--concurrency", String(concurrency)],
  ]);

/** @param most The requests that it may make for one package. Unless that is none, it has to ask for each. */
async function time(run, most = 1) {
  registry.requests.length = 0;
  const start = performance.now();
  await ok(run());
  const elapsed = performance.now() - start;
  assert.deepEqual(new Set(registry.requests), new Set(most > 0 ? names : []));
  for (const name of names) assert.ok(registry.requests.filter((path) => path === name).length <= most, name);
  return elapsed;
}

const usual = Number((await ok(project.yarn("config get networkConcurrency"))).stdout);

const others = ["Floor", "Bare look-ups", ...(hasRival ? ["npm-check-updates"] : [])].flatMap((name) => [
  name,
  "Ratio",
]);
table(`\`outdated\`, ${ENTRIES} entries, ${DELAY} ms an answer`, "Time", ...others);
for (const concurrency of [usual, 8]) {
  const [times, starts, bare, rival] = [[], [], [], []];
  const limit = { YARN_NETWORK_CONCURRENCY: String(concurrency) };
  for (let round = 0; round < ROUNDS; round++) {
    times.push(await time(() => project.yarn("catalogs outdated", { env: limit }), 2));
    starts.push(await time(() => project.yarn("noop", { env: EMPTY_PLUGIN }), 0));
    bare.push(await time(() => project.yarn("ask", { env: { ...limit, YARN_PLUGINS: here("asking-plugin.cjs") } })));
    if (hasRival) rival.push(await time(() => checkUpdates(concurrency)));
  }
  const floors = starts.map((start) => start + Math.ceil(ENTRIES / concurrency) * DELAY);
  const against = (other) => [ms(median(other)), ratio(times, other)];
  row(
    `\`networkConcurrency: ${concurrency}\``,
    ms(median(times)),
    ...[floors, bare, ...(hasRival ? [rival] : [])].flatMap(against),
  );
}
