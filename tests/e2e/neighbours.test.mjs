// Yarn's constraints, other plugins, and packages that were published with references.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { applied, installed, ok, Project, ROOT, records, SUPPORTED } from "./support/project.mjs";
import { PACKAGES, startRegistry } from "./support/registry.mjs";

const LIST = "list:\n  root:\n    a: ^1.0.0\n    b: ^1.0.0\n    c: ^1.0.0\n";
const USES = { dependencies: { a: "1.2.0", b: "^1.0.0" } };
const PINNED = { web: USES, api: USES };

const constraints = (body) => `module.exports = { async constraints({ Yarn }) { ${body} } };`;
const PINNING = 'for (const each of Yarn.dependencies({ ident: "a" })) each.update("1.2.0");';

for (const yarn of SUPPORTED) {
  test(`migrate leaves what would break a constraint, and moves the rest, on Yarn ${yarn}`, async () => {
    const body = `console.log("checking"); ${PINNING} Yarn.workspace({ ident: "web" }).set("license", "MIT");`;
    const project = await installed("list: {}\n", PINNED, { yarn, files: { "yarn.config.cjs": constraints(body) } });
    const reason = 'would fail in api, web: Invalid field dependencies["a"]; expected "1.2.0", found "catalog:"';
    assert.ok((await project.refuses(() => project.yarn("catalogs migrate --check"))).stdout.includes(reason));

    const all = records((await ok(project.yarn("catalogs migrate --json"))).stdout);
    assert.ok(all.find((each) => each.package === "a").reason.includes(reason));
    assert.deepEqual(project.manifest("web").dependencies, { a: "1.2.0", b: "catalog:" });
    await ok(project.yarn("catalogs migrate --force"));
    assert.equal(project.manifest("web").dependencies.a, "catalog:");
    await project.assertSettled();
  });
}

test("a rule that reads a file sees the edits, while the project has none of them", async () => {
  const body = `
    if (require("./packages/web/package.json").dependencies.b !== "catalog:") return;
    const onDisk = require("child_process").execFileSync(process.execPath, ["-p", "fs.readFileSync('catalogs.yml', 'utf8')"], { env: {} });
    throw new Error(\`No semver, and \${String(onDisk).trim()}\`);`;
  const files = { "yarn.config.cjs": constraints(body) };
  const project = await installed("list: {}\n", PINNED, { files });
  assert.match((await ok(project.yarn("catalogs migrate"))).stdout, /would stop: .*No semver, and list: \{\}/);
  assert.deepEqual(project.manifest("web").dependencies, { a: "catalog:", b: "^1.0.0" });

  const fresh = await applied("list: {}\n", PINNED, { files });
  assert.match(
    (await fresh.refuses(() => fresh.yarn("catalogs migrate"))).stdout,
    /The constraints could not be run: /,
  );
});

test("the documented rule holds through a migration, and fails on another range", async () => {
  const page = readFileSync(join(ROOT, "docs/guides/constraints.md"), "utf8");
  const rule = page
    .match(/```js\n(.*?)```/s)[1]
    .replace('"react"', '"a"')
    .replace("18.2.0", "1.2.0");
  const project = await installed("list: {}\n", PINNED, { files: { "yarn.config.cjs": rule } });
  assert.doesNotMatch((await ok(project.yarn("catalogs migrate"))).stdout, /constraint/i);
  await ok(project.yarn("constraints"));
  await ok(project.yarn("up a@2.0.0"));
  const { code, stdout } = await project.yarn("constraints");
  assert.deepEqual([code, /must be 1.2.0, not 2.0.0/.test(stdout)], [1, true]);
});

const HOOKS = {
  registerPackageExtensions:
    'async (_, register) => register(s.parseDescriptor("web@*"), { dependencies: { b: "catalog:" } })',
  reduceDependency: 'async (each) => (each.range === "npm:*" ? s.makeDescriptor(each, "catalog:") : each)',
};

for (const [hook, body] of Object.entries(HOOKS)) {
  test(`a reference from a plugin's ${hook} is a use, and the standalone command says that it cannot know`, async () => {
    const factory = `(require) => { const s = require("@yarnpkg/core").structUtils; return { hooks: { ${hook}: ${body} } }; }`;
    const files = {
      "other.cjs": `module.exports = { name: "other", factory: ${factory} };`,
      ".yarnrc.yml": "plugins:\n  - other.cjs\n",
    };
    const web = { dependencies: { a: "catalog:", ...(hook === "reduceDependency" && { b: "*" }) } };
    const project = await installed(LIST, { web, api: { dependencies: { b: "catalog:" } } }, { files });
    await ok(project.yarn("catalogs inline b"));
    assert.match((await ok(project.yarn("catalogs why b"))).stdout, /catalog: → \^1.0.0\n│ +web \(plugin\)\n/);
    const listed = records((await ok(project.yarn("catalogs list --json"))).stdout);
    assert.deepEqual(
      listed.map((each) => each.uses ?? each.type),
      ["group", 1, 1, 0, "summary"],
    );

    for (const command of ["list", "why b", "prune"])
      assert.match((await ok(project.catalogs(command))).stderr, /The plugin other.cjs can add references/);
    assert.match((await ok(project.yarn("catalogs prune"))).stdout, /Every entry of catalogs.yml is in use/);
    assert.equal(project.read("catalogs.yml"), LIST.replace("    c: ^1.0.0\n", ""));
    await project.assertSettled();
    assert.deepEqual(project.resolutions(), ["a@npm:1.2.0", "b@npm:1.2.0"]);
  });
}

const leaky = await startRegistry({ ...PACKAGES, leaky: { versions: ["1.0.0"], dependencies: { b: "catalog:" } } });
const env = { YARN_NPM_REGISTRY_SERVER: leaky.url };

for (const yarn of SUPPORTED) {
  test(`a package that was published with a reference is named until a resolution decides, on Yarn ${yarn}`, async () => {
    const project = await applied(LIST, { web: { dependencies: { leaky: "^1", a: "catalog:" } } }, { yarn, env });
    for (const command of ["install", "install --immutable"]) {
      const said = (await ok(project.yarn(command))).stdout.match(/\S+ was published with .*/g);
      assert.equal(said.length, 1);
      assert.match(said[0], /^leaky@1.0.0 was published with "b": "catalog:", .* to \^1.0.0\..* add "leaky\/b"/);
    }
    project.write({ "package.json": { ...project.manifest(), resolutions: { "leaky/b": "^2.0.0" } } });
    assert.doesNotMatch((await ok(project.yarn("install"))).stdout, /was published/);
    assert.ok(project.resolutions().includes("b@npm:2.1.0"));
  });
}

test("such a package is named also when there is no entry", async () => {
  const project = new Project({ "package.json": { dependencies: { leaky: "^1" } } }, { env });
  const { code, stdout } = await project.yarn("install");
  assert.equal(code, 1);
  assert.match(stdout, /leaky@1.0.0 was published with "b": "catalog:", .*no such entry/);
});
