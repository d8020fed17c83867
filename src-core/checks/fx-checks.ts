import { splitPair } from '../conventions/rulebook';
import { zeroPercent } from '../curves/curve';
import { fxFixing } from '../curves/fixings';
import { curveIn, type Market } from '../curves/market';
import type { Pair } from '../curves/pair';
import { isShortDate, quoteLabel, type Quote } from '../curves/quotes';
import { entry, range } from '../math/lists';
import { median } from '../math/statistics';
import { yearsToEnd } from '../risk/quote-moves';
import { toIso, yearsBetween } from '../time/date';
import type { Leg, Trade } from '../trades/terms';
import { aboutQuote, shown, type Finding, type Scene } from './finding';
import { ageOf, exchangedLegs, fxDrift } from './references';
import { inverseSlip, likeliest, scaleSlips, signSlip } from './slips';

/** Something else that says where a pair trades, and how long ago. */
interface Witness {
  says: string;
  rate: number;
  years: number;
}

const RECENT_DAYS = 45;

/** No currency is worth five dollars. */
const LEAST_PER_DOLLAR = 0.2;

/** For each quoted pair, the FX rates that trades' notionals state, and the trades' ages. */
type Exchanges = Map<string, { rates: number[]; ages: number[] }>;

function exchangesOf(scene: Scene): Exchanges {
  const exchanges: Exchanges = new Map();
  const byCurrencies = new Map<string, Map<string, { rates: number[]; ages: number[] }>>();
  for (const { curve } of scene.quotes.filter(({ instrument }) => instrument === 'spot')) {
    const [base, quote] = splitPair(curve);
    entry(byCurrencies, base, () => new Map()).set(
      quote,
      entry(exchanges, curve, () => ({ rates: [], ages: [] })),
    );
  }
  const add = (trade: Trade, base: Leg, quote: Leg): void => {
    const struck = byCurrencies.get(base.currency)?.get(quote.currency);
    struck?.rates.push(quote.notional / base.notional);
    struck?.ages.push(ageOf(trade, scene));
  };
  scene.trades.forEach((trade) => {
    const legs = exchangedLegs(trade);
    if (!legs) return;
    add(trade, legs[0], legs[1]);
    add(trade, legs[1], legs[0]);
  });
  return exchanges;
}

function witnessesOf({ curve: pair, quote: spot }: Quote, scene: Scene, exchanges: Exchanges): Witness[] {
  const { today, previous, fixings } = scene;
  const [base, quote] = splitPair(pair);
  const witnesses: Witness[] = [];
  const old = previous?.quotes.find(({ curve, instrument }) => curve === pair && instrument === 'spot');
  if (previous && old)
    witnesses.push({
      says: `${old.quote} on ${toIso(previous.today)}`,
      rate: old.quote,
      years: yearsBetween(previous.today, today),
    });
  const fixed = range(RECENT_DAYS)
    .flatMap((ago) => {
      const rate = fxFixing(fixings, base, quote, today - ago)?.rate;
      return rate === undefined ? [] : { rate, years: ago / 365 };
    })
    .slice(0, 3);
  if (fixed.length > 0) {
    const rate = median(fixed.map((each) => each.rate));
    witnesses.push({ says: `the recent fixing of ${shown(rate)}`, rate, years: fixed[0].years });
  }
  const struck = exchanges.get(pair);
  if (struck?.rates.length) {
    const rate = median(struck.rates);
    const witness = { says: `the trades’ ${shown(rate)}`, rate, years: median(struck.ages) };
    // One trade may itself be mistyped; several are as good as two witnesses.
    const isSure = struck.rates.length > 1 || (base === 'USD' && spot < LEAST_PER_DOLLAR);
    witnesses.push(...(isSure ? [witness, witness] : [witness]));
  }
  return witnesses;
}

