import { joinCalendars, type Index } from '../conventions/rulebook';
import type { MarketLayout } from '../curves/layout';
import {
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
import { scheduleOf, type FlowContext } from '../pricing/leg-flows';
import type { DaySeries } from '../pricing/market-formula';
import { Refusal } from '../refusal';
import type { Calendar } from '../time/calendar';
import { monthEnd, yearsBetween, type Day } from '../time/date';
import { yearFraction } from '../time/day-count';
import { addTenor, months, parseTenor, type Tenor } from '../time/tenor';
import { defaultFrequency } from '../trades/draft';
import type { FloatingLeg } from '../trades/terms';
import { hullWhiteConvexity } from './convexity';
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

/** A quoted swap rolls on month ends if it starts on its month's last business day. */
export function swapDates(start: Day, tenor: Tenor, calendar: Calendar): SwapDates {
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

function givenPoint(quote: Quote, today: Day): QuotedInstrument {
  const node = unadjustedEnd(quote, today);
  const years = yearsBetween(today, node);
  const point: QuotedInstrument = {
    parts: alone(quote),
    end: node,
    node,
    unusable: node <= today ? 'its date is not after the valuation date' : undefined,
    compile: ({ market }) => market.curve(quote.curve).at(node),
  };
  if (quote.instrument === 'zero') {
    point.fromDiscount = {
      quote: (factor) => (-100 * Math.log(factor)) / years,
      slope: (factor) => -100 / (years * factor),
    };
  } else if (quote.instrument === 'annual-zero') {
    point.fromDiscount = {
      quote: (factor) => 100 * Math.expm1(-Math.log(factor) / years),
      slope: (factor) => (-100 * factor ** (-1 / years)) / (years * factor),
    };
  }
  return point;
}

/** The quoted instruments of one index. */
class IndexInstruments {
  private readonly spot: Day;

  constructor(
    private readonly index: Index,
    private readonly layout: MarketLayout,
    private readonly settings: CurveSettings,
  ) {
    this.spot = index.fixingDays.advance(index.fixingDays.following(layout.today), index.spotLag);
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

  fra(quote: Quote): QuotedInstrument {
    const [from, to] = fraMonths(quote.tenor) ?? [0, this.index.tenorMonths];
    const start = from === 0 ? this.spot : this.index.fixingDays.maturity(this.spot, months(from));
    return this.simpleRate(quote, 'forward', start, this.index.fixingDays.maturity(start, months(to - from)));
  }

  /** From the contract month's third Wednesday: the index's tenor, or for an overnight index the IMM quarter. */
  future(quote: Quote): QuotedInstrument {
    const { index, settings } = this;
    const { today } = this.layout;
    const isOvernight = index.tenorMonths === 0;
    const start = isOvernight ? immDate(quote.tenor) : index.fixingDays.following(immDate(quote.tenor));
    const end = isOvernight ? immDate(quote.tenor, 3) : index.fixingDays.maturity(start, months(index.tenorMonths));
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
      end,
      node,
      unusable: hasExpired ? 'the contract has expired' : undefined,
      convexityBp: quote.convexityBp ?? 10_000 * modelled,
      compile(context) {
        const rate = isOvernight
          ? new OvernightRate(context, index, PLAIN_OVERNIGHT).rate(start, end)
          : forwardRate(context.market, index, start, end);
        return context.market.formula.of(rescale(rate, -100 * factor, 100 * (1 - shift)));
      },
    };
  }

  private swapEnds(leg: FloatingLeg): Pick<QuotedInstrument, 'family' | 'end' | 'node'> {
    const { dates } = scheduleOf(leg, this.layout.rules);
    const [lastStart, end] = dates.slice(-2);
    const { index } = this;
    const indexEnd = index.tenorMonths === 0 ? end : indexPeriod(index, fixingDateOf(index, lastStart))[1];
    return { family: 'swap', end, node: Math.max(index.fixingDays.advance(end, leg.payLag), indexEnd) };
  }

  swap(parts: QuotedInstrument['parts']): QuotedInstrument {
    const { name, currency, calendar, payLag, tenorMonths, dayCount, fixedFrequency, fixedDayCount } = this.index;
    const shared = {
      currency,
      calendar,
      payLag,
      dates: swapDates(this.spot, tenorOf(parts[0].quote), this.index.fixingDays),
    };
    const frequency = tenorMonths === 0 ? fixedFrequency : defaultFrequency(tenorMonths);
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
    const dates = swapDates(centre.following(this.spot), tenorOf(quote), centre);
    const terms = indices.map(({ currency, dayCount, tenorMonths }) => ({
      currency,
      calendar,
      dates,
      dayCount,
      frequency: defaultFrequency(tenorMonths),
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
    if (isGivenPoint(quote.instrument)) return givenPoint(quote, layout.today);
    const instruments = new IndexInstruments(layout.rules.index(quote.curve), layout, settings);
    switch (quote.instrument) {
      case 'deposit':
        return instruments.deposit(quote);
      case 'fra':
        return instruments.fra(quote);
      case 'future':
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
