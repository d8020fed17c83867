import { joinCalendars, type Index } from '../conventions/rulebook';
import { ANNUAL_360 } from '../conventions/standard';
import type { MarketLayout } from '../curves/layout';
import {
  contractMonth,
  dateSpan,
  fraMonths,
  immDate,
  isGivenPoint,
  isShortDate,
  quoteKey,
  quoteLabel,
  unadjustedEnd,
  type Quote,
} from '../curves/quotes';
import { rescale, ZERO } from '../math/formula';
import { fixingDateOf, forwardRate, indexPeriod, OvernightRate, PLAIN_OVERNIGHT } from '../pricing/index-rates';
import type { FlowContext } from '../pricing/leg-flows';
import type { DaySeries } from '../pricing/day-series';
import { scheduleOf } from '../pricing/periods';
import { Refusal } from '../refusal';
import type { Calendar } from '../time/calendar';
import { isIsoDate, monthEnd, yearsBetween, type Day } from '../time/date';
import { yearFraction } from '../time/day-count';
import { PERIODS, type Frequency } from '../time/schedule';
import { addTenor, months, parseTenor, type Tenor } from '../time/tenor';
import { defaultFrequency } from '../trades/draft';
import type { AccruingLeg } from '../trades/terms';
import { hullWhiteConvexity } from './convexity';
import { givenPoint } from './given-points';
import {
  alone,
  fixedLeg,
  floatingLeg,
  parMargin,
  presentValueSlot,
  type QuotedInstrument,
  type SwapDates,
} from './instrument';
import type { CurveSettings } from './settings';

export function tenorOf(quote: Quote): Tenor {
  const tenor = parseTenor(quote.tenor);
  if (!tenor) throw new Refusal(`${quoteLabel(quote)} has no valid tenor.`);
  return tenor;
}

/**
 * A quoted swap rolls on month ends if it starts on its month's last business day. Where it rolls
 * every 28 days, a year is 13 periods.
 */
export function swapDates(start: Day, tenor: Tenor, calendar: Calendar, frequency?: Frequency): SwapDates {
  if (frequency === '28D') {
    const periods = tenor.count < 12 ? tenor.count : Math.round((13 * tenor.count) / 12);
    return { start, end: start + (tenor.unit === 'days' ? tenor.count : 28 * periods), endOfMonth: false };
  }
  if (tenor.unit === 'days') return { start, end: calendar.maturity(start, tenor), endOfMonth: false };
  const endOfMonth = calendar.isMonthEnd(start);
  const end = addTenor(start, tenor);
  return { start, end: endOfMonth ? monthEnd(end) : end, endOfMonth };
}

/** `ON` starts today, `TN` on the next business day and `SN` at spot; each lasts one business day. */
export function shortPeriod(tenor: string, today: Day, spot: Day, calendar: Calendar): [Day, Day] {
  const start = tenor === 'ON' ? today : tenor === 'TN' ? calendar.advance(today, 1) : spot;
  return [start, calendar.advance(start, 1)];
}

/** The quoted instruments of one index. */
class IndexInstruments {
  private readonly spot: Day;

  constructor(
    private readonly index: Index,
    private readonly layout: MarketLayout,
    private readonly settings: CurveSettings,
  ) {
    this.spot = index.fixingDays.spot(layout.today, index.spotLag);
  }

  private discounts({ market }: FlowContext, onItsOwn: boolean): DaySeries {
    return market.curve(
      onItsOwn || this.settings.singleCurve ? this.index.name : this.layout.localCurve(this.index.currency),
    );
  }

  private simpleRate(quote: Quote, family: 'deposit' | 'forward', start: Day, end: Day): QuotedInstrument {
    return {
      parts: alone(quote),
      family,
      end,
      node: end,
      compile: ({ market }) => market.formula.of(rescale(forwardRate(market, this.index, start, end), 100)),
    };
  }

  deposit(quote: Quote): QuotedInstrument {
    const { fixingDays } = this.index;
    const [start, end] = isShortDate(quote.tenor)
      ? shortPeriod(quote.tenor, this.layout.today, this.spot, fixingDays)
      : [this.spot, fixingDays.maturity(this.spot, tenorOf(quote))];
    return this.simpleRate(quote, 'deposit', start, end);
  }

