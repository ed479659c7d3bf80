// What the portable engine does in its own way. TEST_ENGINE=portable runs all other tests on it too.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, lstatSync, readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { newMachine } from "./support/delivery.mjs";
import { applied, NATIVE_ENGINE, newFolder, ok, PLUGIN, Project, portableProgram, ROOT } from "./support/project.mjs";
import { command, pauseBeforeWriting, talkTo } from "./support/stdio.mjs";

const unix = { skip: process.platform === "win32" };
const linux = { skip: process.platform !== "linux" };
const PORTABLE = portableProgram();

/** The environment of a Node that runs this script first. */
function preloading(script) {
  const path = join(newFolder(), "preload.cjs");
  writeFileSync(path, script);
  return { NODE_OPTIONS: `--require ${path}` };
}

const WITHOUT_FLOCK = preloading(`const fs = require("fs"), { existsSync } = fs;
fs.existsSync = (path) => !String(path).endsWith("/flock") && existsSync(path);`);

function start(project, program, env) {
  const child = spawn(program, ["--stdio"], { cwd: project.root, env: { ...project.env, ...env }, timeout: 120_000 });
  const ask = talkTo(child);
  const close = async () => {
    child.stdin.end();
    assert.deepEqual(await once(child, "close"), [0, null]);
  };
  return { child, ask, close };
}

const twoLiterals = () => applied("list: {}\n", { web: { dependencies: { a: "^1", b: "^1" } } });
const lockFiles = (project) => readdirSync(project.root).filter((name) => name.startsWith(".catalogs.lock"));

test("the main job, add and up leave the same files as on the native engine", async () => {
  const outcomes = [];
  for (const engine of ["", "portable"]) {
    const project = new Project({}, { plugin: null, env: { ...newMachine(), CATALOGS_ENGINE: engine } });
    cpSync(join(ROOT, "docs/example"), project.root, { recursive: true });
    await ok(project.yarn(["plugin", "import", PLUGIN]));
    const applying = await ok(project.yarn("catalogs apply"));
    await ok(project.yarn("install"));
    await ok(project.yarn("add a@~1.0.0 --catalog", { cwd: "packages/tools" }));
    await ok(project.yarn("up a"));
    assert.ok(project.resolutions().includes("a@npm:2.1.0"));
    const names = ["catalogs.yml", ".yarnrc.yml", "yarn.lock", "packages/tools/package.json"];
    outcomes.push([applying, names.map((name) => project.read(name))]);
  }
  assert.deepEqual(outcomes[1], outcomes[0]);
});

test("modes and links stay, and a read-only file is not replaced", unix, async () => {
  const project = new Project({ "catalogs.yml": "list: {root: {a: ^1}}\n", "é ü/rc.yml": "" });
  symlinkSync("é ü/rc.yml", project.path(".yarnrc.yml"));
  chmodSync(project.path("é ü/rc.yml"), 0o444);
  assert.match((await project.refuses(() => project.run(PORTABLE, ["apply"]))).stderr, /The file is read-only/);

  chmodSync(project.path("é ü/rc.yml"), 0o666);
  await ok(project.run(PORTABLE, ["apply"]));
  assert.match(project.read("é ü/rc.yml"), /a: \^1\n$/);
  assert.equal(statSync(project.path("é ü/rc.yml")).mode & 0o777, 0o666);
  assert.ok(lstatSync(project.path(".yarnrc.yml")).isSymbolicLink());
});

test("a server sees files that change between requests, even with stdio that does not block", unix, async () => {
  const project = await applied("list: {root: {a: ^1}}\n");
  // Node makes a pipe non-blocking when it opens it as a stream.
  const server = start(project, PORTABLE, preloading("process.stdin; process.stdout;"));
  assert.equal((await server.ask(command("apply --check"))).exitCode, 0);

  const entries = Array.from({ length: 5000 }, (_, n) => `    ${"p".repeat(100)}${n}: ^1\n`);
  project.write({ "catalogs.yml": `list:\n  root:\n${entries.join("")}` });
  assert.equal((await server.ask(command("list"))).lines.filter(({ text }) => text.includes("ppp")).length, 5000);
  await server.close();
});

test("output to a file goes after what is there", unix, async () => {
  const project = await applied("list: {root: {a: ^1}}\n");
  await ok(project.run("sh", ["-c", `{ echo before; '${PORTABLE}' apply --check; echo after; } > log`]));
  assert.equal(project.read("log"), "before\n✓ .yarnrc.yml is up to date\nafter\n");
});

for (const [name, holder, waiter, options, env] of [
  ["a native engine's lock holds a portable one", NATIVE_ENGINE, PORTABLE, unix],
  ["a portable engine's lock holds a native one", PORTABLE, NATIVE_ENGINE, unix],
  ["a portable engine's lock holds another", PORTABLE, PORTABLE, unix],
  ["with no flock program, a portable engine's lock holds another", PORTABLE, PORTABLE, linux, WITHOUT_FLOCK],
  [
    "where opening a file does not lock it as on macOS, the lock still holds",
    PORTABLE,
    PORTABLE,
    linux,
    preloading('require("os").type = () => "Darwin";'),
  ],
]) {
  test(`${name}, until it ends or is killed`, options, async () => {
    const project = await twoLiterals();
    const [first, second, third] = [holder, waiter, holder].map((program) => start(project, program, env));
    await Promise.all([second, third].map((engine) => engine.ask({ operation: "ping" })));
    const write = await pauseBeforeWriting(first.ask, "migrate a");

    // Had it not waited, the first one's commit would find its files changed.
    const waiting = second.ask(command("migrate b"));
    await setTimeout(1500);
    assert.equal(project.read("catalogs.yml"), "list: {}\n");
    assert.equal((await write()).exitCode, 0);
    await first.close();
    assert.equal((await waiting).exitCode, 0);
    assert.deepEqual(project.manifest("web").dependencies, { a: "catalog:", b: "catalog:" });

    second.child.kill("SIGKILL");
    assert.equal((await third.ask(command("apply"))).exitCode, 0);
    await third.close();
    assert.deepEqual(lockFiles(project), []);
  });
}
