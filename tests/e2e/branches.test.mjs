// --branches, in real repositories.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { behind, filesOf } from "./support/behind.mjs";
import { changeset } from "./support/changesets.mjs";
import { commit, git } from "./support/history.mjs";
import { newFolder, ok, Project, records, SUPPORTED } from "./support/project.mjs";
import { USUAL } from "./support/registry.mjs";
import { picker } from "./support/seeded.mjs";

const MINORS = ["1.0.0", "1.0.1", "1.2.0"];

async function committed({ ignored = ".yarn\n.pnp.*\n", ...options } = {}) {
  const project = await behind(options);
  project.write({ ".gitignore": ignored });
  await git(project, "init --initial-branch=main");
  await commit(project);
  return project;
}

const branchesIn = ({ stdout }) => records(stdout).filter(({ type }) => type === "branch");
const statesIn = (result) => Object.fromEntries(branchesIn(result).map(({ name, state }) => [name.slice(9), state]));
const upgrade = (project, flags = "") => ok(project.yarn(`catalogs upgrade --branches --json ${flags}`.trim()));

async function cloneOf(project, branch, env = {}) {
  const root = newFolder();
  await git(project, `clone --quiet --branch=${branch} . ${root}`);
  return Object.assign(Object.create(Project.prototype), project, { root, env: { ...project.env, ...env } });
}

/** Runs a command, and checks that it leaves the branch, the index, the files and the install alone. */
async function leavingAlone(project, run) {
  const state = async () => [
    filesOf(project),
    await git(project, "status --porcelain --branch"),
    await git(project, "rev-parse HEAD"),
  ];
  const before = await state();
  const result = await run();
  assert.deepEqual(await state(), before);
  return result;
}

