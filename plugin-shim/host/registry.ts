// Asks through Yarn's own client, so that its registries, authentication, offline mode and age gate hold. Yarn fetches
// each package's metadata once, for this and for the install that follows.
import { Cache, MessageName, type Project, type ReportError, structUtils } from "@yarnpkg/core";
import { npmConfigUtils, npmHttpUtils } from "@yarnpkg/plugin-npm";
import { reasonOf } from "../engine/errors";
import type { RegistryAnswer, RegistryQuestion, Release } from "../protocol/types";

export async function lookUp(project: Project, packages: RegistryQuestion[]): Promise<RegistryAnswer[]> {
  const cache = project.configuration.get("enableOfflineMode") ? await Cache.find(project.configuration) : undefined;
  return await Promise.all(
    packages.map((each) => answer(project, cache, each).catch((error) => failure(project, each.name, error))),
  );
}

async function answer(project: Project, cache: Cache | undefined, question: RegistryQuestion): Promise<RegistryAnswer> {
  const { name, withPrereleases, dependencies = [] } = question;
  const { configuration } = project;
  const ident = structUtils.parseIdent(name);
  const { versions, time, "dist-tags": allTags } = await npmHttpUtils.getPackageMetadata(ident, { project, cache });
  const tags = textsIn(allTags) ?? {};
  const tagged = Object.values(tags);
  const releases: Release[] = [];
  for (const version of Object.keys(versions)) {
    if (!withPrereleases && /^[^+]*-/.test(version) && !tagged.includes(version)) continue;
    const release = {
      version,
      isDeprecated: versions[version]?.deprecated ? true : undefined,
      isGated: !npmConfigUtils.isPackageApproved({ configuration, ident, version, publishTimes: time }) || undefined,
      time: (withPrereleases && Date.parse(time?.[version] ?? "")) || undefined,
      peers: versions[version]?.peerDependencies,
      dependencies: dependencies.length > 0 ? rangesFor(dependencies, versions[version]) : undefined,
    };
    const last = releases.at(-1);
    if (last && areAlike(last, release)) last.alike?.push(version);
    else releases.push({ ...release, peers: textsIn(release.peers), alike: [] });
  }
  return cache || Object.keys(versions).length > 0 ? { name, found: { releases, tags } } : { name };
}

const areAlike = (a: Release, b: Release) =>
  a.isDeprecated === b.isDeprecated &&
  a.isGated === b.isGated &&
  a.time === b.time &&
  JSON.stringify(a.peers) === JSON.stringify(b.peers) &&
  JSON.stringify(a.dependencies) === JSON.stringify(b.dependencies);

function rangesFor(names: string[], manifest?: { dependencies?: object; optionalDependencies?: object }) {
  const all: Record<string, unknown> = { ...manifest?.dependencies, ...manifest?.optionalDependencies };
  return textsIn(Object.fromEntries(names.map((name) => [name, all[name]])));
}

/** Old packages have all sorts of things where text belongs. */
function textsIn(record: unknown): Record<string, string> | undefined {
  if (!record || typeof record !== "object") return undefined;
  const isClean = Object.values(record).every((value) => typeof value === "string") && !Array.isArray(record);
  return (
    isClean ? record : Object.fromEntries(Object.entries(record).filter(([, value]) => typeof value === "string"))
  ) as Record<string, string>;
}

async function failure({ configuration }: Project, name: string, error: ReportError): Promise<RegistryAnswer> {
  const { response } = (error.originalError ?? {}) as { response?: { statusCode: number; body?: unknown } };
  // Yarn stumbles over a package that has no versions, before it shows what the registry said.
  const ident = structUtils.parseIdent(name);
  const said =
    error instanceof TypeError
      ? await npmHttpUtils
          .get(npmHttpUtils.getIdentUrl(ident), { configuration, ident, jsonResponse: true })
          .catch(() => {})
      : await (async () => JSON.parse(String(response?.body)))().catch(() => {});
  if (said?.time?.unpublished || (said?.name && !said.versions)) return { name };
  const status = error.reportCode === MessageName.AUTHENTICATION_INVALID ? 401 : response?.statusCode;
  return { name, failed: { reason: reasonOf(error), status } };
}
