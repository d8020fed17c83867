import { civil, dayOf, fromIso, isCivilDate, toIso } from '../time/date';
import type { TermName } from '../trades/check';
import { opposite, paysCoupons, type AccruingLeg, type Leg, type NotionalStep, type Trade } from '../trades/terms';
import { aboutLeg, called, shown, withLeg, type Finding } from './finding';
import { likeliest, scaleSlips } from './slips';

/** What is wrong with a trade's second coupon leg beside its first. */
interface Mismatch {
  kind: string;
  term: TermName;
  cause: string;
  correction?: string;
  /** The second leg's terms as they may have been meant. */
  terms?: Partial<AccruingLeg>;
}

type LegCheck = (first: AccruingLeg, second: AccruingLeg) => Mismatch | false;

const sides: LegCheck = (first, second) =>
  first.side === second.side && {
    kind: 'trade-sides',
    term: 'side',
    cause: `both coupon legs ${first.side}`,
    correction: 'A swap pays one and receives the other.',
    terms: { side: opposite(first.side) },
  };

/** Holidays can set two legs' dates this far apart. */
const SAME_DATE_DAYS = 5;

const dates =
  (term: 'start' | 'end'): LegCheck =>
  (first, second) =>
    first[term] !== second[term] &&
    Math.abs(fromIso(first[term]) - fromIso(second[term])) > SAME_DATE_DAYS && {
      kind: 'trade-dates',
      term,
      cause: `its legs ${term} on different dates, ${first[term]} and ${second[term]}`,
      correction: `Both may ${term} on ${first[term]}.`,
      terms: { [term]: first[term] },
    };

/** A start on 3 June and an end on 6 March: one of them was read in the other order. */
const dateOrder: LegCheck = ({ start, end }) => {
  // The last digits of the days and months rule out nearly every swap.
  if (start[9] !== end[6] || start[6] !== end[9]) return false;
  const [from, to] = [civil(fromIso(start)), civil(fromIso(end))];
  const isTurned =
    from.day !== from.month && from.day === to.month && from.month === to.day && isCivilDate(to.year, to.day, to.month);
  return (
    isTurned && {
      kind: 'trade-dates',
      term: 'end',
      cause: `it starts on ${start} and ends on ${end}, so day and month may have changed places in one`,
      correction: `It may end on ${toIso(dayOf(to.year, to.day, to.month))}.`,
    }
  );
};

const exchanges: LegCheck = (first, second) => {
  const isOneCurrency = first.currency === second.currency;
  return (
    first.exchange !== second.exchange && {
      kind: 'trade-exchange',
      term: 'exchange',
      cause:
        first.exchange === 'none' || second.exchange === 'none'
          ? 'only one leg exchanges principal'
          : 'only one leg exchanges principal at the start',
      correction: `The exchange is ${first.exchange} on one leg and ${second.exchange} on the other, and is usually the same.`,
      terms: { exchange: isOneCurrency ? 'none' : 'both' },
    }
  );
};

const notionals: LegCheck = (first, second) => {
  if (first.currency !== second.currency || first.notional === second.notional) return false;
  const slip = likeliest(
    second.notional,
    scaleSlips(second.notional, [10, 100, 1000, 1e6]),
    (value) => value - first.notional,
    0.01,
  );
  return {
    kind: 'trade-notional',
    term: 'notional',
    cause: `its legs are in one currency, on notionals of ${shown(first.notional)} and ${shown(second.notional)}`,
    correction: slip ? `The second may be ${slip.what}.` : 'They are usually the same.',
    terms: { notional: first.notional },
  };
};

/** Each leg's share of its first notional on a date; two legs' may differ this much by rounding. */
const SAME_SHARE = 0.01;

const steps: LegCheck = (first, second) => {
  if (first.fxReset || second.fxReset || first.notionalSteps.length + second.notionalSteps.length === 0) return false;
  const isInStep = ({ date, notional }: NotionalStep, k: number): boolean =>
    date === second.notionalSteps[k].date &&
    Math.abs(notional / first.notional - second.notionalSteps[k].notional / second.notional) <= SAME_SHARE;
  if (first.notionalSteps.length === second.notionalSteps.length && first.notionalSteps.every(isInStep)) return false;
  const shareOn = ({ notional, notionalSteps }: AccruingLeg, day: number): number =>
    (notionalSteps.findLast(({ date }) => fromIso(date) <= day + SAME_DATE_DAYS)?.notional ?? notional) / notional;
  const days = [...first.notionalSteps, ...second.notionalSteps].map(({ date }) => fromIso(date)).sort((a, b) => a - b);
  const day = days.find((each) => Math.abs(shareOn(first, each) - shareOn(second, each)) > SAME_SHARE);
  const scaled = first.notionalSteps.map((step) => ({
    ...step,
    notional: (step.notional * second.notional) / first.notional,
  }));
  return (
    day !== undefined && {
      kind: 'trade-steps',
      term: 'notionalSteps',
      cause:
        first.notionalSteps.length * second.notionalSteps.length === 0
          ? 'only one leg’s notional steps'
          : `its legs’ notionals step apart on ${toIso(day)}`,
      correction: 'Both legs usually amortise in proportion.',
      terms: scaled.length > 0 ? { notionalSteps: scaled } : undefined,
    }
  );
};

