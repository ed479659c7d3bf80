// The main job, shown step by step on a copy of docs/example.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { ok, PLUGIN, Project, ROOT } from "./project.mjs";

const project = new Project(
  {},
  { plugin: null, env: { YARN_ENABLE_TIMERS: "1", YARN_ENABLE_COLORS: String(process.stdout.isTTY === true) } },
);
cpSync(join(ROOT, "docs/example"), project.root, { recursive: true });

const show = (name) => console.log(`\n$ cat ${name}\n${project.read(name).trimEnd()}`);

async function yarn(...words) {
  console.log(`\n$ yarn ${words.join(" ")}`);
  const { stdout, stderr } = await ok(project.yarn(words));
  process.stdout.write(stderr + stdout);
}

console.log(`\nYarn ${project.version} in ${project.root}, with stand-in packages from a registry on this machine.`);
show("catalogs.yml");
await yarn("plugin", "import", PLUGIN);
await yarn("catalogs", "apply");
await yarn("install");
await yarn("catalogs", "list");
console.log(`\nInstalled: ${project.resolutions().join(", ")}`);
