import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { Refusal } from '../../src-core/refusal';
import { errorCode, withPlainErrors } from './file-errors';

const RENAME_PAUSES_MS = [10, 20, 50, 100, 200, 400, 800, 1500];
const HELD = /^(EPERM|EACCES|EBUSY)$/;

/** On Windows a virus scanner or an indexer holds a new file for a moment, and a rename then fails. */
export function renamePatiently(from: string, to: string, rename = renameSync): void {
  for (const pause of RENAME_PAUSES_MS) {
    try {
      return rename(from, to);
    } catch (error) {
      if (!HELD.test(errorCode(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  rename(from, to);
}

/** Tidies a file away. One that a scanner still holds is left, which must not undo or hide the work before. */
export function tidyAway(path: string, remove = rmSync): void {
  try {
    remove(path, { force: true });
  } catch (error) {
    if (!HELD.test(errorCode(error))) throw error;
  }
}

/** Tells this thread's files from another's. */
const THREAD = Math.floor(Math.random() * 1e9);

export function temporaryBeside(path: string): string {
  return join(dirname(path), `.${basename(path)}.${process.pid}-${THREAD}.tmp`);
}

/** Makes `path` by way of a temporary file beside it, so that it is whole or untouched. */
export function replaceFile(path: string, write: (temporary: string) => void): void {
  const temporary = temporaryBeside(path);
  try {
    write(temporary);
    renamePatiently(temporary, path);
  } finally {
    if (existsSync(temporary)) tidyAway(temporary);
  }
}

/** Excel and LibreOffice mark an open workbook with a lock file beside it. */
function lockFileOf(path: string): string | undefined {
  const name = basename(path);
  return [`~$${name}`, `.~lock.${name}#`].find((lock) => existsSync(path) && existsSync(join(dirname(path), lock)));
}

const isOpen = (path: string): string =>
  `${path} is open in Excel or another program. Close it and export again, or choose another name.`;

/** Refuses what can be told before anything is written. */
export function checkWritable(path: string): void {
  const lock = lockFileOf(path);
  if (lock) throw new Refusal(`${isOpen(path)} If it is not open, delete ${lock}.`);
  withPlainErrors(`${path} was not written`, () => {
    accessSync(`${dirname(path)}${sep}`, constants.W_OK);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new Refusal(`${path} was not written: it is a folder.`);
  });
}

function writeWhole(path: string, content: Uint8Array | Iterable<string | Uint8Array>): void {
  if (typeof content === 'string' || content instanceof Uint8Array)
    return writeFileSync(path, content, { flush: true });
  const file = openSync(path, 'w');
  try {
    for (const piece of content) writeFileSync(file, piece);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

export function saveFile(path: string, content: Uint8Array | Iterable<string | Uint8Array>): void {
  checkWritable(path);
  withPlainErrors(`${path} was not written`, () => {
    try {
      replaceFile(path, (temporary) => writeWhole(temporary, content));
    } catch (error) {
      // Windows refuses to replace a file that a program holds open.
      const isHeld =
        errorCode(error) === 'EBUSY' ||
        (errorCode(error) === 'EPERM' && process.platform === 'win32' && existsSync(path));
      throw isHeld ? new Refusal(isOpen(path)) : error;
    }
  });
}
