import type { Trade } from '../../src-core/trades/terms';
import { LATEST, type Book, type Revision } from './book';

export interface TradeVersion {
  trade: Trade;
  version: number;
  change: Revision;
  cancelled: boolean;
}

interface Row {
  version: number;
  change: Revision;
  cancelled: number;
  terms: string;
}

function fromRow({ version, change, cancelled, terms }: Row): TradeVersion {
  return { trade: JSON.parse(terms) as Trade, version, change, cancelled: cancelled === 1 };
}

/** What `keep` makes of each trade's latest version at a revision, cancelled ones included, in the order first booked. */
export function mapTradesAt<T>(book: Book, keep: (version: TradeVersion) => T, revision = LATEST): T[] {
  // With a limit SQLite sorts these, and not the rows with all their terms.
  const latest = `SELECT trade, max(version) AS version, min(rowid) AS place FROM trade_versions WHERE change <= ?
    GROUP BY trade ORDER BY place LIMIT -1`;
  const sql = `SELECT version, change, cancelled, terms FROM (${latest}) CROSS JOIN trade_versions USING (trade, version) ORDER BY place`;
  return book.mapRows(sql, [revision], (row: Row) => keep(fromRow(row)));
}

export function tradesAt(book: Book, revision = LATEST): TradeVersion[] {
  return mapTradesAt(book, (version) => version, revision);
}

export function uncancelledTradesAt(book: Book, revision = LATEST): Trade[] {
  return mapTradesAt(book, ({ trade, cancelled }) => (cancelled ? [] : trade), revision).flat();
}

/** Oldest first; of one trade, or of all. */
export function tradeVersions(book: Book, id?: string): TradeVersion[] {
  const select = 'SELECT version, change, cancelled, terms FROM trade_versions';
  const rows =
    id === undefined
      ? book.all<Row>(`${select} ORDER BY rowid`)
      : book.all<Row>(`${select} WHERE trade = ? ORDER BY version`, id);
  return rows.map(fromRow);
}

export function addTradeVersions(book: Book, change: Revision, trades: Trade[], cancelled = false): void {
  const insert = book.db.prepare(
    'INSERT INTO trade_versions SELECT @id, coalesce(max(version), 0) + 1, @change, @cancelled, @terms FROM trade_versions WHERE trade = @id',
  );
  for (const trade of trades)
    insert.run({ id: trade.id, change, cancelled: Number(cancelled), terms: JSON.stringify(trade) });
}

export function countTrades(book: Book): number {
  return book.all<{ count: number }>('SELECT count(DISTINCT trade) AS count FROM trade_versions')[0].count;
}
