import { joinCalendars, type Rulebook } from '../conventions/rulebook';
import { affine, ONE, rescale, type Affine, type Slot } from '../math/formula';
import type { Adjustment, Calendar } from '../time/calendar';
import { fromIso, type Day } from '../time/date';
import { accruedFraction, yearFraction } from '../time/day-count';
import type { Schedule } from '../time/schedule';
import { signOf, type AccruingLeg, type Leg, type Settlement } from '../trades/terms';
import { couponRates, fixingDateOfPeriod, spanOf, type CouponContext, type Rates } from './coupon-rates';
import type { RateSources } from './index-rates';
import { periodNotionals, type NotionalContext, type Notionals } from './notionals';
import { scheduleOf } from './periods';
import { levelOf } from './steps';
import type { FxRate, NotionalPart } from './workings';

export { scheduleOf };

/** One payment: `notional × fx × yearFraction × rate`, received positive. */
export interface Flow {
  kind: 'coupon' | 'principal' | 'payment';
  date: Day;
  notional: number;
  /** The forward FX rate of a notional that has yet to reset, else ONE. */
  fx: Slot;
  /** Both 1 for a flow that is no coupon. */
  yearFraction: number;
  rate: Affine;
  start: Day;
  end: Day;
}

export interface FlowSink {
  /** A large book has no need of an object for each flow, so `flow` is written over. It gives back any copy that it keeps. */
  add(flow: Readonly<Flow>): Flow | undefined;
}

export interface FlowContext extends CouponContext, NotionalContext {
  /** Only flows after this day, and up to `until`, are wanted. */
  after: Day;
}

/** Contexts that all have one shape keep the code that reads them fast. */
export function flowContext(parts: FlowContext): FlowContext {
  const { market, fixings, after, until, index, isQuoted, forecastsResets, remark, workings, overnight, reusesRates } =
    parts;
  return { market, fixings, after, until, index, isQuoted, forecastsResets, remark, workings, overnight, reusesRates };
}

const WHOLE = affine(1);
const NOTHING = affine(0);

const isWanted = (context: FlowContext, date: Day): boolean => date > context.after && date <= context.until;

function lumpSum(kind: Flow['kind'], date: Day, notional: number, fx: Slot): Flow {
  return { kind, date, notional, fx, yearFraction: 1, rate: WHOLE, start: date, end: date };
}

/** The coupons and principal of one leg. What only some periods need stands apart from the loop over all of them. */
class AccruingFlows {
  private readonly calendar: Calendar;
  private readonly schedule: Schedule;
  private readonly payAdjustment: Adjustment;

  /** `scale` is the leg's share, with its sign. */
  constructor(
    private readonly context: FlowContext,
    private readonly leg: AccruingLeg,
    private readonly scale: number,
    private readonly sink: FlowSink,
  ) {
    this.calendar = context.market.layout.rules.calendar(leg.calendar);
    this.schedule = scheduleOf(leg, context.market.layout.rules);
    this.payAdjustment = leg.payAdjustment ?? leg.adjustment;
  }

  /** Returns the accrued interest. */
  add(legs: readonly Leg[]): Affine {
    const { context, leg, schedule } = this;
    const periods = schedule.dates.length - 1;
    let first = 0;
    while (first < periods && this.isSettled(first)) first++;
    if (first === periods) return NOTHING;
    const notionals = periodNotionals(context, leg, legs, schedule.dates, first);
    const rateOf = couponRates(context, leg, schedule);
    if (leg.exchange === 'both') this.addOpening(notionals);
    return this.addPeriods(first, notionals, rateOf);
  }

  /** An FRA is paid as its period starts. */
  private couponDay(period: number): Day {
    const { leg, calendar, schedule, payAdjustment } = this;
    const isFra = leg.kind === 'fra';
    return calendar.lagged(schedule.dates[isFra ? period : period + 1], isFra ? 0 : leg.payLag, payAdjustment);
  }

