// --verify with real installs, steps and signals. The search and its rules are tested in process.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { behind, filesOf } from "./support/behind.mjs";
import { ok, records, SUPPORTED, yarnPath } from "./support/project.mjs";
import { USUAL } from "./support/registry.mjs";

const skip = process.platform === "win32" && "it sends signals";

/** Starts a child that ignores SIGTERM, notes its id, and never ends. */
const HANGS = `const child = require("child_process").spawn(process.execPath,
  ["-e", "process.on('SIGTERM', () => {}); fs.writeFileSync(process.env.HOME_OF_ID, '' + process.pid); setInterval(() => {}, 99)"]);`;

const hanging = (project) => ({ BREAKS: "b@1.2", HOOK: HANGS, HOME_OF_ID: project.path(".yarn/catalogs/child") });

async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 2400, `Never: ${condition}`);
    await setTimeout(50);
  }
}

/** A process that nobody has reaped yet has ended too. */
function isAlive(id) {
  try {
    process.kill(id, 0);
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${id}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/** An upgrade that has come to a step which hangs. It leads a process group, as in a terminal. */
async function stuck(project) {
  const words = [yarnPath(project.version), "catalogs", "upgrade", "--verify"];
  const yarn = spawn(process.execPath, words, {
    cwd: project.root,
    env: { ...project.env, ...hanging(project) },
    detached: true,
  });
  let stdout = "";
  yarn.stdout.on("data", (chunk) => {
    stdout += chunk;
  });
  await until(() => project.read(".yarn/catalogs/child"));
  const signal = async (name) => {
    process.kill(-yarn.pid, name);
    const [code] = await once(yarn, "close");
    return { code, stdout };
  };
  return { signal, child: Number(project.read(".yarn/catalogs/child")) };
}

describe("--verify", { concurrency: 2 }, () => {
  for (const yarn of SUPPORTED) {
    test(`Yarn ${yarn}: a culprit falls back, the rest is installed, and its command reproduces it`, async () => {
      const project = await behind({ yarn, catalogs: "verify:\n  - each: test\n", env: { BREAKS: "b@2" } });
      project.write({ "packages/web/package.json": JSON.stringify(project.manifest("web")) });
      const env = { YARN_ENABLE_IMMUTABLE_INSTALLS: "1" };
      const { stdout, stderr } = await ok(project.yarn("catalogs upgrade --allow=major --verify --json", { env }));

      const [culprit] = records(stdout).filter(({ type }) => type === "culprit");
      assert.deepEqual(culprit, {
        type: "culprit",
        package: "b",
        packages: ["b"],
        from: "1.0.0",
        failed: "2.1.0",
        kept: "1.2.0",
        step: "test",
        workspace: "web",
        timedOut: false,
        output: "cannot use b@2.1.0",
        log: ".yarn/catalogs/logs/run-5.log",
        command: "yarn up b@^2.1.0 && yarn --cwd packages/web run test",
        skip: ["b@>=2.0.0 <=2.1.0"],
      });
      assert.match(stderr, /Run 3: adding b \(at most \d more\)/);
      assert.match(project.read(culprit.log), /Link step.*# Running 'test' in web\n.*cannot use/s);
      assert.deepEqual(project.resolutions(), ["a@npm:2.1.0", "b@npm:1.2.0", "c@npm:2.1.0"]);
      assert.match(project.read("packages/web/package.json"), /^\{"name".*"c":"\^2.1.0"\}\}$/);
      await ok(project.yarn("test"));
      await project.assertSettled();
      assert.match((await project.yarn(["exec", culprit.command])).stderr, /cannot use b@2.1.0/);
    });
  }

  test("a step may run Yarn, and an edit of the catalogs, while versions are on trial", async () => {
    const project = await behind({ files: { ".yarnrc.yml": "nodeLinker: node-modules\n" } });
    const step = "yarn install --immutable && yarn catalogs apply && yarn add --mode=skip-build -D a && yarn test";
    const { stdout } = await ok(project.yarn(["catalogs", "upgrade", `--verify=${step}`], { cwd: "packages/web" }));
    assert.match(stdout, /✓ Verified by .* \(1 run\)/);
    assert.equal(JSON.parse(project.read("node_modules/b/package.json")).version, "1.2.0");
    await project.assertSettled();
  });

  test("what failed before leaves every file, and the install, as they were", async () => {
    const project = await behind({ env: { BREAKS: "c@" } });
    const before = filesOf(project);
    const { code, stdout } = await project.yarn("catalogs upgrade --verify");
    assert.equal(code, 1);
    assert.match(stdout, /'yarn test' fails on the project as it was too.*\n.*│ cannot use c@1.0.0\n/);
    assert.deepEqual(filesOf(project), before);
  });

  test("an edit that sync: auto applies first is installed, also if nothing passes", async () => {
    const project = await behind({ catalogs: "options:\n  sync: auto\n" });
    project.edit("catalogs.yml", "a: ^1.0.0", "a: 2.0.0");
    const { code, stdout } = await project.yarn("catalogs upgrade --verify=false");
    assert.equal(code, 1);
    assert.match(stdout, /Applied 1 root catalog.*fails on the project as it was/s);
    assert.deepEqual(project.resolutions(), ["a@npm:2.0.0", "b@npm:1.0.0", "c@npm:1.0.0"]);
    await project.assertSettled();
  });

  test("a build script that fails is a failed run", async () => {
    const b = { versions: USUAL, manifests: { "1.2.0": { scripts: { postinstall: "echo no compiler && exit 1" } } } };
    const root = { name: "top", workspaces: ["packages/*"], dependenciesMeta: { b: { built: true } } };
    const project = await behind({ packages: { b }, files: { "package.json": root } });
    const { stdout } = await ok(project.yarn("catalogs upgrade b --verify=true"));
    assert.match(stdout, /✗ With b 1.2.0, the install fails:.*no compiler.*Raised only to b 1.0.1/s);
  });

  test("a step that hangs is stopped with its children", { skip }, async () => {
    const packages = { b: ["1.0.0", "1.2.0"] };
    const project = await behind({ packages, catalogs: "verify:\n  - { each: test, timeout: 12 }\n" });
    const { stdout } = await ok(project.yarn("catalogs upgrade b --verify", { env: hanging(project) }));
    assert.match(stdout, /With b 1.2.0, 'test' in web hangs \(stopped after 12 s\)/);
    await until(() => !isAlive(Number(project.read(".yarn/catalogs/child"))));
  });

  test("what a passing step leaves running is stopped", { skip }, async () => {
    const project = await behind();
    const HOOK = `${HANGS} child.unref(); for (const each of child.stdio) each.unref(); process.exitCode = 0;
      while (!require("fs").existsSync(process.env.HOME_OF_ID));`;
    await ok(project.yarn("catalogs upgrade --verify", { env: { ...hanging(project), HOOK } }));
    await until(() => !isAlive(Number(project.read(".yarn/catalogs/child"))));
  });

  test("Ctrl-C stops the step and its children, and puts the files and the install back", { skip }, async () => {
    const project = await behind();
    const before = filesOf(project);
    const { signal, child } = await stuck(project);
    assert.match((await project.yarn("catalogs upgrade --allow=major --verify")).stdout, /Another upgrade is trying/);
    const { code, stdout } = await signal("SIGINT");
    assert.deepEqual([code, stdout.split("\n").at(-2)], [1, "➤ YN0000: Interrupted. Nothing was changed."]);
    assert.deepEqual(filesOf(project), before);
    await until(() => !isAlive(child));
  });

  test("after a kill, the next install or edit starts from the files as they were", { skip }, async () => {
    const project = await behind();
    const before = filesOf(project);
    const { signal, child } = await stuck(project);
    await signal("SIGKILL");
    process.kill(child, "SIGKILL");
    const { ".yarn/catalogs/verifying.lock": _, ...left } = project.snapshot();
    assert.match(left["catalogs.yml"], /b: \^1.2.0/);
    const again = () =>
      project.write(
        Object.fromEntries(Object.entries(left).map(([name, text]) => [name, Buffer.from(text, "latin1")])),
      );

    assert.match((await ok(project.yarn("install --immutable"))).stderr, /This has put back .*catalogs\.yml/);
    assert.deepEqual(filesOf(project), before);

    again();
    await ok(project.yarn("up a"));
    assert.deepEqual(project.resolutions(), ["a@npm:2.1.0", "b@npm:1.0.0", "c@npm:1.0.0"]);

    again();
    const focused = await project.yarn("workspaces focus web");
    assert.deepEqual([focused.code, project.read("catalogs.yml")], [1, before["catalogs.yml"]]);

    again();
    project.edit("catalogs.yml", "b: ^1.2.0", "b: ~1.2.0");
    assert.match((await project.refuses(() => project.yarn("install"))).stdout, /catalogs.yml cannot be put back/);
  });
});
