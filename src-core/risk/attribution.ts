import type { Fixings } from '../curves/fixings';
import { quoteKey, type Quote } from '../curves/quotes';
import { entry, sum } from '../math/lists';
import { isValued } from '../pricing/value';
import { attempt, counted, Refusal, type Progress } from '../refusal';
import type { IsoDate } from '../time/date';
import { shareRunning, terminationsBy } from '../trades/life';
import type { Trade } from '../trades/terms';
import { Valuation } from '../valuation/valuation';
import { CAUSES } from './causes';
import { marketEffects } from './market-effects';
import { Period } from './period';

export interface TradeChange {
  trade: string;
  counterparty: string;
  /** Absent where the trade was not in that valuation, or failed in it. */
  before?: number;
  after?: number;
  /** By cause. They sum to the change. */
  parts: Record<string, number>;
}

export interface Attribution {
  before: number;
  after: number;
  /** In the order applied. They sum to `after − before`. */
  parts: { cause: string; amount: number }[];
  trades: TradeChange[];
  warnings: string[];
}

const valuesOf = ({ results }: Valuation): Map<string, number> =>
  new Map(results.filter(isValued).map((result) => [result.trade, result.value]));

/** The share that still runs on the later date, of what ran on the earlier. */
function shareKept(old: Trade, from: IsoDate, now: Trade, to: IsoDate): number {
  const [was, is] = [shareRunning(old, from), shareRunning(now, to)];
  return is < was ? is / was : 1;
}

/** The part of a trade that runs right through the period, on its earlier terms. */
function keptPart(old: Trade, from: IsoDate, share: number): Trade {
  const ended = share < 1 ? [{ date: from, percent: 100 * (1 - share) }] : [];
  return { ...old, terminations: [...terminationsBy(old, from), ...ended] };
}

function valuesOn({ inputs, built }: Valuation, trades: Trade[]): Map<string, number> {
  return valuesOf(new Valuation({ ...inputs, trades }, undefined, built));
}

/** Each cause's total, in the order shown. */
function totalsOf(trades: TradeChange[], order: string[]): Attribution['parts'] {
  const amounts = new Map<string, number[]>(order.map((cause) => [cause, []]));
  for (const { parts } of trades)
    for (const [cause, amount] of Object.entries(parts)) if (amount !== 0) entry(amounts, cause, () => []).push(amount);
  return [...amounts].map(([cause, values]) => ({ cause, amount: sum(values) }));
}

/** The earlier valuation of `trades` on the quotes and fixings that its date has now, if those differ and serve as well. */
function withCorrections(
  earlier: Valuation,
  trades: Trade[],
  quotes: Quote[],
  fixings: Fixings,
): Valuation | undefined {
  const { inputs, book } = earlier;
  const figuresOf = (some: readonly Quote[]): string =>
    some
      .map((quote) => `${quoteKey(quote)} ${quote.quote} ${quote.convexityBp}`)
      .sort()
      .join();
  const hasSameFixings = [...book.fixings.used].every(([name, days]) =>
    [...days].every((day) => fixings.get(name)?.get(day) === inputs.fixings.get(name)?.get(day)),
  );
  if (hasSameFixings && figuresOf(quotes) === figuresOf(inputs.quotes)) return undefined;
  const corrected = attempt(() => new Valuation({ ...inputs, quotes, fixings, trades }));
  return corrected instanceof Refusal || corrected.failed > 0 ? undefined : corrected;
}

/**
 * Splits the change between two valuations in one reporting currency by revaluing step by step. The market
 * moves only what ran right through the period. Cash is what the later terms say was paid, as they are the corrected ones.
 * `quotesNow` are the earlier date's as the later book has them.
 */
