import type { Trade } from '../../../src-core/trades/terms';
import { column, type Format } from '../../contract/view';
import { TRADE_COLUMN_NAMES, type TradeColumnName } from '../../layouts/trade-columns';
import { tradeRows } from '../../layouts/trade-rows';
import type { SheetRow, WorkbookWriter } from './writer';

const FORMATS: Partial<Record<TradeColumnName, Format>> = {
  trade_date: 'date',
  start: 'date',
  end: 'date',
  first_regular: 'date',
  last_regular: 'date',
  settlement_fixing_date: 'date',
  notional: 2,
  rate: 'general',
  spread: 'general',
  floor: 'general',
  cap: 'general',
  first_fixing: 'general',
};
const NUMBERS = TRADE_COLUMN_NAMES.filter((name) => (FORMATS[name] ?? 'date') !== 'date');
const ALWAYS: TradeColumnName[] = ['trade', 'side', 'currency', 'notional', 'end'];
/** Rows that have every column from the start need not grow, which is most of the time to make them. */
const BLANK = { ...Object.fromEntries(TRADE_COLUMN_NAMES.map((name) => [name, ''])) };

/** A row for each leg, in the layout of a trades file, so that the sheet imports as the same trades. */
export async function writeTerms(book: WorkbookWriter, trades: Trade[]): Promise<void> {
  const used = new Set<string>(ALWAYS);
  for (const trade of trades)
    for (const row of tradeRows(trade, BLANK)) for (const name in row) if (row[name as TradeColumnName]) used.add(name);
  function* rows(): Generator<SheetRow> {
    for (const trade of trades) {
      for (const row of tradeRows(trade, BLANK) as SheetRow[]) {
        for (const name of NUMBERS) if (row[name]) row[name] = Number(row[name]);
        yield row;
      }
    }
  }
  const columns = TRADE_COLUMN_NAMES.filter((name) => used.has(name)).map((name) => ({
    ...column(name, name, FORMATS[name]),
    width: name === 'trade' ? 30 : undefined,
  }));
  await book.list('Terms', columns, rows());
}
