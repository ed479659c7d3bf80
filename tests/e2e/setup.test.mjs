// `catalogs setup`, and projects that commit no engine.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  buildWith,
  COMMAND,
  cacheOf,
  cloneOf,
  IN_STEP,
  imported,
  newMachine,
  REAL,
  STORE,
  standalone,
} from "./support/delivery.mjs";
import { commit, git } from "./support/history.mjs";
import {
  BUNDLES,
  ENGINE_FILE,
  ENGINE_FILES,
  manifests,
  ok,
  PLUGIN,
  Project,
  ROOT,
  records,
  validationOf,
} from "./support/project.mjs";
import { serve, tarballOf } from "./support/registry.mjs";

const RC = "# Scripts are a risk.\nenableScripts: false # see SECURITY.md\n\ncatalog:\n  a: '^1.0.0' # why\n";
const ITEM = `plugins:\n  - path: ${COMMAND}\n`;
const ONLINE = { YARN_ENABLE_NETWORK: "1" };
const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

const fresh = (files) =>
  new Project(
    { ".yarnrc.yml": RC, ...manifests({ web: { dependencies: { a: "catalog:" } } }), ...files },
    { plugin: null, env: newMachine() },
  );

const setup = (project, flags = [], { plugin = PLUGIN, ...options } = {}) =>
  project.run(process.execPath, [plugin, "setup", ...flags], options);

const stored = (project) => readdirSync(project.path(STORE)).sort();

/** Serves the build as a web server and as the registry of the package `@acme/catalogs`. */
async function host() {
  const paths = [];
  const server = await serve((request, response) => {
    const path = decodeURIComponent(request.url);
    paths.push(path);
    if (path.startsWith("/@yarnpkg/")) return response.end(readFileSync(join(BUNDLES, path)));
    if (!path.startsWith("/@acme/catalogs") || request.headers.authorization !== "Bearer secret")
      return response.writeHead(404).end("{}");
    if (!path.endsWith(".tgz"))
      return response.end(
        JSON.stringify({ versions: { [version]: { dist: { tarball: `${server.url}${path}/-/x.tgz` } } } }),
      );
    const names = ENGINE_FILES.map((name) => `@yarnpkg/plugin-catalogs/${name}`);
    response.end(
      tarballOf(Object.fromEntries(names.map((name) => [`bundles/${name}`, readFileSync(join(BUNDLES, name))]))),
    );
  });
  const rc = `npmScopes: {acme: {npmRegistryServer: "${server.url}", npmAuthToken: secret}}\n`;
  return { ...server, paths, rc, plugin: `${server.url}/@yarnpkg/plugin-catalogs.js` };
}

