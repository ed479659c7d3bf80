// Yarn's cache of a package's metadata drops its repository, engines, licence and provenance, so this asks the registry
// for the whole document, once.
import { type Configuration, miscUtils, structUtils } from "@yarnpkg/core";
import { npmHttpUtils } from "@yarnpkg/plugin-npm";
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

const documents = new Slot<Map<string, Promise<(version: string) => Facts>>>("details");

/** @param ids Each as name@version. */
export async function lookUpDetails(configuration: Configuration, ids: string[]): Promise<Details[]> {
  const known = documents.get(configuration) ?? new Map();
  documents.set(configuration, known);
  const answers = [...byName(ids)].map(async ([name, versions]) => {
    const factsOf = await miscUtils.getFactoryWithDefault(known, name, () => ask(configuration, name));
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

async function ask(configuration: Configuration, name: string): Promise<(version: string) => Facts> {
  if (configuration.get("enableOfflineMode")) return () => ({ failure: "Yarn is offline" });
  try {
    const ident = structUtils.parseIdent(name);
    const whole = await npmHttpUtils.get(npmHttpUtils.getIdentUrl(ident), {
      configuration,
      ident,
      jsonResponse: true,
      // Without a wrapper, Yarn would keep each answer in memory, and some have tens of megabytes.
      wrapNetworkRequest: async (request) => request,
    });
    const facts = new Map(Object.entries<Published>(whole.versions).map(([version, each]) => [version, factsIn(each)]));
    return (version) => facts.get(version) ?? {};
  } catch (error) {
    const failure = reasonOf(error);
    return () => ({ failure });
  }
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
