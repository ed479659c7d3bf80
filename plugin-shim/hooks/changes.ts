// `--since` and `version check` look for workspaces with changed files. A new range in a catalog changes no file of the
// workspaces that use it, so the engine names those, and their manifests are added to Yarn's list.
import type { Project } from "@yarnpkg/core";
import { Filename, type PortablePath, ppath } from "@yarnpkg/fslib";
import { EngineError } from "../engine/errors";
import { Conversation } from "../host/conversation";
import { amendChangedFiles } from "../patches/changedFiles";
import type { YarnCommand } from "../patches/commandRun";
import { usesCatalogs } from "../project/settings";

export type ComparingCommand = YarnCommand & { since?: string | boolean };

export function comparesWithBase({ path, since }: ComparingCommand): boolean {
  return path[0] === "workspaces" ? Boolean(since) : path.join(" ") === "version check";
}

export async function countAffected(project: Project, command: ComparingCommand): Promise<void> {
  const { configuration } = project;
  if (!usesCatalogs(configuration)) return;

  const { since, context } = command;
  const baseRefs = typeof since === "string" ? [since] : (configuration.get("changesetBaseRefs") as string[]);
  const workspaces = project.workspaces.map((workspace) => workspace.relativeCwd);
  const conversation = Conversation.within(command, project);
  const answer = await conversation.step({ operation: "changed", format: "text", baseRefs, workspaces });
  if (answer instanceof EngineError) {
    const text = `${answer.message} Until then, a change of an entry is not counted for its users.`;
    return await conversation.print({ lines: [{ kind: "warning", text }] }, context.stderr);
  }
  await conversation.print(answer, context.stderr);
  // Where there is no base, Yarn is about to say so.
  if (!answer.data) return;
  const manifests = answer.data.workspaces.map((path) =>
    ppath.join(project.cwd, path as PortablePath, Filename.manifest),
  );
  await amendChangedFiles(project, manifests, answer.data.unchangedFiles);
}