describe("--branches", { concurrency: 2 }, () => {
  for (const yarn of SUPPORTED) {
    test(`Yarn ${yarn}: the minors have one branch and each major another, and a second run changes nothing`, async () => {
      const family = { versions: USUAL, repository: "acme/ab" };
      const project = await committed({ yarn, packages: { a: family, b: family } });
      const made = branchesIn(await leavingAlone(project, () => upgrade(project, "--allow=major")));
      assert.deepEqual(
        made.map(({ name, title, state, verified }) => [name, title, state, verified]),
        [
          ["catalogs/minor", "Upgrade 3 packages", "created", null],
          ["catalogs/major-a", "Upgrade a to 2.1.0, with b", "created", null],
          ["catalogs/major-c", "Upgrade c to 2.1.0", "created", null],
        ],
      );

      const versions = [];
      for (const { name, title, body } of made) {
        assert.equal(await git(project, `log --format=%B main..${name}`), `${title}\n\n${body}`);
        const clone = await cloneOf(project, name);
        await clone.assertSettled();
        versions.push(clone.resolutions().join(" ").replaceAll("@npm:", ""));
      }
      assert.deepEqual(versions, ["a1.2.0 b1.2.0 c1.2.0", "a2.1.0 b2.1.0 c1.0.0", "a1.0.0 b1.0.0 c2.1.0"]);

      const again = branchesIn(await upgrade(project, "--allow=major"));
      assert.deepEqual(
        again,
        made.map((each) => ({ ...each, state: "unchanged" })),
      );
      assert.equal((await git(project, "for-each-ref --format=%(refname)")).split("\n").length, 4);
    });
  }

  for (let seed = 1; seed <= Number(process.env.BRANCH_SEEDS ?? 2); seed++) {
    test(`seed ${seed}: whatever is published, each branch installs alone and each move is on one branch`, async () => {
      const pick = picker(seed);
      const lists = [USUAL, MINORS, ["1.0.0", "2.0.0"], ["1.0.0", "1.0.1", "3.0.0"], ["1.0.0"]];
      const [a, b, c] = [USUAL, pick(lists), pick(lists)];
      const peers = { "2.1.0": { peerDependencies: { c: `^${c.at(-1)}` } } };
      const packages = { a: { versions: a, manifests: pick([peers, {}]) }, b, c };
      const project = await committed({ packages, ignored: pick([".yarn\n.pnp.*\n", ".yarn\n"]) });

      const made = branchesIn(await leavingAlone(project, () => upgrade(project, "--allow=major")));
      const moves = {};
      for (const { name } of made) {
        assert.equal(await git(project, `rev-parse ${name}^`), await git(project, "rev-parse main"));
        const clone = await cloneOf(project, name);
        assert.doesNotMatch((await ok(clone.yarn("install --immutable"))).stdout, /YN0002|YN0060|YN0086/);
        assert.equal(await git(clone, "status --porcelain"), "");
        moves[name] = clone.resolutions().filter((locator) => !locator.endsWith(":1.0.0"));
      }

      const newest = (isMajor) =>
        Object.entries({ a, b, c }).flatMap(([name, versions]) => {
          const version = versions.slice(1).findLast((each) => each.startsWith("1.") !== isMajor);
          return version ? `${name}@npm:${version}` : [];
        });
      const { "catalogs/minor": minors, ...majors } = moves;
      assert.deepEqual(minors, newest(false));
      assert.deepEqual(
        Object.values(majors)
          .flat()
          .filter((locator) => !locator.includes(":1."))
          .sort(),
        newest(true),
      );
      const again = await upgrade(project, "--allow=major");
      assert.deepEqual(new Set(Object.values(statesIn(again))), new Set(["unchanged"]));
    });
  }

  test("it renews its own branch, leaves somebody's, and names one that is no longer needed", async () => {
    const project = await committed();
    const remote = newFolder();
    await git(project, `init --quiet --bare ${remote}`);
    await git(project, `remote add origin ${remote}`);
    await upgrade(project, "--allow=major");
    await git(project, "push --quiet origin --all");

    const colleague = await cloneOf(project, "catalogs/major-a");
    await commit(colleague);
    await git(colleague, `push --quiet ${remote} catalogs/major-a`);
    await git(project, "checkout --quiet catalogs/major-b");
    await git(project, "commit --amend --no-edit");
    assert.match((await project.yarn("catalogs upgrade --branches")).stdout, /catalogs\/major-b is one of them/);
    await git(project, "checkout --quiet main");
    const theirs = await git(project, "rev-parse catalogs/major-a catalogs/major-b");

    Object.assign(project.served, { a: [...USUAL, "2.2.0"], b: [...USUAL, "2.2.0"], c: [...MINORS, "1.3.0"] });
    assert.deepEqual(statesIn(await upgrade(project, "--allow=major")), {
      minor: "updated",
      "major-a": "kept",
      "major-b": "kept",
      "major-c": "obsolete",
    });
    assert.equal(await git(project, "rev-parse catalogs/major-a catalogs/major-b"), theirs);
    assert.deepEqual(statesIn(await upgrade(project)), { minor: "unchanged" });
    assert.doesNotMatch(await git(project, "show origin/catalogs/minor:yarn.lock"), /1\.3\.0/);
  });

  test("uncommitted changes are refused, and so are a workspace that HEAD lacks and a branch in the way", async () => {
    const project = await committed();
    const refusal = async () => (await leavingAlone(project, () => project.yarn("catalogs upgrade --branches"))).stdout;
    await git(project, "branch catalogs");
    assert.match(await refusal(), /beside the branch catalogs/);
    project.write({ "packages/new/package.json": { name: "new" } });
    assert.match(await refusal(), /HEAD, which lacks packages\/new\/package.json/);
    project.write({ "check.cjs": "" });
    assert.match(await refusal(), /uncommitted changes to check.cjs/);
    assert.equal(await git(project, "branch --list catalogs/*"), "");
  });

  test("each branch is verified alone, and a major that fails is marked", async () => {
    const project = await committed({
      packages: { c: MINORS },
      env: { BREAKS: "b@2 c@1.2", HOOK: "console.log(Math.random())" },
    });
    const [minor, a, b] = branchesIn(await leavingAlone(project, () => upgrade(project, "--allow=major --verify")));
    assert.deepEqual([minor.verified, a.verified, b.verified], [true, true, false]);
    assert.match(minor.body, /^\*\*Verified\*\* by `yarn test`.*With `c` `1.2.0`/s);
    assert.match(await git(project, "show catalogs/minor:catalogs.yml"), /skip:\n {2}c@1.2.0: /);
    assert.equal(b.title, "Upgrade b to 2.1.0 (failing)");
    assert.match(b.body, /\n {4}cannot use b@2.1.0\n/);
    assert.match(
      (await ok(project.yarn("catalogs upgrade b --allow=major --verify --branches"))).stdout,
      /On catalogs\/major-b, 'yarn test' fails:\n.*│ cannot use b@2.1.0\n.*catalogs\/major-b +unchanged/s,
    );
  });

  test("what a step writes to a tracked file reaches no other branch, and is not lost", async () => {
    const project = await committed({ files: { "made.txt": "old\n" }, packages: { a: MINORS, b: MINORS } });
    const step = "--verify=cmp made.txt packages/web/made.txt && echo new > made.txt";
    project.write({ "packages/web/made.txt": "old\n" });
    const words = ["catalogs", "upgrade", "--allow=major", "--branches", step];
    const { stdout } = await leavingAlone(project, () => ok(project.yarn(words)));
    assert.match(stdout, /catalogs\/major-c +created, verified/);
    const [, command] = stdout.match(/something changed made.txt\. .*'git (.*)' shows it/);
    assert.match(await git(project, command), /^\+new$/m);
    assert.match(await git(project, "stash show -p refs/catalogs/set-aside"), /^\+new$/m);
    assert.equal(await git(project, "stash list"), "");
  });

  test("a project that commits its cache and .pnp.cjs gets those too", async () => {
    const files = { ".yarnrc.yml": "enableGlobalCache: false\n" };
    const project = await committed({ files, ignored: ".yarn/*\n!.yarn/cache\n", packages: { a: MINORS, b: MINORS } });
    for (const { name } of branchesIn(await leavingAlone(project, () => upgrade(project, "--allow=major")))) {
      const clone = await cloneOf(project, name, { YARN_ENABLE_NETWORK: "0", YARN_GLOBAL_FOLDER: newFolder() });
      await ok(clone.yarn("install --immutable --immutable-cache"));
      assert.equal(await git(clone, "status --porcelain"), "");
      assert.notDeepEqual(clone.resolutions(), project.resolutions());
    }
  });

  test("a branch has changesets for entries and literals, which diff accepts", async () => {
    const project = await committed({ files: { ".changeset/config.json": { baseBranch: "main" } } });
    await upgrade(project);
    await git(project, "checkout --quiet catalogs/minor");
    await ok(project.catalogs("diff --changeset --check"));
    await ok(changeset(project, 2, "status --since=main"));
    const added = await git(project, "diff main --unified=0 -- .changeset");
    assert.deepEqual(added.match(/^\+(- .*|"web".*)/gm), [
      '+"web": patch',
      "+- `a` from `^1.0.0` to `^1.2.0`",
      "+- `b` from `^1.0.0` to `^1.2.0`",
      '+"web": patch',
      "+- `c` from `^1.0.0` to `^1.2.0`",
    ]);
  });

  test("a major whose archive is gone costs only its own branch", async () => {
    const c = { versions: USUAL, archives: { "2.1.0": null } };
    const project = await committed({ packages: { a: MINORS, b: MINORS, c } });
    assert.deepEqual(statesIn(await upgrade(project, "--allow=major")), { minor: "created", "major-c": "failed" });
  });

  test("the fixes have a branch, and the audit exits as it would there", async () => {
    const advisory = (id, range) => [{ id, severity: "high", title: "Flaw", vulnerable_versions: range }];
    const advisories = { a: advisory(1, "<1.0.1") };
    const project = await committed({ advisories });
    const audit = (flags = "") =>
      leavingAlone(project, () => project.yarn(`catalogs audit --fix --branches --json${flags}`));
    const [branch] = branchesIn(await ok(audit()));
    assert.deepEqual([branch.name, branch.title], ["catalogs/security", "Fix 1 advisory in a"]);
    await ok((await cloneOf(project, branch.name)).yarn("catalogs audit"));

    advisories.b = advisory(2, "<1.0.1");
    project.env.BREAKS = "b@1.0.1";
    const partly = await audit(" --verify");
    assert.equal(partly.code, 1);
    assert.match(branchesIn(partly)[0].body, /### Still open.*with b 1.0.1, 'yarn test' fails/s);

    advisories.a = advisories.b = [];
    assert.deepEqual(statesIn(await ok(audit())), { security: "obsolete" });
  });
});
