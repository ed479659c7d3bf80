// A packed manifest must be the one that Yarn would make from ranges. Yarn's own plugin misses optionalDependencies,
// and its ranges come too late for the hooks that translate `workspace:` and `jsr:`.
import { Manifest, type Project, type Workspace } from "@yarnpkg/core";
import { parseResolution } from "@yarnpkg/parsers";
import { EngineError } from "../engine/errors";
import { Conversation } from "../host/conversation";
import { withoutEngine } from "../host/refusal";
import type { YarnCommand } from "../patches/commandRun";
import { Slot } from "../patches/patch";
import { isReference, rangeOf, withoutPrefix } from "../project/entries";
import { hasCatalogsFile } from "../project/settings";
import type { Field, StagedDependency } from "../protocol/types";

type Fields = Partial<Record<Field, Record<string, string>>>;

export interface PackHooks {
  beforeWorkspacePacking?(workspace: Workspace, packed: Fields): Promise<void> | void;
}

const FIELDS: Field[] = ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies", "resolutions"];
const TRANSLATORS = ["@yarnpkg/plugin-pack", "@yarnpkg/plugin-jsr"];

/** On a workspace: the engine's word on what stands for its references. */
const publishedRanges = new Slot<StagedDependency[]>("publishedRanges");

/** The references of a manifest, each with what Yarn makes of it. */
function referencesOf({ manifest, project, relativeCwd }: Workspace): StagedDependency[] {
  return FIELDS.flatMap((field) =>
    Object.entries(manifest.raw[field] ?? {}).flatMap(([key, written]) => {
      if (!isReference(written)) return [];
      const name = field === "resolutions" ? parseResolution(key).descriptor.fullName : key;
      const range = rangeOf(project.configuration, name, written);
      return range === undefined ? [] : [{ workspace: relativeCwd, field, key, range }];
    }),
  );
}

/** Asks the engine first, since Yarn's hook runs where an error would leave half an archive and a stack trace. */
export async function preparePacking(project: Project, workspace: Workspace, command: YarnCommand): Promise<void> {
  const references = referencesOf(workspace);
  if (references.length === 0) return;

  const conversation = Conversation.within(command, project);
  const answer = await conversation.step({ operation: "pack", json: false, references });
  if (!(answer instanceof EngineError)) publishedRanges.set(workspace, answer.data?.ranges);
  else if (hasCatalogsFile(project.configuration))
    await conversation.print({ lines: withoutEngine(answer) }, command.context.stderr);
}

export async function packRanges(workspace: Workspace, packed: Fields): Promise<void> {
  const references = referencesOf(workspace);
  if (references.length === 0) return;

  const twin: Fields = structuredClone(workspace.manifest.raw);
  for (const { field, key, range } of references) {
    // With no engine, or for a reference that a prepack script added, the rc's range has to do.
    const published = publishedRanges.get(workspace)?.find((each) => each.field === field && each.key === key);
    Object.assign(twin[field] ?? {}, { [key]: published?.range ?? withoutPrefix(range) });
  }
  await translate(workspace, twin);

  for (const { field, key } of references) {
    const ranges = packed[field];
    const range = twin[field]?.[key];
    if (ranges?.[key] !== undefined && range !== undefined) ranges[key] = range;
  }
}

/** Lets Yarn's own hooks do to these ranges what they would do to a manifest that had them. */
async function translate(workspace: Workspace, raw: Fields): Promise<void> {
  const manifest = new Manifest();
  manifest.load(structuredClone(raw));
  const standIn: Workspace = Object.create(workspace, { manifest: { value: manifest } });
  for (const name of TRANSLATORS) {
    const hooks = workspace.project.configuration.plugins.get(name)?.hooks as PackHooks | undefined;
    await hooks?.beforeWorkspacePacking?.(standIn, raw);
  }
}
