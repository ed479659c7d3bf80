// Yarn writes the lockfile and the manifests in place, so a kill at that moment leaves one empty.
import { chmod, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { npath, xfs } from "@yarnpkg/fslib";
import { swap } from "./patch";

/** The file is new, is mounted into a container, is open elsewhere on Windows, or its folder is not ours to write. */
const CANNOT_REPLACE = ["ENOENT", "EBUSY", "EPERM", "EACCES", "EROFS"];

/** Runs one of Yarn's saves so that each file is replaced in one step. */
export async function withWholeWrites(save: () => Promise<void>): Promise<void> {
  const write = xfs.writeFilePromise;
  const restore = swap(xfs, "writeFilePromise", (path, content, options) => {
    const inPlace = () => write.call(xfs, path, content, options);
    const isOurs =
      typeof path === "string" && typeof content === "string" && /\/(yarn\.lock|package\.json)$/.test(path);
    if (!isOurs) return inPlace();
    return replace(npath.fromPortablePath(path), content).catch((error) =>
      CANNOT_REPLACE.includes(error.code) ? inPlace() : Promise.reject(error),
    );
  });
  await save().finally(restore);
}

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
