// Asks through Yarn's own client, so that its registries, authentication, offline mode and age gate hold. Yarn fetches
// each package's metadata once, for this and for the install that follows.
import { Cache, MessageName, type Project, type ReportError, structUtils } from "@yarnpkg/core";
import { npmConfigUtils, npmHttpUtils } from "@yarnpkg/plugin-npm";
import semver from "semver";
import { reasonOf } from "../engine/errors";
import type { RegistryAnswer, RegistryQuestion, Release } from "../protocol/types";
import { keepDetails } from "./details";

const INSTALL_SCRIPTS = ["preinstall", "install", "postinstall"];
const LONGEST_MESSAGE = 300;

interface Published {
  deprecated?: unknown;
  scripts?: Record<string, unknown>;
  dependencies?: object;
  optionalDependencies?: object;
  peerDependencies?: unknown;
  peerDependenciesMeta?: Record<string, { optional?: boolean } | null>;
}

export async function lookUp(project: Project, packages: RegistryQuestion[]): Promise<RegistryAnswer[]> {
  keepDetails(project.configuration);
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
  // Yarn finds a version only under its plain spelling.
  const usable = Object.keys(versions).filter((version) => semver.valid(version) === version && versions[version]);
  const tags = textsIn(allTags) ?? {};
  if (tags.latest && tags.latest in versions && !usable.includes(tags.latest))
    tags.latest = semver.maxSatisfying(usable, "*") ?? tags.latest;
  const tagged = Object.values(tags);

  const releases: Release[] = [];
  let lastKind = "";
  for (const version of usable) {
    if (!withPrereleases && version.includes("-") && !tagged.includes(version)) continue;
    const manifest = versions[version] as Published;
    const isGated = !npmConfigUtils.isPackageApproved({ configuration, ident, version, publishTimes: time });
    const hasScript = INSTALL_SCRIPTS.some((script) => manifest.scripts?.[script]);
    const release = {
      deprecation: manifest.deprecated ? String(manifest.deprecated).slice(0, LONGEST_MESSAGE) : undefined,
      isGated: isGated || undefined,
      isUndated: (isGated && !time?.[version]) || undefined,
      time: (withPrereleases && Date.parse(time?.[version] ?? "")) || undefined,
      peers: textsIn(manifest.peerDependencies),
      optionalPeers: optionalIn(manifest.peerDependenciesMeta),
      hasScript: hasScript || undefined,
      isScriptDecided: (hasScript && project.getDependencyMeta(ident, version).built !== undefined) || undefined,
      dependencies: dependencies.length > 0 ? rangesFor(dependencies, manifest) : undefined,
    };
    const kind = JSON.stringify(release);
    if (kind === lastKind) releases.at(-1)?.alike?.push(version);
    else releases.push({ version, ...release, alike: [] });
    lastKind = kind;
  }
  const found = { releases, tags, isOffline: cache !== undefined };
  return cache || Object.keys(versions).length > 0 ? { name, found } : { name };
}

const optionalIn = (meta: Published["peerDependenciesMeta"]) =>
  meta ? Object.keys(meta).filter((name) => meta[name]?.optional) : undefined;

function rangesFor(names: string[], manifest: Published) {
  const all: Record<string, unknown> = { ...manifest.dependencies, ...manifest.optionalDependencies };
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
  // Yarn stumbles over a package that has no versions, before it shows what the registry said.
  const ident = structUtils.parseIdent(name);
  const said =
    error instanceof TypeError
      ? await npmHttpUtils
          .get(npmHttpUtils.getIdentUrl(ident), { configuration, ident, jsonResponse: true })
          .catch(() => {})
      : await (async () => JSON.parse(String(responseOf(error)?.body)))().catch(() => {});
  if (said?.time?.unpublished || (said?.name && !said.versions)) return { name };
  return { name, failed: { reason: reasonOf(error), status: statusOf(error) } };
}

const responseOf = (error: ReportError) =>
  (error.originalError as { response?: { statusCode: number; body?: unknown } } | undefined)?.response;

/** For a 401, Yarn throws an error of its own, without the response. */
export const statusOf = (error: ReportError) =>
  error.reportCode === MessageName.AUTHENTICATION_INVALID ? 401 : responseOf(error)?.statusCode;
