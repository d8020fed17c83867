import { isQuotedFirst } from '../curves/pair';
import { fromIso, yearsBetween } from '../time/date';
import type { Leg, Trade } from '../trades/terms';
import { aboutLeg, called, shown, withLeg, type Finding, type Scene } from './finding';
import { ageOf, exchangedLegs, fxDrift, startOf, type References } from './references';
import { likeliest, scaleSlips, signSlip, tidy, type Slip } from './slips';

/** Swaps were truly struck at a few hundredths of a percent in these currencies, between these dates. */
const NEAR_ZERO: Record<string, [string, string] | undefined> = {
  EUR: ['2014', '2022-04'],
  DKK: ['2014', '2022-04'],
  SEK: ['2014', '2022'],
  CHF: ['2011', '9999'],
  JPY: ['1999', '2024'],
  GBP: ['2020', '2021-03'],
  NZD: ['2020', '2021'],
  AUD: ['2020', '2021-06'],
};
/** Below this a rate in percent is more likely a decimal. */
const TINY_PERCENT = 0.15;
/** The most that a borrower pays over the swap curve, in points. */
const CREDIT_MARGIN = 7;
/** With no curve to ask. */
const USUAL_PERCENT = 4;

export function isOfNearZeroYears(trade: Trade, leg: Leg): boolean {
  const struck = trade.tradeDate ?? startOf(leg) ?? '';
  const years = NEAR_ZERO[leg.currency];
  return years !== undefined && struck >= years[0] && struck < years[1];
}

function rateSlip(
  rate: number,
  market: number | undefined,
  leg: Leg,
  trade: Trade,
  age: number,
): Slip | 'far' | undefined {
  const level = market ?? USUAL_PERCENT;
  const slip = (): Slip | undefined =>
    likeliest(rate, scaleSlips(rate), (value) => value - level, market === undefined ? 0.9 : 0.6);
  if (rate > (market === undefined ? 70 : 2 * Math.abs(level) + CREDIT_MARGIN + 2 * Math.min(age, 3)))
    return slip() ?? 'far';
  if (rate < -2)
    return likeliest(rate, [signSlip(rate)], (value) => value - level) ?? (rate < -10 ? slip() : undefined) ?? 'far';
  if (Math.abs(rate) >= Math.max(TINY_PERCENT, level / 6)) return undefined;
  // A rate with three decimals at most was typed as a percent.
  if (isOfNearZeroYears(trade, leg) && +rate.toFixed(3) === rate) return undefined;
  // Where the curve is itself near zero, the rate must also fit it when it is scaled.
  const isTelling = level > 0.5 || (level > TINY_PERCENT && Math.abs(100 * rate - level) < level / 2);
  const isTiny = rate !== 0 && Math.abs(rate) < Math.max(TINY_PERCENT, level / 40) && isTelling;
  if (isTiny) return { what: '100 times too small, as a decimal is', value: tidy(100 * rate) };
  // A tenth of the market's rate is a slip only in a trade too young for rates to have risen so far.
  return market !== undefined && age < 1 && rate > 0 && rate < level / 6 && level > 1.5 ? slip() : undefined;
}

/** Fixed rates and agreed fixings that a factor of 10, 100 or 1,000 would bring back to the curve. */
export function rateFindings(trade: Trade, scene: Scene, references: References): Finding[] {
  const findings: Finding[] = [];
  for (let i = 0; i < trade.legs.length; i++) {
    const leg = trade.legs[i];
    if (leg.kind === 'payment') continue;
    const rate = leg.kind === 'floating' ? leg.firstFixingPercent : leg.ratePercent;
    if (rate === undefined) continue;
    const market = references.ratePercent(leg.currency, leg.end);
    const slip = rateSlip(rate, market, leg, trade, ageOf(trade, scene));
    if (!slip) continue;
    const term = leg.kind === 'floating' ? 'firstFixingPercent' : 'ratePercent';
    const against =
      market === undefined ? 'is an unlikely rate' : `is far from the ${leg.currency} curve’s ${market.toFixed(2)}%`;
    findings.push({
      kind: 'trade-rate',
      ...aboutLeg(trade, i, term),
      cause: `${called(trade, i)}: the ${leg.kind === 'floating' ? 'first fixing' : 'rate'} of ${shown(rate)}% ${against}.`,
      ...(slip !== 'far' && {
        correction: `It may be ${slip.what}, for ${shown(slip.value)}%.`,
        mended: { trade: withLeg(trade, i, { [term]: slip.value }) },
      }),
    });
  }
  return findings;
}

