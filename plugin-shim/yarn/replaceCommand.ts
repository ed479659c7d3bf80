import type { Plugin } from "@yarnpkg/core";

const REPLACED = Symbol.for("yarn-plugin-catalogs/replaced");

/**
 * Puts a subclass in the place of one of Yarn's commands, on top of any other plugin's. A second command on the same path
 * would run too, but would make `--help` ambiguous.
 */
export function replaceCommand<T extends abstract new () => object>(
  original: T | undefined,
  extend: (base: T) => T,
): void {
  // Yarn lends a module's exports without marking them as ESM, so an `import` would not find its default.
  const essentials: Plugin = require("@yarnpkg/plugin-essentials").default;
  const commands = (essentials.commands ?? []) as unknown as T[];
  const index = commands.findIndex((each) => original && (each === original || each.prototype instanceof original));
  const current = commands[index];
  if (current && !(REPLACED in current) && !Object.isFrozen(commands))
    commands[index] = Object.assign(extend(current), { [REPLACED]: true });
}