const settlement: LegCheck = (first, second) =>
  first.settlement !== undefined &&
  second.settlement !== undefined &&
  first.settlement.currency !== second.settlement.currency && {
    kind: 'trade-settlement',
    term: 'settlementCurrency',
    cause: 'its legs settle in different currencies, though neither is delivered',
  };

const OF_TWO_LEGS = [sides, dates('start'), dates('end'), dateOrder, exchanges, notionals, steps, settlement];

function swapFindings(trade: Trade, first: AccruingLeg, second: AccruingLeg): Finding[] {
  if (!OF_TWO_LEGS.some((check) => check(first, second))) return [];
  const [i, j] = [trade.legs.indexOf(first), trade.legs.indexOf(second)];
  return OF_TWO_LEGS.flatMap((check) => {
    const found = check(first, second);
    if (!found) return [];
    const { kind, term, cause, correction, terms } = found;
    const mended = terms && withLeg(term === 'exchange' ? withLeg(trade, i, terms) : trade, j, terms);
    return {
      kind,
      ...aboutLeg(trade, j, term),
      cause: `${called(trade)}: ${cause}.`,
      correction,
      mended: mended && { trade: mended },
    };
  });
}

/** An FX forward's two payments go opposite ways on one day. */
function forwardFindings(trade: Trade, first: Leg, second: Leg): Finding[] {
  if (first.currency === second.currency) {
    if (first.end !== second.end || first.side === second.side) return [];
    const cause = `${called(trade)}: it pays and receives ${first.currency} on the same day.`;
    const correction = 'One side of an FX forward may have the wrong currency.';
    return [{ kind: 'trade-legs', ...aboutLeg(trade, 1, 'currency'), cause, correction }];
  }
  const finding = (term: 'side' | 'end', kind: string, cause: string, meant: string): Finding => ({
    kind,
    ...aboutLeg(trade, 1, term),
    cause: `${called(trade)}: ${cause}.`,
    correction: 'An FX forward pays one currency and receives the other on the same day.',
    mended: { trade: withLeg(trade, 1, { [term]: meant }) },
  });
  return [
    ...(first.side === second.side
      ? [
          finding(
            'side',
            'trade-sides',
            `both currencies are ${first.side === 'pay' ? 'paid' : 'received'}`,
            opposite(first.side),
          ),
        ]
      : []),
    ...(Math.abs(fromIso(first.end) - fromIso(second.end)) > 1
      ? [finding('end', 'trade-dates', `its two currencies move on ${first.end} and ${second.end}`, first.end)]
      : []),
  ];
}

/** Where a level is ten times its neighbours', or -1. */
function leapIn(levels: number[], isNotional: boolean): number {
  const powers = (k: number): number => Math.log10(Math.abs(levels[k] / levels[k - 1]));
  for (let k = 1; k < levels.length; k++) {
    const leap = powers(k);
    // A last instalment may be any size, so a fall counts only if it is a hundredfold or is undone again.
    const isUndone = isNotional && leap > 0.7 && (powers(k - 1) < -0.7 || powers(k + 1) < -0.7);
    if (Number.isFinite(leap) && (Math.abs(leap) > 1.7 || isUndone)) return k;
  }
  return -1;
}

/** One step that leaps, on a leg's own schedule. */
function addStepFindings(trade: Trade, i: number, leg: AccruingLeg, findings: Finding[]): void {
  const check = (term: TermName, first: number, later: number[]): void => {
    const levels = [first, ...later];
    const at = leapIn(levels, term === 'notionalSteps');
    if (at < 0) return;
    findings.push({
      kind: 'trade-steps',
      ...aboutLeg(trade, i, term),
      cause: `${called(trade, i)}: a step goes from ${shown(levels[at - 1])} to ${shown(levels[at])}.`,
      correction: 'One of the two may be in another unit.',
    });
  };
  if (leg.notionalSteps.length > 0)
    check(
      'notionalSteps',
      leg.notional,
      leg.notionalSteps.map(({ notional }) => notional),
    );
  if (leg.kind === 'fixed' && leg.rateSteps)
    check(
      'rateSteps',
      leg.ratePercent,
      leg.rateSteps.map(({ level }) => level),
    );
  if (leg.spreadSteps)
    check(
      'spreadSteps',
      leg.spreadBp,
      leg.spreadSteps.map(({ level }) => level),
    );
}

/** Legs that do not belong together. These need no market. */
export function legFindings(trade: Trade): Finding[] {
  const { legs } = trade;
  if (legs.length === 2 && legs[0].kind === 'payment' && legs[1].kind === 'payment')
    return forwardFindings(trade, legs[0], legs[1]);
  const coupons = legs.every(paysCoupons) ? legs : legs.filter(paysCoupons);
  const findings = coupons.length === 2 ? swapFindings(trade, coupons[0], coupons[1]) : [];
  for (let i = 0; i < legs.length; i++) {
    const leg = legs[i];
    if (leg.kind !== 'payment') addStepFindings(trade, i, leg, findings);
  }
  return findings;
}
