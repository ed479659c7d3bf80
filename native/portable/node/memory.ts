import type { Dirent, Stats } from "node:fs";
import { toSystemPath } from "./paths";

/** The size of a `struct dirent`. */
export const ENTRY_BYTES = 280;

/** The engine's memory, with the C structures in it as Emscripten lays them out. */
export class Memory {
  private view: Buffer = Buffer.alloc(0);

  constructor(private readonly buffer: () => ArrayBuffer) {}

  /** Growing the memory empties every view of it. */
  get bytes(): Buffer {
    if (this.view.length === 0) this.view = Buffer.from(this.buffer());
    return this.view;
  }

  /** .NET makes every path absolute before it uses it. */
  path(address: number): string {
    return toSystemPath(this.bytes.toString("utf8", address, this.bytes.indexOf(0, address)));
  }

  /** The first part of a list of `struct iovec` that is not empty. A read or a write may always be short. */
  firstPart(list: number, count: number): Buffer {
    for (let item = list; item < list + count * 8; item += 8) {
      const [start, length] = [this.bytes.readUInt32LE(item), this.bytes.readUInt32LE(item + 4)];
      if (length > 0) return this.bytes.subarray(start, start + length);
    }
    return Buffer.alloc(0);
  }

  writeStat(address: number, stats: Stats): void {
    const stat = this.bytes.subarray(address, address + 96).fill(0);
    stat.writeUInt32LE(stats.dev >>> 0, 0);
    stat.writeUInt32LE(stats.mode, 4);
    stat.writeUInt32LE(stats.nlink, 8);
    stat.writeBigInt64LE(BigInt(stats.size), 24);
    for (const [index, time] of [stats.atimeMs, stats.mtimeMs, stats.ctimeMs].entries()) {
      const seconds = Math.floor(time / 1000);
      stat.writeBigInt64LE(BigInt(seconds), 40 + index * 16);
      stat.writeUInt32LE((time - seconds * 1000) * 1e6, 48 + index * 16);
    }
    stat.writeBigUInt64LE(BigInt.asUintN(64, BigInt(stats.ino)), 88);
  }

  /** Cuts a name that is too long for the structure, which only other systems' file names can be. */
  writeEntry(address: number, entry: Dirent): void {
    const [FOLDER, FILE, LINK] = [4, 8, 10];
    const dirent = this.bytes.subarray(address, address + ENTRY_BYTES).fill(0);
    dirent.writeUInt16LE(ENTRY_BYTES, 16);
    dirent[18] = entry.isSymbolicLink() ? LINK : entry.isDirectory() ? FOLDER : FILE;
    dirent.write(entry.name, 19, 255);
  }
}
