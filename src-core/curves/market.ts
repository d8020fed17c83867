import type { Curve } from './curve';
import type { MarketLayout } from './layout';

/** The curves and spot rates of one date. */
export interface Market {
  layout: MarketLayout;
  curves: Map<string, Curve>;
  spots: Map<string, number>;
}

export function curveIn(market: Market, name: string): Curve {
  market.layout.requireCurve(name);
  const curve = market.curves.get(name);
  if (!curve) throw new Error(`The ${name} curve is read before it is built.`);
  return curve;
}

/** Units of `quote` for one of `base`, crossed from the spot quotes as they stand. */
export function crossSpot(market: Market, base: string, quote: string): number {
  return market.layout.path(base, quote).reduce((rate, { pair, from }) => {
    const spot = market.spots.get(pair.name) ?? NaN;
    return pair.name.startsWith(from) ? rate * spot : rate / spot;
  }, 1);
}
