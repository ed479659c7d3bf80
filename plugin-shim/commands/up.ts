import type { UpCommand } from "@yarnpkg/plugin-essentials";
import { Option } from "clipanion";
import { EngineError } from "../engine/errors";
import { takeoverProblem } from "../patches/installed";
import { installsWithJson } from "../patches/installReport";
import { findSettings, usesCatalogs } from "../yarn/configuration";
import { Conversation, Refusal } from "../yarn/conversation";
import { onProjectFound, takeOver } from "../yarn/takeover";
import { describeCatalogFlag } from "./catalogFlag";
import { UpSteps } from "./upSteps";

export const extendUp = (Base: typeof UpCommand) =>
  class extends Base {
    static override usage = {
      ...Base.usage,
      examples: [
        ...(Base.usage.examples ?? []),
        ["Upgrade the entry of one catalog group, when several have the package", "$0 up react --catalog=stable"],
      ] as [string, string][],
    };

    catalog = Option.String("--catalog", {
      tolerateBoolean: true,
      description: "The catalog group to update (--catalog=<group>, else root)",
    });
    json = Option.Boolean("--json", false, { description: "Format the output as an NDJSON stream" });

    override async execute() {
      const settings = await findSettings(this.context);
      const isYarnsOwn = this.recursive || !usesCatalogs(settings) || takeoverProblem() !== undefined;
      if (isYarnsOwn && this.catalog === undefined) {
        onProjectFound.set(this, async (project) => installsWithJson.set(project, this.json));
        return await super.execute();
      }

      const conversation = new Conversation(this.context, settings, this.json);
      const exitCode = await conversation.run(async () => {
        const steps = await this.begin(conversation);
        return await takeOver(this, conversation, steps, () => super.execute());
      });
      return exitCode as 0 | 1;
    }

    async begin(conversation: Conversation): Promise<UpSteps> {
      const problem = this.checkFlags() ?? takeoverProblem();
      if (problem) throw Refusal.saying(problem);

      const typed = { packages: this.patterns, ...describeCatalogFlag(this, this.catalog) };
      const begun = await conversation.requireIfAvailable({ operation: "up-begin", ...typed });
      // Without an engine, an update of literals alone can still go ahead.
      if (begun instanceof EngineError && this.catalog !== undefined) throw begun;
      return new UpSteps(this, conversation, begun);
    }

    checkFlags(): string | undefined {
      if (this.catalog === false)
        return "'up' has no --no-catalog. Run 'yarn catalogs inline <package>' to leave the catalog.";
      if (this.recursive) return "--recursive changes no range, so it takes no --catalog. Drop one of them.";
      return undefined;
    }
  };
