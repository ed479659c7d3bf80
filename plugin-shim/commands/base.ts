import { BaseCommand } from "@yarnpkg/cli";
import { Configuration, Project } from "@yarnpkg/core";
import { Command, Option, type Usage } from "clipanion";
import type { Response } from "../engine/protocol";
import type { Request } from "../engine/requests";
import { findSettings } from "../yarn/configuration";
import { Conversation } from "../yarn/conversation";
import { commitWithLockfile } from "../yarn/lockfile";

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
    return await conversation.run(() => this.converse(conversation));
  }

  protected async converse(conversation: Conversation): Promise<number> {
    const request = await this.request(conversation);
    let response: Response = await conversation.call(request);
    if (response.needsWorkspacePaths) {
      const { workspaces } = await this.findProject();
      response = await conversation.call({ ...request, workspacePaths: workspaces.map((each) => each.relativeCwd) });
    }
    const advice = response.pending
      ? await commitWithLockfile(await this.findProject(), conversation, response.staging)
      : [];
    await conversation.print({ ...response, lines: [...response.lines, ...advice] });
    return response.exitCode;
  }

  /** This parses the lockfile and every manifest, so it waits until something needs it. */
  protected findProject(): Promise<Project> {
    const { cwd, plugins } = this.context;
    this.project ??= Configuration.find(cwd, plugins).then(
      async (configuration) => (await Project.find(configuration, cwd)).project,
    );
    return this.project;
  }
}
