import type { Conversation } from "../host/conversation";
import { install } from "../host/install";
import { transact } from "../host/transaction";
import type { Reply, Request } from "../protocol/requests";
import { usage } from "./base";
import { FilteredCommand } from "./filtered";
import { modeOption } from "./options";

export class UpgradeCommand extends FilteredCommand {
  static override paths = [["catalogs", "upgrade"]];
  static override usage = usage(
    "raise entries as far as the policy allows, and install",
    "Follows the `updates` list of `catalogs.yml`. It touches entries only, used or not, and keeps their form.",
    ["Raise everything", "$0 catalogs upgrade"],
    ["Raise all but some", "$0 catalogs upgrade '!typescript' '!@types/*'"],
    ["Take no major update in one group", "$0 catalogs upgrade --catalog=stable --allow=minor"],
  );

  mode = modeOption();

  protected request(): Request {
    return { operation: "run-upgrade", check: this.check, filter: this.filter };
  }

  protected override finish(conversation: Conversation, reply: Reply): Promise<number> {
    const report = { json: this.json, stdout: this.context.stdout };
    return transact(conversation, reply, async () => install(await conversation.project(), report, this.mode));
  }
}
