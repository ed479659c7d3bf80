import { InstallMode } from "@yarnpkg/core";

export interface ModifierFlags {
  exact?: boolean;
  caret?: boolean;
  tilde?: boolean;
}

/** The options of Yarn's `add` that matter to the engine. */
export interface AddFlags extends ModifierFlags {
  packages?: string[];
  peer?: boolean;
  dev?: boolean;
  preferDev?: boolean;
  optional?: boolean;
  mode?: InstallMode;
}

/** What -E, -C or -T puts in front of a version, if one was given. */
export function modifierOf({ exact, caret, tilde }: ModifierFlags): string | undefined {
  if (exact) return "";
  if (caret) return "^";
  return tilde ? "~" : undefined;
}

export const describeAddFlags = (flags: AddFlags) => ({
  peer: flags.peer,
  namesField: flags.dev || flags.preferDev || flags.optional,
  modifier: modifierOf(flags),
  updatesLockfileOnly: flags.mode === InstallMode.UpdateLockfile,
});
