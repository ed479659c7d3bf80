import assert from "node:assert/strict";
import { test } from "node:test";
import { commit, onBranch } from "./support/history.mjs";
import { applied, ok, PULL_OR_APPLY, records, reported } from "./support/project.mjs";

const CATALOGS = `list:
  # The usual.
  stable:
    a: ^1.0.0 # why
    b: ^1.0.0
  stable/next:
    # Ahead.
    b: ^2.0.0
`;
const rc = (stable, next, more = "") => `catalogs:\n  stable: {${stable}}\n  stable/next: {${next}}\n${more}`;

async function edited(text) {
  const project = await applied(CATALOGS, { web: { dependencies: { a: "catalog:stable/next" } } });
  project.write({ ".yarnrc.yml": text });
  return project;
}

test("a bot's bump survives: pull makes it once, in the parent, and install passes again", async () => {
  const bumped = rc("a: ^2.0.0, b: ^1.0.0", "a: ^2.0.0, b: ^2.0.0");
  const project = await edited(bumped);
  assert.deepEqual(
    (await project.refuses(() => project.yarn("catalogs apply --check"))).stdout.split("\n").slice(0, 2),
    [`➤ YN0000: ${PULL_OR_APPLY}`, ""],
  );
  const diff = ["stable:", "  + a: ^2.0.0", "  - a: ^1.0.0", ""];
  const check = await project.refuses(() => project.yarn("catalogs pull --check"));
  assert.equal(
    check.stdout,
    reported(...diff, ".yarnrc.yml has edits that catalogs.yml lacks. Run 'yarn catalogs pull'."),
  );

  const { stdout } = await ok(project.yarn("catalogs pull"));
  const copy = `.yarn/catalogs/${stdout.match(/before-pull-\w{8}.yml/)}`;
  const noBase = `Nothing says which file was edited, so .yarnrc.yml wins. The old catalogs.yml is in ${copy}`;
  assert.equal(stdout, reported(...diff, noBase, "✓ Pulled 1 change from .yarnrc.yml into catalogs.yml"));
  assert.equal(project.read(copy), CATALOGS);
  assert.deepEqual(
    [project.read("catalogs.yml"), project.read(".yarnrc.yml")],
    [CATALOGS.replace("a: ^1", "a: ^2"), bumped],
  );
  await ok(project.yarn("install"));
  await ok(project.catalogs("pull --check"));
});

for (const [what, text, expected] of [
  [
    "a change in a child alone becomes its override",
    rc("a: ^1.0.0, b: ^1.0.0", "a: ^3, b: ^2.0.0"),
    CATALOGS.replace("    # Ahead", "    a: ^3\n    # Ahead"),
  ],
  [
    "a change in a parent alone pins its child",
    rc("a: ^3, b: ^1.0.0", "a: ^1.0.0, b: ^2.0.0"),
    CATALOGS.replace("a: ^1.0.0", "a: ^3").replace("    # Ahead", "    a: ^1.0.0\n    # Ahead"),
  ],
  [
    "an entry removed everywhere is removed",
    rc("a: ^1.0.0", "a: ^1.0.0, b: ^2.0.0"),
    CATALOGS.replace("    b: ^1.0.0\n", ""),
  ],
  [
    "a removed group is removed",
    "catalogs:\n  stable: {a: ^1.0.0, b: ^1.0.0}\n",
    CATALOGS.slice(0, CATALOGS.indexOf("  stable/next")),
  ],
  [
    "a new group gets its parents",
    rc("a: ^1.0.0, b: ^1.0.0", "a: ^1.0.0, b: ^2.0.0", "  x/y: {c: ^1}\n"),
    `${CATALOGS}  x: {}\n  x/y:\n    c: ^1\n`,
  ],
]) {
  test(what, async () => {
    const project = await edited(text);
    await ok(project.catalogs("pull"));
    assert.deepEqual([project.read("catalogs.yml"), project.read(".yarnrc.yml")], [expected, text]);
    await ok(project.catalogs("apply --check"));
  });
}

