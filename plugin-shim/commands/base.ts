import { BaseCommand } from "@yarnpkg/cli";
import { Cache, Configuration, InstallMode, LightReport, Project } from "@yarnpkg/core";
import { Command, Option, type Usage } from "clipanion";
import type { Response } from "../engine/protocol";
import type { Request } from "../engine/requests";
import { findSettings } from "../yarn/configuration";
import { Conversation, Refusal } from "../yarn/conversation";
import { stage } from "../yarn/manifests";

export const usage = (description: string, details: string, ...examples: [string, string][]): Usage =>
  Command.Usage({ category: "Catalog commands", description, details, examples });

export const checkOption = () =>
  Option.Boolean("--check", false, { description: "Write nothing; exit 1 if there is work to do" });

/** A `yarn catalogs` command: it builds a request, and prints the answer. */
export abstract class CatalogsCommand extends BaseCommand {
  json = Option.Boolean("--json", false, { description: "Format the output as an NDJSON stream" });

  private project?: Promise<Project>;

  protected abstract request(conversation: Conversation): Request | Promise<Request>;

  async execute(): Promise<number> {
    const conversation = new Conversation(this.context, await findSettings(this.context), this.json);
    return await conversation.run(async () => {
      const request = await this.request(conversation);
      let response: Response = await conversation.call(request);
      if (response.needsWorkspacePaths) {
        const workspacePaths = (await this.findProject()).workspaces.map((workspace) => workspace.relativeCwd);
        response = await conversation.call({ ...request, workspacePaths });
      }
      if (response.pending) await this.commitWithLockfile(conversation, response);
      await conversation.print(response);
      return response.exitCode;
    });
  }

  /** This parses the lockfile and every manifest, so it waits until something needs it. */
  protected findProject(): Promise<Project> {
    const { cwd, plugins } = this.context;
    this.project ??= Configuration.find(cwd, plugins).then(
      async (configuration) => (await Project.find(configuration, cwd)).project,
    );
    return this.project;
  }

  /**
   * Resolves the planned edits first, so that a failure changes nothing. A full install would also reformat the
   * manifests.
   */
  private async commitWithLockfile(conversation: Conversation, plan: Response): Promise<void> {
    const project = await this.findProject();
    const hasLockfile = project.originalPackages.size > 0;
    if (hasLockfile) {
      stage(project, plan.staging);
      const cache = await Cache.find(project.configuration);
      const stdout = this.json ? this.context.stderr : this.context.stdout;
      const resolution = await LightReport.start(
        { configuration: project.configuration, stdout, suggestInstall: false },
        async (report) => {
          await project.resolveEverything({ cache, report });
          await project.fetchEverything({ cache, report, mode: InstallMode.UpdateLockfile, persistProject: false });
        },
      );
      if (resolution.hasErrors())
        throw Refusal.saying(
          "The lockfile cannot be refreshed, so nothing was changed. Get 'yarn install' to pass, then run this again.",
        );
    }
    await conversation.require({ operation: "commit" });
    if (hasLockfile) await project.persistLockfile();
  }
}
