// Yarn's own `add` runs in place of ours under `yarn --cwd`, and another plugin's may. It gets the same rules.
import type { Project } from "@yarnpkg/core";
import { EngineError } from "../engine/errors";
import { Conversation, orEngineError } from "../host/conversation";
import { describeProject } from "../host/memory";
import { withoutEngine } from "../host/refusal";
import { plannedValidation, transact } from "../host/transaction";
import type { YarnCommand } from "../patches/commandRun";
import { aroundInstall } from "../patches/installReport";
import { type AddFlags, describeAddFlags } from "./addFlags";

export function followAdd(project: Project, command: YarnCommand & AddFlags): void {
  aroundInstall.set(project, async (install) => {
    const conversation = Conversation.within(command, project);
    const request = {
      operation: "add",
      json: false,
      packages: command.packages,
      ...describeAddFlags(command),
    } as const;
    return await conversation.run(async () => {
      // The command has run by now, so the answer to the engine's first question is at hand.
      const begun = await conversation.begin(request).catch(orEngineError);
      const reply =
        begun instanceof EngineError || !begun.question ? begun : await conversation.resume(describeProject(project));
      if (!(reply instanceof EngineError) && reply.question) return await transact(conversation, reply, install);
      plannedValidation.set(project, reply instanceof EngineError ? withoutEngine(reply) : reply.lines);
      return await install();
    });
  });
}