for (const [text, message] of [
  [
    rc("a: ^1.0.0, b: ^1.0.0", "b: ^2.0.0"),
    /^.yarnrc.yml:3:3: error: In .yarnrc.yml, 'stable\/next' lacks a, but it inherits from 'stable'/,
  ],
  ["catalogs: {root: {a: ^1}}", /^.yarnrc.yml:1:12: error: In catalogs.yml 'root' is the unnamed catalog/],
  ["catalog: {a: 'catalog:x'}", /^.yarnrc.yml:1:11: error: The range of 'a' is 'catalog:x'/],
  ["nodeLinker: pnp", /^.yarnrc.yml has no catalogs, so pulling would empty catalogs.yml/],
]) {
  test(`pull refuses ${JSON.stringify(text)}`, async () => {
    const project = await edited(text);
    assert.match((await project.refuses(() => project.catalogs("pull"))).stderr, message);
  });
}

test("while the rc is out of date, nothing else may edit the catalogs", async () => {
  const project = await edited(rc("a: ^2.0.0, b: ^1.0.0", "a: ^2.0.0, b: ^2.0.0"));
  for (const command of ["prune", "migrate", "inline"])
    assert.match((await project.refuses(() => project.catalogs(command))).stderr, /out of date.*pull/);
});

test("an alias of a package to itself is the same range, and pull folds it to the entry's spelling", async () => {
  const list = (a, b) => `list:\n  root:\n    a: ${a}\n    b: ${b}\n    c: npm:1.0.0\n`;
  const project = await applied(list("npm:1.0.0", "1.0.0"));
  project.write({ ".yarnrc.yml": "catalog: {a: 'npm:a@2.0.0', b: 'npm:b@2.0.0', c: 'npm:c@1.0.0'}\n" });
  await ok(project.catalogs("pull"));
  assert.equal(project.read("catalogs.yml"), list("npm:2.0.0", "2.0.0"));
  await ok(project.catalogs("apply --check"));
});

test("edits of both files are kept, and --force takes the rc's side of a dispute", async () => {
  const list = (a, b, more = "") => `list:\n  root:\n    a: ${a}\n    b: ${b}\n${more}`;
  const project = await onBranch(list("1.0.0", "1.0.0"), { web: { dependencies: { a: "catalog:", b: "catalog:" } } });
  project.edit(".yarnrc.yml", "b: 1.0.0", "b: 2.0.0");
  await commit(project);
  project.write({ "catalogs.yml": list("1.2.0", "1.2.0", "    c: ^1\n") });
  assert.match(
    (await project.refuses(() => project.yarn("catalogs pull"))).stdout,
    /Both files changed 'b' in 'root': in catalogs.yml it is '1.2.0', in .yarnrc.yml it is '2.0.0'/,
  );

  const change = (file, name, from, to) => ({ type: "change", file, group: "root", package: name, from, to });
  assert.deepEqual(records((await ok(project.yarn("catalogs pull --force --json"))).stdout), [
    change("catalogs.yml", "b", "1.2.0", "2.0.0"),
    change(".yarnrc.yml", "a", "1.0.0", "1.2.0"),
    change(".yarnrc.yml", "c", null, "^1"),
    { type: "summary", ok: true, errors: 0, warnings: 0, files: ["catalogs.yml", ".yarnrc.yml"] },
  ]);
  assert.equal(project.read("catalogs.yml"), list("1.2.0", "2.0.0", "    c: ^1\n"));
  await ok(project.yarn("install"));
  assert.deepEqual(project.resolutions(), ["a@npm:1.2.0", "b@npm:2.0.0"]);
});

test("--json names the copy in a record of its own, not among the files to commit", async () => {
  const project = await edited(rc("a: ^2.0.0, b: ^1.0.0", "a: ^2.0.0, b: ^2.0.0"));
  const [, { type, copy }, { files }] = records((await ok(project.catalogs("pull --force --json"))).stdout);
  assert.deepEqual([type, project.read(copy), files], ["copy", CATALOGS, ["catalogs.yml"]]);
});
