import { firstFew } from '../refusal';
import { fromIso } from '../time/date';
import type { Trade } from '../trades/terms';
import { aboutLeg, called, shown, type Finding } from './finding';
import type { References } from './references';

const LEGAL_FORMS =
  /\b(the|ag|sa|se|nv|bv|plc|ltd|limited|llc|inc|corp|co|gmbh|spa|ab|asa|as|oyj|na|aktiengesellschaft|corporation|incorporated)\b/g;

/** A name without its letter case, accents, spacing, punctuation or legal form. */
function bareName(name: string): string {
  const words = name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}.']/gu, '')
    .replaceAll('&', ' and ');
  return words.replace(LEGAL_FORMS, '').replace(/[^\p{L}\d]/gu, '') || words;
}

/** People leave "Bank" off a bank's name, or shorten it. */
function shortName(name: string): string {
  const short = bareName(name.replace(/(?<=\S)\s+(bank|bk)\b/i, ''));
  return short.length > 2 ? short : bareName(name);
}

/** One letter dropped, doubled, changed or turned round, inside a long word. "Bank A" and "Bank B" differ on purpose. */
function isMisspelling(a: string, b: string): boolean {
  if (Math.min(a.length, b.length) < 8 || Math.abs(a.length - b.length) > 1) return false;
  const from = [...a].findIndex((letter, i) => letter !== b[i]);
  if (from < 1 || from >= Math.max(a.length, b.length) - 1 || /\d/.test(a[from] + b[from])) return false;
  const [x, y] = [a.slice(from), b.slice(from)];
  return x.slice(1) === y || x === y.slice(1) || (x[0] === y[1] && x[1] === y[0] && x.slice(2) === y.slice(2));
}

/** Past this many names, only those that differ in form are compared, and not every two. */
const MOST_COMPARED = 300;

export function counterpartyFindings(trades: readonly Trade[], named: readonly string[]): Finding[] {
  const byName = Map.groupBy(trades, ({ counterparty }) => counterparty);
  byName.delete('');
  const names = [...byName.keys()].sort((a, b) => (byName.get(b)?.length ?? 0) - (byName.get(a)?.length ?? 0));
  const firsts = new Map<string, string>();
  const shorts = new Map<string, string>();
  const likeOf = (name: string): string | undefined => {
    const bare = bareName(name);
    return (
      firsts.get(bare) ??
      shorts.get(shortName(name)) ??
      (firsts.size < MOST_COMPARED ? [...firsts].find(([other]) => isMisspelling(bare, other))?.[1] : undefined)
    );
  };
  const findings = names.flatMap((name): Finding | [] => {
    const usual = likeOf(name);
    if (!usual) {
      firsts.set(bareName(name), name);
      shorts.set(shortName(name), name);
      return [];
    }
    const ids = (byName.get(name) ?? []).map(({ id }) => id);
    return {
      kind: 'counterparty-spelling',
      subject: { type: 'counterparty', name, term: 'counterparty' },
      cause: `"${name}" and "${usual}" may be one counterparty, but are netted, collateralised and reported apart.`,
      correction: `Spell it "${usual}" in ${firstFew(ids)}.`,
      state: usual,
      trades: [...ids, ...(byName.get(usual) ?? []).map(({ id }) => id)],
    };
  });
  for (const name of trades.length > 0 ? named.filter((each) => !byName.has(each)) : []) {
    const meant = likeOf(name);
    findings.push({
      kind: 'counterparty-unused',
      subject: { type: 'counterparty', name },
      cause: `The terms set for the counterparty "${name}" match no trade.`,
      correction: meant && `They may be meant for "${meant}".`,
      state: '',
      trades: (byName.get(meant ?? '') ?? []).map(({ id }) => id),
    });
  }
  return findings;
}

/** Trades that have the same counterparty and terms, in whatever order their legs stand. */
export function duplicateFindings(trades: readonly Trade[]): Finding[] {
  const sketchOf = ({ legs }: Trade): number =>
    legs.reduce((total, leg) => total + Math.round(leg.notional) + fromIso(leg.end), 0);
  const all = trades.map(sketchOf);
  const sorted = new Float64Array(all).sort();
  const repeated = new Set(sorted.filter((sketch, i) => sketch === sorted[i - 1]));
  const sketches = Map.groupBy(
    trades.filter((_, i) => repeated.has(all[i])),
    sketchOf,
  );
  const termsOf = ({ counterparty, legs }: Trade): string =>
    bareName(counterparty) +
    legs
      .map((leg) => JSON.stringify(leg))
      .sort()
      .join();
  return [...sketches.values()]
    .flatMap((alike) => [...Map.groupBy(alike, termsOf).values()])
    .flatMap(([first, ...copies]) =>
      copies
        .filter(({ tradeDate }) => !tradeDate || !first.tradeDate || tradeDate === first.tradeDate)
        .map((copy) => ({
          kind: 'trade-duplicate',
          ...aboutLeg(copy),
          cause: `${called(copy)} has the same counterparty and terms as ${first.id}.`,
          correction: 'If it was booked twice, cancel one.',
          trades: [copy.id, first.id],
          mended: { trade: { ...copy, legs: copy.legs.map((leg) => ({ ...leg, notional: 0, notionalSteps: [] })) } },
        })),
    );
}

