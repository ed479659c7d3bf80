// Paths, and running other programs.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdirSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const ARTIFACTS = join(ROOT, ".artifacts");

/** A failure that its message explains; no stack is printed. */
export class BuildError extends Error {}

/**
 * Runs a program in the checkout, and returns its exit code.
 * @param {string} program
 * @param {string[]} words
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function attempt(program, words, options = {}) {
  // npm is a batch file on Windows, which only a shell can start.
  const shell = program === "npm" && process.platform === "win32";
  const result = spawnSync(program, shell ? words.map((word) => `"${word}"`) : words, {
    cwd: ROOT,
    stdio: "inherit",
    shell,
    ...options,
  });
  if (result.error)
    throw new BuildError(
      `Cannot run ${program} (${result.error.message}). docs/internals/development.md lists what to install.`,
    );
  return result.status ?? 1;
}

/** @type {(...parameters: Parameters<typeof attempt>) => void} */
export const run = (program, words, options) => {
  if (attempt(program, words, options) !== 0) throw new BuildError(`Failed: ${program} ${words.join(" ")}`);
};

/**
 * Runs a program beside the steps that follow, with its output in a file. Gives its exit code.
 * @param {string} program
 * @param {string[]} words
 * @param {string} log
 * @returns {Promise<number>}
 */
export async function inBackground(program, words, log) {
  const output = openSync(log, "w");
  const child = spawn(program, words, { cwd: ROOT, stdio: ["ignore", output, output] });
  const [code] = await once(child, "exit").catch(() => []);
  return code ?? 1;
}

/** @param {string} title */
export function step(title) {
  console.log(`\n== ${title}`);
}

export function installPackages() {
  mkdirSync(ARTIFACTS, { recursive: true });
  const [lockfile, installed] = [join(ROOT, "package-lock.json"), join(ROOT, "node_modules/.installed-lock.json")];
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(lockfile))) return;
  step("Installing npm packages");
  run("npm", ["ci", "--ignore-scripts", "--include=dev"]);
  copyFileSync(lockfile, installed);
}
