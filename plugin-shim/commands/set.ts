import { Option } from "clipanion";
import type { Request } from "../protocol/requests";
import { canAsk } from "../terminal/printing";
import { usage } from "./base";
import { flag, text } from "./options";
import { RegroupingCommand } from "./regrouping";

export class SetCommand extends RegroupingCommand {
  static override paths = [["catalogs", "set"]];
  static override usage = usage(
    "write entries to a group, and install",
    "Creates the group if need be. In a child it writes overrides. It touches no manifest.",
    ["Prepare the next major", "$0 catalogs set react@^19 react-dom@^19 --catalog=root/next"],
  );

  catalog = text("--catalog", "The group to write them to, instead of root");
  force = flag("--force", "Create a group whose name looks mistyped");
  entries = Option.Rest({ required: 1 });

  protected request(): Request {
    const { catalog, force, check, entries } = this;
    return { operation: "set", group: catalog, force, check, entries, canAsk: !this.json && canAsk(this.context) };
  }
}
