import type { Request } from "../protocol/requests";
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

  protected request(): Request {
    return { operation: "run-outdated", check: this.check, filter: this.filter };
  }
}
