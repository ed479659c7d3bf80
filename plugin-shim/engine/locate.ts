import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import type { Writable } from "node:stream";
import type { Configuration } from "@yarnpkg/core";
import { npath } from "@yarnpkg/fslib";
import { print } from "../yarn/printing";
import { writeAtomically } from "./atomic";
import { findUnpacked, unpack } from "./cache";
import { EngineError, reasonOf } from "./errors";
import { hasSize, matches, PINS, type Pin, pinForThisMachine } from "./pins";
import { ENGINES_FOLDER, findSource, type Source } from "./source";

/** The engines that are committed with the plugin, so that a clone works offline. */
const storeFolder = () => join(dirname(__filename), ENGINES_FOLDER);
const storedPath = (pin: Pin) => join(storeFolder(), `${pin.id}.br`);

/**
 * The path of an engine that can run here: from the cache, else the stored engines, else where the plugin came from.
 */
export async function locateEngine(configuration: Configuration, stderr: Writable): Promise<string> {
  if (process.env.CATALOGS_ENGINE) return resolve(process.env.CATALOGS_ENGINE);

  const pin = pinForThisMachine();
  const unpacked = findUnpacked(pin);
  // Another project may have filled the cache, so this one's store is checked too.
  if (unpacked && hasSize(storedPath(pin), pin.packedSize)) return unpacked;

  try {
    const packed = readStored(pin) ?? (await fetchAndStore(pin, configuration, stderr));
    return unpacked ?? unpack(pin, packed);
  } catch (error) {
    if (unpacked) return unpacked;
    throw error;
  }
}

function readStored(pin: Pin): Buffer | undefined {
  try {
    const packed = readFileSync(storedPath(pin));
    return matches(pin, packed) ? packed : undefined;
  } catch {
    return undefined;
  }
}

async function fetchAndStore(own: Pin, configuration: Configuration, stderr: Writable): Promise<Buffer> {
  const root = npath.fromPortablePath(configuration.projectCwd ?? configuration.startingCwd);
  const folder = relative(root, storeFolder());
  const source = await findSource(configuration);
  const results = await Promise.allSettled(PINS.map(async (pin) => readStored(pin) ?? (await fetchFrom(source, pin))));

  const mine = results[PINS.indexOf(own)];
  if (mine?.status !== "fulfilled") throw unfetchable(join(folder, `${own.id}.br`), source, mine?.reason);

  const problem = tryToStore(results.map((result) => (result.status === "fulfilled" ? result.value : undefined)));
  const text = problem
    ? `Not all catalogs engines are stored in ${folder}: ${problem}. ` +
      "Clones may need the plugin's source; fix that, delete the folder and run 'yarn catalogs list'."
    : `Stored the catalogs engines in ${folder}. Commit that folder with the plugin.`;
  await print(configuration, stderr, { lines: [{ kind: problem ? "warning" : "info", text }] });
  return mine.value;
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
function tryToStore(engines: (Buffer | undefined)[]): string | undefined {
  try {
    store(engines);
  } catch (error) {
    return reasonOf(error);
  }
  const failed = PINS.filter((_, index) => !engines[index]).map((pin) => pin.id);
  return failed.length > 0 ? `those for ${failed.join(", ")} could not be fetched` : undefined;
}

/** Leaves exactly this version's engines in the store. */
function store(engines: (Buffer | undefined)[]): void {
  mkdirSync(storeFolder(), { recursive: true });
  for (const name of readdirSync(storeFolder())) {
    if (name.endsWith(".br") && !PINS.some((pin) => name === `${pin.id}.br`))
      rmSync(join(storeFolder(), name), { force: true });
  }
  PINS.forEach((pin, index) => {
    const packed = engines[index];
    if (packed && !readStored(pin)) writeAtomically(storedPath(pin), packed, 0o644);
  });
}
