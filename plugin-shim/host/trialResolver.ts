// Yarn stops at the first package that does not resolve, and does not say who asked for it. It also downloads a git or
// URL dependency to resolve it, and runs its scripts. In a trial, an empty stand-in takes the place of both.
import {
  type Descriptor,
  type DescriptorHash,
  LinkType,
  type Locator,
  type LocatorHash,
  type Package,
  type Project,
  type ResolveOptions,
  type Resolver,
  structUtils,
} from "@yarnpkg/core";
import { reasonOf, withoutCredentials } from "../engine/errors";
import type { GraphPackage } from "../protocol/types";

export type StandIns = Map<LocatorHash, Pick<GraphPackage, "failure" | "source">>;

const NO_VERSION = "0.0.0-stand-in";

export const isStandIn = ({ reference }: Locator) => reference.startsWith(`npm:${NO_VERSION}`);

export function trialResolver(project: Project, standIns: StandIns): Resolver {
  const real = project.configuration.makeResolver();
  const locked = new Set(project.storedDescriptors.keys());
  const outside = new Set<DescriptorHash>();

  function standIn(descriptor: Descriptor, why: Pick<GraphPackage, "failure" | "source">): Locator[] {
    const locator = structUtils.makeLocator(descriptor, `npm:${NO_VERSION}.${standIns.size}`);
    standIns.set(locator.locatorHash, why);
    return [locator];
  }

  async function getCandidates(descriptor: Descriptor, dependencies: Record<string, Package>, options: ResolveOptions) {
    if (outside.has(descriptor.descriptorHash))
      return standIn(descriptor, { source: withoutCredentials(descriptor.range) });
    const failing = (reason: string) =>
      standIn(descriptor, { failure: `${descriptor.range.replace(/^npm:/, "")}: ${reason}` });
    try {
      const candidates = await real.getCandidates(descriptor, dependencies, options);
      return candidates.length > 0 ? candidates : failing("No candidates found");
    } catch (error) {
      return failing(reasonOf(error));
    }
  }

  async function resolve(locator: Locator, options: ResolveOptions): Promise<Package> {
    if (isStandIn(locator)) return empty(locator, NO_VERSION);
    const pkg = await real.resolve(locator, options);
    return locator.reference.startsWith("npm:") ? await check(pkg, options) : pkg;
  }

  /** A package may have been published with a reference, or with a protocol that this Yarn lacks. */
  async function check(pkg: Package, resolveOptions: ResolveOptions): Promise<Package> {
    try {
      const prepared = await project.preparePackage(structUtils.copyPackage(pkg), { resolver: real, resolveOptions });
      for (const { identHash, descriptorHash, range } of prepared.dependencies.values()) {
        const published = pkg.dependencies.get(identHash)?.range;
        // A resolution that gives it another range is the project's own choice.
        const isOutside = published && range.startsWith(published) && !/^(npm|jsr|workspace):/.test(published);
        if (isOutside && !locked.has(descriptorHash)) outside.add(descriptorHash);
      }
      return pkg;
    } catch (error) {
      standIns.set(pkg.locatorHash, { failure: reasonOf(error) });
      return empty(pkg, pkg.version);
    }
  }

  return Object.assign(Object.create(real), { getCandidates, resolve });
}

const empty = (locator: Locator, version: string | null): Package => ({
  ...structUtils.makeLocator(locator, locator.reference),
  version,
  languageName: "node",
  linkType: LinkType.HARD,
  dependencies: new Map(),
  peerDependencies: new Map(),
  dependenciesMeta: new Map(),
  peerDependenciesMeta: new Map(),
  bin: new Map(),
});
