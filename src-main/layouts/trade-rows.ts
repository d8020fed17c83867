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
  type ColumnContext,
  type TradeColumn,
  type TradeColumnName,
  type TradeRow,
} from './trade-columns';

/** A row, and the fields of it that make one leg. A blank cell states nothing. */
export interface LegCells {
  cells: Cell[];
  fields: Field[];
}

/** The leg's field for a column, if its cell is filled. */
export function filledField({ cells, fields }: LegCells, name: TradeColumnName): Field | undefined {
  return fields.find((field) => field.name === name && cells[field.column]);
}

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

/** These are seldom the same twice. */
const READ_AFRESH: TradeColumnName[] = ['trade', 'notional', 'notional_steps'];

/** A column of the layout, and its place in the rows of one sheet. */
export interface Field extends Pick<TradeColumn, 'term' | 'read'> {
  name: TradeColumnName;
  column: number;
  isOfTrade: boolean;
  /** Whether its cell can state a second term. */
  saysMore: boolean;
  /** A sheet's dates, keywords and names repeat. These are the texts that have been read, and what they gave. */
  known?: Map<string, unknown>;
  /** The last of those to be met, which the next row often has too. */
  lastCell: Cell;
  lastValue: unknown;
}

export function fieldAt(name: TradeColumnName, column: number): Field {
  const { term, read } = TRADE_COLUMNS[name];
  const known = READ_AFRESH.includes(name) ? undefined : new Map<string, unknown>();
  return {
    name,
    column,
    term,
    read,
    isOfTrade: name in TRADE_LEVEL,
    saysMore: name === 'fx_reset' || name === 'index',
    known,
    lastCell: '',
    lastValue: undefined,
  };
}

const MOST_KNOWN = 20_000;

function recall(cell: Cell, field: Field): unknown {
  if (!field.known || typeof cell !== 'string') return undefined;
  if (cell === field.lastCell && field.lastValue !== undefined) return field.lastValue;
  field.lastCell = cell;
  return (field.lastValue = field.known.get(cell));
}

function readCell(cell: Cell, { name, read, known }: Field, context: ColumnContext): unknown {
  const value = read(cell, context);
  // Any other spelling of an index is read by its leg's currency.
  const holds = typeof value !== 'object' && (name !== 'index' || context.rules.isIndex(textOf(cell)));
  if (typeof cell === 'string' && holds && known && known.size < MOST_KNOWN) known.set(cell, value);
  return value;
}

function isCompoundedIndex(cell: Cell, name: unknown, rules: Rulebook): boolean {
  return (
    COMPOUNDED_INDEX.test(textOf(cell)) && rules.isIndex(String(name)) && rules.index(String(name)).tenorMonths === 0
  );
}

/** A trade as far as it has been read. */
interface SoFar {
  whole: Record<string, unknown>;
  problems: CellProblem[];
}

function readLeg(row: LegCells, leg: number, { whole, problems }: SoFar, cells: CellReader, rules: Rulebook): LegDraft {
  const draft = blankDraft();
  const terms: Record<string, unknown> = draft;
  let shifts = false;
  for (let i = 0; i < row.fields.length; i++) {
    const field = row.fields[i];
    const { name, column, term } = field;
    const cell = row.cells[column];
    if (!cell) continue;
    try {
      const value = recall(cell, field) ?? readCell(cell, field, { cells, column, rules, currency: draft.currency });
      if (field.saysMore) {
        if (name === 'index') shifts = isCompoundedIndex(cell, value, rules);
        else if (readReset(cell) === 'all') draft.resetsFirst = true;
      }
      if (!field.isOfTrade) terms[term] = value;
      else if ((whole[term] ??= value) !== value && JSON.stringify(whole[term]) !== JSON.stringify(value)) {
        throw new Refusal(`The rows of one trade must agree on ${name.replace('_', ' ')}.`);
      }
    } catch (cause) {
      if (!(cause instanceof Refusal)) throw cause;
      problems.push({ leg, column: name, cause });
    }
  }
  if (shifts && draft.observationShift === false && draft.lookback) {
    const cause = new Refusal(
      'A compounded index always shifts its observations. For a plain lookback, name the rate.',
    );
    problems.push({ leg, column: 'observation_shift', cause });
  }
  if (shifts) draft.observationShift = true;
  if (draft.resetsFirst) draft.notional ??= 0;
  if (draft.side && draft.currency && draft.notional && draft.end) return draft as LegDraft;
  for (const column of REQUIRED) {
    if (draft[column] !== undefined || filledField(row, column)) continue;
    problems.push({ leg, column, cause: new Refusal(`The ${column === 'end' ? 'end date' : column} is needed.`) });
  }
  return draft as LegDraft;
}

/** Reads, checks and completes one trade, from a file or from the ticket. */
export function readTrade(legCells: LegCells[], cells: CellReader, rules: Rulebook): ReadTrade {
  const problems: CellProblem[] = [];
  const whole = { id: undefined, counterparty: undefined, book: undefined, collateral: undefined };
  const legs = legCells.map((row, leg) => readLeg(row, leg, { whole, problems }, cells, rules));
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

/** The rows that `readTrade` reads back to the same trade. Each starts as a copy of `blank`. */
export function tradeRows(trade: Trade, blank: TradeRow = {}): TradeRow[] {
  const terminations = trade.terminations.map(
    ({ date, percent, fee }) => `${date}=${percent}%${fee ? ` ${fee.amount} ${fee.currency} ${fee.date}` : ''}`,
  );
  const shared: TradeRow = {
    ...blank,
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