  /** A quote to a date or between two, such as from one central bank meeting to the next. */
  dated(quote: Quote): QuotedInstrument {
    const { fixingDays, tenorMonths, fixedFrequency, payLag } = this.index;
    const span = dateSpan(quote.tenor);
    const [from, to] = span ?? [this.spot, unadjustedEnd(quote, this.layout.today)];
    const [start, end] = [fixingDays.following(from), fixingDays.following(to)];
    const isPast = start < this.layout.today || end <= start;
    // One overnight coupon against one fixed coupon is a simple rate, whenever the two are paid.
    const isOnePeriod = tenorMonths === 0 && end <= addTenor(start, PERIODS[fixedFrequency]);
    const instrument =
      isPast || isOnePeriod || quote.instrument === 'fra'
        ? this.simpleRate(quote, 'forward', start, end)
        : this.swap(alone(quote), { start, end, endOfMonth: false });
    // One from spot stands among the swaps by tenor, and displaces only those that pay on or after its end.
    const covered = span ? start : fixingDays.advance(end, -payLag - 1);
    return { ...instrument, start: covered, unusable: isPast ? 'its period has begun' : undefined };
  }

  fra(quote: Quote): QuotedInstrument {
    const [from, to] = fraMonths(quote.tenor) ?? [0, this.index.tenorMonths];
    const start = from === 0 ? this.spot : this.index.fixingDays.maturity(this.spot, months(from));
    return this.simpleRate(quote, 'forward', start, this.index.fixingDays.maturity(start, months(to - from)));
  }

  /** The calendar month of a one-month future. Any other runs from a third Wednesday, for its index's tenor or to the next IMM date. */
  private futurePeriod({ instrument, tenor }: Quote): [Day, Day] {
    const { fixingDays, tenorMonths } = this.index;
    if (instrument === 'future-1m') return contractMonth(tenor);
    if (tenorMonths === 0) return [immDate(tenor), immDate(tenor, 3)];
    const start = fixingDays.following(immDate(tenor));
    return [start, fixingDays.maturity(start, this.index.tenor)];
  }

  future(quote: Quote): QuotedInstrument {
    const { index, settings } = this;
    const { today } = this.layout;
    const isOvernight = index.tenorMonths === 0;
    const isAveraged = quote.instrument === 'future-1m';
    const [start, end] = this.futurePeriod(quote);
    const node = index.fixingDays.following(end);
    const hasExpired = isOvernight ? index.fixingDays.preceding(end - 1) <= today : fixingDateOf(index, start) < today;
    const [t1, t2] = [Math.max(0, yearsBetween(today, start)), yearsBetween(today, end)];
    const modelled = hasExpired
      ? 0
      : hullWhiteConvexity(settings.meanReversion, settings.volatilityPercent / 100, t1, t2);
    // The model adjusts the continuous rate; a quoted adjustment is added to the simple one.
    const factor = quote.convexityBp === undefined ? Math.exp(modelled * (t2 - t1)) : 1;
    const shift = (factor - 1) / yearFraction(index.dayCount, start, end) + (quote.convexityBp ?? 0) / 10_000;
    return {
      parts: alone(quote),
      family: 'forward',
      start: isAveraged ? start : undefined,
      end,
      node,
      unusable: hasExpired ? 'the contract has expired' : undefined,
      convexityBp: quote.convexityBp ?? 10_000 * modelled,
      compile(context) {
        const rate = isOvernight
          ? new OvernightRate(context, index, {
              ...PLAIN_OVERNIGHT,
              averaging: isAveraged ? 'average' : 'compound',
            }).rate(start, end)
          : forwardRate(context.market, index, start, end);
        return context.market.formula.of(rescale(rate, -100 * factor, 100 * (1 - shift)));
      },
    };
  }

  private swapEnds(leg: AccruingLeg): Pick<QuotedInstrument, 'family' | 'end' | 'node'> {
    const { dates } = scheduleOf(leg, this.layout.rules);
    const [lastStart, end] = dates.slice(-2);
    const { index } = this;
    const indexEnd = index.tenorMonths === 0 ? end : indexPeriod(index, fixingDateOf(index, lastStart))[1];
    return { family: 'swap', end, node: Math.max(index.fixingDays.advance(end, leg.payLag), indexEnd) };
  }

