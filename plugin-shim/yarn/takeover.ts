import { MessageName, type Project, ReportError } from "@yarnpkg/core";
import type { Line, Response } from "../engine/protocol";
import type { YarnCommand } from "../patches/commandRun";
import { aroundInstall } from "../patches/installReport";
import { Slot } from "../patches/patch";
import { aroundPersist } from "../patches/persist";
import type { Conversation } from "./conversation";
import { findUnsaveable, stage } from "./manifests";

/** On a command: what to do with the first project that it finds. */
export const onProjectFound = new Slot<(project: Project) => Promise<void>>("onProjectFound");

/** On a project: what its validation step says, when the engine has already been asked. */
export const plannedValidation = new Slot<Line[]>("validation");

/** The engine's plan for an install. Its lines are printed once it has been saved. */
export type Plan = Partial<Pick<Response, "lines" | "staging" | "pending">> & { atInstall: Line[] };

export interface Steps {
  /** Yarn has read the project and not yet looked at its arguments. */
  found?(project: Project): Promise<void>;
  /** Yarn has changed the manifests in memory. */
  plan(project: Project): Promise<Plan>;
}

/**
 * Runs one of Yarn's own commands with our steps in between. The catalogs are written at the moment when Yarn saves the
 * manifests, after everything has resolved and been fetched.
 */
export async function takeOver(
  command: YarnCommand,
  conversation: Conversation,
  steps: Steps,
  execute: () => Promise<number>,
): Promise<number> {
  onProjectFound.set(command, async (project) => {
    aroundInstall.set(project, async (install) =>
      installPlanned(project, await steps.plan(project), conversation, install),
    );
    await steps.found?.(project);
  });
  return await execute();
}

export async function installPlanned(
  project: Project,
  plan: Plan,
  conversation: Conversation,
  install: () => Promise<number>,
): Promise<number> {
  let isSaved = false;
  stage(project, plan.staging);
  plannedValidation.set(project, plan.atInstall);
  aroundPersist.set(project, async (persist) => {
    await save(project, plan, conversation, persist);
    isSaved = true;
  });

  const exitCode = await install();
  if (isSaved) await conversation.print({ lines: plan.lines });
  return exitCode;
}

export async function save(project: Project, plan: Plan, conversation: Conversation, persist: () => Promise<void>) {
  const locked = findUnsaveable(project);
  if (locked) {
    const text = `Cannot write ${locked}. No file was changed. Make it writable, then run the command again.`;
    throw new ReportError(MessageName.UNNAMED, text);
  }
  if (plan.pending) {
    const { exitCode, lines } = await conversation.call({ operation: "commit", format: "text" });
    if (exitCode !== 0) throw new ReportError(MessageName.UNNAMED, lines.map((line) => line.text).join(" "));
  }
  await persist();
  // Build scripts come next, and may run commands that need the lock.
  await conversation.close();
}
