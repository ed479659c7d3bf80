// Times an audit beside Yarn's own, on one lockfile and one registry.
import assert from "node:assert/strict";
import { applied, ok, records } from "../e2e/support/project.mjs";
import { startRegistry } from "../e2e/support/registry.mjs";
import { median, ms, ROUNDS, ratio, row, table } from "./timing.mjs";

const [PACKAGES, ENTRIES, WORKSPACES, ADVISORIES] = [3000, 300, 30, 100];

const listOf = (length, item) => Array.from({ length }, (_, index) => item(index));
const nameOf = (index) => `package-${index}`;
const mapOf = (indexes, value) => Object.fromEntries(indexes.map((index) => [nameOf(index), value(index)]));

/** Each entry has nine packages of its own, and every package depends on up to three later ones. */
function dependenciesOf(index) {
  const own = index < ENTRIES ? listOf(9, (each) => ENTRIES + index * 9 + each) : [];
  const later = listOf(3, (each) => index * 2 + 700 * (each + 1)).filter((each) => each < PACKAGES);
  return mapOf([...own, ...later], () => "^1.0.0");
}

const packages = mapOf(listOf(PACKAGES, Number), (index) => ({
  versions: ["1.0.0"],
  dependencies: dependenciesOf(index),
}));
const advisories = mapOf(
  listOf(ADVISORIES, (index) => index * (PACKAGES / ADVISORIES)),
  (id) => [{ id, severity: "high", title: "Flaw", vulnerable_versions: "<1.2.0" }],
);
const registry = await startRegistry(packages, { advisories });
const workspaces = listOf(WORKSPACES, (index) => [
  `w${index}`,
  {
    dependencies: mapOf(
      listOf(30, (each) => (index * 10 + each) % ENTRIES),
      () => "catalog:",
    ),
  },
]);
const catalogs = JSON.stringify({ list: { root: mapOf(listOf(ENTRIES, Number), () => "^1.0.0") } });
const project = await applied(catalogs, Object.fromEntries(workspaces), {
  env: { YARN_NPM_REGISTRY_SERVER: registry.url },
});
await ok(project.yarn("install", { timeout: 900_000 }));
for (const each of Object.values(packages)) each.versions = listOf(10, (minor) => `1.${minor}.0`);

const found = records((await project.yarn("catalogs audit --json")).stdout);
assert.equal(found.filter((record) => record.fixedIn === "1.2.0").length, ADVISORIES);

const sides = ["catalogs audit", "npm audit --all --recursive", "npm audit --all --recursive --no-deprecations"];
const times = sides.map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [index, command] of sides.entries()) {
    const start = performance.now();
    assert.equal((await project.yarn(command)).code, 1);
    times[index].push(performance.now() - start);
  }
}
table(`${PACKAGES} packages, ${ADVISORIES} advisories`, "Time", "Ours over it");
for (const [index, command] of sides.entries())
  row(`\`yarn ${command}\``, ms(median(times[index])), index === 0 ? "" : ratio(times[0], times[index]));
