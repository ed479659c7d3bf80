import { semverUtils, structUtils, type Workspace } from "@yarnpkg/core";
import { isReference, rangeOf } from "./manifests";

const WORKSPACE = "workspace:";

/**
 * Packing has to work with no engine, so these rules are here.
 *
 * When it packs, Yarn leaves the references in optionalDependencies, leaves an entry's `workspace:`, and (depending on
 * its version) drops an alias's `npm:` or keeps a literal's. Other package managers could not install the result.
 */
export function repairPackedManifest(
  { project, manifest }: Workspace,
  packed: Record<string, Record<string, string> | undefined>,
): void {
  for (const field of ["dependencies", "optionalDependencies", "devDependencies"] as const) {
    const ranges = packed[field] ?? {};
    for (const name of Object.keys(ranges)) {
      const ident = structUtils.parseIdent(name);
      const reference = manifest[field === "devDependencies" ? field : "dependencies"].get(ident.identHash)?.range;
      const range = isReference(reference) ? rangeOf(project, name, reference) : undefined;

      if (range?.startsWith(WORKSPACE)) {
        const selector = range.slice(WORKSPACE.length);
        const version =
          project.getWorkspaceByDescriptor(structUtils.makeDescriptor(ident, range)).manifest.version ?? "0.0.0";
        if (selector === "^" || selector === "~") ranges[name] = selector + version;
        else ranges[name] = selector !== "*" && semverUtils.validRange(selector) ? selector : version;
      } else if (range && /^npm:.+@/.test(range)) {
        ranges[name] = range;
      } else if (range && /^(catalog|npm):/.test(ranges[name] ?? "")) {
        ranges[name] = range.replace(/^npm:/, "");
      }
    }
  }
}
