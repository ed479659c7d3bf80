// The validation step of an install that none of our commands has planned.
import { InstallMode, type Project } from "@yarnpkg/core";
import { Engine } from "../engine/engine";
import { EngineError } from "../engine/errors";
import type { Line } from "../engine/protocol";
import { commandOf } from "../patches/commandLine";
import type { YarnCommand } from "../patches/commandRun";
import { installOptions } from "../patches/install";
import { patchProblems } from "../patches/installed";
import { type AddFlags, peerModeOf } from "./addFlags";
import { hasCatalogsFile, hasNativeCatalogs, usesCatalogs, YARN_TOO_OLD } from "./configuration";
import { describeProject, overwrittenReferences, stage } from "./manifests";

const warning = (text: string): Line => ({ kind: "warning", text });

/** For an install that goes on without the engine, since the rc is enough for Yarn. */
export const withoutEngine = (error: Error) => [warning(`${error.message} Until then, catalogs.yml is not checked.`)];

export function patchWarnings({ configuration }: Project): Line[] {
  const problems = patchProblems();
  return problems.length > 0 && usesCatalogs(configuration) ? problems.map(warning) : [];
}

export async function validate(project: Project): Promise<Line[]> {
  const { configuration } = project;
  const command = commandOf(configuration);
  const overwriting = checkOverwriting(project, command?.path.at(-1));
  if (overwriting) return [overwriting];
  if (!hasCatalogsFile(configuration)) return [];
  if (!hasNativeCatalogs) return [warning(YARN_TOO_OLD)];

  let engine: Engine | undefined;
  try {
    engine = await Engine.start(configuration, process.stderr);
    if (command?.path.join(" ") === "add") return await judgeAdd(engine, project, command);
    return (await engine.call(installRequest(project))).lines;
  } catch (error) {
    if (error instanceof EngineError) return withoutEngine(error);
    throw error;
  } finally {
    await engine?.close();
  }
}

export function installRequest(project: Project, mode = installOptions.get(project)?.mode) {
  const updatesLockfileOnly = mode === InstallMode.UpdateLockfile;
  return { operation: "install", format: "text", updatesLockfileOnly, ...describeProject(project) } as const;
}

/** This must hold with no engine too. */
function checkOverwriting(project: Project, command: string | undefined): Line | undefined {
  if (command !== "up" && command !== "upgrade-interactive") return undefined;
  const lost = overwrittenReferences(project);
  if (lost.length === 0) return undefined;
  const text =
    `Yarn's own '${command}' would overwrite references with ranges. ` +
    `Run 'yarn up ${lost.join(" ")}' from inside the project, which updates their entries.`;
  return { kind: "error", text };
}

/** Yarn's own `add` runs in place of ours under `yarn --cwd`, and another plugin's may. It gets the same rules. */
async function judgeAdd(engine: Engine, project: Project, command: YarnCommand & AddFlags): Promise<Line[]> {
  const {
    lines,
    staging,
    warnings = [],
    atInstall = [],
  } = await engine.call({
    operation: "add",
    packages: command.packages,
    peer: peerModeOf(command),
    ...describeProject(project),
  });
  stage(project, staging);
  return [...lines, ...warnings, ...atInstall];
}
