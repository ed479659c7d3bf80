// The packed VS Code extension, and what it makes of a project's plugin.
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { ZipFS } from "@yarnpkg/libzip";
import { buildSync } from "esbuild";
import { BUNDLES, environment, newFolder, PLUGIN, Project, ROOT } from "./support/project.mjs";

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
  const outfile = join(newFolder(), "projects.cjs");
  buildSync({ entryPoints: [join(ROOT, "plugin-shim/vscode/projects.ts")], format: "cjs", outfile });
  Object.assign(process.env, environment(newFolder()));
  const { projectAround, obstacleIn, PLUGIN: committed } = createRequire(import.meta.url)(outfile);

  const project = new Project({ "packages/web/package.json": {} });
  assert.equal(projectAround(project.root), undefined);
  cpSync(join(ROOT, "tests/e2e/stored/version-1", committed), project.path(committed));
  assert.equal(projectAround(project.path("packages/web")), project.root);
  assert.match(await obstacleIn(project.root), /has no language server/);

  cpSync(PLUGIN, project.path(committed));
  assert.match(await obstacleIn(project.root), /cannot start\. .*missing/);
  cpSync(join(BUNDLES, "@yarnpkg"), project.path(".yarn/plugins/@yarnpkg"), { recursive: true });
  assert.equal(await obstacleIn(project.root), undefined);
});
