import { Option } from "clipanion";
import type { Request } from "../protocol/requests";
import { CatalogsCommand, usage } from "./base";
import { checkOption } from "./options";

export class PruneCommand extends CatalogsCommand {
  static override paths = [["catalogs", "prune"]];
  static override usage = usage(
    "remove the entries that nothing uses",
    "Whatever Yarn resolves is a use: references in any workspace, in `resolutions`, in `packageExtensions` and in " +
      "installed packages such as portals, through a child group too.",
    ["Remove unused entries", "$0 catalogs prune"],
    ["Only list them", "$0 catalogs prune --check"],
    ["Remove only some", "$0 catalogs prune lodash '@babel/*'"],
  );

  check = checkOption();
  packages = Option.Rest();

  protected override countsUses = true;

  protected request(): Request {
    return { operation: "prune", check: this.check, packages: this.packages };
  }
}
