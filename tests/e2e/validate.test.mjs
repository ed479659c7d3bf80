import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { applied, installed, ok, Project, records, reported, SUPPORTED } from "./support/project.mjs";

const LIST =
  "list:\n  root: {a: ^1.0.0}\n  stable: {b: 'npm:^1.0.0'}\n  stable/next: {c: ^2.0.0}\n  beta: {b: ^2.0.0}\n";
const rules = (...each) =>
  `validation:\n${each.map(([pattern, usage]) => `  - {workspaces: ["${pattern}"], rules: {catalog_protocol_usage: ${usage}}}\n`).join("")}`;

async function findings(settings, workspaces, options) {
  const project = await applied(settings + LIST, workspaces, options);
  const { code, stdout } = await project.catalogs("validate --json");
  const found = records(stdout).filter((record) => record.code);
  assert.equal(code, found.some((record) => record.type === "error") ? 1 : 0);
  return found.map((record) =>
    record.package
      ? `${record.type} ${record.workspace} ${record.package} ${record.suggestion}`
      : `${record.type} ${record.code}`,
  );
}

const ABC = {
  web: { dependencies: { a: "1" }, devDependencies: { b: "latest" }, optionalDependencies: { c: "npm:2" } },
};
const [A, B, C] = ["web a catalog:", "web b catalog:stable", "web c catalog:stable/next"];

for (const [settings, expected] of [
  ["", [`warning ${A}`, `warning ${B}`, `warning ${C}`]],
  ["options: {validation: STRICT}\n", [`error ${A}`, `error ${B}`, `error ${C}`]],
  ["options: {validation: off}\n", []],
  ["options: {default: [beta]}\n", ["warning web b catalog:beta"]],
  ["options: {default: max}\n", [`warning ${A}`, `warning ${B}`, `warning ${C}`]],
  ["options: {validation: {stable: strict, root: off}}\n", [`error ${B}`, `error ${C}`]],
  [
    "options: {validation: {stable: off, stable/next: warn, beta: strict}}\n",
    [`warning ${A}`, `error ${B}`, `warning ${C}`],
  ],
  ["options: {validation: {stable: off, beta: strict}, default: stable}\n", []],
  ["options: {includedWorkspaces: [top]}\n", []],
  ["options: {includedWorkspaces: [], default: root}\n", [`warning ${A}`]],
  ["options: {includedWorkspaces: [w*], ignoredWorkspaces: ['packages/{web,api}']}\n", []],
  [`options: {default: root}\n${rules(["web", "optional"], ["*", "strict"])}`, []],
  [`options: {default: root, validation: off}\n${rules(["top", "optional"], ["*", "strict"])}`, [`error ${A}`]],
  [`options: {default: root, validation: strict}\n${rules(["web", "warn"])}`, [`warning ${A}`]],
  [`options: {default: root, validation: strict}\n${rules(["top", "warn"])}`, [`error ${A}`]],
  [rules(["top", "strict"]), []],
  [rules(["web", "restrict"]), []],
  [`options: {ignoredWorkspaces: web}\n${rules(["web", "strict"])}`, []],
  [rules(["apps/*", "strict"]), ["warning unmatched-pattern"]],
]) {
  test(`levels with ${JSON.stringify(settings)}`, async () =>
    assert.deepEqual(await findings(settings, ABC), expected));
}

test("a lone * matches scoped and nameless workspaces, and a pattern with a slash matches paths", async () => {
  const workspaces = {
    one: { name: "@acme/web", dependencies: { a: "1" } },
    two: { name: undefined, dependencies: { a: "1" } },
  };
  const both = ["error @acme/web a catalog:", "error packages/two a catalog:"];
  for (const pattern of ["*", "**", "packages/*", "./packages/**"])
    assert.deepEqual(await findings(rules([pattern, "strict"]), workspaces), both);
  assert.deepEqual(await findings(rules(["@acme/*", "strict"]), workspaces), [both[0]]);
});

test("other protocols, aliases, peers and similar names are never flagged", async () => {
  const ranges = [
    "workspace:^",
    "portal:../a",
    "link:../a",
    "file:../a",
    "patch:a@1#x.patch",
    "user/repo",
    "git@host:a.git",
    "npm:b@^1",
  ];
  const workspaces = Object.fromEntries(
    ranges.map((a, index) => [`w${index}`, { dependencies: { a, "@acme/a": "1" }, peerDependencies: { b: "1" } }]),
  );
  assert.deepEqual(await findings("options: {validation: strict}\n", workspaces), []);
});

test("restrict forbids references, and an ignored workspace still may not have broken ones", async () => {
  const workspaces = {
    old: { dependencies: { a: "catalog:root" }, peerDependencies: { b: "catalog:stable" } },
    web: { dependencies: { a: "catalog:" } },
  };
  assert.deepEqual(await findings(`options: {ignoredWorkspaces: old}\n${rules(["*", "restrict"])}`, workspaces), [
    "error old a catalog:",
    "error old b ^1.0.0",
    "error web a ^1.0.0",
  ]);
});

