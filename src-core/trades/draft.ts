import { joinCalendars, type Index, type Rulebook } from '../conventions/rulebook';
import { compareText } from '../math/lists';
import type { IsoDate } from '../time/date';
import { FREQUENCIES, PERIODS, periodsAYear, type Frequency } from '../time/schedule';
import { formatTenor } from '../time/tenor';
import {
  hasSeveralCurrencies,
  type AccrualTerms,
  type AccruingLeg,
  type FixedLeg,
  type FloatingLeg,
  type Leg,
  type Settlement,
  type Step,
  type Trade,
} from './terms';

type Required = 'side' | 'currency' | 'notional' | 'end';

/** A leg as a user states it: what is left out comes from the conventions. */
export type LegDraft = Pick<FloatingLeg, Required> &
  Partial<Omit<FloatingLeg, Required | 'kind' | 'settlement'>> & {
    ratePercent?: number;
    rateSteps?: Step[];
    fra?: boolean;
    settlementCurrency?: string;
    settlementFixingLag?: number;
    settlementFixingDate?: IsoDate;
  };

/** Drafts that start from this have one shape, whichever of the usual terms they state, and are read much faster. */
export const blankDraft = (): Partial<LegDraft> => ({
  side: undefined,
  currency: undefined,
  notional: undefined,
  start: undefined,
  end: undefined,
  ratePercent: undefined,
  index: undefined,
  spreadBp: undefined,
  frequency: undefined,
  dayCount: undefined,
  calendar: undefined,
  adjustment: undefined,
  stub: undefined,
  endOfMonth: undefined,
  payLag: undefined,
  exchange: undefined,
  fxReset: undefined,
  notionalSteps: undefined,
  lookback: undefined,
  observationShift: undefined,
});

export interface TradeDraft extends Omit<Trade, 'legs'> {
  legs: LegDraft[];
}

/** A term index pays at its own tenor, and an overnight one quarterly unless its market rolls every 28 days. */
export function defaultFrequency({ tenorMonths, tenor, fixedFrequency }: Index): Frequency {
  if (tenorMonths === 0) return fixedFrequency === '28D' ? '28D' : '3M';
  return FREQUENCIES.find((frequency) => formatTenor(PERIODS[frequency]) === formatTenor(tenor)) ?? '1Y';
}

/** How often a compounding leg resets, if that is more often than it pays. An overnight rate has no resets unless they are stated. */
export function resetFrequencyOf(leg: AccruingLeg, rules: Rulebook): Frequency | undefined {
  if (!leg.compounding) return undefined;
  const index = leg.kind === 'fixed' ? undefined : rules.index(leg.index);
  const resets = leg.resetFrequency ?? (!index ? '1Y' : index.tenorMonths > 0 ? defaultFrequency(index) : undefined);
  return resets && (leg.frequency === 'term' || periodsAYear(resets) > periodsAYear(leg.frequency))
    ? resets
    : undefined;
}

function defaultCalendar(legs: LegDraft[], rules: Rulebook): string {
  const ofCurrencies = legs.map((leg) => rules.currency(leg.currency).calendar);
  return joinCalendars([
    ...ofCurrencies,
    ...legs.flatMap((leg) => (leg.index ? [rules.index(leg.index).calendar] : [])),
  ]);
}

function settlementOf(draft: LegDraft, rules: Rulebook): Settlement | undefined {
  if (draft.settlementCurrency === undefined || draft.settlementCurrency === draft.currency) return undefined;
  return {
    currency: draft.settlementCurrency,
    fixingLag: draft.settlementFixingLag ?? rules.currency(draft.currency).fxSpotLag,
    fixingDate: draft.settlementFixingDate,
  };
}

/** Terms that a leg holds only if they are stated, so that a plain one stays small. */
export const RARE_TERMS = [
  'rollDay',
  'firstRegular',
  'lastRegular',
  'startAdjustment',
  'endAdjustment',
  'rateSteps',
  'spreadSteps',
  'compounding',
  'resetFrequency',
  'fixingLag',
  'fixingCalendar',
  'inArrears',
  'resetAdjustment',
  'rateRounding',
  'capPercent',
  'agreedFixings',
  'lastStubIndices',
  'principalLag',
  'fxFixingLag',
  'initialExchange',
] as const satisfies (keyof LegDraft)[];

/** Every leg that is read is asked this, and a term is found far sooner by its own name than from the list. */
export function hasRareTerms(leg: LegDraft): boolean {
  const ofDates = leg.rollDay ?? leg.firstRegular ?? leg.lastRegular ?? leg.startAdjustment ?? leg.endAdjustment;
  const ofRates = leg.rateSteps ?? leg.spreadSteps ?? leg.compounding ?? leg.resetFrequency ?? leg.capPercent;
  const ofFixings = leg.fixingLag ?? leg.fixingCalendar ?? leg.inArrears ?? leg.resetAdjustment ?? leg.rateRounding;
  const others = leg.agreedFixings ?? leg.lastStubIndices ?? leg.principalLag ?? leg.fxFixingLag ?? leg.initialExchange;
  return (ofDates ?? ofRates ?? ofFixings ?? others) !== undefined;
}

