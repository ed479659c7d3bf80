import { Cache, type Project, Report, structUtils, ThrowReport, type Workspace } from "@yarnpkg/core";
import { suggestUtils } from "@yarnpkg/plugin-essentials";
import { reasonOf } from "../engine/errors";
import type { Lookup } from "../engine/protocol";
import { Refusal } from "./conversation";
import { PROTOCOL, rangeOf } from "./entries";

interface UpOptions {
  fixed: boolean;
  /** From a flag. */
  modifier?: string;
  isInteractive: boolean;
}

const descriptorOf = (name: string, range: string) => structUtils.makeDescriptor(structUtils.parseIdent(name), range);

const effectiveOf = ({ configuration }: Project, lookup: Lookup) =>
  rangeOf(configuration, lookup.package, PROTOCOL + lookup.catalog);

/** Fills in the range that Yarn's `up` would write for each entry. One that fails stops the command. */
export async function suggestRanges(
  project: Project,
  lookups: Lookup[],
  userOf: (name: string) => Workspace | undefined,
  options: UpOptions,
): Promise<Lookup[]> {
  const cache = await Cache.find(project.configuration);
  const { LATEST, PROJECT } = suggestUtils.Strategy;
  const suggest = async (lookup: Lookup) => {
    const modifier = options.modifier ?? lookup.modifier ?? project.configuration.get("defaultSemverRangePrefix");
    const request = descriptorOf(lookup.name, lookup.selector ?? "unknown");
    const { suggestions, rejections } = await suggestUtils.getSuggestedDescriptors(request, {
      project,
      cache,
      workspace: userOf(lookup.package) ?? project.topLevelWorkspace,
      target: suggestUtils.Target.REGULAR,
      fixed: options.fixed,
      modifier: modifier as suggestUtils.Modifier,
      strategies: lookup.name === lookup.package ? [PROJECT, LATEST] : [LATEST],
    });

    const [result, other] = suggestions.flatMap(({ descriptor }) => descriptor?.range ?? []);
    if (result === undefined) throw notFound(lookup.name, rejections[0] ?? suggestions[0]?.reason);
    if (other !== undefined && !options.isInteractive) throw ambiguous(lookup.name, result, other);
    return { ...lookup, result, effective: effectiveOf(project, lookup) };
  };
  return await Promise.all(lookups.map(suggest));
}

function notFound(name: string, cause: unknown = "no version was found"): Refusal {
  return Refusal.saying(
    `Cannot look up ${name}: ${reasonOf(cause)}. Nothing was changed; check its name and your registry settings.`,
  );
}

/** Yarn refuses a literal in the same case. */
function ambiguous(name: string, local: string, published: string): Refusal {
  return Refusal.saying(
    `${name} is a workspace, and the registry has a package of that name too. Nothing was changed. ` +
      `Run 'yarn up ${name}@${local}' to use the workspace, or 'yarn up ${name}@${published}' for the registry's.`,
  );
}

/** As Yarn does for a literal: a range that stays the same still moves to its highest version. */
export function forgetResolutions(project: Project, lookups: Lookup[]): void {
  for (const { package: name, effective } of lookups) {
    if (effective) project.forgetResolution(project.configuration.normalizeDependency(descriptorOf(name, effective)));
  }
}

/**
 * Fills in the highest version in each range and the latest one, through Yarn's resolvers so that all its settings
 * hold.
 */
export async function findVersions(project: Project, lookups: Lookup[], report: Report): Promise<Lookup[]> {
  const resolver = project.configuration.makeResolver();
  const options = { project, resolver, report: new ThrowReport() };
  const highest = async (name: string, range: string) => {
    const descriptor = project.configuration.normalizeDependency(descriptorOf(name, range));
    const [best] = await resolver.getCandidates(descriptor, {}, options);
    if (!best) throw new Error(`no version matches ${range}`);
    return structUtils.parseRange(best.reference).selector;
  };
  const answer = async (lookup: Lookup): Promise<Lookup> => {
    const selector = lookup.selector ?? "latest";
    if (project.tryWorkspaceByDescriptor(descriptorOf(lookup.name, selector))) return { ...lookup, isWorkspace: true };
    try {
      return { ...lookup, result: await highest(lookup.name, selector), latest: await highest(lookup.name, "latest") };
    } catch (error) {
      return { ...lookup, error: reasonOf(error) };
    }
  };

  const progress = Report.progressViaCounter(lookups.length);
  const shown = report.reportProgress(progress);
  try {
    return await Promise.all(lookups.map((lookup) => answer(lookup).finally(() => progress.tick())));
  } finally {
    shown.stop();
  }
}
