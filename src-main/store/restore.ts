import { copyFileSync, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { attempt, Refusal } from '../../src-core/refusal';
import { plainFileError } from '../machine/file-errors';
import { replaceFile } from '../machine/save-file';
import { backUp, backupFolder, listBackups, timeStamp } from './backups';
import { Book, checkFormat } from './book';

/** Puts a backup in the book's place, and says where the book as it was has been kept. */
export async function restoreBackup(path: string, name: string): Promise<string> {
  if (!listBackups(path).some((backup) => backup.name === name))
    throw new Refusal(`There is no backup ${name} of ${path}.`);
  const source = new Sqlite(join(backupFolder(path), name), { readonly: true });
  try {
    checkFormat(source);
    const current = attempt(() => Book.open(path, false));
    let kept: string;
    if (current instanceof Refusal) {
      const aside = (kept = `${path}.set-aside-${timeStamp()}`);
      replaceFile(path, (temporary) => {
        copyFileSync(source.name, temporary);
        for (const suffix of ['', '-journal']) if (existsSync(path + suffix)) renameSync(path + suffix, aside + suffix);
      });
    } else {
      try {
        kept = join(backupFolder(path), backUp(current.db, 'before-restore'));
      } finally {
        current.close();
      }
      // SQLite's own copy is one transaction, which others who have the book open see whole.
      await source.backup(path);
    }
    const restored = Book.open(path, false);
    restored.write(`Restored the backup ${name}`, (change) => change());
    restored.close();
    return kept;
  } catch (error) {
    throw plainFileError(error, `The backup ${name} was not restored`);
  } finally {
    source.close();
  }
}
