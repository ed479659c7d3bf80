import { BaseCommand } from "@yarnpkg/cli";
import { type Configuration, InstallMode } from "@yarnpkg/core";
import { Command, Option, type Usage } from "clipanion";
import { isEnum } from "typanion";
import { Conversation } from "../host/conversation";
import { finishWithLockfile } from "../host/refresh";
import { Refusal } from "../host/refusal";
import { findSettings } from "../patches/startupConfiguration";
import type { Reply, Request } from "../protocol/requests";

export const usage = (description: string, details: string, ...examples: [string, string][]): Usage =>
  Command.Usage({ category: "Catalog commands", description, details, examples });

export const checkOption = () =>
  Option.Boolean("--check", false, { description: "Write nothing; exit 1 if there is work to do" });

export const modeOption = () =>
  Option.String("--mode", { description: "Change what artifacts installs generate", validator: isEnum(InstallMode) });

export const formatOption = () =>
  Option.String("--format", "text", { description: "text, or markdown for a pull request" });

export function isMarkdown({ format, json }: { format: string; json: boolean }): boolean {
  if (format !== "text" && format !== "markdown")
    throw Refusal.saying(`--format is '${format}'. Use text or markdown.`);
  return format === "markdown" && !json;
}

/** A `yarn catalogs` command: it builds a request, and prints the answer. */
export abstract class CatalogsCommand extends BaseCommand {
  json = Option.Boolean("--json", false, { description: "Format the output as an NDJSON stream" });

  /** Whether the engine needs to know what other plugins use. */
  protected countsUses = false;

  protected abstract request(settings: Configuration): Request;

  async execute(): Promise<number> {
    const settings = await findSettings(this.context);
    const conversation = new Conversation(this.context, settings, this.json);
    return await conversation.run(async () => {
      // A key that is there and undefined would keep the request from matching the one that was sent early.
      const uses = this.countsUses && { pluginUses: await conversation.pluginUses() };
      return await this.finish(conversation, await conversation.begin({ ...this.request(settings), ...uses }));
    });
  }

  protected finish(conversation: Conversation, reply: Reply): Promise<number> {
    return finishWithLockfile(conversation, reply);
  }
}
