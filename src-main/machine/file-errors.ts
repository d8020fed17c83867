import { Refusal } from '../../src-core/refusal';

/** A file that is sound, but that another program has locked for now. */
export class Held extends Refusal {}

const BUSY = /^(EBUSY|SQLITE_BUSY|SQLITE_LOCKED)/;
const CAUSES: [RegExp, string][] = [
  [/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)/, 'the disk is full'],
  [/^(EACCES|EPERM|EROFS|SQLITE_READONLY|SQLITE_PERM)/, 'the file or its folder is read-only, or closed to you'],
  [/^SQLITE_CANTOPEN/, 'the file cannot be opened, or its folder is read-only'],
  [BUSY, 'another program is holding it; try again in a moment'],
  [
    /^(SQLITE_CORRUPT|SQLITE_NOTADB)/,
    'it is damaged, or is not a Swapbook book; a backup can be restored in its place',
  ],
  [/^(EIO|SQLITE_IOERR)/, 'the disk reported an error, and may be full'],
  [/^(ENOENT|ENOTDIR)/, 'there is no such file or folder'],
  [/^(EISDIR|EEXIST)/, 'a folder stands where a file should, or the other way round'],
];

export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** JavaScript holds no text of more than about 500 MB. */
export function isTooLongForText(error: unknown): boolean {
  return (
    errorCode(error) === 'ERR_STRING_TOO_LONG' ||
    (error instanceof RangeError && error.message === 'Invalid string length')
  );
}

/** A disk's or SQLite's error in plain words. Any other error is handed back as it is. */
export function plainFileError(error: unknown, failed: string): unknown {
  const code = errorCode(error);
  const cause =
    code === 'SQLITE_ERROR' && /no such (table|column)|already exists/.test(String(error))
      ? 'its tables were altered by another program; a backup can be restored in its place'
      : CAUSES.find(([pattern]) => pattern.test(code))?.[1];
  return cause ? new (BUSY.test(code) ? Held : Refusal)(`${failed}: ${cause}.`) : error;
}

export function withPlainErrors<T>(failed: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw plainFileError(error, failed);
  }
}
