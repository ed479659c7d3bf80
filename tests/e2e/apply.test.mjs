import assert from "node:assert/strict";
import { chmodSync, cpSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parseSyml } from "@yarnpkg/parsers";
import {
  applied,
  MARK,
  ok,
  PLUGIN,
  Project,
  PULL_OR_APPLY,
  ROOT,
  records,
  reported,
  SUPPORTED,
} from "./support/project.mjs";
import { lineOf, command as running, VERSION } from "./support/stdio.mjs";

const STABLE = "list:\n  stable:\n    react: npm:18.2.0\n";
const OLD_RC = "catalogs:\n  stable:\n    react: npm:18.0.0\n";
const DIFF = ["stable:", "  + react: npm:18.2.0", "  - react: npm:18.0.0", ""];

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: import, apply and install resolve every kind of reference`, async () => {
    const project = new Project({}, { yarn, plugin: null });
    cpSync(join(ROOT, "docs/example"), project.root, { recursive: true });
    await ok(project.yarn(["plugin", "import", PLUGIN]));
    await ok(project.yarn("catalogs apply", { cwd: "packages/app" }));
    await ok(project.yarn("install"));

    const loaded = async (workspace, name) =>
      (await ok(project.yarn(["node", "-e", `require("${name}")`], { cwd: `packages/${workspace}` }))).stdout;
    assert.equal(await loaded("tools", "lodash"), "lodash 4.17.21\n");
    assert.equal(await loaded("app", "react"), "react 18.0.0\n");
    assert.equal(await loaded("labs", "react"), "react 18.2.0\n");

    // The rc holds only Yarn's own settings, so it installs the same with no plugin.
    project.write({ ".yarnrc.yml": project.read(".yarnrc.yml").replace(/plugins:\n( .*\n)+/, "") });
    await ok(project.yarn("install --immutable"));
  });

  test(`Yarn ${yarn}: apply and --check print their exact lines`, async () => {
    const project = new Project({ "catalogs.yml": STABLE, ".yarnrc.yml": OLD_RC }, { yarn });
    const { stdout } = await project.refuses(() => project.yarn("catalogs apply --check"));
    const outOfDate = PULL_OR_APPLY;
    assert.equal(
      stdout,
      reported(outOfDate, "", ...DIFF, "Would apply 1 named catalog group to .yarnrc.yml", "Failed with errors"),
    );

    assert.equal(
      (await ok(project.yarn("catalogs apply"))).stdout,
      reported(
        ...DIFF,
        "✓ Applied 1 named catalog group to .yarnrc.yml",
        "Run 'yarn install' to install the new ranges.",
        "Done",
      ),
    );
    assert.equal(project.read(".yarnrc.yml"), OLD_RC.replace("18.0.0", "18.2.0"));

    const { ino, mtimeMs } = statSync(project.path(".yarnrc.yml"));
    assert.equal(
      (await ok(project.yarn("catalogs apply"))).stdout,
      reported("No changes to apply - .yarnrc.yml is already up to date"),
    );
    assert.equal((await ok(project.yarn("catalogs apply --check"))).stdout, reported("✓ .yarnrc.yml is up to date"));
    const after = statSync(project.path(".yarnrc.yml"));
    assert.deepEqual([after.ino, after.mtimeMs], [ino, mtimeMs]);
  });

  test(`Yarn ${yarn}: help lists the commands, with examples`, async () => {
    const project = new Project({}, { yarn });
    assert.match((await ok(project.yarn("--help"))).stdout, /yarn catalogs apply \[--json\] \[--check\]/);
    assert.match((await ok(project.yarn("catalogs apply --help"))).stdout, /\$ yarn catalogs apply --check/);
    for (const command of ["catalogs", "catalogs --help"]) {
      const { stdout } = await ok(project.yarn(command));
      // Our bundle of this Yarn has a newer clipanion than Yarn's own, which answers with every command under the path.
      if (yarn === "4.19.0" && command === "catalogs --help") {
        assert.match(stdout, /\d\. yarn catalogs outdated .*\n +\d+\. yarn catalogs upgrade /);
        continue;
      }
      assert.match(stdout, /Upgrade:\n\n- .?outdated.?: .*\n\n- .?upgrade.?: /);
      assert.equal(stdout.match(/^- /gm).length, 21);
    }
    assert.match((await ok(project.yarn("add --help"))).stdout, /\$ yarn add lodash --catalog/);
    assert.match((await ok(project.yarn("up --help"))).stdout, /\$ yarn up react --catalog=stable/);
  });
}

test("on an older Yarn the commands say what is needed, and the rest of Yarn works", async () => {
  const project = new Project({ "catalogs.yml": STABLE }, { yarn: "4.9.2" });
  for (const command of ["catalogs apply", "add a --catalog"]) {
    const { stdout } = await project.refuses(() => project.yarn(command));
    assert.equal(
      stdout,
      reported("Catalogs need Yarn 4.10 or newer, and this is Yarn 4.9.2. Run 'yarn set version stable'."),
    );
  }
  await ok(project.yarn("add a"));
  await ok(project.yarn("up a"));
});

test("groups are flattened, empty ones are left out, and every scalar stays text", async () => {
  const catalogs = `x-shared: &shared {b: 1.10}
