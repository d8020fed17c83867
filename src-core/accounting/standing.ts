import type { Market } from '../curves/market';
import { evaluateAffine } from '../math/formula';
import { figuresOf } from '../pricing/cash-flows';
import { compileBook, type CompiledLeg, type CompileOptions, type DescribedFlow } from '../pricing/compile';
import { tradeResult } from '../pricing/value';
import { attempt, Refusal } from '../refusal';
import type { Day } from '../time/date';
import type { Leg, Trade } from '../trades/terms';

/** One market, and the functional currency as the reporting one. */
export interface Setting extends CompileOptions {
  market: Market;
}

export interface LegFlow {
  day: Day;
  isCoupon: boolean;
  /** The end of a coupon's period. */
  end: Day;
  /** Received is positive. In the currency of the leg's notional. */
  notional: number;
  /** In the currency paid. */
  amount: number;
  presentValue: number;
}

/** A trade on one market, in the functional currency. */
export interface Standing {
  value: number;
  accrued: number;
  /** Only of a trade that was asked for `itemised`. Each leg's accrued interest is given in its own currency too. */
  legs: { accrued: number; ownAccrued: number; flows: LegFlow[] }[];
}

export const cleanValue = ({ value, accrued }: Standing): number => value - accrued;

export interface Wanted extends Trade {
  itemised?: boolean;
}

/** These legs as a trade with the same counterparty and collateral, which nothing has ended. */
export function withLegs({ id, counterparty, collateral }: Trade, legs: Leg[], itemised = false): Wanted {
  return { id, counterparty, collateral, book: '', legs, terminations: [], itemised };
}

export function legFlow(flow: DescribedFlow, values: Float64Array): LegFlow {
  const { notional, amount, presentValue } = figuresOf(flow, values);
  return { day: flow.date, isCoupon: flow.kind === 'coupon', end: flow.end, notional, amount, presentValue };
}

function itemisedLeg(leg: CompiledLeg, values: Float64Array): Standing['legs'][number] {
  const ownAccrued = evaluateAffine(leg.accrued, values);
  const flows = leg.flows?.map((flow) => legFlow(flow, values)) ?? [];
  return { accrued: ownAccrued * values[leg.accruedConversion], ownAccrued, flows };
}

export function standingsOf(trades: readonly Wanted[], on: Setting): (Standing | Refusal)[] {
  const found = new Map<Trade, Standing | Refusal>();
  for (const [describe, some] of Map.groupBy(trades, ({ itemised = false }) => itemised)) {
    const book = compileBook(some, on.market.layout, { ...on, describe });
    const values = book.market.evaluate(on.market);
    for (const compiled of book.trades) {
      const result = tradeResult(book.table, compiled, values);
      const legs = describe ? compiled.legs.map((leg) => itemisedLeg(leg, values)) : [];
      found.set(
        compiled.trade,
        'error' in result ? new Refusal(result.error) : { value: result.value, accrued: result.accrued, legs },
      );
    }
  }
  return trades.map((trade) => found.get(trade) as Standing | Refusal);
}

/** Work that yields the trades it needs valued, and is resumed with their standings. */
export type Task<T> = Generator<Wanted[], T, Standing[]>;

/** Runs tasks side by side, so that each round of all their trades is one compiled book. */
export function together<T>(tasks: Task<T>[], on: Setting): (T | Refusal)[] {
  const results = new Array<T | Refusal>(tasks.length);
  let waiting = tasks.map((_, place) => ({ place, answers: [] as (Standing | Refusal)[] }));
  while (waiting.length > 0) {
    const asking = waiting.flatMap(({ place, answers }) => {
      const step =
        answers.find((answer) => answer instanceof Refusal) ?? attempt(() => tasks[place].next(answers as Standing[]));
      if (!(step instanceof Refusal) && !step.done) return { place, trades: step.value };
      results[place] = step instanceof Refusal ? step : step.value;
      return [];
    });
    const standings = standingsOf(
      asking.flatMap(({ trades }) => trades),
      on,
    );
    let taken = 0;
    waiting = asking.map(({ place, trades }) => ({ place, answers: standings.slice(taken, (taken += trades.length)) }));
  }
  return results;
}
