// How the engine reaches a machine, and what happens when it cannot.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { brotliCompressSync } from "node:zlib";
import { buildWith, CATALOGS, cacheOf, cloneOf, IN_STEP, imported, STORE, STORED } from "./support/delivery.mjs";
import { scriptedEngine } from "./support/engines.mjs";
import {
  applied,
  BUNDLES,
  ENGINE_FILE,
  ENGINE_FILES,
  installed,
  newFolder,
  ok,
  PLUGIN,
  Project,
  ROOT,
  records,
  reported,
  validationOf,
} from "./support/project.mjs";
import { serve } from "./support/registry.mjs";
import { VERSION } from "./support/stdio.mjs";

const unix = { skip: process.platform === "win32" };

const saying = (text) =>
  `#!/bin/sh\nwhile read request; do\necho '{"version":"${VERSION}","response":{"exitCode":0,"lines":[{"kind":"plain","text":"${text}"}]}}'\ndone\n`;

/** Commands that need the engine refuse with one message; install and plain add give it as one warning and go on. */
async function assertUnusable(project, message) {
  for (const command of ["catalogs apply", "add b --catalog", "up a"]) {
    const { stdout, stderr } = await project.refuses(() => project.yarn(command));
    assert.match(stdout + stderr, /^➤ YN0000: [^\n]+\n$/);
    assert.match(stdout, message);
  }
  for (const command of ["install", "add b", "up b"]) {
    const [warning, ...others] = validationOf(await ok(project.yarn(command)));
    assert.match(warning, message);
    assert.deepEqual(others, []);
  }
}

for (const scope of ["@yarnpkg", "%40yarnpkg"]) {
  test(`imported from a URL with ${scope}, a clone works with an empty cache and no network`, async () => {
    const paths = [];
    const server = await serve((request, response) => {
      paths.push(request.url);
      response.end(readFileSync(join(BUNDLES, decodeURIComponent(request.url.replace("/v1", "").split("?")[0]))));
    });
    const project = await imported(`${server.url}/v1/${scope}/plugin-catalogs.js?raw=1`);
    assert.deepEqual(await project.yarn("catalogs apply --check"), { code: 0, stdout: STORED + IN_STEP, stderr: "" });
    assert.deepEqual(await project.yarn("catalogs apply --check"), { code: 0, stdout: IN_STEP, stderr: "" });
    assert.deepEqual(paths.sort(), [
      `/v1/${scope}/plugin-catalogs.js?raw=1`,
      ...ENGINE_FILES.map((name) => `/v1/${scope}/plugin-catalogs/${name}?raw=1`),
    ]);
    server.close();

    const clone = cloneOf(project);
    assert.deepEqual(await clone.yarn("catalogs apply --check"), {
      code: 0,
      stdout: reported("✓ .yarnrc.yml is up to date"),
      stderr: "",
    });
  });
}

test("with --json the notice goes to stderr, whatever the command", async () => {
  const project = await imported(PLUGIN);
  const fromOutside = ["--cwd", project.root, "install", "--json"];
  for (const [command, cwd] of [["catalogs list --json"], ["install --json"], [fromOutside, ".."]]) {
    rmSync(project.path(STORE), { recursive: true, force: true });
    const { stdout, stderr } = await ok(project.yarn(command, { cwd }));
    assert.ok(records(stdout).length > 0);
    assert.equal(stderr, STORED);
  }

  rmSync(project.path(STORE), { recursive: true });
  const { stdout, stderr } = await ok(project.yarn("install"));
  assert.deepEqual([stdout.includes(STORED), stderr], [true, ""]);
});

test("the notice warns when git ignores the engines", async () => {
  const project = await imported(PLUGIN);
  await ok(project.run("git", ["init"]));
  for (const [rules, warns] of [
    [".yarn/*\n!.yarn/plugins\n", false],
    [".yarn\n", true],
    ["*.br\n", true],
  ]) {
    project.write({ ".gitignore": rules });
    rmSync(project.path(STORE), { recursive: true, force: true });
    const { stdout, stderr } = await ok(project.yarn("catalogs apply --check"));
    assert.deepEqual([/git ignores the engines in .*, so a clone will not/.test(stdout), stderr], [warns, ""], rules);
  }
});

