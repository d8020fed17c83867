import type { Fixings } from '../curves/fixings';
import type { MarketLayout } from '../curves/layout';
import type { Market } from '../curves/market';
import { isFuture, quoteLabel, type Quote } from '../curves/quotes';
import type { Slot } from '../math/formula';
import { FixingReader } from '../pricing/fixing-reader';
import { flowContext } from '../pricing/leg-flows';
import { MarketFormula, type MarketGradient } from '../pricing/market-formula';
import { attempt, Refusal } from '../refusal';
import { yearsBetween, type Day } from '../time/date';
import { fxInstruments } from './fx-instruments';
import type { QuotedInstrument } from './instrument';
import { rateInstruments } from './rate-instruments';
import type { CurveSettings } from './settings';
import { selectInstruments } from './transition';

/** The value that each quote takes in one solution. */
export type QuoteValues = (quote: Quote) => number;

/** One curve's instruments, compiled: an equation and a node for each. */
export class CurveEquations {
  readonly instruments: QuotedInstrument[];
  readonly leftOut: Map<QuotedInstrument, string>;
  /** Node times, after the valuation date's 0. */
  readonly times: Float64Array;
  readonly formula: MarketFormula;
  private readonly slots: Slot[];

  constructor(
    readonly name: string,
    quotes: Quote[],
    layout: MarketLayout,
    settings: CurveSettings,
    fixings: Fixings,
  ) {
    const { today, rules } = layout;
    const pair = layout.pairs.get(name);
    const all = pair ? fxInstruments(quotes, pair, layout) : rateInstruments(quotes, layout, settings);
    ({ used: this.instruments, leftOut: this.leftOut } = selectInstruments(
      all,
      pair ? 'deposits' : settings.transition,
    ));
    if (this.instruments.length === 0) throw new Refusal('None of its quotes can be used on this date.');
    this.times = Float64Array.from([today, ...this.instruments.map(({ node }) => node)], (day) =>
      yearsBetween(today, day),
    );
    this.formula = new MarketFormula(layout);
    this.slots = this.instruments.map((instrument) => {
      // Any other quote is all forecast, even one dealt on a weekend, whose first rate fixed on the Friday.
      const reader = isFuture(instrument.parts[0].quote.instrument)
        ? new FixingReader(pastOnly(fixings, name, today), today)
        : new FixingReader(new Map(), -Infinity);
      const context = flowContext({
        market: this.formula,
        fixings: reader,
        after: today,
        until: Infinity,
        isQuoted: true,
        index: (index) => rules.index(index),
      });
      const slot = attempt(() => reader.strictly(() => instrument.compile(context)));
      if (slot instanceof Refusal) throw new Refusal(`${quoteLabel(instrument.parts[0].quote)}: ${slot.message}`);
      return slot;
    });
  }

  target(i: number, values: QuoteValues): number {
    return this.instruments[i].parts.reduce((total, { quote, weight }) => total + weight * values(quote), 0);
  }

  /** The quote that `market` implies for each instrument. */
  implied(market: Market): number[] {
    const values = this.formula.evaluate(market);
    return this.slots.map((slot, i) => this.quoteOf(i, values[slot]));
  }

  /** The same for one instrument, in a market where no other curve has changed since `implied`. */
  impliedAgain(market: Market, i: number): number {
    return this.quoteOf(i, this.formula.evaluateAgain(market, this.name, this.slots[i]));
  }

  private quoteOf(i: number, value: number): number {
    return this.instruments[i].fromDiscount?.quote(value) ?? value;
  }

  /** For each set of weights, the derivatives of the weighted sum of the implied quotes. */
  gradients(market: Market, weightings: ArrayLike<number>[]): MarketGradient[] {
    const values = this.formula.evaluate(market);
    const adjoints = new Float64Array(values.length);
    return weightings.map((weights) => {
      adjoints.fill(0);
      this.slots.forEach(
        (slot, i) => (adjoints[slot] += weights[i] * (this.instruments[i].fromDiscount?.slope(values[slot]) ?? 1)),
      );
      return this.formula.gradient(market, values, adjoints);
    });
  }
}

/** A futures contract that has begun reads the fixings before today; today's rate is the curve's to find. */
function pastOnly(fixings: Fixings, index: string, today: Day): Fixings {
  return new Map([[index, new Map([...(fixings.get(index) ?? [])].filter(([day]) => day < today))]]);
}
