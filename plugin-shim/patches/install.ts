// The validation hook is not told what kind of install it is part of.
import { Project } from "@yarnpkg/core";
import { Patch, Slot, wrap } from "./patch";

/** On a project, while it installs. */
export const installOptions = new Slot<Parameters<Project["install"]>[0]>("installOptions");

export const install = new Patch("Project.install", "it cannot tell a lockfile update from an install", () =>
  wrap(
    Project?.prototype,
    "install",
    (original) =>
      function (this: Project, options) {
        installOptions.set(this, options);
        return original.call(this, options);
      },
  ),
);
