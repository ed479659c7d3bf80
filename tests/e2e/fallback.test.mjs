// When the portable engine takes the native one's place, and which engines a project keeps.
import assert from "node:assert/strict";
import { chmodSync, existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  buildWith,
  cacheOf,
  cloneOf,
  IN_STEP,
  imported,
  REAL,
  STORE,
  STORED,
  standalone,
} from "./support/delivery.mjs";
import { branched } from "./support/history.mjs";
import { ENGINE_FILE, NATIVE_ENGINE, newFolder, ok, PLUGIN, records, reported } from "./support/project.mjs";

const unix = { skip: process.platform === "win32" };
const NATIVE = ENGINE_FILE.replace(".br", "");
const INSTEAD = "The portable engine, which is slower, takes its place.";
const BOTH = { [ENGINE_FILE]: REAL, "portable.br": REAL };

const storedIn = (project) => readdirSync(project.path(STORE)).sort();
const enginesOf = async (project, options) =>
  records((await ok(project.yarn("catalogs engines --json", options))).stdout).filter(({ type }) => type === "engine");
const inUse = async (project, options) => (await enginesOf(project, options)).find((engine) => engine.inUse)?.id;

/** A project with an edit to apply, whose native engine is this script. */
async function withNative(script) {
  const log = join(newFolder(), "starts");
  const project = await imported(buildWith({ ...BOTH, [ENGINE_FILE]: `#!/bin/sh\necho >> '${log}'\n${script}\n` }));
  project.edit("catalogs.yml", "^1.0.0", "^2.0.0");
  return { project, starts: () => readFileSync(log).length };
}

test("while the native engine works, the portable one is not even read", async () => {
  const project = await imported(PLUGIN);
  await ok(project.yarn("catalogs list"));
  const clone = cloneOf(project);
  rmSync(clone.path(`${STORE}/portable.br`));
  assert.deepEqual(await clone.yarn("catalogs apply"), await project.yarn("catalogs apply"));
  assert.equal((await ok(standalone(clone, "apply"))).stderr, "");
  assert.deepEqual([readdirSync(cacheOf(clone)).length, existsSync(clone.path(`${STORE}/portable.br`))], [1, false]);
});

test("CATALOGS_ENGINE=portable forces it, without a word", unix, async () => {
  const project = await imported(buildWith({ ...BOTH, [ENGINE_FILE]: "x" }));
  const env = { CATALOGS_ENGINE: "portable" };
  assert.deepEqual(await project.yarn("catalogs apply --check", { env }), {
    code: 0,
    stdout: STORED + IN_STEP,
    stderr: "",
  });
  assert.equal((await ok(standalone(project, "apply --check", { env }))).stderr, "");
  assert.equal(await inUse(project, { env }), "portable");
});

test("a platform with no native engine uses it, and is told once", async () => {
  const project = await imported(buildWith({ "other.br": "x", "portable.br": REAL }));
  const notice = reported(`There is no native catalogs engine for ${process.platform} ${process.arch}. ${INSTEAD}`);
  assert.deepEqual(await project.yarn("catalogs apply --check"), {
    code: 0,
    stdout: STORED + notice + IN_STEP,
    stderr: "",
  });
  assert.deepEqual(await project.yarn("catalogs apply --check"), { code: 0, stdout: IN_STEP, stderr: "" });

  const { stdout, stderr } = await ok(cloneOf(project).yarn("catalogs apply --check --json"));
  assert.deepEqual([records(stdout).at(-1).ok, stderr], [true, notice]);
});

