// require, placement and exceptions, and what --fix and --accept do about findings.
import assert from "node:assert/strict";
import { test } from "node:test";
import { applied, installed, manifests, ok, Project, records, reported, validationOf } from "./support/project.mjs";

const uses = (dependencies) => ({ dependencies });
const WEB = { cwd: "packages/web" };
const rangesOf = (project, ...names) => names.map((name) => project.manifest(name).dependencies);

async function findings(project) {
  const found = records((await project.catalogs("validate --json")).stdout).filter((record) => record.code);
  return found.map(({ type, code, workspace, package: name }) =>
    [type, code, workspace, name].filter(Boolean).join(" "),
  );
}

const MIXED = {
  api: uses({ a: "^1", b: "^1", lib: "^1", own: "link:../x" }),
  lib: { version: "1.0.0", peerDependencies: { c: "^1" } },
  web: uses({ a: "^2", c: "^1", lib: "^1", own: "link:../x" }),
};
const missing = (type, ...each) => each.map((where) => `${type} missing-entry ${where}`);

for (const [settings, expected] of [
  ["options: {require: listed}", []],
  ["options: {require: shared}", missing("warning", "api a", "web a")],
  ["options: {require: all, validation: strict}", missing("error", "api a", "api b", "web a", "web c")],
  [
    "options: {require: all, validation: {g: strict}, placement: {g/x: b}}",
    [...missing("warning", "api a"), ...missing("error", "api b"), ...missing("warning", "web a", "web c")],
  ],
  ["options: {require: shared, ignoredWorkspaces: api}", []],
  ["options: {require: all}\nexceptions: [{packages: ['{a,b}']}]", missing("warning", "web c")],
  [
    "options: {require: shared}\nexceptions: [{packages: a, workspaces: api, reason: old}]",
    missing("warning", "web a"),
  ],
  ["exceptions: [{packages: [b], workspaces: [web]}, {packages: '*'}]", ["warning unused-exception"]],
]) {
  test(`findings with ${JSON.stringify(settings)}`, async () => {
    assert.deepEqual(await findings(await applied(`${settings}\nlist: {g: {}}\n`, MIXED)), expected);
  });
}

test("mistakes in the new keys are reported at their places", async () => {
  const project = new Project({
    "catalogs.yml": `options:
  require: most
  placement: {"a//b": x, types: ["[x]"]}
exceptions:
  - workspaces: [cli]
  - execa
list: {}
`,
  });
  const { stdout } = await project.refuses(() => project.catalogs("validate --json"));
  assert.deepEqual(
    records(stdout).flatMap(({ code, line, column }) => (code ? [`${line}:${column} ${code}`] : [])),
    [
      "2:12 wrong-value",
      "3:15 invalid-group-name",
      "3:34 unsupported-pattern",
      "5:5 incomplete-rule",
      "6:5 wrong-type",
    ],
  );
});

const PLACED =
  'options:\n  default: root\n  require: shared\n  placement:\n    types: ["@types/*"]\nlist:\n  root: {}\n';

test("--fix creates an entry where the workspaces agree, in its place", async () => {
  const project = await installed(PLACED, {
    api: uses({ "@types/a": "^1", a: "^1", b: "^1" }),
    web: uses({ "@types/a": "^1", a: "npm:^1", b: "^2" }),
  });
  await ok(project.yarn("catalogs validate --fix --force"));
  assert.equal(
    project.read("catalogs.yml"),
    PLACED.replace("root: {}\n", 'root:\n    a: ^1\n  types:\n    "@types/a": ^1\n'),
  );
  assert.deepEqual(project.manifest("web").dependencies, { "@types/a": "catalog:types", a: "catalog:", b: "^2" });
  assert.deepEqual(await findings(project), missing("warning", "api b", "web b"));
  await project.assertSettled();
});

test("placement serves migrate and add --catalog, and its group then supplies a plain add", async () => {
  const project = await installed(PLACED, {
    api: uses({ "@types/a": "^1" }),
    cli: uses({ "@types/a": "^1" }),
    web: {},
  });
  await ok(project.yarn("catalogs migrate"));
  await ok(project.yarn("add @types/react react --catalog", WEB));
  await ok(project.yarn("add @types/a", WEB));
  assert.deepEqual(project.manifest("web").dependencies, {
    "@types/a": "catalog:types",
    "@types/react": "catalog:types",
    react: "catalog:",
  });

  await ok(project.yarn("add @types/a@^2 --catalog=root", WEB));
  assert.equal(project.manifest("web").dependencies["@types/a"], "catalog:");
});

