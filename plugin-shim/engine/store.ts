// The engines that are committed beside the plugin, so that a clone works offline.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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

/** The ids of the engines to store, one a line. It is committed with them, and no upgrade touches it. */
const choicePath = () => join(storeFolder(), "keep.txt");

/** All, unless a choice names some of this version's. */
export function keptPins(): Pin[] {
  const ids = existsSync(choicePath()) ? readFileSync(choicePath(), "utf8").split(/[\s,]+/) : [];
  const chosen = PINS.filter((pin) => ids.includes(pin.id));
  return chosen.length > 0 ? chosen : PINS;
}

/** Writes these engines, and a new choice if there is one. Then removes every engine that is not kept. */
export function store(engines: Map<Pin, Buffer>, choice?: Pin[]): void {
  mkdirSync(storeFolder(), { recursive: true });
  for (const [pin, packed] of engines) {
    if (!readStored(pin)) writeAtomically(storedPath(pin), packed, 0o644);
  }
  if (choice === PINS) rmSync(choicePath(), { force: true });
  else if (choice) writeFileSync(choicePath(), choice.map((pin) => `${pin.id}\n`).join(""));

  const kept = keptPins().map((pin) => `${pin.id}.br`);
  for (const name of readdirSync(storeFolder())) {
    if (name.endsWith(".br") && !kept.includes(name)) rmSync(join(storeFolder(), name), { force: true });
  }
}
