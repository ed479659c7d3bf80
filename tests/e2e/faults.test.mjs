// Kills, full disks, read-only files and races. strace injects the faults at exact system calls.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, chownSync, existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { applied, ENGINE, installed, newFolder, ON_PORTABLE, ok, yarnPath } from "./support/project.mjs";
import { pauseBeforeWriting, talkTo } from "./support/stdio.mjs";
import { noTerminal } from "./support/terminal.mjs";

const withStrace = { skip: spawnSync("strace", ["-o", "/dev/null", "true"]).status !== 0 && "needs strace" };
const unix = { skip: process.platform === "win32" };

/** The portable engine leaves this call to another program. */
const LOCKING = ON_PORTABLE ? [] : ["flock"];

const FILES = ["catalogs.yml", ".yarnrc.yml", "packages/api/package.json", "packages/web/package.json"];
const contents = (project) => FILES.map((name) => project.read(name));

function shared(range) {
  const uses = { dependencies: { a: range, b: "catalog:" } };
  return applied(`list:\n  root:\n${range === "catalog:" ? "    a: ^1\n" : ""}    b: ^1\n`, { api: uses, web: uses });
}

const injecting = (project, fault, command) =>
  project.run("strace", ["-f", "-o", join(newFolder(), "trace"), "-e", `inject=${fault}`, ENGINE, command]);

for (const [command, start] of [
  ["migrate", "^1"],
  ["inline", "catalog:"],
]) {
  test(
    `${command}, killed at any point of its writes, leaves whole files and a way to finish`,
    withStrace,
    async () => {
      const finished = await shared(start);
      const before = contents(finished);
      await ok(finished.catalogs(command));
      const after = contents(finished);

      const states = new Set();
      for (const call of [...LOCKING, "fchmod", "pwrite64", "?rename,?renameat", "?unlink,?unlinkat"]) {
        for (let nth = 1; ; nth++) {
          const project = await shared(start);
          if ((await injecting(project, `${call}:signal=KILL:when=${nth}`, command)).code === 0) break;
          const state = contents(project).map((text, index) => [before[index], after[index]].indexOf(text));
          assert.ok(!state.includes(-1), `${call} ${nth}`);
          states.add(state.join(""));

          // No reference is ever left without its entry, so the only possible complaint is the one that says how to
          // finish.
          const { code, stderr } = await project.catalogs("validate");
          if (code !== 0) {
            assert.match(stderr, /^.yarnrc.yml is out of date. .*'yarn catalogs apply'/);
            await ok(project.catalogs("apply"));
          }
          await ok(project.catalogs(command));
          await ok(project.catalogs("prune"));
          assert.deepEqual(project.snapshot(), finished.snapshot(), `${call} ${nth}`);
        }
      }
      assert.equal(states.size, FILES.length + 1);
    },
  );
}

test("a full disk or a failed rename, at any file, changes none", withStrace, async () => {
  const project = await shared("^1");
  for (const [fault, reason] of [
    ["pwrite64:error=ENOSPC", "No space left"],
    ["?rename,?renameat:error=EIO", ON_PORTABLE ? "I/O error" : "Input/output error"],
  ]) {
    for (const [index, name] of FILES.entries()) {
      const { stdout, stderr } = await project.refuses(() =>
        injecting(project, `${fault}:when=${index + 1}`, "migrate"),
      );
      assert.match(
        stdout + stderr,
        new RegExp(
          `^Cannot write ${name}\\. ${reason}.* No file was changed\\. Fix that, then run the command again\\.\n$`,
        ),
      );
    }
  }
});

test("when even putting a file back fails, the message says what changed and how to finish", withStrace, async () => {
  const project = await shared("^1");
  const { stderr } = await injecting(project, "?rename,?renameat:error=EIO:when=2+", "migrate");
  assert.match(
    stderr,
    /^Cannot write .yarnrc.yml.* catalogs.yml already changed and could not be put back. Fix that, run 'yarn catalogs apply'/,
  );
  await ok(project.catalogs("apply"));
  await ok(project.catalogs("migrate"));
});

test("a read-only file is not replaced, and neither are the others", async () => {
  const project = await shared("^1");
  await ok(project.yarn("install"));
  chmodSync(project.path(".yarnrc.yml"), 0o444);
  const message = /Cannot write .yarnrc.yml. The file is read-only. No file was changed/;
  assert.match((await project.refuses(() => project.catalogs("migrate"))).stderr, message);
  assert.match((await project.refuses(() => project.yarn("add c --catalog"))).stdout, message);
});

test("in a read-only checkout, reading works and writing says why not", unix, async () => {
  const project = await shared("^1");
  const nobody = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  if (nobody.uid) chownSync(project.root, nobody.uid, nobody.gid);
  chmodSync(project.root, 0o555);
  for (const command of ["apply", "validate", "list"]) await ok(project.catalogs(command, nobody));
  assert.match(
    (await project.refuses(() => project.catalogs("migrate", nobody))).stderr,
    /^Cannot write catalogs.yml. Access to the path .* is denied/,
  );
  chmodSync(project.root, 0o755);
});

