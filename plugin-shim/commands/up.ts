import { type Configuration, InstallMode, type Project } from "@yarnpkg/core";
import type { UpCommand } from "@yarnpkg/plugin-essentials";
import { Option } from "clipanion";
import { EngineError } from "../engine/errors";
import { modifierOf } from "../hooks/addFlags";
import { Conversation, orEngineError } from "../host/conversation";
import { Refusal, withoutEngine } from "../host/refusal";
import { onProjectFound, plannedValidation, runFor } from "../host/transaction";
import { takeoverProblem } from "../patches/installed";
import { aroundInstall, installsWithJson } from "../patches/installReport";
import { findSettings } from "../patches/startupConfiguration";
import { overwrittenReferences } from "../project/manifests";
import { hasCatalogsFile, usesCatalogs } from "../project/settings";
import { canAsk } from "../terminal/printing";
import { describeCatalogFlag } from "./catalogFlag";
import { jsonOption } from "./options";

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
    json = jsonOption();

    override async execute() {
      const settings = await findSettings(this.context);
      const isYarnsOwn = this.recursive || !usesCatalogs(settings) || takeoverProblem() !== undefined;
      if (isYarnsOwn && this.catalog === undefined) {
        onProjectFound.set(this, (project) => installsWithJson.set(project, this.json));
        return await super.execute();
      }

      const conversation = new Conversation(this.context, settings, this.json);
      const exitCode = await conversation.run(async () => {
        await this.prepare(conversation, settings);
        return await super.execute();
      });
      return exitCode as 0 | 1;
    }

    async prepare(conversation: Conversation, settings: Configuration): Promise<void> {
      const problem = this.checkFlags() ?? takeoverProblem();
      if (problem) throw Refusal.saying(problem);
      const request = {
        packages: this.patterns,
        ...describeCatalogFlag(this, this.catalog),
        modifier: modifierOf(this),
        defaultModifier: settings.get("defaultSemverRangePrefix"),
        fixed: this.fixed,
        interactive: (this.interactive ?? settings.get("preferInteractive")) && canAsk(this.context),
        updatesLockfileOnly: this.mode === InstallMode.UpdateLockfile,
      };
      const reply = await conversation.begin({ operation: "up", ...request }).catch(orEngineError);
      if (!(reply instanceof EngineError)) this.patterns = runFor(conversation, this, reply);
      else if (this.catalog === undefined) onProjectFound.set(this, (project) => this.goOnWithout(reply, project));
      else throw reply;
    }

    /** Without an engine, an update of literals alone can still go ahead. */
    goOnWithout(engine: EngineError, project: Project): void {
      installsWithJson.set(project, this.json);
      plannedValidation.set(project, hasCatalogsFile(project.configuration) ? withoutEngine(engine) : []);
      aroundInstall.set(project, (install) =>
        overwrittenReferences(project).length > 0 ? Promise.reject(engine) : install(),
      );
    }

    checkFlags(): string | undefined {
      if (this.catalog === false)
        return "'up' has no --no-catalog. Run 'yarn catalogs inline <package>' to leave the catalog.";
      if (this.recursive) return "--recursive changes no range, so it takes no --catalog. Drop one of them.";
      return undefined;
    }
  };
