// The one way in which edits reach the disk under Yarn: they are staged in its memory, resolved and fetched, and only
// then written, by the engine and by Yarn.
import { MessageName, type Project, ReportError } from "@yarnpkg/core";
import type { YarnCommand } from "../patches/commandRun";
import { hide } from "../patches/hiddenDependencies";
import { aroundInstall, installsWithJson } from "../patches/installReport";
import { Slot } from "../patches/patch";
import { aroundPersist } from "../patches/persist";
import { withWholeWrites } from "../patches/wholeWrites";
import { allDeclared, findUnsaveable, stage } from "../project/manifests";
import type { Answer, Operation, Reply } from "../protocol/requests";
import type { CommandQuestion, Line } from "../protocol/types";
import type { Conversation } from "./conversation";
import { describeLocked, lock } from "./locks";
import { describeProject } from "./memory";
import { Refusal } from "./refusal";
import { endTrials } from "./snapshot";

/** On a command: what to do with the first project that it finds. */
export const onProjectFound = new Slot<(project: Project) => void>("onProjectFound");

/** On a project: what its validation step says, when the engine has already been asked. */
export const plannedValidation = new Slot<Line[]>("validation");

/** Has the engine write its files, and then runs Yarn's own save. */
export type Save = (persist: () => Promise<void>) => Promise<void>;

/**
 * Takes a request to its end, and prints the response.
 * @param install Resolves the project and returns the exit code. Yarn's own installs call `save` by themselves.
 */
export async function transact(
  conversation: Conversation,
  reply: Reply,
  install: (save: Save) => Promise<number>,
): Promise<number> {
  const planned = reply.question?.resolve;
  let response = planned ? undefined : (reply as Answer<Operation>);
  let exitCode = 0;
  if (planned) {
    const project = await conversation.project();
    endTrials(project);
    stage(project, planned.staging);
    await Promise.all(planned.locks.map((each) => lock(project, each)));
    await conversation.print({ lines: planned.warnings }, conversation.context.stderr);
    plannedValidation.set(project, planned.atInstall);

    const save: Save = async (persist) => {
      const readOnly = findUnsaveable(project);
      if (readOnly)
        throw stopping(`Cannot write ${readOnly}. No file was changed. Make it writable, then run the command again.`);
      response = (await conversation.resume(describeLocked(project))) as Answer<Operation>;
      if (response.isRefused) throw stopping("The catalogs were not saved, so nothing else is.");
      await withWholeWrites(project, persist);

      // Build scripts come next, and may run commands that need the lock.
      await conversation.close();
    };
    aroundPersist.set(project, save);
    // An install reports what stops it. Outside one, the engine's refusal says all that there is to say.
    exitCode = await install(save).catch((error) => {
      if (!(error instanceof ReportError)) throw error;
      return response?.isRefused ? 1 : Promise.reject(Refusal.saying(error.message));
    });
  }
  if (response) await conversation.print(response);
  return exitCode || (response?.exitCode ?? 0);
}

const stopping = (text: string) => new ReportError(MessageName.UNNAMED, text);

/**
 * Sets Yarn's own `add` or `up` to run for the engine, as far as the manifests in memory, and then the transaction.
 * Returns the arguments that it is to take.
 */
export function runFor(conversation: Conversation, command: YarnCommand, reply: Reply): string[] {
  if (!reply.question) throw new Refusal(reply.lines);
  const { hidden, arguments: words } = reply.question.command as CommandQuestion;
  const keys = new Set(hidden.map(({ workspace, field, key }) => `${workspace} ${field} ${key}`));
  onProjectFound.set(command, (project) => {
    conversation.about(project);
    installsWithJson.set(project, conversation.json);
    const restore = hide(
      allDeclared(project).filter(({ workspace, field, name }) =>
        keys.has(`${workspace.relativeCwd} ${field} ${name}`),
      ),
    );
    aroundInstall.set(project, async (install) => {
      restore();
      return await transact(conversation, await conversation.resume(describeProject(project)), install);
    });
  });
  return words;
}
