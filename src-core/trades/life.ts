import type { IsoDate } from '../time/date';
import type { Leg, PaymentLeg, Termination, Trade } from './terms';

export function isDealtBy(trade: Trade, date: IsoDate): boolean {
  return trade.tradeDate === undefined || trade.tradeDate <= date;
}

export function terminationsBy(trade: Trade, date: IsoDate): Termination[] {
  return trade.terminations.filter((termination) => termination.date <= date);
}

/** The share of the booked trade that still runs on `date`. */
export function shareRunning(trade: Trade, date: IsoDate): number {
  return terminationsBy(trade, date).reduce((share, { percent }) => share * (1 - percent / 100), 1);
}

export interface RunningLeg {
  leg: Leg;
  share: number;
}

/** The legs as they stand on `date`: scaled by the terminations so far, followed by those terminations' fees. */
export function runningLegs(trade: Trade, date: IsoDate): RunningLeg[] {
  const share = shareRunning(trade, date);
  const legs = trade.legs.map((leg): RunningLeg => ({ leg, share }));
  for (const { fee } of terminationsBy(trade, date)) {
    if (!fee) continue;
    const side = fee.amount < 0 ? 'pay' : 'receive';
    const leg: PaymentLeg = {
      kind: 'payment',
      side,
      currency: fee.currency,
      notional: Math.abs(fee.amount),
      end: fee.date,
    };
    legs.push({ leg, share: 1 });
  }
  return legs;
}

export function maturityOf(trade: Trade): IsoDate {
  return trade.legs.reduce((last, leg) => (leg.end > last ? leg.end : last), '');
}
