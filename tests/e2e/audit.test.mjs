import assert from "node:assert/strict";
import { test } from "node:test";
import { applied, manifests, ok, Project, records, SUPPORTED } from "./support/project.mjs";
import { startRegistry } from "./support/registry.mjs";

const ALL = ["1.0.0", "1.0.1", "1.0.2", "1.1.0", "2.0.0"];
const NAMES = ["entry", "literal", "deep", "pinned", "aliased", "patched", "resolve", "sound"];
const advisory = (id, range, severity = "high") => ({
  id,
  severity,
  title: `Flaw ${id}`,
  url: `https://example.com/${id}`,
  vulnerable_versions: range,
});
const ADVISORIES = {
  entry: [advisory(1, "<1.0.1", "critical"), advisory(2, "1.0.1", "low")],
  ...Object.fromEntries(NAMES.slice(1, -1).map((name, index) => [name, [advisory(index + 3, "<1.0.1")]])),
};
const PATCH = "diff --git a/new.js b/new.js\nnew file mode 100644\n--- /dev/null\n+++ b/new.js\n@@ -0,0 +1 @@\n+1;\n";

/** Installed while each package had one version, with the others and the advisories published since. */
async function vulnerable(options = {}, { withPatch = true, ...served } = {}) {
  const packages = Object.fromEntries(NAMES.map((name) => [name, ["1.0.0"]]));
  const pinning = (pinned) => ({ dependencies: { deep: "^1.0.0", pinned } });
  const ofOwner = {
    "1.0.0": pinning("1.0.0"),
    "1.0.1": pinning("1.0.0"),
    "1.0.2": pinning("^1.0.0"),
    "1.1.0": pinning("1.1.0"),
  };
  packages.owner = { versions: ["1.0.0"], manifests: ofOwner };
  const registry = await startRegistry(packages, { advisories: ADVISORIES, ...served });

  const list =
    "list:\n  root:\n    entry: ^1.0.0 # why\n    owner: ~1.0.0\n    other: npm:aliased@1.0.0\n    sound: ^1.0.0\n";
  const web = {
    dependencies: { entry: "catalog:", literal: "^1.0.0", other: "catalog:", resolve: "^1.0.0", sound: "catalog:" },
  };
  const api = {
    dependencies: {
      entry: "catalog:",
      owner: "catalog:",
      ...(withPatch && { patched: "patch:patched@npm%3A1.0.0#~/a.patch" }),
    },
  };
  const env = { YARN_NPM_REGISTRY_SERVER: registry.url };
  const project = await applied(list, { web, api }, { env, files: { "a.patch": PATCH }, ...options });
  await ok(project.yarn("install"));
  for (const name of NAMES) packages[name] = ALL;
  packages.owner.versions = ALL.slice(0, -1);
  return project;
}

const advisoriesIn = ({ stdout }) => records(stdout).filter((each) => each.type === "advisory");

/** What Yarn's own audit finds, as `id package`. */
async function yarnsAudit(project) {
  const { stdout } = await project.yarn("npm audit --all --recursive --no-deprecations --json");
  return stdout.trim() === ""
    ? []
    : records(stdout)
        .flatMap(({ value, children }) => (children ? [`${children.ID} ${value}`] : []))
        .sort();
}

for (const yarn of SUPPORTED) {
  test(`audit finds what Yarn's own does, and --fix takes the versions that it named, on Yarn ${yarn}`, async () => {
    const project = await vulnerable({ yarn });
    const found = advisoriesIn(await project.refuses(() => project.yarn("catalogs audit --json")));
    // The oldest Yarn's own audit misses what is under a patch.
    const missed = yarn === "4.10.1" ? ["7 patched", "8 resolve"] : [];
    assert.deepEqual(found.map((each) => `${each.id} ${each.package}`).sort(), [
      ...(await yarnsAudit(project)),
      ...missed,
    ]);
    assert.deepEqual(found[0], {
      type: "advisory",
      id: 1,
      package: "entry",
      version: "1.0.0",
      severity: "critical",
      title: "Flaw 1",
      url: "https://example.com/1",
      workspaces: ["api", "web"],
      fixedIn: "1.0.2",
      fixed: false,
      sources: ["catalogs.yml:3"],
      causes: [],
    });
    await project.refuses(() => project.yarn("catalogs audit --fix --check"));

    const written = [project.read("packages/web/package.json"), project.read("packages/api/package.json")];
    const { code, stdout } = await project.yarn("catalogs audit --fix");
    assert.equal(code, 1, stdout);
    assert.match(stdout, /Fixed 6 advisories, but not 1 more: 1 high/);
    assert.match(stdout, /it has a patch \(packages\/api\/package.json:\d+\)/);
    assert.equal(
      project.read("catalogs.yml"),
      "list:\n  root:\n    entry: ^1.0.2 # why\n    owner: ~1.0.2\n    other: npm:aliased@1.0.1\n    sound: ^1.0.0\n",
    );
    const promised = found.map((each) => `${each.package}@npm:${each.fixedIn ?? each.version}`);
    const locked = project.resolutions().filter((each) => !each.includes("@patch:"));
    assert.deepEqual(locked.sort(), [...promised, "owner@npm:1.0.2", "sound@npm:1.0.0"].sort());
    assert.deepEqual([project.read("packages/web/package.json"), project.read("packages/api/package.json")], written);
    assert.match((await ok(project.yarn("node -r entry -e 0", { cwd: "packages/web" }))).stdout, /entry 1.0.2/);
    assert.deepEqual(await yarnsAudit(project), yarn === "4.10.1" ? [] : ["7 patched"]);
    await ok(project.yarn("install --immutable --check-resolutions"));
    await project.refuses(() => project.yarn("catalogs audit --fix"));
  });
}

