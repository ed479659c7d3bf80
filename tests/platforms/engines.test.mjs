// Runs each release engine as far as a Linux x64 machine can: in an empty root, under qemu and under Wine.

import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { brotliDecompressSync } from "node:zlib";
import { startRegistry } from "../e2e/support/registry.mjs";
import { command, talkTo } from "../e2e/support/stdio.mjs";

const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const onWindows = (path) => `Z:${path.replaceAll("/", "\\")}`;

const PLUGIN = inCheckout(".artifacts/release/bundles/@yarnpkg/plugin-catalogs.js");
const WINDOWS_NODE = inCheckout(".artifacts/release/node.exe");
const PROJECT = "my prøject 日本";
const scratch = mkdtempSync(join(tmpdir(), "catalogs-platforms-"));
const env = {
  ...process.env,
  WINEPREFIX: join(scratch, "wine"),
  WINEDEBUG: "-all",
  WINEDLLOVERRIDES: "mscoree=;mshtml=",
  XDG_CACHE_HOME: join(scratch, "cache"),
  LC_ALL: "C.UTF-8",
};

// Wine's background services keep the pipes of whoever starts them, so they are started here, with none.
spawnSync("wine", ["wineboot", "--init"], { env, stdio: "ignore" });
spawnSync("wine", ["winecfg", "-v", "win10"], { env, stdio: "ignore" });
after(() => {
  spawnSync("wineserver", ["--kill"], { env });
  spawnSync("wineserver", ["--wait"], { env });
  rmSync(scratch, { recursive: true, force: true });
});

/** How to start an engine that sits in `root`, and what it calls the project beside it. */
const RUNNERS = {
  // Nothing is in the root but the engine and the project: no libc, /proc, /dev or /etc.
  "linux-x64": (root) => ({
    command: [...(process.getuid() === 0 ? [] : ["unshare", "--map-root-user"]), "chroot", root, "/catalogs.exe"],
    cwd: `/${PROJECT}`,
  }),
  "linux-arm64": (root) => ({ command: ["qemu-aarch64", join(root, "catalogs.exe")], cwd: join(root, PROJECT) }),
  "win-x64": (root) => ({ command: ["wine", join(root, "catalogs.exe")], cwd: onWindows(join(root, PROJECT)) }),
  // These two are the standalone command.
  portable: (root) => ({ command: [process.execPath, PLUGIN], cwd: join(root, PROJECT) }),
  "portable on Windows": (root) => ({
    command: ["wine", WINDOWS_NODE, onWindows(PLUGIN)],
    cwd: onWindows(join(root, PROJECT)),
  }),
};

const ON_WINDOWS = ["win-x64", "portable on Windows"];
const isPortable = (id) => id.startsWith("portable");
const environmentFor = (id) => ({ ...env, CATALOGS_ENGINE: isPortable(id) ? "portable" : "" });

function unpack(id, root) {
  const packed = readFileSync(inCheckout(`.artifacts/release/bundles/@yarnpkg/plugin-catalogs/${id}.br`));
  writeFileSync(join(root, "catalogs.exe"), brotliDecompressSync(packed), { mode: 0o755 });
}

function setUp(id) {
  const root = mkdtempSync(join(scratch, "root"));

  const path = (name) => join(root, PROJECT, name);
  const files = {
    "package.json": '{"workspaces": ["pâck ages/*"]}',
    "yarn.lock": "",
    "catalogs.yml": "list:\r\n  été: # 😀\r\n    a: ^2.0.0\r\n",
    ".yarnrc.yml": "# 日本\r\ncatalogs:\r\n  été:\r\n    a: ^1.0.0 # 😀\r\n",
    "pâck ages/wé b/package.json": '{"name": "wéb", "dependencies": {"a": "^2.0.0"}}',
    // Enough manifests to be read on several threads.
    ...Object.fromEntries(
      Array.from({ length: 200 }, (_, n) => [`pâck ages/${n}/package.json`, '{"dependencies": {"a": "catalog:été"}}']),
    ),
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  }

  return { path, ...engineIn(root, id), beside: (other) => engineIn(root, other) };
}

function engineIn(root, id) {
  if (!isPortable(id)) unpack(id, root);
  const env = environmentFor(id);
  const {
    command: [program, ...words],
    cwd,
  } = RUNNERS[id](root);
  return {
    cwd,
    run: (...more) => execFileSync(program, [...words, ...more], { env, encoding: "utf8", timeout: 60_000 }),
    start() {
      const child = spawn(program, [...words, "--stdio"], { env, stdio: ["pipe", "pipe", "inherit"], timeout: 60_000 });
      const [send, exited] = [talkTo(child), once(child, "exit")];
      return {
        async ask(request) {
          const { exitCode, lines } = await send({ cwd, ...request });
          return [exitCode, ...lines.map((line) => line.text)];
        },
        async close() {
          child.stdin.end();
          assert.deepEqual(await exited, [0, null]);
        },
      };
    },
  };
}

