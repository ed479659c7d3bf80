import type { PeerMode } from "../engine/protocol";

/** The options of Yarn's `add` that matter to the engine. */
export interface AddFlags {
  packages?: string[];
  peer?: boolean;
  dev?: boolean;
  preferDev?: boolean;
  optional?: boolean;
}

export function peerModeOf({ peer, dev, preferDev, optional }: AddFlags): PeerMode {
  if (!peer) return "none";
  return dev || preferDev || optional ? "also" : "only";
}