/** A spot rate that most of the other evidence is against: the market before, the fixings and the trades. */
export function spotFindings(scene: Scene): Finding[] {
  const exchanges = exchangesOf(scene);
  return scene.quotes.flatMap((quote): Finding | [] => {
    if (quote.instrument !== 'spot' || quote.proxy) return [];
    const witnesses = witnessesOf(quote, scene, exchanges);
    const slips = [inverseSlip(quote.quote), ...scaleSlips(quote.quote)];
    const slipFor = ({ rate }: Witness): (typeof slips)[number] | undefined =>
      likeliest(quote.quote, slips, (value) => Math.log(value / rate));
    const against = witnesses.filter(
      (each) => Math.abs(Math.log(quote.quote / each.rate)) > fxDrift(each.years) * (slipFor(each) ? 0.75 : 1.25),
    );
    const isOnlyTrades = against.every(({ says }) => says.startsWith('the trades'));
    if (against.length === 0) return [];
    // A witness too old to object does not speak for the quote if it stands nearer to those that do.
    const isFor = (each: Witness): boolean =>
      !against.includes(each) &&
      Math.abs(Math.log(each.rate / quote.quote)) < Math.abs(Math.log(each.rate / against[0].rate));
    if (
      against.length <= witnesses.filter(isFor).length ||
      (isOnlyTrades && (against.length < 2 || !slipFor(against[0])))
    )
      return [];
    const slip = slipFor(against[0]);
    return {
      kind: 'quote-spot',
      ...aboutQuote(quote, scene.today),
      cause: `${quoteLabel(quote)} at ${quote.quote} is far from ${[...new Set(against.map(({ says }) => says))].join(' and ')}${slip?.what === 'inverted' ? ', and looks inverted' : ''}.`,
      correction: slip && `It may be ${slip.what}, for ${shown(slip.value)}.`,
      mended: slip && { quotes: new Map([[quote, slip.value]]) },
    };
  });
}

/** The basis on the pair's other currency, in bp, that forward points of this size would imply. */
function impliedBasisBp(points: number, years: number, pair: Pair, market: Market): number {
  const { layout } = market;
  const [first, second] = splitPair(pair.name).map((currency) =>
    zeroPercent(curveIn(market, layout.localCurve(currency)), years),
  );
  const carry = (100 * Math.log1p((points * pair.pip) / (market.spots.get(pair.name) ?? NaN))) / years;
  return 100 * (pair.name.endsWith(pair.other) ? 1 : -1) * (carry - (second - first));
}

/** Gaps in bp that are more than any turn of the year or quoting convention explains. */
const POINTS_APART_BP = 60;
const BASIS_APART_BP = 20;

/** Forward points against the two currencies' rates, and the basis against the points. */
export function forwardFindings({ market, quotes, today }: Scene): Finding[] {
  if (!market) return [];
  const { layout } = market;
  return [...layout.pairs.values()].flatMap((pair): Finding | [] => {
    const hasCurves = [pair.anchor, pair.other].every(
      (code) => layout.hasLocalCurve(code) && market.curves.has(layout.localCurve(code)),
    );
    const yearsOf = (quote: Quote): number => yearsToEnd(quote, today);
    const of = (instrument: string): Quote[] =>
      quotes
        .filter((quote) => quote.curve === pair.name && quote.instrument === instrument && !isShortDate(quote.tenor))
        .sort((a, b) => yearsOf(a) - yearsOf(b));
    const [points, bases] = [of('points'), of('basis')];
    const longest = points.findLast((quote) => yearsOf(quote) < 1.1) ?? points[0];
    if (!hasCurves || !longest || yearsOf(longest) < 0.07) return [];
    const basisOf = (value: number): number => impliedBasisBp(value, yearsOf(longest), pair, market);
    const implied = basisOf(longest.quote);
    const alike = (some: Quote[], factor: number): Finding['mended'] => ({
      quotes: new Map(some.map((quote) => [quote, quote.quote * factor])),
    });

    const slips = [signSlip(longest.quote), ...scaleSlips(longest.quote, [10, 100, 10_000])];
    const slip =
      Math.abs(implied) > POINTS_APART_BP
        ? likeliest(longest.quote, slips, (value) => basisOf(value) - (bases[0]?.quote ?? 0))
        : undefined;
    if (slip) {
      return {
        kind: 'quote-points',
        ...aboutQuote(longest, today),
        cause: `${quoteLabel(longest)} at ${longest.quote} is ${Math.abs(implied).toFixed(0)} bp a year from what the two currencies’ rates imply.`,
        correction: `The points may be ${slip.what}, for ${shown(slip.value)}.`,
        mended: alike(points, slip.value / longest.quote),
      };
    }
    const [basis] = bases;
    if (!basis || yearsOf(basis) > 5.1 || Math.abs(basis.quote - implied) < BASIS_APART_BP) return [];
    const basisSlip = likeliest(
      basis.quote,
      [signSlip(basis.quote), ...scaleSlips(basis.quote, [100])],
      (value) => value - implied,
      0.4,
    );
    if (!basisSlip) return [];
    return {
      kind: 'quote-basis',
      ...aboutQuote(basis, today),
      cause: `${quoteLabel(basis)} at ${basis.quote} contradicts the forward points, which imply ${implied.toFixed(0)} bp.`,
      correction: `The basis may be ${basisSlip.what}, for ${shown(basisSlip.value)}.`,
      mended: alike(bases, basisSlip.value / basis.quote),
    };
  });
}
