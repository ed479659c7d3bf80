// Runs, as they are written, the guides' code blocks that need more than a shell or whose effects want a closer look.
import assert from "node:assert/strict";
import { chmodSync, cpSync, existsSync, readdirSync } from "node:fs";
import { delimiter } from "node:path";
import { test } from "node:test";
import { CHANGESETS } from "./support/changesets.mjs";
import { branched, git } from "./support/history.mjs";
import { blocksOf, pagesIn, RECIPE } from "./support/pages.mjs";
import { manifests, newFolder, ok, PLUGIN, Project, registry, yarnPath } from "./support/project.mjs";

const skip = process.platform === "win32" && "the recipes are for a POSIX shell";

const BLOCKS = {};
for (const { heading, note, text } of pagesIn("docs/guides").flatMap(blocksOf))
  if (note === RECIPE) BLOCKS[heading] = [...(BLOCKS[heading] ?? []), text];

/** The test of publishing uses this section's entry. */
const OWN_WORKSPACES = "Your own workspaces in the catalogs";

const tools = new Project({ yarn: `#!/bin/sh\nexec '${process.execPath}' '${yarnPath("4.18.1")}' "$@"\n` });
chmodSync(tools.path("yarn"), 0o755);
const env = { PATH: tools.root + delimiter + process.env.PATH, YARN_NPM_AUTH_TOKEN: "token" };
const shell = (project, script, options) => project.run("sh", ["-ec", script], options);

const RECIPES = {
  async "Annotate a pull request"(project, [script]) {
    await ok(shell(project, script));
    project.edit("packages/web/package.json", '"catalog:"', '"^1.0.0"');
    const { stdout } = await project.refuses(() => shell(project, script));
    assert.match(stdout, /^::error file=packages\/web\/package.json,line=\d+/m);
  },

  async Docker(project, [whole, focus]) {
    assert.deepEqual(await buildImage(project, whole), ["a", "api", "b", "web"]);
    project.write({ "shared.yml": "c: ^1.0.0\n" });
    await ok(shell(project, "yarn catalogs import ./shared.yml"));
    assert.deepEqual(await buildImage(project, whole.replace(/^RUN .*\n/m, focus)), ["a", "web"]);
  },

  async "A pre-commit hook"(project, [script]) {
    await branched(project);
    project.write({ ".git/hooks/pre-commit": script });
    chmodSync(project.path(".git/hooks/pre-commit"), 0o755);
    await git(project, "commit --allow-empty -m fine");
    project.edit("catalogs.yml", "^1.0.0", "^2.0.0");
    await assert.rejects(git(project, "commit --all -m stale"), /out of date/);
  },

  async Publishing(project, [script, withVersion3]) {
    const entry = BLOCKS[OWN_WORKSPACES][0].match(/^ {4}ui: .*\n/m)[0];
    project.write({ "catalogs.yml": project.read("catalogs.yml") + entry, ...manifests({ ui: { version: "1.0.0" } }) });
    project.edit("packages/web/package.json", '"a": "catalog:"', '"a": "catalog:", "ui": "catalog:"');
    await ok(shell(project, "yarn catalogs apply; yarn install"));
    project.write({
      ".changeset/config.json": { changelog: false },
      ".changeset/fix.md": "---\nweb: patch\nui: major\n---\n\nA fix\n",
    });
    await branched(project);
    await git(project, "config user.name test");
    await git(project, "config user.email test@example.com");
    await ok(shell(project, script));
    const published = () =>
      registry.published
        .splice(0)
        .map(({ name, version, dependencies }) => [name, version, dependencies])
        .sort();
    assert.deepEqual(published(), [
      ["ui", "2.0.0", undefined],
      ["web", "1.0.1", { a: "^1.0.0", ui: "^2.0.0" }],
    ]);
    assert.equal(await git(project, "tag"), "ui@2.0.0\nweb@1.0.1");

    project.edit("package.json", CHANGESETS[2], CHANGESETS[3]);
    project.write({ ".changeset/next.md": "---\nweb: minor\nui: major\n---\n\nMore\n" });
    await ok(shell(project, withVersion3));
    assert.deepEqual(published(), [
      ["ui", "3.0.0", undefined],
      ["web", "1.1.0", { a: "^1.0.0", ui: "^3.0.0" }],
    ]);
  },

  async "Yarn 6"(project, [script]) {
    project.edit("catalogs.yml", "^1.0.0", "^2.0.0");
    await ok(shell(project, script));
    assert.match(project.read(".yarnrc.yml"), /a: \^2.0.0/);
  },

  async Uninstalling(project, scripts) {
    const resolutions = project.resolutions();
    await ok(shell(project, scripts.join("")));
    assert.deepEqual(project.manifest("web").dependencies, { a: "^1.0.0" });
    assert.deepEqual(project.resolutions(), resolutions);
    assert.doesNotMatch(project.read(".yarnrc.yml"), /catalog/);
    assert.ok(!existsSync(project.path(".yarn/plugins")));
  },
};

