import { existsSync, realpathSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { Configuration, folderUtils, httpUtils } from "@yarnpkg/core";
import { npath, ppath } from "@yarnpkg/fslib";
import type { Pin } from "./pins";
import { ENGINES_FOLDER } from "./store";

/** The place that the plugin was imported from. */
export interface Source {
  spec: string;
  read(pin: Pin): Promise<Buffer>;
}

/** Finds this plugin's `spec` in whichever rc loads it. */
export async function findSource(configuration: Configuration): Promise<Source | undefined> {
  const home = await Configuration.findFolderRcFile(folderUtils.getHomeFolder());
  const rcFiles = [...(await Configuration.findRcFiles(configuration.startingCwd)), ...(home ? [home] : [])];
  for (const { cwd, data } of rcFiles) {
    const folder = npath.fromPortablePath(cwd);
    for (const { path, spec } of Array.isArray(data.plugins) ? data.plugins : []) {
      if (typeof path !== "string" || typeof spec !== "string") continue;
      const plugin = resolve(folder, npath.fromPortablePath(path));
      if (!existsSync(plugin) || realpathSync(plugin) !== realpathSync(__filename)) continue;

      if (/^https?:/.test(spec)) return { spec, read: (pin) => httpUtils.get(urlOf(pin, spec), { configuration }) };
      // Yarn stores a path relative to the project, as a portable one even when it crosses to another drive.
      const bundle = npath.fromPortablePath(ppath.resolve(cwd, npath.toPortablePath(spec)));
      return { spec, read: (pin) => readFile(join(dirname(bundle), ENGINES_FOLDER, `${pin.id}.br`)) };
    }
  }
  return undefined;
}

function urlOf(pin: Pin, spec: string): string {
  const url = new URL(`${ENGINES_FOLDER}/${pin.id}.br`, spec);
  url.search = new URL(spec).search;
  return url.href;
}
