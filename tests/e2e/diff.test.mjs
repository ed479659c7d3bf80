// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is Yarn's syntax for a variable.
import assert from "node:assert/strict";
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { branched, bump, commit, diffOf, git, onBranch } from "./support/history.mjs";
import { applied, manifests, newFolder, ok, Project, records, reported } from "./support/project.mjs";

const ONE = "list: {root: {a: ^1.0.0}}\n";
const WEB = { web: { dependencies: { a: "catalog:" } } };
const BUMPED = ["root a ^1.0.0 ^2.0.0", "web dependencies a ^1.0.0 ^2.0.0"];
const lines = (...texts) => texts.map((text) => `${text}\n`).join("");

test("a bump shows its entry once, and its users through inheritance, in every format", async () => {
  const project = await onBranch("list: {team: {a: ^1.0.0, b: ^1.0.1}, team/next: {}, team/old: {a: 1.0.1}}\n", {
    web: { dependencies: { a: "catalog:team/next", b: "catalog:team" } },
    api: { devDependencies: { a: "catalog:team" }, optionalDependencies: { a: "catalog:team" } },
    old: { dependencies: { a: "catalog:team/old" } },
  });
  assert.equal((await ok(project.catalogs("diff"))).stdout, `✓ No range has changed since ${project.base}\n`);
  await bump(project, "^1.0.0", "^2.0.0");

  const text = [
    "team:",
    "  a: ^1.0.0 → ^2.0.0 (major)",
    "",
    "api (packages/api)",
    "  devDependencies a: ^1.0.0 → ^2.0.0 (major)",
    "  optionalDependencies a: ^1.0.0 → ^2.0.0 (major)",
    "web (packages/web)",
    "  dependencies a: ^1.0.0 → ^2.0.0 (major)",
    "",
    `Since ${project.base}: 1 entry changed, 2 workspaces affected`,
  ];
  assert.equal((await ok(project.catalogs("diff", { cwd: "packages/old" }))).stdout, lines(...text));
  assert.equal((await ok(project.yarn("catalogs diff"))).stdout, reported(...text));

  const range = { package: "a", from: "^1.0.0", to: "^2.0.0", bump: "major", downgrade: false };
  assert.deepEqual(records((await ok(project.yarn("catalogs diff --since main --json"))).stdout), [
    { type: "change", file: "catalogs.yml", group: "team", ...range },
    { type: "affected", workspace: "api", path: "packages/api", packages: ["a"] },
    { type: "range", workspace: "api", field: "devDependencies", ...range },
    { type: "range", workspace: "api", field: "optionalDependencies", ...range },
    { type: "affected", workspace: "web", path: "packages/web", packages: ["a"] },
    { type: "range", workspace: "web", field: "dependencies", ...range },
    { type: "summary", ok: true, errors: 0, warnings: 0, files: [] },
  ]);
  assert.equal(
    (await ok(project.yarn("catalogs diff --format=markdown"))).stdout,
    lines(
      "| Group | Package | From | To | Level |",
      "| --- | --- | --- | --- | --- |",
      "| `team` | `a` | `^1.0.0` | `^2.0.0` | major |",
      "",
      "| Package | Field | From | To | Level | Workspaces |",
      "| --- | --- | --- | --- | --- | --- |",
      "| `a` | devDependencies | `^1.0.0` | `^2.0.0` | major | `api` |",
      "| `a` | optionalDependencies | `^1.0.0` | `^2.0.0` | major | `api` |",
      "| `a` | dependencies | `^1.0.0` | `^2.0.0` | major | `web` |",
    ),
  );
});

test("users' text stays text in a table", async () => {
  const project = await onBranch(ONE, { web: { name: "`@team\n<b>\\|", dependencies: { a: "catalog:" } } });
  await bump(project, "^1.0.0", "'1 || >2'");
  const { stdout } = await ok(project.catalogs("diff --format=markdown"));
  const row = "| `a` | dependencies | `^1.0.0` | `1 \\|\\| >2` |  | `` `@team\\x0A<b>\\ \\| `` |";
  assert.equal(stdout.split("\n").at(-2), row);
});

