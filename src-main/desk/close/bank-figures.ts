import { range } from '../../../src-core/math/lists';
import { fromIso, LONGEST_WEEKEND, monthEnd, toIso, type IsoDate } from '../../../src-core/time/date';
import { matchBankRows, type BankIdentity } from '../../../src-core/valuation/bank-match';
import type { Valuation } from '../../../src-core/valuation/valuation';
import type { Book } from '../../store/book';
import { closeRecord, type KeptFigure } from '../../store/closes';
import { marketDates } from '../../store/markets';

/** The last days of a month, after a market that ends it early for a weekend or a holiday. Banks often date their figures so. */
export function daysAfterClose(date: IsoDate, markets: readonly IsoDate[]): IsoDate[] {
  const left = monthEnd(fromIso(date)) - fromIso(date);
  const days = left > LONGEST_WEEKEND ? [] : range(left).map((i) => toIso(fromIso(date) + i + 1));
  return days.some((day) => markets.includes(day)) ? [] : days;
}

/** Those of a date, or those that came for its month's last days before its market did. */
export function keptFigures(book: Book, date: IsoDate): KeptFigure[] {
  const keptOn = (day: IsoDate): KeptFigure[] | undefined => closeRecord(book, day, 'bank figures');
  return keptOn(date) ?? daysAfterClose(date, marketDates(book)).flatMap((day) => keptOn(day) ?? []);
}

/** What a row calls its trade. Two banks may use one number. */
export const identityOf = ({ trade, reference, terms }: BankIdentity): string =>
  (trade || (reference ?? JSON.stringify(terms))) + (terms?.maturity ?? '');

/** A later file's figure for a trade replaces an earlier one. If it has all the trades of an earlier file, it replaces that whole. */
export function latestFigures(valuation: Valuation, kept: KeptFigure[]): KeptFigure[] {
  const groups = [...Map.groupBy(kept, ({ came, file }) => `${came} ${file}`).values()];
  if (groups.length < 2) return kept;
  const files = groups.map((figures) => ({
    figures,
    came: figures[0].came ?? 0,
    matches: matchBankRows(valuation, figures).map(({ trade }) => trade),
  }));
  const subjects = files.map(({ figures, matches }) => new Set(figures.map((row, i) => matches[i] ?? identityOf(row))));
  return files.flatMap(({ figures, came, matches }) => {
    const later = subjects.filter((_, i) => files[i].came > came);
    const matched = matches.filter((trade) => trade !== undefined);
    if (matched.length > 0 && later.some((other) => matched.every((trade) => other.has(trade)))) return [];
    return figures.filter((row, i) => !later.some((other) => other.has(matches[i] ?? identityOf(row))));
  });
}
