import type { Envelope, Operations, Question, Response } from "./types";

export type Operation = keyof Operations;

/** What any request can say: where to run, and how to answer. */
export type Invocation = Omit<Envelope, "version" | "operation">;

/** One line for the engine, without the plugin's version. */
export type Request<K extends Operation = Operation> = {
  [Each in Operation]: { operation: Each } & Operations[Each]["request"] & Invocation;
}[K] & { operation: K };

/** A refusal has no data. */
export type Answer<K extends Operation> = Omit<Response, "data"> & { data?: Operations[K]["data"] };

/** A line from the engine: a question, or the response. */
export type Reply<K extends Operation = Operation> = (Answer<K> & { question?: undefined }) | { question: Question };
