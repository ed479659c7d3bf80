const neverChanged = new Int32Array(new SharedArrayBuffer(4));

/** Blocks the thread without using the processor. */
export function sleep(milliseconds: number): void {
  Atomics.wait(neverChanged, 0, 0, milliseconds);
}