  private principalDay(period: number): Day {
    return this.calendar.lagged(this.schedule.dates[period + 1], this.leg.principalLag ?? 0, this.payAdjustment);
  }

  private isSettled(period: number): boolean {
    const { after } = this.context;
    return this.couponDay(period) <= after && (this.leg.exchange === 'none' || this.principalDay(period) <= after);
  }

  /** The flow is so many times each of these periods' notionals. */
  private note(flow: Flow | undefined, parts: NotionalPart[], ...terms: [times: number, period: number][]): void {
    const scaled = terms.map(([times, period]) => ({ ...parts[period], amount: times * parts[period].amount }));
    if (flow) this.context.workings?.notionals.set(flow, scaled);
  }

  private addOpening({ amounts, fxs, parts }: Notionals): void {
    const { leg, scale } = this;
    const agreed = leg.initialExchange;
    const opens = agreed ? fromIso(agreed.date) : this.calendar.adjust(this.schedule.dates[0], this.payAdjustment);
    if (!isWanted(this.context, opens)) return;
    const fx = fxs && !agreed ? fxs[0] : ONE;
    const flow = this.sink.add(lumpSum('principal', opens, -scale * (agreed?.amount ?? levelOf(amounts, 0)), fx));
    if (parts && !agreed) this.note(flow, parts, [-scale, 0]);
  }

  private addPeriods(first: number, notionals: Notionals, rateOf: Rates): Affine {
    const { context, leg, schedule, scale, sink } = this;
    const { amounts, fxs, parts } = notionals;
    const { dates, regular } = schedule;
    const { dayCount } = leg;
    const { today } = context.market;
    const last = dates.length - 2;
    const repays = leg.exchange !== 'none';
    const coupon = lumpSum('coupon', today, 0, ONE);
    let accrued = NOTHING;
    for (let i = first; i <= last; i++) {
      const date = this.couponDay(i);
      const amount = levelOf(amounts, i);
      const notional = scale * amount;
      if (isWanted(context, date) && notional !== 0) {
        coupon.date = date;
        coupon.notional = notional;
        coupon.fx = fxs ? fxs[i] : ONE;
        coupon.start = dates[i];
        coupon.end = dates[i + 1];
        coupon.yearFraction = yearFraction(dayCount, coupon.start, coupon.end, regular);
        coupon.rate = rateOf(i);
        const flow = sink.add(coupon);
        if (flow) context.workings?.spans.set(flow, spanOf(leg, schedule, i));
        if (parts) this.note(flow, parts, [scale, i]);
        if (coupon.start < today && date > today) accrued = this.accrue(accrued, i, coupon, rateOf, flow);
      }
      if (repays && (i === last || fxs || levelOf(amounts, i + 1) !== amount)) this.addRepayment(i, notionals);
    }
    return accrued;
  }

  /** `accrued` with what a running coupon has earned so far. `kept` is the sink's copy of that. */
  private accrue(accrued: Affine, period: number, coupon: Flow, rateOf: Rates, kept: Flow | undefined): Affine {
    const { leg, schedule } = this;
    const { market, workings } = this.context;
    const { start, end, notional, fx } = coupon;
    const until = Math.min(market.today, end);
    const rate = rateOf(period, until);
    if (kept) workings?.accruals.set(kept, { rate, span: spanOf(leg, schedule, period, until) });
    const earned = rescale(rate, notional * accruedFraction(leg.dayCount, [start, end], until, schedule.regular));
    return market.formula.plus(accrued, fx === ONE ? earned : market.formula.times(earned, affine(0, 1, fx)));
  }

