// The engines that are committed beside a copy of the plugin, so that a clone works offline.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { writeAtomically } from "./atomic";
import { matches, PINS, type Pin } from "./pins";

/** The folder of engines beside a copy of the plugin. */
export const ENGINES_FOLDER = "plugin-catalogs";

/** What to change in the choice of engines. With no pins, none is stored and each machine fetches its own. */
export interface Choice {
  pins?: Pin[];
  /** Null forgets the source. */
  from?: string | null;
}

const FROM = /^from[ \t]+(\S+)\s*/m;

export class Store {
  readonly folder: string;

  /** The ids to store or `none`, one a line, and `from <source>`. It is committed, and no upgrade touches it. */
  readonly choicePath: string;

  #chosen?: string;

  constructor(plugin: string) {
    this.folder = join(dirname(plugin), ENGINES_FOLDER);
    this.choicePath = join(this.folder, "keep.txt");
  }

  /** The engines to store: those that keep.txt names, or all if it names none of ours and does not say `none`. */
  get kept(): Pin[] {
    const ids = this.#choice.replace(FROM, "").split(/[\s,]+/);
    const chosen = PINS.filter((pin) => ids.includes(pin.id));
    return chosen.length > 0 || ids.includes("none") ? chosen : PINS;
  }

  get keepsNone(): boolean {
    return this.kept.length === 0;
  }

  get from(): string | undefined {
    return this.#choice.match(FROM)?.[1];
  }

  get #choice(): string {
    this.#chosen ??= existsSync(this.choicePath) ? readFileSync(this.choicePath, "utf8") : "";
    return this.#chosen;
  }

  allows(pin: Pin): boolean {
    const { kept } = this;
    return kept.length === 0 || kept.includes(pin);
  }

  pathOf(pin: Pin): string {
    return join(this.folder, `${pin.id}.br`);
  }

  read(pin: Pin): Buffer | undefined {
    const packed = this.#readAny(pin);
    return packed && matches(pin, packed) ? packed : undefined;
  }

  isLfsPointer(pin: Pin): boolean {
    return /^version \S*git-lfs/.test(this.#readAny(pin)?.toString("latin1", 0, 60) ?? "");
  }

  /** Writes these engines, and the choice. Then removes every engine that is not kept. */
  write(engines: Map<Pin, Buffer>, { pins, from = this.from }: Choice = {}): void {
    // Another command may have changed the choice since it was read, and what is removed must follow the file.
    this.#chosen = undefined;
    mkdirSync(this.folder, { recursive: true });
    for (const [pin, packed] of engines) {
      if (!this.read(pin)) writeAtomically(this.pathOf(pin), packed, 0o644);
    }
    if (pins || (from ?? undefined) !== this.from) {
      const ids = pins === PINS ? "" : (pins?.map((pin) => pin.id).join("\n") ?? this.#choice.replace(FROM, "").trim());
      const lines = [pins?.length === 0 ? "none" : ids, from && `from ${from}`].filter(Boolean);
      if (lines.length > 0) writeFileSync(this.choicePath, `${lines.join("\n")}\n`);
      else rmSync(this.choicePath, { force: true });
      this.#chosen = undefined;
    }

    const kept = this.kept.map((pin) => `${pin.id}.br`);
    for (const name of readdirSync(this.folder)) {
      if (name.endsWith(".br") && !kept.includes(name)) rmSync(join(this.folder, name), { force: true });
    }
  }

  #readAny(pin: Pin): Buffer | undefined {
    try {
      return readFileSync(this.pathOf(pin));
    } catch {
      return undefined;
    }
  }
}

/** The one beside the plugin that is running. */
export const store = new Store(__filename);

export const lfsAdvice = (path: string) =>
  `The catalogs engine ${path} is a Git LFS pointer. Install Git LFS, and run 'git lfs pull'.`;
