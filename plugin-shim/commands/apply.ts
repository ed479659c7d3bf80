import type { Request } from "../protocol/requests";
import { CatalogsCommand, usage } from "./base";
import { checkOption } from "./options";

export class ApplyCommand extends CatalogsCommand {
  static override paths = [["catalogs", "apply"]];
  static override usage = usage(
    "write the groups of catalogs.yml to .yarnrc.yml",
    "Writes `root` to `catalog:` and the other groups, flattened, to `catalogs:`. Only the lines that change are " +
      "touched.",
    ["Apply catalogs.yml", "$0 catalogs apply"],
    ["Fail if .yarnrc.yml is out of date", "$0 catalogs apply --check"],
  );

  check = checkOption();

  protected request(): Request {
    return { operation: "apply", check: this.check };
  }
}
