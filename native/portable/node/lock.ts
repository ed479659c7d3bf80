// The project's lock. Node has no call for it, so each system has its own way to the lock that the native engine takes.
import { spawnSync } from "node:child_process";
import { closeSync, constants, fstatSync, openSync, rmSync, statSync } from "node:fs";
import { type } from "node:os";
import { claim } from "./claims";
import { codeOf } from "./errors";
import { IS_WINDOWS, toSystemPath } from "./paths";
import { findProgram } from "./programs";

/** How to let go of a lock, or why it was not taken. */
type Attempt = (() => void) | "held" | "unsupported";

const OPEN = constants.O_RDWR | constants.O_CREAT;

const releases = new Map<string, () => void>();

/** Ctrl-C is ignored while the lock is held, so that no write stops halfway and the lock file is removed. */
const ignore = () => {};

/** False while another process holds it. */
export function tryLock(enginePath: string): boolean {
  const path = toSystemPath(enginePath);
  try {
    const attempt = IS_WINDOWS ? openUnshared(path) : lockOnUnix(path);
    const release = attempt === "unsupported" ? claim(path) : attempt;
    if (typeof release !== "function") return false;
    releases.set(enginePath, release);
    process.on("SIGINT", ignore);
    return true;
  } catch (error) {
    const isDenied = codeOf(error) === "EACCES" || codeOf(error) === "EPERM";
    // The runtime would put "Error: " before an error's message. A denial gets the native engine's words.
    throw isDenied ? `Access to the path '${path}' is denied.` : (error as Error).message;
  }
}

export function unlock(enginePath: string): void {
  try {
    releases.get(enginePath)?.();
  } catch {
    // A lock file that stays blocks nobody.
  }
  releases.delete(enginePath);
  process.off("SIGINT", ignore);
}

function openUnshared(path: string): Attempt {
  const [UV_FS_O_EXLOCK, UV_FS_O_TEMPORARY] = [0x10000000, 0x40];
  try {
    const file = openSync(path, OPEN | UV_FS_O_EXLOCK | UV_FS_O_TEMPORARY);
    return () => closeSync(file);
  } catch (error) {
    if (codeOf(error) === "EBUSY") return "held";
    throw error;
  }
}

function lockOnUnix(path: string): Attempt {
  const file = /Darwin|BSD|DragonFly/.test(type()) ? openLocked(path) : openThenLock(path);
  if (typeof file !== "number") return file;

  // The command before may have deleted the file between our opening and locking it.
  const isCurrent =
    statSync(path, { bigint: true, throwIfNoEntry: false })?.ino === fstatSync(file, { bigint: true }).ino;
  if (!isCurrent) {
    closeSync(file);
    return "held";
  }
  return () => {
    rmSync(path, { force: true });
    closeSync(file);
  };
}

/** The BSDs can take `flock`'s lock as they open a file. It is trusted only if it then keeps a second opening out. */
function openLocked(path: string): number | "held" | "unsupported" {
  const file = tryOpenLocked(path);
  if (typeof file !== "number") return file;
  const second = tryOpenLocked(path);
  if (second === "held") return file;

  if (typeof second === "number") closeSync(second);
  closeSync(file);
  return openThenLock(path);
}

function tryOpenLocked(path: string): number | "held" | "unsupported" {
  const O_EXLOCK = 0x20;
  try {
    return openSync(path, OPEN | O_EXLOCK | constants.O_NONBLOCK);
  } catch (error) {
    if (codeOf(error) === "EAGAIN") return "held";
    // If it is not the lock that fails, the claim fails too and says why.
    return "unsupported";
  }
}

/** The lock belongs to the open file, so it stays ours after the `flock` program has taken it and gone. */
function openThenLock(path: string): number | "held" | "unsupported" {
  const flock = findProgram("flock", ["/usr/bin", "/bin"]);
  if (!flock) return "unsupported";

  const file = openSync(path, OPEN);
  const { status, signal, stderr } = spawnSync(flock, ["-n", "0"], { stdio: [file, "ignore", "pipe"] });
  if (status === 0) return file;
  closeSync(file);
  const isHeld = status === 1 && stderr.length === 0;
  return isHeld || signal ? "held" : "unsupported";
}
