import { join, relative, resolve } from "node:path";
import type { Configuration } from "@yarnpkg/core";
import { npath } from "@yarnpkg/fslib";
import { findUnpacked, unpack } from "./cache";
import { EngineError, reasonOf } from "./errors";
import type { Notices } from "./notices";
import { hasSize, matches, PINS, type Pin, pinForThisMachine } from "./pins";
import { findSource, type Source } from "./source";
import { ENGINES_FOLDER, readStored, store, storedPath, storeFolder } from "./store";

/**
 * The path of an engine that can run here: from the cache, else the stored engines, else where the plugin came from.
 */
export async function locateEngine(configuration: Configuration, notices: Notices): Promise<string> {
  if (process.env.CATALOGS_ENGINE) return resolve(process.env.CATALOGS_ENGINE);

  const pin = pinForThisMachine();
  const unpacked = findUnpacked(pin);
  // Another project may have filled the cache, so this one's store is checked too.
  if (unpacked && hasSize(storedPath(pin), pin.packedSize)) return unpacked;

  try {
    const packed = readStored(pin) ?? (await fetchAndStore(pin, configuration, notices));
    return unpacked ?? unpack(pin, packed);
  } catch (error) {
    if (unpacked) return unpacked;
    throw error;
  }
}

async function fetchAndStore(own: Pin, configuration: Configuration, notices: Notices): Promise<Buffer> {
  const root = npath.fromPortablePath(configuration.projectCwd ?? configuration.startingCwd);
  const folder = relative(root, storeFolder());
  const source = await findSource(configuration);
  const results = await Promise.allSettled(PINS.map(async (pin) => readStored(pin) ?? (await fetchFrom(source, pin))));

  const mine = results[PINS.indexOf(own)];
  if (mine?.status !== "fulfilled") throw unfetchable(join(folder, `${own.id}.br`), source, mine?.reason);

  const problem = tryToStore(results.map((result) => (result.status === "fulfilled" ? result.value : undefined)));
  if (!problem) await notices.stored(folder);
  else
    await notices.complain(
      `Not all catalogs engines are stored in ${folder}: ${problem}. ` +
        "Clones may need the plugin's source; fix that, delete the folder and run 'yarn catalogs list'.",
    );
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