/** The same for the rates that are agreed for single periods. */
export function agreedFixingFindings(trade: Trade, scene: Scene, references: References): Finding[] {
  const findings: Finding[] = [];
  for (let i = 0; i < trade.legs.length; i++) {
    const leg = trade.legs[i];
    if (leg.kind !== 'floating' || !leg.agreedFixings) continue;
    for (const { date, level } of leg.agreedFixings) {
      const slip = rateSlip(level, references.ratePercent(leg.currency, date), leg, trade, ageOf(trade, scene));
      if (!slip) continue;
      findings.push({
        kind: 'trade-rate',
        ...aboutLeg(trade, i, 'agreedFixings'),
        cause: `${called(trade, i)}: the agreed fixing of ${shown(level)}% for ${date} is an unlikely rate.`,
        correction: slip === 'far' ? undefined : `It may be ${slip.what}, for ${shown(slip.value)}%.`,
      });
      break;
    }
  }
  return findings;
}

/** Two fixed rates that are each other's: apart they are off the market, and exchanged they are on it. */
export function swappedRateFindings(trade: Trade, scene: Scene, references: References): Finding[] {
  const legs = exchangedLegs(trade);
  const first = legs?.[0];
  const second = legs?.[1];
  if (first?.kind !== 'fixed' || second?.kind !== 'fixed') return [];
  const a = references.ratePercent(first.currency, first.end) ?? NaN;
  const b = references.ratePercent(second.currency, second.end) ?? NaN;
  const asBooked = Math.abs(first.ratePercent - second.ratePercent - (a - b));
  const exchanged = Math.abs(second.ratePercent - first.ratePercent - (a - b));
  if (!(asBooked > 1.5 + 0.5 * ageOf(trade, scene) && exchanged < asBooked / 4)) return [];
  const [i, j] = [first, second].map((leg) => trade.legs.indexOf(leg));
  return [
    {
      kind: 'trade-rate',
      ...aboutLeg(trade, i, 'ratePercent'),
      cause: `${called(trade)} has ${first.currency} at ${shown(first.ratePercent)}% and ${second.currency} at ${shown(second.ratePercent)}%, where the curves have ${a.toFixed(2)}% and ${b.toFixed(2)}%.`,
      correction: 'The two rates may be in each other’s place.',
      mended: {
        trade: withLeg(withLeg(trade, i, { ratePercent: second.ratePercent }), j, { ratePercent: first.ratePercent }),
      },
    },
  ];
}

/** Below this many bp a spread may be one in percent; above that many, one that was scaled twice. */
const SPREAD_BP = { least: 2, most: 1500 };

const hasOddSpread = (leg: Leg): boolean =>
  leg.kind !== 'payment' &&
  leg.spreadBp !== 0 &&
  (Math.abs(leg.spreadBp) < SPREAD_BP.least || Math.abs(leg.spreadBp) > SPREAD_BP.most);

