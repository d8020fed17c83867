import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Database } from 'better-sqlite3';
import { Refusal } from '../../src-core/refusal';
import { APPLICATION_ID, backupFolder } from '../machine/book-file';
import { userName } from '../machine/environment';
import { errorCode, withPlainErrors } from '../machine/file-errors';
import { backUp, backupAdvice, backUpDaily, listBackups } from './backups';
import { nextChange, sealChanges } from './chain';
import { MIGRATIONS, type Migration } from './migrations';
import { checkFormat, damaged } from './soundness';
import { openDatabase } from './sqlite';

/** The id of a change. The book at a revision is all that was written up to and including it. */
export type Revision = number;

export type Work<T> = (change: () => Revision) => T;

const WAIT_FOR_OTHERS_MS = 30_000;
const READ_ONLY = /^(EACCES|EPERM|EROFS|SQLITE_READONLY|SQLITE_CANTOPEN)/;

/** One SQLite file, with a rollback journal so that it stays one file between writes. */
export class Book {
  private constructor(
    readonly db: Database,
    readonly path: string,
  ) {
    db.pragma('foreign_keys = ON');
    // A commit is the deletion of the journal, and only EXTRA flushes that to the folder.
    db.pragma('synchronous = EXTRA');
    // The driver would keep 16 MB of pages for each thread, which the system keeps too.
    db.pragma('cache_size = -2000');
  }

  static open(path: string, create: boolean, migrations = MIGRATIONS): Book {
    const isThere = existsSync(path);
    if (!create && !isThere)
      throw new Refusal(`There is no book at ${path}.${listBackups(path).length > 0 ? ` ${backupAdvice(path)}` : ''}`);
    return Book.connect(path, (db) => {
      const format = checkFormat(db, migrations.length);
      // A script may hand over an empty temporary file to fill. One that has been a book has a folder for backups.
      if (format === 0 && isThere && (!create || existsSync(backupFolder(path))))
        throw damaged(path, 'is empty: whatever it held is gone');
      const book = new Book(db, path);
      if (format === migrations.length) return book;
      try {
        if (format > 0) backUp(book, 'before-migration');
        return book.migrate(migrations);
      } catch (error) {
        if (format === 0 || !READ_ONLY.test(errorCode(error))) throw error;
        const snapshot = new Book(openDatabase(db.serialize()), path).migrate(migrations);
        snapshot.db.pragma('query_only = ON');
        db.close();
        return snapshot;
      }
    });
  }

  /** Opens a scratch copy of a book, which needs no backup before it is migrated. */
  static openCopy(path: string): Book {
    return Book.connect(path, (db) => new Book(db, path).migrate(MIGRATIONS));
  }

  private static connect(path: string, prepare: (db: Database) => Book): Book {
    return withPlainErrors(`The book ${path} cannot be opened`, () => {
      mkdirSync(dirname(path), { recursive: true });
      const db = openDatabase(path, { timeout: WAIT_FOR_OTHERS_MS });
      try {
        return prepare(db);
      } catch (error) {
        db.close();
        throw error;
      }
    });
  }

  /** A read-only book of an older format is migrated in memory, and its file is left alone. */
  get isSnapshot(): boolean {
    return this.db.memory;
  }

  private migrate(migrations: readonly Migration[]): this {
    const { db } = this;
    db.transaction(() => {
      // Another process may have migrated it since the check.
      const format = Number(db.pragma('user_version', { simple: true }));
      const due = migrations.slice(format);
      for (const { schema } of due) db.exec(schema);
      for (const { action, run } of format > 0 ? due.flatMap(({ steps = [] }) => steps) : [])
        this.record(action, (change) => run(this, change));
      db.pragma(`application_id = ${APPLICATION_ID}`);
      db.pragma(`user_version = ${migrations.length}`);
    }).immediate();
    return this;
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return withPlainErrors(`The book ${this.path} cannot be read`, () =>
      this.db.prepare<unknown[], Row>(sql).all(...values),
    );
  }

  /** What `keep` makes of each row, without holding the rows. It must not ask the book anything. */
  mapRows<Row, T>(sql: string, values: unknown[], keep: (row: Row) => T): T[] {
    return withPlainErrors(`The book ${this.path} cannot be read`, () =>
      Array.from(this.db.prepare<unknown[], Row>(sql).iterate(...values), (row) => keep(row)),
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
  write<T>(action: string, work: Work<T>): T {
    return withPlainErrors(`Nothing was saved to ${this.path}`, () => {
      if (this.head().revision > 0) backUpDaily(this);
      else mkdirSync(backupFolder(this.path), { recursive: true });
      return this.record(action, work);
    });
  }

  /** `write` without the daily backup. */
  record<T>(action: string, work: Work<T>): T {
    const { db } = this;
    let id: Revision | undefined;
    const change = (): Revision => {
      if (id !== undefined) return id;
      id = nextChange(db);
      const sql = 'INSERT INTO changes (id, token, at, user, action) VALUES (?, ?, ?, ?, ?)';
      db.prepare(sql).run(id, randomUUID(), new Date().toISOString(), userName(), action);
      return id;
    };
    const sealed = (): T => {
      const result = work(change);
      if (id !== undefined) sealChanges(db, [id]);
      return result;
    };
    return db.transaction(sealed).immediate();
  }

  close(): void {
    this.db.close();
  }
}

export const LATEST: Revision = Number.MAX_SAFE_INTEGER;
