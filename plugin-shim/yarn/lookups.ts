import { Cache, type Project, Report, structUtils, ThrowReport } from "@yarnpkg/core";
import { suggestUtils } from "@yarnpkg/plugin-essentials";
import { reasonOf } from "../engine/errors";
import type { Lookup } from "../engine/protocol";
import { Refusal } from "./conversation";

interface UpFlags {
  exact: boolean;
  tilde: boolean;
  caret: boolean;
  fixed: boolean;
}

/** Fills in the range that Yarn's `up` would write for each entry. One that fails stops the command. */
export async function suggestRanges(project: Project, lookups: Lookup[], flags: UpFlags): Promise<Lookup[]> {
  const cache = await Cache.find(project.configuration);
  const flagged = flags.exact || flags.tilde || flags.caret;
  return await Promise.all(
    lookups.map(async (lookup) => {
      const request = structUtils.makeDescriptor(structUtils.parseIdent(lookup.name), lookup.selector ?? "unknown");
      const { suggestions, rejections } = await suggestUtils.getSuggestedDescriptors(request, {
        project,
        cache,
        workspace: project.topLevelWorkspace,
        target: suggestUtils.Target.REGULAR,
        fixed: flags.fixed,
        modifier: ((flagged ? undefined : lookup.modifier) ??
          suggestUtils.getModifier(flags, project)) as suggestUtils.Modifier,
        strategies: [suggestUtils.Strategy.LATEST],
      });
      const result = suggestions[0]?.descriptor?.range;
      if (result !== undefined) return { ...lookup, result };
      const reason = reasonOf(rejections[0] ?? suggestions[0]?.reason ?? "no version was found");
      throw Refusal.saying(
        `Cannot look up ${lookup.name}: ${reason}. Nothing was changed; check its name and your registry settings.`,
      );
    }),
  );
}

/**
 * Fills in the highest version in each range and the latest one, through Yarn's resolvers so that all its settings
 * hold.
 */
export async function findVersions(project: Project, lookups: Lookup[], report: Report): Promise<Lookup[]> {
  const resolver = project.configuration.makeResolver();
  const options = { project, resolver, report: new ThrowReport() };
  const highest = async (name: string, range: string) => {
    const descriptor = project.configuration.normalizeDependency(
      structUtils.makeDescriptor(structUtils.parseIdent(name), range),
    );
    const [best] = await resolver.getCandidates(descriptor, {}, options);
    if (!best) throw new Error(`no version matches ${range}`);
    return project.tryWorkspaceByLocator(best)?.manifest.version ?? structUtils.parseRange(best.reference).selector;
  };

  const progress = Report.progressViaCounter(lookups.length);
  const shown = report.reportProgress(progress);
  try {
    return await Promise.all(
      lookups.map(async (lookup) => {
        try {
          return {
            ...lookup,
            result: await highest(lookup.name, lookup.selector ?? "latest"),
            latest: await highest(lookup.name, "latest"),
          };
        } catch (error) {
          return { ...lookup, error: reasonOf(error) };
        } finally {
          progress.tick();
        }
      }),
    );
  } finally {
    shown.stop();
  }
}
