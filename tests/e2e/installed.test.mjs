// What an update reports is what real Yarn installs, on packages that are not tidy. The rules are tested in process.
import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "yaml";
import { installed, ok, records, SUPPORTED } from "./support/project.mjs";
import { startRegistry } from "./support/registry.mjs";
import { picker } from "./support/seeded.mjs";

const referencing = (...names) => ({ dependencies: Object.fromEntries(names.map((name) => [name, "catalog:"])) });
const peers = (peerDependencies) => ({ peerDependencies });

/** Installs each entry at the lowest version of its range, by publishing the later ones afterwards. */
async function behind(packages, entries, { more = "", workspaces, files, yarn } = {}) {
  const served = {};
  for (const [name, each] of Object.entries(packages)) {
    const found = Array.isArray(each) ? { versions: each } : each;
    served[name] = { ...found, isOld: true, versions: found.versions.slice(0, 1), latest: found.versions[0], tags: {} };
  }
  const registry = await startRegistry(served);
  const project = await installed(
    `list:\n  root:\n${Object.entries(entries)
      .map(([name, range]) => `    "${name}": "${range}"\n`)
      .join("")}${more}`,
    workspaces ?? { web: referencing(...Object.keys(entries)) },
    {
      yarn,
      env: { YARN_NPM_REGISTRY_SERVER: registry.url },
      files: { ".yarnrc.yml": `npmScopes: {jsr: {npmRegistryServer: "${registry.url}"}}\n`, ...files },
    },
  );
  Object.assign(served, packages);
  return Object.assign(project, { served, registry });
}

const entriesOf = (project) => parse(project.read("catalogs.yml")).list.root;

