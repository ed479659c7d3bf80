// Measures how the processor time of a plain audit grows with the workspaces that use a package which pins another.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { scriptedEngine } from "../e2e/support/engines.mjs";
import { applied, ENGINE, newFolder, ok } from "../e2e/support/project.mjs";
import { startRegistry } from "../e2e/support/registry.mjs";
import { median, ms, ROUNDS, ratio, row, table } from "./timing.mjs";

const COUNTS = [150, 1500];
const FORMS = { "an entry": "catalog:", "a literal": "^1.0.0" };

const packages = {
  pinning: { versions: ["1.0.0"], dependencies: { pinned: "1.0.0" } },
  pinned: ["1.0.0", "1.0.1"],
};
packages.pinning.manifests = { "1.1.0": { dependencies: { pinned: "1.0.1" } } };
const advisories = { pinned: [{ id: 1, severity: "high", title: "Flaw", vulnerable_versions: "<1.0.1" }] };
const registry = await startRegistry(packages, { advisories });

/** Bash's `time` adds up the user's and the system's share, to the millisecond. Yarn's own start would hide ours. */
const log = join(newFolder(), "time");
const timed = `TIMEFORMAT="%3U %3S"; { time "$0" "$@" 2>&3; } 3>&2 2>"${log}"`;
const engine = { CATALOGS_ENGINE: scriptedEngine(`exec bash -c '${timed}' '${ENGINE}' "$@"`) };

async function projectOf(count, range) {
  const workspaces = Array.from({ length: count }, (_, index) => [`w${index}`, { dependencies: { pinning: range } }]);
  const list = range === "catalog:" ? { root: { pinning: "^1.0.0" } } : {};
  const env = { YARN_NPM_REGISTRY_SERVER: registry.url };
  const project = await applied(JSON.stringify({ list }), Object.fromEntries(workspaces), { env });
  await ok(project.yarn("install --mode=update-lockfile"));
  return project;
}

async function processorTime(project) {
  const { code, stdout } = await project.yarn("catalogs audit --json", { env: engine });
  assert.equal(code, 1);
  assert.match(stdout, /"fixedIn":"1\.0\.1"/);
  const [user, system] = readFileSync(log, "utf8").split(" ").map(Number);
  return (user + system) * 1000;
}

table("The engine's processor time in `audit`", ...COUNTS.map((count) => `${count} workspaces`), "Growth");
for (const [form, range] of Object.entries(FORMS)) {
  packages.pinning.versions = ["1.0.0"];
  const [small, large] = [await projectOf(COUNTS[0], range), await projectOf(COUNTS[1], range)];
  packages.pinning.versions = ["1.0.0", "1.1.0"];
  const [few, many] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    few.push(await processorTime(small));
    many.push(await processorTime(large));
  }
  row(`The pinning package is ${form}`, ms(median(few)), ms(median(many)), ratio(many, few, 1));
}
