// The two checks ask the engine while Yarn is still setting up.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { installed, nativeOnly, newFolder, ok, SUPPORTED } from "./support/project.mjs";

const CATALOGS = "options: {validation: strict}\nlist: {root: {a: ^1.0.0}}\n";
const WEB = { web: { dependencies: { a: "catalog:" } } };
const NATIVE = nativeOnly("only a native engine is started early");

const SPY = `
const programs = require("node:child_process");
const { spawn } = programs;
programs.spawn = (...all) => {
  if (all[1].includes("--stdio")) require("node:fs").appendFileSync(__dirname + "/starts", ".");
  return spawn(...all);
};`;

/** The result of a Yarn command, with the number of engines that it started. */
async function counted(project, command) {
  const folder = newFolder();
  writeFileSync(join(folder, "spy.cjs"), SPY);
  writeFileSync(join(folder, "starts"), "");
  const result = await project.yarn(command, { env: { NODE_OPTIONS: `--require ${join(folder, "spy.cjs")}` } });
  return { ...result, starts: readFileSync(join(folder, "starts")).length };
}

for (const yarn of SUPPORTED) {
  test(`${yarn}: the early answer is the one that is printed`, NATIVE, async () => {
    const project = await installed(CATALOGS, WEB, { yarn });
    project.edit("catalogs.yml", "^1.0.0", "^2.0.0");
    for (const command of ["validate", "validate --json", "apply --check", "apply --json --check"]) {
      const { starts, ...early } = await counted(project, `catalogs ${command}`);
      assert.equal(starts, 1, command);
      assert.equal(early.code, 1);
      assert.deepEqual(early, await project.yarn(`--cwd . catalogs ${command}`));
    }
  });

  test(`${yarn}: if Yarn stops before the command, the engine that had started lets it exit`, NATIVE, async () => {
    const project = await installed(CATALOGS, WEB, { yarn });
    project.write({ ".yarnrc.yml": "catalogs: [not, a, map]\n" });
    const { code, starts } = await counted(project, "catalogs validate");
    assert.deepEqual([code, starts], [1, 1]);
    assert.equal((await counted(project, "catalogs apply")).starts, 0);
  });
}

test("an early answer that asks for Yarn's list of workspaces is followed up", NATIVE, async () => {
  const files = { "package.json": { name: "top", workspaces: ["packages/[w]eb"] } };
  const project = await installed(CATALOGS, WEB, { files });
  await ok(project.yarn("catalogs validate"));
  project.edit("packages/web/package.json", "catalog:", "^1.0.0");
  assert.match((await project.yarn("catalogs validate")).stdout, /packages\/web\/package.json/);
});

test("no other command starts an engine early", NATIVE, async () => {
  const project = await installed(CATALOGS, WEB);
  for (const command of ["exec true", "catalogs validate --help", "install"])
    assert.equal((await counted(project, command)).starts, 0, command);
});

for (const yarn of SUPPORTED) {
  test(`${yarn}: a command that is offered to Yarn alone answers as it does among all`, async () => {
    const project = await installed(CATALOGS, WEB, { yarn });
    for (const [command, expected] of [
      ["get --help", /yarn catalogs get /],
      ["get --nonsense a", /Unsupported option name/],
      ["get", /Not enough positional arguments/],
    ]) {
      const alone = await project.yarn(`catalogs ${command}`);
      assert.match(alone.stdout, expected);
      assert.deepEqual(alone, await project.yarn(`--cwd . catalogs ${command}`));
    }
  });
}
