// yarn add --catalog
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  applied,
  installed,
  MARK,
  manifests,
  ok,
  PLUGIN,
  Project,
  records,
  reported,
  SUPPORTED,
} from "./support/project.mjs";
import { inTerminal, noTerminal } from "./support/terminal.mjs";

const LIST = `list:
  root:
    b: ^1.0.0 # keep
  stable:
    c: npm:^1.0.0
  stable/canary:
  react17:
`;
const withRoot = (line) => LIST.replace("    b:", `    ${line}\n    b:`);
const WEB = { cwd: "packages/web" };

async function add(command, options) {
  const project = await applied(LIST, { web: {} }, options);
  const { stdout, stderr } = await ok(project.yarn(`add ${command}`, WEB));
  await project.assertSettled();
  const { name: _, ...fields } = project.manifest("web");
  return { fields, catalogs: project.read("catalogs.yml"), stdout, stderr, project };
}

for (const [yarn, linker] of [
  [SUPPORTED[0], "node-modules"],
  [SUPPORTED[1], "pnp"],
]) {
  test(`Yarn ${yarn}, ${linker}: it saves, applies and installs in one run, and a second run changes nothing`, async () => {
    const { fields, catalogs, stdout, project } = await add("a --catalog", { yarn, env: { YARN_NODE_LINKER: linker } });
    assert.deepEqual([fields, catalogs], [{ dependencies: { a: "catalog:" } }, withRoot("a: ^2.1.0")]);
    assert.ok(
      stdout.endsWith(reported("root catalog:", "  + a: ^2.1.0", "", "✓ Saved 1 entry to catalogs.yml")),
      stdout,
    );
    assert.equal((await ok(project.yarn(["node", "-e", 'require("a")'], WEB))).stdout, "a 2.1.0\n");

    const files = () =>
      ["catalogs.yml", ".yarnrc.yml", "packages/web/package.json", "yarn.lock"].map((name) => project.read(name));
    const before = files();
    await ok(project.yarn("add a --catalog", WEB));
    assert.deepEqual(files(), before);
  });

  test(`Yarn ${yarn}: one word after the flag is the group only when packages come before it`, async () => {
    const { fields, project } = await add("a@^1 --catalog stable", { yarn });
    assert.deepEqual(fields, { dependencies: { a: "catalog:stable" } });
    await ok(project.yarn("add --catalog lodash vite"));
    assert.deepEqual(project.manifest().dependencies, { lodash: "catalog:", vite: "catalog:" });
  });
}

const REFERENCE = { dependencies: { a: "catalog:" } };

for (const [command, fields, catalogs] of [
  ["a --catalog -E", REFERENCE, withRoot("a: 2.1.0")],
  ["a --catalog=root --tilde", REFERENCE, withRoot("a: ~2.1.0")],
  ["a@latest --catalog -C --mode=skip-build", REFERENCE, withRoot("a: ^2.1.0")],
  // Yarn drops the modifier when it would lead away from the tagged version.
  ["a@old --catalog", REFERENCE, withRoot("a: 1.0.0")],
  ["a@old --catalog --fixed", REFERENCE, withRoot("a: old")],
  ["a@>=2 --catalog", REFERENCE, withRoot('a: ">=2"')],
  ["a@npm:b@^2 --catalog", REFERENCE, withRoot("a: npm:b@^2")],
  ["-O a --catalog", { optionalDependencies: { a: "catalog:" } }, withRoot("a: ^2.1.0")],
  [
    "-D -P a --catalog",
    { devDependencies: { a: "catalog:" }, peerDependencies: { a: "^2.1.0" } },
    withRoot("a: ^2.1.0"),
  ],
  ["-P a@^1 --catalog", { peerDependencies: { a: "^1" } }, withRoot("a: ^1")],
  ["-P a --catalog", { peerDependencies: { a: "*" } }, LIST],
  ["-P c --catalog=stable", { peerDependencies: { c: "^1.0.0" } }, LIST],
  ["c@^1.0.0 --catalog=stable", { dependencies: { c: "catalog:stable" } }, LIST],
  ["c --catalog=stable/canary", { dependencies: { c: "catalog:stable/canary" } }, LIST],
  ["c --catalog=stable/lts", { dependencies: { c: "catalog:stable/lts" } }, `${LIST}  stable/lts: {}\n`],
  ["a --catalog=react18", { dependencies: { a: "catalog:react18" } }, `${LIST}  react18:\n    a: ^2.1.0\n`],
  [
    "c@^2 --catalog=stable/canary --force",
    { dependencies: { c: "catalog:stable/canary" } },
    LIST.replace("canary:\n", "canary:\n    c: ^2\n"),
  ],
  ["b@^2 --catalog --force", { dependencies: { b: "catalog:" } }, LIST.replace("b: ^1.0.0", "b: ^2")],
]) {
  test(`add ${command}`, async () => {
    const result = await add(command);
    assert.deepEqual([result.fields, result.catalogs], [fields, catalogs]);
  });
}