list:
  root: {a: "*"}
  root/x: {c: off}
  0.73:
    <<: *shared
    "@acme/a": patch:@acme/a@1#~/a.patch
  0.73/lts:
  0.73/lts/next: {b: ">=2 <3"}
  default: {a: npm:b@^2}
  empty:
`;
  const project = await applied(catalogs, {}, { files: { ".yarnrc.yml": "# Ours.\nnodeLinker: pnp\n" } });
  assert.equal(
    project.read(".yarnrc.yml"),
    `# Ours.
nodeLinker: pnp

${MARK}catalog:
  a: "*"

${MARK}catalogs:
  root/x:
    a: "*"
    c: "off"
  "0.73":
    b: "1.10"
    "@acme/a": patch:@acme/a@1#~/a.patch
  0.73/lts:
    b: "1.10"
    "@acme/a": patch:@acme/a@1#~/a.patch
  0.73/lts/next:
    b: ">=2 <3"
    "@acme/a": patch:@acme/a@1#~/a.patch
  default:
    a: npm:b@^2
`,
  );
  assert.deepEqual(JSON.parse((await ok(project.yarn("config get catalogs --json"))).stdout)["0.73"], {
    b: "1.10",
    "@acme/a": "patch:@acme/a@1#~/a.patch",
  });

  project.write({ "catalogs.yml": "list: {}\n" });
  assert.match(
    (await ok(project.catalogs("apply"))).stdout,
    /\n✓ Applied no catalogs to .yarnrc.yml\nRun 'yarn install' to install the new ranges.\n$/,
  );
  assert.equal(project.read(".yarnrc.yml"), "# Ours.\nnodeLinker: pnp\n");
});

test("only the lines that change are touched", async () => {
  const rc = (lines) =>
    `\uFEFF# 😀\r\ncatalog:\r\n    # Banner\r\n${lines.map((line) => `    ${line}\r\n`).join("")}\r\nnodeLinker:   pnp # last`;
  const project = new Project({
    "catalogs.yml": "list:\n  root: {d: ^4, b: ^2, a: ^1.1}\n",
    ".yarnrc.yml": rc(["'a': '^1' # 😀 pinned", "'c': '^3'", "'d': '^4'"]),
  });
  const { stdout } = await ok(project.catalogs("apply"));
  assert.equal(
    stdout,
    "root catalog:\n  + b: ^2\n  + a: ^1.1\n  - a: ^1\n  - c: ^3\n\n✓ Applied 1 root catalog to .yarnrc.yml\nRun 'yarn install' to install the new ranges.\n",
  );
  assert.equal(project.read(".yarnrc.yml"), rc(["'a': '^1.1' # 😀 pinned", "'b': '^2'", "'d': '^4'"]));
});

