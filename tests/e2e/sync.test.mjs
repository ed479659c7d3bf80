// options.sync: auto
import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import {
  execute,
  installed,
  newFolder,
  ok,
  Project,
  records,
  reported,
  SUPPORTED,
  validationOf,
} from "./support/project.mjs";

const CATALOGS = "options: {sync: auto}\nlist:\n  root:\n    a: 1.0.0\n    b: 1.0.0\n";
const WEB = { web: { dependencies: { a: "catalog:", b: "catalog:" } } };
const BOTH_WAYS = /^.yarnrc.yml is out of date. .*'yarn catalogs pull'.*'yarn catalogs apply'/;

const git = (project, command) =>
  ok(project.run("git", `-c user.name=test -c user.email=test@example.com ${command}`.split(" ")));
const commit = (project, paths = "-a") => git(project, `commit -m change ${paths}`);
const bump = (project, file, from = "1.0.0", to = "2.0.0") => project.edit(file, `a: ${from}`, `a: ${to}`);

async function repository({ root, ...options } = {}) {
  const files = { ".gitignore": ".pnp.*\ninstall-state.gz\n" };
  const project = await installed(CATALOGS, WEB, { files, ...options, root: root && join(root, "js") });
  await git(project, `init -b main ${root ?? "."}`);
  await git(project, "add .");
  await commit(project);
  return project;
}

async function cloneOf(project, ...flags) {
  const root = newFolder();
  await ok(execute("git", ["clone", ...flags, `file://${project.root}`, root], { env: project.env }));
  return new Project({ "package.json": null, "yarn.lock": null }, { root });
}

/** prune is one of the commands that apply, and needs no Yarn. */
async function assertApplies(project) {
  assert.match((await ok(project.catalogs("prune"))).stdout, /✓ Applied 1 root catalog to .yarnrc.yml\n✓ Every entry/);
  await ok(project.catalogs("apply --check"));
}

async function assertRefuses(project) {
  // An rc with no catalogs cannot be pulled.
  const advice = project.read(".yarnrc.yml").includes("catalog:") ? BOTH_WAYS : /date. Run 'yarn catalogs apply'/;
  assert.match((await project.refuses(() => project.catalogs("prune"))).stderr, advice);
}

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: install applies each edit and installs it in the same run, also one that is taken back`, async () => {
    const project = await repository({ yarn });
    bump(project, "catalogs.yml");
    const changes = ["root catalog:", "  + a: 2.0.0", "  - a: 1.0.0", "✓ Applied 1 root catalog to .yarnrc.yml"];
    assert.deepEqual(validationOf(await ok(project.yarn("install"))), changes);
    assert.deepEqual(project.resolutions(), ["a@npm:2.0.0", "b@npm:1.0.0"]);

    bump(project, "catalogs.yml", "2.0.0", "2.1.0");
    await ok(project.yarn("install"));
    assert.deepEqual(project.resolutions(), ["a@npm:2.1.0", "b@npm:1.0.0"]);

    await git(project, "checkout catalogs.yml");
    await ok(project.yarn("install"));
    assert.equal((await git(project, "status --porcelain")).stdout, "");
  });
}

test("every command that needs the rc in step applies first, and says so", async () => {
  const project = await installed(CATALOGS, { ...WEB, api: { dependencies: { c: "1.0.0" } } });
  const commands = [
    "add lodash",
    "up b",
    "remove lodash",
    "catalogs migrate c",
    "catalogs inline c",
    "catalogs validate --fix",
    "workspaces focus web",
  ];
  for (const [index, command] of commands.entries()) {
    const [from, to] = index % 2 === 0 ? ["1.0.0", "2.0.0"] : ["2.0.0", "1.0.0"];
    bump(project, "catalogs.yml", from, to);
    const { stdout } = await ok(project.yarn(command));
    assert.equal(stdout.match(/✓ Applied/g)?.length, 1, stdout);
    assert.ok(project.read(".yarnrc.yml").includes(`a: ${to}`), command);
    if (/^(add|up|remove|catalogs [mi])/.test(command)) assert.equal(project.resolutions()[0], `a@npm:${to}`, command);
  }
});

test("--json has the applied changes as records", async () => {
  const project = await installed(CATALOGS, WEB);
  bump(project, "catalogs.yml");
  assert.deepEqual(records((await ok(project.yarn("catalogs prune --json"))).stdout), [
    { type: "change", file: ".yarnrc.yml", group: "root", package: "a", from: "1.0.0", to: "2.0.0" },
    { type: "summary", ok: true, errors: 0, warnings: 0, files: [".yarnrc.yml"] },
  ]);
});

test("--immutable, --check, validate and pack never write", async () => {
  const project = await installed(CATALOGS, WEB);
  bump(project, "catalogs.yml");
  for (const command of ["install --immutable", "catalogs prune --check", "catalogs validate", "workspace web pack"])
    assert.match((await project.refuses(() => project.yarn(command))).stdout, /out of date/);
  await project.refuses(() => project.yarn("workspaces focus web", { env: { YARN_ENABLE_IMMUTABLE_INSTALLS: "1" } }));
});

test("a fresh clone applies its first edit", async () => {
  const clone = await cloneOf(await repository(), "--depth=1");
  assert.equal(clone.read(".yarn/catalogs/in-step"), undefined);
  bump(clone, "catalogs.yml");
  await assertApplies(clone);
});

test("a colleague's commits of catalogs.yml alone are applied, with or without a local record", async () => {
  const project = await repository({ root: newFolder() });
  for (const [from, to] of [
    ["1.0.0", "1.0.1"],
    ["1.0.1", "2.0.0"],
  ]) {
    bump(project, "catalogs.yml", from, to);
    await commit(project);
  }
  await assertApplies(project);
  await git(project, "checkout .");
  rmSync(project.path(".yarn/catalogs"), { recursive: true });
  await assertApplies(project);
});

test("a bot's edit counts as ours once it has been pulled, also across a merge", async () => {
  const project = await repository();
  await git(project, "checkout -b bot");
  bump(project, ".yarnrc.yml");
  await commit(project);
  await ok(project.catalogs("pull"));
  await commit(project);
  await git(project, "checkout main");
  project.edit("catalogs.yml", "options", "# A note.\noptions");
  await commit(project);
  await git(project, "merge bot -m merge");

  const clone = await cloneOf(project);
  bump(clone, "catalogs.yml", "2.0.0", "2.1.0");
  await assertApplies(clone);
});

const EDITS = {
  "a bump": (project) => bump(project, ".yarnrc.yml"),
  "a downgrade": (project) => bump(project, ".yarnrc.yml", "1.0.0", "0.9.0"),
  "a new entry": (project) => project.edit(".yarnrc.yml", "  b:", "  c: ^1\n  b:"),
  "a removal": (project) => project.edit(".yarnrc.yml", "  b: 1.0.0\n", ""),
  "the removal of everything": (project) => project.write({ ".yarnrc.yml": "" }),
};

test("no edit of the rc is overwritten, committed or not, in this clone or a fresh one", async () => {
  const project = await repository();
  for (const [name, edit] of Object.entries(EDITS)) {
    edit(project);
    await assertRefuses(project);
    await commit(project);
    await assertRefuses(project);
    for (const flags of [[], ["--depth=1"]]) {
      const clone = await cloneOf(project, ...flags);
      // A shallow clone of an rc with no catalogs shows nothing that could be lost.
      if (flags.length === 0 || name !== "the removal of everything") await assertRefuses(clone);
    }
    await git(project, "reset --hard HEAD~");
  }

  bump(project, ".yarnrc.yml");
  project.edit("catalogs.yml", "b: 1.0.0", "b: 2.0.0");
  assert.match(validationOf(await project.refuses(() => project.yarn("install")))[0], BOTH_WAYS);
});

test("a record that matches a committed edit of the rc by chance does not count", async () => {
  const project = await repository();
  bump(project, "catalogs.yml");
  await assertApplies(project);
  await git(project, "checkout .");
  bump(project, ".yarnrc.yml");
  await commit(project);
  await assertRefuses(project);
});

test("with neither git nor a record it refuses, and git is started only when the files differ", {
  skip: process.platform === "win32",
}, async () => {
  const project = await installed(CATALOGS, WEB);
  const bin = newFolder();
  writeFileSync(join(bin, "git"), `#!/bin/sh\necho >> '${project.path("git-ran")}'\nexit 128\n`, { mode: 0o755 });
  project.env.PATH = bin + delimiter + project.env.PATH;
  await ok(project.yarn("install"));
  assert.equal(project.read("git-ran"), undefined);

  rmSync(project.path(".yarn/catalogs"), { recursive: true });
  bump(project, "catalogs.yml");
  assert.match((await project.catalogs("prune")).stderr, BOTH_WAYS);
  assert.equal(project.read("git-ran"), "\n");
  assert.ok(
    (await ok(project.yarn("catalogs apply"))).stdout.includes(
      reported("Run 'yarn install' to install the new ranges."),
    ),
  );
});

