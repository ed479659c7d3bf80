// A project with a reference to every kind of entry, its twin with ranges, and what can be seen of each after a
// command.
import { cpSync, existsSync, readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parse, stringify } from "yaml";
import { packedManifest } from "./archive.mjs";
import { execute, manifests, ok, Project, records } from "./project.mjs";
import { startRegistry, USUAL } from "./registry.mjs";

const repositories = new Map();

/** Yarn wants a host in a git URL, so git is told that this one is the disk. */
const LOCAL_GIT = {
  GIT_CONFIG_COUNT: "1",
  GIT_CONFIG_KEY_0: "url.file:///.insteadOf",
  GIT_CONFIG_VALUE_0: "git://127.0.0.1/",
};

/** Each kind's range. `up` is the way to the project root from the file that holds it. */
const KINDS = {
  caret: () => "^1.0.0",
  tilde: () => "~1.0.0",
  exact: () => "1.0.0",
  equals: () => "=1.0.0",
  vee: () => "v1.0.0",
  major: () => "1",
  minor: () => "1.0",
  wildcard: () => "1.x",
  any: () => "*",
  floor: () => ">=1.0.0",
  between: () => ">=1 <2",
  either: () => "1.0.0 || 1.2.0",
  hyphen: () => "1.0.0 - 1.0.1",
  prefixed: () => "npm:^1.0.0",
  tag: () => "old",
  latest: () => "latest",
  prerelease: () => "^3.0.0-rc.1",
  alias: () => "npm:aliased@^1.0.0",
  jsr: () => "jsr:^1.0.0",
  patch: (name, up) => `patch:${name}@npm%3A1.0.0#${up}patches/mark.patch`,
  git: (name) => repositories.get(name),
  file: (name, up) => `file:${up}vendor/${name}`,
  link: (name, up) => `link:${up}vendor/${name}`,
  portal: (name, up) => `portal:${up}vendor/${name}`,
  workspace: () => "workspace:^",
  versioned: () => "workspace:^1.0.0",
  sibling: () => "^1.0.0",
  variable: () => "^1.0.0",
};
export const SIBLINGS = ["workspace", "versioned", "sibling"];
const FOLDERS = ["file", "link", "portal"];

/** Each kind is there twice: as a package of root, and as one that a named group inherits. */
const CELLS = Object.keys(KINDS).flatMap((kind) => [
  { kind, name: `root-${kind}`, group: "root", reference: "catalog:", otherField: "devDependencies" },
  { kind, name: `team-${kind}`, group: "team", reference: "catalog:team/next", otherField: "optionalDependencies" },
]);
const cellsOf = (kinds) => CELLS.filter(({ kind }) => kinds.includes(kind));
export const namesOf = (...kinds) => (kinds.length > 0 ? cellsOf(kinds) : CELLS).map(({ name }) => name);

const VERSIONS = { versions: [...USUAL, "3.0.0-rc.1"], latest: "2.1.0" };
const PUBLISHED = namesOf().filter((name) => !namesOf(...SIBLINGS).includes(name));
const registry = await startRegistry(
  Object.fromEntries(
    [...PUBLISHED, ...namesOf("jsr").map((name) => `@jsr/${name}`), "aliased", "other"].map((name) => [name, VERSIONS]),
  ),
);

const MARK_PATCH =
  "diff --git a/marked b/marked\nnew file mode 100644\n--- /dev/null\n+++ b/marked\n@@ -0,0 +1 @@\n+yes\n";

for (const name of namesOf("git")) {
  // Yarn packs a repository with the Yarn that its lockfile is for.
  const { root, env } = new Project({
    "package.json": { name, version: "0.5.0" },
    "yarn.lock": "__metadata:\n  version: 8\n",
  });
  for (const words of ["init", "add .", "-c user.name=test -c user.email=test@example.com commit -m test"])
    await ok(execute("git", words.split(" "), { cwd: root, env }));
  repositories.set(name, `git://127.0.0.1${pathToFileURL(root).pathname}`);
}

