// An editor for the language server: the protocol's own client library, over the published engine.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node.js";
import { createProtocolConnection } from "vscode-languageserver-protocol/node.js";
import { ENGINE } from "./project.mjs";

const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };

/** What VS Code says of itself, as far as the server asks. */
export const CAPABLE = {
  workspace: {
    applyEdit: true,
    didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport: true },
    inlayHint: { refreshSupport: true },
    workspaceEdit: { documentChanges: true, resourceOperations: ["create"] },
  },
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
      disabledSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
    rename: { prepareSupport: true },
  },
};

const lineStarts = (text) => [0, ...[...text.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)];
const offsetOf = (text, { line, character }) => lineStarts(text)[line] + character;

function positionOf(text, offset) {
  const starts = lineStarts(text);
  const line = starts.findLastIndex((start) => start <= offset);
  return { line, character: offset - starts[line] };
}

/** Files are named from the project's root. A place is some text of a file, with `|` for the cursor. */
export class Editor {
  documents = new Map();
  diagnostics = new Map();
  refreshes = 0;
  logged = [];

  constructor(project, command = [ENGINE, "lsp", "--stdio"]) {
    this.project = project;
    this.server = spawn(command[0], command.slice(1), { env: project.env, stdio: ["pipe", "pipe", "inherit"] });
    const { stdin, stdout } = this.server;
    this.connection = createProtocolConnection(new StreamMessageReader(stdout), new StreamMessageWriter(stdin));
    this.connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
      this.diagnostics.set(this.nameOf(uri), diagnostics);
      this.onPublished?.(this.nameOf(uri));
    });
    this.connection.onNotification("window/logMessage", ({ message }) => this.logged.push(message));

    this.connection.onRequest("client/registerCapability", ({ registrations }) => {
      this.watchers = registrations[0].registerOptions.watchers;
      return null;
    });

    this.connection.onRequest("workspace/inlayHint/refresh", () => void this.refreshes++);
    this.connection.listen();
  }

  async initialize({ capabilities = CAPABLE, folders = ["."], ...more } = {}) {
    const workspaceFolders = folders.map((name) => ({ name, uri: this.uriOf(name) }));
    const answer = await this.connection.sendRequest("initialize", { capabilities, workspaceFolders, ...more });
    [this.abilities, this.serverInfo] = [answer.capabilities, answer.serverInfo];
    await this.notify("initialized", {});
  }

  async quit() {
    const exit = once(this.server, "exit");
    await this.connection.sendRequest("shutdown");
    await this.notify("exit");
    assert.deepEqual([(await exit)[0], this.logged], [0, []]);
    this.connection.dispose();
  }

  uriOf = (name) => pathToFileURL(this.project.path(name)).href;
  nameOf = (uri) => relative(this.project.root, fileURLToPath(uri)).replaceAll("\\", "/");
  notify = (method, ...parameters) => this.connection.sendNotification(method, ...parameters);

  /** Editors keep the BOM of a file on disk to themselves. */
  text = (name) => this.documents.get(name)?.text ?? this.project.read(name)?.replace(/^\uFEFF/, "") ?? "";

  open(name, text = this.text(name)) {
    this.documents.set(name, { text, version: 1 });
    return this.notify("textDocument/didOpen", { textDocument: { uri: this.uriOf(name), version: 1, text } });
  }

  close(name) {
    this.documents.delete(name);
    return this.notify("textDocument/didClose", { textDocument: { uri: this.uriOf(name) } });
  }

  type(name, from, to) {
    const start = this.text(name).indexOf(from);
    assert.ok(start >= 0, `${name} has no ${from}`);
    const [first, last] = [start, start + from.length].map((offset) => positionOf(this.text(name), offset));
    return this.change(name, { start: first, end: last }, to);
  }

  change(name, range, text) {
    if (!this.documents.has(name)) this.open(name);
    const document = this.documents.get(name);
    const [start, end] = [range.start, range.end].map((position) => offsetOf(document.text, position));
    document.text = document.text.slice(0, start) + text + document.text.slice(end);
    const textDocument = { uri: this.uriOf(name), version: ++document.version };
    return this.notify("textDocument/didChange", { textDocument, contentChanges: [{ range, text }] });
  }

  ask(method, name, place, more) {
    const start = this.text(name).indexOf(place.replace("|", ""));
    assert.ok(start >= 0, `${name} has no ${place}`);
    const position = positionOf(this.text(name), start + Math.max(place.indexOf("|"), 0));
    const parameters = { textDocument: { uri: this.uriOf(name) }, position, range: { start: position, end: position } };
    return this.connection.sendRequest(`textDocument/${method}`, { ...parameters, ...more });
  }

  covered = (name, { start, end }) =>
    this.text(name).slice(offsetOf(this.text(name), start), offsetOf(this.text(name), end));

  shown = ({ uri, range }) => `${this.nameOf(uri)}:${range.start.line + 1} ${this.covered(this.nameOf(uri), range)}`;

  /** The server answers in order, so after any answer it has published all that came before. */
  async findings() {
    await this.ask("hover", "package.json", "");
    const lines = [...this.diagnostics].flatMap(([name, list]) =>
      list.map(({ code, range }) => `${this.shown({ uri: this.uriOf(name), range })} ${code}`),
    );
    return lines.sort();
  }

  /** Each hint after the text of its line. */
  async hints(name) {
    const hints = (await this.ask("inlayHint", name, "", { range: EVERYTHING })) ?? [];
    const before = (end) => this.covered(name, { start: { line: end.line, character: 0 }, end }).trim();
    return hints.map(({ position, label }) => `${before(position)} «${label}»`);
  }

  actions = (name, place, context) => this.ask("codeAction", name, place, { context: { diagnostics: [], ...context } });

  titles = async (name, place) => (await this.actions(name, place)).map((action) => action.title);

  async offered(name, place, title, context) {
    const actions = await this.actions(name, place, context);
    const action = actions.find((each) => each.title === title);
    assert.ok(action, `No "${title}" among ${actions.map((each) => each.title).join("; ")}`);
    return action;
  }

  /** Why an action is disabled. */
  obstacle = async (...where) => (await this.offered(...where)).disabled?.reason;

  async pick(...where) {
    const action = await this.offered(...where);
    assert.equal(action.disabled, undefined);
    return this.apply(action.edit ?? (await this.connection.sendRequest("codeAction/resolve", action)).edit);
  }

  /** Makes a workspace edit, and returns each of its replacements. */
  async apply({ documentChanges }) {
    const made = [];
    for (const { textDocument, edits } of documentChanges.filter((each) => each.edits)) {
      const name = this.nameOf(textDocument.uri);
      made.push(...edits.map(({ range, newText }) => `${name}: ${this.covered(name, range)} → ${newText}`));
      for (const { range, newText } of edits.toReversed()) await this.change(name, range, newText);
    }
    return made;
  }

  async save(names = [...this.documents.keys()]) {
    for (const name of names) {
      this.project.write({ [name]: this.text(name) });
      await this.notify("textDocument/didSave", { textDocument: { uri: this.uriOf(name) } });
    }
    await this.findings();
  }
}

/** An editor that quits, and must do so cleanly, when the test ends. */
export async function editing(test, project, { command, ...options } = {}) {
  const editor = new Editor(project, command);
  test.after(() => editor.quit());
  await editor.initialize(options);
  return editor;
}
