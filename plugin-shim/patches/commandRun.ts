// Hooks are not told which command runs, and several can run at once (`workspaces foreach --parallel`). Every command
// hands `context.plugins` to `Configuration.find`, so each gets a copy of that object which points back to it.
// AsyncLocalStorage would do the same, but slows every promise of an install.
import type { CommandContext } from "@yarnpkg/core";
import { Command } from "clipanion";
import { Patch, Slot, wrap } from "./patch";
import { queued } from "./versionQueue";

export type YarnCommand = Command<CommandContext>;

/** On a `context.plugins`, and on each configuration that was found with it. */
export const runningCommand = new Slot<YarnCommand>("command");

export const commandRun = new Patch(
  "Command.validateAndExecute",
  "it cannot follow a command that another one starts",
  () =>
    wrap(
      Command?.prototype as YarnCommand,
      "validateAndExecute",
      (validateAndExecute) =>
        function (this: YarnCommand) {
          if (this.context.plugins) {
            this.context = { ...this.context, plugins: { ...this.context.plugins } };
            runningCommand.set(this.context.plugins, this);
          }
          return queued(this, () => validateAndExecute.call(this));
        },
    ),
);
