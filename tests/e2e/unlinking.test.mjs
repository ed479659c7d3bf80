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

test("validate asks Yarn about a pattern of changesets' 'ignore' that only Yarn reads", async () => {
  const project = await installed(entry("^1.0.0"), WORKSPACES);
  const warnsWith = async (pattern) => {
    project.write({ ".changeset/config.json": { ignore: [pattern] } });
    return (await ok(project.yarn("catalogs validate"))).stdout.includes("a is a workspace");
  };
  assert.deepEqual([await warnsWith("@(a|x)"), await warnsWith("@(x|y)")], [false, true]);
});

for (const yarn of SUPPORTED)
  test(`on Yarn ${yarn}, the install after 'changeset version' says so, and its fix works`, async () => {
    const files = {
      ".changeset/config.json": { changelog: false },
      ".changeset/big.md": "---\na: major\n---\n\nBig\n",
    };
    const project = await installed(entry("^1.0.0"), WORKSPACES, { files, yarn });
    const validated = async () => (await ok(project.catalogs("validate"))).stderr;
    assert.match(await validated(), /^catalogs.yml:3:\d+: warning: a is a workspace, and 'changeset version' does not/);
    await ok(changeset(project, 2, "version"));
    assert.match(await validated(), /so the next install takes it from the registry/);

    const [warning, ...others] = await warningsOf(project);
    assert.deepEqual(others, []);
    assert.equal(
      warning.replace(/^catalogs.yml:3:\d+: (warning: )?/, ""),
      "This install takes a from the registry for web, in place of the workspace, because its version, 2.0.0, is " +
        "outside the entry's ^1.0.0. To keep the workspace, change the entry to 'workspace:^'.",
    );
    assert.deepEqual([project.resolutions(), await warningsOf(project)], [["a@npm:1.2.0"], []]);

    await bump(project, "^1.0.0", "workspace:^");
    assert.deepEqual([await warningsOf(project), project.resolutions(), await validated()], [[], [], ""]);
  });

test("so does one after the entry was edited, or the workspace removed", async () => {
  const project = await installed(entry("workspace:^"), WORKSPACES);
  const lockfile = project.read("yarn.lock");
  await bump(project, "workspace:^", "^2.0.0");
  assert.match(String(await warningsOf(project)), /its version, 1.0.0, is outside the entry's \^2.0.0/);

  project.write({ "yarn.lock": lockfile });
  rmSync(project.path("packages/a"), { recursive: true });
  assert.match(String(await warningsOf(project)), /because no workspace has that name any more/);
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
  assert.equal((await warningsOf(project)).length, 1);
});

test("with only an rc and no engine, the install still says so, and then no more", async () => {
  const project = new Project({ ".yarnrc.yml": "catalog:\n  a: ^1.0.0\n", ...manifests(WORKSPACES) });
  const options = { env: { CATALOGS_ENGINE: project.path("missing") } };
  assert.deepEqual(await warningsOf(project, options), []);
  project.edit("packages/a/package.json", "1.0.0", "2.0.0");
  assert.match(String(await warningsOf(project, options)), /a was a workspace, but its entry leads to the registry/);
  assert.deepEqual(await warningsOf(project, options), []);
});

test("an alias of a workspace to itself leads to it, and gets no warning", async () => {
  const workspaces = { a: { version: "1.0.1" }, web: { dependencies: { a: "catalog:" } } };
  const project = await installed("list:\n  root:\n    a: npm:a@^1.0.0\n", workspaces);
  assert.doesNotMatch((await ok(project.yarn("install"))).stdout, /from the registry/);
  assert.deepEqual(project.resolutions(), []);
});
