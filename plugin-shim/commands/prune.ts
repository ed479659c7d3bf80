import type { Request } from "../engine/requests";
import { CatalogsCommand, checkOption, usage } from "./base";

export class PruneCommand extends CatalogsCommand {
  static override paths = [["catalogs", "prune"]];
  static override usage = usage(
    "remove the entries that nothing uses",
    "References in `resolutions`, in `packageExtensions`, in ignored workspaces and through a child group all " +
      "count as uses.",
    ["Remove unused entries", "$0 catalogs prune"],
    ["Only list them", "$0 catalogs prune --check"],
  );

  check = checkOption();

  protected request(): Request {
    return { operation: "prune", check: this.check };
  }
}
