import { Option } from "clipanion";
import type { Request } from "../protocol/requests";
import { CatalogsCommand, checkOption, usage } from "./base";

export class MigrateCommand extends CatalogsCommand {
  static override paths = [["catalogs", "migrate"]];
  static override usage = usage(
    "move literals into a group and write references",
    "Moves the packages that two or more workspaces use. Where they disagree, the most used range moves and the " +
      "others stay. No installed version changes.",
    ["Move shared packages to root", "$0 catalogs migrate"],
    ["Move some to a group", "$0 catalogs migrate react react-dom --catalog=stable"],
  );

  catalog = Option.String("--catalog", { description: "The group to move them to, instead of root" });
  all = Option.Boolean("--all", false, { description: "Also move packages that only one workspace uses" });
  check = checkOption();
  packages = Option.Rest();

  protected request(): Request {
    return { operation: "migrate", group: this.catalog, all: this.all, check: this.check, packages: this.packages };
  }
}