test("under require: all a plain add saves to the catalog, unless a literal is right there", async () => {
  const catalogs =
    "options: {require: all, default: stable}\nexceptions: [{packages: vite}]\nlist:\n  stable: {b: ^1}\n";
  const project = await applied(catalogs, { web: {}, lib: {} });
  await ok(project.yarn("add a b vite lib", WEB));
  await ok(project.yarn("add c --no-catalog", WEB));
  assert.deepEqual(project.manifest("web").dependencies, {
    a: "catalog:",
    b: "catalog:stable",
    c: "^2.1.0",
    lib: "workspace:^",
    vite: "^6.0.0",
  });
  assert.equal(project.read("catalogs.yml"), `${catalogs}  root:\n    a: ^2.1.0\n`);
  assert.match(
    (await project.refuses(() => project.yarn("add a@^1"))).stdout,
    /The group 'root' has a: \^2.1.0, not \^1/,
  );
});

test("under strict, adding a package that becomes shared is refused with the way out", async () => {
  const project = await applied("options: {require: shared, validation: strict, default: root}\nlist: {root: {}}\n", {
    api: uses({ a: "^1" }),
    web: {},
  });
  const { stdout } = await project.refuses(() => project.yarn("add a", WEB));
  assert.match(stdout, /web: a@\^2.1.0 has no entry, and 2 workspaces use it. .*'yarn catalogs migrate a' first/);
  await ok(project.catalogs("migrate a"));
  await ok(project.yarn("add a", WEB));
  assert.deepEqual(rangesOf(project, "api", "web"), [{ a: "catalog:" }, { a: "catalog:" }]);
});

test("migrate, --fix and add leave what an exception covers", async () => {
  const catalogs = "options: {default: root}\nexceptions: [{packages: a, workspaces: cli}]\nlist: {root: {a: ^1}}\n";
  const project = await applied(catalogs, { cli: uses({ a: "^1" }), web: uses({ a: "^1" }) });
  for (const command of ["migrate --all", "validate --fix --force"]) await ok(project.catalogs(command));
  assert.deepEqual(rangesOf(project, "cli", "web"), [{ a: "^1" }, { a: "catalog:" }]);
  await ok(project.yarn("workspace cli add a"));
  assert.deepEqual(rangesOf(project, "cli"), [{ a: "^2.1.0" }]);
});

test("under max a workspace is held only to the groups that it uses", async () => {
  const project = await applied(
    "options: {default: max, validation: strict}\nlist: {ours: {a: ^1, c: ^1}, theirs: {b: ^1}}",
    {
      fresh: uses({ b: "^2" }),
      web: uses({ a: "catalog:ours", b: "^2", c: "^2" }),
    },
  );
  assert.deepEqual(await findings(project), ["error should-use-catalog fresh b", "error should-use-catalog web c"]);
});

const OFF = { api: uses({ a: "^2.0.0", b: "^1.2.0", c: "^0.1.0" }), web: uses({ a: "^1.0.0" }) };
const ENTRIES = "list: {root: {a: ^1.0.0, b: ^1.0.0, c: ^0.2.0}}\n";

test("--fix --force --check shows where each dependency would move, and writes nothing", async () => {
  const project = await applied(ENTRIES, OFF);
  const { stdout, stderr } = await project.refuses(() => project.catalogs("validate --fix --force --check"));
  assert.equal(
    stdout,
    `a: ^2.0.0 → catalog: (^1.0.0, downgrade, major) in api
a: ^1.0.0 → catalog: in web
b: ^1.2.0 → catalog: (^1.0.0, downgrade) in api
c: ^0.1.0 → catalog: (^0.2.0, major) in api

1 error and 0 warnings in 3 workspaces
`,
  );
  assert.equal(stderr, "4 dependencies in 2 workspaces can be fixed. Run the command without --check.\n");
});

test("a move is marked through a patch and a variable's default too", async () => {
  for (const range of ["patch:a@npm%3A1.0.0#~/a.patch", `$\{UNSET:-^1.0.0}`]) {
    const project = await applied(`list: {root: {a: "${range}"}}`, { api: uses({ a: "^2.0.0" }) });
    const [record] = records((await project.catalogs("validate --fix --force --check --json")).stdout);
    assert.deepEqual([record.resolved, record.downgrade, record.major], [range, true, true]);
  }
});

