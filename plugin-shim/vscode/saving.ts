// VS Code leaves an action's edit of one file unsaved, maybe in a tab that nobody looks at. Yarn reads the disk, so an
// action that edits the catalogs saves what it has edited.
import { basename, join } from "node:path";
import { type CodeAction, workspace } from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import { CATALOGS, RC, realPath } from "./projects";

export const SAVE = "catalogs.saveEdited";

/** The command runs after the edit, which is known only once the action is resolved. */
export function savingCatalogs(root: string): Middleware {
  return {
    async provideCodeActions(document, range, context, token, next) {
      const actions = (await next(document, range, context, token)) as CodeAction[] | null | undefined;
      for (const action of actions ?? [])
        if (!action.edit) action.command = { title: "Save", command: SAVE, arguments: [[]] };
      return actions;
    },
    async resolveCodeAction(action, token, next) {
      const { command } = action;
      action.command = undefined;
      const resolved = await next(action, token);
      const edited = resolved?.edit?.entries().map(([uri]) => uri.fsPath) ?? [];
      // Saving the rc alone would put it ahead of an edit of catalogs.yml that it was made from.
      if (edited.some((path) => basename(path) !== "package.json"))
        command?.arguments?.[0].push(...edited, ...[...CATALOGS, RC].map((name) => join(root, name)));
      return resolved && Object.assign(resolved, { command });
    },
  };
}

export async function saveEdited(paths: string[]): Promise<void> {
  const real = paths.map(realPath);
  const dirty = workspace.textDocuments.filter(({ isDirty, uri }) => isDirty && real.includes(realPath(uri.fsPath)));
  await Promise.all(dirty.map((document) => document.save()));
}
