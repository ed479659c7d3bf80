// Projects that import the plugin as users do, and builds of it that pin other engines.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, brotliDecompressSync } from "node:zlib";
import { applied, BUNDLES, environment, newFolder, ok, PLUGIN, Project, reported } from "./project.mjs";

export const CATALOGS = "list: {root: {a: ^1.0.0}}\n";
export const COMMAND = ".yarn/plugins/@yarnpkg/plugin-catalogs.cjs";
export const STORE = ".yarn/plugins/@yarnpkg/plugin-catalogs";
export const STORED = reported(`Stored the catalogs engines in ${join(STORE)}. Commit that folder with the plugin.`);
export const IN_STEP = reported("✓ .yarnrc.yml is up to date");

/** In `buildWith`, the engine that was really built. */
export const REAL = Symbol("real");

/** It has an empty cache, and picks its own engine. */
export const newMachine = () => ({ ...environment(newFolder()), CATALOGS_ENGINE: "" });

export const cacheOf = (project) => join(project.env.XDG_CACHE_HOME, "yarn-plugin-catalogs");

export const standalone = (project, words, options) =>
  project.run(process.execPath, [project.path(COMMAND), ...words.split(" ")], options);

export async function imported(spec) {
  const workspaces = { web: { dependencies: { a: "catalog:" } } };
  const project = await applied(CATALOGS, workspaces, { plugin: null, env: newMachine() });
  await ok(project.yarn(["plugin", "import", spec]));
  return project;
}

export function cloneOf(project, env) {
  const clone = new Project({}, { plugin: null, env: { ...newMachine(), YARN_ENABLE_NETWORK: "0", ...env } });
  cpSync(project.root, clone.root, { recursive: true });
  return clone;
}

/** A copy of the build whose plugin pins these engines, by file name. */
export function buildWith(engines) {
  const folder = join(newFolder(), "@yarnpkg");
  mkdirSync(join(folder, "plugin-catalogs"), { recursive: true });
  const pins = Object.entries(engines).map(([name, content]) => {
    const packed =
      content === REAL ? readFileSync(join(BUNDLES, "@yarnpkg/plugin-catalogs", name)) : brotliCompressSync(content);
    writeFileSync(join(folder, "plugin-catalogs", name), packed);
    return {
      id: name.replace(".br", ""),
      sha256: createHash("sha256").update(packed).digest("hex"),
      packedSize: packed.length,
      size: brotliDecompressSync(packed).length,
    };
  });
  const plugin = readFileSync(PLUGIN, "utf8");
  const pinned = /(?<=^const ENGINE_PINS = ).*(?=;$)/m;
  assert.match(plugin, pinned);
  writeFileSync(join(folder, "plugin-catalogs.js"), plugin.replace(pinned, JSON.stringify(pins)));
  return join(folder, "plugin-catalogs.js");
}
