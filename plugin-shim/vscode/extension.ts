// Keeps one language server running for each project that a workspace folder or an open file is in.
import { basename, dirname, join } from "node:path";
import {
  commands,
  type ExtensionContext,
  type OutputChannel,
  Uri,
  type WorkspaceFolder,
  window,
  workspace,
} from "vscode";
import { DidChangeWatchedFilesNotification, FileChangeType, type LanguageClient } from "vscode-languageclient/node";
import { CATALOGS, ENGINES, PLUGIN, projectAround, RC, realPath, type Trust, trustIn } from "./projects";
import { SAVE, saveEdited } from "./saving";
import { startServer, warn } from "./server";
import { runYarn, YARN_COMMANDS } from "./yarn";

/** By the real path of the project's root. A server that could not start stays here, so that its user is told once. */
const servers = new Map<string, Promise<LanguageClient | undefined>>();

export function activate(context: ExtensionContext): void {
  const output = window.createOutputChannel("Yarn Catalogs");
  const update = () => startMissing(output);
  const restart = (isAffected: (root: string) => boolean) => stop(isAffected).then(update);
  const restartFor = (plugin: Uri) => restart((root) => root === rootAbove(plugin, PLUGIN));

  // An update of the plugin, or a checkout of another branch, brings another server.
  const plugins = workspace.createFileSystemWatcher(`**/${PLUGIN}`);
  // After an update the server cannot start until a Yarn command has stored the engines.
  const engines = workspace.createFileSystemWatcher(`**/${ENGINES}/*.br`);
  // The engines' files arrive together, so the retry waits a second for the last.
  const retries = new Map<string, NodeJS.Timeout>();
  const retryFor = (engine: Uri) => {
    const root = rootAbove(engine, `${ENGINES}/*.br`);
    if (!servers.has(root)) return;
    clearTimeout(retries.get(root));
    retries.set(
      root,
      setTimeout(async () => (await servers.get(root)) ?? restart((each) => each === root), 1000),
    );
  };
  // A project may get its first catalog at any time.
  const catalogs = workspace.createFileSystemWatcher(`**/{${[...CATALOGS, RC]}}`);
  context.subscriptions.push(
    output,
    catalogs,
    catalogs.onDidCreate(update),
    catalogs.onDidChange(update),
    engines,
    engines.onDidCreate(retryFor),
    engines.onDidChange(retryFor),
    plugins,
    plugins.onDidCreate(restartFor),
    plugins.onDidChange(restartFor),
    plugins.onDidDelete(restartFor),
    workspace.onDidOpenTextDocument(update),
    workspace.onDidGrantWorkspaceTrust(update),
    workspace.onDidChangeWorkspaceFolders(() => restart(() => true)),
    commands.registerCommand("catalogs.restart", () => restart(() => true)),
    commands.registerCommand(SAVE, saveEdited),
    ...Object.entries(YARN_COMMANDS).map(([id, words]) => commands.registerCommand(id, () => runInProject(words))),
  );
  update();
}

export const deactivate = (): Promise<void> => stop(() => true);

/** The root of the project in which a file has this name. */
const rootAbove = (file: Uri, name: string) => realPath(join(file.fsPath, ...name.split("/").map(() => "..")));

const folders = () => (workspace.workspaceFolders ?? []).filter((folder) => folder.uri.scheme === "file");

/** VS Code trusts a workspace only if it trusts each of its folders. */
const trustOf = (root: string): Trust =>
  trustIn(
    root,
    folders().map((folder) => folder.uri.fsPath),
  );

/** A link may lead into a project, or out of one. */
const rootsAround = (path: string) => [path, realPath(path)].flatMap((each) => projectAround(each) ?? []);

function startMissing(output: OutputChannel): void {
  if (!workspace.isTrusted) return;
  for (const [path, folder] of places()) {
    for (const root of rootsAround(path))
      if (!servers.has(realPath(root))) servers.set(realPath(root), startServer(root, trustOf(root), folder, output));
  }
}

/** The folders to look for projects from. A file from outside the workspace starts nothing. */
function places(): Map<string, WorkspaceFolder> {
  const found = new Map(folders().map((folder) => [folder.uri.fsPath, folder]));
  for (const { uri } of workspace.textDocuments) {
    const isOurs = uri.scheme === "file" && ["package.json", ...CATALOGS, RC].includes(basename(uri.fsPath));
    const folder = isOurs ? workspace.getWorkspaceFolder(uri) : undefined;
    if (folder) found.set(dirname(uri.fsPath), folder);
  }
  return found;
}

async function runInProject(words: string[]): Promise<void> {
  if (servers.size === 0) return void warn("No trusted folder of this window has a Yarn project with catalogs.");
  const root = await pickProject();
  if (root === undefined) return;
  await runYarn(root, trustOf(root), words);
  // What Yarn has left in the user's cache folder is outside the workspace, where watching is not dependable.
  const changes = [{ uri: Uri.file(join(root, "yarn.lock")).toString(), type: FileChangeType.Changed }];
  await (await servers.get(root))?.sendNotification(DidChangeWatchedFilesNotification.type, { changes });
}

/** The active file's project, or the only one. Otherwise the user picks. */
async function pickProject(): Promise<string | undefined> {
  const file = window.activeTextEditor?.document.uri.fsPath;
  const active = (file ? rootsAround(dirname(file)) : []).map(realPath).find((root) => servers.has(root));
  const roots = [...servers.keys()];
  return active ?? (roots.length === 1 ? roots[0] : await window.showQuickPick(roots, { title: "Which project?" }));
}

async function stop(isAffected: (root: string) => boolean): Promise<void> {
  const stopping = [...servers].filter(([root]) => isAffected(root));
  for (const [root] of stopping) servers.delete(root);
  await Promise.allSettled(stopping.map(async ([, server]) => (await server)?.dispose()));
}
