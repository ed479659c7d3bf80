// Spares an install the engine's run when the same engine had nothing to say about the same input. The answer to
// `install` depends on nothing but the request and the files that the engine names. Findings are never recorded.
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