test("a new group is created with its parents, and the output says so", async () => {
  const { stdout, catalogs } = await add("a --catalog=web/next");
  assert.equal(catalogs, `${LIST}  web: {}\n  web/next:\n    a: ^2.1.0\n`);
  assert.ok(
    stdout.includes(
      reported("Created the group 'web' in catalogs.yml", "Created the group 'web/next' in catalogs.yml"),
    ),
  );
});

test("a path is saved as Yarn will read it, from the project root", async () => {
  const files = { "vendor/local/package.json": { name: "local", version: "1.0.0" } };
  const { fields, catalogs } = await add("../../vendor/local --catalog=react17", { files });
  assert.deepEqual(
    [fields, catalogs],
    [{ dependencies: { local: "catalog:react17" } }, `${LIST}    local: ./vendor/local\n`],
  );
});

test("--json prints only records", async () => {
  const { stdout } = await add("a --catalog --json");
  assert.deepEqual(records(stdout), [
    { type: "change", file: "catalogs.yml", group: "root", package: "a", from: null, to: "^2.1.0" },
  ]);
});

test("with only Yarn's own catalogs it edits the rc", async () => {
  const project = new Project({
    ".yarnrc.yml": "catalog:\n  # ours\n  'b': '^1.0.0'\n",
    ...manifests({ web: { dependencies: { a: "^1.0.0" } } }),
  });
  assert.equal((await ok(project.yarn("add a b --catalog"))).stderr, "");
  await ok(project.yarn("add c --catalog=x/y"));
  assert.equal(
    project.read(".yarnrc.yml"),
    "catalog:\n  'a': '^2.1.0'\n  # ours\n  'b': '^1.0.0'\n\ncatalogs:\n  'x/y':\n    'c': '^2.1.0'\n",
  );
  assert.deepEqual(project.manifest().dependencies, { a: "catalog:", b: "catalog:", c: "catalog:x/y" });
  assert.equal(project.read("catalogs.yml"), undefined);
  await project.assertSettled();
});

const USERS = {
  web: {},
  api: { dependencies: { c: "catalog:stable/canary" } },
  cli: { dependencies: { c: "catalog:stable" } },
};
const FORCE = "Nothing was changed. Run the command again with --force to go ahead.";

