// Yarn has no hook between a command's reading of the project and its work on it. This adds one.
import { Project, type Workspace } from "@yarnpkg/core";
import { Patch, wrap } from "./patch";

export interface ProjectHooks {
  /** Yarn has read the project, and the command has not yet looked at it. */
  catalogsProjectFound?(project: Project, workspace: Workspace | null): Promise<void>;
}

export const projectFind = new Patch("Project.find", "Yarn's commands cannot update entries", () =>
  wrap(Project, "find", (find) => async (configuration, ...rest) => {
    const found = await find.call(Project, configuration, ...rest);
    await configuration.triggerHook(
      (hooks: ProjectHooks) => hooks.catalogsProjectFound,
      found.project,
      found.workspace,
    );
    return found;
  }),
);
