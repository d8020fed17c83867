import { HeldBasisCurve, type AddGradient } from '../curves/held-basis';
import type { CurveRatio, MarketLayout } from '../curves/layout';
import { curveIn, type Market } from '../curves/market';
import { NodeCurve } from '../curves/node-curve';
import type { Pair } from '../curves/pair';
import { Formula, grown, ONE, ZERO, type Slot } from '../math/formula';
import { entry } from '../math/lists';
import type { Day } from '../time/date';
import { DaySeries } from './day-series';

/** Derivatives by each curve's log discount factors at its nodes, by each pair's spot, and by each volatility quote. */
export interface MarketGradient {
  nodes: Map<string, Float64Array>;
  spots: Map<string, number>;
  parameters: Map<string, number>;
}

/**
 * Everything that some flows read from a market, as one formula whose inputs are discount factors
 * and spot rates. It depends on the market's layout alone, so it serves any values of the quotes.
 */
export class MarketFormula {
  readonly formula = new Formula();
  readonly today: Day;
  /** Pairs crossed on the way that have no forward quotes. */
  readonly pairsWithoutBasis = new Set<Pair>();
  /** Indices with no curve of their own, and the one that forecasts each. */
  readonly borrowedCurves = new Map<string, string>();
  private readonly curves = new Map<string, DaySeries>();
  private readonly forecasts = new Map<string, DaySeries>();
  private readonly spots = new Map<string, Slot>();
  private readonly parameters = new Map<string, Slot>();
  private readonly derived = new Map<string, DaySeries>();
  /** Each leg asks for one of both, and a key made of two names would have to be hashed each time. */
  private readonly discounts = new Map<string, Map<string, DaySeries>>();
  private readonly ratesToday = new Map<string, Map<string, Slot>>();
  private buffer = new Float64Array(0);

  constructor(readonly layout: MarketLayout) {
    this.today = layout.today;
  }

  curveNames(): string[] {
    return [...this.curves.keys()];
  }

  curve(name: string): DaySeries {
    return entry(this.curves, name, () => {
      this.layout.requireCurve(name);
      return new DaySeries(this.today, (day) => (day === this.today ? ONE : this.formula.input()));
    });
  }

  /** The curve that forecasts an index. */
  forecast(index: string): DaySeries {
    const known = this.forecasts.get(index);
    if (known) return known;
    const name = this.layout.forecastCurve(index);
    if (name !== index) this.borrowedCurves.set(index, name);
    return entry(this.forecasts, index, () => this.curve(name));
  }

  /** The last day that is read from each curve. */
  lastDays(): Map<string, Day> {
    return new Map([...this.curves].map(([name, series]) => [name, series.lastDay()]));
  }

  spotNames(): string[] {
    return [...this.spots.keys()];
  }

  spot(pair: string): Slot {
    return entry(this.spots, pair, () => this.formula.input());
  }

  get readsVolatilities(): boolean {
    return this.parameters.size > 0;
  }

  volatility(key: string): Slot {
    return entry(this.parameters, key, () => this.formula.input());
  }

  /** A series that is worked out from others, shared by all who ask under the same key. */
  series(key: string, make: () => (day: Day) => Slot): DaySeries {
    return entry(this.derived, key, () => new DaySeries(this.today, make()));
  }

  private ratio(start: Slot, ratio: CurveRatio): (day: Day) => Slot {
    const over = ratio.over.map((name) => this.curve(name));
    const under = ratio.under.map((name) => this.curve(name));
    return (day) => {
      let slot = start;
      for (let i = over.length - 1; i >= 0; i--)
        slot = this.formula.product(slot, over[i].at(day), i < under.length ? under[i].at(day) : ONE);
      return slot;
    };
  }

  private noteMissingBasis(base: string, quote: string): void {
    for (const { pair } of this.layout.path(base, quote)) if (!pair.hasCurve) this.pairsWithoutBasis.add(pair);
  }

  discount(currency: string, collateral: string): DaySeries {
    return this.discounts.get(currency)?.get(collateral) ?? this.newDiscount(currency, collateral);
  }

  private newDiscount(currency: string, collateral: string): DaySeries {
    const byCollateral = entry(this.discounts, currency, () => new Map<string, DaySeries>());
    const series = new DaySeries(this.today, this.ratio(ONE, this.layout.discounting(currency, collateral)));
    this.noteMissingBasis(currency, collateral);
    byCollateral.set(collateral, series);
    return series;
  }

