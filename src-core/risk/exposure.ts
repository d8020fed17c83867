import { compareText, entry } from '../math/lists';
import type { TradeCashFlows } from '../pricing/cash-flows';
import { isValued, type TradeResult } from '../pricing/value';
import type { Trade } from '../trades/terms';

/** Undiscounted, in the currency paid. `month` is `YYYY-MM`. */
export interface MonthlyPayments {
  currency: string;
  month: string;
  received: number;
  paid: number;
  net: number;
  /** The part of `net` that still depends on the curves. */
  forecast: number;
}

export function paymentLadder(details: Iterable<TradeCashFlows>): MonthlyPayments[] {
  const months = new Map<string, MonthlyPayments>();
  for (const { legs } of details) {
    for (const { currency, flows } of legs) {
      // A reset returns one notional and takes the next on the same day; only the change is paid.
      for (const sameDay of Map.groupBy(flows, (flow) => flow.date + flow.kind).values()) {
        const month = sameDay[0].date.slice(0, 7);
        const row = entry(months, currency + month, () => ({
          currency,
          month,
          received: 0,
          paid: 0,
          net: 0,
          forecast: 0,
        }));
        const amount = sameDay.reduce((total, flow) => total + flow.amount, 0);
        row[amount > 0 ? 'received' : 'paid'] += amount;
        row.net += amount;
        if (sameDay.some((flow) => flow.forecast)) row.forecast += amount;
      }
    }
  }
  return [...months].sort(([a], [b]) => compareText(a, b)).map(([, row]) => row);
}

/** Totals of a group of trades, in the reporting currency. */
export interface GroupTotal {
  name: string;
  trades: number;
  failed: number;
  /** Of the trades with a positive value, and of those with a negative one. */
  assets: number;
  liabilities: number;
  value: number;
  accrued: number;
}

/** `results` holds one entry for each of `trades`. */
export function totalsBy(
  trades: readonly Trade[],
  results: readonly TradeResult[],
  nameOf: (trade: Trade) => string,
): GroupTotal[] {
  const groups = new Map<string, GroupTotal>();
  results.forEach((result, i) => {
    const name = nameOf(trades[i]);
    const group = entry(groups, name, () => ({
      name,
      trades: 0,
      failed: 0,
      assets: 0,
      liabilities: 0,
      value: 0,
      accrued: 0,
    }));
    group.trades++;
    if (!isValued(result)) return void group.failed++;
    group[result.value > 0 ? 'assets' : 'liabilities'] += result.value;
    group.value += result.value;
    group.accrued += result.accrued;
  });
  return [...groups.values()].sort((a, b) => compareText(a.name, b.name));
}
