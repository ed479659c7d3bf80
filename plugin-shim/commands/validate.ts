import { Option } from "clipanion";
import type { Request } from "../engine/requests";
import { Refusal } from "../yarn/conversation";
import { CatalogsCommand, usage } from "./base";

export class ValidateCommand extends CatalogsCommand {
  static override paths = [["catalogs", "validate"]];
  static override usage = usage(
    "check every workspace against the catalogs",
    "Reports literals that should be references, references to no entry, and a `.yarnrc.yml` that is out of date. " +
      "Exits 1 on errors, not on warnings.",
    ["Check the project", "$0 catalogs validate"],
    ["Fix what changes no version", "$0 catalogs validate --fix"],
    ["Annotate a pull request", "$0 catalogs validate --format=github"],
  );

  fix = Option.Boolean("--fix", false, { description: "Rewrite what can be fixed without changing a version" });
  force = Option.Boolean("--force", false, { description: "With --fix, change versions too" });
  format = Option.String("--format", "text", { description: "text, or github for workflow annotations" });

  protected request(): Request {
    if (this.format !== "text" && this.format !== "github")
      throw Refusal.saying(`--format is '${this.format}'. Use text or github.`);
    return { operation: "validate", fix: this.fix, force: this.force, format: this.json ? "json" : this.format };
  }
}
