// The packed VS Code extension, and what it makes of a project's plugin.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ZipFS } from "@yarnpkg/libzip";
import { buildSync } from "esbuild";
import { editing } from "./support/editor.mjs";
import { branched } from "./support/history.mjs";
import { applied, BUNDLES, environment, newFolder, PLUGIN, Project, ROOT } from "./support/project.mjs";

const outfile = join(newFolder(), "projects.cjs");
buildSync({ entryPoints: [join(ROOT, "plugin-shim/vscode/projects.ts")], format: "cjs", outfile });
Object.assign(process.env, environment(newFolder()));
const { projectAround, obstacleIn, trustIn, PLUGIN: committed } = createRequire(import.meta.url)(outfile);

test("the .vsix has its code, the schema, the version and each bundled package's licence", () => {
  const archive = new ZipFS(readFileSync(join(BUNDLES, "catalogs.vsix")));
  const read = (name) => archive.readFileSync(`/extension/${name}`, "utf8");
  const { main, version, contributes } = JSON.parse(read("package.json"));
  assert.equal(version, JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version);
  assert.match(read(main), /isTrusted/);
  assert.equal(read(contributes.yamlValidation[0].url), readFileSync(join(BUNDLES, "catalogs.schema.json"), "utf8"));
  for (const name of ["vscode-languageclient", "vscode-jsonrpc", "minimatch", "semver"])
    assert.match(read("ThirdPartyNotices.txt"), new RegExp(`^== ${name} \\d`, "m"));
  archive.discardAndClose();
});

test("the extension finds a project's plugin, and says what is wrong with one that cannot serve", async () => {
  const project = new Project({ "packages/web/package.json": {} });
  assert.equal(projectAround(project.root), undefined);
  cpSync(PLUGIN, project.path(committed));
  assert.equal(projectAround(project.path("packages/web")), project.root);

  assert.match(await obstacleIn(project.root), /cannot start\. .*missing/);
  cpSync(join(BUNDLES, "@yarnpkg"), project.path(".yarn/plugins/@yarnpkg"), { recursive: true });
  assert.equal(await obstacleIn(project.root), undefined);
});

test("a project with Yarn's catalogs is one to serve, with or without the plugin", () => {
  for (const [files, isServed] of [
    [{ ".yarnrc.yml": "nodeLinker: pnp\ncatalog:\n  a: ^1\n" }, true],
    [{ ".yarnrc.yml": '\uFEFF"catalogs": {}\n' }, true],
    [{ "catalogs.yaml": "" }, true],
    [{ ".yarnrc.yml": "# catalog:\nnodeLinker: pnp\n" }, false],
  ]) {
    const { root } = new Project(files);
    assert.equal(projectAround(root), isServed ? root : undefined);
    assert.equal(trustIn(root, [root]).plugin, false);
  }
});

test("trust covers only what really lies inside the open folders", () => {
  const project = new Project({ [committed]: "", "packages/web/package.json": {}, "..dots/package.json": {} });
  const covered = (root, ...folders) =>
    Object.keys(trustIn(root, folders)).filter((what) => trustIn(root, folders)[what]);
  const all = ["project", "plugin", "repository"];
  assert.deepEqual(covered(project.root, newFolder(), project.root), all);
  assert.deepEqual(
    covered(project.root, project.path("packages/web"), project.path(".yarn"), project.root.slice(0, -1)),
    [],
  );
  assert.deepEqual(covered(project.path("..dots"), project.root), ["project", "repository"]);

  const other = newFolder();
  symlinkSync(project.root, join(other, "link"));
  assert.deepEqual(covered(join(other, "link"), other), []);
  assert.deepEqual(covered(project.root, join(other, "link")), all);
  mkdirSync(dirname(join(other, committed)), { recursive: true });
  symlinkSync(project.path(committed), join(other, committed));
  assert.deepEqual(covered(other, other), ["project", "repository"]);

  mkdirSync(project.path(".git"));
  assert.deepEqual(covered(project.path("packages/web"), project.path("packages")), ["project"]);
});

test("the engine that the extension carries serves a project by itself, and runs no git where that is not trusted", async (t) => {
  const archive = new ZipFS(readFileSync(join(BUNDLES, "catalogs.vsix")));
  const carried = new Project({});
  for (const name of ["plugin-catalogs.cjs", "plugin-catalogs/portable.br"])
    carried.write({ [name]: archive.readFileSync(`/extension/engine/${name}`) });
  archive.discardAndClose();

  const list = "options: {sync: auto}\nlist:\n  root:\n    a: ^1.0.0\n";
  const project = await branched(await applied(list, { web: { dependencies: { a: "catalog:" } } }));
  project.edit("catalogs.yml", "^1.0.0", "^2.0.0");
  const trace = carried.path("git-has-run");
  writeFileSync(carried.path("git"), `#!/bin/sh\n: > '${trace}'\nexit 1\n`, { mode: 0o755 });
  Object.assign(project.env, { CATALOGS_ENGINE: "portable", PATH: carried.root });

  const command = [process.execPath, carried.path("plugin-catalogs.cjs"), "lsp"];
  for (const trusted of [false, true]) {
    const editor = await editing(t, project, {
      command,
      folders: ["packages/web"],
      initializationOptions: { trusted },
    });
    assert.deepEqual(await editor.hints("packages/web/package.json"), ['"a": "catalog:" «^2.0.0»']);
    assert.equal(existsSync(trace), trusted);
  }
});
