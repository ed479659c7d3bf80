// The one version number, and the release check that keeps it from standing for two builds.
import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ZipFS } from "@yarnpkg/libzip";
import { checkVersion, versionOf } from "../../.ci/build/version.mjs";
import { Editor } from "./support/editor.mjs";
import { BUNDLES, ENGINE_FILES, ok, PLUGIN, Project, ROOT } from "./support/project.mjs";

const readJson = (name) => JSON.parse(readFileSync(join(ROOT, name), "utf8"));
const { name, version } = readJson("package.json");

test("the plugin, the launcher, the extension and npm's lockfile have the package's version", () => {
  assert.equal(versionOf(BUNDLES), version);
  assert.equal(readFileSync(PLUGIN, "utf8").match(/PLUGIN_VERSION = "(.*?)"/)[1], version);
  assert.ok(readFileSync(join(BUNDLES, "catalogs.cjs"), "utf8").includes(`// ${name} ${version} `));

  const archive = new ZipFS(readFileSync(join(BUNDLES, "catalogs.vsix")));
  assert.equal(
    archive.readFileSync("/extension.vsixmanifest", "utf8").match(/<Identity .*Version="(.*?)"/)[1],
    version,
  );
  archive.discardAndClose();

  const locked = readJson("package-lock.json");
  assert.deepEqual([locked.version, locked.packages[""].version], [version, version]);
});

test("the launcher and the language server report it", async () => {
  const project = new Project({});
  const launched = await ok(project.run(process.execPath, [join(BUNDLES, "catalogs.cjs"), "--version"]));
  assert.equal(launched.stdout, `${version}\n`);

  const editor = new Editor(project);
  await editor.initialize();
  await editor.quit();
  assert.equal(editor.serverInfo.version, version);
});

test("the portable engine reports it", { skip: !ENGINE_FILES.includes("portable.br") }, async () => {
  const project = new Project({}, { env: { CATALOGS_ENGINE: "portable" } });
  assert.equal((await ok(project.run(process.execPath, [PLUGIN, "--version"]))).stdout, `${version}\n`);
});

const ENGINE = "@yarnpkg/plugin-catalogs/linux-x64.br";

function bundlesOf(number, more = {}) {
  const plugin = `// ${name} ${number} (MIT). Generated; do not edit.\n`;
  const files = { "@yarnpkg/plugin-catalogs.js": plugin, [ENGINE]: "engine", "catalogs.vsix": "extension" };
  return new Project({ ...files, ...more }).root;
}

test("the release check refuses a changed, added or missing file under the released number", () => {
  const released = bundlesOf("1.2.0");
  for (const changes of [{ [ENGINE]: "other" }, { "catalogs.vsix": "other" }, { new: "" }, { [ENGINE]: null }]) {
    const message = new RegExp(`^Version 1.2.0 is released, .* in ${Object.keys(changes)[0]}\\. Raise the number`);
    assert.throws(() => checkVersion(bundlesOf("1.2.0", changes), released), { message });
  }
  for (const lower of ["1.1.9", "1.2.0-rc.1"])
    assert.throws(() => checkVersion(bundlesOf(lower), released), /Version 1.2.0 is released/);
});

test("it lets through the same bundles, a higher number, and a first release", () => {
  const released = bundlesOf("1.2.0");
  assert.doesNotThrow(() => checkVersion(bundlesOf("1.2.0"), released));
  assert.doesNotThrow(() => checkVersion(bundlesOf("1.10.0", { [ENGINE]: "other" }), released));
  rmSync(released, { recursive: true });
  assert.doesNotThrow(() => checkVersion(bundlesOf("0.0.1"), released));
});
