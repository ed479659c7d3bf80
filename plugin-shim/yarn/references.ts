import { type Descriptor, type IdentHash, miscUtils, type Project, structUtils } from "@yarnpkg/core";
import type { Match } from "../engine/protocol";
import { Refusal } from "./conversation";
import { isReference, nameOf } from "./manifests";

export interface HiddenReferences {
  matches: Match[];
  /** The patterns that match a literal, or nothing at all, which Yarn then reports. */
  patternsForYarn: string[];
  restore(): void;
}

/** Takes the references that the patterns of `yarn up` match out of the manifests, so that Yarn updates only the literals. */
export function hideReferences(project: Project, patterns: string[]): HiddenReferences {
  const fields = project.workspaces.flatMap(({ manifest }) => [manifest.dependencies, manifest.devDependencies]);
  const hidden: [Map<IdentHash, Descriptor>, Descriptor][] = [];
  const matches = new Map<string, Match>();

  const patternsForYarn = patterns.filter((pattern) => {
    const typed = structUtils.tryParseDescriptor(pattern);
    if (!typed) throw Refusal.saying(`'${pattern}' is not a package or a glob. Write name, name@range or '@scope/*'.`);
    // "a@catalog:beta" moves workspaces to another group, which Yarn does as it is.
    if (isReference(typed.range)) return true;

    // Yarn does not lend its glob matcher, but this helper is built on it.
    const glob = nameOf(typed);
    const matcher = new RegExp(glob === "*" ? "" : (miscUtils.buildIgnorePattern([glob]) ?? ""));
    let [hasReference, hasOther] = [false, false];
    for (const field of fields) {
      for (const descriptor of field.values()) {
        const name = nameOf(descriptor);
        if (!matcher.test(name)) continue;
        if (!isReference(descriptor.range)) {
          hasOther = true;
          continue;
        }
        hasReference = true;
        hidden.push([field, descriptor]);
        if (name === glob || !matches.get(name)?.named)
          matches.set(name, {
            package: name,
            named: name === glob,
            range: typed.range === "unknown" ? undefined : typed.range,
          });
      }
    }
    return hasOther || !hasReference;
  });

  for (const [field, descriptor] of hidden) field.delete(descriptor.identHash);
  return {
    matches: [...matches.values()],
    patternsForYarn,
    restore() {
      for (const [field, descriptor] of hidden)
        if (!field.has(descriptor.identHash)) field.set(descriptor.identHash, descriptor);
    },
  };
}
