// Yarn builds a parser for every command that it knows, which takes longer than our checks do. So its own commands wait
// while one of those runs, and ours wait otherwise. Whatever could tell the difference has them registered first.
import { Cli } from "clipanion";
import { Patch, Slot, wrap } from "./patch";

/** On a parser: the registrations that wait. */
const waiting = new Slot<(() => void)[]>("waitingCommands");

const isOurPath = (path: string[]) => path[0] === "catalogs";

/** Help lists commands, and so does the error for a line that starts with an unknown flag. */
const mayMeanOurs = (words: string[]) =>
  words.some((word, index) => /^(catalogs$|-h|--help)/.test(word) || (index === 0 && word[0] === "-"));

/** @param isCheck Whether the command line is known to be a check, with nothing in it for another command to claim. */
export function laterCommands(isCheck: boolean): Patch {
  const parser = Cli?.prototype;

  const catchesUpBefore = (method: "process" | "usage" | "definition" | "definitions") =>
    wrap(
      parser as unknown as Record<
        typeof method,
        (first: string[] | { input: string[] }, ...rest: unknown[]) => unknown
      >,
      method,
      (original) =>
        function (this: object, first, ...rest) {
          const canWait = method === "process" && mayMeanOurs("input" in first ? first.input : first) === isCheck;
          for (const register of canWait ? [] : (waiting.get(this)?.splice(0) ?? [])) register();
          return original.call(this, first, ...rest);
        },
    );

  return new Patch(
    "Cli.register",
    "Yarn starts more slowly",
    () =>
      (["process", "usage", "definition", "definitions"] as const).every(catchesUpBefore) &&
      wrap(
        parser,
        "register",
        (register) =>
          function (this: Cli, command) {
            const now = () => register.call(this, command);
            const waits = isCheck
              ? !command.paths?.some(isOurPath)
              : command.paths?.length && command.paths.every(isOurPath);
            if (waits) waiting.set(this, [...(waiting.get(this) ?? []), now]);
            else now();
          },
      ),
  );
}
