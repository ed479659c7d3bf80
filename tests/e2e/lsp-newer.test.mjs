// What the language server makes of the last `outdated` and `audit`.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { editing } from "./support/editor.mjs";
import { applied, environment, newFolder, ok } from "./support/project.mjs";
import { startRegistry, USUAL } from "./support/registry.mjs";

const SOURCE = "catalogs.yml";
const WEB = "packages/web/package.json";
const LIST = `options: {sync: auto}
together:
  - [kin, kith]
updates:
  - {packages: [capped], allow: minor, reason: not yet}
  - {packages: [patchy], allow: patch}
list:
  root:
    capped: ^1.0.0
    free: ^1.0.0 # why
    kin: ~1.0.0
    kith: ~1.0.0
    major: ^1
    patchy: ^1.0.0
    settled: ^1.0.0
`;
const NAMES = ["capped", "free", "kin", "kith", "major", "patchy", "settled"];
const ADVISORIES = {
  free: [{ id: 1, severity: "high", title: "A [flaw](https://example.com)", vulnerable_versions: "<1.0.1" }],
  deep: [{ id: 2, severity: "low", title: "A deep flaw", vulnerable_versions: "<1.0.1" }],
};

/** Installed while each package had one version. It has a home of its own, for its cache. */
async function behind() {
  const packages = Object.fromEntries([...NAMES, "deep"].map((name) => [name, ["1.0.0"]]));
  packages.settled = { versions: ["1.0.0"], dependencies: { deep: "^1.0.0" } };
  const registry = await startRegistry(packages, { advisories: ADVISORIES });
  const dependencies = Object.fromEntries(NAMES.map((name) => [name, "catalog:"]));
  const env = { ...environment(newFolder()), YARN_NPM_REGISTRY_SERVER: registry.url };
  const project = await applied(LIST, { web: { dependencies }, api: { dependencies: { free: "catalog:" } } }, { env });
  await ok(project.yarn("install"));
  for (const name of ["capped", "free", "kin", "kith", "patchy", "deep"]) packages[name] = USUAL;
  packages.major = ["1.0.0", "1.2.0"];
  return Object.assign(project, { registry });
}

/** The hints without their counts of uses. */
const newsIn = async (editor) =>
  (await editor.hints(SOURCE))
    .filter((hint) => !/«(applied by the next install, )?\d+ uses?»/.test(hint))
    .map((hint) => hint.replace(/ · \d+ uses?»/, "»"));
const hoverAt = async (editor, ...where) => (await editor.ask("hover", ...where)).contents.value;
const cacheOf = (project) => join(project.env.XDG_CACHE_HOME, "yarn-plugin-catalogs");
const notesOf = (project) =>
  readdirSync(cacheOf(project))
    .filter((name) => name.endsWith(".notes"))
    .map((name) => join(cacheOf(project), name));

test("each entry shows what 'upgrade' would take or why it is held, and the server asks no registry", async (t) => {
  const project = await behind();
  const editor = await editing(t, project);
  await editor.open(SOURCE);
  assert.deepEqual(await newsIn(editor), []);
  const before = project.snapshot();
  await ok(project.yarn("catalogs outdated"));
  assert.deepEqual(project.snapshot(), before);

  const [requests, refreshes] = [project.registry.requests.length, editor.refreshes];
  assert.equal(fileURLToPath(editor.watchers.at(-1).globPattern.baseUri), cacheOf(project));
  await editor.notify("workspace/didChangeWatchedFiles", {
    changes: notesOf(project).map((path) => ({ uri: `file://${path}` })),
  });
  assert.deepEqual(await newsIn(editor), [
    "list: «checked for updates just now»",
    "capped: ^1.0.0 «↑ 1.2.0 · 2.1.0 is held by 'allow: minor' (not yet)»",
    "free: ^1.0.0 «↑ 2.1.0»",
    "kin: ~1.0.0 «↑ 2.1.0»",
    "kith: ~1.0.0 «↑ 2.1.0»",
    "major: ^1 «↑ 1.2.0»",
    "patchy: ^1.0.0 «↑ 1.0.1 · 2.1.0 is held by 'allow: patch'»",
  ]);
  assert.equal(
    await hoverAt(editor, SOURCE, "fr|ee"),
    "`free`: `^1.0.0`\n\nLocked at `1.0.0`. The latest is `2.1.0`, checked just now. An upgrade takes `2.1.0`.\n\nUsed by `api`, `web`.",
  );
  assert.match(
    await hoverAt(editor, WEB, "sett|led"),
    /Locked at `1\.0\.0`\. The latest is `1\.0\.0`, checked just now\.$/,
  );
  assert.ok(editor.refreshes > refreshes);
  assert.equal(project.registry.requests.length, requests);

  await ok(project.yarn("catalogs upgrade --allow=major"));
  await editor.close(SOURCE);
  assert.deepEqual((await newsIn(editor)).slice(1), [
    "capped: ^1.2.0 «latest is 2.1.0»",
    "patchy: ^1.0.1 «latest is 2.1.0»",
  ]);
});

