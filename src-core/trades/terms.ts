import type { Adjustment } from '../time/calendar';
import type { IsoDate } from '../time/date';
import type { DayCount } from '../time/day-count';
import type { Frequency, ScheduleTerms } from '../time/schedule';

export const SIDES = ['pay', 'receive'] as const;
export type Side = (typeof SIDES)[number];

export const EXCHANGES = ['none', 'final', 'both'] as const;
export type Exchange = (typeof EXCHANGES)[number];

export const AVERAGINGS = ['compound', 'average'] as const;
export type Averaging = (typeof AVERAGINGS)[number];

/** ISDA's ways to add up the periods of a leg that resets more often than it pays. */
export const COMPOUNDINGS = ['straight', 'flat', 'spread-exclusive', 'simple'] as const;
export type Compounding = (typeof COMPOUNDINGS)[number];

/** A rate or a spread that holds from the period that starts on `date`. */
export interface Step {
  date: IsoDate;
  level: number;
}

/** A non-deliverable leg pays the worth of each flow in another currency, at an FX fixing. */
export interface Settlement {
  currency: string;
  /** Business days from the fixing to each payment. */
  fixingLag: number;
  /** For a single payment, the agreed fixing date, which overrides the lag. */
  fixingDate?: IsoDate;
}

interface LegBase {
  side: Side;
  currency: string;
  notional: number;
  end: IsoDate;
  discountCurve?: string;
  settlement?: Settlement;
}

/** One payment of the notional on `end`: a side of an FX forward, or a fee. */
export interface PaymentLeg extends LegBase {
  kind: 'payment';
}

export interface NotionalStep {
  date: IsoDate;
  notional: number;
}

export interface AccrualTerms extends LegBase, ScheduleTerms {
  start: IsoDate;
  dayCount: DayCount;
  calendar: string;
  payLag: number;
  exchange: Exchange;
  /** Moves payments off holidays by another rule than the periods'. */
  payAdjustment?: Adjustment;
  fxReset: boolean;
  /** The first notional is set by an FX fixing too, and `notional` is 0. */
  resetsFirst?: boolean;
  /** A hypothetical derivative's periods keep `notional` up to this day. No booked trade has one. */
  resetsAfter?: IsoDate;
  /** Counts the days back to each FX fixing, in place of `calendar`. */
  fxFixingCalendar?: string;
  /** Business days from an FX fixing to the period that it resets; 2 if absent. */
  fxFixingLag?: number;
  /** Business days from a period's end to its principal. The first exchange has none. */
  principalLag?: number;
  /** The first exchange, where it is not the notional on the start date. */
  initialExchange?: { date: IsoDate; amount: number };
  notionalSteps: NotionalStep[];
  spreadBp: number;
  spreadSteps?: Step[];
  compounding?: Compounding;
  /** The length of the periods that are compounded, where it is not the index's tenor. */
  resetFrequency?: Frequency;
}

export interface FixedLeg extends AccrualTerms {
  kind: 'fixed';
  ratePercent: number;
  rateSteps?: Step[];
}

export interface OvernightTerms {
  lookback: number;
  observationShift: boolean;
  /** The period's last so many business days repeat the rate of the business day before them. */
  lockout: number;
  averaging: Averaging;
  /** Both apply to each index rate, before the spread. */
  floorPercent?: number;
  capPercent?: number;
}

/** When a term rate fixes, and on which index, where that is not as the index has it. */
export interface FixingTerms {
  fixingLag?: number;
  fixingCalendar?: string;
  /** It fixes before the period's end, not before its start. */
  inArrears?: boolean;
  /** Moves the day that the lag counts from, where periods are not adjusted themselves. */
  resetAdjustment?: Adjustment;
  /** Decimals of a percent, for a rate that is fully known. */
  rateRounding?: number;
  /** The stub's index, or the two that it is interpolated between. */
  stubIndices?: string[];
  /** The same for the last period, of a leg with a stub at both ends. */
  lastStubIndices?: string[];
}

export interface FloatingLeg extends AccrualTerms, OvernightTerms, FixingTerms {
  kind: 'floating';
  index: string;
  /** The first period's agreed index rate. */
  firstFixingPercent?: number;
  /** The same for other periods, each for the one that starts on its date. */
  agreedFixings?: Step[];
}

/** A forward rate agreement, settled at the start. `side` is that of the fixed rate. */
export interface FraLeg extends AccrualTerms, FixingTerms {
  kind: 'fra';
  index: string;
  ratePercent: number;
}

export type AccruingLeg = FixedLeg | FloatingLeg | FraLeg;
export type Leg = PaymentLeg | AccruingLeg;

export interface Termination {
  date: IsoDate;
  /** The share ended, of what was still running. */
  percent: number;
  /** Received is positive. */
  fee?: { amount: number; currency: string; date: IsoDate };
}

export interface Trade {
  id: string;
  counterparty: string;
  book: string;
  /** A valuation at an earlier date leaves the trade out. */
  tradeDate?: IsoDate;
  collateral?: string;
  /** The counterparty's own name for the trade, by which its statements are matched. */
  bankReference?: string;
  legs: Leg[];
  terminations: Termination[];
}

export function signOf(side: Side): number {
  return side === 'receive' ? 1 : -1;
}

export function opposite(side: Side): Side {
  return side === 'pay' ? 'receive' : 'pay';
}

export function accrues(leg: Leg): leg is AccruingLeg {
  return leg.kind !== 'payment';
}

export function paysCoupons(leg: Leg): leg is FixedLeg | FloatingLeg {
  return leg.kind === 'fixed' || leg.kind === 'floating';
}

export function currenciesOf(legs: readonly { currency: string }[]): string[] {
  return [...new Set(legs.map(({ currency }) => currency))];
}

export function hasSeveralCurrencies(legs: readonly { currency: string }[]): boolean {
  for (let i = 1; i < legs.length; i++) if (legs[i].currency !== legs[0].currency) return true;
  return false;
}

/** The leg whose notional an FX-resetting leg follows. */
export function resetSource(legs: readonly Leg[], leg: Leg): AccruingLeg | undefined {
  const others = legs.filter(
    (other): other is AccruingLeg => other.kind !== 'payment' && other.currency !== leg.currency,
  );
  return others.length === 1 ? others[0] : undefined;
}
