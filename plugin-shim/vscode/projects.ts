// Which project a folder is in, and whose code may serve it.
import { execFile } from "node:child_process";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";

export const PLUGIN = ".yarn/plugins/@yarnpkg/plugin-catalogs.cjs";
export const ENGINES = ".yarn/plugins/@yarnpkg/plugin-catalogs";

export const RC = process.env.YARN_RC_FILENAME || ".yarnrc.yml";
export const CATALOGS = ["catalogs.yml", "catalogs.yaml"];

/** The editor's own executable is Node with this set, so the user's machine need have none on its PATH. */
export const AS_NODE = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };

/** How far the user's trust in the workspace's folders covers a project, which may lie around them. */
export interface Trust {
  /** Whether Yarn may be run there. */
  project: boolean;
  /** Whether it has a plugin that may be run. */
  plugin: boolean;
  /** Whether git may be run there. A repository's settings can name programs. */
  repository: boolean;
}

/** Yarn's rule: the nearest folder with a lockfile, else the topmost with a manifest. It must use catalogs. */
export function projectAround(start: string): string | undefined {
  if (start.split(/[\\/]/).includes("node_modules")) return undefined;
  const root = above(start, "yarn.lock")[0] ?? above(start, "package.json").at(-1);
  return root !== undefined && usesCatalogs(root) ? root : undefined;
}

/** Real paths are compared, so a symbolic link in a trusted folder does not make its target trusted. */
export function trustIn(root: string, folders: string[]): Trust {
  const isTrusted = (path: string) => folders.some((folder) => isInside(realPath(path), realPath(folder)));
  const project = isTrusted(root);
  return {
    project,
    plugin: project && existsSync(join(root, PLUGIN)) && isTrusted(join(root, PLUGIN)),
    repository: project && isTrusted(above(realPath(root), ".git")[0] ?? root),
  };
}

/** The path itself if nothing is there. */
export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** What to tell the user if the project's plugin cannot start its engine. The language client would not say why. */
export function obstacleIn(root: string): Promise<string | undefined> {
  const options = { cwd: root, env: AS_NODE, timeout: 60_000 };
  return new Promise((resolve) => {
    execFile(process.execPath, [join(root, PLUGIN), "--version"], options, (error, _stdout, stderr) => {
      resolve(error ? `its catalogs plugin cannot start. ${stderr.trim() || error.message}` : undefined);
    });
  });
}

function usesCatalogs(root: string): boolean {
  if ([PLUGIN, ...CATALOGS].some((name) => existsSync(join(root, name)))) return true;
  try {
    return /^\uFEFF?["']?catalogs?["']?\s*:/m.test(readFileSync(join(root, RC), "utf8"));
  } catch {
    return false;
  }
}

function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The folders from this one up that have a file. */
function above(folder: string, name: string): string[] {
  const parent = dirname(folder);
  return [...(existsSync(join(folder, name)) ? [folder] : []), ...(parent === folder ? [] : above(parent, name))];
}
