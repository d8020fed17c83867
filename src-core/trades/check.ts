import type { Rulebook } from '../conventions/rulebook';
import { Refusal } from '../refusal';
import { fromIso, type IsoDate } from '../time/date';
import { checkRareTerms } from './check-rare';
import type { LegDraft, TradeDraft } from './draft';
import type { NotionalStep } from './terms';

export type TermName = keyof LegDraft | Exclude<keyof TradeDraft, 'legs'>;

/** Why a term cannot stand. A term of the whole trade has no `leg`. */
export interface TermProblem {
  leg?: number;
  term: TermName;
  message: string;
}

export type Report = (term: TermName, message: string) => void;

const LARGEST_NOTIONAL = 1e15;
export const LONGEST_LAG = 30;
export const LONGEST_LEG_DAYS = 36600;
const MOST_LEGS = 200;
const OVERNIGHT_TERMS = ['lookback', 'observationShift', 'lockout'] as const;
const INDEX_TERMS = [...OVERNIGHT_TERMS, 'stubIndices'] as const;

const accrues = (leg: LegDraft): boolean => leg.ratePercent !== undefined || leg.index !== undefined;

function isKnown(
  kind: 'currency' | 'index' | 'calendar',
  name: string,
  term: TermName,
  rules: Rulebook,
  report: Report,
): boolean {
  try {
    if (kind === 'currency') rules.currency(name);
    else if (kind === 'index') rules.index(name);
    else rules.calendar(name);
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    report(term, error.message);
    return false;
  }
}

function checkPercent(term: TermName, percent: number | undefined, report: Report): void {
  if (percent !== undefined && (percent <= -100 || percent > 1000))
    report(term, 'A rate must lie between −100% and 1,000%.');
}

function checkLag(term: TermName, days: number | undefined, report: Report, least = 0): void {
  if (days !== undefined && (!Number.isInteger(days) || days < least || days > LONGEST_LAG))
    report(term, `Give a whole number of business days from ${least} to ${LONGEST_LAG}.`);
}

function checkAmounts(leg: LegDraft, report: Report): void {
  if (!(leg.notional > 0) && !leg.resetsFirst)
    report('notional', 'The notional must be above zero; the side gives the sign.');
  if (leg.notional > LARGEST_NOTIONAL) report('notional', 'The notional is above the limit of 1,000 trillion.');
  checkPercent('ratePercent', leg.ratePercent, report);
  checkPercent('floorPercent', leg.floorPercent, report);
  checkPercent('capPercent', leg.capPercent, report);
  checkPercent('firstFixingPercent', leg.firstFixingPercent, report);
  if (Math.abs(leg.spreadBp ?? 0) > 100_000) report('spreadBp', 'A spread must lie within 100,000 bp of zero.');
  checkLag('payLag', leg.payLag, report, -LONGEST_LAG);
  checkLag('lookback', leg.lookback, report);
  checkLag('lockout', leg.lockout, report);
  checkLag('settlementFixingLag', leg.settlementFixingLag, report);
  checkLag('fixingLag', leg.fixingLag, report);
  checkLag('principalLag', leg.principalLag, report);
  checkLag('fxFixingLag', leg.fxFixingLag, report);
}

function checkCalendar(term: TermName, names: string | undefined, rules: Rulebook, report: Report): void {
  if (names !== undefined) isKnown('calendar', names, term, rules, report);
}

function checkDates(leg: LegDraft, rules: Rulebook, report: Report): void {
  const { start, end } = leg;
  if (start === undefined) return report('start', 'A leg with a rate or an index needs a start date.');
  if (end <= start) return report('end', `The end must come after the start, ${start}.`);
  if (fromIso(end) - fromIso(start) > LONGEST_LEG_DAYS) report('end', 'A leg may run for 100 years at most.');
  checkCalendar('calendar', leg.calendar, rules, report);
  checkCalendar('fxFixingCalendar', leg.fxFixingCalendar, rules, report);
  checkCalendar('fixingCalendar', leg.fixingCalendar, rules, report);
  if (leg.notionalSteps) checkNotionalSteps(leg.notionalSteps, start, end, report);
}

