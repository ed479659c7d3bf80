import { type Hooks, MessageName } from "@yarnpkg/core";
import { runningCommand } from "../patches/commandRun";
import type { ProjectHooks } from "../patches/projectFind";
import { repairPackedManifest } from "./packing";
import { onProjectFound, plannedValidation } from "./takeover";
import { patchWarnings, validate } from "./validation";

export const hooks: Hooks & ProjectHooks & { beforeWorkspacePacking: typeof repairPackedManifest } = {
  beforeWorkspacePacking: repairPackedManifest,

  async catalogsProjectFound(project, workspace) {
    const command = runningCommand.get(project.configuration);
    const step = onProjectFound.get(command);
    if (!command || !step || !workspace) return;
    onProjectFound.set(command, undefined);
    await step(project);
  },

  async validateProject(project, report) {
    const lines = plannedValidation.get(project) ?? (await validate(project));
    for (const { kind, text } of [...patchWarnings(project), ...lines]) {
      if (kind === "error") report.reportError(MessageName.UNNAMED, text);
      else report.reportWarning(MessageName.UNNAMED, text);
    }
  },
};
