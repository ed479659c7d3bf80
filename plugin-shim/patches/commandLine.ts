// Under `yarn --cwd` or `yarn <folder>` from outside the project, Yarn loads the plugin when the command is already
// running, too late for commandRun.ts to see it. Yarn's own parser then reads the command line again.
import { getPluginConfiguration } from "@yarnpkg/cli";
import { type CommandContext, type Configuration, type Plugin, structUtils, YarnVersion } from "@yarnpkg/core";
import { Cli } from "clipanion";
import { usesCatalogs } from "../project/settings";
import { runningCommand, type YarnCommand } from "./commandRun";
import { Misfit } from "./patch";

/** The command that found a configuration, with its path and its options. */
export function commandOf(configuration: Configuration): YarnCommand | undefined {
  const command = runningCommand.get(configuration) ?? fromCommandLine(configuration);
  runningCommand.set(configuration, command);
  return command;
}

/** Yarn has accepted this line, if only as a script's name. If we cannot, it now reads its lines in another way. */
function fromCommandLine(configuration: Configuration): YarnCommand | undefined {
  const words = withoutFolders(withoutCwd(process.argv.slice(2)));
  const context = { cwd: configuration.startingCwd, plugins: getPluginConfiguration(), quiet: false };
  const all = [...configuration.plugins];
  // Yarn may have read the line before it loaded the project's plugins.
  const builtIn = all.filter(([name]) => context.plugins.plugins.has(name));
  const command = parse(all, words, context) ?? parse(builtIn, words, context);

  // A program that uses Yarn's packages as a library has no version, and a command line of its own.
  const isYarnsLine = YarnVersion !== null && configuration.plugins.has("@yarnpkg/plugin-essentials");
  if (!command && isYarnsLine && usesCatalogs(configuration))
    throw new Misfit("this command line", "it cannot tell which command runs (run it from inside the project)");
  return command;
}

function parse(plugins: [string, Plugin][], words: string[], context: Context): YarnCommand | undefined {
  // A parser for every command takes tens of milliseconds to build. Those without a path take scripts and bare flags.
  const candidates = plugins
    .flatMap(([, plugin]) => plugin.commands ?? [])
    .filter(({ paths = [[]] }) => paths.some((path) => path.length === 0 || path[0] === words[0]));
  try {
    return Cli.from<CommandContext>(candidates).process(words, context);
  } catch {
    return undefined;
  }
}

type Context = Pick<CommandContext, "cwd" | "plugins" | "quiet">;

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
