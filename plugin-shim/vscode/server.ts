// One project's language server. It is the project's own plugin where that may run, so that the editor and
// `yarn install` agree, and otherwise the one that the extension carries.
import { basename, dirname, join } from "node:path";
import { type OutputChannel, RelativePattern, Uri, type WorkspaceFolder, window } from "vscode";
import { type Executable, LanguageClient } from "vscode-languageclient/node";
import { AS_NODE, CATALOGS, obstacleIn, PLUGIN, RC, realPath, type Trust } from "./projects";
import { savingCatalogs } from "./saving";

/** Undefined, once the user has been told why, if it cannot start. */
export async function startServer(
  root: string,
  trust: Trust,
  workspaceFolder: WorkspaceFolder,
  outputChannel: OutputChannel,
): Promise<LanguageClient | undefined> {
  const obstacle = trust.plugin && (await obstacleIn(root));
  if (obstacle) {
    outputChannel.appendLine(warn(`No catalog support in ${basename(root)}: ${obstacle}`));
    return undefined;
  }
  outputChannel.appendLine(`${root} is served by ${trust.plugin ? "its plugin" : "the extension's own engine"}.`);

  const client = new LanguageClient("catalogs", "Yarn Catalogs", trust.plugin ? pluginOf(root) : carriedEngine(), {
    documentSelector: patternsFor(root).map((pattern) => ({ scheme: "file", pattern })),
    // A project inside this one has a server of its own.
    initializationOptions: { project: Uri.file(root).toString(), trusted: trust.repository },
    middleware: savingCatalogs(root),
    workspaceFolder,
    outputChannel,
  });
  // The client shows its own failures.
  return client.start().then(
    () => client,
    () => undefined,
  );
}

export function warn(text: string): string {
  // A notification would turn a Markdown link in a folder's name into a real one.
  const message = text.replaceAll("](", "] (");
  void window.showWarningMessage(message);
  return message;
}

const pluginOf = (root: string): Executable => ({
  command: process.execPath,
  args: [join(root, PLUGIN), "lsp"],
  options: { cwd: root, env: AS_NODE },
});

const carriedEngine = (): Executable => ({
  command: process.execPath,
  args: [join(__dirname, "engine/plugin-catalogs.cjs"), "lsp"],
  options: { cwd: __dirname, env: { ...AS_NODE, CATALOGS_ENGINE: "portable" } },
});

/** Links can bring a project's file into any folder, so the server is shown all of these and picks its own. */
function patternsFor(root: string): string[] {
  const names = [...CATALOGS, "catalogs.lock", RC];
  const renamed = names.map((name) => realPath(join(root, name))).filter((path) => !names.includes(basename(path)));
  return [
    ...["package.json", ...names].map((name) => `**/${name}`),
    // A string would read brackets in a folder's name as a glob. The client takes a RelativePattern, despite its types.
    ...renamed.map((path) => new RelativePattern(Uri.file(dirname(path)), basename(path)) as unknown as string),
  ];
}
