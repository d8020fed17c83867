import { range } from '../../../src-core/math/lists';
import { fromIso, mayEndMonth, monthEnd, toIso, type IsoDate } from '../../../src-core/time/date';
import type { Trade } from '../../../src-core/trades/terms';
import { identityOf, matchBankRows } from '../../../src-core/valuation/bank-match';
import type { Valuation } from '../../../src-core/valuation/valuation';
import type { Book } from '../../store/book';
import { closeRecord, type KeptFigure } from '../../store/closes';
import { marketDates } from '../../store/markets';

/** A date, and the last days of its month if it is the market that ends that early. Banks often date their figures so. */
export function daysOfClose(date: IsoDate, markets: readonly IsoDate[]): IsoDate[] {
  const day = fromIso(date);
  const later = mayEndMonth(day) ? range(monthEnd(day) - day).map((i) => toIso(day + i + 1)) : [];
  return later.some((other) => markets.includes(other)) ? [date] : [date, ...later];
}

/** All that have come for a close, in the order that they came. */
export function keptFigures(book: Book, date: IsoDate): KeptFigure[] {
  return daysOfClose(date, marketDates(book))
    .flatMap((day) => closeRecord(book, day, 'bank figures') ?? [])
    .sort((a, b) => (a.came ?? 0) - (b.came ?? 0));
}

interface SentFile {
  came: number;
  rows: { figure: KeptFigure; trade?: Trade }[];
  trades: Set<Trade>;
}

const nameOf = ({ trade, reference }: KeptFigure): string => trade || (reference ?? '');

/** A row that fits no trade may be of one that was never booked, so it stays unless `later` plainly gives it again. */
function isSentAgain(figure: KeptFigure, file: SentFile, later: SentFile): boolean {
  const isSameBanks = file.trades.size === 0 || [...file.trades].some((trade) => later.trades.has(trade));
  const hasAll = file.trades.size > 0 && [...file.trades].every((trade) => later.trades.has(trade));
  if (isSameBanks && later.rows.some((row) => identityOf(row.figure) === identityOf(figure))) return true;
  if (nameOf(figure) === '') return hasAll && later.rows.length >= file.rows.length;
  return hasAll && later.rows.some((row) => nameOf(row.figure) === nameOf(figure));
}

/** The figures that no later file has replaced. */
export function latestFigures(valuation: Valuation, kept: KeptFigure[]): KeptFigure[] {
  const groups = [...Map.groupBy(kept, ({ came, file }) => `${came} ${file}`).values()];
  if (groups.length < 2) return kept;
  const files = groups.map((figures): SentFile => {
    const rows = matchBankRows(valuation, figures).map(({ trade }, i) => ({ figure: figures[i], trade }));
    return { came: figures[0].came ?? 0, rows, trades: new Set(rows.flatMap(({ trade }) => trade ?? [])) };
  });
  return files.flatMap((file) => {
    const later = files.filter(({ came }) => came > file.came);
    return file.rows.flatMap(({ figure, trade }) =>
      later.some((other) => (trade ? other.trades.has(trade) : isSentAgain(figure, file, other))) ? [] : figure,
    );
  });
}
