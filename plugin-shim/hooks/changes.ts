// `--since` and `version check` look for workspaces with changed files. A new range in a catalog changes no file of the
// workspaces that use it, so the engine names those, and their manifests are added to Yarn's list.
import { execUtils, type Project } from "@yarnpkg/core";
import { Filename, type PortablePath, ppath } from "@yarnpkg/fslib";
import { EngineError } from "../engine/errors";
import { Conversation } from "../host/conversation";
import { Refusal } from "../host/refusal";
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
  const answer = await conversation.step({ operation: "changed", json: false, baseRefs, workspaces });
  if (answer instanceof EngineError) {
    if (!(await hasRcChanged(project, baseRefs))) return;
    // Yarn's own answer would let CI skip the users of a changed entry.
    throw Refusal.saying(`${answer.message} The rc has changed, and only the engine can tell whom that affects.`);
  }
  await conversation.print(answer, context.stderr);
  // Where there is no base, Yarn is about to say so.
  if (!answer.data) return;
  const manifests = answer.data.workspaces.map((path) =>
    ppath.join(project.cwd, path as PortablePath, Filename.manifest),
  );
  await amendChangedFiles(project, manifests, answer.data.unchangedFiles);
}

async function hasRcChanged({ cwd, configuration }: Project, baseRefs: string[]): Promise<boolean> {
  const { gitUtils } = require("@yarnpkg/plugin-git");
  // Where there is no base, Yarn is about to say so.
  const base = await gitUtils.fetchBase(cwd, { baseRefs }).catch(() => undefined);
  if (!base) return false;
  const words = ["diff", "--quiet", base.hash, "--", configuration.get("rcFilename")];
  return (await execUtils.execvp("git", words, { cwd })).code !== 0;
}
