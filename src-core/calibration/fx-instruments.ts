import { joinCalendars, splitPair, type Index } from '../conventions/rulebook';
import type { MarketLayout } from '../curves/layout';
import type { Pair } from '../curves/pair';
import { isShortDate, UNITS, type Quote } from '../curves/quotes';
import { affine, ZERO, type Slot } from '../math/formula';
import { flowContext, type FlowContext } from '../pricing/leg-flows';
import type { DaySeries } from '../pricing/day-series';
import { fromIso, isIsoDate, type Day } from '../time/date';
import { defaultFrequency } from '../trades/draft';
import type { AccruingLeg } from '../trades/terms';
import {
  alone,
  fixedLeg,
  floatingLeg,
  parMargin,
  presentValueSlot,
  type QuotedInstrument,
  type QuotedTerms,
  type SwapDates,
  type SwapLegs,
} from './instrument';
import { shortPeriod, swapDates, tenorOf } from './rate-instruments';
import { legIndex, type LegChoice } from './swap-legs';

export const BASIS_PAY_LAG = 2;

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

function describeLegs(quote: Quote, legs: LegChoice[]): SwapLegs {
  const indices = legs.map(({ index }) => index.name);
  const taken = (quote.instrument === 'swap' ? ['a fixed rate', ...indices] : indices).join(' against ');
  const remark = `${quote.curve} ${quote.instrument} quotes are taken as ${taken}. To name other legs, fill in their against column.`;
  return { indices, remark: legs.some(({ isInDoubt }) => isInDoubt) ? remark : undefined };
}

function floatingTerms(index: Index, calendar: string, dates: SwapDates): QuotedTerms {
  return { currency: index.currency, calendar, dates, dayCount: index.dayCount, frequency: defaultFrequency(index) };
}

/** A context in which the legs' indices are found, a bare curve's stand-in among them. */
function withIndices(context: FlowContext, indices: Index[]): FlowContext {
  return flowContext({ ...context, index: (name) => indices[name === indices[0].name ? 0 : 1], forecastsResets: true });
}

/** Two floating legs, of which the anchor's notional resets. The margin is on the other's, or for `usd-basis` on the anchor's. */
function basisSwap(quote: Quote, pair: Pair, layout: MarketLayout): QuotedInstrument {
  const { rules } = layout;
  const choices = [pair.other, pair.anchor].map((currency) => legIndex(quote, currency, pair, layout));
  const indices = choices.map(({ index }) => index);
  const calendar = joinCalendars(indices.flatMap((index) => [index.calendar, rules.currency(index.currency).calendar]));
  const centre = rules.calendar(calendar);
  const frequency = defaultFrequency(indices[0]);
  const dates = swapDates(centre.following(pair.spotDate), tenorOf(quote), centre, frequency);
  const [otherTerms, anchorTerms] = indices.map((index) => ({
    ...floatingTerms(index, calendar, dates),
    ...(frequency === '28D' && { frequency }),
    payLag: BASIS_PAY_LAG,
  }));
  const resettingTerms = { ...anchorTerms, fxReset: true, resetsFirst: true };
  const other = floatingLeg({ ...otherTerms, exchange: 'both' }, indices[0].name);
  const anchor = floatingLeg({ ...resettingTerms, exchange: 'both' }, indices[1].name);
  const end = centre.adjust(dates.end, other.adjustment);
  return {
    parts: alone(quote),
    family: 'swap',
    end,
    node: centre.advance(end, BASIS_PAY_LAG),
    legs: describeLegs(quote, choices),
    compile(outer) {
      const context = withIndices(outer, indices);
      const { market } = context;
      const inOther = (leg: AccruingLeg): Slot => presentValueSlot(context, leg, market.curve(pair.name));
      const converted = (leg: AccruingLeg): Slot => {
        const value = presentValueSlot(context, leg, market.curve(layout.localCurve(pair.anchor)), [other, leg]);
        return market.formula.of(affine(0, 1, value, market.fxToday(pair.other, pair.anchor)));
      };
      return quote.instrument === 'usd-basis'
        ? parMargin(context, inOther(other), converted(anchor), converted(fixedLeg(resettingTerms, 0.01)))
        : parMargin(context, converted(anchor), inOther(other), inOther(fixedLeg(otherTerms, 0.01)));
    },
  };
}

/** The fixed leg of a pair's `swap` quote. Up to a year it has no coupon before maturity. */
export function currencySwapTerms(quote: Quote, pair: Pair, layout: MarketLayout): QuotedTerms {
  const { rules } = layout;
  const { fixedFrequency: frequency, fixedDayCount: dayCount } = rules.currency(pair.other);
  const named = quote.against === undefined ? undefined : rules.index(quote.against);
  const calendar = joinCalendars([
    ...[pair.other, pair.anchor].map((currency) => rules.currency(currency).calendar),
    ...(named?.tenorMonths ? [named.calendar] : []),
  ]);
  const centre = rules.calendar(calendar);
  return {
    currency: pair.other,
    calendar,
    frequency,
    dayCount,
    dates: swapDates(centre.following(pair.spotDate), tenorOf(quote), centre, frequency),
  };
}

/**
 * A fixed leg against the anchor's floating one. On the local curve's own index that leg stands at par, and
 * the fixed leg is a par bond. On another index it stands off par by as much as the fixed leg must.
 */
function currencySwap(quote: Quote, pair: Pair, layout: MarketLayout): QuotedInstrument {
  const terms = currencySwapTerms(quote, pair, layout);
  const principal = fixedLeg({ ...terms, exchange: 'both' }, 0);
  const end = layout.rules.calendar(terms.calendar).adjust(terms.dates.end, principal.adjustment);
  const choice = layout.hasLocalCurve(pair.anchor) ? legIndex(quote, pair.anchor, pair, layout) : undefined;
  const offPar = (context: FlowContext, discounts: DaySeries): Slot => {
    if (!choice || choice.index.name === layout.localCurve(pair.anchor)) return ZERO;
    const { market } = context;
    const local = market.curve(layout.localCurve(pair.anchor));
    const floating = { ...floatingTerms(choice.index, terms.calendar, terms.dates), exchange: 'both' as const };
    const value = presentValueSlot(context, floatingLeg(floating, choice.index.name), local);
    return market.formula.product(value, discounts.at(terms.dates.start), local.at(terms.dates.start));
  };
  return {
    parts: alone(quote),
    family: 'swap',
    end,
    node: end,
    legs: choice && describeLegs(quote, [choice]),
    compile(context) {
      const discounts = context.market.curve(pair.name);
      const [got, annuity] = [principal, fixedLeg(terms, 1)].map((leg) => presentValueSlot(context, leg, discounts));
      return parMargin(context, offPar(context, discounts), got, annuity);
    },
  };
}

export function fxInstruments(quotes: Quote[], pair: Pair, layout: MarketLayout): QuotedInstrument[] {
  return quotes.flatMap((quote) => {
    if (quote.instrument === 'spot') return [];
    if (UNITS[quote.instrument] === 'bp') return basisSwap(quote, pair, layout);
    return quote.instrument === 'swap' ? currencySwap(quote, pair, layout) : fxForward(quote, pair, layout.today);
  });
}
