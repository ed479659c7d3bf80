import type { CommandContext, Configuration, Project } from "@yarnpkg/core";
import { Engine } from "../engine/engine";
import { EngineError } from "../engine/errors";
import type { Invocation, Line, Staging } from "../engine/protocol";
import type { Answer, Operation, Request, Success } from "../engine/requests";
import type { YarnCommand } from "../patches/commandRun";
import { hasCatalogsFile, hasNativeCatalogs, YARN_TOO_OLD } from "./configuration";
import { print } from "./printing";
import { withProgress } from "./progress";

/** Ends a command with exit code 1 after printing these lines. */
export class Refusal extends Error {
  /** Where one of Yarn's own commands is ended, these have it printed without a stack or the usage. */
  override readonly name = "CatalogsError";
  readonly clipanion = { type: "none" };

  constructor(readonly lines: Line[]) {
    super(lines.map((line) => line.text).join("\n"));
  }

  static saying(text: string): Refusal {
    return new Refusal([{ kind: "error", text }]);
  }
}

/** For a command that goes on without the engine, since the rc is enough for Yarn. */
export function withoutEngine(error: Error): Line[] {
  return [{ kind: "warning", text: `${error.message} Until then, catalogs.yml is not checked.` }];
}

export const invocationFor = (json: boolean): Invocation => ({ format: json ? "json" : "text", defer: true });

/** One Yarn command's exchange with the engine, which starts at the first request. */
export class Conversation {
  /** What the engine has applied to the rc by itself, which a project that was read before that lacks. */
  synced?: Staging;
  private engine?: Promise<Engine>;
  private readonly startTime = Date.now();

  constructor(
    readonly context: CommandContext,
    private readonly settings: Configuration,
    readonly json: boolean,
  ) {}

  /** For a step that we take inside one of Yarn's own commands. */
  static within(command: YarnCommand & { json?: boolean }, project: Project): Conversation {
    return new Conversation(command.context, project.configuration, command.json ?? false);
  }

  /** Runs a command's body, turns a refusal or a missing engine into one message, and ends the engine. */
  async run(body: () => Promise<number>): Promise<number> {
    try {
      if (!hasNativeCatalogs) throw Refusal.saying(YARN_TOO_OLD);
      return await body();
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof EngineError)) throw error;
      await this.print(error instanceof Refusal ? error : Refusal.saying(error.message));
      return 1;
    } finally {
      await this.close();
    }
  }

  async call<K extends Operation>(request: Request<K>): Promise<Answer<K>> {
    this.engine ??= Engine.start(this.settings, this.context.stderr, invocationFor(this.json));
    const engine = await this.showing("Fetching the catalogs engine", this.engine);
    const response = await this.showing(
      "Waiting for the catalogs; another command may hold their lock",
      engine.call(request),
    );
    if (response.synced) {
      this.synced = response.synced.staging;
      await this.print(response.synced);
    }
    return response;
  }

  showing<T>(activity: string, work: Promise<T>): Promise<T> {
    return this.json ? work : withProgress(this.settings, this.context.stdout, activity, work);
  }

  /** A call that the command cannot go on without. */
  async require<K extends Operation>(request: Request<K>): Promise<Success<K>> {
    const response = await this.call(request);
    if (response.exitCode !== 0) throw new Refusal(response.lines);
    return response as Success<K>;
  }

  /** For a command that is Yarn's own at heart, and can go on when there is no engine. */
  async requireIfAvailable<K extends Operation>(request: Request<K>): Promise<Success<K> | EngineError> {
    try {
      return await this.require(request);
    } catch (error) {
      if (error instanceof EngineError) return error;
      throw error;
    }
  }

  async warnOfMissingEngine(error: EngineError): Promise<void> {
    if (hasCatalogsFile(this.settings)) await this.print({ lines: withoutEngine(error) }, this.context.stderr);
  }

  print({ lines, footer }: { lines?: Line[]; footer?: boolean }, stream = this.context.stdout): Promise<void> {
    return print(this.settings, stream, { lines, footer, json: this.json, startTime: this.startTime });
  }

  async close(): Promise<void> {
    const engine = await this.engine?.catch(() => undefined);
    await engine?.close();
  }
}
