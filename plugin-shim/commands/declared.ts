// Makes Yarn's commands from the engine's declarations. Yarn parses the line, for its own help and its errors of
// usage, and the engine gets it as words.
import { BaseCommand } from "@yarnpkg/cli";
import type { InstallMode } from "@yarnpkg/core";
import { Option } from "clipanion";
import { Conversation } from "../host/conversation";
import { finishWithInstall } from "../host/install";
import { finishWithLockfile } from "../host/refresh";
import { Refusal } from "../host/refusal";
import { findSettings } from "../patches/startupConfiguration";
import type { Declaration } from "../protocol/declaration";
import type { Answer, Reply } from "../protocol/requests";
import type { Line } from "../protocol/types";
import { flag, inSentence, jsonOption, text, usage } from "./options";

type Values = Record<string, string[] | string | boolean | undefined>;

export const commandFor = (declaration: Declaration) =>
  declaration.availability === "standalone" ? pointingAway(declaration) : asking(declaration);

function asking(declaration: Declaration) {
  const { name, summary, details, examples } = declaration;
  // Every command of Yarn's has these two already.
  const flags = declaration.flags.filter((each) => each.name !== "cwd" && each.name !== "json");

  return class extends BaseCommand {
    static override paths = [["catalogs", name]];

    static override usage = usage(
      inSentence(summary),
      details,
      ...examples.map(([title, words]): [string, string] => [title, `$0 catalogs ${words}`]),
    );

    json = jsonOption();

    constructor() {
      super();
      for (const each of flags) Reflect.set(this, each.name, optionFor(each));
      for (const { name, kind } of declaration.arguments)
        Reflect.set(this, name, kind === "list" ? Option.Rest() : positional(kind === "required"));
    }

    async execute(): Promise<number> {
      const values = this as unknown as Values;
      const words = [
        name,
        ...["json", ...flags.map((each) => each.name)].flatMap((each) => spell(each, values[each])),
        "--",
        ...declaration.arguments.flatMap((each) => (values[each.name] as string[] | string | undefined) ?? []),
      ];
      const isMarkdown = declaration.ending === "install" && values.format === "markdown" && !this.json;
      const conversation = new Conversation(this.context, await findSettings(this.context), this.json, isMarkdown);
      return await conversation.run(async () =>
        finish(declaration, values, conversation, await conversation.begin({ operation: "command", words })),
      );
    }
  };
}

/** Without these, Yarn would list every other command as a guess. */
function pointingAway({ name, details }: Declaration) {
  return class extends BaseCommand {
    static override paths = [["catalogs", name]];

    rest = Option.Proxy();

    async execute(): Promise<number> {
      throw Refusal.saying(details);
    }
  };
}

function optionFor({ name, kind, description }: Declaration["flags"][number]) {
  if (kind === "list") return Option.Array(`--${name}`, { description });
  if (kind === "required") return Option.String(`--${name}`, { description, required: true });
  if (kind === "switchOrText") return Option.String(`--${name}`, { description, tolerateBoolean: true });
  return (kind === "switch" ? flag : text)(`--${name}`, description);
}

const positional = (isRequired: boolean) => (isRequired ? Option.String() : Option.String({ required: false }));

function spell(name: string, value: Values[string]): string[] {
  if (typeof value === "boolean") return value ? [`--${name}`] : [];
  return [value ?? []].flat().map((each) => `--${name}=${each}`);
}

function finish({ ending }: Declaration, values: Values, conversation: Conversation, reply: Reply): Promise<number> {
  const mode = values.mode as InstallMode | undefined;
  switch (ending) {
    case "refreshLockfile":
      return finishWithLockfile(conversation, reply);
    case "install":
      return finishWithInstall(conversation, reply, mode);
    case "print":
      return printApart(conversation, reply as Answer<"command">);
  }
}

/** Yarn's report would put problems on stdout, where a script would take them for the output. */
async function printApart(conversation: Conversation, { lines, exitCode }: Answer<"command">): Promise<number> {
  const { stdout, stderr } = conversation.context;
  const isProblem = ({ kind }: Line) => kind === "warning" || kind === "error";
  await conversation.print({ lines: lines.filter(isProblem) }, stderr);
  await conversation.print({ lines: lines.filter((line) => !isProblem(line)) }, stdout);
  return exitCode;
}
