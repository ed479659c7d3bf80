// Symbolic links lead where the system says, and --cwd means what it means to Yarn.
import assert from "node:assert/strict";
import { lstatSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { test } from "node:test";
import { MARK, ok, Project, records } from "./support/project.mjs";

const unix = { skip: process.platform === "win32" };
const CATALOGS = "list: {root: {a: ^1.0.0}}\n";
const RC = `${MARK}catalog:\n  a: ^1.0.0\n`;

/** A folder that is no project itself. `links` maps each link's path to its target. */
function folderWith(files, links) {
  const folder = new Project({ "package.json": null, "yarn.lock": null, ...files });
  for (const [path, target] of Object.entries(links)) {
    mkdirSync(dirname(folder.path(path)), { recursive: true });
    symlinkSync(target, folder.path(path));
  }
  return folder;
}

const projectIn = (path, manifest = {}) => ({
  [`${path}/package.json`]: manifest,
  [`${path}/yarn.lock`]: "",
  [`${path}/catalogs.yml`]: CATALOGS,
});

for (const [name, cwd, links] of [
  ["reached through a linked folder", "linked", { linked: "deep/app", "deep/app/.yarnrc.yml": "../real.yml" }],
  [
    "with a linked folder before its '..'",
    "deep/app",
    { via: "deep/app", "deep/app/.yarnrc.yml": "../../via/../real.yml" },
  ],
  [
    "that leads to another link",
    "deep/app",
    { via: "deep/app", "deep/app/.yarnrc.yml": "../../via/next.yml", "deep/app/next.yml": "../real.yml" },
  ],
]) {
  test(`a link ${name} is written where it is read`, unix, async () => {
    const folder = folderWith({ ...projectIn("deep/app"), "deep/real.yml": "", "real.yml": "unrelated\n" }, links);
    await ok(folder.catalogs(["apply", "--cwd", cwd]));
    assert.deepEqual([folder.read("deep/real.yml"), folder.read("real.yml")], [RC, "unrelated\n"]);
    assert.ok(lstatSync(folder.path("deep/app/.yarnrc.yml")).isSymbolicLink());
  });
}

test("a link to a file that is not there yet creates that file, and a loop is refused", unix, async () => {
  const folder = folderWith(projectIn("deep/app"), { linked: "deep/app", "deep/app/.yarnrc.yml": "../real.yml" });
  await ok(folder.catalogs("apply --cwd linked"));
  assert.deepEqual([folder.read("deep/real.yml"), folder.read("real.yml")], [RC, undefined]);

  const looped = folderWith(projectIn("app"), { "app/.yarnrc.yml": "other.yml", "app/other.yml": ".yarnrc.yml" });
  assert.match((await looped.refuses(() => looped.catalogs("apply --cwd app"))).stderr, /^Cannot read .yarnrc.yml/);
});

test("a walk sees the same workspaces, and the same loops, through a linked folder", unix, async () => {
  const folder = folderWith(
    {
      ...projectIn("deep/app", { workspaces: ["packages/**"] }),
      "deep/app/.yarnrc.yml": RC,
      "deep/app/packages/web/package.json": {},
      "deep/outside/lib/package.json": {},
    },
    {
      linked: "deep/app",
      "deep/app/packages/web/up": "..",
      "deep/app/packages/web/self": "../../../app/packages/web",
      "deep/app/packages/more": "../../outside",
    },
  );
  const direct = await ok(folder.catalogs("validate --cwd deep/app"));
  assert.deepEqual(await folder.catalogs("validate --cwd linked"), direct);
});

test("--cwd through links finds the project that Yarn finds", unix, async () => {
  const folder = folderWith(
    { ...projectIn("one"), ...projectIn("two"), "two/catalogs.yml": "list: {root: {b: ^1}}\n", "two/sub/file": "" },
    { "one/into": "../two/sub" },
  );
  for (const [cwd, words] of [
    [".", ["--cwd", "one/into"]],
    [".", ["--cwd", "one/into/.."]],
    ["one/into", ["--cwd", ".."]],
  ]) {
    const yarn = await folder.yarn([...words, "catalogs", "apply", "--check", "--json"], { cwd });
    const alone = await folder.catalogs([...words, "apply", "--check", "--json"], { cwd });
    assert.deepEqual(records(alone.stdout), records(yarn.stdout));
  }
});