test("every recipe with commands has a test", () => {
  assert.deepEqual(Object.keys(BLOCKS).sort(), [...Object.keys(RECIPES), OWN_WORKSPACES].sort());
  // A check takes its blocks by their place, so one more would go unrun.
  assert.deepEqual(Object.fromEntries(Object.entries(BLOCKS).map(([heading, blocks]) => [heading, blocks.length])), {
    "Annotate a pull request": 1,
    Docker: 2,
    "A pre-commit hook": 1,
    Publishing: 2,
    [OWN_WORKSPACES]: 1,
    "Yarn 6": 1,
    Uninstalling: 2,
  });
});

for (const [heading, check] of Object.entries(RECIPES))
  test(`the recipe "${heading}" works`, { skip }, async () => await check(await adopted(), BLOCKS[heading]));

async function adopted() {
  const files = {
    "package.json": { private: true, workspaces: ["packages/*"], scripts: { changeset: `node '${CHANGESETS[2]}'` } },
    ".yarnrc.yml": "nodeLinker: node-modules\n",
    "catalogs.yml": "options: {validation: strict}\nlist:\n  root:\n    a: ^1.0.0\n    b: ^1.0.0\n",
    ...manifests({
      api: { private: true, dependencies: { b: "catalog:" } },
      web: { version: "1.0.0", dependencies: { a: "catalog:" }, devDependencies: { b: "catalog:" } },
    }),
  };
  const project = new Project(files, { plugin: null, env });
  await ok(shell(project, `yarn plugin import '${PLUGIN}'; yarn catalogs apply; yarn install`));
  return project;
}

/** Carries out a Dockerfile's COPY and RUN lines in an empty folder, and lists what was installed. */
async function buildImage(project, dockerfile) {
  const image = new Project({ "package.json": null, "yarn.lock": null }, { plugin: null, env });
  for (const [, verb, rest] of dockerfile.matchAll(/^(COPY|RUN) (.*)/gm)) {
    if (verb === "RUN") await ok(shell(image, rest, { env: { XDG_CACHE_HOME: newFolder() } }));
    else await copy(project, image, rest.split(" "));
  }
  assert.ok(existsSync(image.path("node_modules")));
  return readdirSync(image.path("node_modules")).filter((name) => !name.startsWith("."));
}

async function copy(project, image, words) {
  const keepsParents = words[0] === "--parents";
  const target = words.at(-1);
  const { stdout } = await ok(shell(project, `printf '%s\\n' ${words.slice(keepsParents ? 1 : 0, -1).join(" ")}`));
  for (const source of stdout.trim().split("\n")) {
    const name = keepsParents ? source : source.split("/").at(-1);
    cpSync(project.path(source), image.path(target.endsWith("/") ? target + name : target), { recursive: true });
  }
}
