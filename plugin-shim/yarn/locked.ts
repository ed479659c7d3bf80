// What the lockfile has for a range, and keeping an upgrade from going below that.
import { type Package, type Project, semverUtils } from "@yarnpkg/core";
import { descriptorOf, entryOf, nameOf, withoutPrefix } from "./entries";

const normalized = (project: Project, name: string, range: string) =>
  project.configuration.normalizeDependency(descriptorOf(name, range));

export function lockedPackage(project: Project, name: string, range: string): Package | undefined {
  const locatorHash = project.storedResolutions.get(normalized(project, name, range).descriptorHash);
  return locatorHash && project.originalPackages.get(locatorHash);
}

/**
 * Notes what each reference is locked at. Once the entries are raised, the function that it returns keeps each version
 * that is still in range. Yarn could take a lower one: what the lockfile has for the new range, or the age gate allows.
 */
export function rememberLocked(project: Project): () => void {
  const { configuration } = project;
  const before = project.workspaces
    .flatMap((workspace) => [
      ...workspace.manifest.dependencies.values(),
      ...workspace.manifest.devDependencies.values(),
    ])
    .map((reference) => {
      const range = entryOf(configuration, reference);
      return { reference, locked: range ? lockedPackage(project, nameOf(reference), range) : undefined };
    });

  return () => {
    for (const { reference, locked } of before) {
      const range = entryOf(configuration, reference);
      if (range && locked) keep(project, nameOf(reference), range, locked);
    }
  };
}

function keep(project: Project, name: string, range: string, { version, locatorHash }: Package): void {
  const { satisfiesWithPrereleases: satisfies } = semverUtils;
  const selector = withoutPrefix(range.slice(range.lastIndexOf("@") + 1));
  const other = lockedPackage(project, name, range);
  if (!satisfies(version, selector) || (other && satisfies(other.version, `>=${version}`))) return;

  const descriptor = normalized(project, name, range);
  project.storedDescriptors.set(descriptor.descriptorHash, descriptor);
  project.storedResolutions.set(descriptor.descriptorHash, locatorHash);
}
