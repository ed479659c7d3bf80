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

/** A plugin that reports whose commands Yarn's parser has, and runs or lists others from a command of its own. */
const NEIGHBOUR = `module.exports = { name: "neighbour", factory: (require) => {
  const { Cli, Command, Option } = require("clipanion");
  const { run } = Cli.prototype;
  Cli.prototype.run = function (...all) {
    const paths = [...this.registrations.keys()].map((command) => command.paths?.[0]?.join(" "));
    process.stderr.write(JSON.stringify({ ours: paths.includes("catalogs"), yarns: paths.includes("install") }) + "\\n");
    return run.apply(this, all);
  };
  class Relay extends Command {
    static paths = [["relay"]];
    what = Option.String();
    async execute() {
      if (this.what === "run") return await this.cli.run(["catalogs", "get", "a"]);
      this.context.stdout.write(this.cli.definitions().map(({ path }) => path).join("\\n"));
    }
  }
  class Both extends Command {
    static paths = [["catalogs", "both"], ["both"]];
    async execute() { this.context.stdout.write("either path"); }
  }
  return { commands: [Relay, Both] };
} };`;

for (const yarn of SUPPORTED) {
  test(`${yarn}: commands join Yarn's parser only once something could ask for them`, async () => {
    const project = await installed(CATALOGS, WEB, { yarn, files: { "neighbour.cjs": NEIGHBOUR } });
    project.env.YARN_PLUGINS += `;${project.path("neighbour.cjs")}`;
    const known = async (command) => JSON.parse((await ok(project.yarn(command))).stderr.split("\n")[0]);

    assert.deepEqual(await known("install"), { ours: false, yarns: true });
    assert.deepEqual(await known("catalogs validate --json"), { ours: true, yarns: false });
    assert.deepEqual(await known("catalogs list"), { ours: true, yarns: true });
    for (const [command, expected] of [
      ["relay run", /^\^1\.0\.0$/m],
      ["workspace web catalogs get a", /^\^1\.0\.0$/m],
      ["./packages/web catalogs get a", /^\^1\.0\.0$/m],
      ["both", /either path/],
      ["relay list", /^yarn catalogs upgrade$/m],
      ["help", /yarn catalogs upgrade/],
      ["--help", /yarn catalogs upgrade/],
      ["--clipanion=definitions", /yarn catalogs upgrade/],
    ])
      assert.match((await ok(project.yarn(command))).stdout, expected, command);
    assert.match((await project.yarn("--nonsense")).stdout, /yarn catalogs upgrade/);
  });
}
