// The lockfile as a graph. It is walked as an install would, but with nothing fetched or written.
import {
  Cache,
  type Locator,
  type LocatorHash,
  miscUtils,
  type Package,
  type Project,
  structUtils,
  ThrowReport,
} from "@yarnpkg/core";
import { reasonOf } from "../engine/errors";
import { nameOf } from "../project/entries";
import { stage } from "../project/manifests";
import type { GraphAnswer, GraphDependency, GraphPackage, GraphQuestion } from "../protocol/types";
import { lock } from "./locks";
import { describePeers } from "./peers";
import { resolveOptionsFor, resolveWorkspaces } from "./resolver";
import { startTrial } from "./snapshot";
import { isStandIn, type StandIns, trialResolver } from "./trialResolver";

export async function describeGraph(project: Project, { staging, locks = [] }: GraphQuestion): Promise<GraphAnswer> {
  try {
    if (!staging) return await walk(project);
    startTrial(project);
    stage(project, staging);
    const standIns: StandIns = new Map();
    const resolver = trialResolver(project, standIns);
    await Promise.all(locks.map((each) => lock(project, each, resolver)));
    const cache = await Cache.find(project.configuration);
    await project.resolveEverything({ cache, resolver, report: new ThrowReport() });
    return await walk(project, standIns);
  } catch (error) {
    return { packages: [], failure: reasonOf(error) };
  }
}

/** @param standIns Set if Yarn has just resolved the project. */
async function walk(project: Project, standIns?: StandIns): Promise<GraphAnswer> {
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
        isPatched: isPatched || undefined,
        isExtension: !pkg.dependencies.has(descriptor.identHash) || undefined,
      });
    }
    packages.push({ ...describe(project, prepared, dependencies), ...standIns?.get(pkg.locatorHash) });
  }
  const unreached = [...originalPackages.values()].filter(
    (each) => isFromRegistry(each) && !indexes.has(each.locatorHash),
  );
  packages.push(...unreached.map((each) => describe(project, each, [])));
  return {
    packages,
    peers: standIns && describePeers(project, (locator) => indexes.get(unpatched(locator).locatorHash)),
  };
}

/** The package as the graph has it: not one of its instances, and not under any patch. */
function unpatched(locator: Locator): Locator {
  const real = structUtils.ensureDevirtualizedLocator(locator);
  const source = real.reference.startsWith("patch:") && structUtils.parseRange(real.reference).source;
  return source ? unpatched(structUtils.parseLocator(source)) : real;
}

const isFromRegistry = ({ reference }: Package) => reference.startsWith("npm:");

function describe(project: Project, pkg: Package, dependencies: GraphDependency[]): GraphPackage {
  const workspace = project.tryWorkspaceByLocator(pkg);
  return {
    name: nameOf(pkg),
    version: (isFromRegistry(pkg) && !isStandIn(pkg) && pkg.version) || undefined,
    workspace: workspace?.relativeCwd,
    scripts: workspace ? [...workspace.manifest.scripts.keys()] : undefined,
    dependencies,
  };
}
