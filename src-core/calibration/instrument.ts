import type { Quote } from '../curves/quotes';
import { affine, rescale, ZERO, type Slot } from '../math/formula';
import { legFlows, type FlowContext } from '../pricing/leg-flows';
import type { DaySeries } from '../pricing/day-series';
import { toIso, type Day } from '../time/date';
import { accruingLeg, blankDraft, type LegDraft } from '../trades/draft';
import type { AccrualTerms, AccruingLeg } from '../trades/terms';

/** Instruments in the order in which they usually follow each other along a curve. */
export const FAMILIES = ['deposit', 'forward', 'swap'] as const;

/** A quote as an equation for one curve: the quote that the curves imply must equal the market's. */
export interface QuotedInstrument {
  /** The target is the weighted sum of these. The first names the instrument. */
  parts: { quote: Quote; weight: number }[];
  /** Absent for a given zero rate or discount factor, which gives way to nothing. */
  family?: (typeof FAMILIES)[number];
  /** Instruments that end by this date do not give way to it. */
  start?: Day;
  end: Day;
  /** The last date that its value depends on. */
  node: Day;
  /** Why it cannot be used on this date. */
  unusable?: string;
  convexityBp?: number;
  /** For a pair's swap: what it exchanges, and a word on that if it had to be chosen. */
  legs?: SwapLegs;
  /** Adds the implied quote to the formula. */
  compile(context: FlowContext): Slot;
  /** Where the slot holds a discount factor: the quote that it stands for, and that quote's slope. */
  fromDiscount?: { quote(factor: number): number; slope(factor: number): number };
}

export interface SwapLegs {
  /** The curves that forecast its floating legs, the anchor's last. */
  indices: string[];
  remark?: string;
}

export function alone(quote: Quote): QuotedInstrument['parts'] {
  return [{ quote, weight: 1 }];
}

export type QuotedTerms = Pick<AccrualTerms, 'currency' | 'calendar' | 'frequency' | 'dayCount'> &
  Partial<Omit<AccrualTerms, 'start'>> & { dates: SwapDates };

export interface SwapDates {
  start: Day;
  /** Unadjusted. */
  end: Day;
  endOfMonth: boolean;
}

/** A received leg on a notional of 1, made as a booked one is. */
function quotedLeg({ dates, ...terms }: QuotedTerms, coupon: Partial<LegDraft>): AccruingLeg {
  const { frequency, dayCount, calendar, exchange = 'none', notional = 1, settlement } = terms;
  const draft: LegDraft = Object.assign(
    blankDraft(),
    // A market that rolls every 28 days has no month end to keep within. A weekly leg must end with its quarterly one.
    {
      side: 'receive',
      end: toIso(dates.end),
      endOfMonth: dates.endOfMonth,
      adjustment: frequency === '28D' ? 'F' : 'MF',
    } as const,
    { ...terms, notional },
    coupon,
  );
  return accruingLeg(draft, {
    notional,
    start: toIso(dates.start),
    settlement,
    frequency,
    dayCount,
    calendar,
    exchange,
  });
}

export function fixedLeg(terms: QuotedTerms, ratePercent: number): AccruingLeg {
  return quotedLeg(terms, { ratePercent });
}

export function floatingLeg(terms: QuotedTerms, index: string): AccruingLeg {
  return quotedLeg(terms, { index });
}

/** A leg's present value as a slot, from the same flows that a booked leg would have. */
export function presentValueSlot(
  context: FlowContext,
  leg: AccruingLeg,
  discounts: DaySeries,
  legs: AccruingLeg[] = [leg],
): Slot {
  const { formula } = context.market;
  return legFlows(context, leg, legs).reduce(
    (total, flow) =>
      formula.step(
        total,
        formula.product(discounts.at(flow.date), flow.fx),
        rescale(flow.rate, flow.notional * flow.yearFraction),
      ),
    ZERO,
  );
}

/** `(wanted − got) / annuity`: the margin on the annuity's leg that makes up the difference. */
export function parMargin(context: FlowContext, wanted: Slot, got: Slot, annuity: Slot): Slot {
  const { formula } = context.market;
  return formula.of(affine(0, 1, formula.step(wanted, got, affine(-1)), annuity));
}
