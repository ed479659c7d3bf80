// A project in a temporary folder, on which tests run real Yarn with the built plugin, or the published engine alone.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { startRegistry } from "./registry.mjs";
import { ROOT, USUAL_YARN, yarnPath } from "./yarns.mjs";

export { ROOT, SUPPORTED, yarnFile, yarnPath } from "./yarns.mjs";

export const BUNDLES = process.env.TEST_BUNDLES ?? join(ROOT, ".artifacts/bundles");
export const PLUGIN = join(BUNDLES, "@yarnpkg/plugin-catalogs.js");

/** What an rc that is out of date gets where neither git nor a record shows which file was edited. */
export const PULL_OR_APPLY =
  ".yarnrc.yml is out of date. If a bot or a person has edited it, run 'yarn catalogs pull' to keep those edits. " +
  "Otherwise run 'yarn catalogs apply'.";

/** The comment above each block that `apply` creates. */
export const MARK =
  "# Generated from catalogs.yml. Edit that file instead. " +
  "After a merge conflict, run 'node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs merge'.\n";

const scratch = realpathSync.native(mkdtempSync(join(tmpdir(), "catalogs-")));
chmodSync(scratch, 0o755);
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
export const newFolder = () => mkdtempSync(join(scratch, "x"));

/** With TEST_ENGINE=portable, every test runs on the portable engine. */
export const ON_PORTABLE = process.env.TEST_ENGINE === "portable";

/** A test's options, if it cannot apply to the portable engine. */
export const nativeOnly = (reason, options = {}) => (ON_PORTABLE ? { skip: `portable engine: ${reason}` } : options);

const ENGINES = join(BUNDLES, "@yarnpkg/plugin-catalogs");
export const ENGINE_FILES = readdirSync(ENGINES).sort();
export const ENGINE_FILE = `${{ darwin: "osx", win32: "win" }[process.platform] ?? process.platform}-${process.arch}.br`;

export const NATIVE_ENGINE = join(scratch, process.platform === "win32" ? "catalogs.exe" : "catalogs");
writeFileSync(NATIVE_ENGINE, brotliDecompressSync(readFileSync(join(ENGINES, ENGINE_FILE))), { mode: 0o755 });

/** The engine under test, as a program. */
export const ENGINE = ON_PORTABLE ? portableProgram() : NATIVE_ENGINE;

/** A script that becomes the portable engine, as the plugin starts it. Any user may run it. */
export function portableProgram() {
  const path = join(scratch, "portable");
  const start = readFileSync(PLUGIN, "utf8").match(/'(const b=fs\.readFileSync[^']+)'/)[1];
  writeFileSync(`${path}.bin`, brotliDecompressSync(readFileSync(join(ENGINES, "portable.br"))));
  writeFileSync(path, `#!/bin/sh\nexec '${process.execPath}' -e '${start}' -- '${path}.bin' "$@"\n`, { mode: 0o755 });
  return path;
}

export const registry = await startRegistry();

/** Nothing of the caller's Yarn, CI or colour settings, and no way to any registry but ours. */
export function environment(home = scratch) {
  const inherited = Object.entries(process.env).filter(([name]) =>
    /^(PATH|PATHEXT|SYSTEMROOT|COMSPEC|TEMP|TMP|TMPDIR)$/i.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    ...(ON_PORTABLE && { CATALOGS_ENGINE: "portable" }),
    HOME: home,
    USERPROFILE: home,
    LOCALAPPDATA: join(home, ".cache"),
    XDG_CACHE_HOME: join(home, ".cache"),
    YARN_NPM_REGISTRY_SERVER: registry.url,
    YARN_UNSAFE_HTTP_WHITELIST: "127.0.0.1",
    YARN_HTTP_RETRY: "0",
    YARN_ENABLE_TELEMETRY: "0",
    YARN_ENABLE_TIMERS: "0",
    YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
    YARN_NPM_MINIMAL_AGE_GATE: "0",
  };
}

export function execute(program, words, { input = "", ...options } = {}) {
  const child = spawn(program, words, { timeout: 120_000, killSignal: "SIGKILL", ...options });
  const result = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (chunk) => {
      result[stream] += chunk;
    });
  }
  child.stdin.on("error", () => {}).end(input);
  return new Promise((resolve, reject) =>
    child.on("error", reject).on("close", (code, signal) => resolve({ code: code ?? signal, ...result })),
  );
}

