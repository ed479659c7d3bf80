// Yarn takes longer to parse its command line than the engine takes to check a project, so the two work side by side.
// The request is a guess. It only reads, and its answer counts only if the command comes to ask exactly the same.
import type { Reply } from "../protocol/requests";
import { readyNative } from "./choice";
import { EngineProcess } from "./process";
import type { Program } from "./program";

/** The same whatever the order of the fields. A guessed request has no object inside it. */
const textOf = (request: object) => JSON.stringify(request, Object.keys(request).sort());

export class HeadStart {
  readonly #answer: Promise<Reply | undefined>;

  /** The engine ends by itself, since Yarn may never get as far as the command. */
  private constructor(
    private readonly program: Program,
    private readonly request: object,
  ) {
    const engine = new EngineProcess(program);
    // A failure is for the usual way to meet, and to report.
    this.#answer = engine.call(request).catch(() => undefined);
    void engine.close();
  }

  static with(request: object): HeadStart | undefined {
    const program = readyNative();
    return program && new HeadStart(program, request);
  }

  async answerTo(program: Program, request: object): Promise<Reply | undefined> {
    const wasGuessed = program.path === this.program.path && textOf(request) === textOf(this.request);
    return wasGuessed ? await this.#answer : undefined;
  }
}
