import { realpathSync, statSync } from 'node:fs';
import { Refusal } from '../../src-core/refusal';
import { isBookFile } from './book-file';
import { withPlainErrors } from './file-errors';
import { checkWritable, saveFile } from './save-file';

const inputs = new Set<string>();

/** Marks a file as one that this process has read for the user, which no output may then replace. */
export function noteInput(path: string): void {
  inputs.add(path);
}

/** Under any name: through symbolic links, hard links, or another spelling on a disk that ignores case. */
function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  if (!a || !b) return false;
  // Some network drives number no files.
  return a.ino === 0n ? realpathSync.native(first) === realpathSync.native(second) : a.ino === b.ino && a.dev === b.dev;
}

/** Refuses a name that no output may take. */
export function checkOutput(path: string): void {
  withPlainErrors(`${path} was not written`, () => {
    if ([...inputs].some((input) => isSameFile(input, path)))
      throw new Refusal(`${path} is one of the inputs, and was left as it is. Choose another name.`);
    if (isBookFile(path)) throw new Refusal(`${path} is a Swapbook book, and was left as it is. Choose another name.`);
  });
  checkWritable(path);
}

/** The one way by which a shell writes a file that the user has named. */
export function saveOutput(path: string, content: Uint8Array | Iterable<string | Uint8Array>): void {
  checkOutput(path);
  saveFile(path, content);
}
