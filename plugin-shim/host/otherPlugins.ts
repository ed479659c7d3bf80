// Other plugins can give a package a reference, which no file shows. This asks them as an install does.
import { getPluginConfiguration } from "@yarnpkg/cli";
import {
  type Configuration,
  type Descriptor,
  type Hooks,
  type Package,
  PackageExtensionType,
  type Project,
} from "@yarnpkg/core";
import type { ProjectHooks } from "../patches/projectFind";
import { hasReference, nameOf } from "../project/entries";
import type { PluginUse } from "../protocol/types";
import { resolveOptionsFor, resolveWorkspaces } from "./resolver";

/** The hooks of the plugins that are neither Yarn's nor this one. */
export function foreignHooks({ plugins }: Configuration): Hooks[] {
  const builtIn = getPluginConfiguration().plugins;
  return [...plugins].flatMap(([name, plugin]) => {
    const hooks = plugin.hooks as (Hooks & ProjectHooks) | undefined;
    const isForeign = hooks && name !== "@@core" && !builtIn.has(name) && !hooks.catalogsProjectFound;
    return isForeign && (hooks.registerPackageExtensions || hooks.reduceDependency) ? [hooks] : [];
  });
}

export async function pluginUses(project: Project): Promise<PluginUse[]> {
  const { configuration } = project;
  const uses: PluginUse[] = [];
  const note = (owner: Package | Descriptor, descriptor: Descriptor) => {
    if (hasReference(descriptor))
      uses.push({ owner: nameOf(owner), package: nameOf(descriptor), range: descriptor.range });
  };

  const packageExtensions = await configuration.getPackageExtensions();
  for (const extension of [...packageExtensions.values()].flat().flatMap(([, ofRange]) => ofRange)) {
    if (extension.type === PackageExtensionType.Dependency && !extension.userProvided)
      note(extension.parentDescriptor, extension.descriptor);
  }

  const foreign = foreignHooks(configuration);
  if (!foreign.some((hooks) => hooks.reduceDependency)) return uses;
  const resolveOptions = resolveOptionsFor(project);
  const { resolver } = resolveOptions;
  const others = [...project.originalPackages.values()].filter((each) => !each.reference.startsWith("workspace:"));
  for (const original of [...(await resolveWorkspaces(resolveOptions)), ...others]) {
    const pkg = configuration.normalizePackage(original, { packageExtensions });
    for (const initial of pkg.dependencies.values()) {
      let current = initial;
      for (const { hooks } of configuration.plugins.values() as Iterable<{ hooks?: Hooks }>) {
        const reduce = async () =>
          (await hooks?.reduceDependency?.(current, project, pkg, initial, { resolver, resolveOptions })) ?? current;
        const isForeign = foreign.includes(hooks as Hooks);
        // Yarn's own hook refuses a reference that has no entry, which is for validation to report.
        const reduced = await (isForeign ? reduce() : reduce().catch(() => current));
        if (isForeign && reduced.range !== current.range) note(pkg, reduced);
        current = reduced;
      }
    }
  }
  return uses;
}
