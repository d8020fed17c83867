import type { IsoDate } from '../../src-core/time/date';
import type { BankValue } from '../../src-core/valuation/bank-check';
import type { Book, Revision } from './book';

/** A user's word that a step may stand as it was then. */
export interface SignOff {
  reason: string;
  /** What was outstanding. If that changes, the step is open again. */
  items: string[];
}

export interface KeptFigure extends BankValue {
  /** The book's revision when it came, which tells a file from one that was sent again. */
  came?: Revision;
}

/** What the book keeps of one date's close, besides its run. */
export interface CloseRecords {
  'bank figures': KeptFigure[];
  'market sign-off': SignOff;
  'bank sign-off': SignOff;
  'change sign-off': SignOff;
  'journals sign-off': SignOff;
  pack: { run: number };
}

export interface CloseVersion {
  date: IsoDate;
  name: keyof CloseRecords;
  change: Revision;
  value: string;
}

export function closeVersions(book: Book): CloseVersion[] {
  return book.all('SELECT * FROM close_versions ORDER BY change');
}

export function closeRecord<Name extends keyof CloseRecords>(
  book: Book,
  date: IsoDate,
  name: Name,
): CloseRecords[Name] | undefined {
  const sql = 'SELECT value FROM close_versions WHERE date = ? AND name = ? ORDER BY change DESC LIMIT 1';
  const [row] = book.all<{ value: string }>(sql, date, name);
  return row && (JSON.parse(row.value) as CloseRecords[Name]);
}

export function addCloseRecord<Name extends keyof CloseRecords>(
  book: Book,
  change: Revision,
  date: IsoDate,
  name: Name,
  value: CloseRecords[Name],
): void {
  book.db.prepare('INSERT INTO close_versions VALUES (?, ?, ?, ?)').run(date, name, change, JSON.stringify(value));
}
