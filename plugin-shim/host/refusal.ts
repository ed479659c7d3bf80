import type { Line } from "../protocol/types";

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
