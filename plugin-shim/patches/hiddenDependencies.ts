// Yarn's `up` and its screen update every dependency that they see, so those that are not theirs are taken away.
import type { Declared } from "../project/manifests";

/** The function that it returns puts them back. */
export function hide(dependencies: Declared[]): () => void {
  for (const { map, descriptor } of dependencies) map.delete(descriptor.identHash);
  return () => {
    for (const { map, descriptor } of dependencies) map.set(descriptor.identHash, descriptor);
  };
}
