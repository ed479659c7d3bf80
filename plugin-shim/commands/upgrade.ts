import { Cache, InstallMode } from "@yarnpkg/core";
import { Option } from "clipanion";
import { isEnum } from "typanion";
import type { Conversation } from "../host/conversation";
import { Refusal } from "../host/refusal";
import { transact } from "../host/transaction";
import { takeoverProblem } from "../patches/installed";
import type { Reply, Request } from "../protocol/requests";
import { usage } from "./base";
import { FilteredCommand } from "./filtered";

export class UpgradeCommand extends FilteredCommand {
  static override paths = [["catalogs", "upgrade"]];
  static override usage = usage(
    "raise entries as far as the policy allows, and install",
    "Follows the `updates` list of `catalogs.yml`. It touches entries only, used or not, and keeps their form.",
    ["Raise everything", "$0 catalogs upgrade"],
    ["Raise all but some", "$0 catalogs upgrade '!typescript' '!@types/*'"],
    ["Take no major update in one group", "$0 catalogs upgrade --catalog=stable --allow=minor"],
  );

  mode = Option.String("--mode", {
    description: "Change what artifacts installs generate",
    validator: isEnum(InstallMode),
  });

  protected request(): Request {
    return { operation: "run-upgrade", check: this.check, filter: this.filter };
  }

  protected override finish(conversation: Conversation, reply: Reply): Promise<number> {
    return transact(conversation, reply, async () => {
      const problem = takeoverProblem();
      if (problem) throw Refusal.saying(problem);
      const project = await conversation.project();
      if (project.lockfileNeedsRefresh)
        throw Refusal.saying(
          "An older Yarn wrote the lockfile. Run 'yarn install' to migrate it, then run this again.",
        );

      await project.restoreInstallState({ restoreResolutions: false });
      const cache = await Cache.find(project.configuration);
      return await project.installWithNewReport(
        { json: this.json, stdout: this.context.stdout },
        { cache, mode: this.mode },
      );
    });
  }
}
