import { Option } from "clipanion";
import type { EntryFilter } from "../protocol/types";
import { CatalogsCommand } from "./base";
import { checkOption, text } from "./options";

/** A command that asks the registries about some entries. */
export abstract class FilteredCommand extends CatalogsCommand {
  catalog = text("--catalog", "Only the entries that this group defines");
  allow = text("--allow", "The largest step: none, patch, minor or major");
  check = checkOption();
  packages = Option.Rest();

  protected get filter(): EntryFilter {
    return { packages: this.packages, group: this.catalog, allow: this.allow };
  }
}