test("an action raises an entry and its family, and says where an install would differ", async (t) => {
  const project = await behind();
  await ok(project.yarn("catalogs outdated"));
  const editor = await editing(t, project);
  await editor.pick(SOURCE, "ki|th:", "Raise kith to ~2.1.0, with kin");
  await editor.pick(SOURCE, "# w|hy", "Raise free to ^2.1.0");
  await editor.pick(SOURCE, "pat|chy:", "Raise patchy to ^1.0.1 (an install takes 1.2.0)");
  assert.match(await editor.obstacle(SOURCE, "maj|or:", "Raise major to 1.2.0"), /Run 'yarn catalogs upgrade major'/);
  assert.deepEqual(await editor.titles(SOURCE, "ki|n:"), []);

  await editor.save();
  await ok(project.yarn("install"));
  const moved = project.resolutions().filter((each) => !each.endsWith(":1.0.0"));
  assert.deepEqual(moved, ["free@npm:2.1.0", "kin@npm:2.1.0", "kith@npm:2.1.0", "patchy@npm:1.2.0"]);
  await project.assertSettled();
});

/** Each of these is installed at its first version, before the others are published. */
async function checked(list, workspaces, later) {
  const first = Object.entries(later).map(([name, each]) => [name, { ...each, versions: each.versions.slice(0, 1) }]);
  const packages = Object.fromEntries(first);
  const registry = await startRegistry(packages);
  const env = { ...environment(newFolder()), YARN_NPM_REGISTRY_SERVER: registry.url };
  const project = await applied(`options: {sync: auto}\n${list}`, workspaces, { env });
  await ok(project.yarn("install"));
  Object.assign(packages, later);
  await ok(project.yarn("catalogs outdated"));
  return project;
}

const hostedBy = (ranges) => ({
  versions: Object.keys(ranges),
  manifests: Object.fromEntries(Object.entries(ranges).map(([each, host]) => [each, { peerDependencies: { host } }])),
});

test("where only the lockfile is behind, the advised command locks that version, across a major too", async (t) => {
  const project = await checked(
    "list:\n  root:\n    host: ^1.0.0\n    near: ^1\n    plugin: ^1\n    zero: ^0\n",
    { web: { dependencies: { host: "catalog:", near: "catalog:", plugin: "catalog:", zero: "catalog:" } } },
    {
      host: { versions: ["1.0.0", "2.0.0"] },
      near: { versions: ["1.0.0", "1.2.0"] },
      zero: { versions: ["0.1.0", "0.2.0"] },
      plugin: hostedBy({ "1.0.0": "^1", "1.1.0": "^2" }),
    },
  );
  const editor = await editing(t, project);
  for (const [name, title, command] of [
    ["near", "1.2.0", "catalogs upgrade near"],
    ["zero", "0.2.0", "catalogs upgrade zero --allow=major"],
    ["plugin", "1.1.0, with host", "catalogs upgrade plugin --allow=major"],
  ]) {
    const [version] = title.split(",");
    assert.equal(
      await editor.obstacle(SOURCE, `${name}|:`, `Raise ${name} to ${title}`),
      `The range admits ${version} already. Run 'yarn ${command}' to lock it.`,
    );
    await ok(project.yarn(command));
    assert.ok(project.resolutions().includes(`${name}@npm:${version}`), name);
  }
});

test("an action raises the literals that must move with an entry, and no others", async (t) => {
  const released = { versions: USUAL, repository: "acme/host" };
  const project = await checked(
    "list:\n  root:\n    host: ^1.0.0\n",
    {
      web: { dependencies: { host: "catalog:", kin: "~1.0.0", other: "^1.0.0" }, devDependencies: { plugin: "1.0.0" } },
      api: { dependencies: { host: "catalog:", kin: "~1.0.0" } },
    },
    { host: released, kin: released, other: { versions: USUAL }, plugin: hostedBy({ "1.0.0": "^1", "2.0.0": "^2" }) },
  );
  const editor = await editing(t, project);
  await editor.pick(SOURCE, "ho|st:", "Raise host to ^2.1.0, with kin, plugin");
  await editor.save();
  assert.deepEqual(project.manifest("web"), {
    name: "web",
    dependencies: { host: "catalog:", kin: "~2.1.0", other: "^1.0.0" },
    devDependencies: { plugin: "2.0.0" },
  });
  assert.deepEqual(project.manifest("api").dependencies, { host: "catalog:", kin: "~2.1.0" });

  assert.doesNotMatch((await ok(project.yarn("install"))).stdout, /peer/i);
  assert.deepEqual(project.resolutions(), ["host@npm:2.1.0", "kin@npm:2.1.0", "other@npm:1.0.0", "plugin@npm:2.0.0"]);
  await project.assertSettled();
});

