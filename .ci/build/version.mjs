// Keeps one version number from standing for two releases.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import semver from "semver";
import { BuildError } from "./tools.mjs";

const PLUGIN = "@yarnpkg/plugin-catalogs.js";

/**
 * Refuses bundles that differ from the released ones, unless their version is higher.
 * @param {string} candidate a bundles folder
 * @param {string} released the one that it is to replace
 */
export function checkVersion(candidate, released) {
  if (!existsSync(join(released, PLUGIN))) return;
  const [next, last] = [versionOf(candidate), versionOf(released)];
  if (semver.gt(next, last)) return;

  const [before, after] = [filesIn(released), filesIn(candidate)];
  const names = new Set([...before.keys(), ...after.keys()]);
  const changed = [...names].filter((name) => {
    const bytes = after.get(name);
    return !bytes || !before.get(name)?.equals(bytes);
  });
  if (changed.length === 0) return;
  throw new BuildError(
    `Version ${last} is released, and this build of ${next} differs from it in ${changed.sort().join(", ")}. ` +
      "Raise the number with 'npm version --no-git-tag-version', and build again.",
  );
}

/** The plugin's first line has it. @param {string} folder a bundles folder */
export function versionOf(folder) {
  const version = semver.valid(readFileSync(join(folder, PLUGIN), "utf8").split(" ", 3)[2]);
  if (!version) throw new BuildError(`The first line of ${join(folder, PLUGIN)} names no version.`);
  return version;
}

/** @param {string} folder */
function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return new Map(files.map((name) => [name.replaceAll("\\", "/"), readFileSync(join(folder, name))]));
}
