// This folder holds everything that reaches past Yarn's plugin API. A patch keeps no state of its own.
import { YarnVersion } from "@yarnpkg/core";

/** One change to Yarn. Where what it needs is missing, Yarn stays as it is and `problem` says what is lost. */
export class Patch {
  problem?: string;

  /** `apply` returns whether it found `subject`. `loss` completes "..., so". */
  constructor(
    private readonly subject: string,
    private readonly loss: string,
    private readonly apply: () => boolean,
  ) {}

  install(): void {
    const isInstalled = this.apply();
    if (isInstalled) return;
    this.problem =
      `The catalogs plugin cannot use ${this.subject} in Yarn ${YarnVersion}, so ${this.loss}. ` +
      "Import a newer version of the plugin.";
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
