// The standalone command: runs an engine that sits packed beside the plugin, on our own stdio.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { findUnpacked, unpack } from "./engine/cache";
import { afterLateFailure, canFallBack, chooseEngine, fallBack, type Supply } from "./engine/choice";
import { EngineError } from "./engine/errors";
import type { Pin } from "./engine/pins";
import { commandFor, Failure, type Program } from "./engine/program";
import { readStored, storedPath } from "./engine/store";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** Standard output may be a protocol's. */
const supply: Supply = { obtain, warn: (text) => console.error(text) };

export async function launch(): Promise<void> {
  try {
    const chosen = await chooseEngine(supply);
    const failure = canFallBack(chosen) && tryOut(chosen);
    await run(failure ? await fallBack(supply, failure) : chosen);
  } catch (error) {
    if (!(error instanceof EngineError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}

function obtain(pin: Pin): string {
  const unpacked = findUnpacked(pin);
  if (unpacked) return unpacked;

  const packed = readStored(pin);
  if (packed) return unpack(pin, packed);
  throw new EngineError(
    `The catalogs engine ${storedPath(pin)} is missing, damaged or of another version. Restore that folder from ` +
      "version control, run 'yarn catalogs engines' to fetch it, or install the npm package again.",
  );
}

/** The real run cannot be repeated: it may have read our input, printed or written before it died. */
function tryOut(program: Program): Failure | undefined {
  const options = { encoding: "utf8", windowsHide: true } as const;
  const { error, status, signal, stdout, stderr } = spawnSync(program.path, ["--version"], options);
  if (error) return Failure.toStart(program, error);
  return status === 0 && stdout ? undefined : Failure.toAnswer(program, status, signal, stderr);
}

/** Ends as the engine does: with its exit code, or by the signal that it was sent. */
async function run(program: Program): Promise<void> {
  const [code, signal] = await exitOf(program).catch((error) => Promise.reject(Failure.toStart(program, error)));
  process.exitCode = code ?? 1;
  if (!signal) return;
  if (SIGNALS.some((each) => each === signal)) {
    process.exitCode = 128 + constants.signals[signal];
    process.removeAllListeners(signal).kill(process.pid, signal);
    return;
  }

  const failure = Failure.toAnswer(program, code, signal);
  throw canFallBack(program) ? await afterLateFailure(supply, failure) : failure;
}

async function exitOf(program: Program) {
  const engine = spawn(...commandFor(program, process.argv.slice(2), { stdio: "inherit" as const }));
  // On Windows the console tells the engine itself, and a kill would stop it between two files.
  for (const signal of SIGNALS) process.on(signal, () => process.platform === "win32" || engine.kill(signal));
  return (await once(engine, "exit")) as [number | null, NodeJS.Signals | null];
}
