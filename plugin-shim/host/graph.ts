// The lockfile as a graph. It is walked as an install would, but with nothing resolved, fetched or written.
import {
  Cache,
  type LocatorHash,
  miscUtils,
  type Package,
  type Project,
  structUtils,
  ThrowReport,
} from "@yarnpkg/core";
import { reasonOf } from "../engine/errors";
import { Slot } from "../patches/patch";
import { catalogsOf, nameOf } from "../project/entries";
import { stage } from "../project/manifests";
import type { GraphAnswer, GraphDependency, GraphPackage, GraphQuestion } from "../protocol/types";
import { lock, peersOf } from "./locks";
import { resolveOptionsFor, resolveWorkspaces } from "./resolver";

export async function describeGraph(project: Project, { staging, locks = [] }: GraphQuestion): Promise<GraphAnswer> {
  try {
    if (staging) {
      rewind(project);
      stage(project, staging);
      await Promise.all(locks.map((each) => lock(project, each)));
      await project.resolveEverything({ cache: await Cache.find(project.configuration), report: new ThrowReport() });
    }
    return await walk(project);
  } catch (error) {
    return { packages: [], failure: reasonOf(error) };
  }
}

const restoreStart = new Slot<() => void>("restoreStart");

/** Every trial starts from the lockfile and the catalogs as they were before the first. */
function rewind(project: Project): void {
  const restore = restoreStart.get(project);
  if (restore) restore();
  else restoreStart.set(project, snapshotOf(project));
}

function snapshotOf(project: Project): () => void {
  const { storedDescriptors, storedResolutions, originalPackages } = project;
  const stored = { storedDescriptors, storedResolutions, originalPackages };
  const { root, named } = catalogsOf(project.configuration);
  const maps: Map<unknown, unknown>[] = [...Object.values(stored), root, named, ...named.values()];
  const copies = maps.map((map) => [map, [...map]] as const);
  return () => {
    Object.assign(project, stored);
    for (const [map, entries] of copies) {
      map.clear();
      for (const [key, value] of entries) map.set(key, value);
    }
  };
}

async function walk(project: Project): Promise<GraphAnswer> {
  const { configuration, originalPackages, storedResolutions } = project;
  const resolveOptions = resolveOptionsFor(project);
  const { resolver } = resolveOptions;
  const packageExtensions = await configuration.getPackageExtensions();
  const found = await resolveWorkspaces(resolveOptions);
  const indexes = new Map<LocatorHash, number>(found.map((each, index) => [each.locatorHash, index]));
  const indexOf = (pkg: Package) =>
    miscUtils.getFactoryWithDefault(indexes, pkg.locatorHash, () => found.push(pkg) - 1);

  const packages: GraphPackage[] = [];
  for (const pkg of found) {
    const declared = configuration.normalizePackage(pkg, { packageExtensions }).dependencies;
    const prepared = await project.preparePackage(structUtils.copyPackage(pkg), { resolver, resolveOptions });
    const dependencies: GraphDependency[] = [];
    for (let descriptor of prepared.dependencies.values()) {
      const { range } = declared.get(descriptor.identHash) ?? descriptor;
      let isPatched = false;
      while (descriptor.range.startsWith("patch:")) {
        isPatched ||= !structUtils.parseRange(descriptor.range).selector.includes("builtin<");
        const [source = descriptor] = Object.values(resolver.getResolutionDependencies(descriptor, resolveOptions));
        descriptor = resolver.bindDescriptor(source, project.topLevelWorkspace.anchoredLocator, resolveOptions);
      }
      const target = originalPackages.get(storedResolutions.get(descriptor.descriptorHash) as LocatorHash);
      if (!target) return { packages: [], unlocked: structUtils.stringifyDescriptor(descriptor) };
      dependencies.push({
        name: nameOf(descriptor),
        declared: range,
        range: descriptor.range,
        target: indexOf(target),
        isPatched,
      });
    }
    packages.push(describe(project, prepared, dependencies));
  }
  const unreached = [...originalPackages.values()].filter(
    (each) => isFromRegistry(each) && !indexes.has(each.locatorHash),
  );
  return { packages: [...packages, ...unreached.map((each) => describe(project, each, []))] };
}

const isFromRegistry = ({ reference }: Package) => reference.startsWith("npm:");

const describe = (project: Project, pkg: Package, dependencies: GraphDependency[]): GraphPackage => ({
  name: nameOf(pkg),
  version: (isFromRegistry(pkg) && pkg.version) || undefined,
  workspace: project.tryWorkspaceByLocator(pkg)?.relativeCwd,
  peers: peersOf(pkg),
  dependencies,
});
