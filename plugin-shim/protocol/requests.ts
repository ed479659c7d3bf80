import type { Invocation, Operations, Question, Response } from "./types";

export type Operation = keyof Operations;

/** One line for the engine, without the protocol's version. */
export type Request<K extends Operation = Operation> = {
  [Each in Operation]: { operation: Each } & Operations[Each]["request"] & Invocation;
}[K] & { operation: K };

/** A refusal has only the fields that every response has. */
export type Answer<K extends Operation> = Response & Partial<Operations[K]["response"]>;

/** A line from the engine: a question, or the response. */
export type Reply<K extends Operation = Operation> = (Answer<K> & { question?: undefined }) | { question: Question };
