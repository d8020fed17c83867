import type { Market } from '../curves/market';
import { entry, sum } from '../math/lists';
import { fromIso, type IsoDate } from '../time/date';
import { currenciesOf } from '../trades/terms';
import type { TradeCashFlows } from './cash-flows';
import { fxForwards, MarketFormula } from './market-formula';

export interface StripRow {
  date: IsoDate;
  baseAmount: number;
  forward: number;
  quoteAmount: number;
  /** Both amounts together, in the quote currency. */
  net: number;
  discount: number;
  presentValue: number;
}

/** A two-currency trade as FX forwards: each date's base amount is sold forward, and the net discounted. */
export interface ForwardStrip {
  base: string;
  quote: string;
  rows: StripRow[];
  presentValue: number;
  /** In the reporting currency. It equals the two bonds' value unless a leg has its own discount curve. */
  value: number;
}

export function forwardStrip(
  detail: TradeCashFlows,
  market: Market,
  reportingCurrency: string,
): ForwardStrip | undefined {
  const legs = detail.legs.filter((leg) => leg.flows.length > 0);
  const currencies = currenciesOf(legs);
  if (currencies.length !== 2) return undefined;
  const [base, quote] = currencies;
  const amounts = new Map<IsoDate, [number, number]>();
  for (const leg of legs) {
    for (const flow of leg.flows)
      entry(amounts, flow.date, (): [number, number] => [0, 0])[leg.currency === base ? 0 : 1] += flow.amount;
  }
  const dates = [...amounts.keys()].sort();
  const days = dates.map(fromIso);
  const forwards = fxForwards(market, base, quote, days);
  const formula = new MarketFormula(market.layout);
  const discounts = days.map((day) => formula.discount(quote, detail.collateral).at(day));
  const conversion = formula.fxToday(quote, reportingCurrency);
  const values = formula.evaluate(market);
  const rows = dates.map((date, i) => {
    const [baseAmount, quoteAmount] = amounts.get(date) ?? [0, 0];
    const net = baseAmount * forwards[i] + quoteAmount;
    const discount = values[discounts[i]];
    return { date, baseAmount, forward: forwards[i], quoteAmount, net, discount, presentValue: net * discount };
  });
  const presentValue = sum(rows.map((row) => row.presentValue));
  return { base, quote, rows, presentValue, value: presentValue * values[conversion] };
}