for (const [script, cause] of [
  ["kill -KILL $$", "stopped without an answer (SIGKILL)"],
  ["read request; echo 'no such library' >&2; exit 127", "stopped without an answer (exit code 127: no such library)"],
]) {
  test(`a native engine that runs '${script}' is named once, and not tried again`, unix, async () => {
    const { project, starts } = await withNative(script);
    const { stdout } = await ok(project.yarn("catalogs apply"));
    assert.ok(stdout.includes(`The native catalogs engine ${cause}. ${INSTEAD}`), stdout);
    assert.match(project.read(".yarnrc.yml"), /a: \^2.0.0/);
    assert.deepEqual(await project.yarn("catalogs apply --check"), { code: 0, stdout: IN_STEP, stderr: "" });
    assert.equal((await ok(standalone(project, "list"))).stderr, "");
    assert.ok((await ok(project.yarn("catalogs engines"))).stdout.includes(cause));
    assert.equal(starts(), 1);

    rmSync(stdout.match(/To try the native one again, delete (.*)\.\n/)[1]);
    const alone = await ok(standalone(project, "apply --check"));
    assert.ok(alone.stderr.startsWith(`The native catalogs engine ${cause}. ${INSTEAD}`), alone.stderr);
    assert.deepEqual([alone.stdout, starts()], ["✓ .yarnrc.yml is up to date\n", 2]);
  });
}

test("a native engine that may not be executed gives way, in an install too", unix, async () => {
  const project = await imported(PLUGIN);
  await ok(project.yarn("catalogs list"));
  chmodSync(join(cacheOf(project), readdirSync(cacheOf(project))[0]), 0o600);
  project.write({ "packages/api/package.json": { dependencies: { a: "^1.0.0" } } });
  const { stdout } = await ok(project.yarn("install"));
  assert.match(stdout, /The native catalogs engine cannot be started \(.*EACCES\).*should use the catalog/s);
});

test("a native engine that someone stopped is tried again", unix, async () => {
  const { project, starts } = await withNative("kill -TERM $$");
  await ok(project.yarn("catalogs list"));
  await ok(project.yarn("catalogs list"));
  assert.equal(starts(), 2);
});

test("a request that may have written is not repeated, and after a crash the next command works", unix, async () => {
  const answerOnce = `[ "$1" = --version ] && exec echo 1\n[ "$1" = --stdio ] && head -n 1 | '${NATIVE_ENGINE}' --stdio`;
  for (const run of [(project) => project.yarn("catalogs apply"), (project) => standalone(project, "apply")]) {
    const { project } = await withNative(`${answerOnce}\nread request; kill -SEGV $$`);
    await ok(project.yarn("catalogs engines"));
    const { stdout, stderr } = await project.refuses(run);
    assert.match(stdout + stderr, /stopped without an answer \(SIGSEGV\), and may have written files\. Check them/);
    await ok(run(project));
  }
});

test("a portable engine that fails its checksum never runs", async () => {
  const project = await imported(PLUGIN);
  await ok(project.yarn("catalogs list"));
  const packed = readFileSync(project.path(`${STORE}/portable.br`));
  packed[1000] ^= 1;
  project.write({ [`${STORE}/portable.br`]: packed });
  const { stderr } = await project.refuses(() => standalone(project, "list", { env: { CATALOGS_ENGINE: "portable" } }));
  assert.match(stderr, /portable\.br is missing, damaged or of another version/);
});

test("a native engine that is gone, with its source, leaves the portable one", async () => {
  const plugin = buildWith(BOTH);
  const project = await imported(plugin);
  await ok(project.yarn("catalogs list"));
  const source = join(plugin, "..");
  renameSync(source, `${source}-gone`);
  rmSync(project.path(`${STORE}/${ENGINE_FILE}`));
  const clone = cloneOf(project);
  assert.match((await ok(clone.yarn("catalogs apply --check"))).stdout, /is missing, damaged .* takes its place/);
  assert.deepEqual(await clone.yarn("catalogs apply --check"), { code: 0, stdout: IN_STEP, stderr: "" });

  // Its source is not asked at every command, only by 'engines'.
  renameSync(`${source}-gone`, source);
  assert.deepEqual(await clone.yarn("catalogs apply --check"), { code: 0, stdout: IN_STEP, stderr: "" });
  assert.equal(await inUse(clone), NATIVE);
});

test("engines shows what is stored and what is in use", async () => {
  const project = await imported(buildWith({ ...BOTH, "other.br": "x" }));
  const { stdout } = await ok(project.yarn("catalogs engines"));
  const rows = `${NATIVE} +\\d\\.\\d MB  stored, in use\nportable     \\d\\.\\d MB  stored\nother        0\\.0 MB  stored\n`;
  assert.match(stdout.replace(STORED, ""), new RegExp(`^${rows}\\d\\.\\d MB in .*plugin-catalogs\n$`));

  const size = readFileSync(project.path(`${STORE}/portable.br`)).length;
  const portable = { type: "engine", id: "portable", size, kept: true, stored: true, inUse: false };
  assert.deepEqual((await enginesOf(project))[1], portable);
});

