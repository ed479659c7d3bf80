// The engine's runtime knows only Unix paths. On Windows it gets Yarn's spelling of them: `C:\app` is `/C:/app`, and
// `\\server\share` is `/unc/server/share`.
import { sep, win32 } from "node:path";

export const IS_WINDOWS = sep === "\\";

const ON_DRIVE = /^\/([a-z]:)(\/.*)?$/is;
const ON_SHARE = /^\/unc(\/[^/]+\/.+)$/s;

/** A relative path starts in the current folder. One that is already the engine's stays as it is. */
export function toEnginePath(path: string): string {
  if (!IS_WINDOWS || ON_DRIVE.test(path) || ON_SHARE.test(path)) return path;
  const plain = path.replace(/^\\\\\?\\UNC\\/i, "\\\\").replace(/^\\\\[?.]\\(?=[a-z]:)/i, "");
  const absolute = win32.resolve(plain).replaceAll("\\", "/");
  return absolute.startsWith("//") ? `/unc${absolute.slice(1)}` : `/${absolute}`;
}

/** Empty, which names no file, for the folders that the engine sees above a drive or a share. */
export function toSystemPath(path: string): string {
  if (!IS_WINDOWS) return path;
  const [, drive, rest = "/"] = path.match(ON_DRIVE) ?? [];
  const onShare = path.match(ON_SHARE)?.[1];
  const absolute = drive ? drive + rest : onShare && `/${onShare}`;
  return (absolute ?? "").replaceAll("/", "\\");
}

/** A link's target may be relative to the link, and must stay so. */
export function toEngineTarget(target: string): string {
  if (!IS_WINDOWS) return target;
  return win32.isAbsolute(target) ? toEnginePath(target) : target.replaceAll("\\", "/");
}
