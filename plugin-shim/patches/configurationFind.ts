// Marks a configuration with the command that asked for it; see commandRun.ts.
import { Configuration } from "@yarnpkg/core";
import { runningCommand } from "./commandRun";
import { Patch, wrap } from "./patch";

export interface ConfigurationHooks {
  /** A command has read Yarn's settings, and has done nothing else yet. */
  catalogsConfigurationFound?(configuration: Configuration): void;
  /** The same moment. True if the hook has changed the files, which are then read again. */
  catalogsChangesFiles?(configuration: Configuration): Promise<true | undefined>;
}

export const configurationFind = new Patch("Configuration.find", "it cannot tell which command runs", () =>
  wrap(Configuration, "find", (find) => async (cwd, plugins, ...rest) => {
    const configuration = await find.call(Configuration, cwd, plugins, ...rest);
    runningCommand.set(configuration, runningCommand.get(plugins));
    await configuration.triggerHook((hooks: ConfigurationHooks) => hooks.catalogsConfigurationFound, configuration);
    const isStale = await configuration.firstHook(
      (hooks: ConfigurationHooks) => hooks.catalogsChangesFiles,
      configuration,
    );
    return isStale ? await Configuration.find(cwd, plugins, ...rest) : configuration;
  }),
);
