import { MessageName, Project, ReportError } from "@yarnpkg/core";
import type { Line, Response } from "../engine/protocol";
import type { Conversation } from "./conversation";
import { findUnsaveable, stage } from "./manifests";

/** Where the validation hook gets its lines when one of our commands runs the install. Shared by all copies of the plugin. */
const VALIDATION = Symbol.for("yarn-plugin-catalogs/validation");

type TakenOver = Project & { [VALIDATION]?: Line[] };

export const validationOf = (project: TakenOver) => project[VALIDATION];

interface Steps {
  /** Yarn has read the project and not yet looked at its arguments. */
  found?(project: Project): Promise<void>;
  /** Yarn has changed the manifests in memory. Returns the engine's plan for the install that follows. */
  beforeInstall(project: Project): Promise<Pick<Response, "lines" | "staging" | "pending" | "atInstall">>;
}

/**
 * Runs Yarn's own `add` or `up` with our steps in between. They have no hook at these points, and keep their project in a
 * local variable, so we catch it on its way out of `Project.find`. The catalogs are written at the moment when Yarn saves
 * the manifests, after everything has resolved and been fetched.
 */
export async function takeOver(
  conversation: Conversation,
  steps: Steps,
  execute: () => Promise<number>,
): Promise<number> {
  const { find } = Project;
  let saved: Line[] = [];

  Project.find = async (...parameters) => {
    Project.find = find;
    const result = await find.apply(Project, parameters);
    const project: TakenOver = result.project;
    const { installWithNewReport, persist } = project;
    project[VALIDATION] = [];

    project.installWithNewReport = async (...options) => {
      const plan = await steps.beforeInstall(project);
      stage(project, plan.staging);
      project[VALIDATION] = plan.atInstall ?? [];
      project.persist = async () => {
        const locked = findUnsaveable(project);
        if (locked)
          throw new ReportError(
            MessageName.UNNAMED,
            `Cannot write ${locked}. No file was changed. Make it writable, then run the command again.`,
          );
        const commit = plan.pending ? await conversation.call({ operation: "commit", format: "text" }) : undefined;
        if (commit?.exitCode)
          throw new ReportError(MessageName.UNNAMED, commit.lines.map((line) => line.text).join(" "));
        await persist.call(project);
        saved = plan.lines;
        // Build scripts come next, and may run commands that need the lock.
        await conversation.close();
      };
      return await installWithNewReport.apply(project, options);
    };
    if (result.workspace) await steps.found?.(project);
    return result;
  };

  try {
    const exitCode = await execute();
    await conversation.print({ lines: saved });
    return exitCode;
  } finally {
    Project.find = find;
  }
}

/** For an install that goes on without the engine, since the rc is enough for Yarn. */
export function withoutEngine(error: Error): Line[] {
  return [{ kind: "warning", text: `${error.message} Until then, catalogs.yml is not checked.` }];
}

/** Yarn's `up` has no --json of its own, so its install is told here. */
export async function withJson<T>(json: boolean, execute: () => Promise<T>): Promise<T> {
  const { installWithNewReport } = Project.prototype;
  if (json) {
    Project.prototype.installWithNewReport = function (reportOptions, installOptions) {
      return installWithNewReport.call(this, { ...reportOptions, json }, installOptions);
    };
  }
  try {
    return await execute();
  } finally {
    Project.prototype.installWithNewReport = installWithNewReport;
  }
}
