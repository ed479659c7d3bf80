// Follows the quick start, the tutorial and each guide from top to bottom, in real Yarn.
//
// A `sh` block is run, and must succeed. A `text` block is the whole output of the block before it, with "…" for the
// report of Yarn's install. A comment on the line above a block says what else to do with it:
//
//   <!-- exits 1 -->                    The commands must end with that status.
//   <!-- add to FILE -->                The block's settings are merged into that YAML file.
//   <!-- part of FILE -->               The file must have these lines.
//   <!-- run by recipes.test.mjs -->    That test takes it, and likewise pull-requests.test.mjs.
//   <!-- not run: REASON -->            Nothing. Any other block fails the test.
import assert from "node:assert/strict";
import { chmodSync, cpSync } from "node:fs";
import { delimiter } from "node:path";
import { describe, test } from "node:test";
import YAML from "yaml";
import { commit, git } from "./support/history.mjs";
import { blocksOf, pagesIn, RECIPE, WORKFLOW } from "./support/pages.mjs";
import { BUNDLES, ENGINE_FILE, ENGINE_FILES, manifests, ok, Project, yarnPath } from "./support/project.mjs";
import { startRegistry, tarballOf } from "./support/registry.mjs";
import { USUAL_YARN } from "./support/yarns.mjs";

const skip = process.platform === "win32" && "the pages are for a POSIX shell";

const NOT_FOLLOWED = { "docs/guides/editors.md": "each of its blocks needs an editor" };

/** What had been published when the example project was installed, and what has come out since. */
const VERSIONS = {
  lodash: [["4.17.20"], ["4.17.21"]],
  minimist: [["1.2.5"], ["1.2.6", "1.2.8"]],
  mkdirp: [["0.5.5"], []],
  ms: [["2.1.3"], []],
  react: [["18.2.0"], ["18.3.1", "19.0.0"]],
  "react-dom": [["18.2.0"], ["18.3.1", "19.0.0"]],
  zod: [["3.22.4"], ["3.23.8"]],
};
const packages = Object.fromEntries(Object.entries(VERSIONS).map(([name, [then]]) => [name, { versions: then }]));
packages.mkdirp.dependencies = { minimist: "^1.2.5" };
for (const name of ["react", "react-dom"]) packages[name].repository = "https://example.com/react.git";
packages["@acme/versions"] = { versions: [], archives: {} };

const advisory = (id, severity, title, range) => [
  { id, severity, title, vulnerable_versions: range, url: `https://example.com/advisories/${id}` },
];
const advisories = {
  lodash: advisory(1, "high", "Command injection", "<4.17.21"),
  minimist: advisory(2, "critical", "Prototype pollution", "<1.2.6"),
};
const registry = await startRegistry(packages, { advisories });

