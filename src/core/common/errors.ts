/** An error that the user can fix. Only its message is shown, with no stack trace. */
export class UserError extends Error {
  override name = 'CsvlintError';
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EBUSY: 'another program has locked it',
  EISDIR: 'is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  ELOOP: 'the symbolic links form a loop',
  ENOSPC: 'no space left on the disk',
  EFBIG: "the operating system's file size limit was reached",
  EROFS: 'the file system is read-only',
};

export function errorCode(error: unknown): string | undefined {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : undefined;
}

/** Returns a one-line description of any thrown value. */
export function causeOf(error: unknown): string {
  const known = SYSTEM_CAUSES[errorCode(error) ?? ''];
  if (known) return known;
  const message = typeof error === 'object' && error !== null && 'message' in error ? error.message : error;
  return String(message).trim().split('\n')[0];
}

/** Runs a step that is allowed to fail, and ignores any error. Returns false if the step threw. */
export function attempt(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
