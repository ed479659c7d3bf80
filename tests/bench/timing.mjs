// What the benchmarks share: timing commands in turns, and printing Markdown tables.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROUNDS = Number(process.argv[2] ?? 21);

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Loads, in place of ours, a plugin whose command `noop` does nothing. */
export const EMPTY_PLUGIN = { YARN_PLUGINS: here("noop-plugin.cjs") };

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];
export const median = (values) => percentile(values, 0.5);
export const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function table(...headings) {
  console.log();
  row(...headings);
  row(...headings.map(() => "---"));
}

/** A shell reads the clock, because starting a process from this large one takes milliseconds of its own. */
const TIMED = 'start=$EPOCHREALTIME; "$@" >/dev/null 2>&1; status=$?; echo $start $EPOCHREALTIME; exit $status';

/** A function that runs a command once and returns its milliseconds. A run that ends wrongly ends the benchmark. */
export function timer(project, command, { env, codes = [0], prepare } = {}) {
  return () => {
    prepare?.();
    const options = { cwd: project.root, env: { ...project.env, ...env }, encoding: "utf8" };
    const { status, error, stdout } = spawnSync("bash", ["-c", TIMED, "bash", ...command], options);
    if (!codes.includes(status)) throw new Error(`${command.join(" ")} ended with ${error ?? status}`);
    const [start, end] = stdout.split(" ").map(Number);
    return (end - start) * 1000;
  };
}

/** Each side's times. After one warm-up each, the sides take turns, and a different one goes first in each round. */
export function inTurns(sides, rounds = ROUNDS) {
  const times = sides.map(() => []);
  for (const side of sides) side();
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < sides.length; turn++) {
      const index = (round + turn) % sides.length;
      times[index].push(sides[index]());
    }
  }
  return times;
}

/**
 * The median of each round's own ratio, which a machine that speeds up or slows down does not move. In brackets is its
 * 95% confidence interval, from the ranks that a sign test gives, so it narrows with more rounds.
 */
export function ratio(times, floor, digits = 2) {
  const ratios = times.map((time, round) => time / floor[round]).toSorted((a, b) => a - b);
  const outside = Math.max(Math.round((ratios.length - 1.96 * Math.sqrt(ratios.length)) / 2) - 1, 0);
  const [low, middle, high] = [ratios[outside], median(ratios), ratios.at(-1 - outside)].map((each) =>
    each.toFixed(digits),
  );
  return `${middle}x (${low}–${high})`;
}

/** GNU time reports the peak resident size. */
export function peakMegabytes(project, command) {
  const options = { cwd: project.root, env: project.env, encoding: "utf8", stdio: ["ignore", "ignore", "pipe"] };
  const { stderr, error } = spawnSync("time", ["-f", "%M", ...command], options);
  if (error) throw new Error("The benchmark needs GNU time.");
  return (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6;
}