export function attributeChange(
  earlier: Valuation,
  later: Valuation,
  progress?: Progress,
  quotesNow?: Quote[],
): Attribution {
  if (earlier.inputs.today > later.inputs.today)
    throw new Refusal(`The earlier valuation, ${earlier.date}, is dated after ${later.date}.`);
  const [before, after] = [valuesOf(earlier), valuesOf(later)];
  const [oldTrades, newTrades] = [earlier, later].map(
    ({ trades }) => new Map(trades.map((trade) => [trade.id, trade])),
  );
  const held = earlier.trades.flatMap((old) => {
    const now = newTrades.get(old.id);
    if (!now || !before.has(old.id) || !after.has(old.id)) return [];
    const share = shareKept(old, earlier.date, now, later.date);
    return { kept: keptPart(old, earlier.date, share), now, isCut: share < 1 };
  });
  const kept = held.map((each) => each.kept);
  const cut = held.filter(({ isCut }) => isCut);
  const opening = new Map([
    ...before,
    ...valuesOn(
      earlier,
      cut.map((each) => each.kept),
    ),
  ]);

  const { settings, rules } = later.inputs;
  const isSameMethod =
    JSON.stringify([settings, rules.conventions]) ===
    JSON.stringify([earlier.inputs.settings, earlier.inputs.rules.conventions]);
  const corrected = quotesNow && withCorrections(earlier, kept, quotesNow, later.inputs.fixings);
  const start = corrected ?? earlier;
  const restated = isSameMethod ? start : new Valuation({ ...start.inputs, settings, rules, trades: kept });
  const levelOn = (valuation: Valuation): number[] => {
    const values = valuation === earlier ? opening : valuesOf(valuation);
    return kept.map(({ id }) => values.get(id) ?? NaN);
  };
  const period = new Period(restated, later);
  const effects = attempt(() => marketEffects(period, kept, progress));
  const levels = new Map<string, ArrayLike<number>>([
    ...(corrected ? [[CAUSES.corrected, levelOn(corrected)] as const] : []),
    [CAUSES.method, levelOn(restated)],
    ...(effects instanceof Refusal ? [[CAUSES.time, kept.map(() => NaN)] as const] : effects),
  ]);
  const places = new Map(kept.map((trade, i) => [trade.id, i]));

  const paid = period.paid(later.trades);
  // A trade may be both amended and cut. Its kept part on the later terms tells the one from the other.
  const reworded = cut.map((each) => ({ ...each.now, terminations: each.kept.terminations }));
  const [keptValues, keptPaid] = [valuesOn(later, reworded), period.paid(reworded)];

  const partsOf = (id: string, change: number): TradeChange['parts'] => {
    const cash = paid.get(id) ?? 0;
    const parts: TradeChange['parts'] = newTrades.has(id) ? { [CAUSES.cash]: 0 - cash } : {};
    const place = places.get(id);
    if (place === undefined || [...levels.values()].some((level) => !Number.isFinite(level[place]))) {
      const isNew = !oldTrades.has(id) && after.has(id);
      return {
        ...parts,
        [isNew ? CAUSES.added : newTrades.has(id) ? CAUSES.unexplained : CAUSES.ended]: change + cash,
      };
    }
    const first = opening.get(id) ?? 0;
    let level = first;
    for (const [cause, values] of levels) [parts[cause], level] = [values[place] - level, values[place]];
    if (!held[place].isCut) return { ...parts, [CAUSES.amended]: (after.get(id) ?? 0) + cash - level };
    const value = keptValues.get(id);
    const end = value === undefined ? level : value + (keptPaid.get(id) ?? 0);
    return { ...parts, [CAUSES.amended]: end - level, [CAUSES.ended]: change + cash - (end - first) };
  };
  const trades = [...new Map([...oldTrades, ...newTrades]).values()].map(({ id, counterparty }): TradeChange => {
    const row = { trade: id, counterparty, before: before.get(id), after: after.get(id) };
    return { ...row, parts: partsOf(id, (row.after ?? 0) - (row.before ?? 0)) };
  });

  const warnings = period.cashWarnings(paid);
  if (effects instanceof Refusal) warnings.push(effects.message);
  const unexplained = trades.filter(({ parts }) => CAUSES.unexplained in parts).length;
  if (unexplained > 0)
    warnings.push(
      `The change of ${counted(unexplained, 'trade')} is not explained: each failed in a valuation, or in a step between the two.`,
    );
  const order = [
    ...(corrected ? [CAUSES.corrected] : []),
    ...(isSameMethod ? [] : [CAUSES.method]),
    CAUSES.time,
    CAUSES.cash,
    ...[...levels.keys()].filter((cause) => cause !== CAUSES.method),
    CAUSES.added,
    CAUSES.amended,
    CAUSES.ended,
  ];
  return { before: earlier.total, after: later.total, parts: totalsOf(trades, order), trades, warnings };
}
