// `yarn upgrade-interactive` offers the entries in place of their references.
import type { Project } from "@yarnpkg/core";
import { EngineError } from "../engine/errors";
import type { Line, Lookup } from "../engine/protocol";
import type { YarnCommand } from "../patches/commandRun";
import { aroundInstall } from "../patches/installReport";
import { addRows } from "../patches/upgradeScreen";
import { usesCatalogs } from "./configuration";
import { Conversation } from "./conversation";
import { descriptorOf } from "./entries";
import { describeProject, stage } from "./manifests";
import { printable } from "./printing";
import { HiddenReferences } from "./references";
import { installPlanned } from "./takeover";
import { effectiveOf } from "./versions";

export async function followUpgradeScreen(project: Project, command: YarnCommand): Promise<void> {
  if (!usesCatalogs(project.configuration)) return;
  const offers = await findOffers(project, command);
  const hidden = new HiddenReferences(project, ["*"]);
  const takePicks = addRows(
    project,
    offers.map(({ name, selector = "latest" }) => descriptorOf(name, selector)),
  );

  aroundInstall.set(project, async (install) => {
    const picks = takePicks();
    hidden.restore();
    const lookups = offers.flatMap((offer, index) => {
      const result = picks[index];
      return result ? [{ ...offer, result, isPicked: true, effective: effectiveOf(project, offer) }] : [];
    });
    if (lookups.length === 0) return await install();

    const conversation = Conversation.within(command, project);
    return await conversation.run(async () => {
      const plan = await conversation.require({ operation: "up", lookups, ...describeProject(project) });
      return await installPlanned(project, plan, conversation, install);
    });
  });
}

/** The engine is let go afterwards, so that its lock is not held while somebody looks at the screen. */
async function findOffers(project: Project, command: YarnCommand): Promise<Lookup[]> {
  const conversation = Conversation.within(command, project);
  try {
    const prepared = await conversation.requireIfAvailable({ operation: "upgrade-prepare" });
    if (prepared instanceof EngineError) {
      await conversation.print({ lines: [{ kind: "warning", text: `${prepared.message} No entry is offered.` }] });
      return [];
    }
    stage(project, conversation.synced);
    await conversation.print({ lines: legend(prepared.lookups) });
    return prepared.lookups;
  } finally {
    await conversation.close();
  }
}

/** The screen has no column for the group. Rows that look alike are in the order given here. */
function legend(offers: Lookup[]): Line[] {
  const groups = new Map<string, string[]>();
  for (const { name, selector, catalog } of offers) {
    const row = `${name} ${selector}`;
    groups.set(row, [...(groups.get(row) ?? []), catalog || "root"]);
  }
  const alike = [...groups].filter(([, names]) => names.length > 1);
  return alike.map(([row, names]) => ({
    kind: "info",
    text: printable(`The rows for ${row} are ${names.join(", ")}`),
  }));
}
