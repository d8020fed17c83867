import { joinCalendars, splitPair, type Index } from '../conventions/rulebook';
import type { MarketLayout, Pair } from '../curves/layout';
import { isShortDate, type Quote } from '../curves/quotes';
import { affine, ZERO } from '../math/formula';
import type { FlowContext } from '../pricing/leg-flows';
import { fromIso, isIsoDate, type Day } from '../time/date';
import { defaultFrequency } from '../trades/draft';
import {
  alone,
  fixedLeg,
  floatingLeg,
  parMargin,
  presentValueSlot,
  type QuotedInstrument,
  type QuotedTerms,
} from './instrument';
import { shortPeriod, swapDates, tenorOf } from './rate-instruments';

const BASIS_PAY_LAG = 2;

/** The value date of a `points` or `outright` quote. */
export function forwardDate(quote: Quote, pair: Pair, today: Day): Day {
  if (isShortDate(quote.tenor)) return shortPeriod(quote.tenor, today, pair.spotDate, pair.calendar)[1];
  return isIsoDate(quote.tenor) ? fromIso(quote.tenor) : pair.calendar.maturity(pair.spotDate, tenorOf(quote));
}

function fxForward(quote: Quote, pair: Pair, today: Day): QuotedInstrument {
  const end = forwardDate(quote, pair, today);
  const isSwapPoints = quote.instrument === 'points' && isShortDate(quote.tenor);
  const start = isSwapPoints ? shortPeriod(quote.tenor, today, pair.spotDate, pair.calendar)[0] : pair.valueDate;
  return {
    parts: alone(quote),
    family: 'forward',
    end,
    node: end,
    unusable: end <= today || end === start ? 'its date is the spot date or has passed' : undefined,
    compile({ market }) {
      const forwards = market.fxForward(...splitPair(pair.name));
      if (quote.instrument === 'outright') return forwards.at(end);
      return market.formula.of(
        affine(0, 1 / pair.pip, market.formula.step(forwards.at(end), forwards.at(start), affine(-1))),
      );
    },
  };
}

/** The index that a basis swap pays in a currency: its local curve's, or for a bare curve an overnight rate read off it. */
function localIndex(currency: string, layout: MarketLayout): Index {
  const { rules } = layout;
  const name = layout.localCurve(currency);
  if (rules.isIndex(name)) return rules.index(name);
  const usual = Object.values(rules.conventions.indices).find(
    (index) => index.currency === currency && index.tenorMonths === 0,
  );
  const { calendar, fixedFrequency, fixedDayCount } = rules.currency(currency);
  const convention = usual ?? {
    currency,
    calendar,
    fixedFrequency,
    fixedDayCount,
    tenorMonths: 0,
    dayCount: 'ACT/360',
    spotLag: 2,
    payLag: 0,
  };
  return { ...convention, name, fixingDays: rules.calendar(convention.calendar) };
}

function basisSwap(quote: Quote, pair: Pair, layout: MarketLayout): QuotedInstrument {
  const indices = [pair.other, pair.anchor].map((currency) => localIndex(currency, layout));
  const calendar = joinCalendars(indices.map((index) => index.calendar));
  const centre = layout.rules.calendar(calendar);
  const dates = swapDates(centre.following(pair.spotDate), tenorOf(quote), centre);
  const [otherTerms, anchorTerms] = indices.map(({ currency, dayCount, tenorMonths }): QuotedTerms => ({
    currency,
    calendar,
    dates,
    dayCount,
    frequency: defaultFrequency(tenorMonths),
    payLag: BASIS_PAY_LAG,
  }));
  const other = floatingLeg({ ...otherTerms, exchange: 'both' }, indices[0].name);
  const anchor = floatingLeg({ ...anchorTerms, exchange: 'both', fxReset: true, resetsFirst: true }, indices[1].name);
  const end = centre.adjust(dates.end, 'MF');
  return {
    parts: alone(quote),
    family: 'swap',
    end,
    node: centre.advance(end, BASIS_PAY_LAG),
    compile(outer) {
      const context: FlowContext = {
        ...outer,
        index: (name) => indices[name === indices[0].name ? 0 : 1],
        forecastsResets: true,
      };
      const { market } = context;
      const discounts = market.curve(pair.name);
      const resetting = presentValueSlot(context, anchor, market.curve(indices[1].name), [other, anchor]);
      const converted = market.formula.of(affine(0, 1, resetting, market.fxToday(pair.other, pair.anchor)));
      const annuity = presentValueSlot(context, fixedLeg(otherTerms, 0.01), discounts);
      return parMargin(context, converted, presentValueSlot(context, other, discounts), annuity);
    },
  };
}

/** The fixed leg of a pair's `swap` quote. Up to a year it has no coupon before maturity. */
export function currencySwapTerms(quote: Quote, pair: Pair, layout: MarketLayout): QuotedTerms {
  const { rules } = layout;
  const { fixedFrequency: frequency, fixedDayCount: dayCount } = rules.currency(pair.other);
  const calendar = joinCalendars([pair.other, pair.anchor].map((currency) => rules.currency(currency).calendar));
  return {
    currency: pair.other,
    calendar,
    frequency,
    dayCount,
    dates: swapDates(pair.spotDate, tenorOf(quote), pair.calendar),
  };
}

/** The floating leg is discounted on its own curve and so stands at par: the fixed leg is a par bond. */
function currencySwap(quote: Quote, pair: Pair, layout: MarketLayout): QuotedInstrument {
  const terms = currencySwapTerms(quote, pair, layout);
  const end = pair.calendar.adjust(terms.dates.end, 'MF');
  return {
    parts: alone(quote),
    family: 'swap',
    end,
    node: end,
    compile(context) {
      const discounts = context.market.curve(pair.name);
      const principal = presentValueSlot(context, fixedLeg({ ...terms, exchange: 'both' }, 0), discounts);
      return parMargin(context, ZERO, principal, presentValueSlot(context, fixedLeg(terms, 1), discounts));
    },
  };
}

export function fxInstruments(quotes: Quote[], pair: Pair, layout: MarketLayout): QuotedInstrument[] {
  return quotes.flatMap((quote) => {
    if (quote.instrument === 'spot') return [];
    if (quote.instrument === 'basis') return basisSwap(quote, pair, layout);
    return quote.instrument === 'swap' ? currencySwap(quote, pair, layout) : fxForward(quote, pair, layout.today);
  });
}
