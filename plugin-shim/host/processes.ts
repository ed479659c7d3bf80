// Runs Yarn's commands in processes of their own, for the engine. Each leads a process group, so that all that it
// starts can be stopped with it.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, fstatSync, mkdirSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Project } from "@yarnpkg/core";
import { npath } from "@yarnpkg/fslib";
import type { RunAnswer, RunQuestion } from "../protocol/types";

/** Set to the project whose install is to save neither the lockfile nor the manifests. */
export const KEEPS_FILES = "CATALOGS_KEEPS_FILES";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const IS_WINDOWS = process.platform === "win32";
const LAST_BYTES = 64 * 1024;
const MILLISECONDS_TO_END = 3000;
const LONGEST_TIMER = 2 ** 31 - 1;

export class Processes {
  #hasBegun = false;
  /** Until the engine has been told. */
  #isInterrupted = false;
  #child?: ChildProcess;

  async run(project: Project, { words, folder, activity, log, timeout }: RunQuestion): Promise<RunAnswer> {
    const root = npath.fromPortablePath(project.cwd);
    if (!this.#hasBegun) this.#begin(dirname(join(root, log)));
    if (this.#takeInterruption()) return { passed: false, isInterrupted: true };

    const file = openSync(join(root, log), "a+");
    writeSync(file, `# ${activity}\n`);
    const [start, startTime] = [fstatSync(file).size, Date.now()];
    const child = spawn(process.execPath, [process.argv[1] as string, ...words], {
      cwd: join(root, folder),
      env: { ...process.env, ...(words[0] === "install" && { [KEEPS_FILES]: project.cwd }) },
      stdio: ["ignore", file, file],
      detached: !IS_WINDOWS,
      windowsHide: true,
    });
    this.#child = child;

    let isTimedOut = false;
    const timer = setTimeout(
      () => {
        isTimedOut = true;
        stop(child);
      },
      Math.min(timeout * 1000, LONGEST_TIMER),
    );
    try {
      const [exitCode] = await once(child, "exit");
      const isInterrupted = this.#takeInterruption();
      // A server that it has left running would answer the next run with these versions.
      if (!IS_WINDOWS) signalGroup(child, "SIGKILL");
      const passed = exitCode === 0 && !isTimedOut;
      return { passed, output: tailOf(file, start), milliseconds: Date.now() - startTime, isTimedOut, isInterrupted };
    } finally {
      this.#child = undefined;
      clearTimeout(timer);
      closeSync(file);
    }
  }

  close(): void {
    for (const signal of SIGNALS) process.off(signal, this.#interrupt);
  }

  #begin(logs: string): void {
    this.#hasBegun = true;
    rmSync(logs, { recursive: true, force: true });
    mkdirSync(logs, { recursive: true });
    for (const signal of SIGNALS) process.on(signal, this.#interrupt);
  }

  readonly #interrupt = (): void => {
    this.#isInterrupted = true;
    if (this.#child) stop(this.#child);
  };

  #takeInterruption(): boolean {
    const isInterrupted = this.#isInterrupted;
    this.#isInterrupted = false;
    return isInterrupted;
  }
}

/** A test runner gets a moment to end the servers that it has started outside the group. */
function stop(child: ChildProcess): void {
  signalGroup(child, "SIGTERM");
  const timer = setTimeout(() => signalGroup(child, "SIGKILL"), MILLISECONDS_TO_END);
  child.once("exit", () => clearTimeout(timer));
}

function signalGroup({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  try {
    const taskkill = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
    if (IS_WINDOWS) spawnSync(taskkill, ["/pid", `${pid}`, "/t", "/f"], { windowsHide: true });
    else process.kill(-pid, signal);
  } catch {
    // They have all ended.
  }
}

function tailOf(file: number, start: number): string {
  const { size } = fstatSync(file);
  const bytes = Buffer.alloc(Math.max(0, Math.min(size - start, LAST_BYTES)));
  readSync(file, bytes, 0, bytes.length, size - bytes.length);
  return stripVTControlCharacters(bytes.toString());
}
