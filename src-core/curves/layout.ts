import { joinCalendars, splitPair, type Rulebook } from '../conventions/rulebook';
import { Refusal } from '../refusal';
import type { Calendar } from '../time/calendar';
import { toIso, type Day } from '../time/date';
import type { Quote } from './quotes';

/** A quoted pair. Its curve discounts `other` under the collateral of `anchor`. */
export interface Pair {
  name: string;
  /** USD if the pair has it, else the first currency. */
  anchor: string;
  other: string;
  calendar: Calendar;
  spotDate: Day;
  /** The date that the spot quote is for: the spot date, or today. */
  valueDate: Day;
  pip: number;
  hasSpot: boolean;
  /** Whether forward quotes give it a curve; if not, the local curve stands in. */
  hasCurve: boolean;
}

/** One pair on the way between two currencies. */
export interface Crossing {
  pair: Pair;
  from: string;
}

/** A product of curves: those `over` multiplied, those `under` divided. */
export interface CurveRatio {
  over: string[];
  under: string[];
}

export function describePair(name: string, today: Day, rules: Rulebook, quotes: Quote[] = []): Pair {
  const [first, second] = splitPair(name);
  const [anchor, other] = second === 'USD' ? [second, first] : [first, second];
  const own = rules.currency(other);
  const calendar = rules.calendar(joinCalendars([own.calendar, rules.currency(anchor).calendar]));
  const lag = anchor === 'USD' ? own.fxSpotLag : 2;
  const spotDate = calendar.advance(rules.calendar(own.calendar).advance(today, lag - 1), 1);
  const spot = quotes.find((quote) => quote.instrument === 'spot');
  return {
    name,
    anchor,
    other,
    calendar,
    spotDate,
    valueDate: spot?.tenor === '0D' ? today : spotDate,
    pip: rules.currency(second).pip,
    hasSpot: spot !== undefined,
    hasCurve: quotes.some((quote) => quote !== spot),
  };
}

/** Which curves a market has and how they combine: all that can be said without the quotes' values. */
export class MarketLayout {
  readonly pairs = new Map<string, Pair>();
  readonly curveNames = new Set<string>();
  /** Why a curve could not be built. */
  readonly failures = new Map<string, string>();
  private readonly locals = new Map<string, string>();

  constructor(
    readonly today: Day,
    quotes: readonly Quote[],
    readonly rules: Rulebook,
  ) {
    const byCurve = Map.groupBy(quotes, (quote) => quote.curve);
    for (const name of [...byCurve.keys()].sort()) {
      if (rules.isPair(name)) this.addPair(describePair(name, today, rules, byCurve.get(name)));
      else this.curveNames.add(name);
    }
    const tenorOf = (name: string): number => (rules.isIndex(name) ? rules.index(name).tenorMonths : 0.5);
    const { indices, currencies } = rules.conventions;
    const quoted = [...Object.keys(indices), ...Object.keys(currencies)].filter((name) => byCurve.has(name));
    for (const name of quoted.sort((a, b) => tenorOf(a) - tenorOf(b))) {
      if (!this.locals.has(this.currencyOf(name))) this.locals.set(this.currencyOf(name), name);
    }
  }

  private addPair(pair: Pair): void {
    const loop = this.reachable(pair.anchor).get(pair.other);
    if (loop) {
      const others = loop.map((crossing) => crossing.pair.name).join(' and ');
      throw new Refusal(
        `${pair.name} closes a loop with ${others} in the market of ${toIso(this.today)}. ` +
          'The pairs must form a tree: leave one out.',
      );
    }
    this.pairs.set(pair.name, pair);
    if (pair.hasCurve) this.curveNames.add(pair.name);
  }

  private reachable(start: string): Map<string, Crossing[]> {
    const paths = new Map<string, Crossing[]>([[start, []]]);
    for (const [from, path] of paths) {
      for (const pair of this.pairs.values()) {
        const next = from === pair.anchor ? pair.other : from === pair.other ? pair.anchor : from;
        if (!paths.has(next)) paths.set(next, [...path, { pair, from }]);
      }
    }
    return paths;
  }

  /** The currency that a curve discounts. */
  currencyOf(curve: string): string {
    return this.pairs.get(curve)?.other ?? (this.rules.isIndex(curve) ? this.rules.index(curve).currency : curve);
  }

  /** Refuses, by name, a curve that is missing or could not be built. */
  requireCurve(name: string): void {
    if (!this.curveNames.has(name)) throw new Refusal(`The market of ${toIso(this.today)} has no ${name} curve.`);
    const failure = this.failures.get(name);
    if (failure) throw new Refusal(failure);
  }

  hasLocalCurve(currency: string): boolean {
    return this.locals.has(currency);
  }

  /** The overnight curve; failing that the bare currency's; failing that the shortest term curve. */
  localCurve(currency: string): string {
    const name = this.locals.get(currency);
    if (name) return name;
    const { indices } = this.rules.conventions;
    const usual = Object.keys(indices).find((index) => indices[index].currency === currency);
    throw new Refusal(
      `The market of ${toIso(this.today)} has no ${currency} curve${usual ? `, such as ${usual}` : ''}.`,
    );
  }

  pairCurve(pair: Pair): string {
    return pair.hasCurve ? pair.name : this.localCurve(pair.other);
  }

  path(from: string, to: string): Crossing[] {
    const path = this.reachable(from).get(to);
    const spotless = path?.find(({ pair }) => !pair.hasSpot)?.pair.name;
    if (path && !spotless) return path;
    const wanted = spotless ?? `${pairName(from, to)}, directly or through other pairs`;
    throw new Refusal(`The market of ${toIso(this.today)} has no spot rate for ${wanted}.`);
  }

  /** USD; in a market that does not link `currency` to USD, the anchor of the pairs that it does belong to. */
  defaultCollateral(currency: string): string {
    const linked = [...this.reachable(currency).keys()].sort();
    if (linked.length === 1 || linked.includes('USD')) return 'USD';
    const others = new Set([...this.pairs.values()].map((pair) => pair.other));
    return linked.find((candidate) => !others.has(candidate)) ?? currency;
  }

  /** How the forward price along `path` grows from today's, times `start` if given. */
  growth(path: Crossing[], start?: string): CurveRatio {
    const over = start ? [start] : [];
    const under: string[] = [];
    for (const { pair, from } of path) {
      const curves = [this.pairCurve(pair), this.localCurve(pair.anchor)];
      if (from === pair.anchor) curves.reverse();
      over.push(curves[0]);
      under.push(curves[1]);
    }
    const uncancelled = under.filter((name) => !(over.includes(name) && over.splice(over.indexOf(name), 1)));
    return { over, under: uncancelled };
  }

  /** X(currency) × local(collateral) / X(collateral), along the tree of pairs. */
  discounting(currency: string, collateral: string): CurveRatio {
    return this.growth(this.path(currency, collateral), this.localCurve(collateral));
  }
}

const QUOTED_FIRST = ['EUR', 'GBP', 'AUD', 'NZD', 'USD', 'CAD', 'CHF'];

/** Two currencies in the order that the market quotes them. */
export function pairName(a: string, b: string): string {
  const rank = (currency: string): number => (QUOTED_FIRST.indexOf(currency) + 1 || 50) + (currency === 'JPY' ? 1 : 0);
  return rank(a) <= rank(b) ? a + b : b + a;
}
