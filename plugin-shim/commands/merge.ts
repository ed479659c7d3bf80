import type { Request } from "../protocol/requests";
import { CatalogsCommand, usage } from "./base";

export class MergeCommand extends CatalogsCommand {
  static override paths = [["catalogs", "merge"]];
  static override usage = usage(
    "settle git conflicts in the catalogs, entry by entry",
    "While the rc has markers Yarn cannot start: run `node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs merge`.",
    ["Merge catalogs.yml and the rc", "$0 catalogs merge"],
  );

  protected request(): Request {
    return { operation: "merge" };
  }
}
