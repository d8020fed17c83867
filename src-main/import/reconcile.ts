import { isPairName, quoteKey, quoteLabel, UNITS } from '../../src-core/curves/quotes';
import { Refusal } from '../../src-core/refusal';
import { identityOf } from '../../src-core/valuation/bank-match';
import type { DatedQuote } from '../layouts/quote-columns';
import { describePlace, type FileKind, type Placed, type Reading } from './reading';
import { takeMids } from './vendors/mids';

function replace<T>(rows: T[], kept: T[]): void {
  kept.forEach((row, i) => (rows[i] = row));
  rows.length = kept.length;
}

/**
 * Sorts what one file has just added. A history of spot rates alone is FX fixings, not a market for each day.
 * Fixings that come with a market give way to those of a file of fixings.
 */
export function sortOut(reading: Reading, before: { quotes: number; fixings: number }, wanted?: FileKind): void {
  const quotes = reading.quotes.slice(before.quotes);
  const spots = quotes.filter(({ item, side }) => side && item.instrument === 'spot');
  const isSpotHistory = spots.length === quotes.length && spots.every(({ isSeries }) => isSeries);
  if (wanted === 'fixings' || (isSpotHistory && !wanted)) {
    reading.quotes.length = before.quotes;
    for (const { item, ...place } of spots)
      reading.fixings.push({ ...place, item: { index: item.curve, date: item.date, fixing: item.quote } });
  }
  const fixings = reading.fixings.slice(before.fixings);
  if (wanted === 'fixings' && quotes.length > 0 && fixings.length === 0)
    throw new Refusal('The file holds quotes, not fixings.');
  if (wanted !== 'quotes') return;
  for (const row of fixings) row.isFallback = true;
  if (quotes.length === 0 && fixings.length > 0 && !fixings.some(({ item }) => isPairName(item.index)))
    throw new Refusal('The file holds fixings, not quotes.');
}

/** Drops exact repeats, and refuses two rows that say different things of one subject. */
function withoutRepeats<T>(
  rows: Placed<T>[],
  reading: Reading,
  subject: (row: Placed<T>) => string,
  content: (item: T) => unknown,
  describe: (item: T) => string,
): Placed<T>[] {
  const firsts = new Map<string, Placed<T>>();
  rows.forEach((row) => {
    const key = subject(row);
    const first = firsts.get(key);
    if (!first || (first.isFallback && !row.isFallback)) firsts.set(key, row);
    else if (!row.isFallback && JSON.stringify(content(first.item)) !== JSON.stringify(content(row.item))) {
      reading.refuse(row, `${describe(row.item)} conflicts with ${describePlace(first)}: ${describe(first.item)}.`);
    }
  });
  return [...firsts.values()];
}

/** The same in place, for items that must agree as a whole. */
function dropRepeats<T>(
  rows: Placed<T>[],
  reading: Reading,
  subject: (row: Placed<T>) => string,
  describe: (item: T) => string,
): void {
  replace(
    rows,
    withoutRepeats(rows, reading, subject, (item) => item, describe),
  );
}

/** Wider than this, in the quote's unit, one side is a vendor's zero for "no price" or a slip. */
const WIDEST = { '%': 1, bp: 100, price: 1 };

function sidesProblem({ instrument }: DatedQuote, bid: number, ask: number): string | undefined {
  if (instrument === 'points' && bid > ask && ask > 0)
    return 'Points that fall from bid to ask are a discount written without its sign: give them their minus signs.';
  const unit = UNITS[instrument];
  const isFar =
    unit === 'rate'
      ? Math.abs(ask / bid - 1) > 0.05
      : Math.abs(ask - bid) >
        (WIDEST[unit as keyof typeof WIDEST] ?? Infinity) * Math.max(1, unit === '%' ? Math.min(bid, ask) / 10 : 0);
  if (unit === '%' && bid === 0 && ask === 0) return 'That is a vendor’s mark for no price: empty the cells.';
  return isFar || (bid * ask === 0 && unit === '%' && Math.abs(bid + ask) > 0.25)
    ? 'They are too far apart for a mid: one may be missing.'
    : undefined;
}

/** A vendor's tenor basis links two curves, and builds whichever has no swap of that tenor. */
function orientTenorBasis({ quotes, rules }: Reading): void {
  const swaps = new Set(quotes.flatMap(({ item }) => (item.instrument === 'swap' ? item.date + quoteKey(item) : [])));
  for (const row of quotes) {
    const { date, curve, instrument, tenor, against } = row.item;
    if (!row.side || instrument !== 'basis' || !against || !rules.isIndex(curve)) continue;
    const hasSwap = (name: string): boolean => swaps.has(date + quoteKey({ curve: name, instrument: 'swap', tenor }));
    if (hasSwap(curve) && !hasSwap(against)) row.item = { ...row.item, curve: against, against: curve };
  }
}

/** Leaves one row for each trade, quote and fixing of all the files. */
export function reconcile(reading: Reading): void {
  const { trades, quotes, fixings, holidays, counterparties, hedges, bankValues } = reading;
  dropRepeats(
    hedges,
    reading,
    ({ item }) => item.name,
    (hedge) => `The hedge ${hedge.name}`,
  );
  dropRepeats(
    counterparties,
    reading,
    ({ item }) => item.name,
    (party) => `The counterparty ${party.name}`,
  );
  dropRepeats(
    trades,
    reading,
    ({ item }) => item.id,
    (trade) => `The trade ${trade.id}`,
  );
  dropRepeats(
    bankValues,
    reading,
    ({ item, file, row }) => `${file} ${item.trade || item.reference ? identityOf(item) : row}`,
    (row) => `${row.trade || row.reference} at ${row.value}`,
  );
  dropRepeats(
    holidays,
    reading,
    ({ item }) => item.calendar + item.date,
    (day) => `${day.calendar} ${day.isOpen ? 'open' : 'closed'} on ${day.date}`,
  );

  const subject = (quote: DatedQuote): string => quote.date + quoteKey(quote);
  const distinctQuotes = (rows: Placed<DatedQuote>[], bySide: boolean): Placed<DatedQuote>[] =>
    withoutRepeats(
      rows,
      reading,
      ({ item, side }) => subject(item) + (bySide ? side : ''),
      (quote) => [quote.quote, quote.convexityBp, quote.instrument === 'spot' && quote.tenor],
      (quote) =>
        `${quoteLabel(quote)}${quote.against && isPairName(quote.curve) ? ` (${quote.against})` : ''} at ${quote.quote}`,
    );
  const mids = takeMids<DatedQuote>(distinctQuotes(quotes, true), reading, {
    subject,
    label: quoteLabel,
    value: ({ quote }) => quote,
    withValue: (item, quote) => ({ ...item, quote }),
    problem: sidesProblem,
  });
  replace(quotes, mids.some(({ side }) => side) ? distinctQuotes(mids, false) : mids);
  orientTenorBasis(reading);

  const distinctFixings = (rows: Reading['fixings'], bySide: boolean): Reading['fixings'] =>
    withoutRepeats(
      rows,
      reading,
      ({ item, side }) => item.index + item.date + (bySide ? side : ''),
      ({ fixing }) => fixing,
      ({ index, date, fixing }) => `${index} on ${date} at ${fixing}`,
    );
  const fixed = takeMids(distinctFixings(fixings, true), reading, {
    subject: ({ index, date }) => index + date,
    label: ({ index }) => index,
    value: ({ fixing }) => fixing,
    withValue: (item, fixing) => ({ ...item, fixing }),
  });
  replace(fixings, fixed.some(({ side }) => side) ? distinctFixings(fixed, false) : fixed);
}
