// References, and what Yarn makes of them. Yarn's rc files are enough for this, so it needs no engine.
import { type Configuration, type Descriptor, type Ident, structUtils } from "@yarnpkg/core";

export const PROTOCOL = "catalog:";

type Catalog = Map<string, string>;

export const isReference = (range: unknown): range is string => typeof range === "string" && range.startsWith(PROTOCOL);

/** Whether it is a reference, or has one under a patch. */
export const hasReference = ({ range }: Descriptor) => /^catalog:|^patch:[^#]*@catalog(:|%3A)/.test(range);

export const nameOf = (ident: Ident): string => structUtils.stringifyIdent(ident);

export const descriptorOf = (name: string, range: string) =>
  structUtils.makeDescriptor(structUtils.parseIdent(name), range);

/** Yarn's in-memory catalogs: root, and the named ones. */
export function catalogsOf(configuration: Configuration): { root: Catalog; named: Map<string, Catalog> } {
  return {
    root: configuration.get("catalog") as Catalog,
    named: configuration.get("catalogs") as Map<string, Catalog>,
  };
}

/** What Yarn resolves a reference to, from all of its rc files and with variables filled in. */
export function rangeOf(configuration: Configuration, name: string, reference: string): string | undefined {
  const { root, named } = catalogsOf(configuration);
  const catalog = reference === PROTOCOL ? root : named.get(reference.slice(PROTOCOL.length));
  return catalog?.get(name);
}

/** The entry's range, if this is a reference that has one. */
export function entryOf(configuration: Configuration, descriptor: Descriptor): string | undefined {
  return isReference(descriptor.range) ? rangeOf(configuration, nameOf(descriptor), descriptor.range) : undefined;
}

/** A range without the `npm:` that only Yarn accepts in front of it. An alias keeps its own. */
export const withoutPrefix = (range: string) => range.replace(/^npm:(?!.+@)/, "");
