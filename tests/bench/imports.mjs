// Times a project whose entries are imported beside one that has the same entries in `list`.
import { ENGINE, newFolder, ok, Project, yarnPath } from "../e2e/support/project.mjs";
import { startRegistry } from "../e2e/support/registry.mjs";
import { filesOf, monorepo, packagesOf, SIZES } from "./monorepo.mjs";
import { inTurns, median, ms, ratio, row, table, timer } from "./timing.mjs";

const files = filesOf(SIZES.large);
const [policy, list] = files["catalogs.yml"].split(/^(?=list:)/m);
const importing = new Project({ ...files, "catalogs.yml": policy, "shared.yml": list });
await ok(importing.catalogs("import ./shared.yml"));
const projects = [importing, await monorepo(SIZES.large)];

const registry = await startRegistry(packagesOf(SIZES.large));
const env = { YARN_NPM_REGISTRY_SERVER: registry.url, YARN_GLOBAL_FOLDER: newFolder() };
let lockfile = "";
for (const project of projects) {
  Object.assign(project.env, env);
  project.write({ "yarn.lock": lockfile });
  await ok(project.yarn("install", { timeout: 0 }));
  lockfile = project.read("yarn.lock");
}
registry.close();

const yarn = [process.execPath, yarnPath(importing.version)];
const JOBS = {
  "catalogs validate": [ENGINE, "validate"],
  "yarn catalogs validate": [...yarn, "catalogs", "validate"],
  "yarn install": [...yarn, "install"],
};
table("On large", "Imported", "In `list`", "Ratio");
for (const [name, command] of Object.entries(JOBS)) {
  const [imported, listed] = inTurns(projects.map((project) => timer(project, command)));
  row(`\`${name}\``, ms(median(imported)), ms(median(listed)), ratio(imported, listed));
}
