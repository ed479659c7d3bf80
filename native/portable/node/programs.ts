import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";

/** Given a bare name, Node on Windows would first try the current folder, which is the repository's to fill. */
export function findProgram(name: string, firstFolders: string[] = []): string | undefined {
  const folders = [...firstFolders, ...(process.env.PATH ?? "").split(delimiter)];
  return folders
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}
