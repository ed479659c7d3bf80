import type { Configuration } from "@yarnpkg/core";
import type { AddCommand } from "@yarnpkg/plugin-essentials";
import { Option } from "clipanion";
import { EngineError } from "../engine/errors";
import { describeAddFlags } from "../hooks/addFlags";
import { Conversation, orEngineError } from "../host/conversation";
import { Refusal, withoutEngine } from "../host/refusal";
import { onProjectFound, plannedValidation, runFor } from "../host/transaction";
import { takeoverProblem } from "../patches/installed";
import { findSettings } from "../patches/startupConfiguration";
import { namesReference } from "../project/manifests";
import { hasCatalogsFile, usesCatalogs } from "../project/settings";

import { describeCatalogFlag } from "./catalogFlag";
import { flag } from "./options";

export const extendAdd = (Base: typeof AddCommand) =>
  class extends Base {
    static override usage = {
      ...Base.usage,
      examples: [
        ...(Base.usage.examples ?? []),
        ["Save a package to the root catalog, and refer to it", "$0 add lodash --catalog"],
        ["Save a range to a named group", "$0 add react@^18 --catalog=stable"],
        ["Ignore the default catalogs", "$0 add react --no-catalog"],
      ] as [string, string][],
    };

    catalog = Option.String("--catalog", {
      tolerateBoolean: true,
      description: "Save to a catalog group (--catalog=<group>, else root) and write a reference",
    });
    force = flag("--force", "With --catalog, change an entry or create a group without asking");

    get savesToCatalog(): boolean {
      return this.catalog !== undefined && this.catalog !== false;
    }

    override async execute() {
      const settings = await findSettings(this.context);
      if (!this.savesToCatalog && !(await this.concernsCatalogs(settings))) return await super.execute();

      const conversation = new Conversation(this.context, settings, this.json);
      const exitCode = await conversation.run(async () => {
        await this.prepare(conversation);
        return await super.execute();
      });
      return exitCode as 0 | 1;
    }

    /** With catalogs in the rc alone there are no rules, and only a reference that is there already is at stake. */
    async concernsCatalogs(settings: Configuration): Promise<boolean> {
      if (!usesCatalogs(settings) || takeoverProblem()) return false;
      return hasCatalogsFile(settings) || (await namesReference(this.context.cwd, this.packages));
    }

    /** Gives Yarn's `add` the engine's arguments in place of the typed ones. */
    async prepare(conversation: Conversation): Promise<void> {
      const problem = takeoverProblem();
      if (problem) throw Refusal.saying(problem);
      const typed = { packages: this.packages, ...describeAddFlags(this), ...describeCatalogFlag(this, this.catalog) };
      const reply = await conversation.begin({ operation: "add", ...typed, force: this.force }).catch(orEngineError);
      if (reply instanceof EngineError) {
        if (this.savesToCatalog) throw reply;
        return onProjectFound.set(this, (project) => plannedValidation.set(project, withoutEngine(reply)));
      }
      this.packages = runFor(conversation, this, reply);
    }
  };
