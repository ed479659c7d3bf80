// `yarn upgrade-interactive` offers the entries in place of their references.
import type { Project } from "@yarnpkg/core";
import { EngineError } from "../engine/errors";
import { Conversation } from "../host/conversation";
import { transact } from "../host/transaction";
import type { YarnCommand } from "../patches/commandRun";
import { hide } from "../patches/hiddenDependencies";
import { aroundInstall } from "../patches/installReport";
import { addRows } from "../patches/upgradeScreen";
import { descriptorOf, isReference } from "../project/entries";
import { allDeclared } from "../project/manifests";
import { usesCatalogs } from "../project/settings";

/** The engine is let go in between, so that its lock is not held while somebody looks at the screen. */
export async function followUpgradeScreen(project: Project, command: YarnCommand): Promise<void> {
  if (!usesCatalogs(project.configuration)) return;
  const before = Conversation.within(command, project);
  const offered = await before.step({ operation: "rows" });
  const hasEngine = !(offered instanceof EngineError);
  await before.print(
    hasEngine ? offered : { lines: [{ kind: "warning", text: `${offered.message} No entry is offered.` }] },
  );
  const rows = (hasEngine && offered.data?.rows) || [];

  const restore = hide(allDeclared(project).filter(({ descriptor }) => isReference(descriptor.range)));
  const takePicks = addRows(
    project,
    rows.map(({ name, selector }) => descriptorOf(name, selector)),
  );
  aroundInstall.set(project, async (install) => {
    const picks = takePicks().flatMap((selector, index) =>
      selector && rows[index] ? [{ ...rows[index], selector }] : [],
    );
    restore();
    if (picks.length === 0) return await install();
    const conversation = Conversation.within(command, project);
    return await conversation.run(async () =>
      transact(conversation, await conversation.begin({ operation: "picks", picks }), install),
    );
  });
}
