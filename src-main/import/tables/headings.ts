import { entry } from '../../../src-core/math/lists';
import { byKey, keyOf } from '../../layouts/cells/text';

/** Each column's name, and its other headings between commas. */
export type Headings<Name extends string> = Record<Name, string>;

const UNIT =
  /\s*(?:[([]\s*(?:in )?([^()[\]]*)[)\]]|[ _](?:in )?(bps?|pct|percent|decimal|mn|mm|mio|bn|millions?|thousands|['’]?000s?|[TkM](?:EUR|USD|CHF|GBP|SEK|NOK|DKK|€))|(?:in )?(%))$/i;
/** A currency before or after the scale, as in "EUR m" or "k€", changes nothing. */
const CURRENCY = '(?:[a-z]{3}|us\\$|[$€£¥])';
const scale = (words: string): RegExp => new RegExp(`^(?:${CURRENCY} ?)?(?:${words})\\.?(?:(?: of)? ?${CURRENCY})?$`);
const SUFFIXES: [RegExp, string][] = [
  [/^(%|pct|percent|per cent|percentage)( ?p\.?a\.?| per annum)?$/, '%'],
  [/^(bps?|basis points)( p\.?a\.?)?$/, 'bp'],
  [/^(as )?(an? )?(decimals?|dec\.?|fractions?)$/, 'decimal'],
  [scale('m|mm|mn|mio|mln|mill?|millions?|millionen'), 'm'],
  [scale('bn|mrd|billions?'), 'bn'],
  [scale("k|['’]?000['’]?s?|x ?1[,.]?000|thousands?|tsd|tausend|ths"), 'k'],
  [/^t(eur|usd|chf|gbp|sek|nok|dkk|€)$/, 'k'],
];
/** What stands in brackets without being a unit that scales. */
const PLAIN_UNIT =
  /^([a-z]{3}|[$€£¥]|.*(ccy|currency)|units?|pips?|price|fixed|mid|bid|ask|last|pay|receive|p\.?a\.?|\d)$/;

export function suffixOf(unit: string): string | undefined {
  const text = unit
    .toLowerCase()
    .replace(/^[([]|[)\]]$/g, '')
    .replace(/^in /, '')
    .trim();
  return SUFFIXES.find(([pattern]) => pattern.test(text))?.[1];
}

/** "Spread (bp)" is the heading "Spread" and the suffix "bp". */
export function splitHeading(heading: string): { name: string; suffix?: string; unknownUnit?: string } {
  const match = heading.length < 200 ? UNIT.exec(heading) : null;
  if (!match) return { name: heading };
  const unit = match[1] ?? match[2] ?? match[3];
  const suffix = suffixOf(unit);
  const unknownUnit = suffix || PLAIN_UNIT.test(unit.toLowerCase()) ? undefined : unit;
  return { name: heading.slice(0, match.index), suffix, unknownUnit };
}

const MOST_KEYED = 2000;
const keyed = new Map<string, string[]>();

/** The keys of a heading with its unit and without. Each layout tries every cell of a sheet's first rows, and those repeat. */
function keysOf(heading: string): string[] {
  if (keyed.size === MOST_KEYED) keyed.clear();
  return entry(keyed, heading, () =>
    /^[\d.,-]*$/.test(heading) ? [] : [keyOf(heading), keyOf(splitHeading(heading).name)],
  );
}

export function headingMatcher<Name extends string>(headings: Headings<Name>): (heading: string) => Name | undefined {
  let known: Map<string, Name> | undefined;
  return (heading) => {
    const keys = keysOf(heading);
    if (keys.length === 0) return undefined;
    known ??= byKey(headings);
    return known.get(keys[0]) ?? known.get(keys[1]);
  };
}

/** The same for a layout whose columns each list their headings. */
export function columnMatcher<Name extends string>(
  columns: Record<Name, { headings: string }>,
): (heading: string) => Name | undefined {
  const entries = Object.entries<{ headings: string }>(columns).map(([name, { headings }]) => [name, headings]);
  return headingMatcher(Object.fromEntries(entries) as Headings<Name>);
}

const RATE_UNITS: [string, RegExp][] = [
  ['%', /(\bin |\()(%|percent|per cent)/i],
  ['bp', /(\bin |\()(bps?|basis points)\b/i],
  ['decimal', /(\bin |\bas |\()(decimals?|fractions?)\b/i],
];

/** The unit that the titles over one list of quotes give them, as in "SOFR swaps, in bp". */
export function titledRateUnit(titles: string[]): string | undefined {
  const stated = titles.flatMap((title) =>
    RATE_UNITS.flatMap(([unit, pattern]) => (pattern.test(title) ? { unit, title } : [])),
  );
  if (stated.length !== 1) return undefined;
  const [{ unit, title }] = stated;
  // "Rates in %" says nothing of a basis below it, nor "spreads in bp" of a rate.
  const isOfSpreads = /\b(spreads?|basis(?! points))\b/i.test(title);
  if (/\b(changes?|chg|shifts?|moves?)\b/i.test(title)) return undefined;
  return unit === 'decimal' || isOfSpreads === (unit === '%') ? unit : undefined;
}

/** The scale of amounts that a title states, as in "Amounts in thousands of EUR". */
export function titledScale(titles: string[]): { title: string; suffix: string } | undefined {
  for (const title of titles.filter((text) => text !== '' && text.length < 200)) {
    const words = /(?:^|[\s(])(?:in|en) ([^(),;:]+)/i.exec(title)?.[1].trim().split(' ') ?? [];
    const units = [3, 2, 1].map((count) => words.slice(0, count).join(' '));
    const suffix = [...units.map(suffixOf), splitHeading(title).suffix, suffixOf(title)].find(Boolean);
    if (suffix && ['k', 'm', 'bn'].includes(suffix)) return { title, suffix };
  }
  return undefined;
}
