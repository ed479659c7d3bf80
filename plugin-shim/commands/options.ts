// What the commands that are declared here, and not by the engine, have in common with the others.
import { Command, Option, type Usage } from "clipanion";

export const usage = (description: string, details: string, ...examples: [string, string][]): Usage =>
  Command.Usage({ category: "Catalog commands", description, details, examples });

export const flag = (name: string, description: string) => Option.Boolean(name, false, { description });

export const text = (name: string, description: string) => Option.String(name, { description });

export const jsonOption = () => flag("--json", "Format the output as an NDJSON stream");

/** Yarn starts the description of a command in lower case. */
export const inSentence = (summary: string) => summary.replace(/^./, (first) => first.toLowerCase());
