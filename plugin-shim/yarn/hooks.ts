import { type Descriptor, type Hooks, MessageName, type Project, structUtils, type Workspace } from "@yarnpkg/core";
import { npath } from "@yarnpkg/fslib";
import type { Hooks as EssentialHooks } from "@yarnpkg/plugin-essentials";
import { Engine } from "../engine/engine";
import { EngineError } from "../engine/errors";
import type { Line, Request } from "../engine/protocol";
import { hasCatalogsFile, hasNativeCatalogs, YARN_TOO_OLD } from "./configuration";
import { describeProject, overwrittenReferences, stage } from "./manifests";
import { repairPackedManifest } from "./packing";
import { validationOf, withoutEngine } from "./takeover";

interface Edit {
  workspace: Workspace;
  target: string;
  to: Descriptor;
}

/** What Yarn's own `add` changed. It runs in place of ours under `yarn --cwd`, or when another plugin has replaced it. */
const edits = new WeakMap<Project, Edit[]>();

function note(edit: Edit): void {
  edits.set(edit.workspace.project, [...(edits.get(edit.workspace.project) ?? []), edit]);
}

export const hooks: Hooks & EssentialHooks & { beforeWorkspacePacking: typeof repairPackedManifest } = {
  beforeWorkspacePacking: repairPackedManifest,
  afterWorkspaceDependencyAddition: async (workspace, target, to) => note({ workspace, target, to }),
  afterWorkspaceDependencyReplacement: async (workspace, target, _from, to) => note({ workspace, target, to }),

  async validateProject(project, report) {
    for (const { kind, text } of validationOf(project) ?? (await validate(project))) {
      if (kind === "error") report.reportError(MessageName.UNNAMED, text);
      else report.reportWarning(MessageName.UNNAMED, text);
    }
  },
};

async function validate(project: Project): Promise<Line[]> {
  const command = process.argv.slice(2).find((word) => ["add", "up", "upgrade-interactive"].includes(word));
  const changed = edits.get(project) ?? [];
  const lost = command && command !== "add" ? overwrittenReferences(project) : [];
  if (lost.length > 0) {
    const text = `Yarn's own '${command}' would overwrite references with ranges. Run 'yarn up ${lost.join(" ")}' from inside the project, which updates their entries.`;
    return [{ kind: "error", text }];
  }

  if (!hasCatalogsFile(project.configuration)) return [];
  if (!hasNativeCatalogs) return [{ kind: "warning", text: YARN_TOO_OLD }];

  let engine: Engine | undefined;
  try {
    engine = await Engine.start(project.configuration, process.stderr);
    if (command === "add" && changed[0]) {
      const cwd = npath.fromPortablePath(changed[0].workspace.cwd);
      const defaults = await engine.call({
        operation: "add-default",
        cwd,
        ...describeAdd(changed),
        ...describeProject(project),
      });
      stage(project, defaults.staging);
    }
    return (await engine.call({ operation: "install", ...describeProject(project) })).lines;
  } catch (error) {
    if (error instanceof EngineError) return withoutEngine(error);
    throw error;
  } finally {
    await engine?.close();
  }
}

/** The hooks are not told what was typed, so that comes from the command line. */
function describeAdd(changed: Edit[]): Partial<Request> {
  const peers = changed.filter(({ target }) => target === "peerDependencies").length;
  return {
    peer: peers === 0 ? "none" : peers === changed.length ? "only" : "also",
    packages: process.argv.slice(2).filter((word) => {
      const typed = structUtils.tryParseDescriptor(word);
      return changed.some(({ to }) => to.identHash === typed?.identHash);
    }),
  };
}
