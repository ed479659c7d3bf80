import type { Writable } from "node:stream";
import type { Configuration } from "@yarnpkg/core";

const CLEAR_LINE = "\r\x1b[K";

export function showsProgress(configuration: Configuration, stdout: Writable): boolean {
  return "isTTY" in stdout && stdout.isTTY === true && configuration.get("enableProgressBars");
}

/** On a terminal, shows what is going on and for how long, once some work has taken a second. */
export async function withProgress<T>(
  configuration: Configuration,
  stdout: Writable,
  activity: string,
  work: Promise<T>,
): Promise<T> {
  if (!showsProgress(configuration, stdout)) return await work;
  let seconds = 0;
  const timer = setInterval(() => {
    seconds++;
    // The cursor goes back to the start, so that anything else that is printed takes the line's place.
    stdout.write(`${CLEAR_LINE}➤ ${activity} (${seconds} s)\r`);
  }, 1000);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    if (seconds > 0) stdout.write(CLEAR_LINE);
  }
}
