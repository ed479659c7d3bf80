import { BaseCommand } from "@yarnpkg/cli";
import { InstallMode } from "@yarnpkg/core";
import { Command, Option, type Usage } from "clipanion";
import { isEnum } from "typanion";
import { Conversation } from "../host/conversation";
import { finishWithLockfile } from "../host/refresh";
import { findSettings } from "../patches/startupConfiguration";
import type { Reply, Request } from "../protocol/requests";

export const usage = (description: string, details: string, ...examples: [string, string][]): Usage =>
  Command.Usage({ category: "Catalog commands", description, details, examples });

export const checkOption = () =>
  Option.Boolean("--check", false, { description: "Write nothing; exit 1 if there is work to do" });

export const modeOption = () =>
  Option.String("--mode", { description: "Change what artifacts installs generate", validator: isEnum(InstallMode) });

/** A `yarn catalogs` command: it builds a request, and prints the answer. */
export abstract class CatalogsCommand extends BaseCommand {
  json = Option.Boolean("--json", false, { description: "Format the output as an NDJSON stream" });

  protected abstract request(): Request;

  async execute(): Promise<number> {
    const conversation = new Conversation(this.context, await findSettings(this.context), this.json);
    return await conversation.run(async () => this.finish(conversation, await conversation.begin(this.request())));
  }

  protected finish(conversation: Conversation, reply: Reply): Promise<number> {
    return finishWithLockfile(conversation, reply);
  }
}
