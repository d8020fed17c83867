import type { Index } from '../conventions/rulebook';
import { affine, ONE, rescale, type Affine } from '../math/formula';
import type { Day } from '../time/date';
import { accruedFraction, yearFraction } from '../time/day-count';
import type { Schedule } from '../time/schedule';
import type { AccruingLeg, FloatingLeg, FraLeg, OvernightTerms } from '../trades/terms';
import { compounded, type ResetInterest } from './compounding';
import { OvernightRate, rounded, type RateSources } from './index-rates';
import { hasLimits, limited, varianceTo } from './limits';
import { resetScheduleOf, stubIndicesOf } from './periods';
import { levelOf, placeStep, stepped, type Levels } from './steps';
import { fixingDate, periodRate } from './term-rates';
import type { CompoundedWorking, Span } from './workings';

export interface CouponContext extends RateSources {
  /** Finds an index by name. */
  index: (name: string) => Index;
  /** Lets the legs on the same overnight terms share their rates. */
  overnight?: Map<string, OvernightRate>;
  /** Whether a whole period's rate is done with when the next is asked for. */
  reusesRates?: boolean;
}

/** A period's yearly rate. Given `until`, whatever compounds is taken only that far. */
export type Rates = (period: number, until?: Day) => Affine;

export function fixingDateOfPeriod(context: CouponContext, leg: FloatingLeg | FraLeg, start: Day, end: Day): Day {
  const reset = leg.inArrears ? end : start;
  const adjusted = leg.resetAdjustment
    ? context.market.layout.rules.calendar(leg.calendar).adjust(reset, leg.resetAdjustment)
    : reset;
  return fixingDate(leg, context.index(leg.index), adjusted, context);
}

/** A period of a leg's schedule, or the part of it up to `until`. */
export function spanOf({ dayCount }: AccruingLeg, { dates, regular }: Schedule, period: number, until?: Day): Span {
  return { dayCount, start: dates[period], until: until ?? dates[period + 1], end: dates[period + 1], regular };
}

function withSpread({ workings }: CouponContext, rate: Affine, spreadBp: number): Affine {
  if (spreadBp === 0 && !workings) return rate;
  const result = rescale(rate, 1, spreadBp / 10_000);
  workings?.note(result, { kind: 'spread', of: rate, spreadBp });
  return result;
}

/** The percent agreed for a period in place of its fixing, by period. */
function agreedRates(context: CouponContext, leg: FloatingLeg, dates: Day[]): Map<number, number> {
  const agreed = new Map<number, number>();
  if (leg.firstFixingPercent !== undefined) agreed.set(0, leg.firstFixingPercent);
  for (const step of leg.agreedFixings ?? [])
    agreed.set(placeStep(context, { leg, dates, column: 'agreed_fixings' }, step), step.level);
  return agreed;
}

function termRates(context: CouponContext, leg: FloatingLeg | FraLeg, schedule: Schedule): Rates {
  const { dates } = schedule;
  const own = [context.index(leg.index)];
  const agreed = leg.kind === 'floating' ? agreedRates(context, leg, dates) : undefined;
  if (leg.inArrears) context.remark?.('A rate fixed in arrears is forecast with no convexity adjustment');
  return (i, until) => {
    const [start, end] = [dates[i], dates[i + 1]];
    const stub = stubIndicesOf(leg, schedule, i);
    const period = { start, end, until, fixingDate: fixingDateOfPeriod(context, leg, start, end) };
    const percent = agreed?.get(i);
    const rate =
      percent === undefined
        ? rounded(periodRate(context, stub?.map(context.index) ?? own, period), leg.rateRounding, context.workings)
        : affine(percent / 100);
    if (leg.kind === 'fra' || !hasLimits(leg)) return rate;
    const { index, floorPercent, capPercent } = leg;
    const result = limited(context.market, rate, leg, index, period.fixingDate);
    context.workings?.note(result, {
      kind: 'limited',
      of: rate,
      index,
      floorPercent,
      capPercent,
      variance: rate.scale === 0 ? undefined : varianceTo(context.market, index, period.fixingDate),
    });
    return result;
  };
}

/** (fixed − floating) / (1 + floating × years): the difference, discounted to the start. */
function fraRates(context: CouponContext, leg: FraLeg, schedule: Schedule): Rates {
  const floating = termRates(context, leg, schedule);
  return (i) => {
    const years = yearFraction(leg.dayCount, schedule.dates[i], schedule.dates[i + 1], schedule.regular);
    const { index, ratePercent } = leg;
    const of = floating(i);
    const growth = rescale(of, years, 1);
    const promised = 1 / years + ratePercent / 100;
    const rate =
      growth.scale === 0
        ? affine(promised / growth.constant - 1 / years)
        : affine(-1 / years, promised, ONE, context.market.formula.of(growth));
    context.workings?.note(rate, { kind: 'fra', of, index, ratePercent, span: spanOf(leg, schedule, i) });
    return rate;
  };
}

function sharedOvernight(context: CouponContext, index: Index, terms: OvernightTerms): OvernightRate {
  const { lookback, observationShift, lockout, averaging, floorPercent, capPercent } = terms;
  const isPlain = lookback === 0 && lockout === 0 && averaging === 'compound' && !hasLimits(terms);
  const key = isPlain
    ? index.name
    : [index.name, lookback, observationShift, lockout, averaging, floorPercent, capPercent].join();
  const known = context.overnight?.get(key);
  const rate = known ?? new OvernightRate(context, index, terms);
  if (!known) context.overnight?.set(key, rate);
  return rate;
}