test("an upgrade replaces the engines of the version before, whatever the cache holds", unix, async () => {
  const project = await imported(buildWith({ [ENGINE_FILE]: saying("first"), "retired.br": "x", "other.br": "x" }));
  assert.equal((await ok(project.yarn("catalogs list"))).stdout, `${STORED}first\n`);
  assert.deepEqual(readdirSync(project.path(STORE)).sort(), [ENGINE_FILE, "other.br", "retired.br"].sort());

  const second = buildWith({ [ENGINE_FILE]: saying("the second"), "other.br": "y" });
  await ok(new Project({}, { plugin: second, env: project.env }).yarn("catalogs list"));
  await ok(project.yarn(["plugin", "import", second]));
  assert.deepEqual(await project.yarn("catalogs list"), { code: 0, stdout: `${STORED}the second\n`, stderr: "" });
  assert.deepEqual(readdirSync(project.path(STORE)).sort(), [ENGINE_FILE, "other.br"].sort());
  assert.deepEqual(readFileSync(project.path(`${STORE}/other.br`)), brotliCompressSync("y"));
});

test("another platform's engine that cannot be fetched is a warning", unix, async () => {
  const plugin = buildWith({ [ENGINE_FILE]: saying("ran"), "other.br": "x" });
  rmSync(join(plugin, "../plugin-catalogs/other.br"));
  const { stdout, stderr } = await ok((await imported(plugin)).yarn("catalogs list"));
  assert.equal(stdout, "ran\n");
  assert.match(stderr, /Not all catalogs engines are stored .*: those for other could not be fetched/);
});

test("a truncated or swapped engine never runs, and is fetched again where it can be", unix, async () => {
  const plugin = buildWith({ [ENGINE_FILE]: saying("real") });
  const project = await imported(plugin);
  await ok(project.yarn("catalogs list"));

  truncateSync(project.path(`${STORE}/${ENGINE_FILE}`), 10);
  truncateSync(join(cacheOf(project), readdirSync(cacheOf(project))[0]), 10);
  assert.deepEqual(await project.yarn("catalogs list"), { code: 0, stdout: `${STORED}real\n`, stderr: "" });

  const witness = join(newFolder(), "ran");
  for (const path of [project.path(`${STORE}/${ENGINE_FILE}`), join(plugin, `../plugin-catalogs/${ENGINE_FILE}`)])
    writeFileSync(path, brotliCompressSync(`#!/bin/sh\ntouch '${witness}'\n`));
  rmSync(cacheOf(project), { recursive: true });
  await assertUnusable(project, /is missing, damaged or of another version.* fails its checksum\. Restore that folder/);
  assert.ok(!existsSync(witness));
});

test("a source that is gone is named", async () => {
  const server = await serve((request, response) =>
    request.url.endsWith(".js") ? response.end(readFileSync(PLUGIN)) : response.writeHead(404).end(),
  );
  const project = await imported(`${server.url}/plugin-catalogs.js`);
  const { stdout } = await project.refuses(() => project.yarn("catalogs apply"));
  assert.match(
    stdout,
    /cannot be fetched from beside http:\/\/127.0.0.1:\d+\/plugin-catalogs.js: .*Restore that folder/,
  );
});

test("many first runs at once all succeed, and leave one private engine", async () => {
  const project = await imported(PLUGIN);
  await Promise.all(Array.from({ length: 8 }, () => ok(project.yarn("catalogs apply --check"))));
  assert.deepEqual(readdirSync(project.path(STORE)).sort(), ENGINE_FILES);
  assert.equal(readdirSync(cacheOf(project)).length, 1);
  if (process.platform !== "win32") assert.equal(statSync(cacheOf(project)).mode & 0o777, 0o700);
});

