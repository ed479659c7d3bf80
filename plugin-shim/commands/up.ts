import { type Project, structUtils } from "@yarnpkg/core";
import type { UpCommand } from "@yarnpkg/plugin-essentials";
import { Option } from "clipanion";
import { EngineError } from "../engine/errors";
import type { Lookup } from "../engine/protocol";
import { catalogsOf, findSettings, hasCatalogsFile, hasNativeCatalogs } from "../yarn/configuration";
import { Conversation, Refusal } from "../yarn/conversation";
import { suggestRanges } from "../yarn/lookups";
import { describeProject } from "../yarn/manifests";
import { canAsk, confirm } from "../yarn/printing";
import { type HiddenReferences, hideReferences } from "../yarn/references";
import { takeOver, withJson, withoutEngine } from "../yarn/takeover";
import { describeCatalogFlag } from "./catalogFlag";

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
      const picksGroup = this.catalog !== undefined;
      const usesCatalogs =
        hasNativeCatalogs &&
        (hasCatalogsFile(settings) || Object.values(catalogsOf(settings)).some((each) => each.size > 0));
      if (!picksGroup && (this.recursive || !usesCatalogs)) return await withJson(this.json, () => super.execute());

      const conversation = new Conversation(this.context, settings, this.json);
      return (await conversation.run(async () => {
        if (this.catalog === false)
          throw Refusal.saying("'up' has no --no-catalog. Run 'yarn catalogs inline <package>' to leave the catalog.");
        if (this.recursive)
          throw Refusal.saying("--recursive changes no range, so it takes no --catalog. Drop one of them.");

        // Without an engine, an update of literals alone can still go ahead.
        const request = { operation: "up-begin", packages: this.patterns, ...describeCatalogFlag(this, this.catalog) };
        const begun = await (picksGroup ? conversation.require(request) : conversation.requireIfAvailable(request));
        if (!(begun instanceof EngineError)) this.patterns = begun.packages ?? [];

        let hidden: HiddenReferences;
        let lookups: Lookup[] = [];
        const found = async (project: Project) => {
          const described = describeProject(project);
          hidden = hideReferences(project, this.patterns);
          this.patterns = hidden.patternsForYarn;
          if (hidden.matches.length === 0) return;
          if (begun instanceof EngineError) throw begun;
          const prepared = await conversation.require({
            operation: "up-prepare",
            group: begun.group,
            matches: hidden.matches,
            ...described,
          });
          await conversation.print(prepared);
          lookups = await this.choose(project, await suggestRanges(project, prepared.lookups ?? [], this));
        };

        const beforeInstall = async (project: Project) => {
          hidden.restore();
          if (begun instanceof EngineError)
            return { lines: [], atInstall: hasCatalogsFile(settings) ? withoutEngine(begun) : [] };
          if (hidden.matches.length === 0) {
            const { lines } = await conversation.call({
              operation: "install",
              format: "text",
              ...describeProject(project),
            });
            return { lines: [], atInstall: lines };
          }
          // As Yarn does for a literal: a range that stays the same still moves to its highest version.
          for (const { package: name, range } of lookups)
            project.forgetResolution(
              project.configuration.normalizeDependency(
                structUtils.makeDescriptor(structUtils.parseIdent(name), range),
              ),
            );
          return await conversation.require({ operation: "up", lookups, ...describeProject(project) });
        };
        return await withJson(this.json, () => takeOver(conversation, { found, beforeInstall }, () => super.execute()));
      })) as 0 | 1;
    }

    /** With -i, the lookups that the user accepts. */
    async choose(project: Project, lookups: Lookup[]): Promise<Lookup[]> {
      if (!(this.interactive ?? project.configuration.get("preferInteractive")) || !canAsk(this.context))
        return lookups;
      const accepted: Lookup[] = [];
      for (const lookup of lookups) {
        const question = `Update ${lookup.package} in ${lookup.catalog || "root"} from ${lookup.range} to ${lookup.result}?`;
        const answer = lookup.range === lookup.result || (await confirm(this.context, question, true));
        if (answer === null) throw Refusal.saying("Nothing was changed.");
        if (answer) accepted.push(lookup);
      }
      return accepted;
    }
  };