const MIXED = {
  web: { dependencies: { a: "npm:^1.0.0", b: "^1.2.0" }, peerDependencies: { c: "catalog:stable/next" } },
};

test("findings have positions, as text and as GitHub annotations", async () => {
  const outer = new Project({ ".git/HEAD": "" });
  const project = await applied(LIST, MIXED, { root: outer.path("js, 100%") });
  const messages = [
    `web: a@npm:^1.0.0 should use the catalog. Write "catalog:", or run 'yarn catalogs validate --fix'.`,
    `web: b@^1.2.0 should use the catalog. Write "catalog:stable" (npm:^1.0.0), or run 'yarn catalogs validate --fix --force b'. Either can downgrade it. To keep the range, run 'yarn catalogs validate --accept b'.`,
    `web: the peer dependency c uses "catalog:stable/next", which Yarn would rewrite to "*". Write "^2.0.0", or run 'yarn catalogs validate --fix'. Or set 'options.peerReferences: true' in catalogs.yml to keep it; the price is that any Yarn without this plugin still rewrites it.`,
  ];
  const summary = "1 error and 2 warnings in 2 workspaces";
  const file = "packages/web/package.json";
  assert.equal(
    (await project.refuses(() => project.yarn("catalogs validate"))).stdout,
    reported(
      `${file}:4:10: warning: ${messages[0]}`,
      `${file}:5:10: warning: ${messages[1]}`,
      `${file}:8:10: error: ${messages[2]}`,
      summary,
    ),
  );
  assert.equal(
    (await project.refuses(() => project.yarn("catalogs validate --format=github"))).stdout,
    `::warning file=js%2C 100%25/${file},line=4,col=10,title=should-use-catalog::${messages[0]}
::warning file=js%2C 100%25/${file},line=5,col=10,title=should-use-catalog::${messages[1]}
::error file=js%2C 100%25/${file},line=8,col=10,title=peer-reference::${messages[2]}
${reported(summary)}`,
  );
});

