// Keeps one language server running for each project that a workspace folder or an open file is in.
import { dirname, join } from "node:path";
import {
  commands,
  type ExtensionContext,
  type OutputChannel,
  type Uri,
  type WorkspaceFolder,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { ENGINES, PLUGIN, projectAround } from "./projects";
import { startServer } from "./server";

/** By project root. A server that could not start stays here, so that its user is told once. */
const servers = new Map<string, Promise<LanguageClient | undefined>>();

export function activate(context: ExtensionContext): void {
  const output = window.createOutputChannel("Yarn Catalogs");
  const update = () => startMissing(output);
  const restart = (isAffected: (root: string) => boolean) => stop(isAffected).then(update);
  const restartFor = (plugin: Uri) => restart((root) => join(root, PLUGIN) === plugin.fsPath);

  // An update of the plugin, or a checkout of another branch, brings another server.
  const plugins = workspace.createFileSystemWatcher(`**/${PLUGIN}`);
  // After an update the server cannot start until a Yarn command has stored the engines.
  const engines = workspace.createFileSystemWatcher(`**/${ENGINES}/*.br`);
  // They arrive together, so one retry serves for all.
  const retries = new Map<string, NodeJS.Timeout>();
  const retryFor = (engine: Uri) => {
    const root = [...servers.keys()].find((each) => join(each, ENGINES) === dirname(engine.fsPath));
    if (root === undefined) return;
    clearTimeout(retries.get(root));
    retries.set(
      root,
      setTimeout(async () => (await servers.get(root)) ?? restart((each) => each === root), 1000),
    );
  };
  context.subscriptions.push(
    output,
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
  );
  update();
}

export const deactivate = (): Promise<void> => stop(() => true);

function startMissing(output: OutputChannel): void {
  // The plugin is the repository's code.
  if (!workspace.isTrusted) return;
  for (const [path, folder] of places()) {
    const root = projectAround(path);
    if (root !== undefined && !servers.has(root)) servers.set(root, startServer(root, folder, output));
  }
}

/** The folders to look for projects from. Trust does not extend to a file from outside the workspace. */
function places(): Map<string, WorkspaceFolder> {
  const folders = (workspace.workspaceFolders ?? []).filter((folder) => folder.uri.scheme === "file");
  const found = new Map(folders.map((folder) => [folder.uri.fsPath, folder]));
  for (const { uri } of workspace.textDocuments) {
    const isOurs = uri.scheme === "file" && /\/(package\.json|catalogs\.ya?ml)$/.test(uri.path);
    const folder = isOurs ? workspace.getWorkspaceFolder(uri) : undefined;
    if (folder) found.set(dirname(uri.fsPath), folder);
  }
  return found;
}

async function stop(isAffected: (root: string) => boolean): Promise<void> {
  const stopping = [...servers].filter(([root]) => isAffected(root));
  for (const [root] of stopping) servers.delete(root);
  await Promise.allSettled(stopping.map(async ([, server]) => (await server)?.dispose()));
}
