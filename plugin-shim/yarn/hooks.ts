import { type Descriptor, type Hooks, MessageName, type Project, structUtils, type Workspace } from "@yarnpkg/core";
import { npath } from "@yarnpkg/fslib";
import type { Hooks as EssentialHooks } from "@yarnpkg/plugin-essentials";
import { Engine } from "../engine/engine";
import { EngineError } from "../engine/errors";
import type { Line, Request } from "../engine/protocol";
import { hasCatalogsFile, hasNativeCatalogs, YARN_TOO_OLD } from "./configuration";
import { describeProject, isReference, nameOf, stage } from "./manifests";
import { validationOf, withoutEngine } from "./takeover";

interface Edit {
  workspace: Workspace;
  target: string;
  to: Descriptor;
  from?: Descriptor;
}

/** What Yarn's own `add` or `up` changed. They run in place of ours under `yarn --cwd`, or when another plugin replaced them. */
const edits = new WeakMap<Project, Edit[]>();

function note(edit: Edit): void {
  edits.set(edit.workspace.project, [...(edits.get(edit.workspace.project) ?? []), edit]);
}

export const hooks: Hooks & EssentialHooks = {
  afterWorkspaceDependencyAddition: async (workspace, target, to) => note({ workspace, target, to }),
  afterWorkspaceDependencyReplacement: async (workspace, target, from, to) => note({ workspace, target, from, to }),

  async validateProject(project, report) {
    for (const { kind, text } of validationOf(project) ?? (await validate(project))) {
      if (kind === "error") report.reportError(MessageName.UNNAMED, text);
      else report.reportWarning(MessageName.UNNAMED, text);
    }
  },
};

async function validate(project: Project): Promise<Line[]> {
  const command = process.argv.slice(2).find((word) => word === "add" || word === "up");
  const changed = edits.get(project) ?? [];
  const lost = command === "up" && changed.find(({ from, to }) => isReference(from?.range) && !isReference(to.range));
  if (lost) {
    const text = `Yarn's own 'up' would overwrite the reference to ${nameOf(lost.to)}. Run it from inside the project, without --cwd, so that it updates the entry.`;
    return [{ kind: "error", text }];
  }

  if (!hasCatalogsFile(project.configuration)) return [];
  if (!hasNativeCatalogs) return [{ kind: "warning", text: YARN_TOO_OLD }];

  let engine: Engine | undefined;
  try {
    engine = await Engine.start(project.configuration, process.stderr);
    if (command === "add" && changed[0]) {
      const cwd = npath.fromPortablePath(changed[0].workspace.cwd);
      const defaults = await engine.call({ operation: "add-default", cwd, ...describeAdd(changed), ...describeProject(project) });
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
