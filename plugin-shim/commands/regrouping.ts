import type { Conversation } from "../host/conversation";
import { finishWithInstall } from "../host/install";
import type { Reply } from "../protocol/requests";
import { CatalogsCommand } from "./base";
import { checkOption, modeOption } from "./options";

/** What `set`, `use` and `move` have in common. */
export abstract class RegroupingCommand extends CatalogsCommand {
  check = checkOption();
  mode = modeOption();

  protected override countsUses = true;

  protected override finish(conversation: Conversation, reply: Reply): Promise<number> {
    return finishWithInstall(conversation, reply, this.mode);
  }
}
