// Yarn's `up` and its screen update every dependency that they see, so those that are not theirs are taken out of the
// manifests in memory until Yarn is about to install.
import type { Declared } from "../project/manifests";
import { Misfit, swap } from "./patch";

function refuse(): never {
  throw new Misfit("the manifests in memory", "the command would lose or overwrite references");
}

/** The function that it returns puts them back. A Yarn that resolves or saves before that is stopped. */
export function hide(dependencies: Declared[]): () => void {
  const workspaces = [...new Set(dependencies.map(({ workspace }) => workspace))];
  const guards = workspaces.map((workspace) => swap(workspace, "persistManifest", refuse));
  if (workspaces[0]) guards.push(swap(workspaces[0].project, "resolveEverything", refuse));
  for (const { map, descriptor } of dependencies) map.delete(descriptor.identHash);

  return () => {
    if (!dependencies.every(isStillHidden)) refuse();
    for (const { map, descriptor } of dependencies) map.set(descriptor.identHash, descriptor);
    for (const lift of guards) lift();
  };
}

/** Yarn has neither written the dependency, nor given the manifest another map, to which it would not come back. */
const isStillHidden = ({ workspace, map, descriptor }: Declared) =>
  !map.has(descriptor.identHash) && Object.values(workspace.manifest).includes(map);
