// An upgrade that is killed while it tries some versions leaves a note. The engine then puts the files back before
// Yarn installs or edits them.
import type { Configuration, Project } from "@yarnpkg/core";
import { type PortablePath, ppath, xfs } from "@yarnpkg/fslib";
import { Engine } from "../engine/engine";
import { KEEPS_FILES } from "../host/processes";
import { Refusal } from "../host/refusal";
import { runningCommand } from "../patches/commandRun";
import { aroundPersist } from "../patches/persist";
import type { Answer } from "../protocol/requests";
import type { Line } from "../protocol/types";
import { print } from "../terminal/printing";

const NOTE = ".yarn/catalogs/unverified" as PortablePath;

/** Any other command that installs is stopped at its validation step. */
const INSTALLING = /^(|install|add|remove|up|upgrade-interactive|dedupe|(un)?link|patch-commit|unplug|version.*)$/;

/** For the install of a version on trial, whose files the engine has written. */
export function keepFilesOnTrial(project: Project): void {
  if (process.env[KEEPS_FILES] === project.cwd) aroundPersist.set(project, async () => {});
}

/** True if files were put back, so that Yarn has to read its settings again. */
export async function putBackBeforeCommand(configuration: Configuration): Promise<true | undefined> {
  const command = runningCommand.get(configuration);
  if (!command || !INSTALLING.test(command.path.join(" "))) return undefined;
  const lines = await putBack(configuration);
  if (lines.some(({ kind }) => kind === "error")) throw new Refusal(lines);
  if (lines.length === 0) return undefined;
  await print(configuration, command.context.stderr, { lines });
  return true;
}

/** What stops an install that has read the files before they were put back. */
export async function putBackTooLate(configuration: Configuration): Promise<Line[]> {
  const lines = await putBack(configuration);
  const mayGoOn = lines.length > 0 && lines.every(({ kind }) => kind !== "error");
  return mayGoOn ? [...lines, { kind: "error", text: "Yarn had read them already. Run the command again." }] : lines;
}

async function putBack(configuration: Configuration): Promise<Line[]> {
  const { projectCwd } = configuration;
  if (!projectCwd || process.env[KEEPS_FILES] === projectCwd || !xfs.existsSync(ppath.join(projectCwd, NOTE)))
    return [];
  const engine = await Engine.start(configuration, process.stderr);
  const reply = await engine.call({ operation: "putBack" }).finally(() => engine.close());
  return (reply as Answer<"putBack">).lines;
}
