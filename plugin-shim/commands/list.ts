import { Option } from "clipanion";
import type { Request } from "../protocol/requests";
import { CatalogsCommand, usage } from "./base";

export class ListCommand extends CatalogsCommand {
  static override paths = [["catalogs", "list"]];
  static override usage = usage(
    "show the groups, their entries and their uses",
    "Shows the tree of groups. Each entry has its range, the number of workspaces that use it, and the group that " +
      "it comes from.",
    ["Show every group", "$0 catalogs list"],
    ["Show one group and its children", "$0 catalogs list stable"],
  );

  group = Option.String({ required: false });

  protected override countsUses = true;

  protected request(): Request {
    return { operation: "list", group: this.group };
  }
}
