// The validation step of an install that none of our commands has planned.
import { InstallMode, MessageName, type Project } from "@yarnpkg/core";
import { Engine } from "../engine/engine";
import { EngineError } from "../engine/errors";
import type { Line, Synced } from "../engine/protocol";
import { commandOf } from "../patches/commandLine";
import type { YarnCommand } from "../patches/commandRun";
import { installOptions } from "../patches/install";
import { patchProblems } from "../patches/installed";
import { type AddFlags, describeAddFlags } from "./addFlags";
import { CleanRecord } from "./cleanRecord";
import { hasCatalogsFile, hasNativeCatalogs, usesCatalogs, YARN_TOO_OLD } from "./configuration";
import { withoutEngine } from "./conversation";
import { isReference, nameOf } from "./entries";
import { linkWarnings } from "./linking";
import { describeProject, overwrittenReferences, stage } from "./manifests";

const warning = (text: string): Line => ({ kind: "warning", text });

/** With a catalogs.yml the engine has the say on a peer's reference, so Yarn's own complaint is dropped. */
export function acceptPeerReferences({ configuration, workspaces }: Project): void {
  for (const { manifest } of workspaces) {
    if (manifest.errors.length === 0 || !hasCatalogsFile(configuration)) continue;
    const references = [...manifest.peerDependencies.values()].filter(({ range }) => isReference(range));
    const complaints = references.map((peer) => `Invalid dependency range for '${nameOf(peer)}'`);
    manifest.errors = manifest.errors.filter(({ message }) => !complaints.includes(message));
  }
}

/** What any install has to say, whoever planned it and with or without an engine. */
export async function generalWarnings(project: Project): Promise<Line[]> {
  if (!hasNativeCatalogs) return [];
  const { configuration } = project;
  const problems = patchProblems();
  const lost = problems.length > 0 && usesCatalogs(configuration) ? problems : [];
  const linked = await linkWarnings(project, commandOf(configuration)?.path.join(" ") === "link");
  return [...lost, ...linked].map(warning);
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
    return await judgeInstall(engine, project);
  } catch (error) {
    if (error instanceof EngineError) return withoutEngine(error);
    throw error;
  } finally {
    await engine?.close();
  }
}

async function judgeInstall(engine: Engine, project: Project): Promise<Line[]> {
  const request = { ...installRequest(project), mayApply: mayApply(project) };
  const record = CleanRecord.of(project, engine.program, request);
  if (record?.holds) return [];

  const { lines, synced, exitCode } = await engine.call(request);
  adopt(project, synced);
  if (exitCode === 0 && lines.length === 0 && !synced) record?.save();
  return lines;
}

export function installRequest(project: Project, mode = installOptions.get(project)?.mode) {
  const updatesLockfileOnly = mode === InstallMode.UpdateLockfile;
  return { operation: "install", format: "text", updatesLockfileOnly, ...describeProject(project) } as const;
}

/** An immutable install never writes. A focused one saves no lockfile, so it counts as that where installs are. */
function mayApply(project: Project): boolean {
  const options = installOptions.get(project);
  if (!options || options.immutable) return false;
  return options.persistProject !== false || !project.configuration.get("enableImmutableInstalls");
}

/** Lets this install resolve the catalogs that the engine has just applied. */
function adopt(project: Project, synced: Synced | undefined): void {
  stage(project, synced?.staging);
  for (const { text } of synced?.lines ?? []) {
    if (text !== "") installOptions.get(project)?.report.reportInfo(MessageName.UNNAMED, text);
  }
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
    synced,
    warnings = [],
    atInstall = [],
  } = await engine.call({
    operation: "add",
    packages: command.packages,
    ...describeAddFlags(command),
    ...describeProject(project),
  });
  adopt(project, synced);
  stage(project, staging);
  return [...lines, ...warnings, ...atInstall];
}