  /** Units of `quote` for one of `base`, for value today: spot, less the carry to the spot date. */
  fxToday(base: string, quote: string): Slot {
    return this.ratesToday.get(base)?.get(quote) ?? this.newFxToday(base, quote);
  }

  private newFxToday(base: string, quote: string): Slot {
    let rate = ONE;
    for (const crossing of this.layout.path(base, quote)) {
      const { name, valueDate } = crossing.pair;
      const carry = valueDate === this.today ? ONE : this.ratio(ONE, this.layout.growth([crossing]))(valueDate);
      rate = name.startsWith(crossing.from)
        ? this.formula.product(rate, this.spot(name), carry)
        : this.formula.product(rate, ONE, this.formula.product(this.spot(name), carry));
    }
    entry(this.ratesToday, base, () => new Map<string, Slot>()).set(quote, rate);
    return rate;
  }

  /** Units of `quote` for one of `base`, by value date. */
  fxForward(base: string, quote: string): DaySeries {
    return this.series(`forward ${base} ${quote}`, () => {
      const make = this.ratio(this.fxToday(base, quote), this.layout.growth(this.layout.path(base, quote)));
      this.noteMissingBasis(base, quote);
      return make;
    });
  }

  /** Every slot's value in `market`. The array is reused by the next call. */
  evaluate(market: Market): Float64Array {
    if (this.buffer.length !== this.formula.size) this.buffer = new Float64Array(this.formula.size);
    return this.fill(market, this.buffer, ZERO);
  }

  /** Gives the same as `evaluate` while the formula grows, at the cost of the slots that are new since its last call. */
  follower(market: Market): () => Float64Array {
    let values = new Float64Array(0);
    let filled = ZERO;
    return () => {
      const { size } = this.formula;
      if (size > values.length) values = grown(values, 2 * size);
      if (size > filled) this.fill(market, values, filled);
      filled = size;
      return values;
    };
  }

  private fill(market: Market, values: Float64Array, first: Slot): Float64Array {
    for (const [name, series] of this.curves) {
      const { times, slots } = first === ZERO ? series.used() : series.usedSince(first);
      curveIn(market, name).tabulate(times, slots, values);
    }
    for (const [pair, slot] of this.spots) values[slot] = market.spots.get(pair) ?? NaN;
    for (const [key, slot] of this.parameters) values[slot] = market.parameters.get(key) ?? NaN;
    this.formula.run(values, first);
    return values;
  }

  /** One slot's value, where the last evaluation's market has changed in one curve. Later slots are left stale. */
  evaluateAgain(market: Market, changed: string, slot: Slot): number {
    const used = this.curves.get(changed)?.used();
    if (used) curveIn(market, changed).tabulate(used.times, used.slots, this.buffer);
    this.formula.run(this.buffer, ZERO, slot);
    return this.buffer[slot];
  }

  /** The backward pass: from a result's derivatives by slots to those by nodes and spots. */
  gradient(market: Market, values: Float64Array, adjoints: Float64Array): MarketGradient {
    this.formula.runBackwards(values, adjoints);
    const nodes = new Map<string, Float64Array>();
    const add: AddGradient = (name, curve, ...tabulated) => {
      if (!(curve instanceof NodeCurve)) throw new Error(`The ${name} curve has no nodes to differentiate by.`);
      const [more, earlier] = [curve.nodeGradient(...tabulated), nodes.get(name)];
      nodes.set(name, earlier ? more.map((slope, k) => slope + earlier[k]) : more);
    };
    for (const [name, series] of this.curves) {
      const curve = curveIn(market, name);
      const { times, slots } = series.used();
      if (curve instanceof HeldBasisCurve) curve.differentiate(name, times, slots, values, adjoints, add);
      else add(name, curve, times, slots, values, adjoints);
    }
    const by = (slots: Map<string, Slot>): Map<string, number> =>
      new Map([...slots].map(([name, slot]) => [name, adjoints[slot]]));
    return { nodes, spots: by(this.spots), parameters: by(this.parameters) };
  }
}

/** Forward FX rates for those dates, none of them before today. */
export function fxForwards(market: Market, base: string, quote: string, days: Day[]): number[] {
  const formula = new MarketFormula(market.layout);
  const slots = days.map((day) =>
    day === formula.today ? formula.fxToday(base, quote) : formula.fxForward(base, quote).at(day),
  );
  const values = formula.evaluate(market);
  return slots.map((slot) => values[slot]);
}
