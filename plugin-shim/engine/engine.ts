import type { Writable } from "node:stream";
import type { Configuration } from "@yarnpkg/core";
import { npath } from "@yarnpkg/fslib";
import type { Invocation, Operation, Reply, Request } from "../protocol/requests";

import { afterLateFailure, canFallBack, chooseEngine, fallBack, type Supply } from "./choice";
import { EngineProcess } from "./process";
import { Failure, type Program } from "./program";
import { YarnSupply } from "./supply";

const PING = { operation: "ping" } as const;

const invocationIn = (configuration: Configuration): Invocation => ({
  cwd: npath.fromPortablePath(configuration.startingCwd),
  rcFilename: configuration.get("rcFilename"),
  colour: configuration.get("enableColors"),
});

/** One command's engine. Its process starts at the first call, and holds the project's lock until it is closed. */
export class Engine {
  #hasAnswered = false;
  #process?: EngineProcess;

  private constructor(
    public program: Program,
    private readonly supply: Supply,
    private readonly defaults: Invocation,
  ) {}

  static async start(configuration: Configuration, stderr: Writable, defaults: Invocation = {}): Promise<Engine> {
    const supply = new YarnSupply(configuration, stderr, defaults.json === true);
    const invocation = { ...invocationIn(configuration), ...defaults };
    return new Engine(await chooseEngine(supply), supply, invocation);
  }

  async call<K extends Operation>(request: Request<K>): Promise<Reply<K>> {
    // A request that may have written cannot be repeated on the portable engine, so a ping tries the native one first.
    const isTried = this.#hasAnswered || request.operation === PING.operation;
    if (!isTried && canFallBack(this.program)) await this.send(PING);
    return (await this.send({ ...this.defaults, ...request })) as Reply<K>;
  }

  /** Resolves once the engine has let go of the lock. */
  async close(): Promise<void> {
    await this.#process?.close();
  }

  /** Sends a request, or the answer to a question. */
  async send(request: object): Promise<Reply> {
    this.#process ??= new EngineProcess(this.program);
    try {
      const response = await this.#process.call(request);
      this.#hasAnswered = true;
      return response;
    } catch (error) {
      if (!(error instanceof Failure && canFallBack(this.program))) throw error;
      if (this.#hasAnswered) throw await afterLateFailure(this.supply, error);
      this.program = await fallBack(this.supply, error);
      this.#process = new EngineProcess(this.program);
      return await this.#process.call(request);
    }
  }
}
