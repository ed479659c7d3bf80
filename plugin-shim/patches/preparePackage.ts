// A peer's reference is checked as its range, but goes into the lockfile as "*": that is what Yarn without the plugin
// writes there. The lockfile is made from the original package, and the install from the prepared one.
import { type Descriptor, type Package, Project, semverUtils, structUtils } from "@yarnpkg/core";
import { entryOf, isReference } from "../project/entries";
import { Patch, wrap } from "./patch";

export interface PackageHooks {
  /** Yarn is about to expand a package's references. Its own hook comes before any plugin's, and may refuse one. */
  catalogsPackageHasReferences?(pkg: Package, extra: Parameters<Project["preparePackage"]>[1]): Promise<void>;
}

export const preparePackage = new Patch("Project.preparePackage", "peer dependencies cannot be references", () =>
  wrap(
    Project?.prototype,
    "preparePackage",
    (prepare) =>
      async function (this: Project, original, ...rest) {
        if ([...original.dependencies.values()].some(({ range }) => isReference(range)))
          await this.configuration.triggerHook(
            (hooks: PackageHooks) => hooks.catalogsPackageHasReferences,
            original,
            ...rest,
          );

        const references = [...original.peerDependencies.values()].filter((peer) => isReference(peer.range));
        for (const peer of references)
          original.peerDependencies.set(peer.identHash, structUtils.makeDescriptor(peer, "*"));

        const prepared = await prepare.call(this, original, ...rest);
        if (references.length === 0 || !this.tryWorkspaceByLocator(original)) return prepared;
        for (const peer of references) prepared.peerDependencies.set(peer.identHash, asRange(this, peer));
        return prepared;
      },
  ),
);

/** This only decides Yarn's warnings about peers, and runs also where there is no engine. */
function asRange({ configuration }: Project, peer: Descriptor): Descriptor {
  const range = entryOf(configuration, peer)?.replace(/^(npm|jsr):(.+@)?/, "") ?? "*";
  const isValid = range.startsWith("workspace:") || semverUtils.validRange(range) !== null;
  return structUtils.makeDescriptor(peer, isValid ? range : "*");
}
