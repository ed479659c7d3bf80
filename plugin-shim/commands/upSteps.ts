import type { Project } from "@yarnpkg/core";
import type { UpCommand } from "@yarnpkg/plugin-essentials";
import { EngineError } from "../engine/errors";
import type { Lookup, UpBeginResponse } from "../engine/protocol";
import { installsWithJson } from "../patches/installReport";
import { modifierOf } from "../yarn/addFlags";
import { hasCatalogsFile } from "../yarn/configuration";
import { type Conversation, Refusal, withoutEngine } from "../yarn/conversation";
import { forgetResolutions, suggestRanges } from "../yarn/lookups";
import { describeProject } from "../yarn/manifests";
import { canAsk, confirm } from "../yarn/printing";
import { HiddenReferences } from "../yarn/references";
import type { Plan, Steps } from "../yarn/takeover";
import { installRequest } from "../yarn/validation";

/** One run of `yarn up`: Yarn updates the literals, and the engine the entries. */
export class UpSteps implements Steps {
  private hidden?: HiddenReferences;
  private lookups: Lookup[] = [];

  constructor(
    private readonly command: UpCommand & { json: boolean },
    private readonly conversation: Conversation,
    private readonly begun: UpBeginResponse | EngineError,
  ) {}

  async found(project: Project): Promise<void> {
    const { command, conversation, begun } = this;
    installsWithJson.set(project, command.json);
    const beforeHiding = describeProject(project);
    this.hidden = new HiddenReferences(project, begun instanceof EngineError ? command.patterns : begun.packages);
    command.patterns = this.hidden.patternsForYarn;

    const { matches } = this.hidden;
    if (matches.length === 0) return;
    if (begun instanceof EngineError) throw begun;

    const prepared = await conversation.require({
      operation: "up-prepare",
      group: begun.group,
      matches,
      ...beforeHiding,
    });
    await conversation.print(prepared);
    const isInteractive = this.isInteractive(project);
    const options = { fixed: command.fixed, modifier: modifierOf(command), isInteractive };
    const suggesting = suggestRanges(project, prepared.lookups, (name) => this.hidden?.userOf(name), options);
    const suggested = await conversation.showing("Looking up versions", suggesting);
    this.lookups = isInteractive ? await this.choose(suggested) : suggested;
  }

  async plan(project: Project): Promise<Plan> {
    this.hidden?.restore();
    if (this.begun instanceof EngineError)
      return { atInstall: hasCatalogsFile(project.configuration) ? withoutEngine(this.begun) : [] };
    if (this.hidden?.matches.length === 0) {
      const { lines } = await this.conversation.call(installRequest(project, this.command.mode));
      return { atInstall: lines };
    }

    const keepsForm = modifierOf(this.command) === undefined;
    const plan = await this.conversation.require({
      operation: "up",
      lookups: this.lookups,
      keepsForm,
      ...describeProject(project),
    });
    forgetResolutions(project, plan.toRefresh);
    return plan;
  }

  private isInteractive({ configuration }: Project): boolean {
    return (this.command.interactive ?? configuration.get("preferInteractive")) && canAsk(this.command.context);
  }

  /** The lookups that the user accepts. */
  private async choose(lookups: Lookup[]): Promise<Lookup[]> {
    const accepted: Lookup[] = [];
    for (const lookup of lookups) {
      const { catalog, range, result } = lookup;
      const question = `Update ${lookup.package} in ${catalog || "root"} from ${range} to ${result}?`;
      const answer = range === result ? true : await confirm(this.command.context, question, true);
      if (answer === null) throw Refusal.saying("Nothing was changed.");
      if (answer) accepted.push(lookup);
    }
    return accepted;
  }
}