test("what was planned for other catalogs is not offered", async (t) => {
  const project = await behind();
  await ok(project.yarn("catalogs outdated"));
  const editor = await editing(t, project);
  await editor.type(SOURCE, "[patchy]", "[patchy, free]");
  await editor.type(SOURCE, "kin: ~1.0.0", "kin: ~1.2.0");
  await editor.type(SOURCE, "capped: ^1.0.0", "capped: npm:major@^1.0.0");
  const news = await newsIn(editor);
  assert.deepEqual(
    news.filter((hint) => /^(free|capped)/.test(hint)),
    ["free: ^1.0.0 «latest is 2.1.0»"],
  );
  assert.deepEqual(
    (await editor.titles(SOURCE, "fr|ee:")).filter((title) => title.startsWith("Raise")),
    [],
  );
  assert.match(await editor.obstacle(SOURCE, "ki|th:", "Raise kith to ~2.1.0, with kin"), /kin has changed since/);
});

test("nor is what a resolution, an import or the age gate has overtaken", async (t) => {
  const project = await behind();
  await ok(project.yarn("catalogs outdated"));
  project.write({ "package.json": { ...project.manifest(), resolutions: { free: "1.0.0" } } });
  project.write({ "shared.yml": "list: {root: {kin: ~1.0.0}}\n" });
  project.edit(SOURCE, "    kin: ~1.0.0\n", "");
  project.edit(SOURCE, "list:", "imports: [{from: ./shared.yml}]\nlist:");
  await ok(project.catalogs("import"));
  const editor = await editing(t, project);
  assert.ok((await newsIn(editor)).includes("free: ^1.0.0 «latest is 2.1.0»"));
  assert.match(await editor.obstacle(SOURCE, "ki|th:", "Raise kith to ~2.1.0, with kin"), /kin has changed since/);

  assert.match((await newsIn(editor)).join(), /↑/);
  project.write({ ".yarnrc.yml": `npmMinimalAgeGate: 1000\n${project.read(".yarnrc.yml")}` });
  assert.doesNotMatch((await newsIn(editor)).join(), /↑/);
});

test("a group that a rule holds back has its own answer, and gets an override", async (t) => {
  const project = await behind();
  project.edit(SOURCE, "updates:\n", "updates:\n  - {groups: [root/old], allow: patch}\n");
  project.write({ [SOURCE]: `${project.read(SOURCE)}  root/old:\n` });
  project.edit("packages/api/package.json", "catalog:", "catalog:root/old");
  await ok(project.yarn("install"));
  project.edit(SOURCE, "free: ^1.0.0", "free: 1.0.0");
  await ok(project.yarn("install"));
  await ok(project.yarn("catalogs outdated"));
  const editor = await editing(t, project);
  assert.match(await hoverAt(editor, WEB, "fr|ee"), /An upgrade takes `2\.1\.0`/);
  assert.match(await hoverAt(editor, "packages/api/package.json", "fr|ee"), /takes `1\.0\.1`\. 2\.1\.0 is held by/);
  await editor.pick(SOURCE, "fr|ee", "Raise free to 2.1.0, and override it in 'root/old'");
  assert.match(editor.text(SOURCE), /root\/old:\n {4}free: 1\.0\.1\n/);
});

test("notes say how old they are, outlast a narrower check, and may be damaged", async (t) => {
  const project = await behind();
  await ok(project.yarn("catalogs outdated"));
  const [path] = notesOf(project);
  writeFileSync(
    path,
    readFileSync(path, "utf8").replaceAll(/(?<=")\d{10}(?=")/g, (time) => time - 3 * 86_400),
  );
  await ok(project.yarn("catalogs outdated free"));
  await ok(project.yarn("catalogs outdated --allow=patch"));
  const editor = await editing(t, project);
  assert.equal((await newsIn(editor))[0], "list: «checked for updates 3 days ago»");
  assert.match(await hoverAt(editor, SOURCE, "ki|n:"), /checked 3 days ago\. An upgrade takes `2\.1\.0`/);
  assert.match(await hoverAt(editor, SOURCE, "fr|ee:"), /checked just now/);

  for (const text of ['[["', "[[1]]", "{}", '[["a"]]']) {
    writeFileSync(path, text);
    assert.deepEqual(await newsIn(editor), []);
  }
  await ok(project.yarn("catalogs outdated"));
  assert.equal((await newsIn(editor)).length, 7);
});

test("an entry shows the advisories of what it installs, until the lockfile has moved on", async (t) => {
  const project = await behind();
  assert.equal((await project.yarn("catalogs audit")).code, 1);
  const editor = await editing(t, project);
  assert.deepEqual(await newsIn(editor), [
    "list: «audited just now»",
    "free: ^1.0.0 «⚠ 1 advisory»",
    "settled: ^1.0.0 «⚠ 1 advisory»",
  ]);
  assert.equal(
    (await hoverAt(editor, SOURCE, "fr|ee")).split("\n\n").slice(2, 4).join("\n"),
    "Advisories, audited just now:\n- high, in `free@1.0.0`: `A [flaw](https://example.com) (1)`. Fixed in `1.0.1`.",
  );
  assert.match(await hoverAt(editor, WEB, "sett|led"), /- low, in `deep@1\.0\.0`: A deep flaw \(2\)/);

  await ok(project.yarn("up -R deep"));
  assert.deepEqual((await newsIn(editor)).slice(1), ["free: ^1.0.0 «⚠ 1 advisory»"]);
  await ok(project.yarn("catalogs audit --fix"));
  assert.deepEqual(await newsIn(editor), []);
});
