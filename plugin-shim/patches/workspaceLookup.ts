// Yarn expands references only when it resolves. Its graph of workspaces (foreach, focus, version, constraints) comes
// from the ranges as written, where a reference would match no workspace.
import { Project } from "@yarnpkg/core";
import { entryOf } from "../project/entries";
import { Patch, wrap } from "./patch";

export const workspaceLookup = new Patch(
  "Project.tryWorkspaceByDescriptor",
  "a reference does not link workspaces",
  () =>
    wrap(
      Project?.prototype,
      "tryWorkspaceByDescriptor",
      (lookUp) =>
        function (this: Project, descriptor) {
          const range = entryOf(this.configuration, descriptor);
          // The look-up does not read the descriptor's hash, which is slow to compute.
          return lookUp.call(this, range === undefined ? descriptor : { ...descriptor, range });
        },
    ),
);
