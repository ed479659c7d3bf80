// Puts subclasses in the place of Yarn's `add` and `up`. A second command on the same path would run too, but would
// make `--help` ambiguous.
import type { Plugin } from "@yarnpkg/core";
import { Patch, Slot } from "./patch";

const replaced = new Slot<boolean>("replaced");

/** Extends one of plugin-essentials' commands, on top of any other plugin's subclass. */
export function replacing<T extends abstract new () => object>(
  name: string,
  original: T | undefined,
  extend: (base: T) => T,
): Patch {
  return new Patch(`the '${name}' command`, `'yarn ${name}' has no --catalog`, () => {
    // Yarn lends a module's exports without marking them as ESM, so an `import` would not find its default.
    const essentials: Plugin | undefined = require("@yarnpkg/plugin-essentials").default;
    const commands = (essentials?.commands ?? []) as unknown as T[];
    const index = commands.findIndex((each) => original && (each === original || each.prototype instanceof original));
    const current = commands[index];
    if (!current) return false;
    if (replaced.get(current)) return true;

    const extended = extend(current);
    replaced.set(extended, true);
    return Reflect.set(commands, index, extended);
  });
}
