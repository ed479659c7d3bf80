// An install that turns a reference from a workspace into a registry package. The registry has an `a` too.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";
import { changeset } from "./support/changesets.mjs";
import { bump } from "./support/history.mjs";
import { installed, manifests, ok, Project, SUPPORTED } from "./support/project.mjs";

const WORKSPACES = { a: { version: "1.0.0" }, web: { version: "1.0.0", dependencies: { a: "catalog:" } } };
const entry = (range) => `list:\n  root:\n    a: ${range}\n`;

async function warningsOf(project, options) {
  const { stdout } = await ok(project.yarn("install", options));
  return stdout.match(/\S+ (warning: )?(This install takes|a was a workspace).*/g) ?? [];
}

/** The output of an install that stops before it resolves anything. */
async function refusalOf(project, options) {
  const { stdout } = await project.refuses(() => project.yarn("install", options));
  assert.doesNotMatch(stdout, /Resolution step/);
  return stdout;
}

test("validate asks Yarn about a pattern of changesets' 'ignore' that only Yarn reads", async () => {
  const project = await installed(entry("^1.0.0"), WORKSPACES);
  const warnsWith = async (pattern) => {
    project.write({ ".changeset/config.json": { ignore: [pattern] } });
    return (await ok(project.yarn("catalogs validate"))).stdout.includes("a is a workspace");
  };
  assert.deepEqual([await warnsWith("@(a|x)"), await warnsWith("@(x|y)")], [false, true]);
});

for (const yarn of SUPPORTED)
  test(`on Yarn ${yarn}, the install after 'changeset version' fails, and both ways on work`, async () => {
    const files = {
      ".changeset/config.json": { changelog: false },
      ".changeset/big.md": "---\na: major\n---\n\nBig\n",
    };
    const project = await installed(entry("^1.0.0"), WORKSPACES, { files, yarn });
    const validated = async () => (await ok(project.catalogs("validate"))).stderr;
    assert.match(await validated(), /^catalogs.yml:3:\d+: warning: a is a workspace, and 'changeset version' does not/);
    await ok(changeset(project, 2, "version"));
    assert.match(await validated(), /so the next install fails/);

    const message =
      "This install would take a from the registry for web, in place of the workspace, because its version, 2.0.0, " +
      "is outside the entry's ^1.0.0. To keep the workspace, change the entry to 'workspace:^'. " +
      "For the registry's package, change the entry to 'npm:^1.0.0'.";
    assert.ok((await refusalOf(project)).includes(message));

    const lockfile = project.read("yarn.lock");
    await bump(project, "^1.0.0", "npm:^1.0.0");
    assert.deepEqual([(await warningsOf(project)).length, project.resolutions()], [1, ["a@npm:1.2.0"]]);

    project.write({ "yarn.lock": lockfile });
    await bump(project, "npm:^1.0.0", "workspace:^");
    assert.deepEqual([await warningsOf(project), project.resolutions(), await validated()], [[], [], ""]);
  });

test("so does one after the entry was edited, or the workspace removed", async () => {
  const project = await installed(entry("workspace:^"), WORKSPACES);
  const lockfile = project.read("yarn.lock");
  await bump(project, "workspace:^", "^2.0.0");
  assert.match(await refusalOf(project), /its version, 1.0.0, is outside the entry's \^2.0.0/);

  project.write({ "yarn.lock": lockfile });
  rmSync(project.path("packages/a"), { recursive: true });
  assert.match(await refusalOf(project), /because no workspace has that name any more/);
});

test("nor do our own commands swap it, until one asks for the registry", async () => {
  const workspaces = { ...WORKSPACES, api: { dependencies: { b: "^1.0.0" } } };
  const project = await installed(entry("^1.0.0"), workspaces);
  project.edit("packages/a/package.json", "1.0.0", "3.0.0");
  assert.match((await project.refuses(() => project.yarn("catalogs migrate b"))).stdout, /would take a from/);
  await ok(project.yarn("up a@npm:^2.1.0"));
  assert.ok(project.resolutions().includes("a@npm:2.1.0"));
});

test("a reference that is meant for the registry, or that a resolution replaces, gets no warning", async () => {
  const project = await installed(entry("^2.0.0"), WORKSPACES);
  await bump(project, "^2.0.0", "^2.1.0");
  assert.deepEqual(await warningsOf(project), []);

  project.write({ "package.json": { workspaces: ["packages/*"], resolutions: { a: "workspace:*" } } });
  for (const _ of [1, 2]) assert.deepEqual(await warningsOf(project), []);
});

test("a resolution for another range of the package does not hide it", async () => {
  const files = { "package.json": { workspaces: ["packages/*"], resolutions: { "a@npm:^0.1.0": "1.0.0" } } };
  const project = await installed(entry("^1.0.0"), WORKSPACES, { files });
  project.edit("packages/a/package.json", "1.0.0", "2.0.0");
  assert.match(await refusalOf(project), /would take a from the registry/);
});

test("with only an rc and no engine, the install still fails", async () => {
  const project = new Project({ ".yarnrc.yml": "catalog:\n  a: ^1.0.0\n", ...manifests(WORKSPACES) });
  const options = { env: { CATALOGS_ENGINE: project.path("missing") } };
  assert.deepEqual(await warningsOf(project, options), []);
  project.edit("packages/a/package.json", "1.0.0", "2.0.0");
  assert.match(await refusalOf(project, options), /a was a workspace, but .* 'workspace:\^' .* 'npm:\^1.0.0'/);
  project.edit(".yarnrc.yml", "^1.0.0", "npm:^1.0.0");
  assert.equal((await warningsOf(project, options)).length, 1);
  assert.deepEqual(await warningsOf(project, options), []);
});

test("an alias of a workspace to itself leads to it, and gets no warning", async () => {
  const workspaces = { a: { version: "1.0.1" }, web: { dependencies: { a: "catalog:" } } };
  const project = await installed("list:\n  root:\n    a: npm:a@^1.0.0\n", workspaces);
  assert.doesNotMatch((await ok(project.yarn("install"))).stdout, /from the registry/);
  assert.deepEqual(project.resolutions(), []);
});