test("with no writable home or checkout it uses a private temporary folder, and never a shared one", unix, async () => {
  // Nothing can be created below a file, even by root.
  const project = await imported(PLUGIN);
  project.write({ [STORE]: "", blocked: "" });
  const env = { XDG_CACHE_HOME: project.path("blocked/cache"), TMPDIR: newFolder() };
  assert.match(
    (await ok(project.yarn("catalogs apply --check", { env }))).stderr,
    /Not all catalogs engines are stored/,
  );

  const fallback = join(env.TMPDIR, `yarn-plugin-catalogs-${process.getuid()}`);
  assert.equal(readdirSync(fallback).length, 1);
  chmodSync(fallback, 0o777);
  const { stdout } = await project.refuses(() => project.yarn("catalogs apply --check", { env }));
  assert.match(
    stdout,
    /cannot be unpacked \(ENOTDIR.*is not private to this user\)\. Set XDG_CACHE_HOME to a folder that you can write\.\n$/,
  );
});

test("the plugin unpacks its engine in the cache folder where the engine leaves its notes", unix, async () => {
  const project = await installed(CATALOGS, { web: { dependencies: { a: "catalog:" } } });
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  for (const chosen of ["elsewhere", "", undefined]) {
    const home = newFolder();
    await ok(project.yarn("catalogs outdated", { env: { HOME: home, XDG_CACHE_HOME: chosen && join(home, chosen) } }));
    const names = readdirSync(join(home, chosen || usual, "yarn-plugin-catalogs")).join("\n");
    assert.match(names, /^catalogs-\w+$/m);
    assert.match(names, /\.notes$/m);
  }
});

test("a platform with no engine is told how to build one", async () => {
  const project = await imported(buildWith({ "other.br": "x" }));
  await assertUnusable(project, /has no engine for \w+ \w+ \(it has other\)\. Build one .* set CATALOGS_ENGINE/);
});

test("an engine that crashes is one message", unix, async () => {
  const env = { CATALOGS_ENGINE: scriptedEngine("echo 'Segmentation fault' >&2; kill -SEGV $$") };
  await assertUnusable(
    await applied(CATALOGS, { web: { dependencies: { a: "catalog:" } } }, { env }),
    /stopped without an answer \(SIGSEGV: Segmentation fault\)\. Point CATALOGS_ENGINE/,
  );
});

for (const [script, message] of [
  ["printf '\\033[2Jgarbage'; exec sleep 600", /gave an answer that the plugin cannot read \(" \[2Jgarbage"\)/],
  [`echo '{"version":"${VERSION}"}'`, /gave an answer that the plugin cannot read/],
  [`printf '{"version":"${VERSION}",'`, /gave an answer that the plugin cannot read/],
  [`echo '{"protocol":1,"exitCode":0,"lines":[]}'`, /is not version \S+, as the plugin is/],
  [`echo '{"version":"0.0.1","response":{"exitCode":0,"lines":[]}}'`, /is not version \S+, as the plugin is/],
  ["exit 0", /stopped without an answer \(exit code 0\)/],
  [undefined, /cannot be started \(.*ENOENT\)/],
]) {
  test(`an engine that runs ${JSON.stringify(script)} is one message`, unix, async () => {
    const project = await applied(
      CATALOGS,
      {},
      { env: { CATALOGS_ENGINE: script ? scriptedEngine(script) : join(newFolder(), "absent") } },
    );
    const { stdout, stderr } = await project.refuses(() => project.yarn("catalogs apply"));
    assert.match(stdout + stderr, /^➤ YN0000: The catalogs engine [^\n]+ or unset it\.\n$/);
    assert.match(stdout, message);
  });
}

test("the committed plugin pins the committed engines, and all are below the size alarms", () => {
  const plugin = readFileSync(join(ROOT, "bundles/@yarnpkg/plugin-catalogs.js"), "utf8");
  assert.ok(Buffer.byteLength(plugin) <= 130_000);
  const pins = runInNewContext(`${plugin}; ENGINE_PINS`, { module: {} });
  const folder = join(ROOT, "bundles/@yarnpkg/plugin-catalogs");
  const stored = readdirSync(folder).map((name) => name.replace(".br", ""));
  for (const id of new Set(["linux-x64", "linux-arm64", "osx-arm64", "win-x64", ...stored])) {
    const packed = readFileSync(join(folder, `${id}.br`));
    assert.ok(packed.length <= 4_500_000);
    assert.equal(pins.find((pin) => pin.id === id).sha256, createHash("sha256").update(packed).digest("hex"), id);
  }
});