function inOrder(term: LegDraft[(typeof RARE_TERMS)[number]]): unknown {
  if (!Array.isArray(term) || typeof term[0] !== 'object') return term;
  return (term as Step[]).toSorted((a, b) => compareText(a.date, b.date));
}

/** The terms whose defaults depend on the conventions or on the other legs. */
type Resolved = Pick<
  AccrualTerms,
  'notional' | 'start' | 'settlement' | 'frequency' | 'dayCount' | 'calendar' | 'exchange'
>;

export function completeLeg(draft: LegDraft, all: LegDraft[], rules: Rulebook): Leg {
  const { side, currency, notional, start, end, discountCurve, ratePercent, index } = draft;
  const settlement = settlementOf(draft, rules);
  if (start === undefined || (ratePercent === undefined && index === undefined)) {
    return { kind: 'payment', side, currency, notional, end, discountCurve, settlement };
  }
  const floating = index === undefined ? undefined : rules.index(index);
  const fixed = rules.currency(currency);
  return accruingLeg(draft, {
    notional: draft.resetsFirst ? 0 : notional,
    start,
    settlement,
    frequency: draft.fra ? 'term' : (draft.frequency ?? (floating ? defaultFrequency(floating) : fixed.fixedFrequency)),
    dayCount: draft.dayCount ?? floating?.dayCount ?? fixed.fixedDayCount,
    calendar: draft.calendar ?? defaultCalendar(all, rules),
    exchange: draft.exchange ?? ((!draft.fra && hasSeveralCurrencies(all)) || draft.initialExchange ? 'both' : 'none'),
  });
}

/** A finding's id is made from a leg's JSON, so the order of the terms must stay. */
export function accruingLeg(draft: LegDraft, resolved: Resolved): AccruingLeg {
  const { ratePercent, index, stubIndices } = draft;
  const terms: AccrualTerms = {
    side: draft.side,
    currency: draft.currency,
    notional: resolved.notional,
    start: resolved.start,
    end: draft.end,
    discountCurve: draft.discountCurve,
    settlement: resolved.settlement,
    frequency: resolved.frequency,
    dayCount: resolved.dayCount,
    calendar: resolved.calendar,
    adjustment: draft.adjustment ?? 'MF',
    stub: draft.stub ?? 'short-first',
    endOfMonth: draft.endOfMonth ?? false,
    payLag: draft.payLag ?? 0,
    exchange: resolved.exchange,
    payAdjustment: draft.payAdjustment,
    fxReset: draft.fxReset ?? false,
    resetsFirst: draft.resetsFirst,
    fxFixingCalendar: draft.fxFixingCalendar,
    notionalSteps: draft.notionalSteps?.toSorted((a, b) => (a.date < b.date ? -1 : 1)) ?? [],
    spreadBp: draft.spreadBp ?? 0,
  };
  if (hasRareTerms(draft))
    for (const term of RARE_TERMS)
      if ((draft[term] ?? false) !== false) Object.assign(terms, { [term]: inOrder(draft[term]) });
  if (index === undefined) return asFixed(terms, ratePercent ?? 0);
  if (ratePercent !== undefined) return Object.assign(terms, { kind: 'fra' as const, index, ratePercent, stubIndices });
  return asFloating(terms, index, draft);
}

// Nearly every leg is one of these two, and `Object.assign` takes several times as long.
function asFixed(terms: AccrualTerms, ratePercent: number): FixedLeg {
  const leg = terms as FixedLeg;
  leg.kind = 'fixed';
  leg.ratePercent = ratePercent;
  return leg;
}

function asFloating(terms: AccrualTerms, index: string, draft: LegDraft): FloatingLeg {
  const leg = terms as FloatingLeg;
  leg.kind = 'floating';
  leg.index = index;
  leg.lookback = draft.lookback ?? 0;
  leg.observationShift = draft.observationShift ?? false;
  leg.lockout = draft.lockout ?? 0;
  leg.averaging = draft.averaging ?? 'compound';
  leg.floorPercent = draft.floorPercent;
  leg.firstFixingPercent = draft.firstFixingPercent;
  leg.stubIndices = draft.stubIndices;
  return leg;
}

/** Spells out every default, so that a later change of convention alters no trade. Check the draft first. */
export function completeTrade(draft: TradeDraft, rules: Rulebook): Trade {
  return { ...draft, legs: draft.legs.map((leg) => completeLeg(leg, draft.legs, rules)) };
}

/** A booked leg as a draft that completes to the same leg. */
export function draftOf(leg: Leg): LegDraft {
  const { kind, settlement, ...terms } = leg;
  return {
    ...terms,
    fra: kind === 'fra' || undefined,
    notionalSteps: kind !== 'payment' && leg.notionalSteps.length > 0 ? leg.notionalSteps : undefined,
    settlementCurrency: settlement?.currency,
    settlementFixingLag: settlement?.fixingLag,
    settlementFixingDate: settlement?.fixingDate,
  };
}