test("--fix changes only the ranges that keep their version, and --force the rest", async () => {
  const manifest = (a, b, c) =>
    `\uFEFF{"name":"wéb 😀",\r\n\t"dependencies": {"b" : "${b}", "a":"${a}"},\r\n\t"peerDependencies":{"c":"${c}"}}`;
  const project = await applied(
    LIST,
    {},
    { files: { "packages/web/package.json": manifest("npm:^1.0.0", "^1.2.0", "catalog:stable/next") } },
  );
  const { stderr } = await ok(project.catalogs("validate --fix"));
  assert.equal(project.read("packages/web/package.json"), manifest("catalog:", "^1.2.0", "^2.0.0"));
  assert.match(stderr, /^packages\/web\/package.json:2:25: warning: wéb 😀: b@\^1.2.0 should use the catalog[^\n]*\n$/);

  await project.refuses(() => project.catalogs("validate --force"));
  await ok(project.catalogs("validate --fix --force"));
  assert.equal(project.read("packages/web/package.json"), manifest("catalog:", "catalog:stable", "^2.0.0"));
  assert.equal((await ok(project.catalogs("validate"))).stdout, "✓ No problems in 2 workspaces\n");
});

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: --fix refreshes the lockfile`, async () => {
    const project = await installed(LIST, { web: { dependencies: { a: "^2.0.0", b: "^2.0.0" } } }, { yarn });
    await ok(project.yarn("catalogs validate --fix --force"));
    assert.deepEqual(project.manifest("web").dependencies, { a: "catalog:", b: "catalog:beta" });
    assert.deepEqual(project.resolutions(), ["a@npm:1.2.0", "b@npm:2.1.0"]);
    await project.assertSettled();
  });
}

test("--fix changes nothing when the result does not resolve, or the rc is out of date", async () => {
  const project = await installed("list: {root: {a: ^9.0.0}}", { web: { dependencies: { a: "^1.0.0" } } });
  const { stdout } = await project.refuses(() => project.yarn("catalogs validate --fix --force"));
  assert.match(stdout, /No candidates found.*The lockfile cannot be refreshed, so nothing was changed/s);

  project.edit("catalogs.yml", "^9", "^1");
  assert.match((await project.refuses(() => project.catalogs("validate --fix"))).stderr, /^.yarnrc.yml is out of date/);
});

test("a broken manifest is reported at its place, beside the other findings", async () => {
  const project = await applied(
    LIST,
    { web: { dependencies: { a: "catalog:x" } } },
    { files: { "packages/bad/package.json": '{\n  "name": "é",\n}' } },
  );
  const { stderr } = await project.refuses(() => project.catalogs("validate"));
  assert.match(
    stderr,
    /^packages\/bad\/package.json:3:1: error: This is not valid JSON.* trailing comma.*\npackages\/web\/package.json:4:10: error: web: a uses/,
  );
});

const FOLDERS = [
  "apps/a",
  "apps/b",
  "apps/b/e2e",
  "apps/.hidden",
  "apps/node_modules/x",
  "apps/a/node_modules/y",
  "libs/x1",
  "libs/x2",
  "libs/deep/er/z",
  "libs",
  "tools/in",
  "tools/in/pkgs/n",
];

for (const workspaces of [
  ["apps/*", "tools/in"],
  ["./apps/*/", "libs/"],
  ["{apps,libs}/*", "!apps/b"],
  ["!apps/b", "apps/**"],
  ["apps/b/*", "!apps/b"],
  ["**", "!**/deep/**", "!libs/x*"],
  ["libs/**", "apps/*/**"],
  ["libs/**", "!libs/*"],
  ["apps/**", "libs/*", "!apps/*/**", "!libs/x1/**"],
  ["*/*", "!**/b"],
  ["apps/.*", "libs/x?", "missing/*", "libs/*/er/*"],
  ["apps/{a,b/{e2e,none}}", "apps/node_modules/*"],
  { packages: ["linked/*", "tools/*"] },
  ["libs/x[1]", "apps/!(a)", "libs/x{2..3}"],
]) {
  test(`discovery lists what Yarn lists for ${JSON.stringify(workspaces)}`, async () => {
    // Every manifest has a broken reference, so the findings name every workspace.
    const dependencies = { a: "catalog:none" };
    const files = Object.fromEntries(FOLDERS.map((folder) => [`${folder}/package.json`, { dependencies }]));
    files["tools/in/package.json"] = { dependencies, workspaces: ["pkgs/*", "../../libs/x2"] };
    const project = await applied(
      LIST,
      {},
      { files: { ...files, "package.json": { workspaces, dependencies }, "apps/empty/README": "" } },
    );
    if (workspaces.packages) {
      mkdirSync(project.path("linked"));
      symlinkSync(project.path("apps/a"), project.path("linked/a"), "junction");
    }

    const expected = records((await ok(project.yarn("workspaces list --json"))).stdout).map(
      (workspace) => workspace.location,
    );
    const needsYarn = JSON.stringify(workspaces).includes("[1]");
    const { stdout } = await (needsYarn
      ? project.yarn("catalogs validate --json")
      : project.catalogs("validate --json"));
    assert.deepEqual(
      records(stdout)
        .flatMap((record) => (record.code ? [record.workspace] : []))
        .sort(),
      expected.sort(),
    );
    if (needsYarn)
      assert.match(
        (await project.catalogs("validate")).stderr,
        /^package.json:3:5: error: Only Yarn can expand the workspace pattern 'libs\/x\[1\]'/,
      );
  });
}

test("a link that loops does not trap discovery", async () => {
  const project = await applied(LIST, { web: {} }, { files: { "package.json": { workspaces: ["packages/**"] } } });
  for (const name of ["up", "again"])
    symlinkSync(project.path("packages"), project.path(`packages/web/${name}`), "junction");
  assert.equal((await ok(project.catalogs("validate"))).stdout, "✓ No problems in 2 workspaces\n");
});

test("a resolution for one range is not switched off unasked", async () => {
  const files = { "package.json": { workspaces: ["packages/*"], resolutions: { "a@npm:^1.0.0": "npm:1.0.1" } } };
  const project = await installed(LIST, { web: { dependencies: { a: "^1.0.0" } } }, { files });
  const advice =
    /The resolution "a@npm:\^1.0.0" does not match a reference: to keep it in force, add the key "a@catalog:" with the same value\./;
  assert.match((await ok(project.yarn("catalogs validate --fix"))).stdout, advice);
  assert.deepEqual([project.manifest("web").dependencies, project.resolutions()], [{ a: "^1.0.0" }, ["a@npm:1.0.1"]]);
  assert.match((await ok(project.yarn("add a --catalog"))).stderr, advice);
  assert.match((await project.refuses(() => project.yarn("add a@catalog:"))).stdout, advice);
  assert.deepEqual(
    [JSON.parse(project.read("package.json")).dependencies, project.resolutions()],
    [{ a: "^1.0.0" }, ["a@npm:1.0.1"]],
  );

  project.edit("package.json", '"a@npm:^1.0.0"', '"a@catalog:": "npm:1.0.1", "a@npm:^1.0.0"');
  await ok(project.yarn("catalogs validate --fix"));
  assert.deepEqual([project.manifest("web").dependencies, project.resolutions()], [{ a: "catalog:" }, ["a@npm:1.0.1"]]);
});
