import { creditOfBook, hasCreditInputs, type Credit } from '../credit/credit';
import type { Fixings } from '../curves/fixings';
import type { Market } from '../curves/market';
import { entry } from '../math/lists';
import { fxForwards, MarketFormula } from '../pricing/market-formula';
import { attempt, Refusal, type Progress } from '../refusal';
import { fromIso, type IsoDate } from '../time/date';
import { isDealtBy, shareRunning } from '../trades/life';
import type { Trade } from '../trades/terms';
import { Valuation, type BuiltMarket, type ValuationSettings } from '../valuation/valuation';
import { CashRates, settledCash, type Settled } from './cash';
import type { HedgedBook } from './relationship';
import { standingsOf, type Setting } from './standing';

/** A book through time. */
export interface Books extends HedgedBook {
  fixings: Fixings;
  settings: ValuationSettings;
  builtOn(date: IsoDate): BuiltMarket;
  /** The whole book's adjustments on a date, where they are to be had for less. */
  ownCredit?(date: IsoDate): Credit | undefined;
  progress?: Progress;
}

/** A trade as the balance sheet carries it. */
export interface Position {
  fairValue: number;
  accrued: number;
}

export function unlessRefused<T>(result: T | Refusal | undefined): T {
  if (result instanceof Refusal) throw result;
  return result as T;
}

/** Does `work` for each group of `items` at once. A group that is refused refuses each of its members. */
export function inGroups<Item, Result>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
  work: (some: Item[]) => (Result | Refusal)[],
): Map<Item, Result | Refusal> {
  const results = new Map<Item, Result | Refusal>();
  for (const some of Map.groupBy(items, keyOf).values()) {
    const found = attempt(() => work(some));
    some.forEach((item, i) => results.set(item, found instanceof Refusal ? found : found[i]));
  }
  return results;
}

/** As it stood before any termination of that day. */
function uncutOn(date: IsoDate, trade: Trade): Trade {
  return { ...trade, terminations: trade.terminations.filter((cut) => cut.date < date) };
}

/** The trades' values, credit adjustments and cash on any date, each in its functional currency. */
export class Ledger {
  readonly rates: CashRates;
  private readonly markets = new Map<IsoDate, BuiltMarket | Refusal>();
  private readonly credits = new Map<string, Map<string, number | string>>();
  private readonly positions = new Map<IsoDate, Map<Trade, Position | Refusal>>();
  /** Of the date last asked for. */
  private formula?: MarketFormula;
  private readonly currencies: Map<string, string | undefined>;

  constructor(readonly books: Books) {
    this.rates = new CashRates(books.fixings, books.rules);
    this.currencies = new Map(books.hedges.map(({ trade, currency }) => [trade, currency]));
  }

  /** That of its hedges, else the reporting currency. */
  currencyOf({ id }: Trade): string {
    return this.currencies.get(id) ?? this.books.currency;
  }

  builtOn(date: IsoDate): BuiltMarket {
    return unlessRefused(entry(this.markets, date, () => attempt(() => this.books.builtOn(date))));
  }

  /** `market` may stand in for the date's own. */
  settingOn(date: IsoDate, currency: string, market?: Market): Setting {
    const { fixings, settings, progress } = this.books;
    progress?.(0, 0);
    const { collateralByCounterparty } = settings;
    const own = this.builtOn(date).market;
    if (this.formula?.layout !== own.layout) this.formula = new MarketFormula(own.layout);
    return {
      market: market ?? own,
      formula: market ? undefined : this.formula,
      reportingCurrency: currency,
      fixings,
      collateralByCounterparty,
    };
  }

  hasCreditOn(date: IsoDate): boolean {
    return hasCreditInputs(this.builtOn(date).calibration.inputs.quotes);
  }

  private valuationWith(counterparty: string, date: IsoDate, uncut: boolean): Valuation {
    const { settings, currency: reportingCurrency, progress } = this.books;
    const trades = this.books.trades
      .filter((trade) => trade.counterparty === counterparty)
      .map((trade) => (uncut ? uncutOn(date, trade) : trade));
    const built = this.builtOn(date);
    return new Valuation({ ...built.calibration.inputs, settings, trades, reportingCurrency }, progress, built);
  }

  /** A trade's share of DVA less CVA, where the market has credit curves. `uncut` leaves out that day's terminations. */
  creditOn(date: IsoDate, trade: Trade, uncut = false): number {
    if (!this.hasCreditOn(date)) return 0;
    const { currency: reportingCurrency, progress } = this.books;
    const built = this.builtOn(date);
    const shares = entry(this.credits, `${date} ${uncut} ${trade.counterparty}`, () => {
      const known = uncut ? undefined : this.books.ownCredit?.(date);
      const own = known?.counterparties.find(({ party }) => party.name === trade.counterparty);
      const [found] = own
        ? [own]
        : creditOfBook(this.valuationWith(trade.counterparty, date, uncut), progress).counterparties;
      const { trades, adjustment, error } = found;
      return new Map(
        trades.map(({ id }, i) => [
          id,
          adjustment ? adjustment.shares[2 * i + 1] - adjustment.shares[2 * i] : (error ?? ''),
        ]),
      );
    });
    const share = shares.get(trade.id);
    if (typeof share !== 'number') throw new Refusal(`Its credit adjustment of ${date} is missing. ${share}`);
    const currency = this.currencyOf(trade);
    return (
      share *
      (currency === reportingCurrency ? 1 : fxForwards(built.market, reportingCurrency, currency, [fromIso(date)])[0])
    );
  }

  /** The same for the whole trade as booked, whatever has been terminated. */
  wholeCreditOn(date: IsoDate, trade: Trade, uncut: boolean): number {
    return this.creditOn(date, trade, uncut) / shareRunning(uncut ? uncutOn(date, trade) : trade, date);
  }

  /** One that is not yet dealt is carried at nothing. */
  positionsOn(date: IsoDate, trades: readonly Trade[]): Map<Trade, Position | Refusal> {
    const known = entry(this.positions, date, () => new Map<Trade, Position | Refusal>());
    const wanted = [...new Set(trades)].filter((trade) => !known.has(trade));
    for (const trade of wanted) known.set(trade, { fairValue: 0, accrued: 0 });
    const standings = inGroups(
      wanted.filter((trade) => isDealtBy(trade, date)),
      (trade) => this.currencyOf(trade),
      (some) => standingsOf(some, this.settingOn(date, this.currencyOf(some[0]))),
    );
    for (const [trade, standing] of standings)
      known.set(
        trade,
        attempt(() => {
          const { value, accrued } = unlessRefused(standing);
          return { fairValue: value + this.creditOn(date, trade), accrued };
        }),
      );
    return known;
  }

  cashBetween(since: IsoDate, date: IsoDate, trades: readonly Trade[]): Map<Trade, Settled[] | Refusal> {
    return inGroups(
      trades,
      (trade) => this.currencyOf(trade),
      (some) => settledCash(some, fromIso(since), this.settingOn(date, this.currencyOf(some[0])), this.rates),
    );
  }
}