test("conflicts, ambiguous arguments and failures change no file", async () => {
  const project = await installed(LIST, USERS);
  const refusal = async (command) => (await project.refuses(() => project.yarn(`add ${command}`, WEB))).stdout;
  const ambiguous = (word, asGroup, asPackage) =>
    `'${word}' could be a group or a package. For the group, run 'yarn add ${asGroup}'. For the package, run 'yarn add ${asPackage}'.`;

  for (const [command, ...lines] of [
    ["c@^2 --catalog=stable", "The group 'stable' has c: npm:^1.0.0, not ^2. Changing it affects api, cli.", FORCE],
    [
      "c@latest --catalog=stable/canary",
      "The group 'stable/canary' has c: npm:^1.0.0 (from 'stable'), not ^2.1.0. Overriding it affects api.",
      FORCE,
    ],
    ["a --catalog=stabel", "There is no group 'stabel', and it looks like a typo of 'stable'.", FORCE],
    ["a --catalog b c", ambiguous("b", "a c --catalog=b", "a b c --catalog")],
    ["--catalog stable c", ambiguous("stable", "c --catalog=stable", "stable c --catalog")],
    [
      "a --catalog=a//b",
      "'a//b' is not a valid group name. Use words joined by single slashes, such as 'stable/canary'.",
    ],
    [
      "c@catalog:stable --catalog",
      "c@catalog:stable refers to another group than 'root'. Drop --catalog, or type a range instead of the reference.",
    ],
  ]) {
    assert.equal(await refusal(command), reported(...lines));
  }
  assert.match(await refusal("a missing --catalog"), /missing@unknown can't be resolved/);
  assert.match(await refusal("a vite@^99 --catalog"), /No candidates found/);
  assert.match(await refusal("a unfetchable --catalog"), /Fetch step.*404/s);
});

test("an entry that would make strict refuse other workspaces is refused, with the way out", async () => {
  const project = await applied(`options: {validation: strict}\n${LIST}`, {
    web: {},
    api: { dependencies: { a: "^2.1.0" } },
  });
  assert.match(
    (await project.refuses(() => project.yarn("add a --catalog", WEB))).stdout,
    /api: a@\^2.1.0 should use.*Run 'yarn catalogs migrate a' first/s,
  );
});

test("on a terminal a conflict is a question", { skip: noTerminal }, async () => {
  const project = await installed(LIST, USERS);
  const command = "add c@^2 --catalog=stable";
  for (const answer of ["\n", "n\n", "\x03"]) {
    const { stdout } = await project.refuses(() => inTerminal(project, command, [answer], WEB.cwd));
    assert.match(stdout, /Changing it affects api, cli\.\n\? Change the catalog\? \[y\/N\].*Nothing was changed\./s);
  }
  await ok(inTerminal(project, command, ["y\n"], WEB.cwd));
  assert.equal(project.read("catalogs.yml"), LIST.replace("npm:^1.0.0", "^2"));
  assert.deepEqual(project.resolutions(), ["c@npm:2.1.0"]);
});

test("a build script can run catalog commands while add is still going", async () => {
  const files = { "package.json": { name: "top", scripts: { postinstall: "yarn catalogs apply" } } };
  const project = await applied("list: {}\n", {}, { files });
  await ok(project.yarn("add a --catalog"));
  assert.equal(project.read(".yarnrc.yml"), `${MARK}catalog:\n  a: ^2.1.0\n`);
});

test("where Yarn runs its own commands, as under --cwd, add still applies defaults and up still spares references", async () => {
  const project = await applied(`options: {default: [root, stable]}\n${LIST}`, { web: {} }, { plugin: null });
  await ok(project.yarn(["plugin", "import", PLUGIN]));
  const fromOutside = (command) => project.yarn(["--cwd", project.path(WEB.cwd), ...command.split(" ")], { cwd: ".." });
  await ok(fromOutside("add b c@1.2.0"));
  assert.deepEqual(project.manifest("web").dependencies, { b: "catalog:", c: "1.2.0" });
  assert.match(
    (await project.refuses(() => fromOutside("up b"))).stdout,
    /Yarn's own 'up' would overwrite references with ranges. Run 'yarn up b'/,
  );
  await project.assertSettled();
});

test("from outside the project, a package that cannot be fetched leaves no entry behind", async () => {
  const project = await applied("options: {require: all}\nlist: {root: {b: ^1.0.0}}\n");
  for (const words of [["unfetchable"], ["a", "unfetchable", "--catalog"]]) {
    const { stdout } = await project.refuses(() =>
      project.yarn(["--cwd", project.root, "add", ...words], { cwd: ".." }),
    );
    assert.match(stdout, /Fetch step.*404/s);
  }
  await ok(project.yarn(["--cwd", project.root, "add", "a"], { cwd: ".." }));
  assert.deepEqual(project.manifest().dependencies, { a: "catalog:" });
  await project.assertSettled();
});
