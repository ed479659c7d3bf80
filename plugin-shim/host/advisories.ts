// Asks as `yarn npm audit` does, so that its registry, token, exclusions and ignored advisories hold.
import { type Configuration, miscUtils } from "@yarnpkg/core";
import { npmConfigUtils, npmHttpUtils } from "@yarnpkg/plugin-npm";
import { reasonOf } from "../engine/errors";
import type { AdvisoriesAnswer, AdvisoryAnswer } from "../protocol/types";

export async function askAdvisories(configuration: Configuration, versions: string[]): Promise<AdvisoriesAnswer> {
  try {
    const matcher = (setting: string) => {
      const pattern = miscUtils.buildIgnorePattern(configuration.get(setting) as string[]);
      return (text: string) => pattern !== null && text.match(pattern);
    };
    const [isExcluded, isIgnored] = [matcher("npmAuditExcludePackages"), matcher("npmAuditIgnoreAdvisories")];
    const asked = new Map<string, string[]>();
    for (const each of versions) {
      const at = each.lastIndexOf("@");
      miscUtils.getArrayWithDefault(asked, each.slice(0, at)).push(each.slice(at + 1));
    }
    for (const name of asked.keys()) if (isExcluded(name)) asked.delete(name);

    const body = await npmHttpUtils.post("/-/npm/v1/security/advisories/bulk", Object.fromEntries(asked), {
      authType: npmHttpUtils.AuthType.BEST_EFFORT,
      configuration,
      jsonResponse: true,
      registry: npmConfigUtils.getAuditRegistry({ configuration }),
    });
    const advisories = advisoriesIn(body, asked);
    if (advisories) return { advisories: advisories.filter((each) => asked.has(each.package) && !isIgnored(each.id)) };
    return { advisories: [], failure: `the registry's answer is no list of them: ${reasonOf(JSON.stringify(body))}` };
  } catch (error) {
    return { advisories: [], failure: reasonOf(error) };
  }
}

/** Undefined for anything else, such as an error that came with status 200. */
function advisoriesIn(body: unknown, asked: Map<string, unknown>): AdvisoryAnswer[] | undefined {
  if (!body || typeof body !== "object" || Array.isArray(body)) return undefined;
  const advisories: AdvisoryAnswer[] = [];
  for (const [name, list] of Object.entries(body)) {
    if (!Array.isArray(list) || (list.length === 0 && !asked.has(name))) return undefined;
    for (const each of list) {
      const { id, severity, title, vulnerable_versions: range, url } = each ?? {};
      if (![typeof id === "number" ? "" : id, severity, title, range].every((text) => typeof text === "string"))
        return undefined;
      advisories.push({
        package: name,
        id: String(id),
        severity,
        title: whole(title),
        range,
        url: typeof url === "string" ? whole(url) : undefined,
      });
    }
  }
  return advisories;
}

/** Half of a surrogate pair cannot be sent to the engine. */
const whole = (text: string) => Buffer.from(text).toString();
