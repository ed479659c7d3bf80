// The checks that hooks and CI run all day get a head start.
import type { Configuration } from "@yarnpkg/core";
import { Engine } from "../engine/engine";
import { invocationFor } from "../host/conversation";
import { hasNativeCatalogs } from "../project/settings";
import type { Request } from "../protocol/requests";

/** What the commands ask for these command lines. */
const CHECKS = new Map<string, Request>([
  ["catalogs apply --check", { operation: "apply", check: true }],
  ["catalogs validate", { operation: "validate", fix: false, force: false, accept: false, check: false, packages: [] }],
]);

const words = process.argv.slice(2);
const request = CHECKS.get(words.filter((word) => word !== "--json").join(" "));

/** With a flag before the end of its name, the line could be another command's. */
export const isCheck = request !== undefined && !words.slice(0, 2).includes("--json");

export function startCheckEarly(configuration: Configuration): void {
  if (request && hasNativeCatalogs)
    Engine.askEarly(configuration, { ...invocationFor(words.includes("--json")), ...request });
}