/** The commonest floating leg takes its rate and its one spread in a single step. */
function plainOvernightRates(context: CouponContext, leg: FloatingLeg, { dates }: Schedule): Rates | undefined {
  const index = context.index(leg.index);
  const isPlain = !leg.compounding && !leg.spreadSteps && leg.rateRounding === undefined && !hasLimits(leg);
  if (index.tenorMonths > 0 || !isPlain || context.workings) return undefined;
  const overnight = sharedOvernight(context, index, leg);
  const margin = leg.spreadBp / 10_000;
  const spare = context.reusesRates ? affine(0) : undefined;
  return (i, until) => overnight.rate(dates[i], dates[i + 1], until, margin, until === undefined ? spare : undefined);
}

/** Without periods of its own to reset on, an overnight leg's `compounding` speaks of its days. */
function overnightRates(context: CouponContext, leg: FloatingLeg, { dates }: Schedule, spreadsBp: Levels): Rates {
  const index = context.index(leg.index);
  const daily = leg.resetFrequency ? undefined : leg.compounding;
  const terms = daily === 'simple' ? { ...leg, averaging: 'average' as const } : leg;
  const bare = sharedOvernight(context, index, terms);
  const decimals = leg.rateRounding;
  return (i, until = dates[i + 1]) => {
    const inside = daily === 'straight' ? levelOf(spreadsBp, i) / 10_000 : 0;
    const overnight = inside === 0 ? bare : new OvernightRate(context, index, terms, inside);
    const rate = overnight.rate(dates[i], dates[i + 1], until);
    const whole = until === dates[i + 1] ? rounded(rate, decimals, context.workings) : rate;
    return inside === 0 ? whole : withSpread(context, whole, -levelOf(spreadsBp, i));
  };
}

/** The rate of each period of `schedule` before the spread. */
function bareRates(
  context: CouponContext,
  leg: Exclude<AccruingLeg, FraLeg>,
  schedule: Schedule,
  spreadsBp: Levels,
): Rates {
  if (leg.kind === 'fixed') {
    const periods = { leg, dates: schedule.dates, column: 'rate_steps' };
    const percents = stepped(context, periods, leg.ratePercent, leg.rateSteps);
    return (i) => affine(levelOf(percents, i) / 100);
  }
  if (hasLimits(leg) && context.market.layout.volatilities.ofIndex(leg.index).length === 0)
    context.remark?.(
      `With no volatility quote for ${leg.index}, a ${leg.capPercent === undefined ? 'floor' : 'cap or floor'} is applied to each known or forecast rate and carries no time value`,
    );
  return context.index(leg.index).tenorMonths === 0
    ? overnightRates(context, leg, schedule, spreadsBp)
    : termRates(context, leg, schedule);
}

/** Each payment period's rate with its spread. */
export function couponRates(context: CouponContext, leg: AccruingLeg, schedule: Schedule): Rates {
  if (leg.kind === 'fra') return fraRates(context, leg, schedule);
  if (leg.kind === 'fixed' && !leg.rateSteps && !leg.spreadSteps && !leg.compounding) {
    const rate = affine(leg.ratePercent / 100 + leg.spreadBp / 10_000);
    return () => rate;
  }
  const plain = leg.kind === 'floating' ? plainOvernightRates(context, leg, schedule) : undefined;
  return plain ?? generalRates(context, leg, schedule);
}

function generalRates(context: CouponContext, leg: Exclude<AccruingLeg, FraLeg>, schedule: Schedule): Rates {
  const { formula, layout } = context.market;
  const resets = resetScheduleOf(leg, schedule, layout.rules);
  const { dates, regular } = resets ?? schedule;
  const spreadsBp = stepped(context, { leg, dates, column: 'spread_steps' }, leg.spreadBp, leg.spreadSteps);
  const rateOf = bareRates(context, leg, resets ?? schedule, spreadsBp);
  const method = leg.compounding;
  if (!resets || !method) return (i, until) => withSpread(context, rateOf(i, until), levelOf(spreadsBp, i));

  return (i, until = schedule.dates[i + 1]) => {
    const periods: ResetInterest[] = [];
    const noted: CompoundedWorking['resets'] | undefined = context.workings && [];
    for (let k = dates.indexOf(schedule.dates[i]); dates[k] < until; k++) {
      const reached = Math.min(dates[k + 1], until);
      const years = accruedFraction(leg.dayCount, dates.slice(k, k + 2), reached, regular);
      const rate = rateOf(k, reached < dates[k + 1] ? reached : undefined);
      periods.push({ earned: rescale(rate, years), margin: (levelOf(spreadsBp, k) / 10_000) * years });
      noted?.push({ of: rate, spreadBp: levelOf(spreadsBp, k), span: spanOf(leg, resets, k, reached) });
    }
    const years = accruedFraction(leg.dayCount, schedule.dates.slice(i, i + 2), until, schedule.regular);
    if (years === 0) return affine(0);
    const rate = rescale(compounded(formula, method, periods), 1 / years);
    const { workings } = context;
    workings?.note(rate, { kind: 'compounded', method, resets: noted ?? [], span: spanOf(leg, schedule, i, until) });
    return rate;
  };
}
