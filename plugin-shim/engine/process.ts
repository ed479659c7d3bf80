import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Reply } from "../protocol/requests";
import type { Question, Response } from "../protocol/types";
import { reasonOf } from "./errors";
import { VERSION } from "./pins";
import { commandFor, Failure, type Program } from "./program";

/** One engine process, which answers each line of JSON with one. */
export class EngineProcess {
  #output = "";
  #waiting?: () => void;
  #failure?: Failure;
  #child?: ChildProcessWithoutNullStreams;
  #closed?: Promise<void>;

  constructor(readonly program: Program) {
    try {
      this.#follow(spawn(...commandFor(program, ["--stdio"], { windowsHide: true })));
    } catch (error) {
      this.#failure = Failure.toStart(program, error);
    }
  }

  /** Throws a `Failure` if no answer comes. */
  async call(request: object): Promise<Reply> {
    if (!this.#failure) {
      await new Promise<void>((resolve) => {
        this.#waiting = resolve;
        this.#child?.stdin.write(`${wellFormed(JSON.stringify({ version: VERSION, ...request }))}\n`);
      });
    }
    const answer = this.#output;
    this.#output = "";
    if (answer === "" && this.#failure) throw this.#failure;

    const line = parse(answer);
    const reply = line?.question ? { question: line.question } : line?.response;
    if (line?.version === VERSION && reply) return reply as Reply;

    this.#failure = new Failure(
      this.program,
      line && line.version !== VERSION
        ? `is not version ${VERSION}, as the plugin is`
        : `gave an answer that the plugin cannot read ("${reasonOf(answer).slice(0, 60)}")`,
    );
    this.#child?.kill("SIGKILL");
    this.#child?.stdout.destroy();
    this.#child?.stderr.destroy();
    throw this.#failure;
  }

  async close(): Promise<void> {
    this.#child?.stdin.end();
    await this.#closed;
  }

  #follow(child: ChildProcessWithoutNullStreams): void {
    let stderr = "";
    this.#closed = new Promise((resolve) => {
      const end = (failure: Failure) => {
        this.#failure ??= failure;
        this.#waiting?.();
        resolve();
      };
      child.on("error", (error) => end(Failure.toStart(this.program, error)));
      child.on("close", (code, signal) => end(Failure.toAnswer(this.program, code, signal, stderr)));
    });
    // With no descriptors left there are no pipes, and the error above follows.
    if (!child.stdin) return;

    this.#child = child;
    child.stderr.setEncoding("utf8").on("data", (chunk) => {
      stderr ||= chunk;
    });
    child.stdout.setEncoding("utf8").on("data", (chunk: string) => {
      // Garbage may never end its line, so it is judged by how it starts.
      const isGarbage = this.#output === "" && !chunk.startsWith("{");
      this.#output += chunk;
      if (isGarbage || chunk.includes("\n")) this.#waiting?.();
    });
    // A write to an engine that has died fails too; how it died says more.
    child.stdin.on("error", () => {});
  }
}

/** A registry's text may have half of a surrogate pair, which the engine's JSON reader refuses. */
const wellFormed = (json: string) =>
  json.replace(/\\(?:\\|ud[89a-f]..)/g, (escaped) => (escaped.length > 2 ? "\ufffd" : escaped));

function parse(answer: string): { version?: string; question?: Question; response?: Response } | undefined {
  try {
    return JSON.parse(answer);
  } catch {
    return undefined;
  }
}
