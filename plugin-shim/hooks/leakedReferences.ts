// A package that was published with a reference gets this project's entry, whatever its author meant. Resolving it
// otherwise would give another lockfile than Yarn's, so it only gets a warning.
import { type Hooks, MessageName, structUtils } from "@yarnpkg/core";
import type { PackageHooks } from "../patches/preparePackage";
import { entryOf, isReference, nameOf, withoutPrefix } from "../project/entries";
import { printable } from "../terminal/printing";

/** A folder on this machine, which is the project's own or gets the warning for a link. */
const FOLDER = /^(workspace|portal|link|exec):|^file:(?![^#]*\.(tgz|tar\.gz)(#|::|$))/;

export const warnOfLeakedReferences: PackageHooks["catalogsPackageHasReferences"] = async (pkg, extra) => {
  const { project, report } = extra.resolveOptions;
  const { configuration } = project;
  const source = pkg.reference.startsWith("patch:") ? structUtils.parseRange(pkg.reference).source : null;
  if (FOLDER.test(source ? structUtils.parseLocator(source).reference : pkg.reference)) return;

  const applyResolutions = (configuration.plugins.get("@@core")?.hooks as Hooks | undefined)?.reduceDependency;
  const owner = nameOf(pkg);
  for (const reference of [...pkg.dependencies.values()].filter(({ range }) => isReference(range))) {
    if (applyResolutions && (await applyResolutions(reference, project, pkg, reference, extra)) !== reference) continue;
    const [name, entry] = [nameOf(reference), entryOf(configuration, reference)];
    const outcome = entry
      ? `resolves it from this project's catalogs, to ${withoutPrefix(entry)}`
      : "looks for it in this project's catalogs, which have no such entry";
    const text =
      `${owner}@${pkg.version} was published with "${name}": "${reference.range}", and Yarn ${outcome}. ` +
      "Ask its authors for a release with ranges. " +
      `Until then, add "${owner}/${name}" with the range that it needs to the resolutions of package.json.`;
    report.reportWarningOnce(MessageName.UNNAMED, printable(text));
  }
};
