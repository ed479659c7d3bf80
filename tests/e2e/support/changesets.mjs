// The real changesets, by its major version.
import { join } from "node:path";
import { ROOT } from "./yarns.mjs";

export const CHANGESETS = {
  2: join(ROOT, "node_modules/@changesets/cli/bin.js"),
  3: join(ROOT, "tests/e2e/support/changesets3.mjs"),
};

export const changeset = (project, version, words) =>
  project.run(process.execPath, [CHANGESETS[version], ...words.split(" ")]);
