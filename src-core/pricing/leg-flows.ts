import { joinCalendars, type Rulebook } from '../conventions/rulebook';
import { affine, ONE, rescale, type Affine, type Slot } from '../math/formula';
import { fromIso, type Day } from '../time/date';
import { accruedFraction, yearFraction } from '../time/day-count';
import { signOf, type AccruingLeg, type Leg, type Settlement } from '../trades/terms';
import { couponRates, fixingDateOfPeriod, spanOf, type CouponContext } from './coupon-rates';
import type { RateSources } from './index-rates';
import { periodNotionals, type NotionalContext } from './notionals';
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

/** A flow is so many times each of these periods' notionals. */
type NoteNotional = (flow: Flow | undefined, ...terms: [times: number, period: number][]) => void;

function notionalNotes({ workings }: FlowContext, parts: NotionalPart[]): NoteNotional {
  return (flow, ...terms) => {
    const scaled = terms.map(([times, period]) => ({ ...parts[period], amount: times * parts[period].amount }));
    if (flow) workings?.notionals.set(flow, scaled);
  };
}

function addAccruingFlows(
  context: FlowContext,
  leg: AccruingLeg,
  legs: readonly Leg[],
  share: number,
  sink: FlowSink,
): Affine {
  const { market, workings, after } = context;
  const { today, layout, formula } = market;
  const calendar = layout.rules.calendar(leg.calendar);
  const schedule = scheduleOf(leg, layout.rules);
  const { dates, regular } = schedule;
  const periods = dates.length - 1;
  const { dayCount, exchange, principalLag = 0, payAdjustment = leg.adjustment } = leg;
  // An FRA is paid as its period starts.
  const paidAt = leg.kind === 'fra' ? 0 : 1;
  const payLag = leg.kind === 'fra' ? 0 : leg.payLag;
  const repays = exchange !== 'none';
  let first = 0;
  while (
    first < periods &&
    calendar.lagged(dates[first + paidAt], payLag, payAdjustment) <= after &&
    (!repays || calendar.lagged(dates[first + 1], principalLag, payAdjustment) <= after)
  )
    first++;
  if (first === periods) return NOTHING;

  const { amounts, fxs, parts } = periodNotionals(context, leg, legs, dates, first);
  const rateOf = couponRates(context, leg, schedule);
  const scale = signOf(leg.side) * share;
  const noteNotional = parts && notionalNotes(context, parts);
  let accrued = NOTHING;
  const agreed = leg.initialExchange;
  const opens = agreed ? fromIso(agreed.date) : calendar.adjust(dates[0], payAdjustment);
  if (exchange === 'both' && isWanted(context, opens)) {
    const fx = fxs && !agreed ? fxs[0] : ONE;
    const flow = sink.add(lumpSum('principal', opens, -scale * (agreed?.amount ?? levelOf(amounts, 0)), fx));
    if (!agreed) noteNotional?.(flow, [-scale, 0]);
  }
  const coupon = lumpSum('coupon', opens, 0, ONE);
  for (let i = first; i < periods; i++) {
    const start = dates[i];
    const end = dates[i + 1];
    const date = calendar.lagged(dates[i + paidAt], payLag, payAdjustment);
    const notional = scale * levelOf(amounts, i);
    const fx = fxs ? fxs[i] : ONE;
    if (isWanted(context, date) && notional !== 0) {
      coupon.date = date;
      coupon.notional = notional;
      coupon.fx = fx;
      coupon.yearFraction = yearFraction(dayCount, start, end, regular);
      coupon.rate = rateOf(i);
      coupon.start = start;
      coupon.end = end;
      const flow = sink.add(coupon);
      if (flow) workings?.spans.set(flow, spanOf(leg, schedule, i));
      noteNotional?.(flow, [scale, i]);
      if (start < today && date > today) {
        const until = Math.min(today, end);
        const rate = rateOf(i, until);
        if (flow) workings?.accruals.set(flow, { rate, span: spanOf(leg, schedule, i, until) });
        const earned = rescale(rate, notional * accruedFraction(dayCount, [start, end], until, regular));
        accrued = formula.plus(accrued, fx === ONE ? earned : formula.times(earned, affine(0, 1, fx)));
      }
    }
    if (!repays) continue;
    const isLast = i + 1 === periods;
    const next = isLast ? 0 : scale * levelOf(amounts, i + 1);
    const nextFx = fxs && !isLast ? fxs[i + 1] : fx;
    const resets = nextFx !== fx;
    if (!resets && next === notional) continue;
    const due = calendar.lagged(end, principalLag, payAdjustment);
    if (!isWanted(context, due)) continue;
    const repaid = sink.add(lumpSum('principal', due, resets ? notional : notional - next, fx));
    if (resets || isLast) noteNotional?.(repaid, [scale, i]);
    else noteNotional?.(repaid, [scale, i], [-scale, i + 1]);
    if (!resets) continue;
    const lent = sink.add(lumpSum('principal', due, -next, nextFx));
    noteNotional?.(lent, [-scale, i + 1]);
  }
  return accrued;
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
  if (leg.kind !== 'payment') return addAccruingFlows(context, leg, legs, share, sink);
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
