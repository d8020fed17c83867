import { splitPair } from '../conventions/rulebook';
import { indexFixings } from '../curves/fixings';
import { sum } from '../math/lists';
import { isValued, presentValues } from '../pricing/value';
import { attempt, Refusal } from '../refusal';
import { overlaid } from '../risk/projected-fixings';
import { toIso } from '../time/date';
import { isRunning } from '../trades/life';
import type { Trade } from '../trades/terms';
import { curvesBehind, spotsBehind } from '../valuation/market-remarks';
import { Valuation } from '../valuation/valuation';
import { amountFindings } from './amount-checks';
import { balanceFindings, imbalanceOf } from './balance-checks';
import { counterpartyFindings, duplicateFindings, oddTradeFindings, sizeFindings } from './book-checks';
import { boundFindings } from './bound-checks';
import { foreignFixingFindings, misplacedCurveFindings } from './curve-checks';
import type { Finding, Scene } from './finding';
import { fixingFindings } from './fixing-checks';
import { forwardFindings, spotFindings } from './fx-checks';
import { legFindings } from './leg-checks';
import {
  agreedFixingFindings,
  notionalFindings,
  rateFindings,
  spreadFindings,
  swappedRateFindings,
} from './level-checks';
import { lifeFindings } from './life-checks';
import { lostFindings, parameterFindings, shortCurveFindings, staleFindings } from './market-checks';
import { quoteFindings } from './quote-checks';
import { References } from './references';

const pairsOf = (findings: Finding[]): Set<string> =>
  new Set(findings.flatMap(({ kind, curve }) => (kind === 'quote-spot' && curve ? curve : [])));

const doubtsCurve = ({ kind, curve = '' }: Finding): boolean =>
  (kind === 'quote-unit' || kind === 'curve-misplaced') && curve.includes('-');

/** Coupons within so many points a year of each other's worth were meant, however far each is from its curve. */
const BALANCED = 0.5;

/**
 * A trade's rates and spreads, each slip named once. Nothing is held against a curve that `isDoubted`,
 * and only a gross slip against one that `hasOddQuote`.
 */
function couponFindings(
  trade: Trade,
  scene: Scene,
  references: References,
  allSmall: boolean,
  isDoubted: boolean,
  hasOddQuote: boolean,
): Finding[] {
  const spreads = spreadFindings(trade, allSmall);
  if (isDoubted) return spreads;
  const imbalance = imbalanceOf(trade, references);
  let rates = rateFindings(trade, scene, references);
  if (rates.length === 1 && Math.abs(imbalance) < BALANCED) {
    const mended = rates[0].mended?.trade;
    if (mended && Math.abs(imbalanceOf(mended, references)) > 2 * BALANCED) rates = [];
  }
  if (rates.length === 0) rates = swappedRateFindings(trade, scene, references);
  if (rates.length + spreads.length === 0 && !hasOddQuote) rates = balanceFindings(trade, imbalance, scene, references);
  const bounds = boundFindings(trade, scene, references);
  const agreed = agreedFixingFindings(trade, scene, references);
  return spreads.length + bounds.length + agreed.length === 0 ? rates : rates.concat(spreads, bounds, agreed);
}

/** What looks wrong among a date's quotes and the fixings up to it. */
export function marketFindings(scene: Scene): Finding[] {
  const spots = spotFindings(scene);
  const misplaced = misplacedCurveFindings(scene);
  const ofQuotes = [
    ...misplaced,
    ...quoteFindings(scene).filter(
      ({ kind, curve }) => kind !== 'quote-jump' || !misplaced.some((other) => other.curve === curve),
    ),
  ];
  // One slip is named once: what follows from a quote that is in doubt is not named again.
  const inDoubt = new Set([...spots, ...ofQuotes].map(({ curve }) => curve));
  const currencyOf = (curve = ''): string => curve.slice(0, 3);
  const follows = ({ curve = '' }: Finding): boolean =>
    inDoubt.has(curve) || ofQuotes.some((other) => doubtsCurve(other) && curve.includes(currencyOf(other.curve)));
  const ofFixings = fixingFindings(
    scene,
    new Set([...pairsOf(spots), ...ofQuotes.filter(doubtsCurve).map(({ curve = '' }) => curve)]),
  );
  return [
    ...spots,
    ...ofQuotes.filter(({ curve = '' }) => !pairsOf(spots).has(curve)),
    ...forwardFindings(scene).filter((finding) => !follows(finding)),
    ...parameterFindings(scene),
    ...staleFindings(scene),
    ...lostFindings(scene),
    ...ofFixings,
    ...foreignFixingFindings(scene, new Set([...inDoubt, ...ofFixings.map(({ curve }) => curve)])),
  ];
}

/**
 * What looks wrong in `checked`, which are some of the scene's trades. `named` are the counterparties
 * that have terms set. A trade is not blamed for a spot rate or a curve that `ofMarket` already doubts.
 */
