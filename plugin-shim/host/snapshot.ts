// Trials change Yarn's memory. Each of them, and the install that follows, starts from the state before the first.
import type { Project } from "@yarnpkg/core";
import { Slot } from "../patches/patch";
import { catalogsOf } from "../project/entries";

const restoreStart = new Slot<() => void>("restoreStart");

export function startTrial(project: Project): void {
  const restore = restoreStart.get(project);
  if (restore) restore();
  else restoreStart.set(project, snapshotOf(project));
}

export const endTrials = (project: Project) => restoreStart.get(project)?.();

function snapshotOf(project: Project): () => void {
  const { storedDescriptors, storedResolutions, storedPackages, originalPackages } = project;
  const stored = { storedDescriptors, storedResolutions, storedPackages, originalPackages };
  const { root, named } = catalogsOf(project.configuration);
  const ofManifests = project.workspaces.flatMap(({ manifest }) => [manifest.dependencies, manifest.devDependencies]);
  const maps: Map<unknown, unknown>[] = [...Object.values(stored), root, named, ...named.values(), ...ofManifests];
  const copies = maps.map((map) => [map, [...map]] as const);
  const resolutions = project.topLevelWorkspace.manifest.resolutions.map((each) => [each, { ...each }] as const);
  return () => {
    Object.assign(project, stored);
    for (const [resolution, copy] of resolutions) Object.assign(resolution, copy);
    for (const [map, entries] of copies) {
      map.clear();
      for (const [key, value] of entries) map.set(key, value);
    }
  };
}