  /** What the notional falls by as a period ends. One that resets is repaid whole, and lent anew. */
  private addRepayment(period: number, { amounts, fxs, parts }: Notionals): void {
    const { scale, sink } = this;
    const isLast = period + 2 === this.schedule.dates.length;
    const notional = scale * levelOf(amounts, period);
    const next = isLast ? 0 : scale * levelOf(amounts, period + 1);
    const fx = fxs ? fxs[period] : ONE;
    const nextFx = fxs && !isLast ? fxs[period + 1] : fx;
    const resets = nextFx !== fx;
    if (!resets && next === notional) return;
    const due = this.principalDay(period);
    if (!isWanted(this.context, due)) return;
    const repaid = sink.add(lumpSum('principal', due, resets ? notional : notional - next, fx));
    if (parts && (resets || isLast)) this.note(repaid, parts, [scale, period]);
    else if (parts) this.note(repaid, parts, [scale, period], [-scale, period + 1]);
    if (!resets) return;
    const lent = sink.add(lumpSum('principal', due, -next, nextFx));
    if (parts) this.note(lent, parts, [-scale, period + 1]);
  }
}

/**
 * Adds the flows of `share` of one of a trade's `legs`, and returns its accrued interest. Both are in the leg's
 * currency, received positive. The interest is a forecast only if a running period has yet to fix.
 */
export function addLegFlows(
  context: FlowContext,
  leg: Leg,
  legs: readonly Leg[],
  share: number,
  sink: FlowSink,
): Affine {
  if (share === 0) return NOTHING;
  if (leg.kind !== 'payment') return new AccruingFlows(context, leg, signOf(leg.side) * share, sink).add(legs);
  const date = fromIso(leg.end);
  if (isWanted(context, date)) sink.add(lumpSum('payment', date, signOf(leg.side) * share * leg.notional, ONE));
  return NOTHING;
}

class FlowList implements FlowSink {
  readonly flows: Flow[] = [];

  add(flow: Flow): Flow {
    return (this.flows[this.flows.length] = { ...flow });
  }
}

export function legFlows(context: FlowContext, leg: Leg, legs: readonly Leg[]): Flow[] {
  const list = new FlowList();
  addLegFlows(context, leg, legs, 1, list);
  return list.flows;
}

export interface SettlementRate {
  slot: Slot;
  isKnown: boolean;
  /** Absent for a deliverable flow. */
  fx?: FxRate;
}

const DELIVERABLE: SettlementRate = { slot: ONE, isKnown: true, fx: undefined };

export function settlementFixingDay(
  leg: Leg,
  { currency, fixingLag, fixingDate }: Settlement,
  paid: Day,
  rules: Rulebook,
): Day {
  const centres =
    leg.kind === 'payment'
      ? joinCalendars([leg.currency, currency].map((name) => rules.currency(name).calendar))
      : (leg.fxFixingCalendar ?? leg.calendar);
  return fixingDate ? fromIso(fixingDate) : rules.calendar(centres).advance(paid, -fixingLag);
}

/** What turns a non-deliverable flow into the settlement currency: the fixing, or until then the forward. */
export function settlementRate({ market, fixings }: RateSources, leg: Leg, date: Day): SettlementRate {
  if (!leg.settlement) return DELIVERABLE;
  const { currency } = leg.settlement;
  const day = settlementFixingDay(leg, leg.settlement, date, market.layout.rules);
  const fixing = fixings.fx(leg.currency, currency, day);
  const isKnown = fixing !== undefined;
  const slot = isKnown ? market.formula.of(affine(fixing)) : market.fxForward(leg.currency, currency).at(date);
  return { slot, isKnown, fx: { base: leg.currency, quote: currency, day: isKnown ? day : date, isFixed: isKnown } };
}

/** The day that a coupon's rate fixes, if one day does it. */
export function fixingDateOfFlow(context: CouponContext, leg: Leg, { kind, start, end }: Flow): Day | undefined {
  if (kind !== 'coupon' || !('index' in leg) || leg.compounding || context.index(leg.index).tenorMonths === 0)
    return undefined;
  return fixingDateOfPeriod(context, leg, start, end);
}
