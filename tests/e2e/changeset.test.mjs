import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { bump, commit, git, onBranch } from "./support/history.mjs";
import { manifests, ok, ROOT } from "./support/project.mjs";

const CHANGESETS = join(ROOT, "node_modules/@changesets/cli/bin.js");
const CATALOGS = "options: {peerReferences: true}\nlist: {root: {a: ^1.0.0, b: ^1.0.1}}\n";
const user = (field, name = "a") => ({ version: "1.0.0", [field]: { [name]: "catalog:" } });
const USERS = { web: user("dependencies"), api: user("dependencies", "b") };

const changesets = (project) => readdirSync(project.path(".changeset")).filter((name) => name.endsWith(".md"));
const write = (project, ...flags) => ok(project.catalogs(["diff", "--changeset", ...flags]));

test("changeset version releases the packages whose published ranges changed, and no others", async () => {
  const workspaces = {
    web: { ...user("dependencies"), name: "@scope/web" },
    optional: user("optionalDependencies"),
    peer: { ...user("peerDependencies"), name: "null" },
    dev: user("devDependencies"),
    secret: { ...user("dependencies"), private: true },
    unversioned: { dependencies: { a: "catalog:" } },
    ignored: user("dependencies"),
    other: { ...user("dependencies", "b"), workspaces: ["nested"] },
  };
  const files = {
    "package.json": { name: "top", workspaces: ["packages/*"], ...user("dependencies") },
    "packages/other/nested/package.json": { name: "nested", ...user("dependencies") },
    ".changeset/config.json": { changelog: join(ROOT, "node_modules/@changesets/cli/changelog"), ignore: ["ign*"] },
  };
  const project = await onBranch(CATALOGS, workspaces, { files });
  project.write(manifests({ fresh: user("dependencies") }));
  await bump(project, "^1.0.0", "^2.0.0");
  const { stdout } = await ok(project.yarn("catalogs diff --changeset"));

  const [name] = changesets(project);
  assert.ok(stdout.endsWith(`✓ Wrote .changeset/${name}, with a patch for 3 packages\n`), stdout);
  assert.equal(
    project.read(`.changeset/${name}`),
    '---\n"optional": patch\n"null": patch\n"@scope/web": patch\n---\n\nUpdate dependencies:\n\n' +
      "- `a` (optionalDependencies) from `^1.0.0` to `^2.0.0` in `optional`\n" +
      "- `a` (peerDependencies) from `^1.0.0` to `^2.0.0` in `null`\n" +
      "- `a` from `^1.0.0` to `^2.0.0` in `@scope/web`\n",
  );

  await ok(project.run(process.execPath, [CHANGESETS, "version"]));
  const released = [...Object.keys(workspaces), "fresh"].filter((each) => project.manifest(each).version === "1.0.1");
  assert.deepEqual([released, changesets(project)], [["web", "optional", "peer"], []]);
  assert.deepEqual(project.manifest("web").dependencies, { a: "catalog:" });
  assert.match(project.read("packages/web/CHANGELOG.md"), /`a` from `\^1\.0\.0` to `\^2\.0\.0`/);
});

test("a name cannot end the front matter", async () => {
  const project = await onBranch(CATALOGS, { web: { ...user("dependencies"), name: 'x": major\n---\n' } });
  await bump(project, "^1.0.0", "^2.0.0");
  await write(project);
  const [, line, end] = project.read(`.changeset/${changesets(project)}`).split("\n");
  assert.deepEqual([line, end], ['"x\\": major\\u000A---\\u000A": patch', "---"]);
});

test("a second run rewrites the file, and removes it when nothing is left", async () => {
  const project = await onBranch(CATALOGS, USERS);
  await bump(project, "^1.0.0", "^2.0.0");
  await project.refuses(() => project.catalogs("diff --changeset --check"));
  await write(project);
  const [name] = changesets(project);
  project.write({ ".changeset/mine.md": "---\n---\n" });
  await commit(project);

  await bump(project, "^1.0.1", "^2.1.0");
  await write(project);
  assert.deepEqual(changesets(project), [name, "mine.md"]);
  assert.match(project.read(`.changeset/${name}`), /^---\n"api": patch\n"web": patch\n---/);

  await git(project, "checkout --detach");
  assert.match((await write(project, "--check")).stdout, /is up to date\n$/);
  await git(project, "checkout work");

  await bump(project, "a: ^2.0.0, b: ^2.1.0", "a: ^1.0.0, b: ^1.0.1");
  await project.refuses(() => project.catalogs("diff --changeset --check"));
  assert.ok((await write(project)).stdout.includes(`✓ Removed .changeset/${name}\n`));
  assert.deepEqual(changesets(project), ["mine.md"]);
});

test("branches keep off each other's changesets, also when a branch's name is used again", async () => {
  const project = await onBranch(CATALOGS, USERS);
  const release = async (branch, from, to) => {
    await git(project, `checkout -B ${branch} main`);
    await bump(project, from, to);
    await write(project);
    await commit(project);
    return changesets(project);
  };
  const [second] = await release("second", "^1.0.1", "^2.1.0");
  const [first] = await release("first", "^1.0.0", "^2.0.0");
  assert.notEqual(first, second);
  const text = project.read(`.changeset/${first}`);

  await git(project, "branch -f main first");
  assert.equal((await release("first", "^2.0.0", "^2.1.0")).length, 2);
  await git(project, "checkout -b third");
  await write(project, `--since=${project.base}`);
  assert.deepEqual([changesets(project).length, project.read(`.changeset/${first}`)], [3, text]);
});

test("a changeset that is not committed yet is rewritten on a new branch too", async () => {
  const project = await onBranch(CATALOGS, USERS);
  await bump(project, "^1.0.0", "^2.0.0");
  await write(project);
  await git(project, "checkout -b other");
  await bump(project, "^2.0.0", "^2.1.0");
  await write(project);
  const texts = changesets(project).map((name) => project.read(`.changeset/${name}`).split("\n").at(-2));
  assert.deepEqual(texts, ["- `a` from `^1.0.0` to `^2.1.0`"]);
});
