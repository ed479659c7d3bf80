// What the lockfile has for a range, and giving a range the version that the engine planned.
import { type DescriptorHash, type Package, type Project, type Resolver, structUtils } from "@yarnpkg/core";
import { descriptorOf, nameOf } from "../project/entries";
import type { LockedAnswer, LockedVersion } from "../protocol/types";
import { resolveOptionsFor } from "./resolver";

const isWorkspace = ({ reference }: Package) => reference.startsWith("workspace:");

const peersOf = (pkg: Package) =>
  Object.fromEntries([...pkg.peerDependencies.values()].map((peer) => [nameOf(peer), peer.range]));

/** @param packages Those to describe with their peers. Without any, every range is there, and no peers. */
export function describeLocked(project: Project, packages?: string[]): LockedAnswer {
  const dependents = new Map<string, string>();
  for (const pkg of project.originalPackages.values()) {
    if (!isWorkspace(pkg))
      for (const { descriptorHash } of pkg.dependencies.values()) dependents.set(descriptorHash, nameOf(pkg));
  }

  const wanted = packages && new Set(packages);
  const ranges = [...project.storedDescriptors.values()].flatMap((descriptor) => {
    const [name, pkg] = [nameOf(descriptor), lockedFor(project, descriptor.descriptorHash)];
    if (!pkg?.version || isWorkspace(pkg) || wanted?.has(name) === false) return [];
    const dependent = dependents.get(descriptor.descriptorHash);
    return { package: name, range: descriptor.range, version: pkg.version, dependent, peers: wanted && peersOf(pkg) };
  });

  const linked = project.configuration.get("enableTransparentWorkspaces") ? project.workspaces : [];
  const workspaces = linked.flatMap(({ manifest: { name, version } }) =>
    name && version ? [[nameOf(name), version]] : [],
  );
  return {
    ranges,
    workspaces: Object.fromEntries(workspaces),
    isEmpty: project.originalPackages.size === 0,
    node: process.versions.node.split("-")[0],
  };
}

function lockedFor(project: Project, descriptorHash: DescriptorHash): Package | undefined {
  const locatorHash = project.storedResolutions.get(descriptorHash);
  return locatorHash && project.originalPackages.get(locatorHash);
}

/**
 * Where Yarn would take the planned version by itself, it is left to, so that its report names the package.
 * @param trial The resolver of a trial, which has to see every package that is new to the lockfile.
 */
export async function lock(project: Project, planned: LockedVersion, trial?: Resolver): Promise<void> {
  const { package: name, range, version, exact } = planned;
  const { configuration, storedDescriptors, storedResolutions, originalPackages } = project;
  const normalized = (text: string) => configuration.normalizeDependency(descriptorOf(name, text));
  const descriptor = normalized(range);
  if (lockedFor(project, descriptor.descriptorHash)?.version === version) return;
  storedResolutions.delete(descriptor.descriptorHash);

  const options = resolveOptionsFor(project);
  const { resolver } = options;
  // A jsr: range stands on an npm: one, which has a line of its own in the lockfile.
  const exactBeneath = resolver.getResolutionDependencies(normalized(exact), options);
  for (const [key, beneath] of Object.entries(resolver.getResolutionDependencies(descriptor, options)))
    await lock(
      project,
      {
        package: nameOf(beneath),
        range: beneath.range,
        version,
        exact: exactBeneath[key]?.range ?? exact,
      },
      trial,
    );

  const first = async (text: string) =>
    (await resolver.getCandidates(normalized(text), {}, options).catch(() => []))[0];
  const best = await first(range);
  // An install gives an alias whatever the lockfile has for the same range under the package's own name.
  const isAlias = best?.identHash !== descriptor.identHash;
  if (best && !isAlias && structUtils.parseRange(best.reference).selector === version) return;

  // The age gate hides a version from the resolvers, even if it is installed.
  const installed = () =>
    [...storedDescriptors.values()]
      .filter((each) => nameOf(each) === name)
      .map((each) => lockedFor(project, each.descriptorHash));
  const locator =
    (await first(exact)) ?? installed().find((pkg) => pkg?.version === version && !pkg.reference.startsWith("patch:"));
  if (!locator) return;
  if (!originalPackages.has(locator.locatorHash))
    originalPackages.set(locator.locatorHash, await (trial ?? resolver).resolve(locator, options));
  storedDescriptors.set(descriptor.descriptorHash, descriptor);
  storedResolutions.set(descriptor.descriptorHash, locator.locatorHash);
}
