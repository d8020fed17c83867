import type { Rulebook } from '../conventions/rulebook';
import { scheduleOf } from '../pricing/periods';
import { attempt, Refusal } from '../refusal';
import { fromIso, toIso, yearsBetween, type Day, type IsoDate } from '../time/date';
import { isRunning, maturityOf } from '../trades/life';
import { paysCoupons, type Leg, type Termination, type Trade } from '../trades/terms';
import { largestNotional } from './amount-checks';
import { aboutLeg, called, shown, type Finding } from './finding';
import { startOf, type References } from './references';

/** A fee is paid within so many days of its termination, or else of the trade's end. */
const FEE_DAYS = 90;

function terminationDoubt(trade: Trade, i: number, references: References): [string, string] | undefined {
  const { date, percent, fee } = trade.terminations[i];
  const isSame = (other: Termination): boolean =>
    other.date === date && other.percent === percent && other.fee?.amount === fee?.amount;
  if (trade.terminations.findIndex(isSame) < i) return ['stands twice', 'If it was entered twice, remove one.'];
  if (percent < 1) return [`ends only ${shown(percent)}%`, `It may be a decimal, for ${shown(100 * percent)}%.`];
  if (!fee) return undefined;
  if (Math.abs(fee.amount) > (percent / 100) * largestNotional(trade.legs, fee.currency, references))
    return [
      `has a fee of ${fee.currency} ${shown(Math.abs(fee.amount))}, more than the notional that it ends`,
      'The fee may be in another unit or currency.',
    ];
  const isNear = (other: IsoDate): boolean => Math.abs(fromIso(fee.date) - fromIso(other)) <= FEE_DAYS;
  return isNear(date) || isNear(maturityOf(trade))
    ? undefined
    : [`has its fee paid on ${fee.date}`, 'The fee’s month or year may be mistyped.'];
}

/** Terminations of a trade that still runs on `date`, or whose fee is still to be paid. */
function terminationFindings(trade: Trade, date: IsoDate, references: References): Finding[] {
  const runs = isRunning(trade, date);
  return trade.terminations.flatMap((termination, i): Finding | [] => {
    const doubt = (runs || (termination.fee?.date ?? '') >= date) && terminationDoubt(trade, i, references);
    if (!doubt) return [];
    return {
      kind: 'trade-termination',
      ...aboutLeg(trade, undefined, 'terminations'),
      state: JSON.stringify([i, termination]),
      cause: `${called(trade)}: the termination of ${termination.date} ${doubt[0]}.`,
      correction: doubt[1],
    };
  });
}

/** The day on which a coupon that had ended by `day` was still to be paid, if one was. */
function unpaidOn(leg: Leg, day: Day, rules: Rulebook): Day | undefined {
  if (!paysCoupons(leg)) return undefined;
  const schedule = attempt(() => scheduleOf(leg, rules));
  const ended = schedule instanceof Refusal ? undefined : schedule.dates.findLast((end, i) => i > 0 && end <= day);
  if (ended === undefined) return undefined;
  const paid = rules.calendar(leg.calendar).lagged(ended, leg.payLag, leg.payAdjustment ?? leg.adjustment);
  return paid > day ? paid : undefined;
}

/** A termination takes its share of every later payment, but the two sides often pay a finished coupon in full. */
function cutCouponFindings(trade: Trade, date: IsoDate, rules: Rulebook): Finding[] {
  return trade.terminations.flatMap((termination, i): Finding | [] => {
    const day = fromIso(termination.date);
    if (fromIso(date) - day > FEE_DAYS) return [];
    const paid = trade.legs.map((leg) => unpaidOn(leg, day, rules)).find((each) => each !== undefined);
    if (paid === undefined) return [];
    return {
      kind: 'trade-termination',
      ...aboutLeg(trade, undefined, 'terminations'),
      state: JSON.stringify([i, termination, toIso(paid)]),
      cause: `${called(trade)}: the termination of ${termination.date} also ends ${shown(termination.percent)}% of a finished coupon that was due on ${toIso(paid)}.`,
      correction: 'If that coupon is still paid in full, add the share to the fee.',
    };
  });
}

/** A novation is dealt after its start, but hardly in the very week of an anniversary. */
function isYearsLate(trade: Trade, tradeDate: IsoDate): boolean {
  const start = trade.legs.map(startOf).find(Boolean);
  const years = start ? yearsBetween(fromIso(start), fromIso(tradeDate)) : 0;
  return years > 0.5 && Math.abs(years - Math.round(years)) < 0.02;
}

/** The trade date and the terminations, whose slips can take a trade out of the valuation on `date` altogether. */
export function lifeFindings(
  trades: readonly Trade[],
  date: IsoDate,
  rules: Rulebook,
  references: References,
): Finding[] {
  const findings: Finding[] = [];
  for (const trade of trades) {
    if (trade.terminations.length > 0)
      findings.push(...terminationFindings(trade, date, references), ...cutCouponFindings(trade, date, rules));
    const { tradeDate } = trade;
    if (!tradeDate) continue;
    const isAfterEnd = tradeDate > maturityOf(trade);
    if (!isAfterEnd && !(tradeDate > date && isYearsLate(trade, tradeDate))) continue;
    findings.push({
      kind: 'trade-dates',
      ...aboutLeg(trade, undefined, 'tradeDate'),
      state: `${tradeDate} ${maturityOf(trade)}`,
      cause: `${called(trade)} is dealt on ${tradeDate}, ${isAfterEnd ? `after its end on ${maturityOf(trade)}` : 'a whole number of years after its start'}, and so has no value.`,
      correction: 'A year may be mistyped.',
    });
  }
  return findings;
}
