// The standalone command has no Yarn to fetch with, so it has only the engines of this machine.
import { findUnpacked, unpack } from "../engine/cache";
import type { Supply } from "../engine/choice";
import { EngineError } from "../engine/errors";
import type { Pin } from "../engine/pins";
import { lfsAdvice, store } from "../engine/store";

export const supply: Supply = {
  obtain: (pin) => findUnpacked(pin) ?? unpack(pin, readOwn(pin)),
  // Standard output may carry JSON, or the language server's messages.
  warn: (text) => console.error(text),
};

/** The engine beside the running plugin. */
export function readOwn(pin: Pin): Buffer {
  const packed = store.read(pin);
  if (packed) return packed;
  if (store.isLfsPointer(pin)) throw new EngineError(lfsAdvice(store.pathOf(pin)));
  if (store.keepsNone)
    throw new EngineError(
      `This project stores no catalogs engine, and this machine lacks ${pin.id}. ` +
        "Run 'yarn catalogs engines' to fetch it.",
    );
  throw new EngineError(
    `The catalogs engine ${store.pathOf(pin)} is missing, damaged or of another version. Restore that folder from ` +
      "version control, run 'yarn catalogs engines' to fetch it, or install the npm package again.",
  );
}
