import { Option } from "clipanion";
import { Refusal } from "../host/refusal";
import type { Request } from "../protocol/requests";
import { CatalogsCommand, usage } from "./base";
import { checkOption, flag } from "./options";

export class ValidateCommand extends CatalogsCommand {
  static override paths = [["catalogs", "validate"]];
  static override usage = usage(
    "check every workspace against the catalogs",
    "Reports literals that should be references, references to no entry, and a `.yarnrc.yml` that is out of date. " +
      "Exits 1 on errors, not on warnings.",
    ["Check the project", "$0 catalogs validate"],
    ["Fix what changes no version", "$0 catalogs validate --fix"],
    ["See what moving zod to its entry would change", "$0 catalogs validate --fix --force --check zod"],
    ["Keep the literals that there are today", "$0 catalogs validate --accept"],
    ["Annotate a pull request", "$0 catalogs validate --format=github"],
  );

  fix = flag("--fix", "Rewrite what can be fixed without changing a version");
  force = flag("--force", "With --fix, change versions too");
  accept = flag("--accept", "Write exceptions for the literals that remain");
  check = checkOption();
  format = Option.String("--format", "text", { description: "text, or github for workflow annotations" });
  packages = Option.Rest();

  protected request(): Request {
    if (this.format !== "text" && this.format !== "github")
      throw Refusal.saying(`--format is '${this.format}'. Use text or github.`);
    const { fix, force, accept, check, packages } = this;
    return { operation: "validate", fix, force, accept, check, packages, format: this.json ? "json" : this.format };
  }
}
