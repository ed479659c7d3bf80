import { Cache, InstallMode, LightReport, type Project, type Report, StreamReport } from "@yarnpkg/core";
import type { Reply } from "../protocol/requests";
import type { Line } from "../protocol/types";
import { showsProgress } from "../terminal/progress";
import type { Conversation } from "./conversation";
import { Refusal } from "./refusal";
import { transact } from "./transaction";
import { unlinkProblems } from "./unlinking";

const OLD_LOCKFILE: Line = {
  kind: "info",
  text: "Run 'yarn install' to refresh the lockfile: an older Yarn wrote it, so your settings need migrating.",
};

/**
 * Ends a `catalogs` command, refreshing the lockfile alone if need be. An install would also reformat the manifests.
 */
export async function finishWithLockfile(conversation: Conversation, reply: Reply): Promise<number> {
  let isOld = false;
  const exitCode = await transact(conversation, reply, async (save) => {
    const project = await conversation.project();
    // `yarn install` migrates the settings of a project only while its lockfile has the old version number.
    const refreshes = project.originalPackages.size > 0 && !project.lockfileNeedsRefresh;
    if (!refreshes && reply.question?.resolve?.locks.length)
      throw Refusal.saying("An older Yarn wrote the lockfile, so nothing was changed. Run 'yarn install' first.");
    if (refreshes) await resolve(project, conversation);
    await save(async () => (refreshes ? await project.persistLockfile() : undefined));
    isOld = project.lockfileNeedsRefresh;
    return 0;
  });
  if (isOld && !conversation.json) await conversation.print({ lines: [OLD_LOCKFILE] });
  return exitCode;
}

async function resolve(project: Project, { context, json }: Conversation): Promise<void> {
  const { configuration } = project;
  // This is no install, so Yarn has no validation step in which to stop.
  const unlinked = await unlinkProblems(project);
  if (unlinked.some(({ kind }) => kind === "error")) throw new Refusal(unlinked);

  const cache = await Cache.find(configuration);
  const stdout = json ? context.stderr : context.stdout;
  const refresh = async (report: Report) => {
    await project.resolveEverything({ cache, report });
    await project.fetchEverything({ cache, report, mode: InstallMode.UpdateLockfile, persistProject: false });
  };
  const withProgress = (report: Report) => report.startTimerPromise("Refreshing the lockfile", () => refresh(report));
  const resolution = showsProgress(configuration, stdout)
    ? await StreamReport.start({ configuration, stdout, includeFooter: false }, withProgress)
    : await LightReport.start({ configuration, stdout, suggestInstall: false }, refresh);
  if (!resolution.hasErrors()) return;
  throw Refusal.saying(
    "The lockfile cannot be refreshed, so nothing was changed. Get 'yarn install' to pass, then run this again.",
  );
}
