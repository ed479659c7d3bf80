import type { Project } from "@yarnpkg/core";
import type { AddCommand } from "@yarnpkg/plugin-essentials";
import { Option } from "clipanion";
import { EngineError } from "../engine/errors";
import type { Request, Response } from "../engine/protocol";
import { findSettings, hasCatalogsFile, hasNativeCatalogs } from "../yarn/configuration";
import { Conversation, Refusal } from "../yarn/conversation";
import { describeProject } from "../yarn/manifests";
import { canAsk, confirm } from "../yarn/printing";
import { takeOver, withoutEngine } from "../yarn/takeover";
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

    override async execute() {
      const settings = await findSettings(this.context);
      const savesToCatalog = this.catalog !== undefined && this.catalog !== false;
      if (!savesToCatalog && !(hasNativeCatalogs && hasCatalogsFile(settings))) return await super.execute();

      const conversation = new Conversation(this.context, settings, this.json);
      return (await conversation.run(async () => {
        const request: Request = {
          operation: "add-prepare",
          packages: this.packages,
          peer: !this.peer ? "none" : this.dev || this.preferDev || this.optional ? "also" : "only",
          ...describeCatalogFlag(this, this.catalog),
        };
        const prepared = await (savesToCatalog
          ? conversation.require(request)
          : conversation.requireIfAvailable(request));
        if (prepared instanceof EngineError) {
          const beforeInstall = async () => ({ lines: [], atInstall: withoutEngine(prepared) });
          return await takeOver(conversation, { beforeInstall }, () => super.execute());
        }

        this.packages = prepared.arguments ?? [];
        const { packages, group } = prepared;
        const beforeInstall = (project: Project) =>
          this.plan(conversation, { ...request, operation: "add", packages, group, ...describeProject(project) });
        return await takeOver(conversation, { beforeInstall }, () => super.execute());
      })) as 0 | 1;
    }

    async plan(conversation: Conversation, request: Request): Promise<Response> {
      let plan = await conversation.require({
        ...request,
        force: this.force,
        canAsk: !this.json && canAsk(this.context),
      });
      if (plan.question) {
        await conversation.print(plan);
        if (!(await confirm(this.context, plan.question, false))) throw Refusal.saying("Nothing was changed.");
        plan = await conversation.require({ ...request, force: true });
      }
      await conversation.print({ lines: plan.warnings }, this.context.stderr);
      return plan;
    }
  };
