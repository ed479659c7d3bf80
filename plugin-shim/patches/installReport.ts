// No hook runs between a command's edits of the manifests in memory and its install.
import { Project } from "@yarnpkg/core";
import { Patch, Slot, wrap } from "./patch";

/** On a project: what to do before its install starts to print. */
export const beforeInstall = new Slot<() => Promise<void>>("beforeInstall");

/** On a project: its install prints JSON. Yarn's `up` has no --json to say so. */
export const installsWithJson = new Slot<boolean>("json");

export const installReport = new Patch("Project.installWithNewReport", "Yarn's commands cannot update entries", () =>
  wrap(
    Project?.prototype,
    "installWithNewReport",
    (install) =>
      async function (this: Project, report, ...rest) {
        await beforeInstall.get(this)?.();
        return await install.call(this, installsWithJson.get(this) ? { ...report, json: true } : report, ...rest);
      },
  ),
);
