import assert from "node:assert/strict";
import { test } from "node:test";
import { installed, MARK, ok, Project, reported } from "./support/project.mjs";

const SOURCE = "catalogs.yml";
const RC = ".yarnrc.yml";
const LIST = "list:\n  root:\n    a: 1.0.0\n    b: 1.0.0\n    c: 1.0.0\n";
const bump = (name, range, file = SOURCE) => [file, `${name}: 1.0.0`, `${name}: ${range}`];
const git = (project, words) =>
  project.run("git", ["-c", "user.name=A", "-c", "user.email=a@example.com", ...words.split(" ")]);

/** Commits each side's edits on a branch of its own, applied unless they are to the rc, and starts to join them. */
async function conflict(
  files,
  ours,
  theirs,
  { how = "merge", style = "merge", project, after = "apply", code = 1 } = {},
) {
  const top = project ?? new Project({ "package.json": null, "yarn.lock": null });
  project ??= new Project(files, { root: top.path("below") });
  const commit = async (edits) => {
    for (const [file, from, to] of edits) from === null ? project.write({ [file]: to }) : project.edit(file, from, to);
    if (project.read(SOURCE) && !edits.some(([file]) => file === RC)) await ok(project.catalogs("apply"));
    if (after === "install") await ok(project.yarn("install"));
    await ok(git(top, "add ."));
    await ok(git(top, "commit -m Edit"));
  };
  await ok(git(top, "init -b ours"));
  await commit([]);
  await ok(git(top, "checkout -b theirs"));
  await commit(theirs);
  await ok(git(top, "checkout ours"));
  await commit(ours);
  assert.equal((await git(top, `-c merge.conflictStyle=${style} ${how} theirs`)).code, code);
  return project;
}

for (const [how, style, lineBreak] of [
  ["merge", "merge", "\n"],
  ["rebase", "diff3", "\r\n"],
  ["cherry-pick", "zdiff3", "\n"],
]) {
  test(`neighbouring edits and their comments are joined in a ${how}, in the ${style} style`, async () => {
    const lines = (text) => text.replaceAll("\n", lineBreak);
    const ours = [bump("a", "2.0.0 # ours")];
    const theirs = [[SOURCE, "b: 1.0.0", lines("# Theirs.\n    b: '2.1.0'")]];
    const project = await conflict({ [SOURCE]: lines(LIST) }, ours, theirs, { how, style });
    const index = (await git(project, "ls-files --stage")).stdout;

    await ok(project.catalogs("merge"));
    const merged = "list:\n  root:\n    a: 2.0.0 # ours\n    # Theirs.\n    b: '2.1.0'\n    c: 1.0.0\n";
    assert.equal(project.read(SOURCE), lines(merged));
    assert.equal(project.read(RC), `${MARK}catalog:\n  a: 2.0.0\n  b: 2.1.0\n  c: 1.0.0\n`);
    assert.equal((await git(project, "ls-files --stage")).stdout, index);
  });
}

for (const isAdded of [false, true]) {
  test(`an entry that the other side moved stays, ${isAdded ? "after" : "before"} git add`, async () => {
    const unsorted = LIST.replace("root:\n", "root:\n    z: ^1\n");
    const sorted = `${LIST}    z: ^1\n`;
    const project = await conflict({ [SOURCE]: unsorted }, [bump("c", "2.0.0")], [[SOURCE, null, sorted]], {
      how: "rebase",
    });
    if (isAdded) await ok(git(project, "add ."));
    await ok(project.catalogs("merge"));
    assert.equal(project.read(SOURCE), sorted.replace("c: 1.0.0", "c: 2.0.0"));
    await ok(project.catalogs("apply --check"));
  });
}

test("after it, yarn install mends the lockfile", async () => {
  const web = { dependencies: { a: "catalog:", b: "catalog:" } };
  const project = await installed(LIST, { web }, { files: { ".gitignore": ".yarn\n.pnp.*\n" } });
  await conflict({}, [bump("a", "2.0.0")], [bump("b", "2.1.0")], { project, after: "install" });
  await ok(project.catalogs("merge"));
  await ok(project.yarn("install"));
  assert.deepEqual(project.resolutions(), ["a@npm:2.0.0", "b@npm:2.1.0"]);
});

