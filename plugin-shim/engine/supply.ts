// Gets engines under Yarn: from the cache, else the stored ones, else the place that the plugin came from.
import { spawnSync } from "node:child_process";
import { join, relative } from "node:path";
import type { Writable } from "node:stream";
import type { Configuration } from "@yarnpkg/core";
import { npath } from "@yarnpkg/fslib";
import { commandOf } from "../patches/commandLine";
import type { Line } from "../protocol/types";
import { print } from "../terminal/printing";
import { findUnpacked, unpack } from "./cache";
import type { Supply } from "./choice";
import { EngineError, reasonOf } from "./errors";
import { hasSize, idsOf, matches, type Pin } from "./pins";
import { findSource, type Source } from "./source";
import { ENGINES_FOLDER, keptPins, readStored, store, storedPath, storeFolder } from "./store";

export class YarnSupply implements Supply {
  constructor(
    private readonly configuration: Configuration,
    private readonly stderr: Writable,
    private readonly isJson: boolean,
  ) {}

  /** The store's path from the project. */
  get folder(): string {
    const { projectCwd, startingCwd } = this.configuration;
    return relative(npath.fromPortablePath(projectCwd ?? startingCwd), storeFolder());
  }

  async obtain(pin: Pin): Promise<string> {
    const unpacked = findUnpacked(pin);
    // Another project may have filled the cache, so this one's store is checked too.
    if (unpacked && hasSize(storedPath(pin), pin.packedSize)) return unpacked;

    try {
      const packed = readStored(pin) ?? ((await this.fetchAndStore([pin])).get(pin) as Buffer);
      return unpacked ?? unpack(pin, packed);
    } catch (error) {
      if (unpacked) return unpacked;
      throw error;
    }
  }

  /** Stores the kept engines that are missing, as far as they can be had. */
  async complete(): Promise<void> {
    if (!keptPins().every(readStored)) await this.fetchAndStore([]);
  }

  warn(text: string): Promise<void> {
    return this.tell([{ kind: "warning", text }]);
  }

  /** Each of these engines that is stored or can be fetched. Throws unless the `needed` are among them. */
  async gather(pins: Pin[], needed: Pin[]): Promise<Map<Pin, Buffer>> {
    const source = await findSource(this.configuration);
    const engines = new Map<Pin, Buffer>();
    const gatherOne = async (pin: Pin) => {
      try {
        engines.set(pin, readStored(pin) ?? (await fetchFrom(source, pin)));
      } catch (error) {
        if (needed.includes(pin)) throw unfetchable(join(this.folder, `${pin.id}.br`), source, error);
      }
    };
    await Promise.all(pins.map(gatherOne));
    return engines;
  }

  private async fetchAndStore(needed: Pin[]): Promise<Map<Pin, Buffer>> {
    const { folder } = this;
    const engines = await this.gather(keptPins(), needed);
    const problem = tryToStore(engines);
    if (problem) {
      const text =
        `Not all catalogs engines are stored in ${folder}: ${problem}. ` +
        "Clones may need the plugin's source; fix that, then run 'yarn catalogs engines'.";
      await print(this.configuration, this.stderr, { lines: [{ kind: "warning", text }] });
    } else {
      const text = `Stored the catalogs engines in ${folder}. Commit that folder with the plugin.`;
      await this.tell([{ kind: "info", text }, ...ignoredWarnings(folder)]);
    }
    return engines;
  }

  /** Some pipelines fail on any stderr, so news goes to stdout unless that is records or Markdown. */
  private tell(lines: Line[]): Promise<void> {
    const command = commandOf(this.configuration);
    const { json, format } = (command ?? {}) as { json?: unknown; format?: unknown };
    const isData = this.isJson || json || format === "markdown";
    return print(this.configuration, isData ? this.stderr : (command?.context.stdout ?? process.stdout), { lines });
  }
}

async function fetchFrom(source: Source | undefined, pin: Pin): Promise<Buffer> {
  if (!source) throw new Error("the plugin's entry in the rc has no 'spec'");
  const packed = await source.read(pin);
  if (!matches(pin, packed)) throw new Error(`the ${pin.id}.br there fails its checksum`);
  return packed;
}

function unfetchable(path: string, source: Source | undefined, cause: unknown): EngineError {
  const from = source ? ` from beside ${reasonOf(source.spec)}` : "";
  return new EngineError(
    `The catalogs engine ${path} is missing, damaged or of another version, and cannot be fetched${from}: ` +
      `${reasonOf(cause)}. Restore that folder from version control, ` +
      `or run 'yarn plugin import' on a plugin-catalogs.js that has its ${ENGINES_FOLDER} folder beside it.`,
  );
}

/** Returns why not all engines are stored, if they are not. */
function tryToStore(engines: Map<Pin, Buffer>): string | undefined {
  try {
    store(engines);
  } catch (error) {
    return reasonOf(error);
  }
  const failed = keptPins().filter((pin) => !engines.has(pin));
  return failed.length > 0 ? `those for ${idsOf(failed)} could not be fetched` : undefined;
}

/** There is none with no git, or outside a repository. */
function ignoredWarnings(folder: string): Line[] {
  const words = ["check-ignore", ...keptPins().map((pin) => `${pin.id}.br`)];
  const { status } = spawnSync("git", words, { cwd: storeFolder(), stdio: "ignore", windowsHide: true });
  const text =
    `git ignores the engines in ${folder}, so a clone will not have them. ` +
    "Stop ignoring them: 'git check-ignore -v' on one of them names the rule.";
  return status === 0 ? [{ kind: "warning", text }] : [];
}
