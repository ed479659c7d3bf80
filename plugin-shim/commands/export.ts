import type { Request } from "../protocol/requests";
import { usage } from "./base";
import { checkOption, flag, text } from "./options";
import { PrintingCommand } from "./printing";

export class ExportCommand extends PrintingCommand {
  static override paths = [["catalogs", "export"]];
  static override usage = usage(
    "write a catalogs.yml for other projects to import",
    "It has the groups and families, with the imports folded in.",
    ["Prepare a package", "$0 catalogs export --out=dist/catalogs.yml"],
  );

  out = text("--out", "The file to write, instead of stdout");
  workspaces = flag("--workspaces", "Add the public workspaces at their versions");
  check = checkOption();

  protected request(): Request {
    return { operation: "export", out: this.out, workspaces: this.workspaces, check: this.check };
  }
}