const APPLIED = [
  0,
  "été:",
  "  + a: ^2.0.0",
  "  - a: ^1.0.0",
  "",
  "✓ Applied 1 named catalog group to .yarnrc.yml",
  "Run 'yarn install' to install the new ranges.",
];

for (const id of Object.keys(RUNNERS)) {
  test(`${id}: apply and validate over stdio, with non-ASCII text and spaces in paths`, async () => {
    const { path, cwd, run, start } = setUp(id);
    const engine = start();
    assert.deepEqual(await engine.ask(command("apply")), APPLIED);
    assert.equal(readFileSync(path(".yarnrc.yml"), "utf8"), "# 日本\r\ncatalogs:\r\n  été:\r\n    a: ^2.0.0 # 😀\r\n");
    assert.deepEqual(await engine.ask(command("validate")), [
      0,
      `pâck ages/wé b/package.json:1:39: warning: wéb: a@^2.0.0 should use the catalog. Write "catalog:été", or run 'yarn catalogs validate --fix'.`,
      "0 errors and 1 warning in 202 workspaces",
    ]);
    await engine.close();
    assert.deepEqual(readdirSync(path(".")).sort(), [
      ".yarnrc.yml",
      "catalogs.yml",
      "package.json",
      "pâck ages",
      "yarn.lock",
    ]);

    assert.equal(run("list", "été", "--cwd", cwd), "été (1 entry)\n└─ a  ^2.0.0  200 uses\n");
    assert.match(run("apply", "--help"), /Examples:/);
  });

  test(`${id}: exceptions unwind, and a second engine waits for the first one's lock`, async () => {
    const { path, start } = setUp(id);
    const [first, second] = [start(), start()];
    assert.equal((await second.ask(command("list")))[0], 0);
    assert.deepEqual(await first.ask(command("apply")), APPLIED);

    const waiting = second.ask(command("apply"));
    await new Promise((resolve) => setTimeout(resolve, 500));
    writeFileSync(path("catalogs.yml"), "list: {a: [}");
    await first.close();
    assert.match((await waiting)[1], /^catalogs.yml:1:12: error: This is not valid YAML/);
    await second.close();
  });
}

// The empty root has no git, so here linux-x64 runs outside it. Wine has none at all.
for (const id of Object.keys(RUNNERS)) {
  const hasGit = !ON_WINDOWS.includes(id);
  test(`${id}: an edit is ${hasGit ? "applied on git's word" : "refused where there is no git"}`, () => {
    const { path, cwd, run } = setUp(id);
    const rules = "options: {sync: auto}\nlist: {été: {a: ^1.0.0}}\n";
    writeFileSync(path("catalogs.yml"), rules);
    for (const words of ["init -q", "add .", "-c user.name=test -c user.email=test@example.com commit -qm test"])
      execFileSync("git", words.split(" "), { cwd: path(".") });
    writeFileSync(path("catalogs.yml"), rules.replace("^1", "^3"));

    const prune = () =>
      id === "linux-x64"
        ? execFileSync(path("../catalogs.exe"), ["prune"], { cwd: path("."), encoding: "utf8" })
        : run("prune", "--cwd", cwd);
    if (hasGit) assert.match(prune(), /✓ Applied 1 named catalog group/);
    else assert.throws(prune, /.yarnrc.yml is out of date/);
  });
}

