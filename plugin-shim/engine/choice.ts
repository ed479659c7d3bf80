// Which engine runs: this machine's native one, unless something stands in its way.
import { existsSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { brokenMark, findUnpacked } from "./cache";
import { EngineError } from "./errors";
import { hasSize, idsOf, nativePin, PINS, type Pin, PLATFORM, PORTABLE, portablePin } from "./pins";
import { type Failure, isPortable, type Program } from "./program";
import { store } from "./store";

/** How to get an engine and how to warn, which differ between Yarn and the standalone command. */
export interface Supply {
  /** The path of an engine, unpacked. */
  obtain(pin: Pin): Promise<string> | string;
  warn(text: string): Promise<void> | void;
}

const USING_PORTABLE = "The portable engine, which is slower, takes its place.";

/** Beside the unpacked portable engine, a file that says why it takes the native one's place. */
const markOf = (path: string, kind: "platform" | "dropped" | "missing") => `${path}.${kind}`;

export const retryAdvice = (path: string) => `To try the native one again, delete ${path}.`;

export async function chooseEngine(supply: Supply): Promise<Program> {
  const forced = process.env.CATALOGS_ENGINE;
  if (forced === PORTABLE) return await portable(supply, "CATALOGS_ENGINE asks for the portable catalogs engine.");
  if (forced) return { path: resolve(forced) };

  const pin = nativePin();
  if (!pin) return await insteadOfNative(supply, "platform", `There is no native catalogs engine for ${PLATFORM}.`);
  if (!store.allows(pin))
    return await insteadOfNative(supply, "dropped", `This project does not keep the ${pin.id} catalogs engine.`);
  if (isKnownMissing(pin)) return await portable(supply);

  try {
    const native = { pin, path: await supply.obtain(pin) };
    const isBroken = existsSync(brokenMark(native.path));
    return isBroken ? await portable(supply).catch(() => native) : native;
  } catch (error) {
    if (!(error instanceof EngineError)) throw error;
    // The portable engine would come from the source that has just failed, and offline each attempt is slow.
    if (store.keepsNone) throw error;
    const cause = `${error.message} Then run 'yarn catalogs engines'.`;
    return await insteadOfNative(supply, "missing", cause).catch(() => Promise.reject(error));
  }
}

/** Once an engine could not be fetched, only `yarn catalogs engines` or an upgrade asks its source again. */
function isKnownMissing(native: Pin): boolean {
  const isStored = (pin: Pin) => hasSize(store.pathOf(pin), pin.packedSize);
  const pin = portablePin();
  if (isStored(native) || findUnpacked(native) || !pin || !isStored(pin)) return false;
  const path = findUnpacked(pin);
  return path !== undefined && existsSync(markOf(path, "missing"));
}

export const canFallBack = (program: Program) => Boolean(program.pin && !isPortable(program) && portablePin());

/** Gives up a native engine, for later commands too. Throws the failure if there is no portable one to be had. */
export async function fallBack(supply: Supply, failure: Failure): Promise<Program> {
  const program = await portable(supply).catch(() => Promise.reject(failure));
  const text = `The native catalogs engine ${failure.what}. ${USING_PORTABLE}`;
  const mark = brokenMark(failure.program.path);
  if (failure.isPassing) await supply.warn(text);
  else if (isNews(mark, text)) await supply.warn(`${text} ${retryAdvice(failure.program.path)}`);
  return program;
}

/** A native engine died in a request, which is not repeated. If it crashed, the next command avoids it. */
export async function afterLateFailure(supply: Supply, failure: Failure): Promise<EngineError> {
  if (failure.isCrash) await fallBack(supply, failure);
  return new EngineError(
    `The catalogs engine ${failure.what}, and may have written files. Check them, then run the command again.`,
  );
}

async function insteadOfNative(supply: Supply, kind: Parameters<typeof markOf>[1], cause: string): Promise<Program> {
  const program = await portable(supply, cause);
  if (isNews(markOf(program.path, kind), cause)) await supply.warn(`${cause} ${USING_PORTABLE}`);
  return program;
}

async function portable(supply: Supply, cause = ""): Promise<Program> {
  const pin = portablePin();
  if (!pin)
    throw new EngineError(
      `This build of the catalogs plugin has no engine for ${PLATFORM} (it has ${idsOf(PINS)}). ` +
        "Build one from the plugin's source with './build.sh', and set CATALOGS_ENGINE to its path.",
    );
  if (!store.allows(pin)) {
    const ids = [...store.kept, pin].map(({ id }) => id).join(",");
    throw new EngineError(`${cause} The portable one is not kept. Add it with 'yarn catalogs engines --keep=${ids}'.`);
  }
  return { pin, path: await supply.obtain(pin) };
}

/** Writes a marker file in the cache, so that a warning is given once. False if the file was there already. */
function isNews(path: string, text: string): boolean {
  try {
    writeFileSync(path, `${text}\n`, { flag: "wx" });
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "EEXIST";
  }
}
