// The rc as Yarn reads it: among other rc files, with directives and variables, and with settings that are not ours.
import assert from "node:assert/strict";
import { test } from "node:test";
import { applied, manifests, ok, Project, SUPPORTED } from "./support/project.mjs";

const LIST = "list:\n  root:\n    a: ^1.0.0\n";
const WEB = { web: { dependencies: { a: "catalog:" } } };
const variable = (content) => `\${${content}}`;

for (const [own, resolves] of [
  ["", true],
  ["catalogs: {onConflict: reset}\n", false],
  ["catalogs: {company: {onConflict: reset, value: {}}}\n", false],
]) {
  test(`validate and install agree on entries of a parent's and the home rc, with ${JSON.stringify(own)}`, async () => {
    const home = new Project({ ".yarnrc.yml": "catalogs: {company: {b: 1.0.1}}\n" }).root;
    const parent = new Project({ ".yarnrc.yml": "catalogs: {company: {c: 1.0.1}}\n" });
    const web = { dependencies: { b: "catalog:company", c: "catalog:company" } };
    const options = { root: parent.path("inner"), env: { HOME: home, USERPROFILE: home } };
    const project = await applied(LIST, { web }, { files: { ".yarnrc.yml": own }, ...options });

    const results = [await project.catalogs("validate"), await project.yarn("catalogs validate")];
    results.push(await project.yarn("install"));
    assert.deepEqual(
      results.map((result) => result.code === 0),
      [resolves, resolves, resolves],
    );
    assert.equal((await ok(project.catalogs("why c"))).stdout.includes("catalog:company → 1.0.1"), resolves);
  });
}

for (const yarn of SUPPORTED) {
  test(`on Yarn ${yarn}, YAML that only Yarn's parser takes stops nothing and stays`, async () => {
    const rc = 'initFields:\n  notes: |\n    \n    text\n  face: "\\ud83d\\ude00"\n\t\ncatalog:\n \t\n  a: ^1.0.0\n';
    const project = new Project({ "catalogs.yml": LIST, ".yarnrc.yml": rc, ...manifests(WEB) }, { yarn });
    await ok(project.yarn("install"));
    await ok(project.yarn("up a"));
    assert.equal(project.read(".yarnrc.yml"), rc.replace("^1.0.0", "^2.1.0"));
  });
}

test("an rc that Yarn cannot read either is still refused at its fault", async () => {
  for (const [rc, place] of [
    ["initFields:\n  a: b\n c: d\n", "3:2"],
    ['initScope: "open\ncatalog:\n  a: ^1\n', "1:12"],
  ]) {
    const project = new Project({ "catalogs.yml": LIST, ".yarnrc.yml": rc });
    assert.match((await project.refuses(() => project.catalogs("apply"))).stderr, new RegExp(`^.yarnrc.yml:${place}`));
  }
});

const DIRECTIVES = `catalog:
  onConflict: reset
  a: ^1.0.0
  b: {onConflict: reset, value: ^1.0.0}
catalogs:
  onConflict: reset
  next:
    onConflict: extend
    value:
      c: ^1.0.0
`;

for (const withFile of [false, true]) {
  test(`onConflict is no entry or group, and every edit keeps it, ${withFile ? "with" : "without"} catalogs.yml`, async () => {
    const web = { dependencies: { a: "catalog:", b: "catalog:" } };
    const project = new Project({ ".yarnrc.yml": DIRECTIVES, ...manifests({ web }) });
    if (withFile) {
      await ok(project.catalogs("init"));
      assert.match(
        project.read("catalogs.yml"),
        /\nlist:\n {2}root:\n {4}a: \^1.0.0\n {4}b: \^1.0.0\n {2}next:\n {4}c: \^1.0.0\n$/,
      );
    }
    await ok(project.yarn("up a b"));
    await ok(project.catalogs("prune"));
    assert.equal(
      project.read(".yarnrc.yml"),
      DIRECTIVES.replace("value:\n      c: ^1.0.0", "value: {}").replaceAll("^1.0.0", "^2.1.0"),
    );
    await project.assertSettled();
  });
}

test("a directive in a group of catalogs.yml goes to the rc, and a package may be called value", async () => {
  const project = await applied("list:\n  root:\n    onConflict: reset\n    value: ^1\n    b: ^1\n", {
    web: { dependencies: { value: "catalog:" } },
  });
  await ok(project.catalogs("prune"));
  assert.equal(project.read("catalogs.yml"), "list:\n  root:\n    onConflict: reset\n    value: ^1\n");
  assert.deepEqual(JSON.parse((await ok(project.yarn("config get catalog --json"))).stdout), { value: "^1" });
  project.edit("catalogs.yml", "reset", "extend");
  await project.refuses(() => project.catalogs("apply --check"));
});

test("a range with a variable that is not set is never written to the rc", async () => {
  const project = new Project({ "catalogs.yml": `list:\n  root:\n    a: ${variable("RANGE")}\n` });
  assert.equal(
    (await project.refuses(() => project.catalogs("apply"))).stderr,
    "catalogs.yml:3:5: error: The range of 'a' needs the environment variable RANGE, which is not set, so Yarn could " +
      `not start with it in .yarnrc.yml. Set it, here or in .env.yarn, or give it a fallback: ${variable("RANGE:-^1.0.0")}.\n`,
  );
  await project.refuses(() => project.yarn("catalogs apply"));

  project.edit("catalogs.yml", "}", "");
  assert.match((await project.refuses(() => project.catalogs("apply"))).stderr, /that Yarn cannot fill in/);

  const escaped = new Project({ "catalogs.yml": `list:\n  root:\n    a: \\${variable("RANGE")}\n` });
  assert.match((await escaped.refuses(() => escaped.catalogs("apply"))).stderr, /variable RANGE, which is not set/);

  const fromPnpm = new Project({ "pnpm-workspace.yaml": `catalog:\n  a: ${variable("RANGE")}\n` });
  assert.match((await fromPnpm.refuses(() => fromPnpm.catalogs("init"))).stderr, /variable RANGE, which is not set/);
});

for (const [where, range, options] of [
  ["the environment", "RANGE", { env: { RANGE: "1.0.1" } }],
  ["a fallback", "RANGE:-1.0.1", {}],
  [".env.yarn", "RANGE", { files: { ".env.yarn": '# note\nexport RANGE="1.0.1"\n' } }],
  [
    "injectEnvironmentFiles",
    "RANGE",
    { files: { ".yarnrc.yml": "injectEnvironmentFiles: [no?, e]\n", e: "RANGE=1.0.1" } },
  ],
]) {
  test(`a variable can come from ${where}`, async () => {
    const project = await applied(`list:\n  root:\n    a: ${variable(range)}\n`, WEB, options);
    await ok(project.yarn("install"));
    assert.deepEqual(project.resolutions(), ["a@npm:1.0.1"]);
  });
}
