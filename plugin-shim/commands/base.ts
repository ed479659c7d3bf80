import { BaseCommand } from "@yarnpkg/cli";
import type { Configuration } from "@yarnpkg/core";
import { Command, type Usage } from "clipanion";
import { Conversation } from "../host/conversation";
import { finishWithLockfile } from "../host/refresh";
import { findSettings } from "../patches/startupConfiguration";
import type { Reply, Request } from "../protocol/requests";
import { jsonOption } from "./options";

export const usage = (description: string, details: string, ...examples: [string, string][]): Usage =>
  Command.Usage({ category: "Catalog commands", description, details, examples });

/** A `yarn catalogs` command: it builds a request, and prints the answer. */
export abstract class CatalogsCommand extends BaseCommand {
  json = jsonOption();

  /** Whether the engine needs to know what other plugins use. */
  protected countsUses = false;

  protected abstract request(settings: Configuration): Request;

  async execute(): Promise<number> {
    const settings = await findSettings(this.context);
    const conversation = new Conversation(this.context, settings, this.json);
    return await conversation.run(async () => {
      const uses = this.countsUses && { pluginUses: await conversation.pluginUses() };
      return await this.finish(conversation, await conversation.begin({ ...this.request(settings), ...uses }));
    });
  }

  protected finish(conversation: Conversation, reply: Reply): Promise<number> {
    return finishWithLockfile(conversation, reply);
  }
}
