import type { Rulebook } from '../../src-core/conventions/rulebook';
import { Refusal } from '../../src-core/refusal';
import { checkTrade } from '../../src-core/trades/check';
import { blankDraft, completeTrade, type LegDraft, type TradeDraft } from '../../src-core/trades/draft';
import type { Leg, Step, Trade } from '../../src-core/trades/terms';
import type { CellReader } from './cells/sheet-reader';
import { textOf, type Cell } from './cells/text';
import { COMPOUNDED_INDEX, readReset } from './cells/vocabulary';
import {
  TRADE_COLUMN_NAMES,
  TRADE_COLUMNS,
  TRADE_LEVEL,
  type TradeColumn,
  type TradeColumnName,
  type TradeRow,
} from './trade-columns';

/** A leg's filled cells. */
export type LegCells = { field: Field; cell: Cell }[];

export interface CellProblem {
  leg: number;
  column: TradeColumnName;
  cause: Refusal;
}

export interface ReadTrade {
  /** Absent if there are problems. */
  trade?: Trade;
  problems: CellProblem[];
}

const REQUIRED = ['side', 'currency', 'notional', 'end'] as const;

/** These are seldom the same twice, but for an index, which is read by its leg's currency. */
const READ_AFRESH: TradeColumnName[] = ['trade', 'notional', 'notional_steps', 'index'];

/** A column of the layout, and its place in the rows of one sheet. */
export interface Field extends Pick<TradeColumn, 'term' | 'read'> {
  name: TradeColumnName;
  column: number;
  isOfTrade: boolean;
  /** A sheet's dates, keywords and names repeat. These are the texts that have been read, and what they gave. */
  known?: Map<string, unknown>;
}

export function fieldAt(name: TradeColumnName, column: number): Field {
  const { term, read } = TRADE_COLUMNS[name];
  const known = READ_AFRESH.includes(name) ? undefined : new Map<string, unknown>();
  return { name, column, term, read, isOfTrade: name in TRADE_LEVEL, known };
}

const MOST_KNOWN = 20_000;

/** Reads, checks and completes one trade, from a file or from the ticket. */
export function readTrade(legCells: LegCells[], cells: CellReader, rules: Rulebook): ReadTrade {
  const problems: CellProblem[] = [];
  const whole: Record<string, unknown> = {};
  const legs = legCells.map((filled, leg) => {
    const terms: Record<string, unknown> = blankDraft();
    let isCompoundedIndex = false;
    for (let i = 0; i < filled.length; i++) {
      const { field, cell } = filled[i];
      const { name, column, term, read, isOfTrade, known: texts } = field;
      try {
        let value: unknown = typeof cell === 'string' ? texts?.get(cell) : undefined;
        if (value === undefined) {
          value = read(cell, { cells, column, rules, currency: terms.currency as string | undefined });
          if (typeof cell === 'string' && typeof value !== 'object' && texts && texts.size < MOST_KNOWN)
            texts.set(cell, value);
        }
        if (name === 'fx_reset' && readReset(cell) === 'all') terms.resetsFirst = true;
        if (name === 'index' && COMPOUNDED_INDEX.test(textOf(cell)) && rules.isIndex(String(value)))
          isCompoundedIndex = rules.index(String(value)).tenorMonths === 0;
        if (!isOfTrade) terms[term] = value;
        else if ((whole[term] ??= value) !== value && JSON.stringify(whole[term]) !== JSON.stringify(value)) {
          throw new Refusal(`The rows of one trade must agree on ${name.replace('_', ' ')}.`);
        }
      } catch (cause) {
        if (!(cause instanceof Refusal)) throw cause;
        problems.push({ leg, column: name, cause });
      }
    }
    if (isCompoundedIndex && terms.observationShift === false && terms.lookback) {
      const cause = new Refusal(
        'A compounded index always shifts its observations. For a plain lookback, name the rate.',
      );
      problems.push({ leg, column: 'observation_shift', cause });
    }
    if (isCompoundedIndex) terms.observationShift = true;
    if (terms.resetsFirst) terms.notional ??= 0;
    for (const column of REQUIRED) {
      if (terms[column] !== undefined || filled.some(({ field }) => field.name === column)) continue;
      problems.push({ leg, column, cause: new Refusal(`The ${column === 'end' ? 'end date' : column} is needed.`) });
    }
    return terms as unknown as LegDraft;
  });
  if (problems.length > 0) return { problems };

  const {
    id = '',
    counterparty = '',
    book = '',
    tradeDate,
    collateral,
    bankReference,
    terminations = [],
  } = whole as Partial<TradeDraft>;
  const draft: TradeDraft = { id, counterparty, book, tradeDate, collateral, legs, terminations };
  if (bankReference) draft.bankReference = bankReference;
  for (const { leg = 0, term, message } of checkTrade(draft, rules)) {
    const column = TRADE_COLUMN_NAMES.find((name) => TRADE_COLUMNS[name].term === term) ?? 'trade';
    problems.push({ leg, column, cause: new Refusal(message) });
  }
  return problems.length > 0 ? { problems } : { trade: completeTrade(draft, rules), problems };
}

