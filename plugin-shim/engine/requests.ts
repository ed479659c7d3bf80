import type { Invocation, Operations, Response } from "./protocol";

export type Operation = keyof Operations;

/** One line for the engine, without the protocol's version. */
export type Request<K extends Operation = Operation> = {
  [Each in Operation]: { operation: Each } & Operations[Each]["request"] & Invocation;
}[K] & { operation: K };

/** The response to a request that succeeded. */
export type Success<K extends Operation> = Operations[K]["response"];

/** A refusal has only the fields that every response has. */
export type Answer<K extends Operation> = Response & Partial<Success<K>>;
