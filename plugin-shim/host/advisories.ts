// Asks as `yarn npm audit` does, so that its token, exclusions and ignored advisories hold.
import { type Configuration, miscUtils, type ReportError, structUtils } from "@yarnpkg/core";
import { npmConfigUtils, npmHttpUtils } from "@yarnpkg/plugin-npm";
import semver from "semver";
import { reasonOf, withoutCredentials } from "../engine/errors";
import type { AdvisoriesAnswer, AdvisoriesQuestion, AdvisoryAnswer } from "../protocol/types";
import { byName } from "./details";
import { statusOf } from "./registry";

const ENDPOINT = "/-/npm/v1/security/advisories/bulk";

export async function askAdvisories(
  configuration: Configuration,
  { ids, isAudit }: AdvisoriesQuestion,
): Promise<AdvisoriesAnswer> {
  const matcher = (setting: string) => {
    const pattern = miscUtils.buildIgnorePattern(configuration.get(setting) as string[]);
    return (text = "") => pattern !== null && text.match(pattern);
  };
  const [isExcluded, isIgnored] = [matcher("npmAuditExcludePackages"), matcher("npmAuditIgnoreAdvisories")];
  const asked = [...byName(ids)].filter(([name]) => !isExcluded(name));
  if (!isAudit && configuration.get("enableOfflineMode"))
    return { advisories: [], failure: "Yarn is offline", unanswered: asked.map(([name]) => name) };

  const byRegistry = new Map<string, Map<string, string[]>>();
  for (const [name, versions] of asked) {
    const registry =
      isAudit || configuration.get("npmAuditRegistry")
        ? npmConfigUtils.getAuditRegistry({ configuration })
        : npmConfigUtils.getScopeRegistry(structUtils.parseIdent(name).scope, { configuration });
    miscUtils.getMapWithDefault(byRegistry, registry).set(name, versions);
  }
  const answers = await Promise.all(
    [...byRegistry].map(([registry, some]) => ask(configuration, registry, some, isAudit)),
  );
  return {
    advisories: answers.flatMap((each) => each.advisories).filter((each) => !isIgnored(each.id)),
    failure: answers.find((each) => each.failure)?.failure,
    unanswered: answers.flatMap((each) => each.unanswered ?? []),
  };
}

async function ask(
  configuration: Configuration,
  registry: string,
  asked: Map<string, string[]>,
  isAudit: boolean,
): Promise<AdvisoriesAnswer> {
  const failing = (failure: string) => ({ advisories: [], failure, unanswered: [...asked.keys()] });
  try {
    const [first = ""] = asked.keys();
    const body = await npmHttpUtils.post(ENDPOINT, Object.fromEntries(asked), {
      authType: npmHttpUtils.AuthType.BEST_EFFORT,
      configuration,
      jsonResponse: true,
      registry,
      // A scope's registry may want the scope's own token, which no other registry is to get.
      ident:
        isAudit || registry === npmConfigUtils.getAuditRegistry({ configuration })
          ? undefined
          : structUtils.parseIdent(first),
    });
    const advisories = advisoriesIn(body, asked);
    return advisories
      ? { advisories }
      : failing(`the registry's answer is no list of them: ${reasonOf(JSON.stringify(body))}`);
  } catch (error) {
    const status = statusOf(error as ReportError);
    const place = `${status ? `HTTP ${status} from` : "at"} ${withoutCredentials(registry)}${ENDPOINT}`;
    return failing(`${reasonOf(error)} (${place})`);
  }
}

/** Undefined for anything else, such as an error that came with status 200. */
function advisoriesIn(body: unknown, asked: Map<string, unknown>): AdvisoryAnswer[] | undefined {
  if (!body || typeof body !== "object" || Array.isArray(body)) return undefined;
  const advisories: AdvisoryAnswer[] = [];
  for (const [name, list] of Object.entries(body)) {
    if (!Array.isArray(list) || !(asked.has(name) || list.some((each) => each?.vulnerable_versions))) return undefined;
    for (const each of asked.has(name) ? list : []) {
      if (!each || typeof each !== "object") return undefined;
      const { id, severity, title, vulnerable_versions: range, url } = each;
      advisories.push({
        package: name,
        id: text(typeof id === "number" ? String(id) : id),
        severity: text(severity),
        title: text(title),
        // npm reads these loosely, as in "<1.2.3beta".
        range: semver.validRange(text(range), { loose: true, includePrerelease: true }) ?? undefined,
        url: text(url),
      });
    }
  }
  return advisories;
}

const text = (value: unknown) => (typeof value === "string" && value) || undefined;
