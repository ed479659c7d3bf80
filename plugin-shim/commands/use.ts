import { Option } from "clipanion";
import type { Request } from "../protocol/requests";
import { usage } from "./base";
import { RegroupingCommand } from "./regrouping";

export class UseCommand extends RegroupingCommand {
  static override paths = [["catalogs", "use"]];
  static override usage = usage(
    "point references at a group, and install",
    "Takes the packages that you name, with their families, or else every reference that the group can serve.",
    ["Let one workspace go first", "$0 catalogs use root/next --workspaces=apps/docs"],
  );

  workspaces = Option.Array("--workspaces", {
    description: "A pattern of names or paths, instead of the current workspace",
  });
  group = Option.String();
  packages = Option.Rest();

  protected override countsUses = false;

  protected request(): Request {
    const { group, packages, workspaces, check } = this;
    return { operation: "use", group, packages, workspaces, check };
  }
}
