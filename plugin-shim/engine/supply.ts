// Gets engines under Yarn: from the cache, else the stored ones, else their source.
import { spawnSync } from "node:child_process";
import { dirname, join, relative } from "node:path";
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
import { findOrigin, type Source, sourceAt } from "./source";
import { ENGINES_FOLDER, lfsAdvice, store } from "./store";

export class YarnSupply implements Supply {
  #found?: Promise<Source[]>;

  /** @param from A source to use in place of the project's. */
  constructor(
    private readonly configuration: Configuration,
    private readonly stderr: Writable,
    private readonly isJson: boolean,
    private readonly from?: string,
  ) {}

  /** The store's path from the project. */
  get folder(): string {
    const { projectCwd, startingCwd } = this.configuration;
    return relative(npath.fromPortablePath(projectCwd ?? startingCwd), store.folder);
  }

  /** The one that the project has chosen, then the place that the plugin came from. */
  sources(): Promise<Source[]> {
    const from = this.from ?? store.from;
    this.#found ??= (async () =>
      [from && sourceAt(this.configuration, from), !this.from && (await findOrigin(this.configuration))].filter(
        (source) => typeof source === "object",
      ))();
    return this.#found;
  }

  async obtain(pin: Pin): Promise<string> {
    const unpacked = findUnpacked(pin);
    if (store.keepsNone) return unpacked ?? unpack(pin, await this.fetchOwn(pin, await this.sources()));
    // Another project may have filled the cache, so this one's store is checked too.
    if (unpacked && hasSize(store.pathOf(pin), pin.packedSize)) return unpacked;

    try {
      const packed = store.read(pin) ?? ((await this.#fetchAndStore([pin])).get(pin) as Buffer);
      return unpacked ?? unpack(pin, packed);
    } catch (error) {
      if (unpacked) return unpacked;
      throw error;
    }
  }

  /** Stores the kept engines that are missing, as far as they can be had. */
  async complete(): Promise<void> {
    if (!store.kept.every((pin) => store.read(pin)) && !isIgnored([__filename])) await this.#fetchAndStore([]);
  }

  warn(text: string): Promise<void> {
    return this.#tell([{ kind: "warning", text }]);
  }

  /** Fetches an engine, and stores nothing. */
  fetchOwn(pin: Pin, sources: Source[]): Promise<Buffer> {
    return fetchFrom(sources, pin).catch((error) => {
      const advice = "Run 'yarn catalogs engines' once that source has it, or name another with its --from.";
      throw unfetchable(`for ${pin.id}`, sources, error, advice);
    });
  }

  /** Each of these engines that is stored or can be fetched. Throws unless the `needed` are among them. */
  async gather(pins: Pin[], needed: Pin[]): Promise<Map<Pin, Buffer>> {
    const sources = await this.sources();
    const engines = new Map<Pin, Buffer>();
    const gatherOne = async (pin: Pin) => {
      try {
        engines.set(pin, store.read(pin) ?? (await fetchFrom(sources, pin)));
      } catch (error) {
        if (needed.includes(pin)) throw missing(pin, this.#pathOf(pin), sources, error);
      }
    };
    await Promise.all(pins.map(gatherOne));
    return engines;
  }

  #pathOf(pin: Pin): string {
    return join(this.folder, `${pin.id}.br`);
  }

  /** Where git ignores the plugin, no other machine will see the store, so this one's engine is enough. */
  async #fetchAndStore(needed: Pin[]): Promise<Map<Pin, Buffer>> {
    const { folder } = this;
    const isPrivate = isIgnored([__filename]);
    const wanted = isPrivate ? needed : store.kept;
    const pointer = wanted.find((pin) => store.isLfsPointer(pin));
    const engines = await this.gather(wanted, needed);
    const problem = tryToStore(engines, wanted);
    if (problem) {
      const text =
        `Not all catalogs engines are stored in ${folder}: ${problem}. ` +
        "Clones may need the plugin's source; fix that, then run 'yarn catalogs engines'.";
      await print(this.configuration, this.stderr, { lines: [{ kind: "warning", text }] });
    } else if (pointer) {
      await this.warn(`${lfsAdvice(this.#pathOf(pointer))} This time it was fetched from the plugin's source.`);
    } else if (!isPrivate || !(await this.sources()).some((source) => source.isRemote)) {
      const text = `Stored the catalogs engines in ${folder}. Commit that folder with the plugin.`;
      await this.#tell([{ kind: "info", text }, ...ignoredWarnings(folder)]);
    }
    return engines;
  }

  /** Some pipelines fail on any stderr, so a notice goes to stdout, unless that carries JSON or Markdown. */
  #tell(lines: Line[]): Promise<void> {
    const command = commandOf(this.configuration);
    const { json, format } = (command ?? {}) as { json?: unknown; format?: unknown };
    const isData = this.isJson || json || format === "markdown";
    return print(this.configuration, isData ? this.stderr : (command?.context.stdout ?? process.stdout), { lines });
  }
}

/** Throws the first source's failure if none has it. */
async function fetchFrom(sources: Source[], pin: Pin): Promise<Buffer> {
  const failures: unknown[] = [];
  for (const source of sources) {
    try {
      const packed = await source.read(pin);
      if (matches(pin, packed)) return packed;
      throw new Error(`the ${pin.id}.br there fails its checksum`);
    } catch (error) {
      failures.push(error);
    }
  }
  throw failures[0] ?? new Error("the plugin's entry in the rc has no 'spec'");
}

function unfetchable(subject: string, [source]: Source[], cause: unknown, advice: string): EngineError {
  const whence = source ? ` from ${reasonOf(source.name)}` : "";
  return new EngineError(`The catalogs engine ${subject} cannot be fetched${whence}: ${reasonOf(cause)}. ${advice}`);
}

function missing(pin: Pin, path: string, sources: Source[], cause: unknown): EngineError {
  if (store.isLfsPointer(pin)) return new EngineError(lfsAdvice(path));
  const advice =
    "Restore that folder from version control, run 'catalogs setup' again, " +
    `or run 'yarn plugin import' on a plugin-catalogs.js that has its ${ENGINES_FOLDER} folder beside it.`;
  return unfetchable(`${path} is missing, damaged or of another version, and`, sources, cause, advice);
}

/** Returns why not all the wanted engines are stored, if they are not. */
function tryToStore(engines: Map<Pin, Buffer>, wanted: Pin[]): string | undefined {
  try {
    store.write(engines);
  } catch (error) {
    return reasonOf(error);
  }
  const failed = wanted.filter((pin) => !engines.has(pin));
  return failed.length > 0 ? `those for ${idsOf(failed)} could not be fetched` : undefined;
}

/** Whether git ignores any of these files. Not so with no git, or outside a repository. */
function isIgnored(paths: string[]): boolean {
  const cwd = dirname(__filename);
  const words = ["check-ignore", ...paths.map((path) => relative(cwd, path))];
  // The variables that a git hook gets would make git take this folder for the repository's root, or fail.
  const ofHook = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|\w+_PATHSPECS)$/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !ofHook.test(name)));
  return spawnSync("git", words, { cwd, env, stdio: "ignore", windowsHide: true }).status === 0;
}

function ignoredWarnings(folder: string): Line[] {
  const text =
    `git ignores the engines in ${folder}, so a clone will not have them. ` +
    "Stop ignoring them: 'git check-ignore -v' on one of them names the rule.";
  return isIgnored(store.kept.map((pin) => store.pathOf(pin))) ? [{ kind: "warning", text }] : [];
}
