import { joinCalendars, type Index, type Rulebook } from '../conventions/rulebook';
import { affine, ONE, rescale, type Affine, type Slot } from '../math/formula';
import type { Calendar } from '../time/calendar';
import { fromIso, type Day } from '../time/date';
import { yearFraction } from '../time/day-count';
import { buildSchedule, type Schedule } from '../time/schedule';
import { resetSource, signOf, type AccruingLeg, type Leg } from '../trades/terms';
import { floored, OvernightRate, stubRate, termRate, type RateSources } from './index-rates';
import type { DaySeries } from './market-formula';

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

export interface LegFlows {
  flows: Flow[];
  /** In the leg's currency, received positive. */
  accrued: number;
}

export interface FlowContext extends RateSources {
  /** Only flows after this day, and up to `until`, are wanted. */
  after: Day;
  until: Day;
  /** Finds an index by name. */
  index: (name: string) => Index;
  /** A quoted swap's notionals are all forwards, whatever has fixed. */
  forecastsResets?: boolean;
}

const WHOLE = affine(1);
const FX_FIXING_LAG = 2;

function lumpSum(kind: Flow['kind'], date: Day, notional: number, fx: Slot): Flow {
  return { kind, date, notional, fx, yearFraction: 1, rate: WHOLE, start: date, end: date };
}

export function scheduleOf(leg: AccruingLeg, rules: Rulebook): Schedule {
  return buildSchedule(fromIso(leg.start), fromIso(leg.end), leg, rules.calendar(leg.calendar));
}

/** Each period's notional, before any FX reset. */
function steppedNotionals(leg: AccruingLeg, dates: Day[], calendar: Calendar): number[] {
  const notionals = new Array<number>(dates.length - 1).fill(leg.notional);
  let period = 0;
  for (const { date, notional } of leg.notionalSteps) {
    const from = calendar.adjust(fromIso(date), leg.adjustment);
    while (dates[period] < from) period++;
    notionals.fill(notional, period);
  }
  return notionals;
}

/** Each period's notional, as an amount times a slot. Only periods from `firstNeeded` read FX fixings. */
function periodNotionals(
  context: FlowContext,
  leg: AccruingLeg,
  legs: readonly Leg[],
  dates: Day[],
  firstNeeded: number,
): { amounts: number[]; fx: Slot[] } {
  const { market, fixings } = context;
  const { rules } = market.layout;
  const amounts = steppedNotionals(leg, dates, rules.calendar(leg.calendar));
  const fx = amounts.map(() => ONE);
  const source = leg.fxReset ? resetSource(legs, leg) : undefined;
  if (!source) return { amounts, fx };

  const sourceDates = scheduleOf(source, rules).dates;
  const sourceAmounts = steppedNotionals(source, sourceDates, rules.calendar(source.calendar));
  let forwards: DaySeries | undefined;
  const fixingDays = rules.calendar(leg.fxFixingCalendar ?? leg.calendar);
  for (
    let i = Math.max(leg.resetsFirst ? 0 : 1, firstNeeded), j = 0;
    i < amounts.length && dates[i] <= context.until;
    i++
  ) {
    while (j + 1 < sourceAmounts.length && sourceDates[j + 1] <= dates[i]) j++;
    const fixingDate = fixingDays.advance(dates[i], -FX_FIXING_LAG);
    const fixing = context.forecastsResets ? undefined : fixings.fx(source.currency, leg.currency, fixingDate);
    amounts[i] = sourceAmounts[j] * (fixing ?? 1);
    if (fixing === undefined) fx[i] = (forwards ??= market.fxForward(source.currency, leg.currency)).at(dates[i]);
  }
  return { amounts, fx };
}

/** A period's rate with its spread. Given `until`, an overnight rate is compounded only that far. */
type CouponRate = (period: number, until?: Day) => Affine;

function couponRates(context: FlowContext, leg: AccruingLeg, { dates, stubPeriod }: Schedule): CouponRate {
  const spread = leg.spreadBp / 10_000;
  if (leg.kind === 'fixed') {
    const rate = affine(leg.ratePercent / 100 + spread);
    return () => rate;
  }
  const index = context.index(leg.index);
  const indexRate = (i: number): Affine =>
    i === stubPeriod && leg.stubIndices
      ? stubRate(context, leg.stubIndices.map(context.index), dates[i], dates[i + 1])
      : termRate(context, index, dates[i]);
  if (leg.kind === 'fra') {
    // (fixed − floating) / (1 + floating × years): the difference, discounted to the start.
    return (i) => {
      const years = yearFraction(leg.dayCount, dates[i], dates[i + 1]);
      const growth = rescale(indexRate(i), years, 1);
      const promised = 1 / years + leg.ratePercent / 100;
      if (growth.scale === 0) return affine(promised / growth.constant - 1 / years);
      return affine(-1 / years, promised, ONE, context.market.formula.of(growth));
    };
  }
  if (index.tenorMonths === 0) {
    const overnight = new OvernightRate(context, index, leg);
    return (i, until) => rescale(overnight.rate(dates[i], dates[i + 1], until), 1, spread);
  }
  return (i) => {
    const agreed = i === 0 ? leg.firstFixingPercent : undefined;
    const rate = agreed === undefined ? indexRate(i) : affine(agreed / 100);
    return rescale(floored(context.market, rate, leg.floorPercent), 1, spread);
  };
}

