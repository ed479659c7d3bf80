// This folder holds everything that reaches past Yarn's plugin API. Each patch notices when Yarn has changed under it:
// a `Patch` when it is installed, and the others, which depend on what a command does, by throwing a `Misfit`.
import { MessageName, ReportError, YarnVersion } from "@yarnpkg/core";

/** `loss` completes "..., so". */
const cannotUse = (subject: string, loss: string) =>
  `The catalogs plugin cannot use ${subject} in Yarn ${YarnVersion}, so ${loss}. Import a newer version of the plugin.`;

/** Ends a command that needs a patch which does not fit this Yarn. */
export class Misfit extends ReportError {
  /** These have Yarn print it without a stack or the usage. */
  override readonly name = "CatalogsError";
  readonly clipanion = { type: "none" };

  constructor(subject: string, loss: string) {
    super(MessageName.UNNAMED, cannotUse(subject, loss));
  }
}

/** For a Yarn that never comes by a patch at all: unless it has by the end, a command that would succeed fails. */
export function requireByExit(wasUsed: () => boolean, misfit: () => Misfit): void {
  // `workspaces foreach` may run any number of commands in this process, and Node warns at ten listeners.
  process.setMaxListeners(0);
  process.once("exit", () => {
    if (process.exitCode || wasUsed()) return;
    console.error(misfit().message);
    process.exitCode = 1;
  });
}

/** One change to Yarn. Where what it needs is missing, Yarn stays as it is and `problem` says what is lost. */
export class Patch {
  problem?: string;

  /** `apply` returns whether it found `subject`. */
  constructor(
    private readonly subject: string,
    private readonly loss: string,
    private readonly apply: () => boolean,
  ) {}

  install(): void {
    if (!this.apply()) this.problem = cannotUse(this.subject, this.loss);
  }
}

/** A value kept on one of Yarn's objects, where every copy of this plugin in the process finds it. */
export class Slot<T> {
  readonly #key: symbol;

  constructor(name: string) {
    this.#key = Symbol.for(`yarn-plugin-catalogs/${name}`);
  }

  get(owner: object | null | undefined): T | undefined {
    return owner ? Reflect.get(owner, this.#key) : undefined;
  }

  set(owner: object, value: T | undefined): void {
    Reflect.set(owner, this.#key, value);
  }
}

/** Wraps a method once, however many copies of the plugin Yarn loads. False if there is no such method to replace. */
export function wrap<T extends object, K extends keyof T & string>(
  owner: T | undefined,
  method: K,
  wrapper: (original: T[K]) => T[K] & ThisType<T>,
): boolean {
  if (typeof owner?.[method] !== "function") return false;
  const wrapped = new Slot<boolean>(`wrapped/${method}`);
  if (wrapped.get(owner)) return true;

  const isReplaced = Reflect.set(owner, method, wrapper(owner[method]));
  wrapped.set(owner, isReplaced);
  return isReplaced;
}

/** Gives a property another value, until the function that it returns is called. */
export function swap<T extends object, K extends keyof T>(owner: T, key: K, value: T[K]): () => void {
  const original = owner[key];
  owner[key] = value;
  return () => {
    if (owner[key] === value) owner[key] = original;
  };
}
