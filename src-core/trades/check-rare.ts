import type { Rulebook } from '../conventions/rulebook';
import { PERIODS, periodsAYear } from '../time/schedule';
import type { Report } from './check';
import { checkRoll } from './check-roll';
import { completeLeg, hasRareTerms, RARE_TERMS, resetFrequencyOf, type LegDraft } from './draft';
import { hasSeveralCurrencies, type AccruingLeg, type FloatingLeg } from './terms';

type Rare = (typeof RARE_TERMS)[number];
type Shape = 'fixed' | 'overnight' | 'term' | 'fra' | 'payment';

const COUPON: Shape[] = ['fixed', 'overnight', 'term'];
const NAMES: Record<Shape, string> = {
  fixed: 'a fixed leg',
  overnight: 'an overnight index',
  term: 'a term index',
  fra: 'an FRA',
  payment: 'a leg with neither a rate nor an index',
};

/** The legs that have a use for each term. On any other it is refused, since it would be ignored. */
const USED_BY: Record<Rare, Shape[]> = {
  rollDay: COUPON,
  firstRegular: COUPON,
  lastRegular: COUPON,
  startAdjustment: [...COUPON, 'fra'],
  endAdjustment: [...COUPON, 'fra'],
  rateSteps: ['fixed'],
  spreadSteps: COUPON,
  compounding: COUPON,
  resetFrequency: COUPON,
  fixingLag: ['term', 'fra'],
  fixingCalendar: ['term', 'fra'],
  inArrears: ['term'],
  resetAdjustment: ['term', 'fra'],
  rateRounding: ['overnight', 'term', 'fra'],
  capPercent: ['overnight', 'term'],
  agreedFixings: ['term'],
  lastStubIndices: ['term'],
  principalLag: COUPON,
  fxFixingLag: COUPON,
  initialExchange: COUPON,
};

function shapeOf({ fra, index, ratePercent }: LegDraft, rules: Rulebook): Shape {
  if (index === undefined) return ratePercent === undefined ? 'payment' : 'fixed';
  return fra ? 'fra' : rules.index(index).tenorMonths === 0 ? 'overnight' : 'term';
}

function checkSteps(leg: LegDraft, start: string, report: Report): void {
  for (const term of ['rateSteps', 'spreadSteps', 'agreedFixings'] as const) {
    const steps = leg[term] ?? [];
    steps.forEach(({ date, level }, i) => {
      if (steps.findIndex((other) => other.date === date) < i) report(term, `There are two steps on ${date}.`);
      if (date < start || date >= leg.end) report(term, `The step on ${date} lies outside the leg's dates.`);
      const isSound = term === 'spreadSteps' ? Math.abs(level) <= 100_000 : level > -100 && level <= 1000;
      if (!isSound) report(term, `The step on ${date} is out of all range.`);
    });
  }
}

function checkCompounding(leg: AccruingLeg, shape: Shape, rules: Rulebook, report: Report): void {
  const { compounding, resetFrequency, frequency } = leg;
  const isPaidOften = frequency !== 'term';
  if (resetFrequency && !compounding)
    report('compounding', 'Say how the reset periods add up: straight, flat, spread-exclusive or simple.');
  if (
    resetFrequency === 'term' ||
    (resetFrequency && isPaidOften && periodsAYear(resetFrequency) < periodsAYear(frequency))
  )
    report('resetFrequency', 'A leg cannot reset less often than it pays.');
  const resets = resetFrequencyOf(leg, rules);
  if (
    resets &&
    isPaidOften &&
    PERIODS[resets].unit === 'months' &&
    PERIODS[frequency].count % PERIODS[resets].count > 0
  )
    report('compounding', `Resets every ${resets} do not fit into payments every ${frequency}.`);
  if (shape !== 'overnight' || resetFrequency) return;
  if (compounding === 'flat' && (leg.spreadBp || leg.spreadSteps))
    report(
      'compounding',
      'An overnight rate compounds with its spread (straight), without it (spread-exclusive), or not at all (simple).',
    );
  if (leg.kind === 'floating' && leg.averaging === 'average' && compounding && compounding !== 'simple')
    report('compounding', 'The leg cannot both average and compound its overnight rates.');
}

function checkFixing(leg: FloatingLeg, rules: Rulebook, report: Report): void {
  const { capPercent = Infinity, floorPercent = -Infinity } = leg;
  const { tenorMonths, spotLag } = rules.index(leg.index);
  const daysEarly = -leg.payLag;
  if (capPercent < floorPercent) report('capPercent', 'The cap lies below the floor.');
  if (tenorMonths === 0 && daysEarly > leg.lookback + leg.lockout)
    report(
      'payLag',
      'The coupon would be paid before its last overnight rates are known. Give a lookback or a lockout.',
    );
  if (leg.inArrears && daysEarly > (leg.fixingLag ?? spotLag))
    report('payLag', 'The coupon would be paid before its rate fixes in arrears.');
  if (leg.firstFixingPercent !== undefined && leg.agreedFixings?.some(({ date }) => date === leg.start))
    report('agreedFixings', 'The first period already has its rate, in first_fixing.');
}

function checkPrincipal(leg: LegDraft, all: LegDraft[], report: Report): void {
  const { initialExchange, exchange } = leg;
  if (leg.fxFixingLag !== undefined && !leg.fxReset)
    report('fxFixingLag', 'This applies to a leg whose notional resets.');
  if (leg.principalLag && exchange === 'none') report('principalLag', 'The leg exchanges no principal.');
  if (!initialExchange) return;
  if (!(initialExchange.amount > 0))
    report('initialExchange', 'The amount must be above zero; the side gives the sign.');
  if (initialExchange.date >= leg.end) report('initialExchange', 'The first exchange must come before the end.');
  if ((exchange ?? 'both') !== 'both')
    report('initialExchange', `The leg has no first exchange: its exchange is ${exchange}.`);
  // Left to the defaults, this leg alone would repay its principal, which would swamp the swap's value.
  const keepsPrincipal = (other: LegDraft): boolean =>
    (other.index ?? other.ratePercent) !== undefined && !other.exchange && !other.initialExchange;
  if (!exchange && !hasSeveralCurrencies(all) && all.some(keepsPrincipal))
    report(
      'exchange',
      'A swap in one currency exchanges no principal unless it says so. Give each leg’s exchange, or book an upfront amount as a fee.',
    );
}

/** The terms that few trades have, of one of `all` the trade's legs. */
export function checkRareTerms(draft: LegDraft, all: LegDraft[], rules: Rulebook, report: Report): void {
  if ((draft.payLag ?? 0) >= 0 && !hasRareTerms(draft)) return;
  const shape = shapeOf(draft, rules);
  const unused = RARE_TERMS.filter((term) => (draft[term] ?? false) !== false && !USED_BY[term].includes(shape));
  for (const term of unused) report(term, `This does not apply to ${NAMES[shape]}.`);
  const leg = completeLeg(draft, all, rules);
  if (unused.length > 0 || leg.kind === 'payment') return;
  checkSteps(draft, leg.start, report);
  checkRoll(leg, rules, report);
  checkCompounding(leg, shape, rules, report);
  checkPrincipal(draft, all, report);
  if (leg.kind === 'floating') checkFixing(leg, rules, report);
  const { rateRounding = 0 } = draft;
  if (!Number.isInteger(rateRounding) || rateRounding < 0 || rateRounding > 12)
    report('rateRounding', 'Give 0 to 12 decimals of a percent.');
}