test("Yarn's audit settings hold, and Markdown is all that stdout has", async () => {
  const endpoint = await startRegistry({}, { advisories: ADVISORIES });
  const project = await vulnerable({}, { audit: (_, response) => response.writeHead(500).end() });
  const settings = `npmAuditRegistry: ${endpoint.url}\nnpmAuditExcludePackages: ["p*"]\nnpmAuditIgnoreAdvisories: ["2", "{3,4}"]\n`;
  project.write({ ".yarnrc.yml": project.read(".yarnrc.yml") + settings });
  const found = advisoriesIn(await project.yarn("catalogs audit --json"));
  assert.deepEqual(found.map((each) => `${each.id} ${each.package}`).sort(), await yarnsAudit(project));
  assert.deepEqual(
    found.map((each) => `${each.package} ${each.fixedIn}`),
    ["entry 1.0.1", "aliased 1.0.1", "resolve 1.0.1"],
  );

  const { stdout } = await ok(project.yarn("catalogs audit --fix --format=markdown --mode=update-lockfile"));
  assert.match(stdout, /^Fix 3 advisories in entry, aliased, resolve\n\n\*\*Not verified/);
  assert.match(stdout, /\| critical \| `entry 1.0.0` \| `Flaw 1` <https:\/\/example.com\/1> \|/);
  assert.doesNotMatch(stdout, /YN0000/);
});

test("an endpoint that fails, or gives anything but advisories, is an error", async () => {
  let answer;
  const project = await vulnerable(
    {},
    { withPatch: false, audit: (_, response) => response.writeHead(answer[0]).end(answer[1]) },
  );
  const bodies = ["", "<html>", "null", "[]", '{"error":"no"}', '{"errors":[]}', '{"entry":[null]}'];
  for (answer of [[404, "{}"], [401, "{}"], ...bodies.map((body) => [200, body])]) {
    const { stdout } = await project.refuses(() => project.yarn("catalogs audit --fix"));
    assert.match(stdout, /Cannot get the advisories: /, String(answer));
    if (answer[0] !== 200) assert.match(stdout, new RegExp(`HTTP ${answer[0]} from http://127.0.0.1:\\d+/-/npm/v1/`));
  }
  answer = [
    200,
    JSON.stringify({ entry: [{ title: "\ud83d" }, { id: 2, severity: "low", vulnerable_versions: "<01.0.1beta" }] }),
  ];
  assert.match((await project.yarn("catalogs audit")).stdout, /Found 2 advisories: 1 high, 1 low/);
  answer = [200, "{}"];
  assert.match((await ok(project.yarn("catalogs audit"))).stdout, /No advisory for 8 packages/);
});

test("audit works on the rc alone, and refuses a lockfile that is behind", async () => {
  const registry = await startRegistry({ entry: ALL }, { advisories: ADVISORIES });
  const files = {
    ".yarnrc.yml": "catalog:\n  entry: 1.0.0\n",
    ...manifests({ web: { dependencies: { entry: "catalog:" } } }),
  };
  const project = new Project(files, { env: { YARN_NPM_REGISTRY_SERVER: registry.url } });
  assert.match((await project.refuses(() => project.yarn("catalogs audit"))).stdout, /yarn.lock lacks entry@npm:1.0.0/);
  await ok(project.yarn("install"));
  const printed = records((await ok(project.yarn("catalogs audit --fix --json"))).stdout);
  assert.deepEqual(
    printed.map((each) => each.type),
    ["advisory", "change", "summary"],
  );
  assert.equal(project.read(".yarnrc.yml"), "catalog:\n  entry: 1.0.2\n");
  await project.assertSettled();
});

test("the resolution that it shows for a pinned package ends the advisory", async () => {
  const strict = { versions: ["1.0.0"], dependencies: { pinned: ">=1.0.0 <1.0.1" } };
  const registry = await startRegistry({ strict, pinned: ALL }, { advisories: ADVISORIES });
  const root = { dependencies: { strict: "1.0.0" } };
  const project = new Project({ "package.json": root }, { env: { YARN_NPM_REGISTRY_SERVER: registry.url } });
  await ok(project.yarn("install"));
  const { stdout } = await project.refuses(() => project.yarn("catalogs audit --fix"));
  project.write({
    "package.json": { ...root, resolutions: JSON.parse(`{${stdout.match(/Add (.*) to resolutions/)[1]}}`) },
  });
  await ok(project.yarn("install"));
  await ok(project.yarn("catalogs audit"));
});

