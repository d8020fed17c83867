import { splitPair } from '../conventions/rulebook';
import { forwardPercent } from '../curves/curve';
import type { Fixing } from '../curves/fixings';
import { curveIn } from '../curves/market';
import { counted } from '../refusal';
import { toIso, yearsBetween, type Day } from '../time/date';
import { shown, type Finding, type Scene } from './finding';
import { fxDrift, References } from './references';
import { inverseSlip, likeliest, scaleSlips, signSlip, type Slip } from './slips';

type Point = [day: Day, value: number];

/** How a series' figures are compared: a rate by its difference in points, an FX rate by its ratio. */
interface Measure {
  gap(value: number, expected: number): number;
  slips(value: number): Slip[];
  /** The gap that a true move over so many years can reach. */
  widest(expected: number, years: number): number;
  /** The smaller one from which a slip is suspected. */
  suspect(years: number): number;
}

const RATE: Measure = {
  gap: (value, expected) => Math.abs(value - expected),
  slips: (value) => [...scaleSlips(value, [10, 100]), signSlip(value)],
  // SOFR stood three points above its neighbours for a day in September 2019.
  widest: (expected, years) => 3.25 + 0.4 * Math.abs(expected) + 4 * Math.sqrt(years),
  suspect: (years) => 0.6 + 2.5 * Math.sqrt(years),
};

const FX: Measure = {
  gap: (value, expected) => Math.abs(Math.log(value / expected)),
  slips: (value) => [inverseSlip(value), ...scaleSlips(value, [10, 100, 1000, 10_000])],
  widest: (_, years) => 2 * fxDrift(years),
  suspect: (years) => 0.75 * fxDrift(years),
};

/** What is wrong with a figure where another is expected, if anything is. */
function faultOf(measure: Measure, value: number, expected: number, years: number): Slip | 'far' | undefined {
  const gap = measure.gap(value, expected);
  if (gap <= measure.suspect(years)) return undefined;
  // An empty cell is often written as zero.
  const slip = likeliest(value, measure.slips(value), (mended) => measure.gap(mended, expected), 0.15);
  return slip ?? (gap > measure.widest(expected, years) || value === 0 ? 'far' : undefined);
}

function finding(index: string, points: Point[], cause: string, fault: Slip | 'far', shownPoint: Point): Finding {
  const [[first], [last]] = [points[0], points[points.length - 1]];
  const mend = (value: number): number =>
    fault === 'far' ? value : fault.what === 'inverted' ? 1 / value : (value * fault.value) / shownPoint[1];
  const fixings = points.map(([day, value]): Fixing => ({ index, date: toIso(day), fixing: mend(value) }));
  const subject =
    points.length === 1 ? 'It' : `The ${counted(points.length, 'fixing')} from ${toIso(first)} to ${toIso(last)}`;
  return {
    kind: 'fixing',
    subject: { type: 'fixing', name: `${index} ${toIso(first)}` },
    cause,
    correction:
      fault === 'far'
        ? undefined
        : `${subject} may be ${fault.what}${points.length === 1 ? `, for ${shown(fault.value)}` : ''}.`,
    state: points.slice(0, 20).join(),
    curve: index,
    mended: fault === 'far' ? undefined : { fixings },
  };
}

/** Where the market stands now: the index's short forward, or the pair's spot. */
function levelNow(index: string, { market, rules }: Scene, references: References): number | undefined {
  if (rules.isPair(index)) return references.spot(...splitPair(index));
  const name = market?.layout.forecastCurve(index) ?? '';
  return market?.curves.has(name)
    ? forwardPercent(curveIn(market, name), 0, Math.max(1, rules.index(index).tenorMonths) / 12)
    : undefined;
}

/** Unlike an overnight rate, a term rate does not leap for one day and come back. */
function isSpike(points: Point[], i: number): boolean {
  if (i === 0 || i === points.length - 1 || points[i + 1][0] - points[i - 1][0] > 7) return false;
  const leap = Math.abs(points[i][1] - points[i + 1][1]);
  return leap > 0.4 + 0.08 * Math.abs(points[i + 1][1]) && Math.abs(points[i - 1][1] - points[i + 1][1]) < leap / 5;
}

/**
 * Walks a series back from today's market, each fixing against the last that was sound. A fault is then
 * found alike in one fixing, in a block pasted in another unit, and in the whole series.
 */
function seriesFindings(index: string, points: Point[], scene: Scene, references: References): Finding[] {
  const measure = scene.rules.isPair(index) ? FX : RATE;
  const isTermRate = measure === RATE && scene.rules.index(index).tenorMonths > 0;
  const now = levelNow(index, scene, references);
  const recent = points.slice(-5);
  const [lastDay] = points[points.length - 1];
  const isNear = now !== undefined && yearsBetween(lastDay, scene.today) < 1.5;
  let sound: Point = isNear
    ? [Math.max(scene.today, lastDay), now]
    : [lastDay, recent.map(([, value]) => value).sort((a, b) => a - b)[recent.length >> 1]];
  let against = isNear ? (measure === FX ? 'spot at' : 'the short end of its curve at') : 'its neighbours at';
  const findings: Finding[] = [];
  for (let i = points.length - 1; i >= 0; i--) {
    const { 0: day, 1: value } = points[i];
    const fault = faultOf(measure, value, sound[1], yearsBetween(day, sound[0]));
    if (!fault && isTermRate && isSpike(points, i)) {
      const cause = `The ${index} fixing of ${shown(value)} on ${toIso(day)} is far from its neighbours at ${shown(points[i + 1][1])}.`;
      findings.push(finding(index, [points[i]], cause, 'far', points[i]));
      continue;
    }
    if (fault) {
      let from = i;
      const continues = (k: number): boolean =>
        !faultOf(measure, points[k][1], points[k + 1][1], yearsBetween(points[k][0], points[k + 1][0])) &&
        (measure === FX || fault === 'far' || Math.abs(Math.log10(Math.abs(points[k][1] / points[k + 1][1]))) < 1.3);
      while (from > 0 && continues(from - 1)) from--;
      const run = points.slice(from, i + 1);
      // A level that lasts, with no slip to explain it, is a true move.
      const isTrueMove = fault === 'far' && run.length > 3 && (i < points.length - 1 || !isNear);
      const cause = `The ${index} fixing of ${shown(value)} on ${toIso(day)} is far from ${against} ${shown(+sound[1].toPrecision(4))}.`;
      if (!isTrueMove) {
        findings.push(finding(index, run, cause, fault, points[i]));
        i = from;
        continue;
      }
    }
    sound = points[i];
    against = 'its neighbours at';
  }
  return findings;
}

/** Fixings that are far from their neighbours or from today's market, but not from its `doubted` spot rates and curves. */
export function fixingFindings(scene: Scene, doubted: Set<string>): Finding[] {
  const { rules, today, market } = scene;
  const alone = { ...scene, market: undefined };
  const currencies = [...doubted]
    .flatMap((name) => (rules.isPair(name) ? splitPair(name) : []))
    .filter((code) => code !== 'USD');
  return [...scene.fixings].flatMap(([index, days]) => {
    const points = [...days].filter(([day]) => !market || day <= today).sort((a, b) => a[0] - b[0]);
    if (points.length === 0 || !(rules.isPair(index) || rules.isIndex(index))) return [];
    const isDoubted = rules.isPair(index) ? currencies.some((code) => index.includes(code)) : doubted.has(index);
    const against = isDoubted ? alone : scene;
    return seriesFindings(index, points, against, new References(against));
  });
}
