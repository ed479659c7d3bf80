// The places where Yarn meets a reference before its own plugin has expanded it.
import {
  type Descriptor,
  type Hooks,
  type Locator,
  type MinimalResolveOptions,
  type Package,
  type ResolveOptions,
  type Resolver,
  structUtils,
} from "@yarnpkg/core";
import { entryOf, isReference } from "../project/entries";

/** As Yarn's own plugin does it. A reference to nothing stays, for that plugin to report. */
function expand(descriptor: Descriptor, options: MinimalResolveOptions): Descriptor {
  const { project, resolver } = options;
  const range = entryOf(project.configuration, descriptor);
  if (range === undefined || isReference(range)) return descriptor;
  const normalized = project.configuration.normalizeDependency(structUtils.makeDescriptor(descriptor, range));
  return resolver.bindDescriptor(normalized, project.topLevelWorkspace.anchoredLocator, options);
}

/**
 * Yarn binds the range of a resolution, and of an `up` that changes nothing, as it is written. Binding expands a
 * reference, so none reaches the lockfile as a key.
 */
export class ReferenceResolver implements Resolver {
  supportsDescriptor = (descriptor: Descriptor) => isReference(descriptor.range);
  supportsLocator = () => false;
  shouldPersistResolution = () => false;
  getResolutionDependencies = () => ({});
  bindDescriptor = (descriptor: Descriptor, _from: Locator, options: MinimalResolveOptions) =>
    expand(descriptor, options);

  /** Yarn's TypeScript plugin asks for these without binding first. */
  async getCandidates(descriptor: Descriptor, dependencies: Record<string, Package>, options: ResolveOptions) {
    const expanded = expand(descriptor, options);
    return isReference(expanded.range) ? [] : await options.resolver.getCandidates(expanded, dependencies, options);
  }

  async getSatisfying() {
    return { locators: [], sorted: false };
  }

  async resolve(locator: Locator): Promise<never> {
    throw new Error(`${structUtils.stringifyLocator(locator)} is not a reference.`);
  }
}

/**
 * Yarn 4.10 puts its built-in patches (TypeScript, resolve, fsevents) around a reference, and then cannot expand it.
 */
export const expandPatched: NonNullable<Hooks["reduceDependency"]> = async (
  dependency,
  _project,
  _locator,
  _initial,
  extra,
) => {
  if (!dependency.range.startsWith("patch:")) return dependency;
  const parts = structUtils.parseRange(dependency.range);
  const source = structUtils.tryParseDescriptor(parts.source ?? "", true);
  if (!source || !isReference(source.range)) return dependency;

  const expanded = structUtils.stringifyDescriptor(expand(source, extra.resolveOptions));
  return structUtils.makeDescriptor(dependency, structUtils.makeRange({ ...parts, source: expanded }));
};
