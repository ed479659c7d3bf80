// The commands that run Yarn in a terminal. The language server itself asks no registry.
import { basename } from "node:path";
import { ShellExecution, Task, TaskScope, tasks } from "vscode";
import type { Trust } from "./projects";
import { warn } from "./server";

export const YARN_COMMANDS = {
  "catalogs.checkForUpdates": ["catalogs", "outdated"],
  "catalogs.audit": ["catalogs", "audit"],
  "catalogs.install": ["install"],
};

/** Resolves when Yarn has ended. */
export async function runYarn(root: string, trust: Trust, words: string[]): Promise<void> {
  const line = `yarn ${words.join(" ")}`;
  const obstacle = obstacleTo(words, trust);
  if (obstacle) return void warn(`'${line}' cannot run in ${basename(root)}: ${obstacle}`);

  const name = `${line} (${basename(root)})`;
  const task = new Task(
    { type: "shell" },
    TaskScope.Workspace,
    name,
    "Yarn Catalogs",
    new ShellExecution(line, { cwd: root }),
  );
  const execution = await tasks.executeTask(task);
  await new Promise<void>((resolve) => {
    const listener = tasks.onDidEndTask((ended) => {
      if (ended.execution !== execution) return;
      listener.dispose();
      resolve();
    });
  });
}

function obstacleTo(words: string[], trust: Trust): string | undefined {
  if (!trust.project) return "Yarn would run that folder's code, and only a part of it is open. Open the whole folder.";
  if (words[0] === "catalogs" && !trust.plugin)
    return "it has no catalogs plugin of its own. Run 'catalogs setup' there.";
  return undefined;
}
