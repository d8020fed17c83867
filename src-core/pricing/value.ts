import type { Market } from '../curves/market';
import type { CompiledBook, CompiledTrade } from './compile';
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

export function tradeResult(book: CompiledBook, compiled: CompiledTrade, values: Float64Array): TradeResult {
  const trade = compiled.trade.id;
  if (compiled.error !== undefined) return { trade, error: compiled.error };
  let value = 0;
  let accrued = 0;
  const legs = compiled.legs.map((leg) => {
    const own = book.table.presentValue(values, leg.from, leg.to);
    value += own * values[leg.conversion];
    accrued += leg.accrued * values[leg.accruedConversion];
    return { currency: leg.currency, value: own };
  });
  if (Number.isFinite(value + accrued)) return { trade, value, accrued, legs };
  return { trade, error: 'The curves give no finite value over this trade’s dates. Check the quotes.' };
}

export function valueTrades(book: CompiledBook, market: Market): TradeResult[] {
  const values = book.market.evaluate(market);
  return book.trades.map((compiled) => tradeResult(book, compiled, values));
}

/** The value of each of `trades` and no more, for repeated use. A failed trade's is NaN. */
export function presentValues(book: CompiledBook, market: Market, trades = book.trades): Float64Array {
  const values = book.market.evaluate(market);
  const results = new Float64Array(trades.length);
  for (let i = 0; i < trades.length; i++) {
    const { legs } = trades[i];
    let value = legs.length > 0 ? 0 : NaN;
    for (const leg of legs) value += book.table.presentValue(values, leg.from, leg.to) * values[leg.conversion];
    results[i] = value;
  }
  return results;
}

/** The derivatives of the total of `trades`, in one backward pass. */
export function valueGradient(book: CompiledBook, market: Market, trades = book.trades): MarketGradient {
  const values = book.market.evaluate(market);
  const adjoints = new Float64Array(values.length);
  for (const { legs } of trades) {
    for (const { from, to, conversion } of legs) {
      adjoints[conversion] += book.table.presentValue(values, from, to);
      book.table.differentiate(values, from, to, values[conversion], adjoints);
    }
  }
  return book.market.gradient(market, values, adjoints);
}
