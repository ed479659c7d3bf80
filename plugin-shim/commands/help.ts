import { BaseCommand } from "@yarnpkg/cli";
import type { CommandClass } from "clipanion";
import { usage } from "./base";

type Listed = Pick<CommandClass, "paths" | "usage">;

/** `yarn catalogs` by itself, or with `--help`, which lists the commands by task. */
export function helpFor(tasks: Record<string, Listed[]>) {
  const line = (command: Listed) => `- \`${command.paths?.[0]?.[1]}\`: ${command.usage?.description}`;
  const sections = Object.entries(tasks).map(([task, commands]) => `${task}:\n\n${commands.map(line).join("\n")}`);

  return class HelpCommand extends BaseCommand {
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
  };
}
