import { constants } from "node:fs";
import { type Descriptor, Manifest, miscUtils, type Project, structUtils, type Workspace } from "@yarnpkg/core";
import { Filename, type PortablePath, ppath, xfs } from "@yarnpkg/fslib";
import { stringifyResolution } from "@yarnpkg/parsers";
import type { Field, Staging, YarnWorkspace } from "../engine/protocol";
import { manifestLoad } from "../patches/manifestLoad";
import { catalogsOf, isReference, nameOf, rangeOf } from "./entries";

/** A dependency of a workspace as Yarn has it in memory, and its range on disk. */
export interface Declared {
  workspace: Workspace;
  field: Exclude<Field, "resolutions">;
  name: string;
  descriptor: Descriptor;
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
      all.push({
        workspace,
        field,
        name,
        descriptor,
        written: manifest.raw[field]?.[name] ?? manifest.raw[scope]?.[name],
      });
    }
  }
  return all;
}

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
  const installed = project.workspaces.flatMap(declaredIn).filter(({ field }) => field !== "peerDependencies");
  const overwritten = installed.filter(
    ({ written, descriptor }) => isReference(written) && !isReference(descriptor.range),
  );
  return [...new Set(overwritten.map(({ name }) => name))];
}

/** Yarn's in-memory manifests, which hold edits that are not saved yet, as the engine takes them. */
export function describeProject(project: Project) {
  const unresolved = new Set<string>();
  const workspaces = project.workspaces.map((workspace) => describeWorkspace(workspace, unresolved));
  return { workspaces, unresolved: [...unresolved], keepsPeerReferences: !manifestLoad.problem };
}

function describeWorkspace(workspace: Workspace, unresolved: Set<string>): YarnWorkspace {
  const { manifest, project, relativeCwd } = workspace;
  const dependencies: string[] = [];
  const add = (field: Field, key: string, range: string, name: string) => {
    dependencies.push(field, key, range);
    if (isReference(range) && rangeOf(project.configuration, name, range) === undefined)
      unresolved.add(`${name}@${range}`);
  };

  for (const { field, name, descriptor, written } of declaredIn(workspace)) {
    // Where the manifestLoad patch is missing, Yarn has turned a peer's reference into "*", and would save that.
    const isLostReference =
      manifestLoad.problem && field === "peerDependencies" && descriptor.range === "*" && isReference(written);
    add(field, name, isLostReference ? written : descriptor.range, name);
  }
  for (const { pattern, reference } of relativeCwd === "." ? manifest.resolutions : [])
    add("resolutions", stringifyResolution(pattern), reference, pattern.descriptor.fullName);
  return { path: relativeCwd, name: manifest.name ? nameOf(manifest.name) : undefined, dependencies };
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
