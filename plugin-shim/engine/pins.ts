import { createHash } from "node:crypto";
import { statSync } from "node:fs";

/** What the plugin knows of one platform's engine: the hash and size of its `.br` file, and its size unpacked. */
export interface Pin {
  id: string;
  sha256: string;
  packedSize: number;
  size: number;
}

/** Filled in by the build. */
declare const ENGINE_PINS: Pin[];
declare const PLUGIN_VERSION: string;

export const PINS = ENGINE_PINS;
export const VERSION = PLUGIN_VERSION;

/** The engines that run on each platform, the best first. Windows on Arm emulates x64. */
const RUNTIME_IDS: Record<string, string[]> = {
  "linux x64": ["linux-x64"],
  "linux arm64": ["linux-arm64"],
  "darwin arm64": ["osx-arm64"],
  "darwin x64": ["osx-x64"],
  "win32 x64": ["win-x64"],
  "win32 arm64": ["win-arm64", "win-x64"],
};

export const PLATFORM = `${process.platform} ${process.arch}`;

/** The id of the engine that runs in Node, on any platform. */
export const PORTABLE = "portable";

const pinOf = (id: string) => PINS.find((pin) => pin.id === id);

export const nativePin = () => RUNTIME_IDS[PLATFORM]?.map(pinOf).find(Boolean);

export const portablePin = () => pinOf(PORTABLE);

export const idsOf = (pins: Pin[]) => pins.map((pin) => pin.id).join(", ");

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