test("an rc that Yarn has reformatted is still up to date", async () => {
  const project = await applied("list:\n  z: {b: npm:1.0.0, a: ^1}\n  root: {a: 1.10}\n");
  await ok(project.yarn("config set nodeLinker node-modules"));
  assert.ok(!project.read(".yarnrc.yml").includes(MARK));
  await ok(project.catalogs("apply --check"));
});

test("Yarn's own parser reads back any range and group name", async () => {
  const texts = [
    "1.10",
    "1e3",
    "0x10",
    "~",
    "null",
    "yes",
    "*",
    "&a",
    "!x",
    "- x",
    "? x",
    "a: b",
    "a #b",
    "a:",
    "[a]",
    "{a}",
    "a,b",
    "'",
    '"',
    "\\n",
    "%x",
    "`x`",
    "|",
    ">",
    "é😀",
    "---",
    "...",
    "<<",
    "2026-01-01",
  ];
  const entries = Object.fromEntries(texts.map((text, index) => [`p${index}`, text]));
  const list = Object.fromEntries([...texts, "block", "flow"].map((name) => [name, entries]));
  const project = await applied(
    JSON.stringify({ list }),
    {},
    { files: { ".yarnrc.yml": "catalogs:\n  flow: {x: ^1}\n  block:\n    'x': '^1'\n" } },
  );
  assert.deepEqual(parseSyml(project.read(".yarnrc.yml")), { catalogs: list });
});

test("the rc's mode and symbolic link stay", { skip: process.platform === "win32" }, async () => {
  const project = new Project({ "catalogs.yml": STABLE, "config/rc.yml": OLD_RC });
  chmodSync(project.path("config/rc.yml"), 0o662);
  symlinkSync("config/rc.yml", project.path(".yarnrc.yml"));
  await ok(project.catalogs("apply"));
  assert.ok(lstatSync(project.path(".yarnrc.yml")).isSymbolicLink());
  assert.equal(statSync(project.path("config/rc.yml")).mode & 0o777, 0o662);
  assert.equal(project.read("config/rc.yml"), OLD_RC.replace("18.0.0", "18.2.0"));
});

test("catalogs.yaml and Yarn's rcFilename serve too", async () => {
  const project = new Project({ "catalogs.yaml": STABLE }, { env: { YARN_RC_FILENAME: "other.yml" } });
  await ok(project.yarn("catalogs apply"));
  assert.equal(project.read("other.yml"), MARK.replace(".yml", ".yaml") + OLD_RC.replace("18.0.0", "18.2.0"));
  assert.equal((await ok(project.catalogs("apply --check"))).stdout, "✓ other.yml is up to date\n");

  project.write({ "catalogs.yml": STABLE });
  const { stderr } = await project.refuses(() => project.catalogs("apply"));
  assert.equal(
    stderr,
    "catalogs.yaml:1:1: error: Both catalogs.yml and catalogs.yaml exist. Merge them and delete one.\n",
  );
});

test("without catalogs.yml it points to init", async () => {
  const project = new Project({ ".yarnrc.yml": OLD_RC });
  const { stdout } = await project.refuses(() => project.yarn("catalogs apply"));
  assert.equal(
    stdout,
    reported(`There is no catalogs.yml in ${project.root}. Run 'yarn catalogs init' to create one.`),
  );
});

