// Yarn reads a peer's reference as "*", and saves that. Here it stays a reference, as in the other fields.
// preparePackage.ts deals with it when Yarn resolves.
import { Manifest, structUtils } from "@yarnpkg/core";
import { isReference, nameOf } from "../project/entries";
import { Patch, wrap } from "./patch";
import { preparePackage } from "./preparePackage";

export const manifestLoad = new Patch("Manifest.load", "peer dependencies cannot be references", () => {
  if (preparePackage.problem) return false;
  return wrap(
    Manifest?.prototype,
    "load",
    (load) =>
      function (this: Manifest, ...parameters) {
        load.apply(this, parameters);
        if (this.errors.length > 0) restorePeers(this);
      },
  );
});

function restorePeers({ peerDependencies, raw }: Manifest): void {
  for (const peer of peerDependencies.values()) {
    const written = raw.peerDependencies[nameOf(peer)];
    if (isReference(written)) peerDependencies.set(peer.identHash, structUtils.makeDescriptor(peer, written));
  }
}