const text = (value: string | number | undefined): string => String(value ?? '');
const unlessZero = (value: number): string => (value === 0 ? '' : String(value));
const yes = (flag: boolean): string => (flag ? 'yes' : '');

const stepsText = (steps: Step[] = []): string => steps.map(({ date, level }) => `${date}=${level}`).join('|');

/** It adds to one object, since copying one of so many columns is slow. */
export function legRow(leg: Leg, shared: TradeRow = {}): TradeRow {
  const { side, currency, end, settlement } = leg;
  const row: TradeRow = {
    ...shared,
    side,
    currency,
    notional: unlessZero(leg.notional),
    end,
    discount_curve: text(leg.discountCurve),
    settlement_currency: text(settlement?.currency),
    settlement_fixing_lag: text(settlement?.fixingLag),
    settlement_fixing_date: text(settlement?.fixingDate),
  };
  if (leg.kind === 'payment') return row;
  Object.assign(row, {
    start: leg.start,
    spread: unlessZero(leg.spreadBp),
    frequency: leg.frequency,
    day_count: leg.dayCount,
    calendar: leg.calendar,
    adjustment: leg.adjustment,
    stub: leg.stub,
    end_of_month: yes(leg.endOfMonth),
    pay_lag: unlessZero(leg.payLag),
    exchange: leg.exchange,
    fx_reset: leg.resetsFirst ? 'all' : yes(leg.fxReset),
    notional_steps: leg.notionalSteps.map(({ date, notional }) => `${date}=${notional}`).join('|'),
    pay_adjustment: text(leg.payAdjustment),
    fx_fixing_calendar: text(leg.fxFixingCalendar),
    roll_day: text(leg.rollDay),
    first_regular: text(leg.firstRegular),
    last_regular: text(leg.lastRegular),
    start_adjustment: text(leg.startAdjustment),
    end_adjustment: text(leg.endAdjustment),
    spread_steps: stepsText(leg.spreadSteps),
    compounding: text(leg.compounding),
    reset_frequency: text(leg.resetFrequency),
    principal_lag: text(leg.principalLag),
    fx_fixing_lag: text(leg.fxFixingLag),
    initial_exchange: leg.initialExchange ? `${leg.initialExchange.date}=${leg.initialExchange.amount}` : '',
  } satisfies TradeRow);
  if (leg.kind === 'fixed')
    return Object.assign(row, { rate: text(leg.ratePercent), rate_steps: stepsText(leg.rateSteps) });
  Object.assign(row, {
    index: leg.index,
    stub_indices: leg.stubIndices?.join('|') ?? '',
    last_stub_indices: leg.lastStubIndices?.join('|') ?? '',
    fixing_lag: text(leg.fixingLag),
    fixing_calendar: text(leg.fixingCalendar),
    in_arrears: yes(leg.inArrears ?? false),
    reset_adjustment: text(leg.resetAdjustment),
    rate_rounding: text(leg.rateRounding),
  } satisfies TradeRow);
  if (leg.kind === 'fra') return Object.assign(row, { rate: text(leg.ratePercent), fra: 'yes' });
  return Object.assign(row, {
    lookback: unlessZero(leg.lookback),
    observation_shift: yes(leg.observationShift),
    lockout: unlessZero(leg.lockout),
    averaging: leg.averaging === 'average' ? 'average' : '',
    floor: text(leg.floorPercent),
    cap: text(leg.capPercent),
    first_fixing: text(leg.firstFixingPercent),
    agreed_fixings: stepsText(leg.agreedFixings),
  } satisfies TradeRow);
}

/** The rows that `readTrade` reads back to the same trade. */
export function tradeRows(trade: Trade): TradeRow[] {
  const terminations = trade.terminations.map(
    ({ date, percent, fee }) => `${date}=${percent}%${fee ? ` ${fee.amount} ${fee.currency} ${fee.date}` : ''}`,
  );
  const shared: TradeRow = {
    trade: trade.id,
    counterparty: trade.counterparty,
    book: trade.book,
    trade_date: text(trade.tradeDate),
    collateral: text(trade.collateral),
    terminations: terminations.join('|'),
    bank_reference: text(trade.bankReference),
  };
  return trade.legs.map((leg) => legRow(leg, shared));
}