function accruingFlows(context: FlowContext, leg: AccruingLeg, legs: readonly Leg[], share: number): LegFlows {
  const { today, layout } = context.market;
  const calendar = layout.rules.calendar(leg.calendar);
  const schedule = scheduleOf(leg, layout.rules);
  const { dates, regular } = schedule;
  const periods = dates.length - 1;
  const paidOn = (date: Day, lag = 0): Day => calendar.adjust(calendar.advance(date, lag), leg.payAdjustment ?? 'none');
  const payDate = (i: number): Day => (leg.kind === 'fra' ? paidOn(dates[i]) : paidOn(dates[i + 1], leg.payLag));
  const isWanted = (date: Day): boolean => date > context.after && date <= context.until;
  let first = 0;
  while (first < periods && payDate(first) <= context.after) first++;

  const { amounts, fx } = periodNotionals(context, leg, legs, dates, first);
  const rateOf = couponRates(context, leg, schedule);
  const scale = signOf(leg.side) * share;
  const flows: Flow[] = [];
  let accrued = 0;
  const opens = paidOn(dates[0]);
  if (leg.exchange === 'both' && isWanted(opens)) flows.push(lumpSum('principal', opens, -scale * amounts[0], fx[0]));
  for (let i = first; i < periods; i++) {
    const start = dates[i];
    const end = dates[i + 1];
    const date = payDate(i);
    const notional = scale * amounts[i];
    if (isWanted(date) && notional !== 0) {
      const years = yearFraction(leg.dayCount, start, end, regular);
      flows.push({ kind: 'coupon', date, notional, fx: fx[i], yearFraction: years, rate: rateOf(i), start, end });
      if (start < today && date > today) {
        const until = Math.min(today, end);
        accrued += notional * rateOf(i, until).constant * yearFraction(leg.dayCount, start, until, regular);
      }
    }
    const due = paidOn(end);
    if (leg.exchange === 'none' || !isWanted(due)) continue;
    const next = i + 1 < periods ? scale * amounts[i + 1] : 0;
    if (i + 1 < periods && fx[i] !== fx[i + 1]) {
      flows.push(lumpSum('principal', due, notional, fx[i]), lumpSum('principal', due, -next, fx[i + 1]));
    } else if (next !== notional) flows.push(lumpSum('principal', due, notional - next, fx[i]));
  }
  return { flows, accrued };
}

/** The flows of `share` of one of a trade's `legs`, in the leg's currency. */
export function legFlows(context: FlowContext, leg: Leg, legs: readonly Leg[], share = 1): LegFlows {
  if (share === 0) return { flows: [], accrued: 0 };
  if (leg.kind !== 'payment') return accruingFlows(context, leg, legs, share);
  const date = fromIso(leg.end);
  const isWanted = date > context.after && date <= context.until;
  return {
    flows: isWanted ? [lumpSum('payment', date, signOf(leg.side) * share * leg.notional, ONE)] : [],
    accrued: 0,
  };
}

export interface SettlementRate {
  slot: Slot;
  isKnown: boolean;
}

const DELIVERABLE: SettlementRate = { slot: ONE, isKnown: true };

/** What turns a non-deliverable flow into the settlement currency: the fixing, or until then the forward. */
export function settlementRate({ market, fixings }: RateSources, leg: Leg, date: Day): SettlementRate {
  if (!leg.settlement) return DELIVERABLE;
  const { rules } = market.layout;
  const { currency, fixingLag, fixingDate } = leg.settlement;
  const centres =
    leg.kind === 'payment'
      ? joinCalendars([leg.currency, currency].map((name) => rules.currency(name).calendar))
      : (leg.fxFixingCalendar ?? leg.calendar);
  const day = fixingDate ? fromIso(fixingDate) : rules.calendar(centres).advance(date, -fixingLag);
  const fixing = fixings.fx(leg.currency, currency, day);
  if (fixing === undefined) return { slot: market.fxForward(leg.currency, currency).at(date), isKnown: false };
  return { slot: market.formula.of(affine(fixing)), isKnown: true };
}
