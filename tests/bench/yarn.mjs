// Times Yarn with this plugin beside Yarn with an empty one.
import { cpus } from "node:os";
import { newFolder, ok, yarnPath } from "../e2e/support/project.mjs";
import { startRegistry } from "../e2e/support/registry.mjs";
import { monorepo, packagesOf, SIZES } from "./monorepo.mjs";
import { EMPTY_PLUGIN, inTurns, median, ms, ROUNDS, ratio, row, table, timer } from "./timing.mjs";

/** Each job, and what the empty plugin does in its place. */
const JOBS = {
  "catalogs apply --check": "noop",
  "catalogs validate": "noop",
  install: "install",
  "exec true": "exec true",
};
const PORTABLE = { CATALOGS_ENGINE: "portable" };

async function installed(size) {
  const project = await monorepo(size);
  const registry = await startRegistry(packagesOf(size));
  // Yarn's cached metadata names the port of the registry that it came from, so each project keeps its own.
  Object.assign(project.env, { YARN_NPM_REGISTRY_SERVER: registry.url, YARN_GLOBAL_FOLDER: newFolder() });
  await ok(project.yarn("install", { timeout: 0 }));
  registry.close();
  return project;
}

/** A cost of one part in a hundred shows only in many rounds, which the quicker jobs can afford. */
function roundsFor(size, job) {
  if (size === SIZES.usual) return ROUNDS * 5 - 4;
  return job === "install" ? ROUNDS : ROUNDS * 2 - 1;
}

function compare(project, job, label, rounds, env) {
  const yarn = (command, env) =>
    timer(project, [process.execPath, yarnPath(project.version), ...command.split(" ")], { env });
  const [times, floor] = inTurns([yarn(job, env), yarn(JOBS[job], EMPTY_PLUGIN)], rounds);
  row(`\`yarn ${job}\``, label, rounds, ms(median(times)), ms(median(floor)), ratio(times, floor));
}

console.log(`\n${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
table("Job", "Size", "Rounds", "With this plugin", "Floor", "Ratio");
for (const [name, size] of Object.entries(SIZES)) {
  const project = await installed(size);
  for (const job of Object.keys(JOBS)) compare(project, job, name, roundsFor(size, job));
  if (size !== SIZES.large) continue;
  for (const job of ["catalogs validate", "install"])
    compare(project, job, `${name}, portable engine`, Math.min(ROUNDS, 11), PORTABLE);
}
