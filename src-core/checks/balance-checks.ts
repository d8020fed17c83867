import type { FixedLeg, FloatingLeg, Leg, Trade } from '../trades/terms';
import { aboutLeg, called, shown, withLeg, type Finding, type Scene } from './finding';
import { ageOf, type References } from './references';
import { likeliest, scaleSlips, signSlip } from './slips';

const isPlain = (leg: Leg): leg is FixedLeg | FloatingLeg =>
  (leg.kind === 'floating' || (leg.kind === 'fixed' && !leg.rateSteps?.length && leg.frequency !== 'term')) &&
  !leg.spreadSteps?.length;

function marginOf(leg: FixedLeg | FloatingLeg, references: References): number {
  const overCurve = leg.kind === 'fixed' ? leg.ratePercent - (references.ratePercent(leg.currency, leg.end) ?? NaN) : 0;
  return overCurve + leg.spreadBp / 100;
}

/** By how many points a year a plain swap's first leg is richer than its second. NaN for any other trade. */
export function imbalanceOf({ legs }: Trade, references: References): number {
  const { 0: first, 1: second } = legs;
  if (legs.length !== 2 || !isPlain(first) || !isPlain(second)) return NaN;
  // Without their principal, coupons in two currencies balance at other rates than the curves'.
  if (first.currency !== second.currency && first.exchange === 'none') return NaN;
  return marginOf(first, references) - marginOf(second, references);
}

/** The points a year by which a swap with no fee can be off the market when it is dealt. */
const OFF_MARKET = 2.75;
const OLDEST_YEARS = 2;
/** A smaller rate or spread would itself look like a slip. */
const LEAST_MEANT = 0.15;

/** A young swap whose coupons are each plausible, but far from being worth each other. */
export function balanceFindings(trade: Trade, imbalance: number, scene: Scene, references: References): Finding[] {
  if (!(Math.abs(imbalance) > OFF_MARKET)) return [];
  const age = ageOf(trade, scene);
  const level = Math.max(...trade.legs.map(({ currency, end }) => references.ratePercent(currency, end) ?? 0));
  if (
    age > OLDEST_YEARS ||
    Math.abs(imbalance) < OFF_MARKET + 3 * Math.sqrt(Math.max(0, age - 0.125)) + 0.4 * Math.max(0, level - 4)
  )
    return [];
  const slips = trade.legs.filter(isPlain).flatMap((leg, i) => {
    const figures = [
      { term: 'ratePercent', name: 'rate', figure: leg.kind === 'fixed' ? leg.ratePercent : 0 },
      { term: 'spreadBp', name: 'spread', figure: leg.spreadBp },
    ] as const;
    return figures.flatMap(({ term, name, figure }) =>
      [...scaleSlips(figure, [10, 100]), signSlip(figure)]
        .filter(({ value }) => Math.abs(value) > LEAST_MEANT)
        .map(({ what, value }) => {
          const mended = withLeg(trade, i, { [term]: value });
          const says = `The ${name} of leg ${i + 1} may be ${what}, for ${shown(value)}.`;
          return { value: imbalanceOf(mended, references), i, term, says, mended };
        }),
    );
  });
  const slip = likeliest(imbalance, slips, (value) => value, 0.12);
  const fixed = trade.legs.findIndex(({ kind }) => kind === 'fixed');
  return [
    {
      kind: 'trade-off-market',
      ...aboutLeg(trade, slip?.i ?? Math.max(0, fixed), slip?.term ?? (fixed < 0 ? 'spreadBp' : 'ratePercent')),
      cause: `${called(trade)}: against the curves, leg ${imbalance > 0 ? 1 : 2} pays ${Math.abs(imbalance).toFixed(2)}% a year more than the other, which is much for so young a trade.`,
      correction: slip?.says ?? 'A rate or a spread may be mistyped, or a fee or an earlier trade date may be missing.',
      mended: slip && { trade: slip.mended },
    },
  ];
}