test("an entry that both changed keeps its markers, Yarn can start, and a second run finishes", async () => {
  const theirs = [bump("b", "2.1.0"), bump("c", "1.2.0")];
  const project = await conflict({ [SOURCE]: LIST }, [bump("a", "2.0.0"), bump("b", "2.0.0")], theirs);
  const message =
    "Both sides changed 'b' in 'root': ours is '2.0.0', theirs is '2.1.0'. " +
    "Keep one between the markers in catalogs.yml, then run 'merge' again.";
  const { code, stderr } = await project.catalogs("merge");
  assert.deepEqual([code, stderr], [1, `${message}\n`]);
  const hunk = "<<<<<<< HEAD\n    b: 2.0.0\n=======\n    b: 2.1.0\n>>>>>>> theirs\n";
  assert.equal(project.read(SOURCE), `list:\n  root:\n    a: 2.0.0\n${hunk}    c: 1.2.0\n`);
  assert.equal((await project.refuses(() => project.yarn("catalogs merge"))).stdout, reported(message));

  project.edit(SOURCE, hunk, "    b: ^2\n");
  await ok(project.yarn("catalogs merge"));
  assert.equal(project.read(RC), `${MARK}catalog:\n  a: 2.0.0\n  b: ^2\n  c: 1.2.0\n`);
});

const disputed = (ours, theirs) => `<<<<<<< HEAD\n${ours}=======\n${theirs}>>>>>>> theirs\n`;

for (const [form, list, expected] of [
  [
    "on lines of their own",
    "list:\n  root:\n    a: 1.0.0\n    b: 1.0.0 # why\n    x: ^1\n    c: 1.0.0\n",
    `list:\n  root:\n${disputed("    a: 2.0.0\n", "    a: 2.1.0\n")}` +
      `${disputed("    b: 2.0.0 # why\n", "    b: 2.1.0 # why\n")}    x: ^1\n${disputed("    c: 2.0.0\n", "")}`,
  ],
  [
    "on one line",
    "list:\n  g: {a: 1.0.0, b: 1.0.0}\n  root:\n    x: ^1\n    c: 1.0.0\n",
    `list:\n${disputed("  g: {a: 2.0.0, b: 2.0.0}\n", "  g: {a: 2.1.0, b: 2.1.0}\n")}` +
      `  root:\n    x: ^1\n${disputed("    c: 2.0.0\n", "")}`,
  ],
]) {
  test(`several disputes ${form} are each marked, and so is a removal`, async () => {
    const ours = ["a", "b", "c"].map((name) => bump(name, "2.0.0"));
    const theirs = [bump("a", "2.1.0"), bump("b", "2.1.0"), [SOURCE, "    c: 1.0.0\n", ""]];
    const project = await conflict({ [SOURCE]: list }, ours, theirs);
    assert.equal((await project.catalogs("merge")).code, 1);
    assert.equal(project.read(SOURCE), expected);
  });
}

test("options, and added and removed groups, merge too", async () => {
  const base = `options:\n  default: [root]\n  validation: warn\n${LIST}  old:\n    a: ^1\n`;
  const ours = [
    [SOURCE, "[root]", "[new]"],
    [SOURCE, "old:\n    a: ^1", "new:\n    a: ^2"],
  ];
  const theirs = [
    [SOURCE, "warn", "strict"],
    [SOURCE, "a: ^1\n", "a: ^1\n  root/x:\n    c: ^2\n"],
  ];
  const project = await conflict({ [SOURCE]: base }, ours, theirs);
  await ok(project.catalogs("merge"));
  const groups = "  new:\n    a: ^2\n  root/x:\n    c: ^2\n";
  assert.equal(project.read(SOURCE), `options:\n  default: [new]\n  validation: strict\n${LIST}${groups}`);
  await ok(project.catalogs("apply --check"));
});

test("files that both sides added are joined", async () => {
  const adding = (name) => [[SOURCE, null, `list:\n  root:\n    ${name}: ^1\n`]];
  const project = await conflict({}, adding("a"), adding("b"));
  await ok(project.catalogs("merge"));
  assert.equal(project.read(SOURCE), "list:\n  root:\n    a: ^1\n    b: ^1\n");
  await ok(project.catalogs("apply --check"));
});

test("with the rc alone, entries are joined, and a conflict in other settings is left and named", async () => {
  const rc = "catalog:\n  a: 1.0.0\n  b: 1.0.0\nnodeLinker: pnp\n";
  const ours = [bump("a", "2.0.0", RC), [RC, "pnp", "pnpm"]];
  const project = await conflict({ [RC]: rc }, ours, [bump("b", "2.1.0", RC), [RC, "pnp", "node-modules"]]);
  const { code, stderr } = await project.catalogs("merge");
  assert.equal(code, 1);
  assert.match(stderr, /^.yarnrc.yml:4:1: error: The conflicts from here on are outside the catalogs/);
  const left = "<<<<<<< HEAD\nnodeLinker: pnpm\n=======\nnodeLinker: node-modules\n>>>>>>> theirs\n";
  assert.equal(project.read(RC), `catalog:\n  a: 2.0.0\n  b: 2.1.0\n${left}`);
});