test("workspaces that change group, move, come and go", async () => {
  const user = { dependencies: { a: "catalog:" } };
  const catalogs = "list: {root: {a: ^1.0.0, b: ^1.0.1}, same: {a: 'npm:^1.0.0'}, next: {a: ^2.0.0}}\n";
  const project = await onBranch(catalogs, { gone: user, moved: user, next: user, same: user, swap: user });
  rmSync(project.path("packages/gone"), { recursive: true });
  renameSync(project.path("packages/moved"), project.path("packages/there"));
  project.write(
    manifests({
      fresh: { dependencies: { a: "catalog:", b: "catalog:" } },
      next: { dependencies: { a: "catalog:next" } },
      same: { dependencies: { a: "catalog:same", literal: "^1" } },
      swap: { devDependencies: { a: "catalog:" } },
    }),
  );
  await bump(project, "^1.0.1", "^1.2.0");
  assert.deepEqual(await diffOf(project), [
    "root b ^1.0.1 ^1.2.0",
    "fresh dependencies b ^1.0.1 ^1.2.0",
    "next dependencies a ^1.0.0 ^2.0.0",
    "swap dependencies a ^1.0.0 null",
    "swap devDependencies a null ^1.0.0",
  ]);
});

test("a range that moves to a catalog or back is no change, however it is spelled", async () => {
  const literals = { a: "npm:^1.0.0", b: "^1.0.0", c: "file:../../vendor/c", d: "link:../../d/" };
  const references = { a: "catalog:", b: "catalog:", c: "catalog:", d: "catalog:" };
  const project = await branched(new Project(manifests({ web: { dependencies: literals } })));
  project.write({
    "catalogs.yml": "list: {root: {a: ^1.0.0, b: 'npm:^1.0.0', c: 'file:vendor/c', d: 'link:./d'}}\n",
    ...manifests({ web: { dependencies: references } }),
  });
  await ok(project.catalogs("apply"));
  assert.deepEqual(await diffOf(project), []);

  await commit(project);
  await bump(project, "a: ^1.0.0", "a: ^2.0.0");
  assert.deepEqual(await diffOf(project), ["root a null ^2.0.0", "web dependencies a npm:^1.0.0 ^2.0.0"]);
  await bump(project, "a: ^2.0.0", "a: ^1.0.0");
  await ok(project.catalogs("inline"));
  assert.equal(project.manifest("web").dependencies.c, "file:../../vendor/c");
  assert.deepEqual(await diffOf(project, ["--since=HEAD"]), []);
});

test("peers, resolutions and variables count by what they mean, and a variable's value is not shown", async () => {
  const catalogs =
    "options: {peerReferences: true}\nlist: {root: {a: 1.0.0, b: ^1.0.1, c: '${C:-^1.2.0}', d: '${D}'}}\n";
  const files = {
    "package.json": { name: "top", workspaces: ["packages/*"], resolutions: { "x/b": "catalog:" } },
    ".env.yarn": "D=secret\n",
  };
  const web = { dependencies: { c: "catalog:", d: "catalog:" }, peerDependencies: { a: "catalog:", b: "catalog:" } };
  const project = await onBranch(catalogs, { web }, { files });
  await bump(project, "a: 1.0.0, b: ^1.0.1", "a: 'patch:a@npm%3A1.0.0#~/a.patch', b: ^2.0.0");
  await bump(project, "'${C:-^1.2.0}', d: '${D}'", "^1.2.0, d: '${D}2'");
  assert.deepEqual((await diffOf(project)).slice(4), [
    "top resolutions b ^1.0.1 ^2.0.0",
    "web dependencies d ${D} ${D}2",
    "web peerDependencies b ^1.0.1 ^2.0.0",
  ]);
});

test("the rc alone, below the top of the repository, with its base refs and links", async () => {
  const rc = "changesetBaseRefs: [missing, trunk]\ncatalog: {a: ^1.0.0}\n";
  const files = { "../shared.yml": rc, "../web/package.json": { name: "web", ...WEB.web }, "packages/.keep": "" };
  const project = new Project(files, { root: join(newFolder(), "ünder") });
  symlinkSync("../shared.yml", project.path(".yarnrc.yml"));
  symlinkSync("../../web", project.path("packages/web"));
  await branched(project, { cwd: ".." });
  await git(project, "branch -m main trunk");
  project.edit(".yarnrc.yml", "^1.0.0", "^2.0.0");
  project.edit("packages/web/package.json", '"a"', '"b": "catalog:", "a"');
  await commit(project, { cwd: ".." });
  const expected = [...BUMPED, "web dependencies b null catalog:"];
  assert.deepEqual(await diffOf(project), expected);
  assert.deepEqual(await diffOf(project, [], { env: { YARN_CHANGESET_BASE_REFS: "missing,work" } }), []);
});

