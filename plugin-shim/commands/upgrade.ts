import { Cache, InstallMode, type Project } from "@yarnpkg/core";
import { Option } from "clipanion";
import { isEnum } from "typanion";
import type { UpgradeResponse } from "../engine/protocol";
import type { Request } from "../engine/requests";
import { takeoverProblem } from "../patches/installed";
import { type Conversation, Refusal } from "../yarn/conversation";
import { rememberLocked } from "../yarn/locked";
import { describeProject } from "../yarn/manifests";
import { installPlanned } from "../yarn/takeover";
import { findVersions } from "../yarn/versions";
import { usage } from "./base";
import { FilteredCommand } from "./filtered";

export class UpgradeCommand extends FilteredCommand {
  static override paths = [["catalogs", "upgrade"]];
  static override usage = usage(
    "raise entries as far as the policy allows, and install",
    "Follows the `updates` list of `catalogs.yml`. It touches entries only, used or not, and keeps their form.",
    ["Raise everything", "$0 catalogs upgrade"],
    ["Take no major update in one group", "$0 catalogs upgrade --catalog=stable --allow=minor"],
  );

  mode = Option.String("--mode", {
    description: "Change what artifacts installs generate",
    validator: isEnum(InstallMode),
  });

  protected async request(conversation: Conversation): Promise<Request<"upgrade">> {
    const { check, filter } = this;
    const prepared = await conversation.require({ operation: "upgrade-prepare", check, filter });
    const project = await this.findProject();
    const lookups = await findVersions(project, prepared.lookups, conversation);
    return { operation: "upgrade", check, filter, lookups, ...describeProject(project) };
  }

  protected override async converse(conversation: Conversation): Promise<number> {
    const plan = await conversation.require(await this.request(conversation));
    if (plan.hasChanges) return await this.install(await this.findProject(), plan, conversation);
    await conversation.print(plan);
    return 0;
  }

  private async install(project: Project, plan: UpgradeResponse, conversation: Conversation): Promise<number> {
    const problem = takeoverProblem();
    if (problem) throw Refusal.saying(problem);
    if (project.lockfileNeedsRefresh)
      throw Refusal.saying("An older Yarn wrote the lockfile. Run 'yarn install' to migrate it, then run this again.");

    await project.restoreInstallState({ restoreResolutions: false });
    const cache = await Cache.find(project.configuration);
    const report = { json: this.json, stdout: this.context.stdout };
    const keepLocked = rememberLocked(project);
    return await installPlanned(project, plan, conversation, () => {
      keepLocked();
      return project.installWithNewReport(report, { cache, mode: this.mode });
    });
  }
}
