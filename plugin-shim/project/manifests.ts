import { constants } from "node:fs";
import {
  type Descriptor,
  type IdentHash,
  Manifest,
  miscUtils,
  type Project,
  structUtils,
  type Workspace,
} from "@yarnpkg/core";
import { Filename, type PortablePath, ppath, xfs } from "@yarnpkg/fslib";
import { parseResolution, stringifyResolution } from "@yarnpkg/parsers";
import type { Field, Staging } from "../protocol/types";
import { catalogsOf, isReference, nameOf } from "./entries";

/** A dependency of a workspace as Yarn has it in memory, and its range on disk. */
export interface Declared {
  workspace: Workspace;
  field: Exclude<Field, "resolutions">;
  name: string;
  descriptor: Descriptor;
  /** The one of its manifest that holds it. */
  map: Map<IdentHash, Descriptor>;
  written: unknown;
}

export function declaredIn(workspace: Workspace): Declared[] {
  const { manifest } = workspace;
  const all: Declared[] = [];
  for (const scope of Manifest.allDependencies) {
    for (const descriptor of manifest[scope].values()) {
      const name = nameOf(descriptor);
      const isOptional = scope === "dependencies" && manifest.dependenciesMeta.get(name)?.get(null)?.optional;
      const field = isOptional ? "optionalDependencies" : scope;
      const written = manifest.raw[field]?.[name] ?? manifest.raw[scope]?.[name];
      all.push({ workspace, field, name, descriptor, map: manifest[scope], written });
    }
  }
  return all;
}

export const allDeclared = (project: Project) => project.workspaces.flatMap(declaredIn);

export function setRange(
  { workspace, field, name }: Pick<Declared, "workspace" | "field" | "name">,
  range: string,
): void {
  const descriptor = structUtils.makeDescriptor(structUtils.parseIdent(name), range);
  workspace.manifest[field === "optionalDependencies" ? "dependencies" : field].set(descriptor.identHash, descriptor);
}

/** Whether the workspace around a folder has a reference for one of these names. */
export async function namesReference(folder: PortablePath, names: string[]): Promise<boolean> {
  const manifest = await Manifest.tryFind(folder);
  if (!manifest) return ppath.dirname(folder) !== folder && (await namesReference(ppath.dirname(folder), names));
  const descriptors = Manifest.allDependencies.flatMap((scope) => [...manifest[scope].values()]);
  return descriptors.some((each) => isReference(each.range) && names.includes(nameOf(each)));
}

/** The packages that are references on disk, and no longer in memory. */
export function overwrittenReferences(project: Project): string[] {
  const installed = allDeclared(project).filter(({ field }) => field !== "peerDependencies");
  const overwritten = installed.filter(
    ({ written, descriptor }) => isReference(written) && !isReference(descriptor.range),
  );
  return [...new Set(overwritten.map(({ name }) => name))];
}

/** Makes the engine's planned edits in Yarn's memory, so that Yarn can resolve them before any file changes. */
export function stage(project: Project, staging: Staging | undefined): void {
  const { root, named } = catalogsOf(project.configuration);
  for (const { catalog, package: name, range } of staging?.entries ?? []) {
    const entries = catalog === "" ? root : (named.get(catalog) ?? new Map<string, string>());
    if (catalog !== "") named.set(catalog, entries);
    if (range === undefined) entries.delete(name);
    else entries.set(name, miscUtils.replaceEnvVariables(range, { env: project.configuration.env }));
  }

  for (const { workspace: path, field, key, range } of staging?.dependencies ?? []) {
    const workspace = project.getWorkspaceByCwd(path as PortablePath);
    if (field !== "resolutions") {
      setRange({ workspace, field, name: key }, range);
      continue;
    }
    const resolution = workspace.manifest.resolutions.find(({ pattern }) => stringifyResolution(pattern) === key);
    if (resolution) resolution.reference = range;
  }

  for (const { from, to } of staging?.keys ?? [])
    for (const resolution of project.topLevelWorkspace.manifest.resolutions)
      if (stringifyResolution(resolution.pattern) === from) resolution.pattern = parseResolution(to);

  for (const { package: name, from, to } of staging?.extensions ?? [])
    for (const extension of project.configuration.get("packageExtensions").values())
      for (const ranges of [extension.get("dependencies"), extension.get("peerDependencies")])
        if (ranges?.get(name) === from) ranges.set(name, to);
}

/** A read-only file that Yarn is about to save. Its failure would come after the catalogs had been written. */
export function findUnsaveable(project: Project): PortablePath | undefined {
  const isReadOnly = (name: PortablePath) => {
    try {
      xfs.accessSync(ppath.join(project.cwd, name), constants.W_OK);
      return false;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code !== "ENOENT";
    }
  };
  for (const { manifest, relativeCwd } of project.workspaces) {
    const name = ppath.join(relativeCwd, Filename.manifest);
    if (isReadOnly(name) && JSON.stringify(manifest.exportTo({})) !== JSON.stringify(manifest.raw)) return name;
  }
  return isReadOnly(Filename.lockfile) ? Filename.lockfile : undefined;
}
