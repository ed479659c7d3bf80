// Spares an install the engine's run when the same engine had nothing to say about the same input. The answer to
// `install` depends on nothing but the request and the files named here. Findings are never recorded.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Project } from "@yarnpkg/core";
import { npath } from "@yarnpkg/fslib";
import type { Program } from "../engine/program";

const FILES = ["catalogs.yml", "catalogs.yaml", ".yarn/catalogs/in-step"];

const sha256 = (content: string | Buffer) => createHash("sha256").update(content).digest("hex");

export class CleanRecord {
  private readonly path: string;
  private readonly files: string;
  private readonly fingerprint: string;

  /** The record is kept beside the unpacked engine, whose name has its hash, in a folder that is the user's alone. */
  private constructor(
    private readonly project: Project,
    program: Program,
    request: object,
  ) {
    this.path = `${program.path}.${sha256(project.cwd).slice(0, 16)}.clean`;
    this.files = this.hashFiles();
    this.fingerprint = sha256(this.files + JSON.stringify(request));
  }

  /** An engine without a pin may be rebuilt under the same name, so it has no record. */
  static of(project: Project, program: Program, request: object): CleanRecord | undefined {
    return program.pin && new CleanRecord(project, program, request);
  }

  get holds(): boolean {
    return contentOf(this.path).toString() === this.fingerprint;
  }

  /** If a file changed meanwhile, nobody knows which text the engine saw. */
  save(): void {
    if (this.hashFiles() !== this.files) return;
    try {
      writeFileSync(this.path, this.fingerprint);
    } catch {
      // The next install asks the engine again.
    }
  }

  private hashFiles(): string {
    const root = npath.fromPortablePath(this.project.cwd);
    const names = [...FILES, this.project.configuration.get("rcFilename")];
    return names.map((name) => sha256(contentOf(join(root, name)))).join();
  }
}

/** A file that cannot be read gives the reason, which tells it from an empty one. */
function contentOf(path: string): Buffer | string {
  try {
    return readFileSync(path);
  } catch (error) {
    return `\0${(error as NodeJS.ErrnoException).code}`;
  }
}
