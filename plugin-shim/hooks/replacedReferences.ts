// Some of Yarn's commands write ranges over references. The engine moves such a range to the entry, and the reference
// comes back before Yarn resolves or saves anything.
import { type Descriptor, type Project, structUtils } from "@yarnpkg/core";
import { EngineError } from "../engine/errors";
import { Conversation } from "../host/conversation";
import { describeProject } from "../host/memory";
import { Refusal } from "../host/refusal";
import { type Save, transact } from "../host/transaction";
import type { YarnCommand } from "../patches/commandRun";
import { aroundInstall } from "../patches/installReport";
import { aroundPersist } from "../patches/persist";
import { unlessOvertaken } from "../patches/versionQueue";
import { entryOf, isReference, withoutPrefix } from "../project/entries";
import { allDeclared, type Declared, setRange } from "../project/manifests";
import { hasCatalogsFile } from "../project/settings";
import type { ReplacedReference } from "../protocol/types";

/** `yarn version` raises the ranges that lead to a workspace, so it is shown those in place of their references. */
export async function followVersion(project: Project, command: YarnCommand): Promise<void> {
  const leadsToWorkspace = ({ descriptor }: Declared) =>
    isReference(descriptor.range) && project.tryWorkspaceByDescriptor(descriptor) !== null;
  if (!allDeclared(project).some(leadsToWorkspace)) return;
  await requireRcInStep(project, command);
  for (const each of allDeclared(project).filter(leadsToWorkspace)) setRange(each, shownFor(project, each.descriptor));
  const checked = unlessOvertaken(project);
  aroundInstall.set(
    project,
    async (install) => (await moveToEntries(project, command, () => checked(install))) ?? (await checked(install)),
  );
}

/** `yarn patch-commit --save` writes a `patch:` range in each workspace that has the package, and does not install. */
export async function followPatchCommit(project: Project, command: YarnCommand): Promise<void> {
  if (!allDeclared(project).some(({ descriptor }) => isReference(descriptor.range))) return;
  await requireRcInStep(project, command);
  aroundPersist.set(project, async (persist) => {
    const exitCode = await moveToEntries(project, command, (save) => save(persist).then(() => 0));
    if (exitCode === undefined) await persist();
    else if (exitCode !== 0) throw Refusal.saying("The patch is written, but no range uses it yet.");
  });
}

/** These commands change other files before they come to the ranges, which would be too late to refuse. */
async function requireRcInStep(project: Project, command: YarnCommand): Promise<void> {
  if (!hasCatalogsFile(project.configuration)) return;
  const conversation = Conversation.within(command, project);
  const response = await conversation.step({ operation: "sync" });
  if (!(response instanceof EngineError)) await conversation.print(response);
}

const shownFor = ({ configuration }: Project, reference: Descriptor) =>
  withoutPrefix(entryOf(configuration, reference) ?? reference.range);

/** Undefined if no reference has become another range. Those that were only shown as ranges are put back. */
async function moveToEntries(
  project: Project,
  command: YarnCommand,
  install: (save: Save) => Promise<number>,
): Promise<number | undefined> {
  const replaced: ReplacedReference[] = [];
  for (const declared of allDeclared(project)) {
    const { workspace, field, name, descriptor, written } = declared;
    if (!isReference(written) || isReference(descriptor.range)) continue;
    if (descriptor.range === shownFor(project, structUtils.makeDescriptor(descriptor, written)))
      setRange(declared, written);
    else
      replaced.push({
        workspace: workspace.relativeCwd,
        field,
        key: name,
        reference: written,
        range: descriptor.range,
      });
  }
  if (replaced.length === 0) return undefined;

  const conversation = Conversation.within(command, project);
  const request = { operation: "replaced", replaced, ...describeProject(project) } as const;
  return await conversation.run(async () => transact(conversation, await conversation.begin(request), install));
}
