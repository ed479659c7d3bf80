import { randomUUID } from "node:crypto";
import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { hasSize } from "./pins";

/** Many first runs may race to write the same bytes; each sees the file whole or not at all. */
export function writeAtomically(path: string, bytes: Uint8Array, mode: number): void {
  const staging = `${path}.${randomUUID()}.tmp`;
  try {
    const file = openSync(staging, "wx", mode);
    try {
      writeFileSync(file, bytes);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    try {
      renameSync(staging, path);
    } catch (error) {
      // Windows cannot replace a file that another run has just written, and is running or reading.
      if (!hasSize(path, bytes.length)) throw error;
    }
  } finally {
    rmSync(staging, { force: true });
  }
}
