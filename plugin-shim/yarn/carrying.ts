// Some of Yarn's commands write ranges over references. The engine moves such a range to the entry, and the reference
// comes back before Yarn resolves or saves anything.
import { type Descriptor, type Project, structUtils } from "@yarnpkg/core";
import { EngineError } from "../engine/errors";
import type { ReplacedReference } from "../engine/protocol";
import type { YarnCommand } from "../patches/commandRun";
import { aroundInstall } from "../patches/installReport";
import { aroundPersist } from "../patches/persist";
import { hasCatalogsFile } from "./configuration";
import { Conversation, Refusal } from "./conversation";
import { entryOf, isReference, rangeOf, withoutPrefix } from "./entries";
import { type Declared, declaredIn, describeProject, setRange, stage } from "./manifests";
import { installPlanned, save } from "./takeover";

const allDeclared = (project: Project) => project.workspaces.flatMap(declaredIn);

/** `yarn version` raises the ranges that lead to a workspace, so it is shown those in place of their references. */
export async function followVersion(project: Project, command: YarnCommand): Promise<void> {
  const leadsToWorkspace = ({ descriptor }: Declared) =>
    isReference(descriptor.range) && project.tryWorkspaceByDescriptor(descriptor) !== null;
  if (!allDeclared(project).some(leadsToWorkspace)) return;

  await requireRcInStep(project, command);
  showRanges(project, allDeclared(project).filter(leadsToWorkspace));
  carryAtInstall(project, command);
}

/** `yarn patch-commit --save` writes a `patch:` range in each workspace that has the package, and does not install. */
export async function followPatchCommit(project: Project, command: YarnCommand): Promise<void> {
  if (!allDeclared(project).some(({ descriptor }) => isReference(descriptor.range))) return;

  await requireRcInStep(project, command);
  aroundPersist.set(project, async (persist) => {
    const replaced = takeReplaced(project);
    if (replaced.length === 0) return await persist();

    const conversation = Conversation.within(command, project);
    try {
      const plan = await conversation.requireIfAvailable({ operation: "carry", replaced, ...describeProject(project) });
      if (plan instanceof EngineError) throw Refusal.saying(plan.message);
      stage(project, plan.staging);
      await save(project, plan, conversation, persist);
      await conversation.print(plan);
    } finally {
      await conversation.close();
    }
  });
}

/** These commands change other files before they come to the ranges, which would be too late to refuse. */
async function requireRcInStep(project: Project, command: YarnCommand): Promise<void> {
  if (!hasCatalogsFile(project.configuration)) return;
  const conversation = Conversation.within(command, project);
  try {
    await conversation.requireIfAvailable({ operation: "sync" });
    stage(project, conversation.synced);
  } finally {
    await conversation.close();
  }
}

const shownFor = ({ configuration }: Project, reference: Descriptor) =>
  withoutPrefix(entryOf(configuration, reference) ?? reference.range);

function showRanges(project: Project, references: Declared[]): void {
  for (const each of references) setRange(each, shownFor(project, each.descriptor));
}

function carryAtInstall(project: Project, command: YarnCommand): void {
  aroundInstall.set(project, async (install) => {
    const replaced = takeReplaced(project);
    if (replaced.length === 0) return await install();

    const conversation = Conversation.within(command, project);
    return await conversation.run(async () => {
      const plan = await conversation.require({ operation: "carry", replaced, ...describeProject(project) });
      return await installPlanned(project, plan, conversation, install);
    });
  });
}

/** The references that have become other ranges. Those that were only shown as ranges are put back. */
function takeReplaced(project: Project): ReplacedReference[] {
  const replaced: ReplacedReference[] = [];
  for (const declared of allDeclared(project)) {
    const { workspace, field, name, descriptor, written } = declared;
    if (!isReference(written) || isReference(descriptor.range)) continue;

    if (descriptor.range === shownFor(project, structUtils.makeDescriptor(descriptor, written))) {
      setRange(declared, written);
      continue;
    }
    const effective = rangeOf(project.configuration, name, written) ?? "";
    replaced.push({
      workspace: workspace.relativeCwd,
      field,
      key: name,
      reference: written,
      effective,
      range: descriptor.range,
    });
  }
  return replaced;
}
