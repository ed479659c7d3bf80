// Yarn resolves every reference from this project's catalogs, also those of another project's package behind a portal.
// Resolving them from their own would give another lockfile than Yarn's, so they only get a warning.
import { getPluginConfiguration } from "@yarnpkg/cli";
import { Configuration, Manifest, type Project } from "@yarnpkg/core";
import { npath, type PortablePath, ppath } from "@yarnpkg/fslib";
import { entryOf, isReference, nameOf, withoutPrefix } from "../project/entries";
import { printable } from "../terminal/printing";

const PORTAL = "portal:";

/** With `alsoIfSame`, references that mean the same in both projects are named too. */
export async function linkWarnings(project: Project, alsoIfSame: boolean): Promise<string[]> {
  const warnings: string[] = [];
  for (const folder of portalsOf(project)) {
    const differences = await compareReferences(project, folder, alsoIfSame);
    if (differences.length === 0) continue;
    const path = npath.fromPortablePath(ppath.relative(project.cwd, folder));
    warnings.push(
      printable(
        `${path} belongs to another project, but Yarn resolves its references from this project's catalogs: ` +
          `${differences.join("; ")}. Give this project the same entries, or depend on a packed copy.`,
      ),
    );
  }
  return warnings;
}

function portalsOf(project: Project): Set<PortablePath> {
  const folders = new Set<PortablePath>();
  const note = (from: PortablePath, range: string | undefined) => {
    if (range?.startsWith(PORTAL)) folders.add(ppath.resolve(from, npath.toPortablePath(range.slice(PORTAL.length))));
  };
  for (const { reference } of project.topLevelWorkspace.manifest.resolutions) note(project.cwd, reference);
  for (const { cwd, manifest } of project.workspaces) {
    for (const descriptor of [...manifest.dependencies.values(), ...manifest.devDependencies.values()]) {
      note(cwd, descriptor.range);
      note(project.cwd, entryOf(project.configuration, descriptor));
    }
  }
  return folders;
}

async function compareReferences(project: Project, folder: PortablePath, alsoIfSame: boolean): Promise<string[]> {
  const manifest = await Manifest.tryFind(folder).catch(() => null);
  const references = [...(manifest?.dependencies.values() ?? [])].filter(({ range }) => isReference(range));
  if (references.length === 0) return [];
  // As in `yarn link`, the other project's plugins are not run.
  const theirs = await Configuration.find(folder, getPluginConfiguration(), { useRc: false, strict: false }).catch(
    () => null,
  );
  if (!theirs || theirs.projectCwd === project.cwd) return [];

  return references.flatMap((reference) => {
    const [here, there] = [project.configuration, theirs].map((each) =>
      withoutPrefix(entryOf(each, reference) ?? "missing"),
    );
    return here !== there || alsoIfSame ? [`${nameOf(reference)} is ${here} here and ${there} there`] : [];
  });
}
