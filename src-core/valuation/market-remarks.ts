import type { Calibration } from '../calibration/calibration';
import type { Proxy } from '../curves/quotes';
import { entry } from '../math/lists';
import type { CompiledBook, CompiledLeg } from '../pricing/compile';
import { fromIso, type Day } from '../time/date';

/**
 * The last day on which each curve matters to those that are read: themselves, the curves that they were
 * solved on, and the local curve that a pair follows past its last node.
 */
function reachOf(read: Iterable<[string, Day]>, calibration: Calibration): Map<string, Day> {
  const { layout } = calibration.market;
  const reach = new Map<string, Day>();
  const extend = (name: string, day: Day): void => {
    if (day <= (reach.get(name) ?? -Infinity)) return;
    reach.set(name, day);
    for (const [next, last] of calibration.equations.get(name)?.formula.lastDays() ?? [])
      extend(next, Math.min(day, last));
    if (layout.heldBasis.has(name) && day > calibration.lastNode(name))
      extend(layout.localCurve(layout.currencyOf(name)), day);
  };
  for (const [name, day] of read) extend(name, day);
  return reach;
}

/** The curves that a book reads, with those that they rest on. */
export function curvesBehind(book: CompiledBook, calibration: Calibration): Set<string> {
  return new Set(reachOf(book.market.lastDays(), calibration).keys());
}

/** The spot rates that a book reads, with those that its curves were solved on. */
export function spotsBehind(book: CompiledBook, calibration: Calibration): Set<string> {
  const formulas = [...curvesBehind(book, calibration)].flatMap(
    (name) => calibration.equations.get(name)?.formula ?? [],
  );
  return new Set([book.market, ...formulas].flatMap((formula) => formula.spotNames()));
}

const PROXY_WORDS: Record<Exclude<Proxy, 'fixing'>, string> = {
  'ois-curve': 'a publisher’s fitted OIS curve, not on dealers’ quotes',
  'regulatory-curve': 'an insurance regulator’s curve, not on dealers’ quotes',
  'government-curve': 'a government curve, which can lie well away from swap rates',
  historical: 'a historical estimate',
};

function proxyRemarks(book: CompiledBook, calibration: Calibration): string[] {
  const remarks = [...curvesBehind(book, calibration)].flatMap((name) => {
    const { proxy, source } = calibration.equations.get(name)?.instruments[0].parts[0].quote ?? {};
    return proxy && proxy !== 'fixing' ? `${name} rests on ${PROXY_WORDS[proxy]}${source ? ` (${source})` : ''}.` : [];
  });
  const used = spotsBehind(book, calibration);
  const spots = calibration.inputs.quotes.filter(({ curve, proxy }) => proxy === 'fixing' && used.has(curve));
  if (spots.length > 0) {
    const list = spots.map(({ curve, quote }) => `${curve} at ${+quote.toPrecision(7)}`).join(', ');
    remarks.push(`The day’s FX fixing serves as spot, which the market does not quote: ${list}.`);
  }
  for (const [index, curve] of book.market.borrowedCurves) {
    const spreadBp = +(10_000 * book.market.layout.projectionSpread(index)).toFixed(4);
    remarks.push(
      `${index} has no curve of its own, and is forecast from the ${curve} curve${spreadBp ? ` plus ${spreadBp} bp` : ''}.`,
    );
  }
  return remarks;
}

/** A pay lag or a few holidays past the last node are no extrapolation to speak of. */
const GRACE_DAYS = 14;

/** The trades that pay after the last node of a curve that they rest on, by curve. */
export function tradesPastLastNode(
  book: CompiledBook,
  calibration: Calibration,
): Map<string, { node: Day; trades: string[] }> {
  const { layout } = calibration.market;
  const lastDays = book.market.lastDays();
  const short = [...reachOf(lastDays, calibration)]
    .filter(([name, day]) => day > calibration.lastNode(name) + GRACE_DAYS)
    .map(([name]) => name);
  const found = new Map<string, { node: Day; trades: string[] }>();
  if (short.length === 0) return found;
  const ratios = new Map<string, string[]>();
  const curvesOf = ({ terms, currency }: CompiledLeg, collateral: string): string[] => [
    ...('index' in terms ? [layout.forecastCurve(terms.index)] : []),
    ...(terms.discountCurve
      ? [terms.discountCurve]
      : entry(ratios, terms.currency + currency + collateral, () =>
          [layout.discounting(currency, collateral), layout.growth(layout.path(terms.currency, currency))].flatMap(
            ({ over, under }) => [...over, ...under],
          ),
        )),
  ];
  const reaches = new Map([...lastDays].map((read) => [read[0], reachOf([read], calibration)]));
  for (const { trade, legs, collateral } of book.trades) {
    const live = legs.filter((leg) => leg.to > leg.from);
    for (const name of short) {
      const node = calibration.lastNode(name);
      const runsPast = (curve: string): boolean => (reaches.get(curve)?.get(name) ?? node) > node + GRACE_DAYS;
      if (live.some((leg) => fromIso(leg.terms.end) > node + GRACE_DAYS && curvesOf(leg, collateral).some(runsPast)))
        entry(found, name, () => ({ node, trades: [] })).trades.push(trade.id);
    }
  }
  return found;
}

function calendarRemarks(book: CompiledBook): string[] {
  const { rules } = book.market.layout;
  const lastUses = new Map<string, string>();
  const use = (names: string, end: string): void => {
    if (names && end > (lastUses.get(names) ?? '')) lastUses.set(names, end);
  };
  const useLeg = ({ terms, from, to }: CompiledLeg): void => {
    if (to === from || terms.kind === 'payment') return;
    use(terms.calendar, terms.end);
    if (terms.kind !== 'fixed') use(rules.index(terms.index).calendar, terms.end);
  };
  book.trades.forEach(({ legs }) => legs.forEach(useLeg));
  const uses = [...lastUses].flatMap(([names, end]) => names.split('+').map((name) => ({ name, end })));
  return [...Map.groupBy(uses, ({ name }) => name)].flatMap(([name, some]) => {
    const { caveat, rules: ruled = [], closed = [] } = rules.conventions.calendars[name] ?? {};
    if (name === 'none' || ruled.length > 0) return caveat ? `Calendar ${name}: ${caveat}.` : [];
    const lastYear = closed.toSorted().at(-1)?.slice(0, 4);
    if (!lastYear) return `Calendar ${name} has no holidays, and closes at weekends only. Import a file of them.`;
    const runsOn = some.some(({ end }) => end.slice(0, 4) > lastYear);
    return runsOn ? `Calendar ${name} has no holidays after ${lastYear}, and trades run beyond that.` : [];
  });
}

/** What a book's values rest on that is less than a quoted market for their dates. */
export function marketRemarks(book: CompiledBook, calibration: Calibration): string[] {
  return [...proxyRemarks(book, calibration), ...calendarRemarks(book)];
}
