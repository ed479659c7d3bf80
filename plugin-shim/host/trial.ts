// Lets other processes see edits that are not written. The edited files go to a temporary folder, under their full
// paths, and each Node process and engine that gets the environment reads them from there. So a command that is killed
// meanwhile has changed nothing in the project.
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { TrialFile } from "../protocol/types";

const preload = (copies: [string, string][]) => `
const fs = require("fs");
const copies = new Map(${JSON.stringify(copies)});
function copyOf(file) {
  const path = file instanceof URL ? require("url").fileURLToPath(file) : file;
  return (typeof path === "string" && copies.get(require("path").resolve(path))) || file;
}
const apply = (read, self, [file, ...rest]) => read.call(self, copyOf(file), ...rest);
for (const owner of [fs, fs.promises])
  for (const name of ["access", "exists", "open", "readFile", "stat"].flatMap((each) => [each, each + "Sync"]))
    if (owner[name]) owner[name] = new Proxy(owner[name], { apply });
require("module").syncBuiltinESMExports();
`;

/** @param work Gets the environment for its processes, and a folder for files of its own. */
export async function onTrial<T>(
  root: string,
  files: TrialFile[],
  work: (env: NodeJS.ProcessEnv, folder: string) => Promise<T>,
): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "catalogs-"));
  try {
    const copies: [string, string][] = [];
    for (const { name, content } of files) {
      const written = join(root, name);
      for (const path of new Set([written, existsSync(written) ? realpathSync(written) : written])) {
        const copy = join(folder, path.replaceAll(":", ""));
        mkdirSync(dirname(copy), { recursive: true });
        writeFileSync(copy, content, "base64");
        copies.push([path, copy]);
      }
    }
    const script = join(folder, "trial.cjs");
    writeFileSync(script, preload(copies));
    const options = `--require ${JSON.stringify(script)} ${process.env.NODE_OPTIONS ?? ""}`;
    return await work({ ...process.env, NODE_OPTIONS: options, CATALOGS_TRIAL: folder }, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