test("--fix takes package names", async () => {
  const project = await applied(ENTRIES, OFF);
  const [record] = records((await ok(project.yarn("catalogs validate --fix --force b --json"))).stdout);
  assert.deepEqual([record.package, record.resolved, record.downgrade, record.major], ["b", "^1.0.0", true, false]);
  assert.deepEqual(rangesOf(project, "api", "web"), [{ ...OFF.api.dependencies, b: "catalog:" }, { a: "^1.0.0" }]);
  await ok(project.catalogs("validate --fix --check b"));
  assert.match(
    (await project.refuses(() => project.catalogs("validate --fix nope"))).stderr,
    /^'nope' is not a dependency/,
  );
  assert.match(
    (await project.refuses(() => project.catalogs("validate a"))).stderr,
    /^Package names only have a meaning with/,
  );
});

const STRICT = "options: {validation: strict}\n";
const NEW = "  - packages: [a]\n    workspaces: [api, web]\n  - packages: [b, c]\n    workspaces: [api]\n";

for (const [what, before, after] of [
  ["a new list", `${STRICT}\n# Groups.\n${ENTRIES}`, `${STRICT}\nexceptions:\n${NEW}\n# Groups.\n${ENTRIES}`],
  ["an empty list", `${STRICT}exceptions: [] # none\n${ENTRIES}`, `${STRICT}exceptions: # none\n${NEW}${ENTRIES}`],
  [
    "a list at the end of a CRLF file",
    `${ENTRIES}exceptions:\n- packages: vite # why\n  reason: old`.replaceAll("\n", "\r\n"),
    `${ENTRIES}exceptions:\n- packages: vite # why\n  reason: old\n${NEW.replace(/^ {2}/gm, "").trimEnd()}`.replaceAll(
      "\n",
      "\r\n",
    ),
  ],
  [
    "a flow list",
    `exceptions: [{packages: vite}] # why\n${ENTRIES}`,
    `exceptions: [{packages: vite}, {packages: [a], workspaces: [api, web]}, {packages: [b, c], workspaces: [api]}] # why\n${ENTRIES}`,
  ],
]) {
  test(`--accept adds to ${what}, and the project is then clean`, async () => {
    const project = await applied(before, { ...OFF, cli: uses({ vite: "^5" }) });
    await project.refuses(() => project.catalogs("validate --accept --check"));
    assert.match(
      (await ok(project.catalogs("validate --accept"))).stdout,
      /✓ Added 2 exceptions to catalogs.yml\n✓ No problems in 4/,
    );
    assert.equal(project.read("catalogs.yml"), after);
    await ok(project.catalogs("validate --accept --check"));
  });
}

test("--accept covers workspaces that have no usable name, and no new literal", async () => {
  const files = {
    "package.json": { workspaces: ["packages/*"], ...uses({ a: "1" }) },
    "packages/(x)/package.json": uses({ a: "1" }),
  };
  const project = await applied(
    STRICT + ENTRIES,
    { scoped: { name: "@acme/web", ...uses({ a: "1", b: "^1.0.0" }) } },
    { files },
  );
  await ok(project.catalogs("validate --fix --accept"));
  assert.match(
    project.read("catalogs.yml"),
    /packages: \[a\]\n {4}workspaces: \[.\/, "\.\/packages\/\?x\?", "@acme\/web"\]\n\nlist/,
  );

  project.write(manifests({ late: uses({ a: "1" }) }));
  assert.deepEqual(await findings(project), ["error should-use-catalog late a"]);
});

test("an install shows ten usage warnings, then a count, and never advises --force", async () => {
  const workspaces = Object.fromEntries(Array.from({ length: 13 }, (_, n) => [`w${n + 10}`, uses({ a: "^2" })]));
  const project = await applied(ENTRIES, workspaces);
  const warning = (n) =>
    `w${n + 10}: a@^2 should use the catalog, but its entry, ^1.0.0, is on another major. ` +
    `To keep the range, run 'yarn catalogs validate --accept a'. To downgrade, write "catalog:".`;
  assert.deepEqual(validationOf(await ok(project.yarn("install"))), [
    ...Array.from({ length: 10 }, (_, n) => warning(n)),
    "And 3 more warnings. Run 'yarn catalogs validate' to see all.",
  ]);
  assert.ok(
    (await ok(project.yarn("catalogs validate --accept a"))).stdout.endsWith(
      reported("✓ No problems in 14 workspaces"),
    ),
  );
});