/** `allSmall` says that no trade has a spread of a usual size, so that a whole column may be in percent. */
export function spreadFindings(trade: Trade, allSmall: boolean): Finding[] {
  if (!trade.legs.some(hasOddSpread)) return [];
  const isBasisSwap = trade.legs.filter(({ kind }) => kind === 'floating').length > 1;
  return trade.legs.flatMap((leg, i): Finding[] => {
    if (leg.kind === 'payment' || leg.spreadBp === 0) return [];
    const size = Math.abs(leg.spreadBp);
    // The basis between two floating legs can truly be a bp or two; a margin over a fixed rate's index hardly.
    const isSmall = isBasisSwap ? allSmall && size < 0.5 : size < (allSmall ? SPREAD_BP.least : 0.5);
    if (!isSmall && size <= SPREAD_BP.most) return [];
    const spreadBp = tidy(leg.spreadBp * (isSmall ? (size < 0.02 ? 10_000 : 100) : 0.01));
    return [
      {
        kind: 'trade-spread',
        ...aboutLeg(trade, i, 'spreadBp'),
        cause: `${called(trade, i)}: a spread of ${shown(leg.spreadBp)} bp is unusually ${isSmall ? 'small' : 'large'}.`,
        correction: `Spreads are in basis points, so it may be ${shown(spreadBp)}.`,
        mended: { trade: withLeg(trade, i, { spreadBp }) },
      },
    ];
  });
}

/** The FX rate that two notionals state, against spot. A seasoned trade may have drifted, so a slip is what is looked for. */
export function notionalFindings(trade: Trade, scene: Scene, references: References): Finding[] {
  const legs = exchangedLegs(trade);
  if (!legs) return [];
  const base = isQuotedFirst(legs[0].currency, legs[1].currency) ? legs[0] : legs[1];
  const quote = base === legs[0] ? legs[1] : legs[0];
  const spot = references.spot(base.currency, quote.currency);
  if (spot === undefined) return [];
  const a = references.ratePercent(base.currency, base.end) ?? 0;
  const b = references.ratePercent(quote.currency, quote.end) ?? 0;
  const ahead = Math.max(0, yearsBetween(scene.today, fromIso(startOf(base) ?? base.end)));
  const gapOf = (rate: number): number => Math.log(rate / spot) - ahead * Math.log((100 + b) / (100 + a));
  const implied = quote.notional / base.notional;
  const drift = fxDrift(ageOf(trade, scene), b - a);
  const gap = Math.abs(gapOf(implied));
  const isCopied = implied === 1 && gap > 0.08;
  // Near parity an inverted rate is within a year's drift, but turned back it fits too well for chance.
  const isTurned = gap > 0.12 && Math.abs(gapOf(1 / implied)) < 0.03 && ageOf(trade, scene) <= 1;
  if (!isCopied && !isTurned && gap < 0.75 * drift) return [];
  const pair = base.currency + quote.currency;
  const [i, j] = [base, quote].map((leg) => trade.legs.indexOf(leg));
  const scaled = scaleSlips(quote.notional, [10, 100, 1000, 1e6]).map(({ what, value }) => ({
    value: value / base.notional,
    says: `The ${quote.currency} notional may be ${what}, for ${shown(value)}, or the other by as much the other way.`,
    trade: withLeg(trade, j, { notional: value }),
  }));
  const swapped = {
    value: 1 / implied,
    says: 'The two notionals may be in each other’s place.',
    trade: withLeg(withLeg(trade, i, { notional: quote.notional }), j, { notional: base.notional }),
  };
  const inverted = { value: 1 / implied, says: 'One notional may have been worked out with the rate inverted.' };
  const isRound = (amount: number): boolean => amount % 10 ** Math.floor(Math.log10(amount) - 1) === 0;
  const slip = likeliest<{ value: number; says: string; trade?: Trade }>(
    implied,
    [...scaled, Math.abs(Math.log(spot)) < 1 && isRound(base.notional) ? inverted : swapped],
    gapOf,
  );
  if (!isCopied && !slip && gap < 1.5 * drift) return [];
  return [
    {
      kind: 'trade-fx-rate',
      ...aboutLeg(trade, j, 'notional'),
      cause: `${called(trade)}: its notionals imply ${pair} at ${shown(implied)}, far from spot at ${shown(spot)}.`,
      correction: isCopied ? 'The same notional stands in both currencies.' : slip?.says,
      mended: slip?.trade && !isCopied ? { trade: slip.trade } : undefined,
      curve: pair,
    },
  ];
}