test("--keep drops the others, a clone works offline, and the choice survives an upgrade", async () => {
  const project = await imported(buildWith({ ...BOTH, "other.br": "x", "third.br": "x" }));
  await ok(project.yarn("catalogs list"));
  await ok(project.yarn("catalogs engines --keep=portable,other"));
  assert.deepEqual(storedIn(project), ["keep.txt", "other.br", "portable.br"]);

  const clone = cloneOf(project);
  const notice = reported(`This project does not keep the ${NATIVE} catalogs engine. ${INSTEAD}`);
  assert.deepEqual(await clone.yarn("catalogs apply --check"), { code: 0, stdout: notice + IN_STEP, stderr: "" });
  assert.deepEqual(storedIn(clone), storedIn(project));

  await ok(project.yarn(["plugin", "import", buildWith({ ...BOTH, "other.br": "newer", "fourth.br": "x" })]));
  const states = (await enginesOf(project)).map(({ id, stored, inUse }) => [id, stored, inUse]);
  assert.deepEqual(states, [
    [NATIVE, false, false],
    ["portable", true, true],
    ["other", true, false],
    ["fourth", false, false],
  ]);

  await ok(project.yarn("catalogs engines --keep all"));
  assert.deepEqual(storedIn(project), [ENGINE_FILE, "fourth.br", "other.br", "portable.br"].sort());
  assert.equal(await inUse(project), NATIVE);
});

test("--keep changes nothing for an unknown engine, one that cannot be had, or none that runs here", async () => {
  const plugin = buildWith({ ...BOTH, "other.br": "x" });
  const project = await imported(plugin);
  const { stdout } = await ok(project.yarn(`catalogs engines --keep=${NATIVE}`));
  assert.match(stdout, /Without the portable engine, other platforms have none/);

  rmSync(join(plugin, "../plugin-catalogs/portable.br"));
  for (const [list, message] of [
    ["portabel", /There is no engine 'portabel'. Give --keep some of .*portable, other, or all, or none\./],
    ["", /There is no engine ''/],
    ["other", /That would leave this machine with no engine/],
    ["portable", /portable\.br is missing, damaged or of another version, and cannot be fetched/],
  ])
    assert.match((await project.refuses(() => project.yarn(`catalogs engines --keep=${list}`))).stdout, message);
});

test("the advice for a project that keeps no engine for this machine works, and --keep adds up", async () => {
  const project = await imported(buildWith({ ...BOTH, "other.br": "x" }));
  project.write({ [`${STORE}/keep.txt`]: "other\n" });
  const { stdout } = await project.refuses(() => project.yarn("catalogs list"));
  await ok(project.yarn(stdout.match(/Add it with 'yarn (.*)'/)[1]));
  assert.deepEqual(storedIn(project), ["keep.txt", "other.br", "portable.br"]);

  await ok(project.yarn(`catalogs engines --keep=portable --keep=${NATIVE}`));
  assert.deepEqual(storedIn(project), ["keep.txt", ENGINE_FILE, "portable.br"].sort());
});

test("news of the engines stays out of Markdown", async () => {
  const project = await imported(buildWith({ "other.br": "x", "portable.br": REAL }));
  const { stdout, stderr } = await (await branched(project)).yarn("catalogs diff --format=markdown");
  assert.match(stderr, /Stored the catalogs engines.*takes its place/s);
  assert.doesNotMatch(stdout, /engine/);
});

test("yarn catalogs lsp names the command that starts the server", async () => {
  const project = await imported(PLUGIN);
  const { stdout } = await project.refuses(() => project.yarn("catalogs lsp --stdio"));
  assert.match(stdout, /runs without Yarn: 'node .yarn\/plugins\/@yarnpkg\/plugin-catalogs.cjs lsp'/);
});
