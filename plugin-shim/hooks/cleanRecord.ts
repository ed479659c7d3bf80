// A cache of "no findings": an install does not start the engine if it has passed the same request and the same files
// before. The engine names the files that its answer depends on. On a large project this saves seconds with the
// portable engine.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import type { Project } from "@yarnpkg/core";
import type { Program } from "../engine/program";
import type { FilesRead } from "../protocol/types";

const sha256 = (content: string | Buffer) => createHash("sha256").update(content).digest("hex");

export class CleanRecord {
  readonly #startTime = Date.now();

  private constructor(
    private readonly path: string,
    private readonly request: string,
  ) {}

  /**
   * The record is kept beside the unpacked engine, whose name has its hash, in a folder that is the user's alone. An
   * engine without a pin may be rebuilt under the same name, so it has none.
   */
  static of(project: Project, { pin, path }: Program, request: object): CleanRecord | undefined {
    return pin && new CleanRecord(`${path}.${sha256(project.cwd).slice(0, 16)}.clean`, sha256(JSON.stringify(request)));
  }

  /** Whether the request and every file are as they were when the record was saved. */
  get holds(): boolean {
    try {
      const text = readFileSync(this.path, "utf8");
      return text === this.#textFor(JSON.parse(text).files);
    } catch {
      return false;
    }
  }

  save(files: FilesRead): void {
    try {
      const text = this.#textFor(files);
      // If a file changed meanwhile, nobody knows which text the engine saw.
      const isSettled = files.present.every((path) => statSync(path).ctimeMs < this.#startTime);
      if (isSettled && !files.absent.some(existsSync)) writeFileSync(this.path, text);
    } catch {
      // The next install asks the engine again.
    }
  }

  #textFor(files: FilesRead): string {
    const hashes = files.present.map((path) => sha256(readFileSync(path)));
    return JSON.stringify({ files, request: this.request, hashes, appeared: files.absent.filter(existsSync) });
  }
}
