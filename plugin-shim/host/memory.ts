import type { Project, Workspace } from "@yarnpkg/core";
import { stringifyResolution } from "@yarnpkg/parsers";
import { manifestLoad } from "../patches/manifestLoad";
import { isReference, nameOf, rangeOf } from "../project/entries";
import { declaredIn } from "../project/manifests";
import type { Field, YarnWorkspace } from "../protocol/types";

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
  const name = manifest.name ? nameOf(manifest.name) : undefined;
  return { path: relativeCwd, name, isPrivate: manifest.private, dependencies };
}
