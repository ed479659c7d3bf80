import { Cache, type InstallMode, type Project } from "@yarnpkg/core";
import { takeoverProblem } from "../patches/installed";
import { aroundPersist } from "../patches/persist";
import type { Reply } from "../protocol/requests";
import type { Conversation } from "./conversation";
import { requireCurrentLockfile } from "./lockfile";
import { Refusal } from "./refusal";
import { transact } from "./transaction";

/** Yarn's own install, of the edits that a transaction has staged. */
async function install(project: Project, report: Output, mode: InstallMode | undefined): Promise<number> {
  const problem = takeoverProblem();
  if (problem) throw Refusal.saying(problem);
  requireCurrentLockfile(project);

  await project.restoreInstallState({ restoreResolutions: false });
  return await project.installWithNewReport(report, { cache: await Cache.find(project.configuration), mode });
}

type Output = Parameters<Project["installWithNewReport"]>[0];

/** Ends a command whose manifests the engine edits: Yarn would reformat them, so it saves the lockfile alone. */
export function finishWithInstall(conversation: Conversation, reply: Reply, mode?: InstallMode): Promise<number> {
  const { json, reportStream } = conversation;
  return transact(conversation, reply, async (save) => {
    const project = await conversation.project();
    let hasResolved = false;
    aroundPersist.set(project, () => {
      hasResolved = true;
      return save(() => project.persistLockfile());
    });
    const exitCode = await install(project, { json, stdout: reportStream }, mode);
    if (!hasResolved) throw Refusal.saying("The install failed, so nothing was changed.");
    return exitCode;
  });
}
