import type { Configuration, Project } from "@yarnpkg/core";
import type { AddCommand } from "@yarnpkg/plugin-essentials";
import { Option } from "clipanion";
import { EngineError } from "../engine/errors";
import type { AddRequest } from "../engine/protocol";
import { takeoverProblem } from "../patches/installed";
import { describeAddFlags } from "../yarn/addFlags";
import { findSettings, hasCatalogsFile, usesCatalogs } from "../yarn/configuration";
import { Conversation, Refusal, withoutEngine } from "../yarn/conversation";
import { describeProject, namesReference } from "../yarn/manifests";
import { canAsk, confirm } from "../yarn/printing";
import { type Plan, type Steps, takeOver } from "../yarn/takeover";
import { describeCatalogFlag } from "./catalogFlag";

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
    force = Option.Boolean("--force", false, {
      description: "With --catalog, change an entry or create a group without asking",
    });

    get savesToCatalog(): boolean {
      return this.catalog !== undefined && this.catalog !== false;
    }

    override async execute() {
      const settings = await findSettings(this.context);
      if (!this.savesToCatalog && !(await this.concernsCatalogs(settings))) return await super.execute();

      const conversation = new Conversation(this.context, settings, this.json);
      const exitCode = await conversation.run(async () => {
        const steps = await this.prepare(conversation);
        return await takeOver(this, conversation, steps, () => super.execute());
      });
      return exitCode as 0 | 1;
    }

    /** With catalogs in the rc alone there are no rules, and only a reference that is there already is at stake. */
    async concernsCatalogs(settings: Configuration): Promise<boolean> {
      if (!usesCatalogs(settings) || takeoverProblem()) return false;
      return hasCatalogsFile(settings) || (await namesReference(this.context.cwd, this.packages));
    }

    /** Gives Yarn's `add` the engine's arguments in place of the typed ones. */
    async prepare(conversation: Conversation): Promise<Steps> {
      const problem = takeoverProblem();
      if (problem) throw Refusal.saying(problem);

      const typed = { packages: this.packages, ...describeAddFlags(this), ...describeCatalogFlag(this, this.catalog) };
      const prepared = await conversation.requireIfAvailable({ operation: "add-prepare", ...typed });
      if (prepared instanceof EngineError) {
        if (this.savesToCatalog) throw prepared;
        return { plan: async () => ({ atInstall: withoutEngine(prepared) }) };
      }

      this.packages = prepared.arguments;
      const request = { ...typed, packages: prepared.packages, group: prepared.group, isPlaced: prepared.isPlaced };
      return { plan: (project) => this.plan(conversation, project, request) };
    }

    async plan(conversation: Conversation, project: Project, typed: AddRequest): Promise<Plan> {
      const request = { operation: "add", ...typed, ...describeProject(project) } as const;
      const isInteractive = !this.json && canAsk(this.context);
      let plan = await conversation.require({ ...request, force: this.force, canAsk: isInteractive });
      if (plan.question) {
        await conversation.print(plan);
        const goesAhead = await confirm(this.context, plan.question, false);
        if (!goesAhead) throw Refusal.saying("Nothing was changed.");
        plan = await conversation.require({ ...request, force: true });
      }
      await conversation.print({ lines: plan.warnings }, this.context.stderr);
      return plan;
    }
  };
