import type { Fixings } from '../curves/fixings';
import type { MarketLayout } from '../curves/layout';
import { pairName } from '../curves/pair';
import { entry } from '../math/lists';
import { compileBook } from '../pricing/compile';
import type { FixingDays } from '../pricing/fixing-reader';
import { overlaid } from '../risk/projected-fixings';
import { fromIso, type IsoDate } from '../time/date';
import type { Trade } from '../trades/terms';
import { hasFreshFixing } from './cash';

/** A trade whose cash is to be booked from a day on, in a functional currency. */
export interface Booked {
  trade: Trade;
  since: IsoDate;
  currency: string;
}

/** Adds to `missing` the fixings that set or convert that cash, up to the layout's date, and that are not there. */
export function addCashFixings(missing: FixingDays, booked: Booked[], layout: MarketLayout, fixings: Fixings): void {
  const note = (name: string, day: number): unknown => entry(missing, name, () => new Set()).add(day);
  for (const some of Map.groupBy(booked, ({ since, currency }) => since + currency).values()) {
    const [{ since, currency }] = some;
    const options = { reportingCurrency: currency, settledSince: fromIso(since), describe: true };
    const trades = some.map(({ trade }) => trade);
    let book = compileBook(trades, layout, { ...options, fixings });
    const { lacking } = book.fixings;
    for (const [name, days] of lacking) for (const day of days) note(name, day);
    // A trade that lacks a fixing has no flows, so any level stands in to find its payment dates.
    const standIns: Fixings = new Map(
      [...lacking].map(([name, days]) => [name, new Map([...days].map((day) => [day, 1]))]),
    );
    if (lacking.size > 0) book = compileBook(trades, layout, { ...options, fixings: overlaid(standIns, fixings) });
    const paid = new Map<string, Set<number>>();
    for (const leg of book.trades.flatMap(({ legs }) => legs))
      for (const { date } of leg.flows ?? []) entry(paid, leg.currency, () => new Set()).add(date);
    for (const [paidIn, days] of paid)
      for (const day of days)
        if (!hasFreshFixing(fixings, layout.rules, paidIn, currency, day)) note(pairName(paidIn, currency), day);
  }
}
