// Under `yarn --cwd` or `yarn <folder>` from outside the project, Yarn loads the plugin when the command is already
// running, too late for commandRun.ts to see it. Yarn's own parser then reads the command line again.
import { getPluginConfiguration } from "@yarnpkg/cli";
import { type CommandContext, type Configuration, structUtils } from "@yarnpkg/core";
import { Cli } from "clipanion";
import { runningCommand, type YarnCommand } from "./commandRun";

/** The command that found a configuration, with its path and its options. */
export function commandOf(configuration: Configuration): YarnCommand | undefined {
  const command =
    runningCommand.get(configuration) ?? parse(configuration, withoutFolders(withoutCwd(process.argv.slice(2))));
  runningCommand.set(configuration, command);
  return command;
}

function parse(configuration: Configuration, words: string[]): YarnCommand | undefined {
  const all = [...configuration.plugins.values()].flatMap((plugin) => plugin.commands ?? []);
  // A parser for every command takes tens of milliseconds to build.
  const candidates = all.filter((command) => command.paths?.some((path) => path[0] === words[0]));
  const context = { cwd: configuration.startingCwd, plugins: getPluginConfiguration(), quiet: false };
  try {
    return Cli.from<CommandContext>(candidates).process(words, context);
  } catch {
    // It is a script's name.
    return undefined;
  }
}

/** Yarn takes --cwd out of these three places before its parser sees the rest. */
function withoutCwd(words: string[]): string[] {
  if (words[0] === "--cwd") return words.slice(2);
  if (words[0]?.startsWith("--cwd=")) return words.slice(1);
  return words[0] === "add" && words.at(-2) === "--cwd" ? words.slice(0, -2) : words;
}

/** A first word with a slash is a folder to run the rest in, unless it is a package's name. */
function withoutFolders(words: string[]): string[] {
  const [first = "", ...rest] = words;
  return /[\\/]/.test(first) && !structUtils.tryParseIdent(first) ? withoutFolders(rest) : words;
}
