// The language server's answers, on the published engine.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { editing } from "./support/editor.mjs";
import { applied, manifests, newFolder, ok, PLUGIN, Project } from "./support/project.mjs";

const WEB = "packages/web/package.json";
const API = "packages/api/package.json";
const CATALOGS = `list:
  root:
    lodash: ^4.0.0
  stable:
    react: ^18.0.0 # why
    vue: ^3.0.0
  stable/next:
    react: ^19.0.0
`;
const HINTS = ['"react": "catalog:stable/next" «^19.0.0»', '"vue": "catalog:stable/next" «^3.0.0»'];
const LITERAL = `${API}:4 "^4.0.0" should-use-catalog`;

const example = (options) =>
  applied(
    CATALOGS,
    {
      web: { dependencies: { react: "catalog:stable/next", vue: "catalog:stable/next" } },
      api: { dependencies: { lodash: "^4.0.0", vue: "catalog:stable" } },
    },
    options,
  );

test("a reference shows its range, explains itself and leads to its line, through the committed plugin", async (t) => {
  const project = await example({ root: join(newFolder(), "a b%20c#é😀") });
  const editor = await editing(t, project, { command: [process.execPath, PLUGIN, "lsp"] });
  await editor.open(WEB);
  assert.deepEqual(await editor.hints(WEB), HINTS);
  assert.equal(
    (await editor.ask("hover", WEB, "v|ue")).contents.value,
    "`vue`: `^3.0.0`\n\nDefined by `stable` in `catalogs.yml`, and inherited by `stable/next`.\n\nIn other groups:\n\n- `stable`: `^3.0.0`",
  );
  assert.equal(editor.shown(await editor.ask("definition", WEB, "v|ue")), "catalogs.yml:6 vue");
  assert.deepEqual(await editor.findings(), [LITERAL]);
});

test("without a catalogs.yml the rc defines, and a user's text stays text", async (t) => {
  const rc = 'catalog:\n  a: "`[x](y)` <b>"\n';
  const project = new Project({ ".yarnrc.yml": rc, ...manifests({ web: { dependencies: { a: "catalog:" } } }) });
  const editor = await editing(t, project);
  assert.equal(editor.shown(await editor.ask("definition", WEB, "cata|log")), ".yarnrc.yml:2 a");
  assert.match((await editor.ask("hover", WEB, "cata|log")).contents.value, /^`a`: `` `\[x\]\(y\)` <b> ``\n/);
});

test("catalogs.yml counts uses, fades what has none, and follows unsaved manifests", async (t) => {
  const editor = await editing(t, await example());
  await editor.open("catalogs.yml");
  assert.deepEqual(await editor.hints("catalogs.yml"), [
    "lodash: ^4.0.0 «unused»",
    "react: ^18.0.0 «unused»",
    "vue: ^3.0.0 «2 uses»",
    "react: ^19.0.0 «1 use, overrides ^18.0.0 of stable»",
  ]);
  const references = async (place) => (await editor.ask("references", "catalogs.yml", place)).map(editor.shown);
  assert.deepEqual(await references("v|ue"), [`${API}:5 "catalog:stable"`, `${WEB}:5 "catalog:stable/next"`]);
  assert.deepEqual(await references("sta|ble:"), [`${API}:5 "catalog:stable"`]);

  await editor.type("catalogs.yml", "react: ^19.0.0", "react: ^18.0.0");
  assert.equal((await editor.hints("catalogs.yml")).at(-1), "react: ^18.0.0 «1 use, same as stable»");
  await editor.type("catalogs.yml", "next:\n    react: ^18.0.0", "next:\n    react: ^19.0.0");

  const refreshes = editor.refreshes;
  await editor.type(API, "^4.0.0", "catalog:");
  assert.deepEqual(await editor.findings(), ["catalogs.yml:5 react unused-entry"]);
  assert.deepEqual(editor.diagnostics.get("catalogs.yml")[0].tags, [1]);
  assert.ok(editor.refreshes > refreshes);
  await editor.close(API);
  await editor.close("catalogs.yml");
  assert.deepEqual(await editor.findings(), [LITERAL]);
});

test("half-typed files get their error, and answers from the last good catalogs", async (t) => {
  const editor = await editing(t, await example());
  await editor.type("catalogs.yml", "list:\n", 'x-a: "\n\nlist:\n');
  await editor.type("package.json", '"top"', '"top');
  await editor.type(WEB, '/next",', '/next"');
  editor.project.write(manifests({ other: {} }));
  await editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uriOf("packages/other") }] });

  assert.deepEqual(await editor.hints(WEB), HINTS);
  assert.equal(editor.shown(await editor.ask("definition", WEB, "v|ue")), "catalogs.yml:8 vue");
  const files = new Set((await editor.findings()).map((finding) => finding.split(":")[0]));
  assert.deepEqual([...files], ["catalogs.yml", "package.json", API, WEB]);
  assert.match(await editor.obstacle(API, "lod|ash", "Add an exception for lodash in api"), /catalogs\.yml:\d/);
});

test("if catalogs.yml is broken from the start, hints come from the rc", async (t) => {
  const project = await example();
  project.edit("catalogs.yml", "list:", 'x-a: "\nlist:');
  const editor = await editing(t, project);
  assert.deepEqual(await editor.hints(WEB), HINTS);
  assert.match(editor.shown(await editor.ask("definition", WEB, "v|ue")), /^\.yarnrc\.yml:\d+ vue/);
  assert.deepEqual(await editor.titles(WEB, "v|ue"), []);
});

