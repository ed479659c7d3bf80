/** WASI's numbers for the errors that .NET tells apart or has words for. */
const NUMBERS: Record<string, number> = {
  EACCES: 2,
  EBADF: 8,
  EBUSY: 10,
  EDQUOT: 19,
  EEXIST: 20,
  EFBIG: 22,
  EINVAL: 28,
  EISDIR: 31,
  ELOOP: 32,
  EMFILE: 33,
  ENAMETOOLONG: 37,
  ENOENT: 44,
  ENOMEM: 48,
  ENOSPC: 51,
  ENOSYS: 52,
  ENOTDIR: 54,
  ENOTEMPTY: 55,
  EPERM: 63,
  EPIPE: 64,
  ERANGE: 68,
  EROFS: 69,
  ESPIPE: 70,
  EXDEV: 75,
};
const EIO = 29;

export const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

/** Anything but a system's error is a bug, and is thrown on. */
export function numberOf(error: unknown): number {
  const code = codeOf(error);
  if (code === undefined) throw error;
  return NUMBERS[code] ?? EIO;
}

export function fail(code: string): never {
  throw { code };
}
