import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Reply } from "../protocol/requests";
import { type Line, PROTOCOL_VERSION } from "../protocol/types";
import { reasonOf } from "./errors";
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
        this.#child?.stdin.write(`${JSON.stringify({ protocol: PROTOCOL_VERSION, ...request })}\n`);
      });
    }
    const answer = this.#output;
    this.#output = "";
    if (answer === "" && this.#failure) throw this.#failure;

    const response = parse(answer);
    if (response?.protocol === PROTOCOL_VERSION) return response;
    this.#failure = new Failure(
      this.program,
      response
        ? `speaks protocol ${response.protocol}, not ${PROTOCOL_VERSION}`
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

function parse(answer: string): (Reply & { protocol: number }) | undefined {
  try {
    const response = JSON.parse(answer);
    const isWhole =
      response.question ||
      (Number.isInteger(response.exitCode) && response.lines.every((line: Line) => typeof line.text === "string"));
    return isWhole && Number.isInteger(response.protocol) ? response : undefined;
  } catch {
    return undefined;
  }
}
