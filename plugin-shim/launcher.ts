// The standalone command: runs an engine that sits packed beside the plugin, on our own stdio.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { afterLateFailure, canFallBack, chooseEngine, fallBack } from "./engine/choice";
import { EngineError } from "./engine/errors";
import { commandFor, Failure, type Program } from "./engine/program";
import { isSetup, setUp } from "./standalone/setup";
import { supply } from "./standalone/supply";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

export async function launch(): Promise<void> {
  try {
    const chosen = await chooseEngine(supply);
    const failure = canFallBack(chosen) && tryOut(chosen);
    const program = failure ? await fallBack(supply, failure) : chosen;
    const words = process.argv.slice(2);
    if (isSetup(words)) process.exitCode = await setUp(program, words);
    else await run(program);
  } catch (error) {
    if (!(error instanceof EngineError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}

/** Sees first that the engine starts. The real run cannot be repeated: it may have read, printed or written. */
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
