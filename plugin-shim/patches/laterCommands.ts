// Yarn builds a parser for every command that it knows, which takes longer than our checks do. So its own commands wait
// while one of those runs, and ours wait otherwise. Whatever could tell the difference has them registered first.
import { Cli, type CommandClass } from "clipanion";
import { Patch, Slot, wrap } from "./patch";

/** On a parser: the registrations that wait. */
const waiting = new Slot<(() => void)[]>("waitingCommands");

const isOurs = ({ paths }: Pick<CommandClass, "paths">) => paths?.[0]?.[0] === "catalogs";
const mayMeanOurs = (words: string[]) => words.some((word) => /^(catalogs$|-h|--help)/.test(word));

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
            if (isOurs(command) === isCheck) register.call(this, command);
            else waiting.set(this, [...(waiting.get(this) ?? []), () => register.call(this, command)]);
          },
      ),
  );
}
