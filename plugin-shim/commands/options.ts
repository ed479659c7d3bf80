// The options of our commands, each with its line of help.
import { InstallMode } from "@yarnpkg/core";
import { Option } from "clipanion";
import { isEnum } from "typanion";
import { Refusal } from "../host/refusal";

export const flag = (name: string, description: string) => Option.Boolean(name, false, { description });

export const text = (name: string, description: string) => Option.String(name, { description });

export const jsonOption = () => flag("--json", "Format the output as an NDJSON stream");

export const checkOption = () => flag("--check", "Write nothing; exit 1 if there is work to do");

export const modeOption = () =>
  Option.String("--mode", { description: "Change what artifacts installs generate", validator: isEnum(InstallMode) });

export const formatOption = () =>
  Option.String("--format", "text", { description: "text, or markdown for a pull request" });

export function isMarkdown({ format, json }: { format: string; json: boolean }): boolean {
  if (format !== "text" && format !== "markdown")
    throw Refusal.saying(`--format is '${format}'. Use text or markdown.`);
  return format === "markdown" && !json;
}
