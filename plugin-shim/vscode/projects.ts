// Which project a folder is in, and whether that project's plugin can serve an editor.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

export const PLUGIN = ".yarn/plugins/@yarnpkg/plugin-catalogs.cjs";
export const ENGINES = ".yarn/plugins/@yarnpkg/plugin-catalogs";

/** The editor's own executable is Node with this set, so the user's machine need have none on its PATH. */
export const AS_NODE = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };

/** Yarn's rule: the nearest folder with a lockfile, else the topmost with a manifest. It must have the plugin. */
export function projectAround(start: string): string | undefined {
  if (start.split(/[\\/]/).includes("node_modules")) return undefined;
  const folders = upwards(start);
  const having = (name: string) => folders.filter((folder) => existsSync(join(folder, name)));
  const root = having("yarn.lock")[0] ?? having("package.json").at(-1);
  return root !== undefined && existsSync(join(root, PLUGIN)) ? root : undefined;
}

/** What to tell the user if the project's plugin cannot run `lsp`. */
export function obstacleIn(root: string): Promise<string | undefined> {
  const options = { cwd: root, env: AS_NODE, timeout: 60_000 };
  return new Promise((resolve) => {
    execFile(process.execPath, [join(root, PLUGIN), "lsp", "--help"], options, (error, stdout, stderr) => {
      // The first release does nothing when Node runs it.
      const isTooOld = error ? stderr.includes("no command 'lsp'") : !stdout.includes("lsp");
      if (isTooOld)
        resolve(
          "its catalogs plugin has no language server. " +
            "Update it with 'yarn plugin import', then run 'yarn catalogs engines'.",
        );
      else resolve(error ? `its catalogs plugin cannot start. ${stderr.trim() || error.message}` : undefined);
    });
  });
}

function upwards(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...upwards(parent)];
}
