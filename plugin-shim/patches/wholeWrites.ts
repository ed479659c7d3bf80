// Yarn writes the lockfile and the manifests in place, so a kill at that moment leaves one empty.
import { statSync } from "node:fs";
import { chmod, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import type { Project } from "@yarnpkg/core";
import { Filename, npath, type PortablePath, ppath, xfs } from "@yarnpkg/fslib";
import { Misfit, swap } from "./patch";

/** The file is new, is mounted into a container, is open elsewhere on Windows, or its folder is not ours to write. */
const CANNOT_REPLACE = ["ENOENT", "EBUSY", "EPERM", "EACCES", "EROFS"];

/** Runs one of Yarn's saves so that each file is replaced in one step. Fails if Yarn wrote by another way. */
export async function withWholeWrites(project: Project, save: () => Promise<void>): Promise<void> {
  const manifests = project.workspaces.map(({ cwd }) => ppath.join(cwd, Filename.manifest));
  const files = [ppath.join(project.cwd, Filename.lockfile), ...manifests];
  const times = files.map(modifiedAt);
  const namesSeen = new Set<Filename>();

  const write = xfs.writeFilePromise;
  const restore = swap(xfs, "writeFilePromise", (path, content, options) => {
    const inPlace = () => write.call(xfs, path, content, options);
    const isOurs =
      typeof path === "string" && typeof content === "string" && /\/(yarn\.lock|package\.json)$/.test(path);
    if (!isOurs) return inPlace();
    namesSeen.add(ppath.basename(path));
    return replace(npath.fromPortablePath(path), content).catch((error) =>
      CANNOT_REPLACE.includes(error.code) ? inPlace() : Promise.reject(error),
    );
  });
  await save().finally(restore);

  if (files.some((path, index) => !namesSeen.has(ppath.basename(path)) && modifiedAt(path) !== times[index]))
    throw new Misfit("xfs.writeFilePromise", "every file is saved, but a kill could have left one empty");
}

const modifiedAt = (path: PortablePath) => statSync(npath.fromPortablePath(path), { throwIfNoEntry: false })?.mtimeMs;

async function replace(path: string, content: string): Promise<void> {
  const target = await realpath(path);
  const staging = `${target}.catalogs-tmp`;
  try {
    await rm(staging, { force: true });
    await writeFile(staging, content, { flag: "wx", flush: true });
    await chmod(staging, (await stat(target)).mode);
    await rename(staging, target);
  } finally {
    await rm(staging, { force: true });
  }
}
