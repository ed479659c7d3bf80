import { Option } from "clipanion";
import type { EntryFilter } from "../protocol/types";
import { CatalogsCommand, checkOption } from "./base";

/** A command that asks the registries about some entries. */
export abstract class FilteredCommand extends CatalogsCommand {
  catalog = Option.String("--catalog", { description: "Only the entries that this group defines" });
  allow = Option.String("--allow", { description: "The largest step: none, patch, minor or major" });
  check = checkOption();
  packages = Option.Rest();

  protected get filter(): EntryFilter {
    return { packages: this.packages, group: this.catalog, allow: this.allow };
  }
}
