import { Option } from "clipanion";
import type { Conversation } from "../host/conversation";
import { finishWithInstall } from "../host/install";
import type { Reply, Request } from "../protocol/requests";
import { CatalogsCommand, usage } from "./base";
import { checkOption, flag, formatOption, isMarkdown, modeOption, text } from "./options";

export class AuditCommand extends CatalogsCommand {
  static override paths = [["catalogs", "audit"]];
  static override usage = usage(
    "show vulnerable versions, and fix them",
    "Covers all of `yarn.lock`. A fix takes the lowest safe version, through its entry or in the lockfile alone.",
    ["Fail on the worst", "$0 catalogs audit --severity=high"],
    ["Fix all that needs no new major", "$0 catalogs audit --fix"],
  );

  severity = text("--severity", "The mildest that counts: info, low, moderate, high or critical");
  fix = flag("--fix", "Make the fixes, and install");
  allow = text("--allow", "The largest step: patch, minor (the default) or major");
  check = checkOption();
  format = formatOption();
  mode = modeOption();
  packages = Option.Rest();

  protected request(): Request {
    const { severity, fix, allow, check, packages } = this;
    return { operation: "run-audit", severity, fix, allow, check, packages, markdown: isMarkdown(this) };
  }

  protected override finish(conversation: Conversation, reply: Reply): Promise<number> {
    return finishWithInstall(conversation, reply, this.mode, this.json || isMarkdown(this));
  }
}
