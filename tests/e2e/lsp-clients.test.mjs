// The language server with editors that can do less, and those that go away.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { CAPABLE, Editor, editing, LITERAL } from "./support/editor.mjs";
import { applied, ENGINE, PLUGIN } from "./support/project.mjs";

const WEB = "packages/web/package.json";
const LIST = "list:\n  root:\n    a: ^1.0.0\n  beta:\n    b: ^2.0.0\n";
const WORKSPACES = { web: { dependencies: { a: "catalog:", b: "^2.0.0" } } };

test("an editor gets the plain forms unless it says that it takes the others", async (t) => {
  const project = await applied(LIST, WORKSPACES);
  const [plain, capable] = [await editing(t, project, { capabilities: {} }), await editing(t, project)];
  const { codeActionProvider, renameProvider, executeCommandProvider } = plain.abilities;
  assert.deepEqual([codeActionProvider, renameProvider], [true, true]);
  const commands = await plain.actions(WEB, '"b|"');
  assert.deepEqual(
    commands.map(({ title }) => title),
    await capable.titles(WEB, '"b|"'),
  );
  for (const each of commands) {
    assert.deepEqual(Object.keys(each), ["title", "command", "arguments"]);
    assert.deepEqual([each.command], executeCommandProvider.commands);
  }
  await assert.rejects(plain.connection.sendRequest("workspace/executeCommand", { command: "other" }), {
    code: -32602,
  });

  assert.deepEqual(capable.abilities.renameProvider, { prepareProvider: true });
  assert.equal(capable.abilities.executeCommandProvider, undefined);
});

test("an action that would be refused is disabled with its reason, or left out where that cannot be shown", async (t) => {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: Yarn's syntax
  const project = await applied("list:\n  root:\n    a: ${RANGE:-^1.0.0}\n", WORKSPACES);
  const title = "Inline the range of a";
  assert.match(await (await editing(t, project)).obstacle(WEB, '"a|"', title), /a keeps its reference/);
  for (const capabilities of [LITERAL, {}])
    assert.deepEqual(await (await editing(t, project, { capabilities })).titles(WEB, '"a|"'), []);
});

test("offers that are too many to try as the cursor moves still work, or say why when they are picked", async (t) => {
  const entries = Array.from({ length: 3000 }, (_, index) => `    p${index}: ^1.0.0\n`).join("");
  const groups = Array.from({ length: 10 }, (_, index) => `  g${index}:\n`).join("");
  const list = `${LIST}${entries}${groups}  g9/x:\n    a: ^2.0.0\n  last:\n`;
  const project = await applied(list, { ...WORKSPACES, api: { dependencies: { a: "catalog:g9/x" } } });
  const moved = { triggerKind: 2 };
  const editor = await editing(t, project, { capabilities: { ...LITERAL, workspace: CAPABLE.workspace } });
  assert.ok((await editor.offered(WEB, '"a|"', "Move the entry for a to 'last'", moved)).command);
  await editor.pick(WEB, '"a|"', "Move the entry for a to 'last'", moved);
  assert.match(editor.text(WEB), /"catalog:last"/);

  project.edit("catalogs.yml", "p0: ^1", "p0: ^2");
  const capable = await editing(t, project);
  const action = await capable.offered(WEB, '"a|"', "Move the entry for a to 'last'", moved);
  const resolved = await capable.connection.sendRequest("codeAction/resolve", action);
  assert.deepEqual([resolved.edit, capable.messages], [undefined, [resolved.disabled.reason]]);
  assert.match(capable.messages[0], /out of date/);
});

for (const command of [
  [ENGINE, "lsp"],
  [process.execPath, PLUGIN, "lsp"],
]) {
  test(`'${command.at(-2).split("/").at(-1)} lsp' ends when the editor's process has, with its input still open`, {
    timeout: 60_000,
  }, async () => {
    const owner = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
    const editor = new Editor(await applied(LIST, WORKSPACES), command);
    const ended = once(editor.server, "exit");
    await editor.initialize({ processId: owner.pid });
    await setTimeout(1500);
    assert.equal((await editor.hints(WEB)).length, 1);
    owner.kill();
    assert.notEqual((await ended)[0], 0);
    editor.connection.dispose();
  });
}