function checkNotionalSteps(steps: NotionalStep[], start: IsoDate, end: IsoDate, report: Report): void {
  // Steps nearly always stand in order, and then none is there twice.
  const seen = steps.every(({ date }, i) => i === 0 || date > steps[i - 1].date) ? undefined : new Set<string>();
  for (const { date, notional } of steps) {
    if (seen?.has(date)) report('notionalSteps', `There are two steps on ${date}.`);
    if (date < start || date > end) report('notionalSteps', `The step on ${date} lies outside the leg's dates.`);
    if (notional < 0 || notional > LARGEST_NOTIONAL)
      report('notionalSteps', `The step on ${date} is not a valid notional.`);
    seen?.add(date);
  }
}

function checkIndex(leg: LegDraft, name: string, rules: Rulebook, report: Report): void {
  if (!isKnown('index', name, 'index', rules, report)) return;
  const { currency, tenorMonths } = rules.index(name);
  if (currency !== leg.currency) report('index', `${name} is a ${currency} index, but the leg is in ${leg.currency}.`);
  if (leg.ratePercent !== undefined && !leg.fra) {
    report('ratePercent', 'A leg has a rate or an index, not both. A margin over the index goes in the spread.');
  }
  if (tenorMonths === 0) {
    if (leg.fra) report('index', 'An FRA needs a term index.');
    if (leg.firstFixingPercent !== undefined) report('firstFixingPercent', 'Only a term index has a first fixing.');
    if (leg.stubIndices) report('stubIndices', 'Only a term index has stub indices.');
    return;
  }
  for (const term of OVERNIGHT_TERMS) if (leg[term]) report(term, 'This applies to an overnight index only.');
  if (leg.averaging === 'average') report('averaging', 'This applies to an overnight index only.');
  for (const term of ['stubIndices', 'lastStubIndices'] as const) {
    const stubs = leg[term];
    if (!stubs) continue;
    if (stubs.length > 2 || new Set(stubs).size < stubs.length) report(term, 'Name one index, or two different ones.');
    for (const stub of stubs) {
      if (!isKnown('index', stub, term, rules, report)) continue;
      const index = rules.index(stub);
      if (index.currency !== currency || index.tenorMonths === 0)
        report(term, `${stub} is not a ${currency} term index.`);
    }
  }
}

/** A term that the leg has no use for is refused: to ignore it would value another trade than the one meant. */
function checkUnused(leg: LegDraft, report: Report): void {
  if (leg.index === undefined) {
    if (leg.lookback || leg.observationShift || leg.lockout || leg.stubIndices)
      for (const term of INDEX_TERMS) if (leg[term]) report(term, 'This needs an index.');
    if (leg.averaging === 'average') report('averaging', 'This needs an index.');
  }
  if (leg.index === undefined || leg.fra) {
    if (leg.floorPercent !== undefined) report('floorPercent', 'This applies to a floating leg only.');
    if (leg.firstFixingPercent !== undefined) report('firstFixingPercent', 'This applies to a floating leg only.');
  }
  if (leg.fra) {
    if (leg.ratePercent === undefined) report('ratePercent', 'An FRA needs its fixed rate.');
    if (leg.index === undefined) report('index', 'An FRA needs its index.');
    for (const term of ['notionalSteps', 'fxReset', 'payLag', 'spreadBp'] as const) {
      if (leg[term]) report(term, 'This does not apply to an FRA.');
    }
    if ((leg.exchange ?? 'none') !== 'none') report('exchange', 'An FRA exchanges no principal.');
  } else if (!accrues(leg)) {
    const couponTerms = leg.spreadBp || leg.notionalSteps || leg.fxReset || leg.payLag || leg.dayCount || leg.frequency;
    if (couponTerms) report('ratePercent', 'The leg has coupon terms but neither a rate nor an index.');
  }
}

