import type { CommandClass } from "clipanion";

/**
 * Yarn builds a parser for every command that it is offered, which for all of ours takes longer than most of them run.
 * A command line that starts with one's path can mean no other, and none of them runs another.
 */
export function offered<T extends Pick<CommandClass, "paths">>(commands: T[]): T[] {
  const [first, second] = process.argv.slice(2);
  const named = commands.filter(({ paths }) => paths?.some((path) => path[0] === first && path[1] === second));
  return named.length > 0 ? named : commands;
}