function catalogs() {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is Yarn's syntax for a variable.
  const entryOf = ({ kind, name }) => (kind === "variable" ? "${UNSET:-^1.0.0}" : KINDS[kind](name, "./"));
  const group = (name) =>
    Object.fromEntries(CELLS.filter((cell) => cell.group === name).map((cell) => [cell.name, entryOf(cell)]));
  return stringify({ list: { root: group("root"), team: group("team"), "team/next": {} } });
}

function filesWith(rangeOf, yarn) {
  const api = { devDependencies: {}, optionalDependencies: {} };
  for (const cell of CELLS) api[cell.otherField][cell.name] = rangeOf(cell);
  const app = { dependencies: Object.fromEntries(CELLS.map((cell) => [cell.name, rangeOf(cell)])) };
  const siblings = Object.fromEntries(namesOf(...SIBLINGS).map((name) => [name, { version: "1.0.0" }]));
  const vendored = namesOf(...FOLDERS).map((name) => [`vendor/${name}/package.json`, { name, version: "0.1.0" }]);
  const settings = {
    nodeLinker: "node-modules",
    npmScopes: { jsr: { npmRegistryServer: registry.url } },
    ...(yarn !== "4.10.1" && { approvedGitRepositories: ["**"] }),
  };
  return {
    ".yarnrc.yml": stringify(settings),
    "patches/mark.patch": MARK_PATCH,
    ...Object.fromEntries(vendored),
    ...manifests({ api, app, ...siblings }),
  };
}

/** Both projects, installed. */
export async function createTwins(yarn) {
  const options = { yarn, env: { YARN_NPM_REGISTRY_SERVER: registry.url, ...LOCAL_GIT } };
  const ours = new Project({ ...filesWith((cell) => cell.reference, yarn), "catalogs.yml": catalogs() }, options);
  const twin = new Project(
    filesWith(({ kind, name }) => KINDS[kind](name, "../../"), yarn),
    { ...options, plugin: null },
  );
  await ok(ours.catalogs("apply"));
  for (const project of [ours, twin]) await ok(project.yarn("install"));
  return { ours, twin };
}

export function copyOf(original) {
  const copy = new Project({}, { yarn: original.version, plugin: null, env: original.env });
  cpSync(original.root, copy.root, { recursive: true, verbatimSymlinks: true });
  return copy;
}

/** The entries of catalogs.yml, by package. */
export function entriesOf(project) {
  const { root, team } = parse(project.read("catalogs.yml"), { schema: "failsafe" }).list;
  return { ...root, ...team };
}

function installedAt(project, workspace, name) {
  const folder = [`packages/${workspace}/node_modules/${name}`, `node_modules/${name}`].find((each) =>
    project.read(`${each}/package.json`),
  );
  if (!folder) return "nothing";
  const manifest = JSON.parse(project.read(`${folder}/package.json`));
  const files = readdirSync(project.path(folder)).filter((file) => file !== "package.tgz");
  return `${manifest.name}@${manifest.version} with ${files.sort().join(" ")}`;
}

/** For each kind and group: what the two workspaces install, link to, publish and have in their manifests. */
export async function observe(project) {
  const graph = records((await ok(project.yarn("workspaces list --verbose --json"))).stdout);
  const users = ["api", "app"];
  const installed = CELLS.map(({ name }) => users.map((workspace) => installedAt(project, workspace, name)));
  if (!users.every((workspace) => existsSync(project.path(`packages/${workspace}/package.tgz`))))
    await ok(project.yarn("workspaces foreach -A --include api --include app pack"));

  const edgesOf = (workspace) => graph.find(({ name }) => name === workspace).workspaceDependencies;
  return CELLS.map((cell, index) => {
    const rangesIn = (api, app) => [api[cell.otherField]?.[cell.name], app.dependencies?.[cell.name]];
    return {
      ...cell,
      installed: installed[index],
      graph: users.map((workspace) => edgesOf(workspace).includes(`packages/${cell.name}`)),
      packed: rangesIn(...users.map((workspace) => packedManifest(project, workspace))),
      written: rangesIn(...users.map((workspace) => project.manifest(workspace))),
      original: KINDS[cell.kind](cell.name, "../../"),
    };
  });
}
