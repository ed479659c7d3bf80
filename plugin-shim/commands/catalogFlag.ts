import type { Command } from "clipanion";
import type { AddRequest } from "../protocol/types";

/**
 * What `--catalog` was given. For one with no value, the engine decides from its place whether the next word is its
 * group.
 */
export function describeCatalogFlag(
  command: Command,
  value: string | boolean | undefined,
): Pick<AddRequest, "group" | "noCatalog" | "bareCatalog"> {
  if (value !== true) return typeof value === "string" ? { group: value } : { noCatalog: value === false };
  const { tokens } = command;
  const flag = tokens.findIndex((token) => token.type === "option" && token.option === "--catalog");
  const wordsBefore = tokens.slice(0, flag).filter((token) => token.type === "positional").length;
  return { bareCatalog: { wordsBefore, wordFollows: tokens[flag + 1]?.type === "positional" } };
}
