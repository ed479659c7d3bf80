// Commands that run without Yarn. Without these, Yarn would list every other command as a guess.
import { BaseCommand } from "@yarnpkg/cli";
import { Option } from "clipanion";
import { Refusal } from "../host/refusal";

const pointingAway = (name: string, text: string) =>
  class extends BaseCommand {
    static override paths = [["catalogs", name]];

    rest = Option.Proxy();

    async execute(): Promise<number> {
      throw Refusal.saying(text);
    }
  };

export const LspCommand = pointingAway(
  "lsp",
  "The language server runs without Yarn: 'node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs lsp'.",
);

export const SetupCommand = pointingAway(
  "setup",
  "'setup' runs without Yarn, from the version that you want: 'node <checkout>/bundles/catalogs.cjs setup'.",
);
