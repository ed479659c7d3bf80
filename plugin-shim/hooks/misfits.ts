// Some of Yarn's own commands would succeed without our steps, and be wrong. In a Yarn where the patches for those
// steps do not fit, they are refused.
import type { Configuration } from "@yarnpkg/core";
import { Refusal } from "../host/refusal";
import { commandOf } from "../patches/commandLine";
import type { YarnCommand } from "../patches/commandRun";
import { followProblem, takeoverProblem } from "../patches/installed";
import { usesCatalogs } from "../project/settings";
import { comparesWithBase } from "./changes";

export function requirePatches(configuration: Configuration): void {
  const command = takeoverProblem() && usesCatalogs(configuration) ? commandOf(configuration) : undefined;
  const problem = command && problemFor(command);
  if (problem) throw Refusal.saying(problem);
}

function problemFor(command: YarnCommand & { save?: boolean; deferred?: boolean }): string | undefined {
  if (comparesWithBase(command)) return followProblem();
  const path = command.path.join(" ");
  const writesRanges =
    path === "version apply" || (path === "version" && !command.deferred) || (path === "patch-commit" && command.save);
  return writesRanges ? takeoverProblem() : undefined;
}
