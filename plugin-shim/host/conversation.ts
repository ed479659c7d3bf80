import type { Writable } from "node:stream";
import { type CommandContext, Configuration, miscUtils, Project } from "@yarnpkg/core";
import { Filename, ppath, xfs } from "@yarnpkg/fslib";
import { Engine } from "../engine/engine";
import { EngineError } from "../engine/errors";
import type { YarnCommand } from "../patches/commandRun";
import { stage } from "../project/manifests";
import { hasNativeCatalogs, YARN_TOO_OLD } from "../project/settings";
import type { Answer, Operation, Reply, Request } from "../protocol/requests";
import type { Answers, Line, Question, Staging } from "../protocol/types";
import { canAsk, confirm, print } from "../terminal/printing";
import { withProgress } from "../terminal/progress";
import { answerFrom, type Showing } from "./answers";
import { hasConstraints, runConstraints } from "./constraints";
import { foreignHooks } from "./otherPlugins";
import { Processes } from "./processes";
import { Refusal } from "./refusal";

/**
 * One Yarn command's exchange with the engine, which starts at the first request. The engine runs the command, and this
 * answers its questions. Those that need Yarn to go on first, such as `command` and `resolve`, are handed to the
 * caller.
 */
export class Conversation {
  #engine?: Promise<Engine>;
  #found?: Promise<Project>;
  /** What `sync: auto` applies to the rc, which Yarn has read without it. */
  #assumed?: Staging;
  readonly #startTime = Date.now();
  readonly #processes = new Processes();

  constructor(
    readonly context: CommandContext,
    private readonly settings: Configuration,
    readonly json: boolean,
    /** Whether stdout is for the engine's Markdown alone. */
    private readonly isMarkdown = false,
  ) {}

  /** Where progress and an install's report go: aside, if a program reads the output. */
  get reportStream(): Writable {
    return this.json || this.isMarkdown ? this.context.stderr : this.context.stdout;
  }

  /** For a step that we take inside one of Yarn's own commands. */
  static within(command: YarnCommand & { json?: boolean }, project: Project): Conversation {
    return new Conversation(command.context, project.configuration, command.json ?? false).about(project);
  }

  about(project: Project): this {
    this.#found = Promise.resolve(project);
    stage(project, this.#assumed);
    return this;
  }

  /** This parses the lockfile and every manifest, so it waits until something needs it. */
  project(): Promise<Project> {
    const { cwd, plugins } = this.context;
    this.#found ??= Configuration.find(cwd, plugins).then(async (configuration) => {
      const { project } = await Project.find(configuration, cwd).catch((error) => explain(configuration, error));
      this.about(project);
      return project;
    });
    return this.#found;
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

  async begin<K extends Operation>(request: Request<K>): Promise<Reply<K>> {
    this.#engine ??= Engine.start(this.settings, this.context.stderr, {
      json: this.json,
      answers: true,
      canAsk: !this.json && canAsk(this.context),
    });
    const engine = await this.#showing("Fetching the catalogs engine", this.#engine);
    const waiting = "Waiting for the catalogs; another command may hold their lock";
    return await this.#serve<K>(await this.#showing(waiting, engine.call(request)));
  }

  /** Answers the engine's last question. */
  async resume<K extends Operation>(answer: Answers[keyof Answers]): Promise<Reply<K>> {
    const engine = await (this.#engine as Promise<Engine>);
    return await this.#serve(await engine.send(answer));
  }

  /**
   * A whole step of a command that is Yarn's own at heart. A refusal ends the command, but it can go on when there is
   * no engine.
   */
  async step<K extends Operation>(request: Request<K>): Promise<Answer<K> | EngineError> {
    const reply = await this.begin(request)
      .catch(orEngineError)
      .finally(() => this.close());
    if (reply instanceof EngineError) return reply;
    const response = reply as Answer<K>;
    if (response.exitCode !== 0) throw new Refusal(response.lines);
    stage(await this.project(), response.applied);
    return response;
  }

  async print({ lines = [], appliedLines = [], footer }: Printout, stream = this.context.stdout): Promise<void> {
    const all = [...appliedLines, ...lines];
    const aside = this.isMarkdown ? all.filter(({ kind }) => kind !== "plain") : [];
    if (aside.length > 0) await print(this.settings, this.context.stderr, { lines: aside });
    const rest = all.filter((line) => !aside.includes(line));
    await print(this.settings, stream, { lines: rest, footer, json: this.json, startTime: this.#startTime });
  }

  async close(): Promise<void> {
    this.#processes.close();

    await (await this.#engine?.catch(() => undefined))?.close();
  }

  readonly #showing: Showing = (activity, work) =>
    this.json ? work : withProgress(this.settings, this.reportStream, activity, work);

  async #serve<K extends Operation>(reply: Reply): Promise<Reply<K>> {
    const assumed = reply.question?.assume;
    this.#assumed = assumed ?? this.#assumed;
    if (assumed && this.#found) stage(await this.#found, assumed);
    const answer = reply.question && (await this.#answer(reply.question));
    return answer ? await this.resume(answer) : (reply as Reply<K>);
  }

  async #answer(question: Question): Promise<Answers[keyof Answers] | undefined> {
    const { confirm: asked, match, constraints, command, resolve, run, tell } = question;
    if (asked) {
      await this.print(asked);
      return { yes: (await confirm(this.context, asked.text, asked.byDefault)) ?? undefined };
    }
    if (tell) {
      await print(this.settings, this.reportStream, { lines: [{ kind: "info", text: tell }] });
      return {};
    }
    if (run) return await this.#showing(run.activity, this.#processes.run(await this.project(), run));
    // Yarn does not lend its glob matcher, but this helper is built on it.
    if (match)
      return { names: match.names.filter((name) => name.match(miscUtils.buildIgnorePattern([match.pattern]) ?? "")) };
    // Most projects have no other plugin, and then there is no need to read the project.
    if (question.pluginUses && foreignHooks(this.settings).length === 0) return { uses: [] };
    if (command || resolve) return undefined;
    if (constraints && !hasConstraints(this.settings)) return { violations: [] };
    if (constraints) return await this.#showing("Running the constraints", runConstraints(this.settings, constraints));
    return await answerFrom(await this.project(), question, this.#showing);
  }
}

/** Yarn's install merges a lockfile that has conflict markers, but its parser only throws. */
async function explain({ projectCwd }: Configuration, error: unknown): Promise<never> {
  const lockfile =
    projectCwd && (await xfs.readFilePromise(ppath.join(projectCwd, Filename.lockfile), "utf8").catch(() => ""));
  if (!lockfile || !/^<{7}/m.test(lockfile)) throw error;
  throw Refusal.saying("yarn.lock has conflict markers. Run 'yarn install', which merges them, then run this again.");
}

interface Printout {
  lines?: Line[];
  appliedLines?: Line[];
  footer?: boolean;
}

export const orEngineError = (error: unknown) => (error instanceof EngineError ? error : Promise.reject(error));
