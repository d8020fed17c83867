import { fromIso, toIso, type Day, type IsoDate } from '../time/date';
import type { Leg, PaymentLeg, Termination, Trade } from './terms';

export function isDealtBy(trade: Trade, date: IsoDate): boolean {
  return trade.tradeDate === undefined || trade.tradeDate <= date;
}

export function terminationsBy(trade: Trade, date: IsoDate): Termination[] {
  return trade.terminations.filter((termination) => termination.date <= date);
}

/** The share of the booked trade that still runs on `date`. */
export function shareRunning(trade: Trade, date: IsoDate): number {
  const { terminations } = trade;
  let share = 1;
  for (let i = 0; i < terminations.length; i++)
    if (terminations[i].date <= date) share *= 1 - terminations[i].percent / 100;
  return share;
}

export interface RunningLeg {
  leg: Leg;
  share: number;
  /** Where the share holds for some days only. */
  days?: { after: Day; until: Day };
}

function feeLegs(terminations: readonly Termination[]): RunningLeg[] {
  return terminations.flatMap(({ fee }) => {
    if (!fee) return [];
    const leg: PaymentLeg = {
      kind: 'payment',
      side: fee.amount < 0 ? 'pay' : 'receive',
      currency: fee.currency,
      notional: Math.abs(fee.amount),
      end: fee.date,
    };
    return { leg, share: 1 };
  });
}

/** The legs as they stand on `date`: scaled by the terminations so far, followed by those terminations' fees. */
export function runningLegs(trade: Trade, date: IsoDate): RunningLeg[] {
  const share = shareRunning(trade, date);
  const legs = trade.legs.map((leg): RunningLeg => ({ leg, share }));
  return trade.terminations.length === 0 ? legs : [...legs, ...feeLegs(terminationsBy(trade, date))];
}

/**
 * What paid after one day and up to another: each leg once for each stretch between terminations, and the fees.
 * A flow that is due on the day of a termination is still paid in full. One before the trade date is not paid.
 */
export function payingLegs(trade: Trade, after: Day, until: Day): RunningLeg[] {
  const first = trade.tradeDate === undefined ? after : Math.max(after, fromIso(trade.tradeDate) - 1);
  const breaks = trade.terminations.map(({ date }) => fromIso(date)).filter((day) => day > first && day < until);
  const days = [first, ...new Set(breaks.sort((a, b) => a - b)), until];
  const stretches = days.slice(1).flatMap((end, i) => {
    const share = shareRunning(trade, toIso(days[i]));
    return trade.legs.map((leg): RunningLeg => ({ leg, share, days: { after: days[i], until: end } }));
  });
  return [...stretches, ...feeLegs(trade.terminations)];
}

export function maturityOf(trade: Trade): IsoDate {
  const { legs } = trade;
  let last = '';
  for (let i = 0; i < legs.length; i++) if (legs[i].end > last) last = legs[i].end;
  return last;
}

/** Neither matured nor ended in full by `date`. */
export function isRunning(trade: Trade, date: IsoDate): boolean {
  return maturityOf(trade) > date && shareRunning(trade, date) > 0;
}
