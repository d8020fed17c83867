import type { Market } from '../curves/market';
import { isParameter, type Quote } from '../curves/quotes';
import type { CompiledBook } from '../pricing/compile';
import { presentValues } from '../pricing/value';
import { Refusal, type Progress } from '../refusal';
import { fromIso, isIsoDate } from '../time/date';
import type { Trade } from '../trades/terms';
import { Valuation, buildMarket } from '../valuation/valuation';
import { CAUSES } from './causes';
import { Period } from './period';

const isSpot = (quote: Quote): boolean => quote.instrument === 'spot';

/** The later date's curves, first on the earlier date's quotes and then taking the later ones a group at a time. */
function marketSteps(earlier: Valuation, later: Valuation): { cause: string; market: () => Market }[] {
  const { layout } = later.market;
  const groupOf = (quote: Quote): string =>
    isSpot(quote)
      ? CAUSES.fx
      : isParameter(quote)
        ? CAUSES.volatility
        : layout.pairs.has(quote.curve) && quote.instrument !== 'swap'
          ? CAUSES.basis
          : `${layout.currencyOf(quote.curve)} rates`;
  const seriesOf = (quote: Quote): string => `${groupOf(quote)} ${quote.curve}`;
  // A forward for a date that spot has since reached says nothing more.
  const isOvertaken = ({ curve, tenor }: Quote): boolean =>
    layout.today > earlier.inputs.today &&
    isIsoDate(tenor) &&
    fromIso(tenor) <= (layout.pairs.get(curve)?.spotDate ?? -Infinity);
  const usable = earlier.inputs.quotes.filter(
    (quote) => isSpot(quote) || isParameter(quote) || (earlier.market.curves.has(quote.curve) && !isOvertaken(quote)),
  );
  const old = Map.groupBy(usable, seriesOf);
  const current = [...Map.groupBy(later.inputs.quotes, seriesOf)];
  const groups = [...new Set(later.inputs.quotes.map(groupOf))];
  const causes = [
    CAUSES.time,
    ...groups.filter((group) => group.endsWith(' rates')).sort(),
    CAUSES.basis,
    ...(later.book.market.readsVolatilities ? [CAUSES.volatility] : []),
  ];

  const mixed = (updated: string[]): Quote[] =>
    current.flatMap(([series, quotes]) => {
      const isNew = updated.includes(groupOf(quotes[0])) || !old.has(series);
      const source = isNew ? quotes : (old.get(series) ?? []);
      const spotOf = (market: Market): number => market.spots.get(quotes[0].curve) ?? NaN;
      // Spot is still the earlier one in every step, and outrights keep their points to it.
      const drift = isNew ? spotOf(earlier.market) - spotOf(later.market) || 0 : 0;
      return source.map((quote) => {
        if (isSpot(quote)) return { ...quote, tenor: quotes[0].tenor };
        return quote.instrument === 'outright' ? { ...quote, quote: quote.quote + drift } : quote;
      });
    });
  return [
    ...causes.map((cause, i) => ({
      cause,
      market: () => buildMarket({ ...later.inputs, quotes: mixed(causes.slice(0, i + 1)) }).market,
    })),
    { cause: CAUSES.fx, market: () => later.market },
  ];
}

/** After each step from one market to the other, each trade's value together with what it has paid meanwhile. */
export function marketEffects(period: Period, trades: Trade[], progress?: Progress): Map<string, Float64Array> {
  const { earlier, later, forecastFixings } = period;
  const worth = (books: CompiledBook[], market: Market): Float64Array => {
    const isComplete = books.every((book) => book.market.curveNames().every((name) => market.curves.has(name)));
    if (!isComplete)
      throw new Refusal(
        `The earlier quotes give no market on ${later.date}. ${[...market.layout.failures.values()].join(' ')}`,
      );
    const [held, settled] = books.map((book) => presentValues(book, market));
    return held.map((value, i) => value + settled[i]);
  };
  const actual = [period.remaining(trades), period.settled(trades)];
  const levels = new Map<string, Float64Array>();
  const steps = marketSteps(earlier, later);
  steps.forEach(({ cause, market: build }, i) => {
    progress?.(i, steps.length);
    const market = build();
    if (i === 0)
      levels.set(
        cause,
        worth([period.remaining(trades, forecastFixings), period.settled(trades, forecastFixings)], market),
      );
    levels.set(i === 0 ? CAUSES.fixings : cause, worth(actual, market));
  });
  return levels;
}
