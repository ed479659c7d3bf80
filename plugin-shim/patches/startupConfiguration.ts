// Yarn reads the rc to load plugins, and gives commands no way to that result. A second read of a large rc costs more
// than the engine's whole run, so this notes the first configuration to activate a plugin after ours was loaded.
import { Configuration } from "@yarnpkg/core";
import { Patch, Slot, wrap } from "./patch";

const first = new Slot<Configuration>("startup");

export const startupSettings = () => first.get(Configuration);

export const startupConfiguration = new Patch("Configuration.activatePlugin", "its commands start more slowly", () =>
  wrap(
    Configuration?.prototype,
    "activatePlugin",
    (activatePlugin) =>
      function (this: Configuration, ...parameters) {
        first.set(Configuration, startupSettings() ?? this);
        return activatePlugin.apply(this, parameters);
      },
  ),
);
