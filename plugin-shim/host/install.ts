import { Cache, type InstallMode, type Project } from "@yarnpkg/core";
import { takeoverProblem } from "../patches/installed";
import { aroundPersist } from "../patches/persist";
import type { Reply } from "../protocol/requests";
import type { Conversation } from "./conversation";
import { Refusal } from "./refusal";
import { transact } from "./transaction";

/** Yarn's own install, of the edits that a transaction has staged. */
async function install(project: Project, report: Output, mode: InstallMode | undefined): Promise<number> {
  const problem = takeoverProblem();
  if (problem) throw Refusal.saying(problem);
  if (project.lockfileNeedsRefresh)
    throw Refusal.saying("An older Yarn wrote the lockfile. Run 'yarn install' to migrate it, then run this again.");

  await project.restoreInstallState({ restoreResolutions: false });
  return await project.installWithNewReport(report, { cache: await Cache.find(project.configuration), mode });
}

type Output = Parameters<Project["installWithNewReport"]>[0];

/**
 * Ends a command whose manifests the engine edits: Yarn would reformat them, so it saves the lockfile alone.
 * @param isAside Whether its report goes to stderr, because a program reads the output.
 */
export function finishWithInstall(
  conversation: Conversation,
  reply: Reply,
  mode: InstallMode | undefined,
  isAside: boolean,
): Promise<number> {
  const { context, json } = conversation;
  return transact(conversation, reply, async (save) => {
    const project = await conversation.project();
    let hasResolved = false;
    aroundPersist.set(project, () => {
      hasResolved = true;
      return save(() => project.persistLockfile());
    });
    const exitCode = await install(project, { json, stdout: isAside ? context.stderr : context.stdout }, mode);
    if (!hasResolved) throw Refusal.saying("The install failed, so nothing was changed.");
    return exitCode;
  });
}
