import { Cache, InstallMode, LightReport, type Project, type Report, StreamReport } from "@yarnpkg/core";
import type { Line, Staging } from "../engine/protocol";
import { type Conversation, Refusal } from "./conversation";
import { stage } from "./manifests";
import { showsProgress } from "./progress";

const OLD_LOCKFILE: Line = {
  kind: "info",
  text: "Run 'yarn install' to refresh the lockfile: an older Yarn wrote it, so your settings need migrating.",
};

/**
 * Resolves the planned edits before they are written, so that a failure changes nothing. A full install would also
 * reformat the manifests. Returns what is left for the user to do.
 */
export async function commitWithLockfile(
  project: Project,
  conversation: Conversation,
  staging: Staging | undefined,
): Promise<Line[]> {
  // `yarn install` migrates the settings of a project only while its lockfile has the old version number.
  const isOld = project.lockfileNeedsRefresh;
  const refreshes = project.originalPackages.size > 0 && !isOld;
  if (refreshes) {
    stage(project, conversation.synced);
    stage(project, staging);
    await resolve(project, conversation);
  }
  await conversation.require({ operation: "commit" });
  if (refreshes) await project.persistLockfile();
  return isOld && !conversation.json ? [OLD_LOCKFILE] : [];
}

async function resolve(project: Project, { context, json }: Conversation): Promise<void> {
  const { configuration } = project;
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