/** A swap this many times larger or smaller than every other is likely in another unit. */
const APART = 100;
const FEWEST_COMPARED = 3;

/** No forward is dealt for fewer units than this, on both its sides. */
const LEAST_FORWARD = 100;
/** A single payment of this share of the usual notional is more than a fee. */
const LARGEST_FEE = 0.2;

/** Forwards and single legs come in all sizes, so they are held against the book more loosely than swaps are. */
export function oddTradeFindings(trades: readonly Trade[], references: References): Finding[] {
  if (trades.every(({ legs }) => legs.length > 1 && legs[0].kind !== 'payment')) return [];
  const sizes = new Float64Array(trades.length);
  let [paired, largest, next] = [0, 0, 0];
  const sizeOf = ({ legs }: Trade): number => legs[0].notional * (references.dollars(legs[0].currency) ?? 0);
  for (const trade of trades) {
    if (trade.legs.length < 2) continue;
    const size = (sizes[paired++] = sizeOf(trade));
    next = Math.max(next, Math.min(size, largest));
    largest = Math.max(largest, size);
  }
  if (paired < FEWEST_COMPARED) return [];
  const hasFewSingles = paired < trades.length && paired >= 0.75 * trades.length;
  const usual = hasFewSingles ? sizes.subarray(0, paired).sort()[paired >> 1] : NaN;
  const findings: Finding[] = [];
  for (const trade of trades) {
    const { legs } = trade;
    const leg = legs[0];
    if (legs.length === 1) {
      const isHalf =
        leg.kind === 'payment'
          ? usual > 0 && sizeOf(trade) > LARGEST_FEE * usual
          : hasFewSingles && leg.kind !== 'fra' && leg.exchange === 'none';
      if (!isHalf) continue;
      findings.push({
        kind: 'trade-legs',
        ...aboutLeg(trade),
        cause: `${called(trade)} has only one leg.`,
        correction: 'Its other row may be missing, or stand under another name.',
      });
    } else if (leg.kind === 'payment' && legs[1].kind === 'payment') {
      const isHuge = next > 0 && sizeOf(trade) > APART * next;
      if (!isHuge && !(largest > 1e5 && Math.max(leg.notional, legs[1].notional) < LEAST_FORWARD)) continue;
      findings.push({
        kind: 'trade-size',
        ...aboutLeg(trade, 0, 'notional'),
        cause: `${called(trade)}: an amount of ${shown(leg.notional)} is far ${isHuge ? 'above' : 'below'} those of the other trades.`,
        correction: `Its amounts may be ${isHuge ? 'out by a factor of 1,000' : 'in millions'}.`,
      });
    }
  }
  return findings;
}

export function sizeFindings(trades: readonly Trade[], references: References): Finding[] {
  const swaps = trades.filter(({ legs }) => legs[0].kind !== 'payment' && legs[0].notional > 0);
  const currency = swaps[0]?.legs[0].currency;
  const sizes = swaps.map(({ legs }) => legs[0].notional * (references.spot(legs[0].currency, currency) ?? NaN));
  const sorted = new Float64Array(sizes.filter((size) => size > 0)).sort();
  const last = sorted.length - 1;
  if (sorted.length < FEWEST_COMPARED) return [];
  const ends = [
    { size: sorted[0], side: 'below', isApart: sorted[1] > APART * sorted[0] },
    { size: sorted[last], side: 'above', isApart: sorted[last] > APART * sorted[last - 1] },
  ];
  return ends
    .filter(({ isApart }) => isApart)
    .map(({ size, side }) => {
      const trade = swaps[sizes.indexOf(size)];
      return {
        kind: 'trade-size',
        ...aboutLeg(trade, 0, 'notional'),
        cause: `${called(trade)}: a notional of ${shown(trade.legs[0].notional)} is far ${side} that of every other swap.`,
        correction: 'Its notionals may be out by a factor of 1,000.',
      };
    });
}
