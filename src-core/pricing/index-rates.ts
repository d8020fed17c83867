import type { Index } from '../conventions/rulebook';
import { affine, ONE, rescale, ZERO, type Affine, type Slot } from '../math/formula';
import type { Day } from '../time/date';
import { yearFraction } from '../time/day-count';
import type { OvernightTerms } from '../trades/terms';
import type { FixingReader } from './fixing-reader';
import { hasLimits, limited, withinLimits } from './limits';
import type { DaySeries } from './day-series';
import type { MarketFormula } from './market-formula';
import type { Stretch, Workings } from './workings';

/** Where rates come from: fixings for the past, curves for the rest. */
export interface RateSources {
  market: MarketFormula;
  fixings: FixingReader;
  /** A quoted instrument pays the index that it names, and never its fallback. */
  isQuoted?: boolean;
  /** Told what a reader of the trade's value should know. */
  remark?: (text: string) => void;
  workings?: Workings;
}

export const PLAIN_OVERNIGHT: OvernightTerms = {
  lookback: 0,
  observationShift: false,
  lockout: 0,
  averaging: 'compound',
};

function simpleRate(rate: Affine, curve: DaySeries, spread: number, { dayCount }: Index, start: Day, end: Day): Affine {
  const perYear = 1 / yearFraction(dayCount, start, end);
  rate.constant = spread - perYear;
  rate.scale = perYear;
  rate.over = curve.at(start);
  rate.under = curve.at(end);
  return rate;
}

/** The simple rate between two dates of the index's curve. */
export function forwardRate(market: MarketFormula, index: Index, start: Day, end: Day): Affine {
  const curve = market.forecast(index.name);
  return simpleRate(affine(0), curve, market.layout.projectionSpread(index.name), index, start, end);
}

export function fixingDateOf(index: Index, periodStart: Day): Day {
  return index.fixingDays.preceding(index.fixingDays.advance(periodStart, -index.spotLag));
}

/** The deposit that a term index's fixing stands for. */
export function indexPeriod(index: Index, fixingDate: Day): [Day, Day] {
  const start = index.fixingDays.advance(fixingDate, index.spotLag);
  return [start, index.fixingDays.maturity(start, index.tenor)];
}

/** Half away from zero, to so many decimals of a percent, once the rate is fully known. */
export function rounded(rate: Affine, decimals: number | undefined, workings?: Workings): Affine {
  if (decimals === undefined || rate.scale !== 0) return rate;
  const units = +(Math.abs(rate.constant) * 10 ** (decimals + 2)).toPrecision(14);
  const result = affine((Math.sign(rate.constant) * Math.round(units)) / 10 ** (decimals + 2));
  workings?.note(result, { kind: 'rounded', of: rate, decimals });
  return result;
}

/** The day whose fixing `day` takes. A holiday takes the same as the business day before it. */
export function observedDay({ fixingDays }: Index, lookback: number, day: Day): Day {
  return fixingDays.advance(fixingDays.preceding(day), -lookback);
}

const LONGEST_KEPT = 512;

/** Compounds or averages one overnight index, by one leg's terms. */
export class OvernightRate {
  private readonly lookback: number;
  private readonly shift: number;
  private readonly compounds: boolean;
  private readonly isLimited: boolean;
  /** Plain compounding telescopes into two discount factors; all else into two running totals. */
  private readonly isPlain: boolean;
  private running: DaySeries | undefined;
  /** The rates of periods that have begun, each of which takes a walk through its fixings. */
  private readonly begun = new Map<number, Affine>();

  /** `spread` is one that compounds with each day's rate. */
  constructor(
    private readonly sources: RateSources,
    private readonly index: Index,
    private readonly terms: OvernightTerms,
    private readonly spread = 0,
  ) {
    this.shift = terms.observationShift ? terms.lookback : 0;
    this.lookback = terms.lookback - this.shift;
    this.compounds = terms.averaging === 'compound';
    this.isLimited = hasLimits(terms);
    const isBare = spread === 0 && sources.market.layout.projectionSpread(index.name) === 0;
    this.isPlain = this.compounds && this.lookback === 0 && !this.isLimited && isBare;
  }

  private observed(day: Day): Day {
    return observedDay(this.index, this.lookback, day);
  }

  private stretch(from: Day, to: Day, observed: Day, isFixed: boolean): Stretch {
    const { fixingDays } = this.index;
    const isWhole = fixingDays.isBusinessDay(from) && fixingDays.isBusinessDay(to) && observed === this.observed(from);
    return { from, to, isFixed, observed: isWhole ? undefined : observed };
  }

  /** Adds the forecast rate of `observed`, earned for `weight` years, to a running product or sum. */
  private accrue(running: Slot, observed: Day, weight: number): Slot {
    const { market } = this.sources;
    const { index, spread } = this;
    const forward = forwardRate(market, index, observed, index.fixingDays.advance(observed, 1));
    const rate = limited(market, forward, this.terms, index.name, observed);
    return this.compounds
      ? market.formula.step(ZERO, running, rescale(rate, weight, 1 + weight * spread))
      : market.formula.step(running, ONE, rescale(rate, weight, weight * spread));
  }

