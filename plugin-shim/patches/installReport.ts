// No hook runs between a command's edits of the manifests in memory and its install.
import { Project } from "@yarnpkg/core";
import { Patch, Slot, wrap } from "./patch";

/** On a project: runs in place of its install, which it is given, and returns the exit code. */
export const aroundInstall = new Slot<(install: () => Promise<number>) => Promise<number>>("aroundInstall");

/** On a project: its install prints JSON. Yarn's `up` has no --json to say so. */
export const installsWithJson = new Slot<boolean>("json");

export const installReport = new Patch("Project.installWithNewReport", "Yarn's commands cannot update entries", () =>
  wrap(
    Project?.prototype,
    "installWithNewReport",
    (install) =>
      function (this: Project, report, ...rest) {
        const run = () => install.call(this, installsWithJson.get(this) ? { ...report, json: true } : report, ...rest);
        const around = aroundInstall.get(this);
        return (around ? around(run) : run()) as ReturnType<typeof run>;
      },
  ),
);
