import type { Request } from "../protocol/requests";
import { CatalogsCommand, usage } from "./base";
import { checkOption } from "./options";

export class InitCommand extends CatalogsCommand {
  static override paths = [["catalogs", "init"]];
  static override usage = usage(
    "create catalogs.yml",
    "Takes the catalogs of `.yarnrc.yml`, `pnpm-workspace.yaml` or Bun's `package.json`, with their comments, and " +
      "applies them. It never overwrites a `catalogs.yml`.",
    ["Start using catalogs.yml", "$0 catalogs init"],
  );

  check = checkOption();

  protected request(): Request {
    return { operation: "init", check: this.check };
  }
}
