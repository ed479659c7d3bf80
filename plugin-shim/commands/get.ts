import { Option } from "clipanion";
import type { Conversation } from "../host/conversation";
import type { Answer, Reply, Request } from "../protocol/requests";
import { CatalogsCommand, usage } from "./base";

export class GetCommand extends CatalogsCommand {
  static override paths = [["catalogs", "get"]];
  static override usage = usage(
    "print a package's range in a group",
    "Prints the range and nothing else, for scripts. Exits 1 if the group has no such entry.",
    ["Read an entry", "$0 catalogs get react --catalog=root/next"],
  );

  catalog = Option.String("--catalog", { description: "The group to look in, instead of root" });
  package = Option.String();

  protected request(): Request {
    return { operation: "get", package: this.package, group: this.catalog };
  }

  /** Yarn's report would put problems on stdout, where a script takes them for the range. */
  protected override async finish(conversation: Conversation, reply: Reply): Promise<number> {
    const { lines, exitCode } = reply as Answer<"get">;
    const { stdout, stderr } = this.context;
    for (const line of lines) await conversation.print({ lines: [line] }, line.kind === "plain" ? stdout : stderr);
    return exitCode;
  }
}
