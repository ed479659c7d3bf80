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
import { declaredIn, describeProject, stage } from "./manifests";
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
    await conversation.print({ lines: legend(project, prepared.lookups) });
    return prepared.lookups;
  } finally {
    await conversation.close();
  }
}

/** The screen has no column for the group. Rows that look alike are in the order given here, a literal's first. */
function legend(project: Project, offers: Lookup[]): Line[] {
  const declared = project.workspaces.flatMap(declaredIn).filter(({ field }) => field !== "peerDependencies");
  const literals = new Set(declared.map(({ name, descriptor }) => `${name} ${descriptor.range}`));
  const groups = new Map<string, string[]>();
  for (const { name, selector, catalog, package: key } of offers) {
    const row = `${name} ${selector}`;
    const earlier = groups.get(row) ?? (literals.has(row) ? ["the manifests' own range"] : []);
    groups.set(row, [...earlier, (catalog || "root") + (key === name ? "" : ` (as ${key})`)]);
  }
  const alike = [...groups].filter(([, names]) => names.length > 1);
  return alike.map(([row, names]) => ({
    kind: "info",
    text: printable(`The rows for ${row} are ${names.join(", ")}`),
  }));
}
