import type { Configuration } from "@yarnpkg/core";
import { Option } from "clipanion";
import { hasConstraints } from "../host/constraints";
import type { Request } from "../protocol/requests";
import { CatalogsCommand, usage } from "./base";
import { checkOption, flag, text } from "./options";

export class MigrateCommand extends CatalogsCommand {
  static override paths = [["catalogs", "migrate"]];
  static override usage = usage(
    "move literals into a group and write references",
    "Moves the packages that two or more workspaces use. Where they disagree, the most used range moves and the " +
      "others stay. No installed version changes. With `--unify`, a range that lies within all the others " +
      "becomes the entry for all of them; installed versions may then rise within their major, and each is shown.",
    ["Move shared packages to root", "$0 catalogs migrate"],
    ["See which of the ranges that differ can become one", "$0 catalogs migrate --unify --check"],
    ["Move some to a group", "$0 catalogs migrate react react-dom --catalog=stable"],
  );

  catalog = text("--catalog", "The group to move them to, instead of root");
  all = flag("--all", "Also move packages that only one workspace uses");
  unify = flag("--unify", "Also move literals that differ, if one range lies within the others");
  check = checkOption();
  packages = Option.Rest();

  protected request(settings: Configuration): Request {
    const { catalog, all, unify, check, packages } = this;
    return {
      operation: "migrate",
      group: catalog,
      all,
      unify,
      check,
      packages,
      runsConstraints: hasConstraints(settings),
    };
  }
}