test("when only the rc conflicts, a bot's edit of it is kept for pull", async () => {
  const project = await conflict({ [SOURCE]: LIST }, [bump("a", "2.0.0")], [bump("b", "2.1.0", RC)]);
  assert.match((await ok(project.catalogs("merge"))).stderr, /has changes to b that neither side's catalogs.yml has/);
  await ok(project.catalogs("pull"));
  assert.equal(project.read(SOURCE), "list:\n  root:\n    a: 2.0.0\n    b: 2.1.0\n    c: 1.0.0\n");
});

test("apply writes over markers inside the catalog blocks, and no others", async () => {
  const hunk = (ours, theirs) => `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> theirs\n`;
  const inside = `catalog:\n${hunk("  a: 1.0.0", "  a: ^3")}  b: 1.0.0\n  c: 1.0.0\n`;
  const project = new Project({ [SOURCE]: LIST, [RC]: inside + hunk("initScope: a", "initScope: b") });
  assert.match((await project.refuses(() => project.catalogs("apply"))).stderr, /merge conflict marker/);

  project.write({ [RC]: inside });
  await project.refuses(() => project.catalogs("apply --check"));
  await ok(project.catalogs("apply"));
  assert.equal(project.read(RC), "catalog:\n  a: 1.0.0\n  b: 1.0.0\n  c: 1.0.0\n");
});

test("repeated keys in the catalog blocks are work to do, and other settings keep theirs", async () => {
  const entries = "  a: 1.0.0\n  b: 1.0.0\n  c: 1.0.0\n";
  const others = "initScope: a\ninitScope: b\n";
  const project = new Project({ [SOURCE]: LIST, [RC]: `catalog: {}\n${others}catalog:\n  a: ^3\n${entries}` });
  await project.refuses(() => project.catalogs("apply --check"));
  await ok(project.catalogs("apply"));
  assert.equal(project.read(RC), `${others}catalog:\n${entries}`);
});

test("the shorter comment of earlier versions goes with its block", async () => {
  const old = "# Generated from catalogs.yml. Edit that file, then run 'yarn catalogs apply'.\n";
  const project = new Project({ [SOURCE]: "list: {}\n", [RC]: `initScope: a\n\n${old}catalog:\n  a: ^1\n` });
  await ok(project.catalogs("apply"));
  assert.equal(project.read(RC), "initScope: a\n");
});

const TWO_GROUPS = `${LIST}  next:\n    a: 2.1.0\n`;

for (const [what, edit, entries] of [
  ["a bump to another group's range", bump("a", "2.1.0", RC), "  a: 2.1.0\n  b: 2.0.0\n  c: 1.0.0\n"],
  ["a removal", [RC, "  a: 1.0.0\n", ""], "  b: 2.0.0\n  c: 1.0.0\n"],
]) {
  test(`${what} that was made in the rc alone stays, and is named`, async () => {
    const project = await conflict({ [SOURCE]: TWO_GROUPS }, [bump("b", "2.0.0")], [edit]);
    assert.match((await ok(project.catalogs("merge"))).stderr, /has changes to a that neither side's catalogs.yml has/);
    assert.ok(project.read(RC).includes(`catalog:\n${entries}`), project.read(RC));

    const before = project.snapshot();
    await ok(project.catalogs("merge"));
    assert.deepEqual(project.snapshot(), before);
  });
}

test("a dispute with a bot is never guessed, whichever side the bot is on", async () => {
  const [bot, person] = [[bump("a", "2.1.0", RC)], [bump("a", "1.2.0")]];
  for (const [ours, theirs, message] of [
    [person, bot, /ours is '1.2.0', theirs is '2.1.0'. Theirs was only in .yarnrc.yml/],
    [bot, person, /ours is '2.1.0', theirs is '1.2.0'. Ours is only in .yarnrc.yml/],
  ]) {
    const { code, stderr } = await (await conflict({ [SOURCE]: TWO_GROUPS }, ours, theirs)).catalogs("merge");
    assert.equal(code, 1);
    assert.match(stderr, message);
  }
});

test("a new child that git merged cleanly with a bump of its parent gets that bump", async () => {
  const list = "list:\n  s:\n    a: 1.0.0\n    b: 1.0.0\n    c: 1.0.0\n";
  const child = [SOURCE, "    c: 1.0.0\n", "    c: 1.0.0\n  s/x: {}\n"];
  const project = await conflict({ [SOURCE]: list }, [bump("a", "2.0.0")], [child], { code: 0 });
  await project.refuses(() => project.catalogs("apply --check"));
  assert.equal((await ok(project.catalogs("merge"))).stderr, "");
  await ok(project.catalogs("apply --check"));
});
