import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { Refusal } from '../../src-core/refusal';
import { userName } from '../machine/environment';
import { withPlainErrors } from '../machine/file-errors';
import { backUp, backUpDaily } from './backups';
import { APPLICATION_ID, MIGRATIONS } from './migrations';

/** The id of a change. The book at a revision is all that was written up to and including it. */
export type Revision = number;

const WAIT_FOR_OTHERS_MS = 30_000;

/** The file's format number, refusing a file that is no sound book of this release or an earlier one. */
export function checkFormat(db: Database, migrations = MIGRATIONS): number {
  const read = db.transaction(() => ({
    format: Number(db.pragma('user_version', { simple: true })),
    isBook: db.pragma('application_id', { simple: true }) === APPLICATION_ID,
    isBlank: db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined,
  }));
  const { format, isBook, isBlank } = read();
  if (!isBook && !isBlank) throw new Refusal(`${db.name} is not a Swapbook book. It was left as it is.`);
  if (format > migrations.length) {
    throw new Refusal(
      `${db.name} was saved by a newer release of Swapbook. Install that release to open it; the file was left as it is.`,
    );
  }
  if (db.pragma('quick_check(1)', { simple: true }) !== 'ok') {
    throw new Refusal(`${db.name} is damaged. It was left as it is; a backup can be restored in its place.`);
  }
  return format;
}

function migrate(db: Database, migrations: readonly string[]): void {
  const found = checkFormat(db, migrations);
  if (found === migrations.length) return;
  if (found > 0) backUp(db, 'before-migration');
  db.transaction(() => {
    // Another process may have migrated it since the check.
    for (const migration of migrations.slice(Number(db.pragma('user_version', { simple: true })))) db.exec(migration);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}

/** One SQLite file, with a rollback journal so that it stays one file between writes. */
export class Book {
  private constructor(readonly db: Database) {}

  static open(path: string, create: boolean, migrations = MIGRATIONS): Book {
    if (!create && !existsSync(path)) throw new Refusal(`There is no book at ${path}.`);
    return withPlainErrors(`The book ${path} cannot be opened`, () => {
      if (create) mkdirSync(dirname(path), { recursive: true });
      const db = new Sqlite(path, { timeout: WAIT_FOR_OTHERS_MS });
      try {
        db.pragma('synchronous = FULL');
        db.pragma('foreign_keys = ON');
        migrate(db, migrations);
        return new Book(db);
      } catch (error) {
        db.close();
        throw error;
      }
    });
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return withPlainErrors(`The book ${this.db.name} cannot be read`, () =>
      this.db.prepare<unknown[], Row>(sql).all(...values),
    );
  }

  /** The latest revision, and a token that no other state of any book shares. */
  head(): { revision: Revision; token: string } {
    const [last] = this.all<{ revision: Revision; token: string }>(
      'SELECT id AS revision, token FROM changes ORDER BY id DESC LIMIT 1',
    );
    return last ?? { revision: 0, token: '' };
  }

  /**
   * Runs `work` as one transaction, with other writers shut out. `change()` gives the id that its rows
   * carry; if it is never called, the book is untouched.
   */
  write<T>(action: string, work: (change: () => Revision) => T): T {
    return withPlainErrors(`Nothing was saved to ${this.db.name}`, () => {
      if (this.head().revision > 0) backUpDaily(this.db);
      const record = this.db.prepare('INSERT INTO changes (token, at, user, action) VALUES (?, ?, ?, ?)');
      let id: Revision | undefined;
      const change = (): Revision =>
        (id ??= Number(record.run(randomUUID(), new Date().toISOString(), userName(), action).lastInsertRowid));
      return this.db.transaction(() => work(change)).immediate();
    });
  }

  close(): void {
    this.db.close();
  }
}

export const LATEST: Revision = Number.MAX_SAFE_INTEGER;
