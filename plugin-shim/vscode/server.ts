// One project's language server: its own committed plugin, so that the editor and `yarn install` always agree.
import { basename, join } from "node:path";
import { type OutputChannel, RelativePattern, Uri, type WorkspaceFolder, window } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { AS_NODE, obstacleIn, PLUGIN } from "./projects";

/** Undefined, once the user has been told why, if it cannot start. */
export async function startServer(
  root: string,
  workspaceFolder: WorkspaceFolder,
  outputChannel: OutputChannel,
): Promise<LanguageClient | undefined> {
  const obstacle = await obstacleIn(root);
  if (obstacle) {
    // A notification would turn a Markdown link in a folder's name into a real one.
    const message = `No catalog support in ${basename(root)}: ${obstacle}`.replaceAll("](", "] (");
    outputChannel.appendLine(message);
    void window.showWarningMessage(message);
    return undefined;
  }

  const rc = process.env.YARN_RC_FILENAME || ".yarnrc.yml";
  // The client's types know only a string, in which a root with brackets would be a glob. It passes this on as it is.
  const within = (glob: string) => new RelativePattern(Uri.file(root), glob) as unknown as string;
  const files = ["**/package.json", "catalogs.yml", "catalogs.yaml", "catalogs.lock", rc];
  const client = new LanguageClient(
    "catalogs",
    "Yarn Catalogs",
    { command: process.execPath, args: [join(root, PLUGIN), "lsp"], options: { cwd: root, env: AS_NODE } },
    {
      documentSelector: files.map((glob) => ({ scheme: "file", pattern: within(glob) })),
      // A project inside this one has a server of its own.
      initializationOptions: { project: Uri.file(root).toString() },
      workspaceFolder,
      outputChannel,
    },
  );
  // The client shows its own failures.
  return client.start().then(
    () => client,
    () => undefined,
  );
}
