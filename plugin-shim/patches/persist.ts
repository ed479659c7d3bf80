// The catalogs must be written at the moment when Yarn saves the manifests, once everything has been resolved.
import { Project } from "@yarnpkg/core";
import { Patch, Slot, wrap } from "./patch";

/** On a project: runs in place of Yarn's save, which it is given. */
export const aroundPersist = new Slot<(persist: () => Promise<void>) => Promise<void>>("aroundPersist");

export const persist = new Patch("Project.persist", "Yarn's commands cannot update entries", () =>
  wrap(
    Project?.prototype,
    "persist",
    (original) =>
      function (this: Project) {
        const save = () => original.call(this);
        const around = aroundPersist.get(this);
        return around ? around(save) : save();
      },
  ),
);