test("add changes no catalog when Yarn could not save the manifest or the lockfile", unix, async () => {
  const project = await installed("list: {}\n", { web: {} });
  // Root may write any file, so it gives up that right for these runs.
  const asUser = process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override"] : [];
  const [program, ...words] = [...asUser, process.execPath, yarnPath(project.version), "add", "a", "--catalog"];
  for (const name of ["packages/web/package.json", "yarn.lock"]) {
    chmodSync(project.path(name), 0o444);
    const { stdout } = await project.refuses(() => project.run(program, words, { cwd: "packages/web" }));
    assert.ok(stdout.includes(`Cannot write ${name}. No file was changed.`), stdout);
    chmodSync(project.path(name), 0o644);
  }
});

test("simultaneous commands lose no edit", async () => {
  const names = Array.from({ length: 12 }, (_, n) => `p${String(n).padStart(2, "0")}`);
  const project = await applied("list: {}\n", {
    web: { dependencies: Object.fromEntries(names.map((name) => [name, "^1"])) },
  });
  await Promise.all(names.map((name) => ok(project.catalogs(["migrate", name]))));
  assert.equal(project.read("catalogs.yml"), `list:\n  root:\n${names.map((name) => `    ${name}: ^1\n`).join("")}`);
  assert.deepEqual(
    Object.values(project.manifest("web").dependencies),
    names.map(() => "catalog:"),
  );
  await ok(project.catalogs("apply --check"));
});

test("simultaneous yarn adds lose neither an entry nor a reference", async () => {
  const project = await installed("list: {}\n", { web: {} });
  await Promise.all(
    ["a", "b", "c"].map((name) =>
      ok(project.yarn(`add ${name} --catalog --mode=update-lockfile`, { cwd: "packages/web" })),
    ),
  );
  assert.deepEqual(project.manifest("web").dependencies, { a: "catalog:", b: "catalog:", c: "catalog:" });
  await project.assertSettled();
});

/** An engine that holds the lock and a planned migration. */
async function planning(project) {
  const engine = spawn(ENGINE, ["--stdio"], { cwd: project.root, timeout: 60_000 });
  return { engine, write: await pauseBeforeWriting(talkTo(engine), "migrate") };
}

test("on a terminal, the standalone command says that it waits for the lock", { skip: noTerminal }, async () => {
  const project = await shared("^1");
  const { engine } = await planning(project);
  const waiting = spawn("script", ["-qec", `'${ENGINE}' migrate`, "/dev/null"], { cwd: project.root, timeout: 60_000 });
  let said = "";
  waiting.stdout.on("data", (chunk) => {
    said += chunk;
    if (said.includes("Waiting for another command")) engine.stdin.end();
  });
  await once(waiting, "close");
  assert.match(said, /Waiting for another command.*Moved 2 literals/s);
});

test("a killed command's lock blocks nobody", async () => {
  const project = await shared("^1");
  const { engine } = await planning(project);
  assert.ok(existsSync(project.path(".catalogs.lock")));
  const waiting = project.catalogs("migrate");
  engine.kill("SIGKILL");
  assert.match((await ok(waiting)).stdout, /Moved 2 literals/);
  assert.ok(!existsSync(project.path(".catalogs.lock")));
});

test("an edit that another program saves meanwhile is not overwritten", async () => {
  const project = await shared("^1");
  const { engine, write } = await planning(project);
  project.edit("packages/web/package.json", '"web"', '"renamed"');
  const before = contents(project);
  const { exitCode, lines } = await write();
  engine.stdin.end();
  assert.deepEqual([exitCode, contents(project)], [1, before]);
  assert.match(lines[0].text, /^Another program changed packages\/web\/package.json while this command ran/);
});

/** Kills Yarn when it first writes to a file, or renames one into its place. */
const killedAt = (project, name, command) =>
  project.run("strace", [
    ...["-f", "-o", join(newFolder(), "trace"), "-P", project.path(name), "-P", project.path(`${name}.catalogs-tmp`)],
    ...["-e", "inject=write,?rename,?renameat:signal=KILL", process.execPath, yarnPath(project.version)],
    ...command.split(" "),
  ]);

for (const [command, range, again] of [
  ["catalogs upgrade --allow=major", "catalog:", /Completed/],
  ["catalogs migrate", "^1", /yarn.lock does not match .* Run 'yarn install'/],
  ["catalogs inline", "catalog:", /yarn.lock does not match .* Run 'yarn install'/],
]) {
  test(`${command}, killed at the lockfile, leaves it whole, and says so or finishes`, withStrace, async () => {
    const project = await shared(range);
    await ok(project.yarn("install"));
    const [lockfile, before] = [project.read("yarn.lock"), contents(project)];
    assert.notEqual((await killedAt(project, "yarn.lock", command)).code, 0);
    assert.equal(project.read("yarn.lock"), lockfile);
    assert.notDeepEqual(contents(project), before);

    const { stdout } = await ok(project.yarn(command));
    assert.match(stdout, again);
    if (stdout.includes("Run 'yarn install'")) await ok(project.yarn("install"));
    await project.assertSettled();
    assert.equal(project.read("yarn.lock.catalogs-tmp"), undefined);
  });
}
