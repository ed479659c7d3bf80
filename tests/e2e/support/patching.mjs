import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { ok, records } from "./project.mjs";

/** `yarn patch`, an edit that adds a file, and `yarn patch-commit -s`. */
export async function patch(project, name, file, ...flags) {
  const [{ path }] = records((await ok(project.yarn(["patch", name, "--json", ...flags]))).stdout);
  appendFileSync(join(path, file), "patched\n");
  return await project.yarn(["patch-commit", "-s", path]);
}
