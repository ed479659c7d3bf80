import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { EngineError } from "./errors";

/** One platform's engine: the hash and size of its `.br` file, and its size unpacked. */
export interface Pin {
  id: string;
  sha256: string;
  packedSize: number;
  size: number;
}

/** Filled in by the build. */
declare const ENGINE_PINS: Pin[];

export const PINS = ENGINE_PINS;

/** The engines that run on each platform, the best first. Windows on Arm emulates x64. */
const RUNTIME_IDS: Record<string, string[]> = {
  "linux x64": ["linux-x64"],
  "linux arm64": ["linux-arm64"],
  "darwin arm64": ["osx-arm64"],
  "darwin x64": ["osx-x64"],
  "win32 x64": ["win-x64"],
  "win32 arm64": ["win-arm64", "win-x64"],
};

export function pinForThisMachine(): Pin {
  const platform = `${process.platform} ${process.arch}`;
  const [pin] = (RUNTIME_IDS[platform] ?? []).flatMap((id) => PINS.filter((each) => each.id === id));
  if (pin) return pin;
  const ids = PINS.map((each) => each.id).join(", ");
  throw new EngineError(
    `This build of the catalogs plugin has no engine for ${platform} (it has ${ids}). ` +
      "Build one from the plugin's source with './build.sh', and set CATALOGS_ENGINE to its path.",
  );
}

export function matches(pin: Pin, packed: Uint8Array): boolean {
  return createHash("sha256").update(packed).digest("hex") === pin.sha256;
}

export function hasSize(path: string, size: number): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.size === size;
  } catch {
    return false;
  }
}
