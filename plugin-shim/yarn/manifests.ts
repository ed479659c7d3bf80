import { constants } from "node:fs";
import { type Descriptor, miscUtils, type Project, structUtils } from "@yarnpkg/core";
import { Filename, type PortablePath, ppath, xfs } from "@yarnpkg/fslib";
import { stringifyResolution } from "@yarnpkg/parsers";
import type { Field, Request, Staging } from "../engine/protocol";
import { catalogsOf } from "./configuration";

const PROTOCOL = "catalog:";

export const isReference = (range: unknown): range is string => typeof range === "string" && range.startsWith(PROTOCOL);

/** What Yarn resolves a reference to, from all of its rc files. */
export function rangeOf(project: Project, name: string, reference: string): string | undefined {
  const { root, named } = catalogsOf(project.configuration);
  return (reference === PROTOCOL ? root : named.get(reference.slice(PROTOCOL.length)))?.get(name);
}

/** The packages that are references on disk, and no longer in memory. */
export function overwrittenReferences(project: Project): string[] {
  const names = project.workspaces.flatMap(({ manifest: { raw, dependencies, devDependencies } }) =>
    [
      ...[...dependencies.values()].filter((each) =>
        isReference(raw.optionalDependencies?.[nameOf(each)] ?? raw.dependencies?.[nameOf(each)]),
      ),
      ...[...devDependencies.values()].filter((each) => isReference(raw.devDependencies?.[nameOf(each)])),
    ]
      .filter((each) => !isReference(each.range))
      .map(nameOf),
  );
  return [...new Set(names)];
}

/** Yarn's in-memory manifests, which hold edits that are not saved yet, as the engine takes them. */
export function describeProject(project: Project): Partial<Request> {
  const unresolved = new Set<string>();

  const workspaces = project.workspaces.map(({ manifest, relativeCwd }) => {
    const dependencies: string[] = [];
    const add = (field: Field, key: string, range: string, name = key) => {
      dependencies.push(field, key, range);
      if (isReference(range) && rangeOf(project, name, range) === undefined) unresolved.add(`${name}@${range}`);
    };

    for (const descriptor of manifest.dependencies.values()) {
      const name = nameOf(descriptor);
      add(
        manifest.dependenciesMeta.get(name)?.get(null)?.optional ? "optionalDependencies" : "dependencies",
        name,
        descriptor.range,
      );
    }
    for (const descriptor of manifest.devDependencies.values())
      add("devDependencies", nameOf(descriptor), descriptor.range);
    for (const descriptor of manifest.peerDependencies.values()) {
      // Yarn has already turned a peer's reference into "*", and would save that.
      const written = manifest.raw.peerDependencies?.[nameOf(descriptor)];
      add(
        "peerDependencies",
        nameOf(descriptor),
        descriptor.range === "*" && isReference(written) ? written : descriptor.range,
      );
    }
    for (const { pattern, reference } of relativeCwd === "." ? manifest.resolutions : [])
      add("resolutions", stringifyResolution(pattern), reference, pattern.descriptor.fullName);
    return {
      path: relativeCwd,
      name: manifest.name ? structUtils.stringifyIdent(manifest.name) : undefined,
      dependencies,
    };
  });

  // Hooks are not told the install's mode.
  const updatesLockfileOnly = /(^| )--mode[= ]update-lockfile( |$)/.test(process.argv.join(" "));
  return { workspaces, unresolved: [...unresolved], updatesLockfileOnly };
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

  for (const { workspace, field, key, range } of staging?.dependencies ?? []) {
    const { manifest } = project.getWorkspaceByCwd(workspace as PortablePath);
    if (field === "resolutions") {
      for (const resolution of manifest.resolutions)
        if (stringifyResolution(resolution.pattern) === key) resolution.reference = range;
    } else {
      const descriptor = structUtils.makeDescriptor(structUtils.parseIdent(key), range);
      manifest[field === "optionalDependencies" ? "dependencies" : field].set(descriptor.identHash, descriptor);
    }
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

export const nameOf = (descriptor: Descriptor): string => structUtils.stringifyIdent(descriptor);