export class Project {
  /**
   * `files` maps paths to text, bytes, or an object to write as JSON. The plugin is loaded through the environment, so
   * that the rc holds only what a test puts there; `plugin: null` leaves it to the test to import.
   */
  constructor(files, { yarn = USUAL_YARN, plugin = PLUGIN, env = {}, root = newFolder() } = {}) {
    this.root = root;
    this.version = yarn;
    this.env = { ...environment(), ...(plugin && { YARN_PLUGINS: plugin }), ...env };
    if (yarn === "4.9.2") delete this.env.YARN_NPM_MINIMAL_AGE_GATE;
    this.write({ "package.json": { name: "top", workspaces: ["packages/*"] }, "yarn.lock": "", ...files });
  }

  path(name) {
    return join(this.root, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      if (content === null) continue;
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), typeof content === "string" || Buffer.isBuffer(content) ? content : json(content));
    }
  }

  read(name) {
    return existsSync(this.path(name)) ? readFileSync(this.path(name), "utf8") : undefined;
  }

  edit(name, from, to) {
    assert.ok(this.read(name).includes(from), `${name} has no ${from}`);
    this.write({ [name]: this.read(name).replaceAll(from, to) });
  }

  manifest(workspace) {
    return JSON.parse(this.read(workspace ? `packages/${workspace}/package.json` : "package.json"));
  }

  /** What the lockfile resolves to, workspaces aside. */
  resolutions() {
    return [...this.read("yarn.lock").matchAll(/resolution: "(.+@(?!workspace:)\w+:.+)"/g)].map((match) => match[1]);
  }

  /** Every file's bytes, to show that a command changed nothing. */
  snapshot() {
    const entries = readdirSync(this.root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const paths = entries.map((entry) => join(entry.parentPath ?? entry.path, entry.name));
    return Object.fromEntries(
      paths.map((path) => [path.slice(this.root.length + 1).replaceAll("\\", "/"), readFileSync(path, "latin1")]),
    );
  }

  yarn(command, options) {
    return this.run(process.execPath, [yarnPath(this.version), ...wordsOf(command)], options);
  }

  catalogs(command, options) {
    return this.run(ENGINE, wordsOf(command), options);
  }

  run(program, words, { cwd = ".", env, ...options } = {}) {
    return execute(program, words, { cwd: this.path(cwd), env: { ...this.env, ...env }, ...options });
  }

  /** Runs a command that must fail, and checks that every file is as it was. */
  async refuses(run) {
    const before = this.snapshot();
    const result = await run(this);
    assert.equal(result.code, 1, result.stdout + result.stderr);
    assert.deepEqual(this.snapshot(), before);
    return result;
  }

  /** What must hold after every command that succeeds in editing a project. */
  async assertSettled() {
    await ok(this.yarn("install --immutable"));
    if (existsSync(this.path("catalogs.yml"))) await ok(this.catalogs("apply --check"));
  }
}

/**
 * A project whose catalogs.yml is applied. Each key of `workspaces` is a folder in packages/, and its name unless it
 * has one.
 */
export async function applied(catalogs, workspaces = {}, { files, ...options } = {}) {
  const project = new Project({ "catalogs.yml": catalogs, ...manifests(workspaces), ...files }, options);
  await ok(project.catalogs("apply"));
  return project;
}

export async function installed(...parameters) {
  const project = await applied(...parameters);
  await ok(project.yarn("install"));
  return project;
}

export const manifests = (workspaces) =>
  Object.fromEntries(
    Object.entries(workspaces).map(([name, manifest]) => [`packages/${name}/package.json`, { name, ...manifest }]),
  );

export async function ok(running) {
  const result = await running;
  assert.equal(result.code, 0, result.stdout + result.stderr);
  return result;
}

export const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

export const records = (output) =>
  output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** Lines as Yarn's report prints them; an empty one stays empty. */
export const reported = (...lines) => lines.map((line) => (line ? `➤ YN0000: ${line}\n` : "\n")).join("");

/** The messages of an install's validation step. */
export function validationOf({ stdout }) {
  const step = stdout.match(/┌ Project validation\n(.*?)➤ YN0000: └/s)?.[1] ?? "";
  return [...step.matchAll(/YN0000: │ (.*)/g)].map((match) => match[1]);
}

const wordsOf = (command) => (Array.isArray(command) ? command : command.split(" "));
