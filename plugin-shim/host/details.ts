// Yarn's cache of a package's metadata drops its repository, engines, licence and provenance. So these are read from
// the whole document as it goes by, and where Yarn's cache has spared it the download, the registry is asked again.
import { type Configuration, type Hooks, type Ident, miscUtils, structUtils } from "@yarnpkg/core";
import { npmConfigUtils, npmHttpUtils } from "@yarnpkg/plugin-npm";
import { reasonOf } from "../engine/errors";
import { Slot } from "../patches/patch";
import type { Details } from "../protocol/types";

type Facts = Omit<Details, "ids">;

/** Old packages have all sorts of things in each of these. */
interface Published {
  repository?: string | { url?: unknown };
  engines?: { node?: unknown };
  license?: unknown;
  licenses?: unknown;
  dist?: { attestations?: { provenance?: unknown } };
}

type FactsOf = (version: string) => Facts;

/** By address. Yarn's own commands have none, and pay nothing. */
const documents = new Slot<Map<string, FactsOf | Promise<FactsOf>>>("details");

/** From now on, keeps the details of each document that Yarn downloads. */
export function keepDetails(configuration: Configuration) {
  const known = documents.get(configuration) ?? new Map<string, FactsOf | Promise<FactsOf>>();
  documents.set(configuration, known);
  return known;
}

export const wrapNetworkRequest: Hooks["wrapNetworkRequest"] = async (request, { configuration, target }) => {
  const known = documents.get(configuration);
  if (!known) return request;
  return async () => {
    const response = await request();
    // Yarn has put its own excerpt in the place of the body.
    const { statusCode, body, rawBody } = response as typeof response & { rawBody?: unknown };
    if (statusCode === 200 && body?.versions && Buffer.isBuffer(rawBody))
      known.set(String(target), read(JSON.parse(rawBody.toString())));
    return response;
  };
};

/** @param ids Each as name@version. */
export async function lookUpDetails(configuration: Configuration, ids: string[]): Promise<Details[]> {
  const known = keepDetails(configuration);
  const answers = [...byName(ids)].map(async ([name, versions]) => {
    const ident = structUtils.parseIdent(name);
    const address = npmConfigUtils.getScopeRegistry(ident.scope, { configuration }) + npmHttpUtils.getIdentUrl(ident);
    const factsOf = await miscUtils.getFactoryWithDefault(known, address, () => ask(configuration, ident));
    const alike = new Map<string, Details>();
    for (const version of versions) {
      const facts = factsOf(version);
      const details = miscUtils.getFactoryWithDefault(alike, JSON.stringify(facts), () => ({ ...facts, ids: [] }));
      details.ids.push(`${name}@${version}`);
    }
    return [...alike.values()];
  });
  return (await Promise.all(answers)).flat();
}

export function byName(ids: string[]): Map<string, string[]> {
  const versions = new Map<string, string[]>();
  for (const id of ids) {
    const at = id.lastIndexOf("@");
    miscUtils.getArrayWithDefault(versions, id.slice(0, at)).push(id.slice(at + 1));
  }
  return versions;
}

async function ask(configuration: Configuration, ident: Ident): Promise<FactsOf> {
  if (configuration.get("enableOfflineMode")) return () => ({ failure: "Yarn is offline" });
  try {
    const whole = await npmHttpUtils.get(npmHttpUtils.getIdentUrl(ident), {
      configuration,
      ident,
      jsonResponse: true,
      // Without a wrapper, Yarn would keep each answer in memory, and some have tens of megabytes.
      wrapNetworkRequest: async (request) => request,
    });
    return read(whole);
  } catch (error) {
    const failure = reasonOf(error);
    return () => ({ failure });
  }
}

function read({ versions }: { versions: Record<string, Published | null> }): FactsOf {
  const facts = new Map(Object.entries(versions).map(([version, each]) => [version, factsIn(each)]));
  // A version that has been unpublished is still of its package's family.
  const repository = [...facts.values()].at(-1)?.repository;
  return (version) => facts.get(version) ?? { repository };
}

function factsIn(manifest: Published | null): Facts {
  const { repository, engines, license, licenses, dist } = manifest ?? {};
  const names = [license ?? licenses].flat().map((each) => text(each) ?? text((each as { type?: unknown })?.type));
  return {
    repository: text(typeof repository === "object" ? repository?.url : repository),
    node: text(engines?.node),
    licence: names.filter(Boolean).join(" OR ") || undefined,
    hasProvenance: Boolean(dist?.attestations?.provenance) || undefined,
  };
}

const text = (value: unknown) => (typeof value === "string" && value.trim()) || undefined;
