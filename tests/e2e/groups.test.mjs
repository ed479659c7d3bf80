// set, get, use and move under real Yarn, and on the published engine
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { applied, installed, manifests, ok, Project, records, SUPPORTED } from "./support/project.mjs";

const LIST = "list:\n  root:\n    a: ^1.0.0 # why\n    b: ^1.0.0\n";
const USER = { dependencies: { a: "catalog:", b: "catalog:" } };
const WEB = "packages/web/package.json";

const locked = (project) => project.resolutions().sort();

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: one workspace goes first, the rest follow, and the extra group goes`, async () => {
    const project = await installed(LIST, { api: USER, web: USER }, { yarn });
    const untidy = '{"name":"web",   "dependencies":{"b":"catalog:","a":"catalog:"}}';
    project.write({ [WEB]: untidy });
    await ok(project.yarn("catalogs set a@^2.0.0 --catalog=root/next"));
    await ok(project.yarn("catalogs use root/next --workspaces=packages/web"));
    assert.equal(project.read(WEB), untidy.replaceAll("catalog:", "catalog:root/next"));
    assert.deepEqual(locked(project), ["a@npm:1.2.0", "a@npm:2.1.0", "b@npm:1.2.0"]);
    assert.match(project.read(".pnp.cjs"), /"npm:2\.1\.0"/);
    await project.assertSettled();

    const fold = "catalogs move --from=root/next --to=root";
    assert.match(
      (await project.refuses(() => project.yarn(fold))).stdout,
      /a would change from \^1.0.0 to \^2.0.0 in api/,
    );
    await project.refuses(() => project.yarn(`${fold} --force --check`));
    await ok(project.yarn(`${fold} --force`));
    assert.equal(project.read("catalogs.yml"), LIST.replace("a: ^1", "a: ^2"));
    assert.deepEqual(locked(project), ["a@npm:2.1.0", "b@npm:1.2.0"]);
    await project.assertSettled();
  });

  test(`Yarn ${yarn}: resolutions, extensions, peers and versions outlast a rename`, async () => {
    const files = {
      "package.json": {
        workspaces: ["packages/*"],
        resolutions: { "a@catalog:old": "1.0.1", "api/b": "catalog:old" },
      },
      ".yarnrc.yml": 'packageExtensions:\n  "b@*":\n    dependencies:\n      c: "catalog:old"\n',
    };
    const project = await installed(
      "options: {peerReferences: true}\nlist:\n  old: {a: ^1.0.0, b: ^2.0.0, c: ^1.0.0}\n",
      {
        api: { dependencies: { b: "^1.0.0" }, peerDependencies: { c: "catalog:old" } },
        web: { dependencies: { a: "catalog:old" } },
      },
      { yarn, files },
    );
    const lockfile = project.read("yarn.lock");
    await ok(project.yarn("catalogs move --from=old --to=lts --mode=update-lockfile"));
    assert.equal(project.read("yarn.lock"), lockfile.replaceAll("catalog:old", "catalog:lts"));
    assert.deepEqual(locked(project), ["a@npm:1.0.1", "b@npm:2.1.0", "c@npm:1.2.0"]);
    await project.assertSettled();
  });
}

test("get prints the range alone, and its problems on stderr", async () => {
  const project = await applied(`unknown: 1\n${LIST}  next:\n    c: ">=2"\n`);
  for (const run of [(words) => project.yarn(`catalogs ${words}`), (words) => project.catalogs(words)]) {
    assert.equal((await ok(run("get c --catalog=next"))).stdout, ">=2\n");
    const { stdout, stderr } = await project.refuses(() => run("get c"));
    assert.equal(stdout, "");
    assert.match(stderr, /'root' has no entry for c. It is in 'next'/);
  }
});

test("with only the rc, Yarn and the standalone command print the same records and write the same files", async () => {
  const files = { ".yarnrc.yml": "catalog:\n  a: ^1.0.0 # why\n  b: ^1.0.0\n", ...manifests({ api: USER, web: USER }) };
  const [underYarn, alone] = [new Project(files), new Project(files)];
  for (const words of [
    "set a@^2.0.0 --catalog=next",
    "use next a --workspaces=web --workspaces=packages/api",
    "move b --from=root --to=next",
  ]) {
    const line = `${words} --json --mode=update-lockfile`;
    const { stdout } = await ok(underYarn.yarn(`catalogs ${line}`));
    assert.deepEqual(records(stdout), records((await ok(alone.catalogs(line))).stdout));
  }
  for (const name of [".yarnrc.yml", WEB]) assert.equal(underYarn.read(name), alone.read(name));
  assert.ok(!existsSync(underYarn.path(".pnp.cjs")));
  assert.deepEqual(locked(underYarn), ["a@npm:2.1.0", "b@npm:1.2.0"]);
  await underYarn.assertSettled();
  assert.match((await ok(alone.catalogs("use root", { cwd: "packages/web" }))).stdout, /Run 'yarn install'/);
});

test("a range that does not resolve changes no file", async () => {
  const project = await installed(LIST, { web: USER });
  const { stdout } = await project.refuses(() => project.yarn("catalogs set a@^9.0.0"));
  assert.match(stdout, /No candidates found.*nothing was changed/s);
});

test("up still points a package at another group", async () => {
  const project = await installed(`${LIST}  build:\n    a: ^2.0.0\n`, { web: USER });
  await ok(project.yarn("up a@catalog:build"));
  assert.equal(project.manifest("web").dependencies.a, "catalog:build");
  await project.assertSettled();
});
