// Asks through Yarn's resolvers, so that its registries, authentication and age gate hold. Yarn fetches each package's
// metadata once, however often it is asked.
import { type Project, Report, StreamReport, structUtils, ThrowReport } from "@yarnpkg/core";
import { reasonOf } from "../engine/errors";
import type { Lookup } from "../engine/protocol";
import type { Conversation } from "./conversation";
import { descriptorOf, PROTOCOL, rangeOf } from "./entries";
import { lockedPackage } from "./locked";

export const effectiveOf = ({ configuration }: Project, lookup: Lookup) =>
  rangeOf(configuration, lookup.package, PROTOCOL + lookup.catalog);

/** The versions that Yarn would consider for a range or a tag, the best first. */
export async function versionsOf(project: Project, name: string, range: string): Promise<string[]> {
  const resolver = project.configuration.makeResolver();
  const descriptor = project.configuration.normalizeDependency(descriptorOf(name, range));
  const candidates = await resolver.getCandidates(descriptor, {}, { project, resolver, report: new ThrowReport() });
  if (candidates.length === 0) throw new Error(`no version matches ${range}`);
  return candidates.map(({ reference }) => structUtils.parseRange(reference).selector);
}

/** Answers the look-ups of `outdated` and `upgrade`, all at once. One that fails gets its `error`. */
export async function findVersions(
  project: Project,
  lookups: Lookup[],
  { context, json }: Conversation,
): Promise<Lookup[]> {
  let answered: Lookup[] = [];
  const options = { configuration: project.configuration, stdout: context.stdout, json, includeFooter: false };
  await StreamReport.start(options, async (report) => {
    const progress = Report.progressViaCounter(lookups.length);
    const shown = report.reportProgress(progress);
    answered = await staggered(lookups, (lookup) => answer(project, lookup).finally(() => progress.tick()));
    shown.stop();
  });
  return answered;
}

/**
 * Starts one job for each turn of the event loop. Started in one go, Yarn would prepare every request before it sent
 * the first; this way it prepares the later ones while it waits for the registry.
 */
function staggered<Item, Result>(items: Item[], job: (item: Item) => Promise<Result>): Promise<Result[]> {
  let turn = Promise.resolve();
  return Promise.all(
    items.map((item) => {
      turn = turn.then(() => new Promise((resolve) => setImmediate(resolve)));
      return turn.then(() => job(item));
    }),
  );
}

async function answer(project: Project, lookup: Lookup): Promise<Lookup> {
  const { name, selector = "latest", versionsIn } = lookup;
  if (project.tryWorkspaceByDescriptor(descriptorOf(name, selector))) return { ...lookup, isWorkspace: true };

  const effective = effectiveOf(project, lookup);
  const locked = (effective && lockedPackage(project, lookup.package, effective)?.version) ?? undefined;
  const known = { ...lookup, effective, locked };
  // The age gate can hide every version of a range, although one of them was installed past it.
  const versionsOrLocked = (range: string) =>
    versionsOf(project, name, range).catch((error) => (locked ? [locked] : Promise.reject(error)));
  try {
    const [result] = await versionsOrLocked(selector);
    const [latest] = await versionsOf(project, name, "latest");
    return { ...known, result, latest, versions: versionsIn ? await versionsOrLocked(versionsIn) : undefined };
  } catch (error) {
    return { ...known, error: reasonOf(error) };
  }
}