for (const [id, other] of [ON_WINDOWS, ON_WINDOWS.toReversed()]) {
  test(`${id}: its lock holds ${other}`, async () => {
    const { path, start, beside } = setUp(id);
    const [first, second] = [start(), beside(other).start()];
    assert.equal((await second.ask(command("list")))[0], 0);
    assert.deepEqual(await first.ask(command("apply")), APPLIED);

    const waiting = second.ask(command("apply"));
    await new Promise((resolve) => setTimeout(resolve, 1500));
    writeFileSync(path("catalogs.yml"), "list: {a: [}");
    await first.close();
    assert.match((await waiting)[1], /This is not valid YAML/);
    await second.close();
  });

  test(`${id}: paths are read and shown as Windows spells them`, async () => {
    const { path, cwd, start } = setUp(id);
    const engine = start();
    for (const spelling of [cwd.replaceAll("\\", "/"), `${cwd}\\pâck ages\\0\\..\\`, cwd.slice(2), `z${cwd.slice(1)}`])
      assert.equal((await engine.ask(command("list", { cwd: spelling })))[0], 0, spelling);
    assert.match((await engine.ask(command("list", { cwd: "C:\\" })))[1], /^There is no package.json in C:/);

    rmSync(path("catalogs.yml"));
    assert.ok((await engine.ask(command("apply")))[1].startsWith(`There is no catalogs.yml in ${cwd}.`));
    await engine.close();
  });

  test(`${id}: a portal is followed however its path is spelt`, async () => {
    const { path, cwd, start } = setUp(id);
    const engine = start();
    mkdirSync(path("linked"));
    writeFileSync(path("linked/package.json"), '{"dependencies": {"b": "catalog:"}}');
    writeFileSync(path("catalogs.yml"), "list:\n  root:\n    b: ^1.0.0\n");
    const forward = `${cwd.replaceAll("\\", "/")}/linked`;
    for (const spelling of [`${cwd}\\linked`, forward, `/${forward}`, ".\\linked"]) {
      writeFileSync(path("package.json"), JSON.stringify({ dependencies: { linked: `portal:${spelling}` } }));
      assert.match((await engine.ask(command("why b"))).join("\n"), /linked \(linked\)/, spelling);
    }
    await engine.close();
  });

  test(`${id}: a file that another program holds open is waited for, and else left as it was`, async () => {
    const { path, start } = setUp(id);
    const engine = start();
    const before = readFileSync(path(".yarnrc.yml"));

    // The inner cmd holds the rc open, as its standard error, until its input ends.
    writeFileSync(path("hold.bat"), '@cmd /c "echo held& set /p line=" 2>>.yarnrc.yml\r\n');
    const holder = spawn("wine", ["cmd", "/c", "hold.bat"], {
      env,
      cwd: path("."),
      stdio: ["pipe", "pipe", "ignore"],
      timeout: 60_000,
    });
    await once(holder.stdout, "data");

    const [exitCode, message] = await engine.ask(command("apply"));
    assert.equal(exitCode, 1);
    assert.match(message, /^Cannot write .yarnrc.yml. Another program has it open. No file was changed/);
    assert.deepEqual(readFileSync(path(".yarnrc.yml")), before);

    const retrying = engine.ask(command("apply"));
    setTimeout(() => holder.stdin.end("\r\n"), 300);
    assert.deepEqual(await retrying, APPLIED);
    await engine.close();
  });

  test(`${id}: the main job, add and up in real Yarn, on Node for Windows`, async () => {
    const cwd = join(mkdtempSync(join(scratch, "yarn")), PROJECT);
    cpSync(inCheckout("docs/example"), cwd, { recursive: true });
    const registry = await startRegistry();
    writeFileSync(
      join(cwd, ".yarnrc.yml"),
      `npmRegistryServer: ${registry.url}\nunsafeHttpWhitelist: [127.0.0.1]\nnpmMinimalAgeGate: 0\nenableTelemetry: false\nenableImmutableInstalls: false\n`,
    );

    const yarn = async (folder, ...words) => {
      // Under Wine, Node cannot open a Unix pipe as its own output.
      const log = join(scratch, "yarn.log");
      const output = openSync(log, "w");
      const command = [WINDOWS_NODE, onWindows(inCheckout("node_modules/yarn-newest/bin/yarn.js")), ...words];
      const [code] = await once(
        spawn("wine", command, {
          env: environmentFor(id),
          cwd: join(cwd, folder),
          stdio: ["ignore", output, output],
          timeout: 120_000,
        }),
        "exit",
      );
      assert.equal(code, 0, readFileSync(log, "utf8"));
      assert.doesNotMatch(readFileSync(log, "utf8"), /Project validation|takes its place/);
    };
    await yarn(".", "plugin", "import", onWindows(PLUGIN));
    await yarn(".", "catalogs", "apply");
    await yarn(".", "install");
    await yarn("packages/tools", "add", "a@~1.0.0", "--catalog");
    await yarn(".", "up", "a");
    assert.match(readFileSync(join(cwd, "catalogs.yml"), "utf8"), /root:\n {4}a: ~2.1.0\n/);
    assert.equal(JSON.parse(readFileSync(join(cwd, "packages/tools/package.json"))).dependencies.a, "catalog:");
    assert.match(
      readFileSync(join(cwd, "yarn.lock"), "utf8"),
      /"a@npm:2.1.0".*"react@npm:18.0.0".*"react@npm:18.2.0"/s,
    );
  });
}

test("linux-x64: it writes to a terminal with no HOME and no /etc/passwd", () => {
  const root = mkdtempSync(join(scratch, "root"));
  unpack("linux-x64", root);
  const command = `unset HOME; TERM=xterm ${RUNNERS["linux-x64"](root).command.join(" ")} apply --help`;
  assert.match(execFileSync("script", ["-qec", command, "/dev/null"], { env, encoding: "utf8" }), /Examples:/);
});
