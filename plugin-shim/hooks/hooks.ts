import { type Hooks, MessageName, type Project, type Workspace } from "@yarnpkg/core";
import { wrapNetworkRequest } from "../host/details";
import { onProjectFound, plannedValidation } from "../host/transaction";
import { unlinkProblems } from "../host/unlinking";
import { commandOf } from "../patches/commandLine";
import type { YarnCommand } from "../patches/commandRun";
import type { ConfigurationHooks } from "../patches/configurationFind";
import { takeoverProblem } from "../patches/installed";
import type { PackageHooks } from "../patches/preparePackage";
import type { ProjectHooks } from "../patches/projectFind";
import { hasCatalogsFile, hasNativeCatalogs } from "../project/settings";
import { followAdd } from "./adding";
import { comparesWithBase, countAffected } from "./changes";
import { warnOfLeakedReferences } from "./leakedReferences";
import { requirePatches } from "./misfits";
import { type PackHooks, packRanges, preparePacking } from "./packing";
import { followUpgradeScreen } from "./picking";
import { followRemove } from "./removing";
import { followPatchCommit, followVersion } from "./replacedReferences";
import { expandPatched } from "./resolving";
import { keepFilesOnTrial, putBackBeforeCommand } from "./unverified";
import { acceptPeerReferences, generalWarnings, validate } from "./validation";

/** Takes our steps in those of Yarn's commands that we do not replace, so they hold under `yarn --cwd` too. */
async function follow(
  command: YarnCommand & { save?: boolean; deferred?: boolean },
  project: Project,
  workspace: Workspace,
) {
  const path = command.path.join(" ");
  if (path === "pack" || path === "npm publish") return await preparePacking(project, workspace, command);
  if (comparesWithBase(command)) return await countAffected(project, command);
  if (takeoverProblem()) return;
  if (path === "add" && hasCatalogsFile(project.configuration)) return followAdd(project, command);
  if (path === "remove") return followRemove(project, command);
  if (path === "upgrade-interactive") return await followUpgradeScreen(project, command);
  if (path === "patch-commit" && command.save) return await followPatchCommit(project, command);
  if (path === "version apply" || (path === "version" && !command.deferred))
    return await followVersion(project, command);
}

const withCatalogs: Hooks & PackHooks & PackageHooks & ConfigurationHooks = {
  catalogsConfigurationFound: requirePatches,
  catalogsChangesFiles: putBackBeforeCommand,
  beforeWorkspacePacking: packRanges,
  reduceDependency: expandPatched,
  wrapNetworkRequest,
  catalogsPackageHasReferences: warnOfLeakedReferences,
};

export const hooks: Hooks & ProjectHooks = {
  ...(hasNativeCatalogs && withCatalogs),

  async catalogsProjectFound(project, workspace) {
    if (!hasNativeCatalogs) return;
    requirePatches(project.configuration);
    acceptPeerReferences(project);
    keepFilesOnTrial(project);
    const command = commandOf(project.configuration);
    if (!command || !workspace) return;

    const step = onProjectFound.get(command);
    onProjectFound.set(command, undefined);
    await (step ? step(project) : follow(command, project, workspace));
  },

  async validateProject(project, report) {
    const lines = plannedValidation.get(project) ?? (await validate(project));
    const unlinked = hasNativeCatalogs ? await unlinkProblems(project) : [];
    for (const { kind, text } of [...(await generalWarnings(project)), ...unlinked, ...lines]) {
      if (kind === "error") report.reportError(MessageName.UNNAMED, text);
      else report.reportWarning(MessageName.UNNAMED, text);
    }
  },
};
