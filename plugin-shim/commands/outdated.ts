import { StreamReport } from "@yarnpkg/core";
import type { Request } from "../engine/requests";
import type { Conversation } from "../yarn/conversation";
import { findVersions } from "../yarn/lookups";
import { CatalogsCommand, checkOption, usage } from "./base";

export class OutdatedCommand extends CatalogsCommand {
  static override paths = [["catalogs", "outdated"]];
  static override usage = usage(
    "show the entries that are behind",
    "Asks your registries for the highest version in each range and for the latest one.",
    ["Show what is behind", "$0 catalogs outdated"],
    ["Fail if anything is", "$0 catalogs outdated --check"],
  );

  check = checkOption();

  protected async request(conversation: Conversation): Promise<Request> {
    let { lookups } = await conversation.require({ operation: "outdated-prepare" });
    const project = await this.findProject();
    await StreamReport.start(
      { configuration: project.configuration, stdout: this.context.stdout, json: this.json, includeFooter: false },
      async (report) => {
        lookups = await findVersions(project, lookups, report);
      },
    );
    return { operation: "outdated", check: this.check, lookups };
  }
}
