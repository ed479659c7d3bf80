import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Writable } from "node:stream";
import type { Configuration } from "@yarnpkg/core";
import { npath } from "@yarnpkg/fslib";
import { EngineError, reasonOf } from "./errors";
import { locateEngine } from "./locate";
import { Notices } from "./notices";
import { type Invocation, type Line, PROTOCOL_VERSION, type Response } from "./protocol";
import type { Answer, Operation, Request } from "./requests";

/** One engine process, which answers each line of JSON with one. It holds the project's lock until it is closed. */
export class Engine {
  private output = "";
  private waiting?: () => void;
  private failure?: EngineError;
  private readonly closed: Promise<void>;

  private constructor(
    private readonly child: ChildProcessWithoutNullStreams,
    private readonly defaults: Invocation,
  ) {
    let stderr = "";
    child.stderr.setEncoding("utf8").on("data", (chunk) => {
      stderr ||= chunk;
    });
    child.stdout.setEncoding("utf8").on("data", (chunk: string) => {
      // Garbage may never end its line, so it is judged by how it starts.
      const isGarbage = this.output === "" && !chunk.startsWith("{");
      this.output += chunk;
      if (isGarbage || chunk.includes("\n")) this.waiting?.();
    });
    // A write to an engine that has died fails too; how it died says more.
    child.stdin.on("error", () => {});
    this.closed = new Promise((resolve) => {
      const end = (what: string) => {
        this.failure ??= broken(child.spawnfile, what);
        this.waiting?.();
        resolve();
      };
      child.on("error", (error) => end(`cannot be started (${reasonOf(error)})`));
      child.on("close", (code, signal) =>
        end(`stopped without an answer (${signal ?? `exit code ${code}`}${stderr && `: ${reasonOf(stderr)}`})`),
      );
    });
  }

  static async start(configuration: Configuration, stderr: Writable, defaults: Invocation = {}): Promise<Engine> {
    const path = await locateEngine(configuration, new Notices(configuration, stderr, defaults.format === "json"));
    try {
      return new Engine(spawn(path, ["--stdio"], { windowsHide: true }), {
        cwd: npath.fromPortablePath(configuration.startingCwd),
        rcFilename: configuration.get("rcFilename"),
        colour: configuration.get("enableColors"),
        ...defaults,
      });
    } catch (error) {
      throw broken(path, `cannot be started (${reasonOf(error)})`);
    }
  }

  async call<K extends Operation>(request: Request<K>): Promise<Answer<K>> {
    if (!this.failure) {
      await new Promise<void>((resolve) => {
        this.waiting = resolve;
        this.child.stdin.write(`${JSON.stringify({ protocol: PROTOCOL_VERSION, ...this.defaults, ...request })}\n`);
      });
    }
    const answer = this.output;
    this.output = "";
    if (answer === "" && this.failure) throw this.failure;

    const response = parse(answer);
    if (response?.protocol === PROTOCOL_VERSION) return response as Answer<K>;
    this.failure = broken(
      this.child.spawnfile,
      response
        ? `speaks protocol ${response.protocol}, not ${PROTOCOL_VERSION}`
        : `gave an answer that the plugin cannot read ("${reasonOf(answer).slice(0, 60)}")`,
    );
    this.child.kill("SIGKILL");
    this.child.stdout.destroy();
    this.child.stderr.destroy();
    throw this.failure;
  }

  /** Resolves once the engine has let go of the lock. */
  close(): Promise<void> {
    this.child.stdin.end();
    return this.closed;
  }
}

function parse(answer: string): Response | undefined {
  try {
    const response = JSON.parse(answer);
    const isWhole =
      Number.isInteger(response.exitCode) && response.lines.every((line: Line) => typeof line.text === "string");
    return isWhole && Number.isInteger(response.protocol) ? response : undefined;
  } catch {
    return undefined;
  }
}

function broken(path: string, what: string): EngineError {
  const fix = process.env.CATALOGS_ENGINE
    ? "Point CATALOGS_ENGINE at an engine of this plugin's version, or unset it."
    : "Delete that file to have it unpacked again; " +
      "if its folder forbids running programs, set XDG_CACHE_HOME to another.";
  return new EngineError(`The catalogs engine ${path} ${what}. ${fix}`);
}
