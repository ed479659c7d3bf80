import { Option } from "clipanion";
import type { Request } from "../protocol/requests";
import { usage } from "./base";
import { text } from "./options";
import { PrintingCommand } from "./printing";

export class GetCommand extends PrintingCommand {
  static override paths = [["catalogs", "get"]];
  static override usage = usage(
    "print a package's range in a group",
    "Prints the range and nothing else, for scripts. Exits 1 if the group has no such entry.",
    ["Read an entry", "$0 catalogs get react --catalog=root/next"],
  );

  catalog = text("--catalog", "The group to look in, instead of root");
  package = Option.String();

  protected request(): Request {
    return { operation: "get", package: this.package, group: this.catalog };
  }
}
