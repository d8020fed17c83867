import type { Fixing } from '../../src-core/curves/fixings';
import type { Quote } from '../../src-core/curves/quotes';
import type { IsoDate } from '../../src-core/time/date';
import { LATEST, type Book, type Revision } from './book';

export interface MarketVersion {
  date: IsoDate;
  change: Revision;
  quotes: Quote[];
}

type MarketRow = Omit<MarketVersion, 'quotes'> & { quotes: string };

const fromRow = (row: MarketRow): MarketVersion => ({ ...row, quotes: JSON.parse(row.quotes) as Quote[] });

/** The dates that have quotes, ascending. */
export function marketDates(book: Book, revision = LATEST): IsoDate[] {
  const sql =
    "SELECT date, max(change), quotes = '[]' AS emptied FROM market_versions WHERE change <= ? GROUP BY date ORDER BY date";
  return book
    .all<{ date: IsoDate; emptied: number }>(sql, revision)
    .flatMap(({ date, emptied }) => (emptied ? [] : date));
}

export function marketAt(book: Book, date: IsoDate, revision = LATEST): MarketVersion {
  const [row] = book.all<MarketRow>(
    'SELECT * FROM market_versions WHERE date = ? AND change <= ? ORDER BY change DESC LIMIT 1',
    date,
    revision,
  );
  return row ? fromRow(row) : { date, change: 0, quotes: [] };
}

export function marketVersions(book: Book): MarketVersion[] {
  return book.all<MarketRow>('SELECT * FROM market_versions ORDER BY change, date').map(fromRow);
}

export function addMarketVersion(book: Book, change: Revision, date: IsoDate, quotes: Quote[]): void {
  book.db.prepare('INSERT INTO market_versions VALUES (?, ?, ?)').run(date, change, JSON.stringify(quotes));
}

/** A fixing that was withdrawn has a version with no value. */
export type FixingVersion = Omit<Fixing, 'fixing'> & { fixing: number | null };

export function fixingsAt(book: Book, revision = LATEST): Fixing[] {
  const latest = 'SELECT name, date, fixing, max(change) FROM fixing_versions WHERE change <= ? GROUP BY name, date';
  return book.all<Fixing>(
    `SELECT name AS "index", date, fixing FROM (${latest}) WHERE fixing IS NOT NULL ORDER BY name, date`,
    revision,
  );
}

export function fixingVersions(book: Book): (FixingVersion & { change: Revision })[] {
  return book.all('SELECT name AS "index", date, fixing, change FROM fixing_versions ORDER BY name, date, change');
}

export function addFixingVersions(book: Book, change: Revision, fixings: FixingVersion[]): void {
  const insert = book.db.prepare('INSERT INTO fixing_versions VALUES (?, ?, ?, ?)');
  for (const { index, date, fixing } of fixings) insert.run(index, date, change, fixing);
}
