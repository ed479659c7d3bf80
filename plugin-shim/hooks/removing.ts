// `yarn remove` may take away an entry's last use. The engine says so, or takes the entry out with it.
import type { Project, Workspace } from "@yarnpkg/core";
import { EngineError } from "../engine/errors";
import { Conversation, orEngineError } from "../host/conversation";
import { describeProject } from "../host/memory";
import { transact } from "../host/transaction";
import type { YarnCommand } from "../patches/commandRun";
import { aroundInstall } from "../patches/installReport";
import { hasReference } from "../project/entries";
import { declaredIn, stage } from "../project/manifests";

export function followRemove(project: Project, command: YarnCommand): void {
  const before = project.workspaces.map(countReferences);
  aroundInstall.set(project, async (install) => {
    if (project.workspaces.every((each, index) => countReferences(each) === before[index])) return await install();

    const conversation = Conversation.within(command, project);
    return await conversation.run(async () => {
      const reply = await conversation
        .begin({ operation: "removed", ...describeProject(project) })
        .catch(orEngineError);
      // Whatever keeps the engine from telling is no reason to keep a dependency. The install reports it.
      if (reply instanceof EngineError) return await install();
      if (reply.question) return await transact(conversation, reply, install);
      await conversation.close();
      stage(project, reply.applied);
      await conversation.print({ lines: reply.appliedLines });
      const exitCode = await install();
      if (exitCode === 0 && reply.exitCode === 0) await conversation.print({ lines: reply.lines });
      return exitCode;
    });
  });
}

const countReferences = (workspace: Workspace) =>
  declaredIn(workspace).filter((each) => hasReference(each.descriptor)).length;