test("an edit applies after a pull that is not committed yet, or an editor's edit of both files", async () => {
  const project = await repository();
  bump(project, ".yarnrc.yml");
  await commit(project);
  await ok(project.catalogs("pull"));
  project.edit("catalogs.yml", "b: 1.0.0", "b: 2.0.0");
  await assertApplies(project);
  await commit(project);

  for (const file of ["catalogs.yml", ".yarnrc.yml"]) bump(project, file, "2.0.0", "2.1.0");
  project.edit("catalogs.yml", "b: 2.0.0", "b: 2.1.0");
  await assertApplies(project);
});

test("an applied edit that someone takes back in the rc alone is not made again", async () => {
  const project = await repository();
  project.edit("catalogs.yml", "1.0.0", "2.0.0");
  await assertApplies(project);
  bump(project, ".yarnrc.yml", "2.0.0", "1.0.0");
  await assertRefuses(project);
});

test("a clone with no record refuses an rc that has lost all its entries", async () => {
  const clone = await cloneOf(await repository());
  EDITS["the removal of everything"](clone);
  await assertRefuses(clone);
});

test("an install does not undo a rollback after an older branch is merged", async () => {
  const project = await repository();
  await git(project, "checkout -b older");
  project.write({ ".yarnrc.yml": `initScope: a\n\n${project.read(".yarnrc.yml")}` });
  await commit(project);
  await git(project, "checkout main");
  bump(project, ".yarnrc.yml");
  await commit(project);
  await ok(project.catalogs("pull"));
  await commit(project);
  await git(project, "revert --no-edit HEAD~");
  await git(project, "merge older -m merge");
  assert.match(validationOf(await project.refuses(() => project.yarn("install")))[0], BOTH_WAYS);
});

test("the first edit after init is installed before anything is committed", async () => {
  const project = new Project({ ".yarnrc.yml": "catalog:\n  a: 1.0.1\n", "package.json": WEB.web });
  await git(project, "init");
  await git(project, "add .");
  await commit(project);
  project.edit(".yarnrc.yml", "1.0.1", "1.0.0\n  b: 1.0.0");
  await commit(project);
  await ok(project.yarn("catalogs init"));
  await ok(project.yarn("install"));
  bump(project, "catalogs.yml");
  await ok(project.yarn("install"));
  assert.deepEqual(project.resolutions(), ["a@npm:2.0.0", "b@npm:1.0.0"]);
});
