import { type Descriptor, type IdentHash, miscUtils, type Project, structUtils, type Workspace } from "@yarnpkg/core";
import type { UpMatch } from "../engine/protocol";
import { Refusal } from "./conversation";
import { isReference, nameOf } from "./entries";

/** A dependency, and the map of its manifest that holds it. */
interface Held {
  workspace: Workspace;
  field: Map<IdentHash, Descriptor>;
  descriptor: Descriptor;
}

/**
 * Takes the references that the patterns of `yarn up` match out of the manifests, so that Yarn updates only the
 * literals. That has to work with no engine; what becomes of the references is the engine's to say.
 */
export class HiddenReferences {
  readonly matches: UpMatch[] = [];
  /** The patterns that match a literal, or nothing at all, which Yarn then reports. */
  readonly patternsForYarn: string[] = [];
  private readonly hidden: Held[] = [];

  constructor(project: Project, patterns: string[]) {
    const all = project.workspaces.flatMap((workspace) =>
      [workspace.manifest.dependencies, workspace.manifest.devDependencies].flatMap((field) =>
        [...field.values()].map((descriptor) => ({ workspace, field, descriptor })),
      ),
    );
    for (const pattern of patterns) this.match(pattern, all);
    for (const { field, descriptor } of this.hidden) field.delete(descriptor.identHash);
  }

  /** A workspace on whose behalf to look a package up. Yarn offers no workspace to itself, so another is preferred. */
  userOf(name: string): Workspace | undefined {
    const users = this.hidden.filter(({ descriptor }) => nameOf(descriptor) === name).map(({ workspace }) => workspace);
    return users.find((workspace) => nameOf(workspace.anchoredLocator) !== name) ?? users[0];
  }

  restore(): void {
    for (const { field, descriptor } of this.hidden) {
      if (!field.has(descriptor.identHash)) field.set(descriptor.identHash, descriptor);
    }
  }

  private match(pattern: string, all: Held[]): void {
    const typed = structUtils.tryParseDescriptor(pattern);
    if (!typed) throw Refusal.saying(`'${pattern}' is not a package or a glob. Write name, name@range or '@scope/*'.`);

    const glob = nameOf(typed);
    // Yarn does not lend its glob matcher, but this helper is built on it.
    const matcher = new RegExp(glob === "*" ? "" : (miscUtils.buildIgnorePattern([glob]) ?? ""));
    const matched = all.filter(({ descriptor }) => matcher.test(nameOf(descriptor)));
    // "a@catalog:beta" moves workspaces to another group, which Yarn does as it is.
    const references = isReference(typed.range)
      ? []
      : matched.filter(({ descriptor }) => isReference(descriptor.range));
    if (references.length === 0 || references.length < matched.length) this.patternsForYarn.push(pattern);

    const range = typed.range === "unknown" ? undefined : typed.range;
    for (const reference of references) this.hidden.push(reference);
    for (const name of new Set(references.map(({ descriptor }) => nameOf(descriptor))))
      this.matches.push({ package: name, named: name === glob, range });
  }
}
