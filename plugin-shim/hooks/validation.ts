// The validation step of an install that none of our commands has planned.
import { InstallMode, Manifest, MessageName, type Project } from "@yarnpkg/core";
import { Engine } from "../engine/engine";
import { EngineError } from "../engine/errors";
import { answerFrom } from "../host/answers";
import { describeProject } from "../host/memory";
import { withoutEngine } from "../host/refusal";
import { commandOf } from "../patches/commandLine";
import { installOptions } from "../patches/install";
import { patchProblems } from "../patches/installed";
import { isReference } from "../project/entries";
import { overwrittenReferences, stage } from "../project/manifests";
import { hasCatalogsFile, hasNativeCatalogs, usesCatalogs, YARN_TOO_OLD } from "../project/settings";
import type { Reply } from "../protocol/requests";
import type { Line } from "../protocol/types";
import { shellCommand } from "../terminal/shell";
import { CleanRecord } from "./cleanRecord";
import { linkWarnings } from "./linking";
import { putBackTooLate } from "./unverified";

const warning = (text: string): Line => ({ kind: "warning", text });

/** With a catalogs.yml the engine has the say on a peer's reference, so Yarn's own complaint is dropped. */
export function acceptPeerReferences({ configuration, workspaces }: Project): void {
  for (const { manifest } of workspaces) {
    if (manifest.errors.length === 0 || !hasCatalogsFile(configuration)) continue;
    // What remains is what Yarn says of the same manifest without them.
    const peers = Object.entries(manifest.raw.peerDependencies ?? {}).filter(([, range]) => !isReference(range));
    const twin = new Manifest();
    twin.load({ ...manifest.raw, peerDependencies: Object.fromEntries(peers) });
    manifest.errors = twin.errors;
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
  const overwriting = checkOverwriting(project, commandOf(configuration)?.path.at(-1));
  if (overwriting) return [overwriting];
  const unverified = await putBackTooLate(configuration);
  if (unverified.length > 0) return unverified;
  if (!hasCatalogsFile(configuration)) return [];
  if (!hasNativeCatalogs) return [warning(YARN_TOO_OLD)];

  let engine: Engine | undefined;
  try {
    engine = await Engine.start(configuration, process.stderr);
    return await judgeInstall(engine, project);
  } catch (error) {
    if (error instanceof EngineError) return withoutEngine(error);
    throw error;
  } finally {
    await engine?.close();
  }
}

async function judgeInstall(engine: Engine, project: Project): Promise<Line[]> {
  const options = installOptions.get(project);
  const request = {
    operation: "install",
    updatesLockfileOnly: options?.mode === InstallMode.UpdateLockfile,
    skipsBuilds: options?.mode === InstallMode.SkipBuild,
    mayApply: mayApply(project),
    listsFiles: true,
    answers: true,
    ...describeProject(project),
  } as const;
  const record = CleanRecord.of(project, engine.program, request);
  if (record?.holds) return [];

  let reply: Reply = await engine.call(request);
  // It asks only in order to pin an import.
  while (reply.question) reply = await engine.send(await answerFrom(project, reply.question));
  const { lines, applied, appliedLines = [], exitCode, files } = reply;
  // This install is to resolve the catalogs that the engine has just applied.
  stage(project, applied);
  for (const { kind, text } of appliedLines)
    if (text !== "") options?.report[kind === "warning" ? "reportWarning" : "reportInfo"](MessageName.UNNAMED, text);
  if (exitCode === 0 && lines.length === 0 && !applied && files) record?.save(files);
  return lines;
}

/** An immutable install never writes. A focused one saves no lockfile, so it counts as that where installs are. */
function mayApply(project: Project): boolean {
  const options = installOptions.get(project);
  if (!options || options.immutable) return false;
  return options.persistProject !== false || !project.configuration.get("enableImmutableInstalls");
}

/** This must hold with no engine too. */
function checkOverwriting(project: Project, command: string | undefined): Line | undefined {
  if (command !== "up" && command !== "upgrade-interactive") return undefined;
  const lost = overwrittenReferences(project);
  if (lost.length === 0) return undefined;
  const text =
    `Yarn's own '${command}' would overwrite references with ranges. ` +
    `Run ${shellCommand("yarn up", lost)} from inside the project, which updates their entries.`;
  return { kind: "error", text };
}
