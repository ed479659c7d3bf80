import { createInterface } from "node:readline/promises";
import type { Writable } from "node:stream";
import { type CommandContext, type Configuration, formatUtils, MessageName, StreamReport } from "@yarnpkg/core";
import type { Line } from "../protocol/types";

/** Prints the engine's lines through Yarn's report. `startTime` is what its "Done in" counts from. */
export async function print(
  configuration: Configuration,
  stdout: Writable,
  { lines = [], footer = false, json = false, startTime = Date.now() }: Printout,
): Promise<void> {
  const all = footer ? [...lines, footerFor(configuration, lines, startTime)] : lines;
  await StreamReport.start({ configuration, stdout, json, includeFooter: false }, async (report) => {
    for (const { kind, text } of all) {
      if (kind === "plain") stdout.write(`${text}\n`);
      else if (kind === "info") report.reportInfo(MessageName.UNNAMED, text);
      else if (kind === "warning") report.reportWarning(MessageName.UNNAMED, text);
      else report.reportError(MessageName.UNNAMED, text);
    }
  });
}

/** Yarn's own footer would time only the printing, which starts when the engine is done. */
function footerFor(configuration: Configuration, lines: Line[], startTime: number): Line {
  const duration = formatUtils.pretty(configuration, Date.now() - startTime, formatUtils.Type.DURATION);
  const time = configuration.get("enableTimers") ? ` in ${duration}` : "";
  if (lines.some(({ kind }) => kind === "error")) return { kind: "error", text: `Failed with errors${time}` };
  if (lines.some(({ kind }) => kind === "warning")) return { kind: "warning", text: `Done with warnings${time}` };
  return { kind: "info", text: `Done${time}` };
}

interface Printout {
  lines?: Line[];
  footer?: boolean;
  json?: boolean;
  startTime?: number;
}

export function canAsk({ stdin, stdout }: CommandContext): boolean {
  return [stdin, stdout].every((stream) => "isTTY" in stream && stream.isTTY);
}

/** Ctrl-C and Ctrl-D answer null. */
export async function confirm(
  { stdin, stdout }: CommandContext,
  question: string,
  byDefault: boolean,
): Promise<boolean | null> {
  const terminal = createInterface({ input: stdin, output: stdout });
  const closed = new Promise<null>((resolve) => terminal.once("close", () => resolve(null)));
  const asked = terminal.question(`? ${question} ${byDefault ? "[Y/n]" : "[y/N]"} `).catch(() => null);
  const answer = await Promise.race([asked, closed]);
  terminal.close();
  if (answer === null) {
    stdout.write("\n");
    return null;
  }
  return answer.trim() === "" ? byDefault : /^y(es)?$/i.test(answer.trim());
}

/** Text from a user's files, with the control characters that a terminal would act on taken out. */
export const printable = (text: string) => text.replace(/\p{Cc}/gu, " ");
