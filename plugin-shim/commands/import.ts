import { Option } from "clipanion";
import type { Request } from "../protocol/requests";
import { usage } from "./base";
import { text } from "./options";
import { RegroupingCommand } from "./regrouping";

export class ImportCommand extends RegroupingCommand {
  static override paths = [["catalogs", "import"]];
  static override usage = usage(
    "take entries from a package or a path, and install",
    "Pins the source in `catalogs.lock`. With no source, it moves every pin as far as its range allows.",
    ["Add a source", "$0 catalogs import @acme/versions@^3"],
  );

  file = text("--file", "The file in the package, instead of catalogs.yml");
  into = text("--into", "The group for the source's root");
  only = Option.Array("--only", { description: "Take only these names or globs" });
  source = Option.String({ required: false });

  protected request(): Request {
    const { source, file, into, only, check } = this;
    return { operation: "import", source, file, into, only, check };
  }
}
