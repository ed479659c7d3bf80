// The runtime's system calls, answered from this machine's files in place of Emscripten's in memory. So native/Disk
// runs here unchanged, and nothing is cached that another program could change.
import * as fs from "node:fs";
import { codeOf, fail, numberOf } from "./errors";
import { ENTRY_BYTES, type Memory } from "./memory";
import { IS_WINDOWS, toEnginePath, toEngineTarget } from "./paths";
import { sleep } from "./sleep";

/** Offsets come as big integers, which `Number` takes too. Nothing is returned for plain success. */
type Call = (...values: number[]) => unknown;

const { O_APPEND, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;
/** Node has no name for libuv's flag on Windows. */
const O_SYNC = fs.constants.O_SYNC ?? 0x4000000;

/** Emscripten has Linux's flags. */
const FLAGS = [
  [0o100, O_CREAT],
  [0o200, O_EXCL],
  [0o1000, O_TRUNC],
  [0o2000, O_APPEND],
  [0o10000, O_SYNC],
] as const;
const ACCESS_MODE = 3;
const O_DIRECTORY = 0o200000;
const AT_REMOVEDIR = 0x200;

/** The entries still to be read of each open folder, last first, under descriptors that no file can have. */
const folders = new Map<number, fs.Dirent[]>();
let lastFolder = 2 ** 30;

/** Returns our function for each of the runtime's imports that is a system call. */
export function systemCalls(memory: Memory): (name: string) => Call | undefined {
  const calls = { ...pathCalls(memory), ...descriptorCalls(memory) };
  return (name) => {
    const [, family, short = ""] = name.match(/^(__syscall|fd)_(.+)/) ?? [];
    if (!family) return undefined;
    const call = calls[short] ?? (() => fail("ENOSYS"));
    return (...values) => {
      try {
        return call(...values) ?? 0;
      } catch (error) {
        // Linux's calls return an error as a negative number, and WASI's as it is.
        return family === "fd" ? numberOf(error) : -numberOf(error);
      }
    };
  };
}

function pathCalls(memory: Memory): Record<string, Call> {
  // Missing files are common, and an exception for each would be slow.
  const stat = (read: typeof fs.statSync, path: number, result: number) =>
    memory.writeStat(result, read(memory.path(path), { throwIfNoEntry: false }) ?? fail("ENOENT"));

  return {
    stat64: (path, result) => stat(fs.statSync, path, result),
    lstat64: (path, result) => stat(fs.lstatSync, path, result),
    faccessat: (_, path, mode) => fs.accessSync(memory.path(path), mode),
    chmod: (path, mode) => fs.chmodSync(memory.path(path), mode),
    mkdirat: (_, path, mode) => fs.mkdirSync(memory.path(path), mode),
    rmdir: (path) => fs.rmdirSync(memory.path(path)),
    unlinkat: (_, path, flags) => (flags & AT_REMOVEDIR ? fs.rmdirSync : fs.unlinkSync)(memory.path(path)),
    renameat: (_, from, __, to) => fs.renameSync(memory.path(from), memory.path(to)),
    readlinkat: (_, path, result, size) => {
      const isLink = fs.lstatSync(memory.path(path)).isSymbolicLink();
      const target = isLink ? toEngineTarget(fs.readlinkSync(memory.path(path))) : fail("EINVAL");
      return Buffer.from(target).copy(memory.bytes, result, 0, size);
    },
    getcwd: (result, size) => {
      const cwd = Buffer.from(`${toEnginePath(process.cwd())}\0`);
      return cwd.length > size ? fail("ERANGE") : cwd.copy(memory.bytes, result);
    },
    openat: (_, path, flags, more) =>
      flags & O_DIRECTORY
        ? openFolder(memory.path(path))
        : fs.openSync(memory.path(path), flagsFor(flags), more ? memory.bytes.readUInt32LE(more) : 0),
  };
}

function descriptorCalls(memory: Memory): Record<string, Call> {
  type Transfer = (file: number, part: Buffer, start: number, length: number, position: number | null) => number;
  const transfer = (move: Transfer, file: number, list: number, count: number, at: number | null, result: number) => {
    const part = memory.firstPart(list, count);
    memory.bytes.writeUInt32LE(
      blocking(() => move(file, part, 0, part.length, at)),
      result,
    );
  };

  return {
    read: (file, list, count, result) => transfer(fs.readSync, file, list, count, null, result),
    write: (file, list, count, result) => transfer(fs.writeSync, file, list, count, null, result),
    pread: (file, list, count, at, result) => transfer(fs.readSync, file, list, count, Number(at), result),
    pwrite: (file, list, count, at, result) => transfer(fs.writeSync, file, list, count, Number(at), result),
    // .NET keeps its own offsets, and seeks only to learn whether it may. Stdio is shared, so there it may not.
    seek: (file, _, __, result) => {
      if (file <= 2 || !fs.fstatSync(file).isFile()) fail("ESPIPE");
      memory.bytes.writeBigInt64LE(0n, result);
    },
    fstat64: (file, result) => memory.writeStat(result, fs.fstatSync(file)),
    // On Windows a mode only says whether a file is read-only, and those are never replaced.
    fchmod: (file, mode) => (IS_WINDOWS ? 0 : fs.fchmodSync(file, mode)),
    ftruncate64: (file, length) => fs.ftruncateSync(file, Number(length)),
    sync: (file) => fs.fsyncSync(file),
    close: (file) => (folders.delete(file) ? 0 : fs.closeSync(file)),
    // Asked for close-on-exec, which Node always sets.
    fcntl64: () => 0,
    getdents64: (folder, result, size) => {
      const entries = folders.get(folder) ?? fail("EBADF");
      const next = entries.splice(-Math.floor(size / ENTRY_BYTES)).reverse();
      for (const [index, entry] of next.entries()) memory.writeEntry(result + index * ENTRY_BYTES, entry);
      return next.length * ENTRY_BYTES;
    },
  };
}

function flagsFor(flags: number): number {
  return FLAGS.reduce((all, [theirs, ours]) => (flags & theirs ? all | ours : all), flags & ACCESS_MODE);
}

function openFolder(path: string): number {
  const entries = fs.readdirSync(path, { withFileTypes: true });
  lastFolder++;
  folders.set(lastFolder, entries.reverse());
  return lastFolder;
}

/** Whoever else has our stdio may have made it non-blocking, and Node has no way to wait for it but to ask again. */
function blocking(move: () => number): number {
  for (let pause = 1; ; pause = Math.min(pause * 2, 20)) {
    try {
      return move();
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (codeOf(error) === "EOF") return 0;
      if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EINTR") throw error;
      sleep(pause);
    }
  }
}