test("positions are UTF-16 with CRLF, emoji and a BOM, on disk or sent", async (t) => {
  const text = '\uFEFF{"x": "😀é", "dependencies": {"lodash": "^4.0.0",\r\n"😀": "1", "vue": "catalog:stabel"}}\r\n';
  const editor = await editing(t, await example({ files: { [API]: text } }));
  const expected = [`${API}:1 "^4.0.0" should-use-catalog`, `${API}:2 "catalog:stabel" broken-reference`];
  assert.deepEqual(await editor.findings(), expected);
  await editor.open(API, text);
  assert.deepEqual(await editor.findings(), expected);
  await editor.pick(API, "lod|ash", 'Use "catalog:"');
  await editor.pick(API, "v|ue", 'Change to "catalog:stable"');
  assert.equal(editor.text(API), text.replace("^4.0.0", "catalog:").replace("stabel", "stable"));
});

for (const [how, options] of Object.entries({ reported: {}, "not reported": { capabilities: {} } })) {
  test(`a change on disk is noticed when it is ${how}`, async (t) => {
    const project = await example();
    const editor = await editing(t, project, options);
    assert.deepEqual(await editor.findings(), [LITERAL]);

    project.edit("catalogs.yml", "^3.0.0", "^3.1.0");
    project.write(manifests({ added: { dependencies: { nope: "catalog:" } } }));
    rmSync(project.path("packages/api"), { recursive: true });
    if (how === "reported")
      await editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uriOf("packages/api") }] });
    assert.deepEqual(await editor.findings(), [
      "catalogs.yml:1 list out-of-date",
      'packages/added/package.json:4 "catalog:" broken-reference',
    ]);
    assert.equal((await editor.hints(WEB))[1], '"vue": "catalog:stable/next" «^3.1.0»');
  });
}

test("several projects are served at once, and other folders get silence", async (t) => {
  const broken = { dependencies: { a: "catalog:" } };
  const project = new Project({
    "yarn.lock": null,
    "package.json": broken,
    ".yarnrc.yml": "",
    "pnpm-lock.yaml": "",
    "classic/.yarnrc.yml": "",
    "classic/package.json": broken,
    "classic/yarn.lock": "# yarn lockfile v1\n",
    ...Object.fromEntries(
      ["one", "two"].flatMap((name) => [
        [`${name}/package.json`, broken],
        [`${name}/yarn.lock`, ""],
      ]),
    ),
  });
  const editor = await editing(t, project, { folders: [".", "classic", "one"] });
  await editor.open("package.json");
  await editor.open("two/package.json");
  assert.equal(await editor.ask("hover", "package.json", "cata|log"), null);
  await editor.findings();
  assert.deepEqual([...editor.diagnostics.keys()], ["one/package.json", "two/package.json"]);

  const event = { added: [], removed: [{ uri: editor.uriOf("one") }] };
  await editor.notify("workspace/didChangeWorkspaceFolders", { event });
  assert.deepEqual(await editor.findings(), ['two/package.json:3 "catalog:" broken-reference']);
});

test("workspaces that only Yarn can find come from the lockfile", async (t) => {
  const files = {
    "package.json": { workspaces: ["packages/@(api|web)"] },
    "yarn.lock": '"web@workspace:packages/web":\n  resolution: "web@workspace:packages/web"\n',
  };
  const editor = await editing(t, await example({ files }));
  assert.deepEqual(await editor.hints(WEB), HINTS);
  assert.deepEqual(await editor.findings(), ['package.json:3 "packages/@(api|web)" unsupported-pattern']);
});

test("malformed messages get the protocol's errors, and the server goes on", async () => {
  const project = await example();
  const frame = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
  const request = (id, method) => frame(JSON.stringify({ jsonrpc: "2.0", id, method }));
  const input = [
    request(1, "textDocument/hover"),
    request(2, "initialize"),
    frame("{"),
    frame("[]"),
    "Content-Length: many\r\n\r\n{}",
    request("é", "nonsense"),
    request(undefined, "$/nonsense"),
    request(3, "textDocument/hover"),
    request(4, "shutdown"),
    request(5, "textDocument/hover"),
    request(undefined, "exit"),
  ].join("");
  const { stdout } = await ok(project.catalogs("lsp", { input }));
  const answers = stdout.split(/Content-Length: \d+\r\n\r\n/).slice(1);
  assert.deepEqual(
    answers.map((body) => JSON.parse(body)).map(({ id, error }) => `${id} ${error?.code ?? "ok"}`),
    ["1 -32002", "2 ok", "null -32700", "null -32600", "null -32700", "é -32601", "3 -32602", "4 ok", "5 -32600"],
  );
  assert.equal((await project.catalogs("lsp", { input: request(undefined, "exit") })).code, 1);
  assert.match((await ok(project.catalogs("lsp --help"))).stdout, /catalogs lsp/);
  assert.match((await project.catalogs("lsp --tcp")).stderr, /has no option/);
});

test("a workspace that reaches a shared line through two groups is one use", async (t) => {
  const web = { dependencies: { a: "catalog:" }, devDependencies: { a: "catalog:copy" } };
  const editor = await editing(t, await applied("list:\n  root: &all\n    a: ^1.0.0\n  copy: *all\n", { web }));
  assert.deepEqual(await editor.hints("catalogs.yml"), ["a: ^1.0.0 «1 use»"]);
});
