import { BaseCommand } from "@yarnpkg/cli";
import { COMMANDS } from "../protocol/commands";
import type { Declaration } from "../protocol/declaration";
import { EnginesCommand } from "./engines";
import { inSentence, usage } from "./options";

const HEADINGS: Record<Declaration["topic"], string> = {
  adoptOrLeave: "Adopt or leave",
  lookAround: "Look around",
  reorganise: "Reorganise",
  checkAndTidy: "Check and tidy",
  upgrade: "Upgrade",
  share: "Share",
  keepTheRcUpToDate: "Keep .yarnrc.yml up to date",
};

const listed = [
  ...COMMANDS.filter((each) => each.availability !== "standalone"),
  { name: "engines", topic: "adoptOrLeave", summary: String(EnginesCommand.usage.description) },
];

const sections = Object.entries(HEADINGS).map(([topic, heading]) => {
  const lines = listed
    .filter((each) => each.topic === topic)
    .map(({ name, summary }) => `- \`${name}\`: ${inSentence(summary)}`);
  return `${heading}:\n\n${lines.join("\n")}`;
});

/** `yarn catalogs` by itself, or with `--help`, which lists the commands by topic. */
export class HelpCommand extends BaseCommand {
  static override paths = [["catalogs"], ["catalogs", "help"]];

  static override usage = usage(
    "list the catalog commands",
    `${sections.join("\n\n")}\n\nRun \`yarn catalogs <command> --help\` for its options.`,
    ["Add a package through the catalogs", "$0 add react --catalog"],
    ["Update its entry", "$0 up react"],
  );

  async execute(): Promise<void> {
    this.context.stdout.write(this.cli.usage(this, { detailed: true }));
  }
}
