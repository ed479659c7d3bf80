import type { Request } from "../engine/requests";
import { CatalogsCommand, checkOption, usage } from "./base";

export class PullCommand extends CatalogsCommand {
  static override paths = [["catalogs", "pull"]];
  static override usage = usage(
    "carry edits made in .yarnrc.yml into catalogs.yml",
    "Update bots edit `.yarnrc.yml` only. This makes the same edits in `catalogs.yml`, each in the highest group " +
      "that can hold it.",
    ["Keep what a bot changed", "$0 catalogs pull"],
  );

  check = checkOption();

  protected request(): Request {
    return { operation: "pull", check: this.check };
  }
}