test("--json prints the same records under Yarn and alone", async () => {
  const project = new Project({ "catalogs.yml": STABLE, ".yarnrc.yml": OLD_RC });
  const message = PULL_OR_APPLY;
  const nowhere = {
    file: null,
    line: null,
    column: null,
    workspace: null,
    package: null,
    suggestion: null,
    output: null,
  };
  for (const run of [
    () => project.yarn("catalogs apply --check --json"),
    () => project.catalogs("apply --check --json"),
  ]) {
    assert.deepEqual(records((await project.refuses(run)).stdout), [
      {
        type: "error",
        name: 0,
        displayName: "YN0000",
        indent: "",
        data: message,
        code: "out-of-date",
        message,
        ...nowhere,
      },
      { type: "change", file: ".yarnrc.yml", group: "stable", package: "react", from: "npm:18.0.0", to: "npm:18.2.0" },
      { type: "summary", ok: false, errors: 1, warnings: 0, files: [".yarnrc.yml"] },
    ]);
  }
});

test("colour follows Yarn's settings", async () => {
  const project = new Project({ "catalogs.yml": STABLE, ".yarnrc.yml": `enableColors: true\n${OLD_RC}` });
  assert.ok((await ok(project.yarn("catalogs apply"))).stdout.includes("\x1b[32m+ react: npm:18.2.0\x1b[0m"));
});

test("the standalone command line has help, a version, --cwd, and clear usage errors", async () => {
  const project = new Project({ "catalogs.yml": STABLE, "packages/a/package.json": {} });
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  assert.equal((await ok(project.catalogs("--version"))).stdout, `${version}\n`);

  const help = (await ok(project.catalogs("--help"))).stdout;
  for (const command of ["apply", "validate", "pull", "init", "migrate", "inline", "list", "why", "prune"]) {
    assert.match(help, new RegExp(`^  ${command} +\\w`, "m"));
    assert.match(
      (await ok(project.catalogs([command, "--help"]))).stdout,
      new RegExp(`--json.*--cwd.*Examples:\n  catalogs ${command}`, "s"),
    );
  }

  await ok(project.catalogs(["apply", "--cwd", project.path("packages/a")], { cwd: "..", env: { PATH: "" } }));
  await ok(project.catalogs(["--cwd", project.root, "apply", "--check"], { cwd: ".." }));

  for (const [command, message] of Object.entries({
    aply: "There is no command 'aply'. Did you mean 'apply'?",
    outdated: "'outdated' needs Yarn's resolvers. Run 'yarn catalogs outdated'.",
    "apply --chek": "'apply' has no option 'chek'. Run 'catalogs apply --help' for its usage.",
    "apply check": "'apply' does not take the argument 'check'. Run 'catalogs apply --help' for its usage.",
    "apply --cwd": "'apply' needs a valid value for --cwd. Run 'catalogs apply --help' for its usage.",
    "apply --cwd nowhere": "The folder nowhere does not exist. Check the path.",
    why: "'why' needs a valid value for <package>. Run 'catalogs why --help' for its usage.",
    "validate --format=xml": "--format is 'xml'. Use text or github.",
  })) {
    assert.equal((await project.refuses(() => project.catalogs(command))).stderr, `${message}\n`);
  }
});

test("the stdio server answers each line, and refuses other versions and malformed requests", async () => {
  const project = await applied(STABLE);
  const requests = [
    lineOf(running("apply --check")),
    lineOf(running("apply", { version: "0.0.1" })),
    "{\n",
    '{"protocol":1,"operation":"apply"}\n',
    lineOf({ operation: "command", words: [null] }),
    lineOf({ operation: "commit" }),
  ];
  const [first, ...refused] = records((await ok(project.catalogs("--stdio", { input: requests.join("") }))).stdout);
  const lines = [{ kind: "info", text: "✓ .yarnrc.yml is up to date" }];
  assert.deepEqual(first, {
    version: VERSION,
    response: { exitCode: 0, lines, isRefused: false, footer: false, needsInstall: false },
  });
  assert.deepEqual(
    refused.map(({ response }) => response.exitCode),
    [1, 1, 1, 1, 1],
  );
  assert.ok(refused[0].response.lines[0].text.includes(`It is for version 0.0.1, and this engine is ${VERSION}.`));
});
