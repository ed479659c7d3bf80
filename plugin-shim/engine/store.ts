// The engines that are committed beside the plugin, so that a clone works offline.
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { writeAtomically } from "./atomic";
import { matches, PINS, type Pin } from "./pins";

/** The folder of engines beside a copy of the plugin. */
export const ENGINES_FOLDER = "plugin-catalogs";

export const storeFolder = () => join(dirname(__filename), ENGINES_FOLDER);
export const storedPath = (pin: Pin) => join(storeFolder(), `${pin.id}.br`);

export function readStored(pin: Pin): Buffer | undefined {
  try {
    const packed = readFileSync(storedPath(pin));
    return matches(pin, packed) ? packed : undefined;
  } catch {
    return undefined;
  }
}

/** Leaves exactly this version's engines in the store. */
export function store(engines: (Buffer | undefined)[]): void {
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
