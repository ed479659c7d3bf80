import { BaseCommand } from "@yarnpkg/cli";
import { Option } from "clipanion";
import { Refusal } from "../host/refusal";

/** Without this, Yarn would list every other command as a guess. */
export class LspCommand extends BaseCommand {
  static override paths = [["catalogs", "lsp"]];

  rest = Option.Proxy();

  async execute(): Promise<number> {
    throw Refusal.saying(
      "The language server runs without Yarn: 'node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs lsp'.",
    );
  }
}
