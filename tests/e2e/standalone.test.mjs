// The committed plugin, run by Node as the standalone command.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { COMMAND, STORE, standalone } from "./support/delivery.mjs";
import { scriptedEngine } from "./support/engines.mjs";
import { applied, BUNDLES, environment, newFolder, ok, PLUGIN, Project } from "./support/project.mjs";
import { command, lineOf, talkTo } from "./support/stdio.mjs";

const unix = { skip: process.platform === "win32" };

/** A clone on a machine that has never run the plugin. */
async function clone() {
  const workspaces = { web: { dependencies: { a: "catalog:" } } };
  const project = await applied("list: {root: {a: ^1.0.0}}\n", workspaces, { env: environment(newFolder()) });
  cpSync(PLUGIN, project.path(COMMAND));
  cpSync(join(BUNDLES, "@yarnpkg/plugin-catalogs"), project.path(STORE), { recursive: true });
  return project;
}

/** A server that has answered once, and waits for more. */
async function serving(project, request) {
  const child = spawn(process.execPath, [COMMAND, "--stdio"], { cwd: project.root, env: project.env, timeout: 60_000 });
  assert.equal((await talkTo(child)(request)).exitCode, 0);
  return child;
}

test("it gives the engine's output and exit code, from any folder, with an rc that Yarn cannot read", async () => {
  const project = await clone();
  project.write({ ".yarnrc.yml": `noSuchSetting: 1\n${project.read(".yarnrc.yml")}` });
  project.edit("catalogs.yml", "^1.0.0", "^2.0.0");
  for (const words of ["apply --check", "nonsense", "--help"])
    assert.deepEqual(await standalone(project, words), await project.catalogs(words));

  await ok(standalone(project, "apply", { cwd: "packages/web" }));
  assert.match(project.read(".yarnrc.yml"), /^noSuchSetting: 1\n.* {2}a: \^2.0.0\n$/s);
});

test("the npm package's command is the same one", async () => {
  const project = await clone();
  const result = await ok(project.run(process.execPath, [join(BUNDLES, "catalogs.cjs"), "list"]));
  assert.deepEqual(result, await project.catalogs("list"));
});

test("a server answers while its input is open, and ends with it", async () => {
  const server = await serving(await clone(), command("list"));
  server.stdin.end();
  assert.deepEqual(await once(server, "close"), [0, null]);
});

test("a signal reaches the engine, and ends the command as it does the engine", unix, async () => {
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) {
    const server = await serving(await clone(), command("list"));
    server.kill(signal);
    // The pipes close only once the engine has gone too.
    assert.deepEqual(await once(server, "close"), [null, signal]);
  }
});

test("Ctrl-C lets a command that holds the lock finish", unix, async () => {
  const project = await clone();
  const server = await serving(project, command("apply"));
  server.kill("SIGINT");
  server.stdin.end(lineOf(command("list")));
  const [code] = await once(server, "close");
  assert.deepEqual([code, existsSync(project.path(".catalogs.lock"))], [0, false]);
});

test("missing engines, and one that crashes, are one message each", unix, async () => {
  const project = await clone();
  const env = { CATALOGS_ENGINE: scriptedEngine("kill -SEGV $$") };
  assert.deepEqual(await standalone(project, "list", { env }), {
    code: 1,
    stdout: "",
    stderr: `The catalogs engine ${env.CATALOGS_ENGINE} stopped without an answer (SIGSEGV). Point CATALOGS_ENGINE at an engine of this plugin's version, or unset it.\n`,
  });

  rmSync(project.path(STORE), { recursive: true });
  const { stderr } = await project.refuses(() => standalone(project, "list"));
  assert.match(stderr, /^The catalogs engine .*\.br is missing, damaged or of another version\. Restore [^\n]+\n$/);
});

test("the help shows no default for a list", async () => {
  const { stdout } = await ok(new Project({}).catalogs("use --help"));
  assert.match(stdout, /Names or globs\n/);
  assert.doesNotMatch(stdout, /Default/);
});
