import { Refusal } from "../host/refusal";
import type { Request } from "../protocol/requests";
import { CatalogsCommand, usage } from "./base";
import { checkOption, flag, formatOption, isMarkdown, text } from "./options";

export class DiffCommand extends CatalogsCommand {
  static override paths = [["catalogs", "diff"]];
  static override usage = usage(
    "show the entries that changed, and the workspaces that they affect",
    "Compares with the commit that Yarn's own `--since` takes.",
    ["Make a table for a pull request", "$0 catalogs diff --since=main --format=markdown"],
    ["Release the affected packages", "$0 catalogs diff --changeset"],
  );

  since = text("--since", "Compare with this ref, not with changesetBaseRefs");
  format = formatOption();
  changeset = flag("--changeset", "Write a changeset for the affected packages");
  check = checkOption();

  protected request(): Request {
    const { since, changeset, check } = this;
    const markdown = isMarkdown(this);
    if (check && !changeset) throw Refusal.saying("--check looks at the changeset. Add --changeset.");
    return { operation: "diff", since, changeset, check, markdown };
  }
}
