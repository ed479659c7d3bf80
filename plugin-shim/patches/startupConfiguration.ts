// Yarn reads the rc to load plugins, and gives commands no way to that result. A second read of a large rc costs more
// than the engine's whole run, so this notes the first configuration to activate a plugin after ours was loaded.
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
