// `yarn version` saves every manifest as it has read it, and reads before we know that it needs the lock. Side by side
// in `workspaces foreach --parallel`, the runs that waited for the lock would undo the earlier ones.
import type { Command } from "clipanion";
import { Slot } from "./patch";

/** On a command's class, since `version` may run `version apply`: the end of its last run. */
const lastRun = new Slot<Promise<unknown>>("lastRun");

/** Runs Yarn's `version` commands one after the other, and any other at once. */
export function queued(command: Pick<Command, "path">, execute: () => Promise<number>): Promise<number> {
  if (command.path?.[0] !== "version") return execute();
  const run = Promise.allSettled([lastRun.get(command.constructor)]).then(execute);
  lastRun.set(command.constructor, run);
  return run;
}