test("setup adds two lines to the rc, and a clone works offline", async () => {
  const project = fresh();
  const { stdout, stderr } = await ok(
    setup(project, [], { plugin: join(BUNDLES, "catalogs.cjs"), cwd: "packages/web" }),
  );
  assert.equal(project.read(".yarnrc.yml"), RC + ITEM);
  assert.match(project.read("catalogs.yml"), /a: '\^1.0.0' # why/);
  assert.deepEqual([stored(project), project.read(COMMAND)], [ENGINE_FILES, readFileSync(PLUGIN, "utf8")]);
  assert.match(stdout, /Commit catalogs.yml, .yarnrc.yml, .yarn\/plugins.\nNext, run:\n {2}yarn install\n$/);
  assert.equal(stderr, "");
  assert.deepEqual(await cloneOf(project).yarn("catalogs apply --check"), { code: 0, stdout: IN_STEP, stderr: "" });

  const before = project.snapshot();
  assert.deepEqual(records((await ok(setup(project, ["--json"]))).stdout).at(-1).files, []);
  assert.deepEqual(project.snapshot(), before);
  assert.deepEqual(validationOf(await ok(project.yarn("install"))), []);
});

test("setup from a newer version upgrades, keeps the choice of engines, and drops this machine's path", async () => {
  const project = await imported(buildWith({ [ENGINE_FILE]: REAL, "retired.br": "x" }));
  await ok(project.yarn(`catalogs engines --keep=retired,${ENGINE_FILE.replace(".br", "")}`));
  const choice = project.read(`${STORE}/keep.txt`);
  await ok(setup(project));
  assert.deepEqual([stored(project), project.read(`${STORE}/keep.txt`)], [["keep.txt", ENGINE_FILE], choice]);
  assert.ok(project.read(".yarnrc.yml").endsWith(ITEM), project.read(".yarnrc.yml"));
  await ok(cloneOf(project).yarn("catalogs apply --check"));
});

test("setup takes the place of another plugin of its name, and of its URL", async () => {
  const rc = `plugins:\n  - checksum: ab\n    path: ${COMMAND}\n    spec: "https://example.com/theirs.js"\n`;
  const project = fresh({ ".yarnrc.yml": rc + RC, [COMMAND]: "theirs", "catalogs.yml": "list: {root: {a: ^1.0.0}}" });
  await ok(setup(project));
  assert.deepEqual(
    [project.read(".yarnrc.yml"), project.read("catalogs.yml")],
    [ITEM + RC, "list: {root: {a: ^1.0.0}}"],
  );
  await ok(project.yarn("install"));
});

test("setup refuses before it writes", async () => {
  for (const [flags, message, files] of [
    ["--keep=none", /needs a source.*--from=npm:/],
    ["--keep=none --from=../bundles/plugin-catalogs.js", /Other machines cannot fetch from/],
    ["--keep=none --from=file:///plugin-catalogs.js", /Other machines cannot fetch from/],
    ["--from=https://me:secret@example.com/x.js", /has a password/],
    ["--from=npm:catalogs@1.0.0", /name alone/],
    ["--keep=linux", /no engine 'linux'/],
    ["--kept", /Unknown option '--kept'.*setup --help/],
    ["now", /Unexpected argument 'now'/],
    ["--cwd=absent", /absent/],
    [
      "--keep=all",
      /^.yarnrc.yml:1:10: error: 'plugins' is 'x.cjs'. Make it a list/,
      { ".yarnrc.yml": "plugins: x.cjs\n" },
    ],
    ["--keep=all", /^.yarnrc.yml:\d+:\d+: error/, { ".yarnrc.yml": "a: [\n" }],
  ]) {
    const project = fresh(files);
    assert.match((await project.refuses(() => setup(project, flags.split(" ")))).stderr, message);
  }
  assert.match((await ok(setup(fresh(), ["--help"]))).stdout, /--keep <.*--from </s);
});

test("setup lets the plugin through .gitignore, and --remove leaves the project as it found it", async () => {
  const project = fresh({ ".gitignore": ".yarn\n" });
  await git(project, "init");
  project.write({ ".git/info/exclude": "*.br\n", ".gitignore": "" });
  assert.match((await project.refuses(() => setup(project))).stderr, /^.git\/info\/exclude:1: '\*.br' hides/);
  assert.ok(!existsSync(project.path(".yarn")));

  project.write({ ".git/info/exclude": "", ".gitignore": ".yarn\n" });
  assert.match((await ok(setup(project))).stdout, /Added lines to .gitignore/);
  assert.deepEqual((await git(project, "ls-files -o --exclude-standard .yarn")).split("\n"), [
    COMMAND,
    ...ENGINE_FILES.map((name) => `${STORE}/${name}`),
  ]);

  await ok(setup(project, ["--remove"], { plugin: project.path(COMMAND) }));
  assert.deepEqual([project.read(".yarnrc.yml"), project.read(".gitignore")], [RC, ".yarn\n"]);
  assert.ok(!existsSync(project.path(".yarn")) && !existsSync(project.path("catalogs.yml")));
});

for (const kind of ["URL", "package"]) {
  test(`with no engine stored, a machine fetches its own from a ${kind}, once`, async () => {
    const server = await host();
    const project = fresh({ ".yarnrc.yml": server.rc + RC });
    await ok(setup(project, ["--keep=none", `--from=${kind === "URL" ? server.plugin : "npm:@acme/catalogs"}`]));
    await ok(project.yarn("install"));
    assert.deepEqual([stored(project), server.paths], [["keep.txt"], []]);

    const offline = cloneOf(project, { YARN_GLOBAL_FOLDER: join(project.env.HOME, ".yarn/berry") });
    assert.match(
      validationOf(await ok(offline.yarn("install"))).join("\n"),
      /^The catalogs engine .* cannot be fetched from [^\n]*$/,
    );
    for (const words of ["validate", "lsp --help"])
      assert.match(
        (await offline.refuses(() => standalone(offline, words))).stderr,
        /Run 'yarn catalogs engines' to fetch it/,
      );

    const clone = cloneOf(project, ONLINE);
    for (const command of ["catalogs apply --check", "catalogs validate"]) await ok(clone.yarn(command));
    await ok(standalone(clone, "validate"));
    assert.deepEqual(
      server.paths,
      kind === "URL" ? [`/@yarnpkg/plugin-catalogs/${ENGINE_FILE}`] : ["/@acme/catalogs", "/@acme/catalogs/-/x.tgz"],
    );
    assert.deepEqual([stored(clone), readdirSync(cacheOf(clone)).length], [["keep.txt"], 1]);

    // An upgrade keeps the choice, and the way back fetches them all.
    const before = project.snapshot();
    await ok(setup(project));
    assert.deepEqual(project.snapshot(), before);
    await ok(clone.yarn("catalogs engines --keep=all"));
    assert.deepEqual(
      stored(clone).filter((name) => name !== "keep.txt"),
      ENGINE_FILES,
    );
  });
}

test("engines --keep=none drops nothing unless the source has this machine's engine", async () => {
  const server = await host();
  const project = await imported(PLUGIN);
  await ok(project.yarn("catalogs engines"));
  const refusal = async (flags) =>
    (await project.refuses(() => project.yarn(`catalogs engines --keep=none${flags}`))).stdout;
  assert.match(await refusal(""), /needs a source/);
  assert.match(
    await refusal(` --from=${server.url}/elsewhere/plugin-catalogs.js`),
    /cannot be fetched from beside .*elsewhere.*failed to provide/,
  );
  const swapped = await serve((_, response) => response.end("another engine"));
  assert.match(await refusal(` --from=${swapped.url}/plugin-catalogs.js`), /fails its checksum/);

  await ok(project.yarn(`catalogs engines --keep=none --from=${server.plugin}`));
  assert.deepEqual(project.read(`${STORE}/keep.txt`), `none\nfrom ${server.plugin}\n`);
  await ok(cloneOf(project, ONLINE).yarn("catalogs apply --check"));
});

test("where git ignores the plugin, a clone fetches it and one engine", async () => {
  const server = await host();
  const project = fresh({ ".gitignore": ".yarn\n" });
  await git(project, "init");
  assert.equal((await ok(setup(project, [`--from=${server.plugin}`]))).stderr, "");
  await commit(project);

  const clone = new Project({ "package.json": null, "yarn.lock": null }, { plugin: null, env: newMachine() });
  await ok(clone.run("git", ["clone", project.root, "."]));
  assert.ok(!existsSync(clone.path(COMMAND)));
  assert.deepEqual(await clone.yarn("catalogs apply --check"), { code: 0, stdout: IN_STEP, stderr: "" });
  assert.deepEqual(server.paths, ["/@yarnpkg/plugin-catalogs.js", `/@yarnpkg/plugin-catalogs/${ENGINE_FILE}`]);
});

test("an engine that is a Git LFS pointer is called that", async () => {
  const project = fresh();
  await ok(setup(project));
  for (const name of ENGINE_FILES)
    project.write({ [`${STORE}/${name}`]: "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n" });
  const clone = cloneOf(project);
  const message = /\.br is a Git LFS pointer.*git lfs pull/;
  assert.match((await clone.refuses(() => clone.yarn("catalogs list"))).stdout, message);
  assert.match((await clone.refuses(() => standalone(clone, "list"))).stderr, message);
});
