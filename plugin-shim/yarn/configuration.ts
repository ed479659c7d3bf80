import { type CommandContext, Configuration, semverUtils, YarnVersion } from "@yarnpkg/core";
import { type PortablePath, ppath, xfs } from "@yarnpkg/fslib";

export const hasNativeCatalogs = YarnVersion === null || semverUtils.satisfiesWithPrereleases(YarnVersion, ">=4.10.0");

export const YARN_TOO_OLD = `Catalogs need Yarn 4.10 or newer, and this is Yarn ${YarnVersion}. Run 'yarn set version stable'.`;

let startup: Configuration | undefined;

/**
 * Yarn reads the rc to load plugins, and gives commands no way to that result. A second read of a large rc costs more than
 * the engine's whole run, so we note the configuration that is about to activate its plugins.
 */
export function noteStartupConfiguration(): void {
  const { activatePlugin } = Configuration.prototype;
  Configuration.prototype.activatePlugin = function (name, plugin) {
    Configuration.prototype.activatePlugin = activatePlugin;
    startup = this;
    activatePlugin.call(this, name, plugin);
  };
}

/** The settings as they were when Yarn started: good for printing and for finding the engine, not for resolving. */
export async function findSettings({ cwd, plugins }: CommandContext): Promise<Configuration> {
  return startup?.startingCwd === cwd ? startup : await Configuration.find(cwd, plugins);
}

export function hasCatalogsFile({ projectCwd }: Configuration): boolean {
  const names = ["catalogs.yml", "catalogs.yaml"] as PortablePath[];
  return projectCwd !== null && names.some((name) => xfs.existsSync(ppath.join(projectCwd, name)));
}

type Catalog = Map<string, string>;

/** Yarn's in-memory catalogs: root, and the named ones. */
export function catalogsOf(configuration: Configuration): { root: Catalog; named: Map<string, Catalog> } {
  return {
    root: configuration.get("catalog") as Catalog,
    named: configuration.get("catalogs") as Map<string, Catalog>,
  };
}