test("the base is the merge base, and patterns that only Yarn expands work under Yarn", async () => {
  const files = { "package.json": { workspaces: ["packages/[a-z]*"] } };
  const project = await onBranch("list: {root: {a: ^1.0.0, b: ^1.0.1}}\n", WEB, { files });
  await git(project, "checkout main");
  await bump(project, "^1.0.1", "^1.2.0");
  await commit(project);
  await git(project, "checkout work");
  await bump(project, "^1.0.0", "^2.0.0");
  const found = records((await ok(project.yarn("catalogs diff --json"))).stdout);
  assert.deepEqual(
    found.map((record) => record.package ?? record.path ?? record.type),
    ["a", "packages/web", "a", "summary"],
  );
});

test("a base that is broken or out of step counts as Yarn saw it", async () => {
  const project = await onBranch("list: {root: {a: ^2.0.0}}\n", WEB);
  const good = { "catalogs.yml": project.read("catalogs.yml"), ".yarnrc.yml": project.read(".yarnrc.yml") };
  const unreadable = ["unreadable-base", "root a null ^2.0.0", "web dependencies a catalog: ^2.0.0"];
  for (const [source, rc, expected] of [
    ["list: [", "catalog: {a: ^1.0.0}\n", BUMPED],
    [good["catalogs.yml"], "catalog: {a: ^1.0.0}\n", BUMPED],
    [ONE, "", BUMPED],
    [ONE, "catalog: [", BUMPED],
    ["list: [", "catalog: [", unreadable],
  ]) {
    project.write({ "catalogs.yml": source, ".yarnrc.yml": rc });
    await commit(project);
    project.write(good);
    assert.deepEqual(await diffOf(project, ["--since=HEAD"]), expected);
  }
  const { stderr } = await project.refuses(() => project.catalogs("diff --changeset --since=HEAD"));
  assert.match(stderr, /^The catalogs of the base, \w+, cannot be read/);
});

test("an edit that is not applied is shown with a warning, and gets no changeset", async () => {
  const project = await onBranch(ONE, WEB);
  project.edit("catalogs.yml", "^1.0.0", "^2.0.0");
  assert.deepEqual(await diffOf(project), ["out-of-date", ...BUMPED]);
  assert.match((await project.refuses(() => project.catalogs("diff --changeset"))).stderr, /is out of date/);
});

test("without a base, the cause and the fix", async () => {
  const project = await applied(ONE, WEB);
  const refusal = async (words, options) => {
    const { code, stdout, stderr } = await project.catalogs(words, options);
    assert.deepEqual([code, stdout], [1, ""]);
    return stderr;
  };
  assert.match(await refusal("diff"), /is not in a git repository.*Run 'git init'/);
  await git(project, "init --initial-branch=trunk");
  assert.match(await refusal("diff"), /has no commits.*Commit first/);
  await commit(project);
  assert.match(await refusal("diff", { env: { PATH: newFolder() } }), /git is not on the PATH\. Install it/);
  assert.match(await refusal("diff"), /none of the base refs 'master', .*set changesetBaseRefs/);
  for (const ref of ["nope", "--all", "-h"])
    assert.match(await refusal(`diff --since=${ref}`), new RegExp(`no branch, tag or commit '${ref}'`));
  assert.match(await refusal("diff --format=html"), /Use text or markdown/);
  assert.match(await refusal("diff --check"), /Add --changeset/);

  await git(project, "checkout -b work");
  await commit(project);
  const clone = newFolder();
  await git(project, `clone --depth=1 --no-single-branch ${pathToFileURL(project.root)} ${clone}`);
  assert.match(await refusal(["diff", "--since=origin/trunk", "--cwd", clone]), /is shallow.*git fetch --unshallow/);

  await git(project, "checkout --orphan other");
  await git(project, "commit -m other");
  assert.match(await refusal("diff --since=trunk"), /HEAD shares no commit with 'trunk'/);
});

test("a quoted value whose second line is not indented leaves the base refs as they are", async () => {
  for (const refs of ["[develop]", '\n  - "develop"', '["missing",\n"develop"]']) {
    const rc = `changesetBaseRefs: ${refs}\ninitScope: "one\ntwo"\ncatalog: {a: ^1.0.0}\n`;
    const project = await branched(new Project({ ".yarnrc.yml": rc }));
    await git(project, "branch -m main develop");
    project.edit(".yarnrc.yml", "^1.0.0", "^2.0.0");
    assert.deepEqual(await diffOf(project), ["root a ^1.0.0 ^2.0.0"]);
  }
});