export function tradeFindings(
  scene: Scene,
  checked: readonly Trade[],
  ofMarket: Finding[],
  named: readonly string[] = [],
): Finding[] {
  const date = toIso(scene.today);
  const isLive = (trade: Trade): boolean => !scene.market || isRunning(trade, date);
  const all = scene.trades.filter(isLive);
  const live = checked === scene.trades ? all : checked.filter(isLive);
  const references = new References(scene);
  const doubtedCurrencies = new Set(
    ofMarket.flatMap(({ kind, curve = '', mended }) =>
      kind === 'curve-misplaced' || (kind === 'quote-unit' && (mended?.quotes?.size ?? 0) > 1) ? curve.slice(0, 3) : [],
    ),
  );
  const oddCurrencies = new Set(
    ofMarket.flatMap(({ subject, curve = '' }) =>
      subject.type === 'quote' && !scene.rules.isPair(curve) ? curve.slice(0, 3) : [],
    ),
  );
  const withDoubtedSpot = [...pairsOf(ofMarket)].flatMap(splitPair).filter((code) => code !== 'USD');
  const allSmall = all.every(({ legs }) => legs.every((leg) => leg.kind === 'payment' || Math.abs(leg.spreadBp) < 5));
  const ofEach: Finding[] = [];
  const add = (some: Finding[]): unknown => some.length > 0 && ofEach.push(...some);
  const hasSoundSpot = ({ curve = '' }: Finding): boolean => !withDoubtedSpot.some((code) => curve.includes(code));
  live.forEach((trade) => {
    const hasOddQuote = oddCurrencies.size > 0 && trade.legs.some(({ currency }) => oddCurrencies.has(currency));
    const isDoubted = doubtedCurrencies.size > 0 && trade.legs.some(({ currency }) => doubtedCurrencies.has(currency));
    add(legFindings(trade));
    add(couponFindings(trade, scene, references, allSmall, isDoubted, hasOddQuote));
    add(amountFindings(trade, references));
    add(notionalFindings(trade, scene, references).filter(hasSoundSpot));
  });
  const blamed = new Set(ofEach.flatMap(({ subject }) => (subject.term === 'notional' ? subject.name : [])));
  const ofBook = [
    ...duplicateFindings(all),
    ...[
      ...sizeFindings(all, references),
      ...(withDoubtedSpot.length > 0 ? [] : oddTradeFindings(all, references)),
    ].filter(({ subject }) => !blamed.has(subject.name)),
    ...counterpartyFindings(scene.trades, named),
  ];
  const ids = checked === scene.trades ? undefined : new Set(checked.map(({ id }) => id));
  return [
    ...ofEach,
    ...lifeFindings(checked, date, scene.rules, references),
    ...ofBook.filter(({ trades = [] }) => !ids || trades.some((id) => ids.has(id))),
  ];
}

/** Those of the market's findings that a valuation's figures rest on, and its curves that end too soon. */
export function findingsBehind(valuation: Valuation, ofMarket: Finding[], isWholeBook: boolean): Finding[] {
  const { book, built } = valuation;
  const read = new Set([...curvesBehind(book, built.calibration), ...spotsBehind(book, built.calibration)]);
  const isUsed = ({ subject, curve = '', mended }: Finding): boolean => {
    const dates = mended?.fixings?.map(({ date }) => date) ?? [subject.name.slice(-10)];
    const used = new Set([...(book.fixings.used.get(curve) ?? [])].map(toIso));
    return dates.some((date) => used.has(date));
  };
  const restsOn = (finding: Finding): boolean =>
    finding.subject.type === 'fixing'
      ? isUsed(finding)
      : isWholeBook || finding.curve === undefined || read.has(finding.curve);
  return [...ofMarket.filter(restsOn), ...shortCurveFindings(valuation)];
}

/** Each effect is one more valuation, so only so many are worked out; and for fixings, of a book no larger than this. */
const MOST_EFFECTS = 25;
const MOST_RECOMPILED = 2000;

function effectOf({ mended = {} }: Finding, valuation: Valuation): number {
  const { inputs, built, book, results } = valuation;
  if (mended.trade) {
    const { id } = mended.trade;
    const now = results.find(({ trade }) => trade === id);
    const [then] = new Valuation({ ...inputs, trades: [mended.trade] }, undefined, built).results;
    return now && then && isValued(now) && isValued(then) ? then.value - now.value : NaN;
  }
  // A slip that makes trades fail has no effect that can be told from the rest.
  if (valuation.failed > 0) return NaN;
  if (mended.quotes && built.fits.size === 0) {
    const valued = book.trades.filter((_, i) => isValued(results[i]));
    return sum(presentValues(book, built.calibration.recalibrate(mended.quotes), valued)) - valuation.total;
  }
  if (!mended.fixings || results.length > MOST_RECOMPILED) return NaN;
  const fixings = overlaid(inputs.fixings, indexFixings(mended.fixings));
  return new Valuation({ ...inputs, fixings }, undefined, built).total - valuation.total;
}

/** The findings with what each correction would add to the valuation, where that can be had. */
export function withEffects(findings: Finding[], valuation: Valuation): Finding[] {
  let left = MOST_EFFECTS;
  return findings.map((finding) => {
    const effect = finding.mended && left-- > 0 ? attempt(() => effectOf(finding, valuation)) : NaN;
    return effect instanceof Refusal || !Number.isFinite(effect) ? finding : { ...finding, effect };
  });
}

/** The scene with some trades added, or in place of those of their names. */
export function withTrades(scene: Scene, trades: readonly Trade[]): Scene {
  const ids = new Set(trades.map(({ id }) => id));
  return { ...scene, trades: [...scene.trades.filter(({ id }) => !ids.has(id)), ...trades] };
}
