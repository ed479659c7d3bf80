/** There is no usable engine. The message has the cause and the fix. */
export class EngineError extends Error {}

/** The first line of someone else's message, made safe to print and fit to end in our own full stop. */
export function reasonOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  return withoutCredentials(text.trim().split("\n")[0] ?? "")
    .replace(/\p{Cc}\[[\d;]*m/gu, "")
    .replace(/\p{Cc}/gu, " ")
    .slice(0, 300)
    .replace(/[. ]+$/, "");
}

export const withoutCredentials = (text: string) => text.replace(/\/\/[^/\s]*@/g, "//");
