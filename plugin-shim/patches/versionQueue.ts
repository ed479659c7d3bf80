// `yarn version` reads every manifest before we can take the project's lock, and saves them all. Under
// `workspaces foreach --parallel`, a run that waited for the lock would save old manifests over the earlier runs' work.
import { Manifest, type Project } from "@yarnpkg/core";
import type { Command } from "clipanion";
import { Misfit, Slot } from "./patch";

/** The end of a command's last run. Each class has its own, since `version` may wait for `version apply`. */
const lastRun = new Slot<Promise<unknown>>("lastRun");

/** Runs Yarn's `version` commands one after the other, and any other at once. */
export function queued(command: Pick<Command, "path">, execute: () => Promise<number>): Promise<number> {
  if (command.path?.[0] !== "version") return execute();
  const run = Promise.allSettled([lastRun.get(command.constructor)]).then(execute);
  lastRun.set(command.constructor, run);
  return run;
}

/** Makes an install refuse if a manifest was saved after this project was read, which the queue is there to prevent. */
export function unlessOvertaken(project: Project): (install: () => Promise<number>) => Promise<number> {
  const asRead = project.workspaces.map(({ cwd, manifest }) => ({ cwd, text: JSON.stringify(manifest.raw) }));
  return async (install) => {
    for (const { cwd, text } of asRead) {
      const saved = await Manifest.tryFind(cwd);
      if (saved && JSON.stringify(saved.raw) !== text)
        throw new Misfit("its queue of 'version' commands", "this one would undo a change (run them one at a time)");
    }
    return await install();
  };
}
