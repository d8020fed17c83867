import { joinCalendars, splitPair, type Rulebook } from '../conventions/rulebook';
import type { Calendar } from '../time/calendar';
import type { Day } from '../time/date';
import { anchorFirst, type Quote } from './quotes';

/** A quoted pair. Its curve discounts `other` under the collateral of `anchor`. */
export interface Pair {
  name: string;
  /** USD if the pair has it, else the first currency. */
  anchor: string;
  other: string;
  /** Its value dates. */
  calendar: Calendar;
  spotDate: Day;
  /** The date that the spot quote is for: the spot date, or today. */
  valueDate: Day;
  pip: number;
  hasSpot: boolean;
  /** Whether forward quotes give it a curve; if not, the local curve stands in. */
  hasCurve: boolean;
}

/** The days on which FX settles in all these currencies. A weekend that is worked, as in China, is none. */
function valueDays(currencies: string[], rules: Rulebook): Calendar {
  return rules.calendar(joinCalendars([...currencies.map((name) => rules.currency(name).calendar), 'weekdays']));
}

/**
 * Each currency counts its lag against USD on its own days, so a US holiday on the way delays nothing.
 * Spot is the first day from the later of the two on which both settle, and USD too, even for a cross.
 */
function fxSpotDate(currencies: string[], today: Day, rules: Rulebook): Day {
  const reached = currencies
    .filter((name) => name !== 'USD')
    .map((name) => {
      const { fxSpotLag, spotSkipsUsHolidays } = rules.currency(name);
      return valueDays(spotSkipsUsHolidays ? [name, 'USD'] : [name], rules).advance(today, fxSpotLag);
    });
  return valueDays([...currencies, 'USD'], rules).following(Math.max(...reached));
}

export function describePair(name: string, today: Day, rules: Rulebook, quotes: Quote[] = []): Pair {
  const [anchor, other] = anchorFirst(name);
  const spotDate = fxSpotDate([other, anchor], today, rules);
  const spot = quotes.find((quote) => quote.instrument === 'spot');
  return {
    name,
    anchor,
    other,
    calendar: valueDays([other, anchor, 'USD'], rules),
    spotDate,
    valueDate: spot?.tenor === '0D' ? today : spotDate,
    pip: rules.currency(splitPair(name)[1]).pip,
    hasSpot: spot !== undefined,
    hasCurve: quotes.some((quote) => quote !== spot),
  };
}

const QUOTED_FIRST = ['EUR', 'GBP', 'AUD', 'NZD', 'USD', 'CAD', 'CHF'];

const rank = (currency: string): number => (QUOTED_FIRST.indexOf(currency) + 1 || 50) + (currency === 'JPY' ? 1 : 0);

export const isQuotedFirst = (currency: string, other: string): boolean => rank(currency) <= rank(other);

/** Two currencies in the order that the market quotes them. */
export function pairName(a: string, b: string): string {
  return isQuotedFirst(a, b) ? a + b : b + a;
}