async function assertValid(project) {
  const command = "install --immutable --check-resolutions";
  await ok(project.yarn(command));
  await ok(project.yarn(command, { env: { YARN_PLUGINS: undefined } }));
}

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: the lockfile has the reported version, whatever the kind of entry`, async () => {
    const steps = ["1.0.0", "1.0.1", "1.9.0"];
    const packages = {
      rc: ["2.0.0-rc.1", "2.0.0"],
      plain: steps,
      tagged: { versions: ["1.0.0", "1.0.1", "1.0.2"], latest: "1.0.1" },
      real: steps,
      "@jsr/std__fs": { versions: steps, isOld: true },
      // Yarn puts a patch of its own over this package.
      resolve: steps,
      faulty: { versions: ["1.0.0", "1.0.1", "1.0.2"], manifests: { "1.0.2": { deprecated: "broken" } } },
      beta: { versions: ["5.0.0-beta.9", "5.0.0-beta.10", "5.0.0-canary.2"], latest: "5.0.0-canary.2" },
    };
    const entries = (version, rc, beta) => ({
      rc,
      plain: `^${version}`,
      tagged: `^${version}`,
      alias: `npm:real@^${version}`,
      "@std/fs": `jsr:^${version}`,
      resolve: `^${version}`,
      faulty: `~${version}`,
      beta,
    });
    const more = "updates: [{packages: [rc, beta], allow: major}, {allow: patch}]\n";
    const project = await behind(packages, entries("1.0.0", "^2.0.0-rc.1", "5.0.0-beta.9"), { more, yarn });
    const told = records((await ok(project.yarn("catalogs outdated --json"))).stdout).filter((each) => each.allowed);

    await ok(project.yarn("catalogs upgrade --allow=major"));
    assert.deepEqual(entriesOf(project), entries("1.0.1", "^2.0.0", "5.0.0-beta.10"));
    const { stdout } = await ok(
      project.yarn(["workspace", "web", "node", "-e", told.map((each) => `require("${each.package}");`).join("")]),
    );
    assert.deepEqual(stdout.match(/\S+$/gm), ["2.0.0", ...Array(6).fill("1.0.1"), "5.0.0-beta.10"]);
    assert.deepEqual(
      stdout.match(/\S+$/gm),
      told.map((each) => each.allowed),
    );
    await project.assertSettled();
    // To Yarn's check, no resolution of a jsr: range is valid.
    await ok(project.yarn("workspace web remove @std/fs"));
    if (yarn === "4.10.1") {
      // By itself, this Yarn cannot put its own patch over a reference.
      await ok(project.yarn("install --immutable --check-resolutions"));
      await ok(project.yarn("workspace web remove resolve"));
    }
    await assertValid(project);
  });
}

test("a resolution holds an entry, and outdated shows what it installs", async () => {
  const files = { "package.json": { workspaces: ["packages/*"], resolutions: { gear: "1.1.0" } } };
  const project = await behind({ gear: ["1.1.0", "2.1.0"] }, { gear: "^1.0.0" }, { files });
  assert.match((await ok(project.yarn("catalogs outdated --check"))).stdout, /^root +gear +\^1.0.0 +1.1.0 /m);
  assert.match((await ok(project.yarn("catalogs upgrade --allow=major"))).stdout, /gear.*package.json:6/);
  assert.deepEqual(entriesOf(project), { gear: "^1.0.0" });
});

test("a registry's failures are told apart, and a package with nothing to offer is none", async () => {
  const versions = ["1.0.0", "2.0.0"];
  const project = await behind({ a: versions, b: versions }, { a: "^1.0.0", b: "^1.0.0" });
  const refusal = async (b) => {
    project.served.b = b;
    return (await project.refuses(() => project.yarn("catalogs upgrade --allow=major"))).stdout;
  };
  assert.match(await refusal({ status: 403 }), /Cannot look up b: .*HTTP 403/);
  assert.match(await refusal({ body: { name: "b", time: { unpublished: {} } } }), /b: it has been unpublished/);

  project.served.b = { versions, tags: { latest: undefined } };
  assert.match(
    (await ok(project.yarn("catalogs upgrade --allow=major"))).stdout,
    /b is left at \^1.0.0: .*'latest' tag/,
  );
  assert.deepEqual(entriesOf(project), { a: "^2.0.0", b: "^1.0.0" });
});

test("offline, an upgrade takes what the cache has", async () => {
  const project = await behind({ offline: ["1.0.0", "1.1.0", "2.0.0"] }, { offline: "^1.0.0" });
  project.env.YARN_ENABLE_GLOBAL_CACHE = "0";
  for (const command of ["add offline@1.1.0", "remove offline"]) await ok(project.yarn(command));
  project.registry.close();
  await ok(project.yarn("catalogs upgrade", { env: { YARN_ENABLE_OFFLINE_MODE: "1" } }));
  assert.deepEqual([entriesOf(project), project.resolutions()], [{ offline: "^1.1.0" }, ["offline@npm:1.1.0"]]);
});

test("a family moves as one, takes in a new member, and an install reports a split", async () => {
  const packages = { core: ["1.0.0", "2.0.0", "2.1.0"], dom: ["1.0.0", "2.0.0"], extra: ["1.0.0", "2.0.0", "3.0.0"] };
  const more = "together: [[core, dom, extra]]\noptions: {validation: strict}\n";
  const project = await behind(packages, { core: "^1.0.0", dom: "~1.0.0" }, { more });
  assert.match(
    (await project.refuses(() => project.yarn("up core@2.1.0"))).stdout,
    /with dom, for which there is no such version/,
  );
  await ok(project.yarn("up core"));
  await ok(project.yarn("add extra --catalog", { cwd: "packages/web" }));
  assert.deepEqual(entriesOf(project), { core: "^2.0.0", dom: "~2.0.0", extra: "^2.0.0" });
  assert.deepEqual(project.resolutions(), ["core@npm:2.0.0", "dom@npm:2.0.0", "extra@npm:2.0.0"]);
  await assertValid(project);

  project.edit("catalogs.yml", "~2.0.0", "~1.0.0");
  await ok(project.catalogs("apply"));
  const { stdout } = await project.refuses(() => project.yarn("install"));
  await ok(project.yarn(stdout.match(/are one family.*Run 'yarn (.*?)'/)[1]));
  assert.equal(entriesOf(project).dom, "~2.0.0");
  await assertValid(project);
});

test("an upgrade leaves Yarn no peer to warn of", async () => {
  const packages = {
    linter: ["8.0.0", "8.57.1", "9.0.0"],
    plugin: {
      versions: ["4.0.0", "4.6.2"],
      manifests: { "4.0.0": peers({ linter: "^8" }), "4.6.2": peers({ linter: "^8" }) },
    },
  };
  const project = await behind(packages, { linter: "^8.0.0", plugin: "^4.0.0" });
  const { stdout } = await ok(project.yarn("catalogs upgrade --allow=major"));
  assert.match(stdout, /linter stays at 8.57.1: plugin 4.6.2 needs \^8/);
  assert.doesNotMatch(stdout, /YN0060/);
  const [held] = records((await ok(project.yarn("catalogs outdated --check --json"))).stdout);
  assert.deepEqual(held.heldBy, ["plugin"]);
  assert.match((await ok(project.yarn("up linter"))).stdout, /YN0060.*plugin 4.6.2 needs linter \^8/s);
});

for (const [seed, command] of ["catalogs upgrade --allow=major", "up *", "catalogs upgrade --allow=minor"].entries()) {
  test(`${command} keeps its word on a seeded registry`, async () => {
    const pick = picker(seed + 1);
    const later = ["1.0.1", "1.1.0", "1.9.0", "2.0.0-rc.1", "2.0.0", "2.1.0", "3.0.0-beta.1"];
    const names = Array.from({ length: 20 }, (_, index) => `seed${seed}-${String.fromCharCode(97 + index)}`);
    const each = (value) => Object.fromEntries(names.map((name) => [name, value(name)]));
    const packages = each(() => {
      const versions = [pick(["1.0.0", "1.0.0", "1.0.0-rc.1"]), ...later.filter(() => pick([0, 1, 1]))];
      return {
        versions,
        latest: pick([...versions, ...versions.slice(-2)]),
        manifests: { [pick(later)]: { deprecated: "no" } },
      };
    });
    const rules = names.map(
      (name) => `{packages: [${name}], allow: ${pick(["none", "patch", "minor", "major", "major"])}}`,
    );
    const project = await behind(
      packages,
      each((name) => pick(["^", "^", "~", ""]) + packages[name].versions[0]),
      {
        more: `updates: [${rules}]\ntogether: [[${names.filter((name) => packages[name].versions[0] === "1.0.0").slice(0, 2)}]]\n`,
      },
    );

    const foretelling = `catalogs outdated --json ${command.match(/--allow.*/) ?? ""}`.trim();
    const told = records((await ok(project.yarn(foretelling))).stdout);
    const expected = each(
      (name) => told.find((record) => record.package === name)?.allowed ?? packages[name].versions[0],
    );
    assert.ok(told.filter((record) => record.allowed).length > 4);
    await ok(project.yarn(command));
    assert.deepEqual(
      project.resolutions(),
      names.map((name) => `${name}@npm:${expected[name]}`),
    );
    assert.deepEqual(
      each((name) => entriesOf(project)[name].replace(/^[~^]/, "")),
      expected,
    );
    await assertValid(project);

    const files = () => ["catalogs.yml", ".yarnrc.yml", "yarn.lock"].map((name) => project.read(name));
    const before = files();
    await ok(project.yarn(command));
    assert.deepEqual(files(), before);
  });
}
