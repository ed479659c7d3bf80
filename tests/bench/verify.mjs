// Counts the runs of a project's tests that it takes to find the upgrades which break them, beside npm-check-updates'
// doctor. No count depends on the machine, so there is one round.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { applied, newFolder, ok, Project } from "../e2e/support/project.mjs";
import { startRegistry } from "../e2e/support/registry.mjs";
import { here, row, table } from "./timing.mjs";

const PACKAGES = 64;
const CULPRITS = [[41], [7, 41, 58]];

const names = Array.from({ length: PACKAGES }, (_, index) => `package-${index}`);
const each = (value) => Object.fromEntries(names.map((name) => [name, value]));
const registry = await startRegistry(each(["1.0.0", "1.1.0"]));

/** It names no package when it fails, so it gives the search no hint. */
const CHECK = `
require("fs").appendFileSync(process.env.RUNS, ".");
const isRaised = (name) => require(name + "/package.json").version !== "1.0.0";
process.exitCode = process.env.CULPRITS.split(" ").some(isRaised) ? 1 : 0;`;

const filesWith = (range) => ({
  "package.json": { name: "top", scripts: { test: "node check.cjs" }, dependencies: each(range) },
  "check.cjs": CHECK,
});

async function ours(env) {
  const project = await applied(
    JSON.stringify({ list: { root: each("1.0.0") } }),
    {},
    { files: filesWith("catalog:") },
  );
  Object.assign(project.env, env, { YARN_NPM_REGISTRY_SERVER: registry.url });
  await ok(project.yarn("install"));
  await ok(project.yarn("catalogs upgrade --verify", { timeout: 0 }));
  return project.resolutions().flatMap((locator) => locator.match(/^(.*)@npm:1\.0\.0$/)?.[1] ?? []);
}

/** It refuses workspaces, so it gets one manifest of literals, and npm. Neither may ask any other host. */
async function doctor(env) {
  const quiet = { NO_UPDATE_NOTIFIER: "1", npm_config_update_notifier: "false", npm_config_audit: "false" };
  const project = new Project(filesWith("1.0.0"), { env: { ...env, ...quiet, npm_config_registry: registry.url } });
  const words = ["--doctor", "--upgrade", "--packageManager", "npm", "--registry", registry.url];
  await ok(
    project.run(process.execPath, [here("node_modules/npm-check-updates/build/cli.js"), ...words], { timeout: 0 }),
  );
  return names.filter((name) => project.manifest().dependencies[name] === "1.0.0");
}

/** @param search Gives the packages that it has left behind, which have to be the culprits. */
async function runsOf(search, culprits) {
  const RUNS = join(newFolder(), "runs");
  writeFileSync(RUNS, "");
  assert.deepEqual(new Set(await search({ RUNS, CULPRITS: culprits.join(" ") })), new Set(culprits));
  return readFileSync(RUNS).length;
}

table(`Runs of the tests, ${PACKAGES} upgrades`, "`upgrade --verify`", "Its bound", "`ncu --doctor`");
for (const indexes of CULPRITS) {
  const culprits = indexes.map((index) => names[index]);
  const bound = 2 + culprits.length * (Math.ceil(Math.log2(PACKAGES)) + 4);
  row(`Culprits: ${culprits.length}`, await runsOf(ours, culprits), bound, await runsOf(doctor, culprits));
}
