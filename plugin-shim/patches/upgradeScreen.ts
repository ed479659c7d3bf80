// The screen of `yarn upgrade-interactive` has a row for each distinct descriptor in the project's workspaces, and
// writes each pick back over that descriptor. So a stand-in workspace for each entry gives it a row of its own.
import type { Descriptor, DescriptorHash, Project, Workspace } from "@yarnpkg/core";
import { swap } from "./patch";

/** Adds a row for each descriptor. The function that it returns removes them, and gives the range picked for each. */
export function addRows(project: Project, descriptors: Descriptor[]): () => (string | undefined)[] {
  const rows = descriptors.map((descriptor, index) => {
    const distinct = { ...descriptor, descriptorHash: `${descriptor.descriptorHash}/${index}` as DescriptorHash };
    return { offered: distinct, dependencies: new Map([[descriptor.identHash, distinct as Descriptor]]) };
  });
  const standIns = rows.map(({ dependencies }) => ({ manifest: { dependencies, devDependencies: new Map() } }));
  const restore = swap(project, "workspaces", [...project.workspaces, ...(standIns as unknown as Workspace[])]);

  return () => {
    restore();
    return rows.map(({ offered, dependencies }) => {
      const current = dependencies.get(offered.identHash);
      return current === offered ? undefined : current?.range;
    });
  };
}
