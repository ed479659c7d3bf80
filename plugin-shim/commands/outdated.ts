import type { Request } from "../engine/requests";
import type { Conversation } from "../yarn/conversation";
import { findVersions } from "../yarn/versions";
import { usage } from "./base";
import { FilteredCommand } from "./filtered";

export class OutdatedCommand extends FilteredCommand {
  static override paths = [["catalogs", "outdated"]];
  static override usage = usage(
    "show the entries that are behind",
    "Shows the locked version of each, the highest in its range and the latest one.",
    ["Show what is behind", "$0 catalogs outdated"],
    ["Fail if a patch or a minor update is waiting", "$0 catalogs outdated --allow=minor --check"],
  );

  protected async request(conversation: Conversation): Promise<Request> {
    const { check, filter } = this;
    const prepared = await conversation.require({ operation: "outdated-prepare", filter });
    const lookups = await findVersions(await this.findProject(), prepared.lookups, conversation);
    return { operation: "outdated", check, filter, lookups };
  }
}
