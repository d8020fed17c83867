import type { Market } from '../curves/market';
import { evaluateAffine } from '../math/formula';
import { sum } from '../math/lists';
import { packLegs, type CompiledBook, type CompiledTrade } from './compile';
import { FlowTable } from './flow-table';
import type { MarketGradient } from './market-formula';

export interface LegValue {
  currency: string;
  /** In the leg's own currency. */
  value: number;
}

/** `value` is the full value; it and `accrued` are in the reporting currency. */
export interface ValuedTrade {
  trade: string;
  value: number;
  accrued: number;
  legs: LegValue[];
}

export interface FailedTrade {
  trade: string;
  error: string;
}

export type TradeResult = ValuedTrade | FailedTrade;

export function isValued(result: TradeResult): result is ValuedTrade {
  return !('error' in result);
}

export function tradeResult(table: FlowTable, compiled: CompiledTrade, values: Float64Array): TradeResult {
  const trade = compiled.trade.id;
  if (compiled.error !== undefined) return { trade, error: compiled.error };
  let value = 0;
  let accrued = 0;
  const legs = new Array<LegValue>(compiled.legs.length);
  for (let i = 0; i < legs.length; i++) {
    const leg = compiled.legs[i];
    const own = table.presentValue(values, leg.from, leg.to);
    legs[i] = { currency: leg.currency, value: own };
    value += own * values[leg.conversion];
    accrued += evaluateAffine(leg.accrued, values) * values[leg.accruedConversion];
  }
  if (Number.isFinite(value + accrued)) return { trade, value, accrued, legs };
  return { trade, error: 'The curves give no finite value over this trade’s dates. Check the quotes.' };
}

export function valueTrades(book: CompiledBook, market: Market): TradeResult[] {
  const values = book.market.evaluate(market);
  return book.trades.map((compiled) => tradeResult(book.table, compiled, values));
}

function legsOf(book: CompiledBook, trades: CompiledTrade[]): Int32Array {
  return trades === book.trades ? (book.packedLegs ??= packLegs(trades)) : packLegs(trades);
}

/** The value of each of `trades` and no more, for repeated use. A failed trade's is NaN. */
export function presentValues(book: CompiledBook, market: Market, trades = book.trades): Float64Array {
  const values = book.market.evaluate(market);
  const results = new Float64Array(trades.length);
  const legs = legsOf(book, trades);
  const { table } = book;
  for (let i = 0, at = 0; i < results.length; i++) {
    const count = legs[at++];
    let value = count > 0 ? 0 : NaN;
    for (const end = at + 3 * count; at < end; at += 3)
      value += table.presentValue(values, legs[at], legs[at + 1]) * values[legs[at + 2]];
    results[i] = value;
  }
  return results;
}

/** The total of `trades` on any market. Flows that read the same rates are netted first, which pays over many markets. */
export function totalValuer(book: CompiledBook, trades: CompiledTrade[]): (market: Market) => number {
  const table = new FlowTable();
  const byConversion = Map.groupBy(
    trades.flatMap(({ legs }) => legs),
    (leg) => leg.conversion,
  );
  const currencies = [...byConversion].map(([conversion, legs]) => {
    const from = table.length;
    table.addNetted(book.table, legs);
    return { from, to: table.length, conversion };
  });
  return (market) => {
    const values = book.market.evaluate(market);
    return sum(currencies.map(({ from, to, conversion }) => table.presentValue(values, from, to) * values[conversion]));
  };
}

/** The derivatives of the total of `trades`, in one backward pass. */
export function valueGradient(book: CompiledBook, market: Market, trades = book.trades): MarketGradient {
  const values = book.market.evaluate(market);
  const adjoints = new Float64Array(values.length);
  const legs = legsOf(book, trades);
  const { table } = book;
  for (let at = 0; at < legs.length;) {
    const count = legs[at++];
    for (const end = at + 3 * count; at < end; at += 3) {
      const conversion = legs[at + 2];
      adjoints[conversion] += table.presentValue(values, legs[at], legs[at + 1]);
      table.differentiate(values, legs[at], legs[at + 1], values[conversion], adjoints);
    }
  }
  return book.market.gradient(market, values, adjoints);
}
