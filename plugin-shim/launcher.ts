// The standalone command: runs this machine's engine, which sits packed beside the plugin, on our own stdio.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { resolve } from "node:path";
import { findUnpacked, unpack } from "./engine/cache";
import { EngineError, reasonOf } from "./engine/errors";
import { pinForThisMachine } from "./engine/pins";
import { readStored, storedPath } from "./engine/store";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

export async function launch(): Promise<void> {
  try {
    await run(locateEngine());
  } catch (error) {
    const fix = process.env.CATALOGS_ENGINE ? " Check CATALOGS_ENGINE." : "";
    console.error(
      error instanceof EngineError ? error.message : `The catalogs engine cannot run: ${reasonOf(error)}.${fix}`,
    );
    process.exitCode = 1;
  }
}

function locateEngine(): string {
  if (process.env.CATALOGS_ENGINE) return resolve(process.env.CATALOGS_ENGINE);
  const pin = pinForThisMachine();
  const unpacked = findUnpacked(pin);
  if (unpacked) return unpacked;

  const packed = readStored(pin);
  if (packed) return unpack(pin, packed);
  throw new EngineError(
    `The catalogs engine ${storedPath(pin)} is missing, damaged or of another version. Restore that folder from ` +
      "version control, run 'yarn catalogs list' to fetch it, or install the npm package again.",
  );
}

/** Ends as the engine does: with its exit code, or by the signal that it was sent. */
async function run(path: string): Promise<void> {
  const engine = spawn(path, process.argv.slice(2), { stdio: "inherit" });
  // On Windows the console tells the engine itself, and a kill would stop it between two files.
  for (const signal of SIGNALS) process.on(signal, () => process.platform === "win32" || engine.kill(signal));

  const [code, signal] = (await once(engine, "exit")) as [number | null, NodeJS.Signals | null];
  process.exitCode = code ?? 1;
  if (!signal) return;
  if (!SIGNALS.some((each) => each === signal)) throw new Error(`it was stopped by ${signal}`);
  process.exitCode = 128 + constants.signals[signal];
  process.removeAllListeners(signal).kill(process.pid, signal);
}
