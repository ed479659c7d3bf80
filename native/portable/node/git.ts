import { spawnSync } from "node:child_process";
import { IS_WINDOWS, toSystemPath } from "./paths";
import { findProgram } from "./programs";

/** GitOutput.NotStarted. */
const NOT_STARTED = -1;
const STOPPED = 128;

/** `withheld` are the environment variables that git does not inherit. */
export function runGit(folder: string, words: string[], input: Uint8Array, withheld: string[]) {
  const git = findProgram(IS_WINDOWS ? "git.exe" : "git");
  if (!git) return notStarted("git is not on the PATH");

  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !withheld.includes(name)));
  const options = { cwd: toSystemPath(folder), env, input, maxBuffer: Infinity, windowsHide: true };
  const { status, signal, stdout, stderr, error } = spawnSync(git, words, options);
  // There is also an error when git stops reading its input, and then its exit code says why.
  if (status === null && signal === null) return notStarted(String(error?.message));
  return { exitCode: status ?? STOPPED, output: stdout, error: stderr.toString().trim() };
}

const notStarted = (error: string) => ({ exitCode: NOT_STARTED, output: new Uint8Array(), error });
