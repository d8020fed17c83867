import * as z from 'zod';
import { joinCalendars, type Rulebook } from '../../src-core/conventions/rulebook';
import { describePair, pairName } from '../../src-core/curves/pair';
import { attempt, Refusal } from '../../src-core/refusal';
import { fromIso, toIso, type Day, type IsoDate } from '../../src-core/time/date';
import { FREQUENCIES, periodsAYear } from '../../src-core/time/schedule';
import { addTenor, parseTenor } from '../../src-core/time/tenor';
import type { Trade } from '../../src-core/trades/terms';
import { TYPED } from '../layouts/cells/sheet-reader';
import { cleanText } from '../layouts/cells/text';
import { findTenor } from '../layouts/cells/vocabulary';
import { TRADE_COLUMN_NAMES, type TradeColumnName, type TradeRow } from '../layouts/trade-columns';
import { fieldAt, readTrade, tradeRows, type LegCells } from '../layouts/trade-rows';

const cells = z.partialRecord(z.enum(TRADE_COLUMN_NAMES), z.string());

/** A trade as typed: the trades file's cells, and what kind each leg is meant to be. A new one's blanks take the market's practice. */
export const ticket = z
  .array(z.object({ kind: z.enum(['fixed', 'floating', 'payment', 'fra']), cells, isNew: z.boolean().optional() }))
  .min(1)
  .max(200);
export type Ticket = z.output<typeof ticket>;

export interface TicketProblem {
  leg: number;
  column: TradeColumnName;
  message: string;
}

export function ticketOf(trade: Trade): Ticket {
  return tradeRows(trade).map((row, i) => ({ kind: trade.legs[i].kind, cells: row }));
}

/** When a trade dealt today starts: the FX spot date of two currencies, else the index's. */
function spotDate(rows: TradeRow[], today: Day, rules: Rulebook): Day {
  const [first = 'USD', second] = new Set(
    rows.flatMap(({ currency = '' }) => (rules.isCurrency(currency) ? currency : [])),
  );
  if (second) return describePair(pairName(first, second), today, rules).spotDate;
  const name = rows.map((row) => row.index).find((index) => index && rules.isIndex(index));
  const calendar = name ? rules.index(name).fixingDays : rules.calendar(rules.currency(first).calendar);
  return calendar.spot(today, name ? rules.index(name).spotLag : 2);
}

function typedDay(text = ''): Day | undefined {
  const day = attempt(() => fromIso(TYPED.date(text)));
  return day instanceof Refusal ? undefined : day;
}

/** Turns `spot`, `today` and tenors into dates: a start counts from spot, and an end from its leg's start. */
function withDates(legs: Ticket, today: IsoDate, rules: Rulebook): TradeRow[] {
  const rows = legs.map((leg) => leg.cells);
  const spot = spotDate(rows, fromIso(today), rules);
  const centres = joinCalendars(
    rows.flatMap(({ currency = '' }) => (rules.isCurrency(currency) ? rules.currency(currency).calendar : [])),
  );
  const resolve = (text: string, from: Day, isAdjusted: boolean): string => {
    if (/^(spot|today)$/i.test(text.trim())) return /^s/i.test(text.trim()) ? toIso(spot) : today;
    const tenor = parseTenor(findTenor(text) ?? '');
    if (!tenor) return text;
    return toIso(isAdjusted ? rules.calendar(centres || 'none').maturity(from, tenor) : addTenor(from, tenor));
  };
  return legs.map(({ kind, cells: row }) => {
    const start = resolve(row.start ?? '', spot, kind === 'fra');
    // A single payment is never adjusted later, so its tenor must land on a business day now.
    return {
      ...row,
      start,
      end: resolve(row.end ?? '', typedDay(start) ?? spot, kind === 'payment'),
      fra: kind === 'fra' ? 'yes' : '',
    };
  });
}

/** Whether a leg pays so much less often than its rate runs that the market would compound it. */
function usuallyCompounds(row: TradeRow, rateMonths: number): boolean {
  const paid = FREQUENCIES.find((frequency) => frequency === row.frequency);
  // One period with indices of its own is a stub, which takes one rate however long it is.
  if (!paid || rateMonths === 0 || (paid === 'term' && row.stub_indices)) return false;
  const days = (typedDay(row.end) ?? NaN) - (typedDay(row.start) ?? NaN);
  return (paid === 'term' ? days / 30.5 : 12 / periodsAYear(paid)) > 1.5 * rateMonths;
}

/** ISDA's rounding of a compounded rate, and compounding for a leg that pays less often than its rate runs. */
function withPractice(row: TradeRow, kind: Ticket[number]['kind'], rules: Rulebook): TradeRow {
  const index = kind === 'floating' && row.index && rules.isIndex(row.index) ? rules.index(row.index) : undefined;
  const rateMonths = kind === 'fixed' ? 12 : (index?.tenorMonths ?? 0);
  return {
    ...row,
    rate_rounding: row.rate_rounding || String(index?.roundingDecimals ?? ''),
    compounding: row.compounding || (usuallyCompounds(row, rateMonths) ? 'straight' : ''),
  };
}

export function readTicket(
  legs: Ticket,
  today: IsoDate,
  rules: Rulebook,
): { trade?: Trade; problems: TicketProblem[] } {
  const lacking: TicketProblem[] = [];
  const rows = withDates(legs, today, rules).map((typed, leg) => {
    const { kind, isNew } = legs[leg];
    const row = isNew ? withPractice(typed, kind, rules) : typed;
    if ((kind === 'floating' || kind === 'fra') && !row.index)
      lacking.push({ leg, column: 'index', message: 'The index is needed.' });
    const lacksRate = (kind === 'fixed' || kind === 'fra') && !row.rate?.trim();
    if (lacksRate) lacking.push({ leg, column: 'rate', message: 'The rate is needed. Type it, or solve for it.' });
    // The stand-in lets the leg's other terms be checked; no trade comes of it.
    return lacksRate || (kind === 'floating' && !row.index) ? { ...row, rate: '0' } : row;
  });
  const fields = TRADE_COLUMN_NAMES.map((name, column) => fieldAt(name, column));
  const filled = rows.map((row): LegCells => ({ fields, cells: fields.map(({ name }) => cleanText(row[name] ?? '')) }));
  const { trade, problems } = readTrade(filled, TYPED, rules);
  const all = [...lacking, ...problems.map(({ leg, column, cause }) => ({ leg, column, message: cause.message }))];
  return { trade: all.length === 0 ? trade : undefined, problems: all };
}

export function withCell(legs: Ticket, leg: number, column: TradeColumnName, text: string): Ticket {
  return legs.with(leg, { ...legs[leg], cells: { ...legs[leg].cells, [column]: text } });
}

export function requireTrade(legs: Ticket, today: IsoDate, rules: Rulebook): Trade {
  const { trade, problems } = readTicket(legs, today, rules);
  if (!trade)
    throw new Refusal(`Leg ${problems[0].leg + 1}, ${problems[0].column.replaceAll('_', ' ')}: ${problems[0].message}`);
  return trade;
}
