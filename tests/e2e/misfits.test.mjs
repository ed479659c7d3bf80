// The patches that depend on what Yarn's commands do, each on a Yarn whose code is altered so that it no longer fits.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { branched, bump, onBranch } from "./support/history.mjs";
import { applied, installed, newFolder, ok, PLUGIN, SUPPORTED, yarnFile } from "./support/project.mjs";
import { noTerminal, onScreen } from "./support/terminal.mjs";

const CATALOGS = "list: {root: {a: ^1.0.0}}\n";
const WEB = { web: { version: "1.0.0", dependencies: { a: "catalog:" } } };

/** Yarn 4.18.1, with some of its minified code replaced. */
function altered(from, to) {
  const code = readFileSync(yarnFile("4.18.1"), "utf8");
  assert.ok(code.includes(from), `Yarn has no ${from}`);
  const path = join(newFolder(), "yarn.cjs");
  writeFileSync(path, code.split(from).join(to));
  return path;
}

function assertSaysCannotUse(subject, { code, stdout, stderr }) {
  const output = stdout + stderr;
  assert.equal(code, 1, output);
  assert.ok(output.includes(`The catalogs plugin cannot use ${subject} in Yarn 4.18.1, so `), output);
  assert.doesNotMatch(output, /^ +at /m);
}

const CHANGED_FILES = "the list of changed files";
const COMPARING = ["workspaces list --since", "workspaces foreach --since exec echo ran", "version check"];

async function bumped() {
  const project = await branched(await installed(CATALOGS, WEB));
  await ok(project.yarn("up a"));
  return project;
}

for (const [change, from, to] of [
  ["awaits before git starts", '"changesetIgnorePatterns")),', '"changesetIgnorePatterns")),_=await 0,'],
  ["asks git in other words", '["diff","--name-only",', '["diff-index","--name-status",'],
  ["splits git's output otherwise", "n=a.split(/\\r\\n|\\r|\\n/).filter(A=>", 'n=a.split("\\0").filter(A=>'],
]) {
  test(`changedFiles: a Yarn that ${change} lists and runs nothing`, async () => {
    const project = await bumped();
    project.version = altered(from, to);
    for (const command of COMPARING) {
      const result = await project.yarn(command);
      assertSaysCannotUse(CHANGED_FILES, result);
      assert.doesNotMatch(result.stdout, /YN0000: \.$|^ran$/m);
    }
  });
}

test("changedFiles: a command that gets its list elsewhere fails", async () => {
  const project = await bumped();
  const call = "await fc.fetchChangedWorkspaces({ref:this.since,project:s})";
  for (const list of ["[s.tryWorkspaceByFilePath(s.cwd)]", "[]"]) {
    project.version = altered(call, list);
    for (const command of COMPARING.slice(0, 2)) {
      const result = await project.yarn(command);
      assertSaysCannotUse(CHANGED_FILES, result);
      assert.doesNotMatch(result.stdout, /YN0000: \.$|^ran$/m);
    }
  }
});

test("changedFiles: where no entry has changed, the patch is not needed", async () => {
  const project = await onBranch(CATALOGS, WEB);
  project.version = altered('"changesetIgnorePatterns")),', '"changesetIgnorePatterns")),_=await 0,');
  project.write({ "packages/web/index.js": "" });
  assert.match((await ok(project.yarn("workspaces list --since"))).stdout, /: packages\/web\n/);
});

test("projectFind: commands that would be wrong without our steps are refused", async () => {
  const project = await bumped();
  const freeze = `Object.defineProperty(require("@yarnpkg/core").Project, "find", { writable: false })`;
  const future = join(newFolder(), "future.cjs");
  writeFileSync(future, `module.exports = { name: "future", factory: (require) => { ${freeze}; return {}; } };`);
  project.version = "4.18.1";
  project.env.YARN_PLUGINS = `${future};${PLUGIN}`;
  for (const command of [...COMPARING, "workspace web version major", "patch-commit -s folder"])
    assertSaysCannotUse("Project.find", await project.refuses(() => project.yarn(command)));
  await ok(project.yarn("workspaces list"));
});

/** A project with the plugin in its rc, so that a Yarn which starts outside loads it late. */
async function withPluginInRc(options) {
  const files = { "package.json": { workspaces: ["packages/*"], scripts: { catalogs: "echo" } } };
  const project = await applied(CATALOGS, WEB, { plugin: null, files, ...options });
  await ok(project.yarn(["plugin", "import", PLUGIN]));
  await ok(project.yarn("install"));
  return project;
}

