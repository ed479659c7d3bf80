// A project that is behind its registry, and a check that fails on some versions.
import { installed, newFolder } from "./project.mjs";
import { startRegistry, USUAL } from "./registry.mjs";

/** Fails if it can load a package at a version that `BREAKS` names, as in `b@2`. `HOOK` is more code to run then. */
const CHECK = `
const { dependencies } = require(process.cwd() + "/package.json");
const load = require("module").createRequire(process.cwd() + "/");
const ids = Object.keys(dependencies).map((name) => name + "@" + load(name + "/package.json").version);
const broken = ids.find((id) => process.env.BREAKS?.split(" ").some((start) => id.startsWith(start)));
if (broken) {
  console.error("\\x1b[31mcannot use " + broken + "\\x1b[0m");
  process.exitCode = 1;
  eval(process.env.HOOK ?? "");
}`;

/**
 * The workspace web has the entries a and b and the literal c, each installed at 1.0.0 before the others of the usual
 * versions were published. Its script `test`, which the root's calls, is the check.
 */
export async function behind({ catalogs = "", packages = {}, advisories, files, ...options } = {}) {
  const served = { a: ["1.0.0"], b: ["1.0.0"], c: ["1.0.0"] };
  const registry = await startRegistry(served, { advisories });
  const web = {
    version: "1.0.0",
    scripts: { test: "node ../../check.cjs" },
    dependencies: { a: "catalog:", b: "catalog:", c: "^1.0.0" },
  };
  const root = { name: "top", workspaces: ["packages/*"], scripts: { test: "yarn workspace web test" } };
  const project = await installed(
    `list:\n  root:\n    a: ^1.0.0\n    b: ^1.0.0\n${catalogs}`,
    { web },
    {
      ...options,
      files: { "package.json": root, "check.cjs": CHECK, ...files },
      // The projects' registries have different archives under one name, so they share no cache.
      env: { YARN_NPM_REGISTRY_SERVER: registry.url, YARN_GLOBAL_FOLDER: newFolder(), ...options.env },
    },
  );
  Object.assign(served, { a: USUAL, b: USUAL, c: USUAL }, packages);
  return Object.assign(project, { served });
}

/** Every file but those that are this clone's own. */
export const filesOf = (project) =>
  Object.fromEntries(
    Object.entries(project.snapshot()).filter(
      ([name]) => !/^(\.git|\.yarn\/(catalogs|install-state\.gz))\b/.test(name),
    ),
  );
