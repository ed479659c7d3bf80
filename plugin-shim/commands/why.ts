import { Option } from "clipanion";
import type { Request } from "../protocol/requests";
import { CatalogsCommand, usage } from "./base";

export class WhyCommand extends CatalogsCommand {
  static override paths = [["catalogs", "why"]];
  static override usage = usage(
    "show where a package is defined and who uses it",
    "Shows its range in every group, the line that defines it, and the workspaces that use each range, literals " +
      "included.",
    ["Explain react", "$0 catalogs why react"],
  );

  package = Option.String();

  protected override countsUses = true;

  protected request(): Request {
    return { operation: "why", packages: [this.package] };
  }
}