  swap(parts: QuotedInstrument['parts'], dates?: SwapDates): QuotedInstrument {
    const { name, currency, calendar, payLag, tenorMonths, dayCount } = this.index;
    const { fixedFrequency, fixedDayCount } = parts[0].quote.instrument === 'annual-360-swap' ? ANNUAL_360 : this.index;
    const shared = {
      currency,
      calendar,
      payLag,
      dates: dates ?? swapDates(this.spot, tenorOf(parts[0].quote), this.index.fixingDays, fixedFrequency),
    };
    const frequency = tenorMonths === 0 ? fixedFrequency : defaultFrequency(this.index);
    const floating = floatingLeg({ ...shared, frequency, dayCount }, name);
    const onePercent = fixedLeg({ ...shared, frequency: fixedFrequency, dayCount: fixedDayCount }, 1);
    return {
      parts,
      ...this.swapEnds(floating),
      compile: (context) => {
        const discounts = this.discounts(context, tenorMonths === 0);
        return parMargin(
          context,
          presentValueSlot(context, floating, discounts),
          ZERO,
          presentValueSlot(context, onePercent, discounts),
        );
      },
    };
  }

  tenorBasis(quote: Quote): QuotedInstrument {
    const { rules } = this.layout;
    const indices = [this.index, rules.index(quote.against ?? '')];
    const calendar = joinCalendars(indices.map((index) => index.calendar));
    const centre = rules.calendar(calendar);
    const dates = swapDates(centre.following(this.spot), tenorOf(quote), centre, defaultFrequency(this.index));
    const terms = indices.map((index) => ({
      currency: index.currency,
      calendar,
      dates,
      dayCount: index.dayCount,
      frequency: defaultFrequency(index),
    }));
    const legs = terms.map((leg, i) => floatingLeg(leg, indices[i].name));
    const shorter = indices[0].tenorMonths <= indices[1].tenorMonths ? 0 : 1;
    return {
      parts: alone(quote),
      ...this.swapEnds(legs[0]),
      compile: (context) => {
        const discounts = this.discounts(context, false);
        const values = legs.map((leg) => presentValueSlot(context, leg, discounts));
        return parMargin(
          context,
          values[1 - shorter],
          values[shorter],
          presentValueSlot(context, fixedLeg(terms[shorter], 0.01), discounts),
        );
      },
    };
  }
}

/** The instruments of an index's or a bare currency's curve. */
export function rateInstruments(quotes: Quote[], layout: MarketLayout, settings: CurveSettings): QuotedInstrument[] {
  const sibling = (quote: Quote, instrument: Quote['instrument']): Quote | undefined =>
    quotes.find((other) => quoteKey(other) === quoteKey({ ...quote, instrument }));
  return quotes.flatMap((quote): QuotedInstrument | [] => {
    if (isGivenPoint(quote.instrument)) return givenPoint(quote, layout);
    const instruments = new IndexInstruments(layout.rules.index(quote.curve), layout, settings);
    if (isIsoDate(quote.tenor.slice(-10))) return instruments.dated(quote);
    switch (quote.instrument) {
      case 'deposit':
        return instruments.deposit(quote);
      case 'fra':
        return instruments.fra(quote);
      case 'future':
      case 'future-1m':
        return instruments.future(quote);
      case 'basis':
        return instruments.tenorBasis(quote);
      case 'benchmark':
        return sibling(quote, 'swap-spread')
          ? []
          : { ...instruments.swap(alone(quote)), unusable: 'it has no swap spread of the same tenor' };
      case 'swap-spread': {
        const benchmark = sibling(quote, 'benchmark');
        if (!benchmark) throw new Refusal(`${quoteLabel(quote)} has no benchmark row of the same tenor.`);
        return instruments.swap([{ quote, weight: 0.01 }, ...alone(benchmark)]);
      }
      default:
        return instruments.swap(alone(quote));
    }
  });
}