test("a fix that Yarn cannot resolve gives way to the next, and leaves no trace", async () => {
  const breaking = { versions: ["1.0.0"], manifests: { "1.0.1": { dependencies: { missing: "^1.0.0" } } } };
  const packages = { entry: ["1.0.0"], deep: breaking, literal: ["1.0.0"] };
  const registry = await startRegistry(packages, { advisories: ADVISORIES });
  const web = { dependencies: { entry: "catalog:", deep: "catalog:x", literal: "^1.0.0" } };
  const list = "list:\n  root:\n    entry: 1.0.0\n  x:\n    deep: ^1.0.0\n";
  const project = await applied(list, { web }, { env: { YARN_NPM_REGISTRY_SERVER: registry.url } });
  await ok(project.yarn("install"));
  Object.assign(packages, { entry: ALL, literal: ALL, deep: { ...breaking, versions: ALL } });

  await ok(project.yarn("catalogs audit --fix"));
  assert.deepEqual(project.resolutions(), ["deep@npm:1.0.2", "entry@npm:1.0.2", "literal@npm:1.0.1"]);
  assert.equal(project.read("catalogs.yml"), list.replaceAll("1.0.0", "1.0.2"));
  await project.assertSettled();
});

test("a hijacked release that was unpublished is found, also offline, and left for the patch before it", async () => {
  const packages = { evil: ["1.0.0", "1.0.1"], user: { versions: ["1.0.0"], dependencies: { evil: "~1.0.0" } } };
  const advisories = { evil: [{ id: 9, severity: "critical", title: "Malware", vulnerable_versions: "=1.0.1" }] };
  const registry = await startRegistry(packages, { advisories });
  const web = { dependencies: { evil: "catalog:", user: "1.0.0" } };
  const project = await applied(
    "list: {root: {evil: ^1.0.0}}",
    { web },
    { env: { YARN_NPM_REGISTRY_SERVER: registry.url } },
  );
  await ok(project.yarn("install"));
  packages.evil = ["1.0.0"];

  const offline = await project.refuses(() =>
    project.yarn("catalogs audit", { env: { YARN_ENABLE_OFFLINE_MODE: "1" } }),
  );
  assert.match(offline.stdout, /Found 1 advisory: 1 critical/);
  assert.match(
    (await project.refuses(() => project.yarn("catalogs outdated --check"))).stdout,
    /evil 1.0.1 is installed, but/,
  );
  assert.match((await ok(project.yarn("catalogs audit --fix"))).stdout, /fixed +back to 1.0.0/);
  assert.deepEqual(project.resolutions(), ["evil@npm:1.0.0", "user@npm:1.0.0"]);
  await project.assertSettled();
});

test("a family goes back together from a release that one of them has unpublished", async () => {
  const released = () => ({ versions: ["1.0.0", "1.0.1"], repository: "acme/view" });
  const packages = { view: released(), dom: released() };
  const advisories = { dom: [{ id: 1, severity: "critical", title: "Malware", vulnerable_versions: "=1.0.1" }] };
  const env = { YARN_NPM_REGISTRY_SERVER: (await startRegistry(packages, { advisories })).url };
  const web = { dependencies: { dom: "catalog:", view: "catalog:" } };
  const project = await applied("list: {root: {dom: ^1.0.0, view: ^1.0.0}}", { web }, { env });
  await ok(project.yarn("install"));
  packages.dom.versions = ["1.0.0"];
  await ok(project.yarn("catalogs audit --fix"));
  assert.deepEqual(project.resolutions(), ["dom@npm:1.0.0", "view@npm:1.0.0"]);
  await project.assertSettled();
});

test("a pin from packageExtensions names its line, and a lockfile in conflict says so", async () => {
  const registry = await startRegistry({ plain: ["1.0.0"], pinned: ALL }, { advisories: ADVISORIES });
  const rc = 'packageExtensions:\n  "plain@*":\n    dependencies:\n      pinned: 1.0.0\n';
  const files = { ".yarnrc.yml": rc, "package.json": { dependencies: { plain: "1.0.0" } } };
  const project = new Project(files, { env: { YARN_NPM_REGISTRY_SERVER: registry.url } });
  await ok(project.yarn("install"));
  const said = async () => (await project.refuses(() => project.yarn("catalogs audit --fix"))).stdout;
  assert.match(await said(), /no fix +packageExtensions asks for 1.0.0 \(.yarnrc.yml:4\). Change it to admit 1.0.\d\n/);

  project.edit("yarn.lock", "__metadata:", "<<<<<<< ours\n=======\n>>>>>>> theirs\n__metadata:");
  assert.match(await said(), /^➤ YN0000: yarn.lock has conflict markers. Run 'yarn install'[^\n]*\n$/);
});
