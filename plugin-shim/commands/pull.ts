import type { Request } from "../protocol/requests";
import { CatalogsCommand, usage } from "./base";
import { checkOption, flag } from "./options";

export class PullCommand extends CatalogsCommand {
  static override paths = [["catalogs", "pull"]];
  static override usage = usage(
    "carry edits made in .yarnrc.yml into catalogs.yml",
    "Update bots edit `.yarnrc.yml` only. This makes the same edits in `catalogs.yml`, each in the highest group " +
      "that can hold it. Your own edits of `catalogs.yml` stay, and are applied.",
    ["Keep what a bot changed", "$0 catalogs pull"],
    ["The same, also where you changed the same entry", "$0 catalogs pull --force"],
  );

  force = flag("--force", "Take the rc's range where both files changed an entry");
  check = checkOption();

  protected request(): Request {
    return { operation: "pull", force: this.force, check: this.check };
  }
}
