// Speaks the stdio protocol to an engine, in the plugin's place.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";

export const { version: VERSION } = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8"));

/** The request that runs a command line. */
export const command = (line, more) => ({ operation: "command", words: line.split(" "), ...more });

export const lineOf = (request) => `${JSON.stringify({ version: VERSION, ...request })}\n`;

/** Gives a function that sends a request or an answer, and resolves to the response or the question that follows. */
export function talkTo(child) {
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return async (request) => {
    child.stdin.write(lineOf(request));
    const { response, question } = JSON.parse((await replies.next()).value);
    return response ?? { question };
  };
}

/** Leaves an engine with the lock and planned edits, waiting for Yarn. The function that it gives lets it write. */
export async function pauseBeforeWriting(ask, line) {
  const answer = ({ question }) => ask(question.constraints ? { violations: [] } : { ranges: [] });
  let reply = await ask(command(line, { answers: true }));
  while (reply.question && !reply.question.resolve) reply = await answer(reply);
  assert.ok(reply.question, JSON.stringify(reply));
  return async () => {
    while (reply.question) reply = await answer(reply);
    return reply;
  };
}
