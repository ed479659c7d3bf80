import type { Conversation } from "../host/conversation";
import type { Answer, Reply } from "../protocol/requests";
import { CatalogsCommand } from "./base";

/** A command whose output scripts read. Yarn's report would put problems on stdout, where they would pass for that. */
export abstract class PrintingCommand extends CatalogsCommand {
  protected override async finish(conversation: Conversation, reply: Reply): Promise<number> {
    const { lines, exitCode } = reply as Answer<"get">;
    const { stdout, stderr } = this.context;
    const isProblem = ({ kind }: { kind: string }) => kind === "warning" || kind === "error";
    await conversation.print({ lines: lines.filter(isProblem) }, stderr);
    await conversation.print({ lines: lines.filter((line) => !isProblem(line)) }, stdout);
    return exitCode;
  }
}
