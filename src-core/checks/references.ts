import { zeroPercent } from '../curves/curve';
import { crossSpot, curveIn } from '../curves/market';
import { entry } from '../math/lists';
import { attempt, Refusal } from '../refusal';
import { fromIso, yearsBetween, type IsoDate } from '../time/date';
import { accrues, type Leg, type Trade } from '../trades/terms';
import type { Scene } from './finding';

const orNothing = (work: () => number): number | undefined => {
  const value = attempt(work);
  return value instanceof Refusal || !Number.isFinite(value) ? undefined : value;
};

const newMap = <Key>(): Map<Key, number | null> => new Map();

/** The market's rough levels, for figures to be held against. Each is looked up once. */
export class References {
  /** Null where the market does not say. */
  private readonly spots = new Map<string, Map<string, number | null>>();
  private readonly rates = new Map<string, Map<number, number | null>>();

  constructor(private readonly scene: Scene) {}

  /** A currency's rate in percent, to the year nearest a date. Without a local curve, that which its pair implies. */
  ratePercent(currency: string, end: IsoDate): number | undefined {
    const years = Math.max(0, Math.round(yearsBetween(this.scene.today, fromIso(end))));
    const byYears = entry(this.rates, currency, newMap<number>);
    let rate = byYears.get(years);
    if (rate === undefined) byYears.set(years, (rate = this.rateTo(currency, Math.max(0.25, years)) ?? null));
    return rate ?? undefined;
  }

  private rateTo(currency: string, years: number): number | undefined {
    const { market } = this.scene;
    return orNothing(() => {
      if (!market) return NaN;
      const { layout } = market;
      const pair = [...layout.pairs.values()].find(({ other, hasCurve }) => other === currency && hasCurve);
      const name = layout.hasLocalCurve(currency) || !pair ? layout.localCurve(currency) : pair.name;
      return 100 * Math.expm1(zeroPercent(curveIn(market, name), years) / 100);
    });
  }

  /** The dollars that one unit of a currency buys. */
  dollars(currency: string): number | undefined {
    return this.spot(currency, 'USD');
  }

  spot(base: string, quote: string): number | undefined {
    const byQuote = entry(this.spots, base, newMap<string>);
    let spot = byQuote.get(quote);
    if (spot === undefined) byQuote.set(quote, (spot = this.cross(base, quote) ?? null));
    return spot ?? undefined;
  }

  private cross(base: string, quote: string): number | undefined {
    const { market } = this.scene;
    return market && orNothing(() => crossSpot(market, base, quote));
  }
}

export const startOf = (leg: Leg): IsoDate | undefined => (leg.kind === 'payment' ? undefined : leg.start);

/** Years between the market and the day the trade was struck. A forward with no trade date may be as old as a year. */
export function ageOf({ tradeDate, legs }: Trade, { today }: Scene): number {
  if (tradeDate) return Math.abs(yearsBetween(fromIso(tradeDate), today));
  const struck = legs.find(accrues)?.start;
  return struck ? Math.max(0, yearsBetween(fromIso(struck), today)) : 1;
}

/** The two legs whose notionals state an FX rate: a swap's coupon legs, or a forward's first two payments. */
export function exchangedLegs({ legs }: Trade): [Leg, Leg] | undefined {
  const coupons = legs.every(accrues) ? legs : legs.filter(accrues);
  const pair = coupons.length > 0 ? coupons : legs.slice(0, 2);
  if (pair.length !== 2) return undefined;
  const { 0: first, 1: second } = pair;
  if (first.currency === second.currency || first.notional * second.notional === 0) return undefined;
  return first.kind === 'payment' && first.end !== second.end ? undefined : [first, second];
}

/** How far, in logs, an FX rate can truly have drifted in so many years, between currencies whose rates lie so far apart. */
export function fxDrift(years: number, carryPercent = 0): number {
  return 0.1 + 0.16 * Math.sqrt(years) + (Math.abs(carryPercent) / 70) * years;
}