function checkSettlement(leg: LegDraft, rules: Rulebook, report: Report): void {
  const { settlementCurrency: currency, settlementFixingDate: fixingDate } = leg;
  if (currency !== undefined) isKnown('currency', currency, 'settlementCurrency', rules, report);
  else if (fixingDate !== undefined || leg.settlementFixingLag !== undefined) {
    report('settlementCurrency', 'A settlement fixing needs a settlement currency.');
  }
  if (fixingDate === undefined) return;
  if (accrues(leg)) report('settlementFixingDate', 'A leg with coupons fixes by a lag, not on one date.');
  if (fixingDate > leg.end) report('settlementFixingDate', 'The fixing cannot come after the payment.');
}

function checkLeg(leg: LegDraft, all: LegDraft[], rules: Rulebook, report: Report): void {
  isKnown('currency', leg.currency, 'currency', rules, report);
  checkAmounts(leg, report);
  checkUnused(leg, report);
  checkSettlement(leg, rules, report);
  if (accrues(leg)) checkDates(leg, rules, report);
  if (leg.index !== undefined) checkIndex(leg, leg.index, rules, report);
  const curve = leg.discountCurve;
  if (curve !== undefined && !rules.isIndex(curve) && !rules.isCurrency(curve) && !rules.isPair(curve)) {
    report('discountCurve', `"${curve}" is not an index, a currency or a pair.`);
  }
  if (leg.fxReset) checkReset(leg, all, report);
}

function checkReset(leg: LegDraft, all: LegDraft[], report: Report): void {
  const sources = all.filter((other) => accrues(other) && other.currency !== leg.currency);
  if (sources.length !== 1) report('fxReset', 'A resetting leg needs exactly one leg in another currency to follow.');
  else if (sources[0].fxReset) report('fxReset', 'Only one of the two legs can reset.');
  if (leg.notionalSteps?.length) report('notionalSteps', 'A resetting leg follows the other leg; put the steps there.');
}

function checkTerminations(trade: TradeDraft, rules: Rulebook, report: Report): void {
  for (const { date, percent, fee } of trade.terminations) {
    if (!(percent > 0 && percent <= 100)) report('terminations', 'The share ended must be above 0% and at most 100%.');
    if (trade.legs.every((leg) => leg.end < date)) report('terminations', `The trade has matured before ${date}.`);
    if (date < (trade.tradeDate ?? date)) report('terminations', `The trade was dealt after ${date}.`);
    if (trade.terminations.some((other) => other.percent === 100 && other.date < date)) {
      report('terminations', `The trade has already ended in full before ${date}.`);
    }
    if (fee && fee.date < date) report('terminations', 'The fee cannot be paid before the termination.');
    if (fee) isKnown('currency', fee.currency, 'terminations', rules, report);
  }
}

export function checkTrade(trade: TradeDraft, rules: Rulebook): TermProblem[] {
  const problems: TermProblem[] = [];
  /** The leg that is being checked. */
  let leg: number | undefined;
  const report: Report = (term, message) => void problems.push({ leg, term, message });
  const { collateral, legs } = trade;
  if (legs.length === 0 || legs.length > MOST_LEGS)
    return [{ term: 'id', message: `A trade has 1 to ${MOST_LEGS} legs.` }];
  if (collateral !== undefined) isKnown('currency', collateral, 'collateral', rules, report);
  for (leg = 0; leg < legs.length; leg++) checkLeg(legs[leg], legs, rules, report);
  // These take the dates, indices and calendars to be sound.
  if (problems.length === 0) for (leg = 0; leg < legs.length; leg++) checkRareTerms(legs[leg], legs, rules, report);
  if (legs.length === 2 && legs[0].side === legs[1].side && legs.every((each) => accrues(each) && !each.fra))
    problems.push({
      leg: 1,
      term: 'side',
      message: `Both legs ${legs[0].side}; a swap pays one and receives the other.`,
    });
  leg = undefined;
  if (trade.terminations.length > 0) checkTerminations(trade, rules, report);
  return problems;
}
