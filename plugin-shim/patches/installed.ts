import { hasNativeCatalogs } from "../project/settings";
import { commandRun } from "./commandRun";
import { configurationFind } from "./configurationFind";
import { install } from "./install";
import { installReport } from "./installReport";
import { manifestLoad } from "./manifestLoad";
import type { Patch } from "./patch";
import { persist } from "./persist";
import { preparePackage } from "./preparePackage";
import { projectFind } from "./projectFind";
import { startupConfiguration } from "./startupConfiguration";
import { workspaceLookup } from "./workspaceLookup";

/** These tell us which of Yarn's commands runs, and on which project. */
const FOLLOW = [commandRun, configurationFind, projectFind];
/** With these, our steps can run inside its install. */
const TAKEOVER = [...FOLLOW, installReport, persist];
const installed: Patch[] = [];

export function installPatches(...forCommands: Patch[]): void {
  installed.push(startupConfiguration, install, ...TAKEOVER, ...forCommands);
  if (hasNativeCatalogs) installed.push(workspaceLookup, preparePackage, manifestLoad);
  for (const patch of installed) patch.install();
}

/** What this Yarn has made the plugin lose. */
export const patchProblems = () => installed.flatMap((patch) => patch.problem ?? []);

/** Why we cannot see what Yarn's commands do, if we cannot. */
export const followProblem = () => FOLLOW.find((patch) => patch.problem)?.problem;

/** Why Yarn's commands cannot be run with our steps in between, if they cannot. */
export const takeoverProblem = () => TAKEOVER.find((patch) => patch.problem)?.problem;
