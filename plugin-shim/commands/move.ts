import { Option } from "clipanion";
import type { Request } from "../protocol/requests";
import { usage } from "./base";
import { flag } from "./options";
import { RegroupingCommand } from "./regrouping";

export class MoveCommand extends RegroupingCommand {
  static override paths = [["catalogs", "move"]];
  static override usage = usage(
    "move entries or a whole group, with their references",
    "Without packages it renames the group, or folds it into one that exists. It refuses to change a range in use.",
    ["Move one entry", "$0 catalogs move vite --from=root --to=build"],
    ["Let everyone follow", "$0 catalogs move --from=root/next --to=root --force"],
  );

  from = Option.String("--from", { required: true, description: "The group that has them" });
  to = Option.String("--to", { required: true, description: "The group that gets them" });
  force = flag("--force", "Let the moved entries win where ranges change");
  packages = Option.Rest();

  protected request(): Request {
    const { from, to, force, check, packages } = this;
    return { operation: "move", from, to, force, check, packages };
  }
}
