// Yarn reads the rc at its start to load plugins, but does not hand that configuration to commands. Reading a large rc
// again costs more than the engine's whole run, so this keeps the first configuration that activates a plugin.
import { type CommandContext, Configuration } from "@yarnpkg/core";
import { Patch, Slot, wrap } from "./patch";

const first = new Slot<Configuration>("startup");

/** The settings as they were when Yarn started: good for printing and for finding the engine, not for resolving. */
export async function findSettings({ cwd, plugins }: CommandContext): Promise<Configuration> {
  const startup = first.get(Configuration);
  return startup?.startingCwd === cwd ? startup : await Configuration.find(cwd, plugins);
}

export const startupConfiguration = new Patch("Configuration.activatePlugin", "its commands start more slowly", () =>
  wrap(
    Configuration?.prototype,
    "activatePlugin",
    (activatePlugin) =>
      function (this: Configuration, ...parameters) {
        if (!first.get(Configuration)) first.set(Configuration, this);
        return activatePlugin.apply(this, parameters);
      },
  ),
);
