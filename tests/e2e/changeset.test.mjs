import assert from "node:assert/strict";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { changeset } from "./support/changesets.mjs";
import { branched, bump, commit, git, onBranch } from "./support/history.mjs";
import { applied, ENGINE, manifests, newFolder, ok } from "./support/project.mjs";

const skip = process.platform === "win32" && "the hook is for a POSIX shell";
const CONFIG = { changelog: "@changesets/cli/changelog", format: false };
const CATALOGS = "options: {peerReferences: true}\nlist: {root: {a: ^1.0.0, b: ^1.0.1}}\n";
const user = (field, name = "a") => ({ version: "1.0.0", [field]: { [name]: "catalog:" } });
const USERS = { web: user("dependencies"), api: user("dependencies", "b") };

const changesets = (project) => readdirSync(project.path(".changeset")).filter((name) => name.endsWith(".md"));
const textsOf = (project) =>
  changesets(project)
    .map((name) => project.read(`.changeset/${name}`))
    .sort();
const notesOf = (project, name) => project.read(`packages/${name}/CHANGELOG.md`).match(/`a`.*/g);
const write = (project, ...flags) => ok(project.catalogs(["diff", "--changeset", ...flags]));

async function releases(version) {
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
    ".changeset/config.json": { ...CONFIG, ignore: ["@(ignored|x)"] },
  };
  const project = await onBranch(CATALOGS, workspaces, { files });
  project.write(manifests({ fresh: user("dependencies") }));
  await bump(project, "^1.0.0", "^2.0.0");
  const { stdout } = await ok(project.yarn("catalogs diff --changeset"));

  assert.equal(stdout.match(/✓ Wrote \.changeset\/catalogs-.*\.md, with a patch for 1 package\n/g).length, 3, stdout);
  const text = (name, field) =>
    `---\n"${name}": patch\n---\n\nUpdate dependencies:\n\n- \`a\`${field} from \`^1.0.0\` to \`^2.0.0\`\n`;
  assert.deepEqual(textsOf(project), [
    text("@scope/web", ""),
    text("null", " (peerDependencies)"),
    text("optional", " (optionalDependencies)"),
  ]);

  await ok(changeset(project, version, "version"));
  const released = [...Object.keys(workspaces), "fresh"].filter((each) => project.manifest(each).version === "1.0.1");
  assert.deepEqual([released, changesets(project)], [["web", "optional", "peer"], []]);
  assert.deepEqual(project.manifest("web").dependencies, { a: "catalog:" });
  assert.deepEqual(notesOf(project, "web"), ["`a` from `^1.0.0` to `^2.0.0`"]);
}

async function prereleases(version) {
  const files = {
    "package.json": { name: "top", workspaces: ["packages/*"], devDependencies: { "@changesets/cli": `^${version}` } },
    ".changeset/config.json": {
      ...CONFIG,
      ignore: version === 2 ? ["!w*"] : ["!docs", "d*"],
      privatePackages: { version: true },
    },
  };
  const workspaces = { ...USERS, web: { ...USERS.web, private: true }, docs: user("dependencies") };
  const project = await onBranch(CATALOGS, workspaces, { files });
  await ok(changeset(project, version, "pre enter next"));
  for (const [from, to] of [
    ["^1.0.0", "^2.0.0"],
    ["^2.0.0", "^2.1.0"],
  ]) {
    await bump(project, from, to);
    await write(project);
    await ok(changeset(project, version, "version"));
    await write(project, "--check");
  }
  assert.equal(project.manifest("web").version, "1.0.1-next.1");
  assert.equal(project.manifest("docs").version, "1.0.0");
  assert.deepEqual(notesOf(project, "web"), ["`a` from `^2.0.0` to `^2.1.0`", "`a` from `^1.0.0` to `^2.0.0`"]);
}

for (const version of [2, 3]) {
  test(`changesets ${version} releases the packages whose published ranges changed, and no others`, () =>
    releases(version));
  test(`each prerelease of changesets ${version} tells what changed since the last`, () => prereleases(version));
}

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

  project.edit("packages/api/package.json", '"b"', '"a": "catalog:", "b"');
  project.edit("packages/web/package.json", '"a"', '"b": "catalog:", "a"');
  await write(project);
  assert.equal(changesets(project).length, 3);
  await git(project, "checkout packages");
  await bump(project, "a: ^2.0.0", "a: ^2.1.0");
  await write(project);
  assert.deepEqual(changesets(project), [name, "mine.md"]);
  assert.match(project.read(`.changeset/${name}`), /^---\n"web": patch\n---\n.*to `\^2\.1\.0`\n$/s);

  await git(project, "checkout --detach");
  assert.match((await write(project, "--check")).stdout, /is up to date\n$/);
  await git(project, "checkout work");

  await bump(project, "a: ^2.1.0", "a: ^1.0.0");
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

test("in a hook of a linked worktree, another branch's changeset is still its own", { skip }, async () => {
  const top = newFolder();
  const project = await applied(CATALOGS, USERS, { root: join(top, "js") });
  await branched(project, { cwd: ".." });
  await bump(project, "^1.0.0", "^2.0.0");
  await write(project);
  await commit(project);
  const [theirs] = textsOf(project);

  const linked = join(newFolder(), "linked");
  await git(project, `worktree add -b next ${linked}`);
  writeFileSync(join(top, ".git/hooks/pre-commit"), `#!/bin/sh\ncd js && exec '${ENGINE}' diff --changeset\n`, {
    mode: 0o755,
  });
  project.root = join(linked, "js");
  await bump(project, "^2.0.0", "^2.1.0");
  await git(project, "commit --all -m next");
  assert.deepEqual(textsOf(project), [theirs, theirs.replace("^2.0.0", "^2.1.0")]);
});

test("no variable that git gives a hook changes what the history says", async () => {
  const top = newFolder();
  const project = await applied(CATALOGS, USERS, { root: join(top, "js") });
  await branched(project, { cwd: ".." });
  await bump(project, "^1.0.0", "^2.0.0");
  await write(project);
  await commit(project);
  await git(project, "checkout -b next");
  await bump(project, "^2.0.0", "^2.1.0");
  await commit(project);

  const environments = [
    { GIT_DIR: join(top, ".git") },
    { GIT_DIR: ".git", GIT_WORK_TREE: ".", GIT_INDEX_FILE: ".git/index", GIT_PREFIX: "js/" },
    { GIT_INDEX_FILE: join(top, ".git/next-index-1.lock"), GIT_LITERAL_PATHSPECS: "1" },
  ];
  const assertSame = async (command, words) => {
    const usual = await project.catalogs(command);
    assert.match(usual.stdout, words);
    for (const env of environments) assert.deepEqual(await project.catalogs(command, { env }), usual);
  };
  await assertSame("diff --changeset --check --json", /"files":\["[^"]+"\]/);

  // With no record, only the history says which of the two files was edited.
  rmSync(project.path(".yarn"), { recursive: true, force: true });
  project.edit(".yarnrc.yml", "^1.0.1", "^1.2.0");
  project.edit("catalogs.yml", "^2.1.0", "^3.0.0");
  await assertSame("pull --check --json", /"package":"b","from":"\^1.0.1","to":"\^1.2.0"/);
});
