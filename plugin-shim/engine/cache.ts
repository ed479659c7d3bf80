import { lstatSync, mkdirSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { isAbsolute, join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { writeAtomically } from "./atomic";
import { EngineError, reasonOf } from "./errors";
import { hasSize, type Pin } from "./pins";

const NAME = "yarn-plugin-catalogs";

/**
 * The user's cache folder, then a temporary one for users with no writable home. The engine's `NoteFile.Folder` has the
 * first rule too, since each must work without the other; delivery.test.mjs holds the two together.
 */
function cacheFolders(): string[] {
  const folders = [join(tmpdir(), `${NAME}-${process.getuid?.() ?? "user"}`)];
  try {
    const base =
      (process.platform === "win32" ? process.env.LOCALAPPDATA : process.env.XDG_CACHE_HOME) ||
      join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
    if (isAbsolute(base)) folders.unshift(join(base, NAME));
  } catch {
    // homedir() throws for a user with neither HOME nor a passwd entry.
  }
  return folders;
}

/** An unpacked engine is trusted by its name, so nobody else may be able to write its folder. */
function isPrivate(folder: string): boolean {
  const stats = lstatSync(folder);
  return stats.isDirectory() && (!process.getuid || (stats.uid === process.getuid() && (stats.mode & 0o022) === 0));
}

function pathIn(folder: string, pin: Pin): string {
  return join(folder, `catalogs-${pin.sha256}${process.platform === "win32" ? ".exe" : ""}`);
}

export function findUnpacked(pin: Pin): string | undefined {
  const folder = cacheFolders().find((each) => hasSize(pathIn(each, pin), pin.size) && isPrivate(each));
  return folder && pathIn(folder, pin);
}

/** Beside an unpacked native engine, a file that says why it is no longer tried. */
export const brokenMark = (path: string) => `${path}.broken`;

/** `packed` must already match the pin. */
export function unpack(pin: Pin, packed: Uint8Array): string {
  const engine = brotliDecompressSync(packed);
  const failures: string[] = [];
  for (const folder of cacheFolders()) {
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      if (!isPrivate(folder)) throw new Error(`${folder} is not private to this user`);
      writeAtomically(pathIn(folder, pin), engine, 0o700);
      rmSync(brokenMark(pathIn(folder, pin)), { force: true });
      return pathIn(folder, pin);
    } catch (error) {
      failures.push(reasonOf(error));
    }
  }
  throw new EngineError(
    `The catalogs engine cannot be unpacked (${failures.join("; ")}). ` +
      `Set ${process.platform === "win32" ? "LOCALAPPDATA" : "XDG_CACHE_HOME"} to a folder that you can write.`,
  );
}