const tools = new Project({ yarn: `#!/bin/sh\nexec '${process.execPath}' '${yarnPath(USUAL_YARN)}' "$@"\n` });
chmodSync(tools.path("yarn"), 0o755);
const env = {
  PATH: tools.root + delimiter + process.env.PATH,
  YARN_NPM_REGISTRY_SERVER: registry.url,
  YARN_NPM_AUTH_TOKEN: "token",
  GIT_AUTHOR_NAME: "test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};
const newProject = (files) => new Project(files, { plugin: null, env });
/** A build that is not a release has no native engine but this machine's, and `build.sh native` no portable one. */
const ENGINES_TO_KEEP = ENGINE_FILES.filter((file) => file === ENGINE_FILE || file.startsWith("portable."))
  .map((file) => file.split(".")[0])
  .join(",");
const asTyped = (script) =>
  script.replaceAll("<checkout>/bundles", `'${BUNDLES}'`).replaceAll("portable,linux-x64", ENGINES_TO_KEEP);
const shell = (project, script) => project.run("sh", ["-ec", `exec 2>&1\n${asTyped(script)}`]);

/** Where a project may have its catalogs before it switches. */
const ORIGINS = {
  pnpm: { "pnpm-workspace.yaml": "packages: [packages/*]\ncatalog:\n  ms: ^2.1.3\n" },
  bun: { "package.json": { workspaces: { packages: ["packages/*"], catalog: { ms: "^2.1.3" } } } },
  toss: { ".yarnrc.yml": "catalogs:\n  list:\n    root:\n      ms: ^2.1.3\n" },
  yarn: { ".yarnrc.yml": "catalog:\n  ms: ^2.1.3\n" },
};

/**
 * What each page starts from, and what happens between its blocks: a step runs before the first under its heading. A
 * page with a list of stories is followed once for each.
 */
const STORIES = {
  "README.md": { start: () => copyOf(plain) },
  "docs/tutorial.md": { start: () => copyOf(plain) },
  "docs/guides/dependencies.md": {
    "Dedupe ranges that differ": async (project) => {
      project.edit("packages/admin/package.json", '"lodash"', '"mkdirp": "^0.5.5",\n    "lodash"');
      await ok(shell(project, "yarn install"));
    },
    "Make the catalogs a rule": (project) => {
      project.edit("packages/api/package.json", '"zod": "catalog:"', '"zod": "3.22.4"');
    },
  },
  "docs/guides/upgrading.md": {},
  "docs/guides/pull-requests.md": {},
  "docs/guides/staged-major.md": {},
  "docs/guides/security.md": {},
  "docs/guides/releasing.md": {
    "Releasing with changesets": async (project) => {
      project.write({ ".changeset/config.json": { changelog: false } });
      await ok(shell(project, "yarn up zod"));
    },
  },
  "docs/guides/merge-conflicts.md": {
    "Merge conflicts": async (project) => {
      await ok(shell(project, "yarn up lodash; git commit -qam ours; git checkout -q main"));
      await ok(shell(project, "yarn up react@^18.3.1; git commit -qam theirs; git checkout -q work"));
      assert.match((await shell(project, "git merge main")).stdout, /CONFLICT.*\.yarnrc\.yml/);
    },
  },
  "docs/guides/bots.md": {
    "Dependabot, Renovate and other update bots": async (project) => {
      project.edit(".yarnrc.yml", "^4.17.20", "^4.17.21");
      await ok(shell(project, "yarn install --mode=update-lockfile; git commit -qam bump"));
    },
  },
  "docs/guides/sharing.md": {
    "Sharing catalogs between repositories": () => publishVersions("3.0.0", "ms: ^2.1.0"),
    "Follow a source": () => publishVersions("3.1.0", "ms: ^2.1.3"),
    "Publish your own": (project) =>
      project.write(manifests({ versions: { name: "@shop/versions", version: "1.0.0" } })),
  },
  "docs/guides/ci.md": {},
  "docs/guides/switching.md": Object.values(ORIGINS).map((files) => ({ start: () => withReference(files) })),
  "docs/guides/installing.md": {},
  "docs/guides/constraints.md": {},
  "docs/guides/other-tools.md": {},
};

const shared = { lodash: "^4.17.20", react: "^18.2.0", "react-dom": "^18.2.0" };
const plain = newProject({
  "package.json": { name: "shop", private: true, workspaces: ["packages/*"] },
  ".gitignore": "node_modules\n.yarn/*\n!.yarn/plugins\n",
  ".yarnrc.yml": "nodeLinker: node-modules\n",
  ...manifests({
    admin: { version: "1.0.0", dependencies: shared },
    api: { version: "1.0.0", dependencies: { lodash: "^4.17.20", mkdirp: "^0.5.1", zod: "^3.22.4" } },
    web: { version: "1.0.0", dependencies: { ...shared, zod: "^3.22.4" } },
  }),
});
const adopted = newProject({});
if (!skip) {
  await ok(shell(plain, "yarn install; git init --initial-branch=main"));
  await commit(plain);
  cpSync(plain.root, adopted.root, { recursive: true, verbatimSymlinks: true });
  await ok(shell(adopted, "node <checkout>/bundles/catalogs.cjs setup; yarn catalogs migrate; yarn install"));
  await commit(adopted);
  await git(adopted, "checkout -b work");
  adopted.base = (await git(adopted, "rev-parse HEAD")).slice(0, 7);
  for (const [name, [, since]] of Object.entries(VERSIONS)) packages[name].versions.push(...since);
}

test("every guide is followed, or has a reason why not", () => {
  const pages = ["README.md", "docs/tutorial.md", ...pagesIn("docs/guides")];
  assert.deepEqual([...Object.keys(STORIES), ...Object.keys(NOT_FOLLOWED)].sort(), pages.sort());
});

describe("the commands work, and print what the page shows", { skip, concurrency: 2 }, () => {
  for (const [page, stories] of Object.entries(STORIES))
    test(page, async () => {
      for (const story of [stories].flat()) await follow(blocksOf(page), story);
    });
});

describe("a wrong page fails", { skip }, () => {
  const get = { kind: "sh", text: "node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs get zod\n" };
  const WRONG = {
    "a command that fails": [[{ ...get, text: get.text.replace("zod", "zod --nope") }], /status/],
    "a command that does not fail": [[{ ...get, note: "exits 1" }], /status/],
    "other output": [[get, { kind: "text", text: "^3.22.5\n" }], /output/],
    "lines that the file lacks": [[{ kind: "yaml", note: "part of catalogs.yml", text: "zod: ^9\n" }], /lacks/],
    "a block that nothing checks": [[{ kind: "bash", text: "true\n" }], /Nothing checks/],
  };
  for (const [name, [blocks, message]] of Object.entries(WRONG))
    test(name, () => assert.rejects(follow(blocks, {}), message));
});

async function follow(blocks, { start = () => copyOf(adopted), ...steps }) {
  let project = start();
  let output;
  for (const { heading, note = "", kind, text, place } of blocks) {
    project = (await steps[heading]?.(project)) ?? project;
    delete steps[heading];
    const [, verb, file] = note.match(/^(add to|part of) (\S+)$/) ?? [];
    if ([RECIPE, WORKFLOW].includes(note) || /^not run: \w/.test(note)) output = undefined;
    else if (verb === "add to") addTo(project, file, text);
    else if (verb === "part of") assert.ok(project.read(file).includes(text), `${place}: ${file} lacks these lines`);
    else if (kind === "text") assert.equal(output, text, `${place}: the output is\n${output}`);
    else if (kind === "sh" && ["", "exits 1"].includes(note)) {
      const { code, stdout } = await shell(project, text);
      assert.equal(code, note ? 1 : 0, `${place}: the status is ${code}\n${stdout}`);
      output = asShown(stdout);
    } else assert.fail(`${place}: Nothing checks this block. Give it one of the comments that this test lists.`);
  }
  assert.deepEqual(Object.keys(steps), [], "These headings are gone");
}

/** A page leaves out Yarn's own report, and has one run's hashes and a release's number of engines. */
const asShown = (output) =>
  output
    .replace(/^➤ YN0000: · Yarn \d.*?^➤ YN0000: · Done[^\n]*/gms, "…")
    .replaceAll(adopted.base, "4f2a9c1")
    .replace(/-[\da-f]{8}\.md/, "-8a81c0d5.md")
    .replace(`with ${ENGINE_FILES.length} engine${ENGINE_FILES.length === 1 ? "" : "s"}`, "with 5 engines");

function addTo(project, file, text) {
  const document = YAML.parseDocument(project.read(file));
  const merge = (path, value) => {
    if (value.constructor !== Object) return document.setIn(path, value);
    for (const [key, inner] of Object.entries(value)) merge([...path, key], inner);
  };
  merge([], YAML.parse(text));
  project.write({ [file]: String(document) });
}

function copyOf(original) {
  const project = newProject({});
  cpSync(original.root, project.root, { recursive: true, verbatimSymlinks: true });
  return project;
}

function withReference(files) {
  return newProject({ ...manifests({ web: { dependencies: { ms: "catalog:" } } }), ...files });
}

function publishVersions(version, entry) {
  const { versions, archives } = packages["@acme/versions"];
  versions.push(version);
  archives[version] = tarballOf({
    "package.json": JSON.stringify({ name: "@acme/versions", version }),
    "catalogs.yml": `list:\n  root:\n    ${entry}\n`,
  });
}
