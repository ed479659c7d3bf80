// The language server as a process, on the published engine. Its stories are in tests/unit/Lsp.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { Editor, editing } from "./support/editor.mjs";
import { applied, ENGINE, newFolder, ok, PLUGIN } from "./support/project.mjs";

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

test("the published engine completes, finds, fixes, renames and applies, and sees the disk change", async (t) => {
  const project = await example();
  const editor = await editing(t, project);
  assert.equal(editor.abilities.renameProvider.prepareProvider, true);
  const labels = async (...where) => (await editor.ask("completion", ...where)).map((item) => item.label);
  assert.deepEqual(await labels(API, '"^4.|0.0"'), ["catalog:"]);
  await editor.type("catalogs.yml", "list:", "options: {sync: manual}\nlist:");
  assert.deepEqual(await labels("catalogs.yml", "man|ual"), ["auto", "manual"]);

  assert.deepEqual(await editor.pick(API, "lod|ash", 'Use "catalog:"'), [`${API}: ^4.0.0 → catalog:`]);
  await editor.pick("catalogs.yml", "react: ^18|", "Remove the unused entry for react from 'stable'");
  await editor.apply(await editor.ask("rename", "catalogs.yml", "sta|ble:", { newName: "lts" }));
  assert.deepEqual((await editor.ask("references", "catalogs.yml", "v|ue")).map(editor.shown), [
    `${API}:5 "catalog:lts"`,
    `${WEB}:5 "catalog:lts/next"`,
  ]);
  await editor.type("catalogs.yml", "^3.0.0", "^3.1.0");
  assert.deepEqual(await editor.findings(), ["catalogs.yml:2 list out-of-date"]);
  await editor.pick("catalogs.yml", "li|st", "Apply catalogs.yml to .yarnrc.yml");
  await editor.save();
  assert.deepEqual(await editor.findings(), []);
  await ok(project.catalogs("validate"));

  const added = "packages/added/package.json";
  project.write({ [added]: { dependencies: { nope: "catalog:" } } });
  await editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uriOf(added) }] });
  assert.deepEqual(await editor.findings(), [`${added}:3 "catalog:" broken-reference`]);
});

test("a file behind a symbolic link is the same as by its real path", async (t) => {
  const project = await example();
  symlinkSync(project.path("packages/web"), project.path("link"), "junction");
  const editor = await editing(t, project);
  await editor.type("link/package.json", "catalog:stable/next", "catalog:stable");
  assert.equal((await editor.hints("link/package.json"))[0], '"react": "catalog:stable" «^18.0.0»');
  assert.equal((await editor.hints("catalogs.yml"))[1], "react: ^18.0.0 «1 use»");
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

for (const command of [
  [ENGINE, "lsp"],
  [process.execPath, PLUGIN, "lsp"],
]) {
  test(`'${command.at(-2).split("/").at(-1)} lsp' ends when the editor's process has, with its input still open`, {
    timeout: 60_000,
  }, async () => {
    const owner = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
    const editor = new Editor(await example(), command);
    const ended = once(editor.server, "exit");
    await editor.initialize({ processId: owner.pid });
    await setTimeout(1500);
    assert.deepEqual(await editor.hints(WEB), HINTS);
    owner.kill();
    assert.notEqual((await ended)[0], 0);
    editor.connection.dispose();
  });
}