test("commandLine: a Yarn with a new way to name the folder does not leave a command unfollowed", async () => {
  const project = await branched(await withPluginInRc());
  await bump(project, "^1.0.0", "^2.0.0");
  project.version = altered('e[0]==="--cwd"?', '(e[0]==="--cwd"||e[0]==="-C")?');
  const since = (flag) => project.yarn([flag, project.root, "workspaces", "list", "--since"], { cwd: ".." });
  assertSaysCannotUse("this command line", await since("-C"));
  assert.match((await ok(since("--cwd"))).stdout, /: packages\/web\n/);
});

for (const yarn of ["4.18.1", ...SUPPORTED]) {
  test(`commandLine: Yarn ${yarn} runs scripts and bare flags under --cwd`, async () => {
    const project = await withPluginInRc({ yarn });
    for (const words of [[], ["--immutable"], ["catalogs", "nonsense", "--flag"], ["packages/web", "exec", "true"]])
      await ok(project.yarn(["--cwd", project.root, ...words], { cwd: ".." }));
  });
}

const BEFORE_INSTALL = "return await r.triggerMultipleHooks(N=>N.afterWorkspaceDependencyReplacement,R),";

for (const [change, step] of [
  ["saves the manifests before it installs", "await s.getWorkspaceByCwd('packages/web').persistManifest()"],
  ["installs by another method", "await s.install({cache:n,report:new Wt({configuration:r,stdout:process.stdout})})"],
  ["copies the dependencies", "s.workspaces.forEach(w=>w.manifest.dependencies=new Map(w.manifest.dependencies))"],
]) {
  test(`hiddenDependencies: an up that ${change} loses no reference`, async () => {
    const project = await installed(CATALOGS, { ...WEB, api: { dependencies: { b: "^1.0.0" } } });
    project.version = altered(BEFORE_INSTALL, `${step};${BEFORE_INSTALL}`);
    assertSaysCannotUse("the manifests in memory", await project.refuses(() => project.yarn("up a b")));
  });
}

for (const [change, from, to] of [
  ["lists other workspaces", "for(let ot of U.workspaces)", "for(let ot of U.workspacesByCwd.values())"],
  [
    "writes to other workspaces",
    "let he=!1;for(let $ of U.workspaces)",
    "let he=!1;for(let $ of U.workspacesByCwd.values())",
  ],
]) {
  test(`upgradeScreen: a screen that ${change} fails`, { skip: noTerminal }, async () => {
    const project = await installed(CATALOGS, { ...WEB, api: { dependencies: { b: "^1.0.0" } } });
    project.version = altered(from, to);
    const steps = [
      [/ b .*\^2.1.0/, "\x1b[C"],
      [/Pick the packages/, "\r"],
    ];
    const result = await project.refuses(() => onScreen(project, "upgrade-interactive", steps));
    assertSaysCannotUse("the screen of 'upgrade-interactive'", result);
  });
}

test("versionQueue: runs that the queue cannot hold back do not undo each other", async () => {
  const names = ["a", "b", "c"];
  const each = (value) => Object.fromEntries(names.map((name) => [name, value]));
  const workspaces = { ...each({ version: "1.0.0" }), app: { dependencies: each("catalog:") } };
  const project = await installed(JSON.stringify({ list: { root: each("^1.0.0") } }), workspaces);
  project.version = altered("let B=new m;B.context=A", "let B=new(class extends m{});B.context=A");
  const result = await project.yarn("workspaces foreach -Ap -j unlimited --include {a,b,c} version major");
  assertSaysCannotUse("its queue of 'version' commands", result);

  const entries = JSON.parse(project.read("catalogs.yml")).list.root;
  assert.ok(Object.values(entries).includes("^2.0.0"));
  for (const name of names) assert.equal(entries[name], `^${project.manifest(name).version}`);
});

test("wholeWrites: a Yarn that writes the lockfile by another way saves everything, and says so", async () => {
  const project = await installed(CATALOGS, WEB);
  project.version = altered("a!==r&&(await fe.writeFilePromise(e,a),", "a!==r&&(fe.writeFileSync(e,a),");
  assertSaysCannotUse("xfs.writeFilePromise", await project.yarn("up a"));
  assert.deepEqual(
    [project.read("catalogs.yml"), project.resolutions()],
    ["list: {root: {a: ^2.1.0}}\n", ["a@npm:2.1.0"]],
  );
  await project.assertSettled();
});
