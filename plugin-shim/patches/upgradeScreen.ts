// The screen of `yarn upgrade-interactive` has a row for each distinct descriptor in the project's workspaces, and
// writes each pick back over that descriptor. So a stand-in workspace for each entry gives it a row of its own.
import type { Descriptor, DescriptorHash, IdentHash, Project, Workspace } from "@yarnpkg/core";
import { Misfit, requireByExit, swap } from "./patch";

const misfit = () =>
  new Misfit("the screen of 'upgrade-interactive'", "entries cannot be picked there (run 'yarn catalogs upgrade')");

/** A stand-in workspace's dependencies: one descriptor, and a count of what Yarn does with it. */
class Row extends Map<IdentHash, Descriptor> {
  readonly offered: Descriptor;
  passes = 0;
  listings = 0;
  #isToldApart = false;

  constructor(descriptor: Descriptor, index: number) {
    super();
    const distinctHash = () => {
      this.#isToldApart = true;
      return `${descriptor.descriptorHash}/${index}` as DescriptorHash;
    };
    this.offered = Object.defineProperty({ ...descriptor }, "descriptorHash", { get: distinctHash });
    this.set(descriptor.identHash, this.offered);
  }

  override values() {
    this.passes++;
    return super.values();
  }

  /** Yarn has listed it, has told it from equal rows by its hash, and has come by once more to write the picks. */
  get wasUsed(): boolean {
    return this.listings > 0 && this.#isToldApart && this.passes > this.listings;
  }

  get pick(): string | undefined {
    const current = this.get(this.offered.identHash);
    return current === this.offered ? undefined : current?.range;
  }
}

/** Adds a row for each descriptor. The function that it returns removes them, and gives the range picked for each. */
export function addRows(project: Project, descriptors: Descriptor[]): () => (string | undefined)[] {
  const rows = descriptors.map((descriptor, index) => new Row(descriptor, index));
  const standIns = rows.map((dependencies) => ({ manifest: { dependencies, devDependencies: new Map() } }));
  const removeRows = swap(project, "workspaces", [...project.workspaces, ...(standIns as unknown as Workspace[])]);

  // Each time that Yarn lists the rows, it asks whether their descriptors lead to workspaces.
  const byDescriptor = new Map(rows.map((row) => [row.offered, row]));
  const lookUp = project.tryWorkspaceByDescriptor;
  const stopCounting = swap(project, "tryWorkspaceByDescriptor", (descriptor) => {
    const row = byDescriptor.get(descriptor);
    if (row) row.listings++;
    return lookUp.call(project, descriptor);
  });
  const fits = () => rows.every((row) => row.wasUsed);
  // Where Yarn finds nothing picked, it ends with no install.
  requireByExit(fits, misfit);

  return () => {
    if (!fits()) throw misfit();
    removeRows();
    stopCounting();
    return rows.map((row) => row.pick);
  };
}
