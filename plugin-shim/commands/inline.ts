import { Option } from "clipanion";
import type { Request } from "../protocol/requests";
import { CatalogsCommand, usage } from "./base";

export class InlineCommand extends CatalogsCommand {
  static override paths = [["catalogs", "inline"]];
  static override usage = usage(
    "replace references with their ranges",
    "The reverse of `migrate`. Entries that nothing reaches afterwards are removed, and the lockfile is refreshed.",
    ["Take one package out of the catalogs", "$0 catalogs inline react"],
  );

  packages = Option.Rest();

  protected override countsUses = true;

  protected request(): Request {
    return { operation: "inline", packages: this.packages };
  }
}
