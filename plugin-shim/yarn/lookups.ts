import { Cache, type Project, type Workspace } from "@yarnpkg/core";
import { suggestUtils } from "@yarnpkg/plugin-essentials";
import { reasonOf } from "../engine/errors";
import type { Lookup } from "../engine/protocol";
import { Refusal } from "./conversation";
import { descriptorOf } from "./entries";
import { effectiveOf, versionsOf } from "./versions";

interface UpOptions {
  fixed: boolean;
  /** From a flag. */
  modifier?: string;
  isInteractive: boolean;
}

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
    const versions = lookup.versionsIn
      ? await versionsOf(project, lookup.name, lookup.versionsIn).catch(() => [])
      : undefined;
    return { ...lookup, result, versions, effective: effectiveOf(project, lookup) };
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

/** Has the install resolve these entries afresh. */
export function forgetResolutions(project: Project, lookups: Lookup[]): void {
  for (const { package: name, effective } of lookups) {
    if (effective) project.forgetResolution(project.configuration.normalizeDependency(descriptorOf(name, effective)));
  }
}