  /** The product or sum of all forecast days before each business day, shared by every leg on these terms. */
  private runningTotals(): DaySeries {
    const { market } = this.sources;
    const { name, fixingDays, dayCount } = this.index;
    const { floorPercent, capPercent } = this.terms;
    return market.series(
      ['overnight', name, this.lookback, floorPercent, capPercent, this.spread, this.compounds].join(),
      () => {
        let reached = fixingDays.advance(fixingDays.following(market.today), this.lookback);
        let total = market.formula.of(affine(this.compounds ? 1 : 0));
        const totals = new Map([[reached, total]]);
        return (day) => {
          while (reached < day) {
            const next = fixingDays.advance(reached, 1);
            total = this.accrue(total, this.observed(reached), yearFraction(dayCount, reached, next));
            totals.set((reached = next), total);
          }
          return totals.get(day) ?? total;
        };
      },
    );
  }

  /** Whether days to come need no walk: most periods of most books. */
  private telescopes(start: Day, until: Day): boolean {
    const { fixingDays } = this.index;
    const isUnmoved = this.isPlain && this.shift === 0 && this.terms.lockout === 0 && !this.sources.workings;
    return isUnmoved && start < until && fixingDays.isBusinessDay(start) && fixingDays.isBusinessDay(until);
  }

  /** The annualised rate of the period from `start` to `end`, as far as `until`, with `margin` on top. It may be written into `spare`. */
  rate(start: Day, end: Day, until = end, margin = 0, spare?: Affine): Affine {
    const { market } = this.sources;
    if (start > market.today && this.telescopes(start, until))
      return simpleRate(
        spare ?? affine(0),
        (this.running ??= market.forecast(this.index.name)),
        margin,
        this.index,
        start,
        until,
      );
    const rate = this.walked(start, end, until);
    return margin === 0 ? rate : rescale(rate, 1, margin);
  }

  private walked(start: Day, end: Day, until: Day): Affine {
    const { today } = this.sources.market;
    if (start > today || end - start >= LONGEST_KEPT || until < start || until > end)
      return this.walk(start, end, until);
    const key = ((today - start) * LONGEST_KEPT + end - start) * LONGEST_KEPT + until - start;
    const rate = this.begun.get(key) ?? this.walk(start, end, until);
    // A missing fixing is to be met, and named, by each trade that needs it.
    if (!Number.isNaN(rate.constant + rate.scale)) this.begun.set(key, rate);
    return rate;
  }

  private walk(start: Day, end: Day, until: Day): Affine {
    const { market, fixings, workings } = this.sources;
    const { name, fixingDays, dayCount } = this.index;
    const first = fixingDays.advance(start, -this.shift);
    // A window of holidays alone shifts to nothing; it then takes its one preceding fixing.
    const last = Math.max(fixingDays.advance(until, -this.shift), first + 1);
    const { lockout } = this.terms;
    const lastObserved = lockout ? Math.max(first, fixingDays.advance(end, -this.shift - lockout - 1)) : last;
    const wholeDaysEnd = Math.min(fixingDays.preceding(last), lastObserved);

    let known = this.compounds ? 1 : 0;
    let over = this.compounds ? ONE : ZERO;
    let under = ONE;
    const stretches: Stretch[] | undefined = workings && [];
    for (let day = first; day < last;) {
      const observed = this.observed(Math.min(day, lastObserved));
      const fixing = fixings.rate(name, observed);
      if (fixing === undefined && day < wholeDaysEnd && fixingDays.isBusinessDay(day)) {
        const plain = this.isPlain;
        const totals = (this.running ??= plain ? market.forecast(name) : this.runningTotals());
        const [from, to] = [totals.at(day), totals.at(wholeDaysEnd)];
        if (this.compounds) {
          over = market.formula.product(over, plain ? from : to);
          under = plain ? to : from;
        } else over = market.formula.step(market.formula.step(over, to, affine(1)), from, affine(-1));
        stretches?.push({ from: day, to: wholeDaysEnd, isFixed: false });
        day = wholeDaysEnd;
        continue;
      }
      const next = Math.min(fixingDays.following(day + 1), last);
      const weight = yearFraction(dayCount, day, next);
      if (fixing === undefined) over = this.accrue(over, observed, weight);
      else {
        const interest = ((this.isLimited ? withinLimits(fixing, this.terms) : fixing) + this.spread) * weight;
        known = this.compounds ? known * (1 + interest) : known + interest;
      }
      stretches?.push(this.stretch(day, next, observed, fixing !== undefined));
      day = next;
    }

    const perYear = 1 / yearFraction(dayCount, first, last);
    const { index, compounds, lookback, spread, terms } = this;
    let rate: Affine;
    if (!compounds) rate = affine(known * perYear, over === ZERO ? 0 : perYear, over);
    else rate = over === under ? affine((known - 1) * perYear) : affine(-perYear, known * perYear, over, under);
    workings?.note(rate, {
      kind: 'overnight',
      terms: { index, lookback, spread, floorPercent: terms.floorPercent, capPercent: terms.capPercent },
      compounds,
      telescopes: this.isPlain,
      first,
      last,
      stretches: stretches ?? [],
      fixed: known,
      forecast: affine(0, 1, over, under),
    });
    return rate;
  }
}
