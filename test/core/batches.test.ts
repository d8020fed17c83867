import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { groupsOf, range } from '../../src-core/math/lists';
import { BATCH, compileBook } from '../../src-core/pricing/compile';
import { valueGradient, valueTrades } from '../../src-core/pricing/value';
import { compileOptions, Valuation } from '../../src-core/valuation/valuation';
import { inputsOf, multiCurrency, quotesOf, read } from '../support/core';
import { generateTrades } from '../support/generate';

const DATE = '2026-09-30';

/** Some floors have time value, some trades fail, and the last batch is short. */
async function largeBook() {
  const { quotes, ...contents } = await multiCurrency(DATE);
  const { trades } = await read([generateTrades({ count: 2 * BATCH + 37, seed: 5, date: DATE, fullMix: true })]);
  const changed = (leg, i) => {
    if (leg.index === 'USD-SOFR' && i % 7 === 0) return { ...leg, floorPercent: 3 + (i % 3) / 4 };
    return i % 101 === 100 ? { ...leg, discountCurve: 'NOK' } : leg;
  };
  return inputsOf({
    ...contents,
    quotes: [...quotes, ...quotesOf(DATE, 'USD-SOFR volatility - 95')],
    trades: trades.map((trade, i) => ({ ...trade, legs: trade.legs.map((leg) => changed(leg, i)) })),
  });
}

describe('a book that is valued a batch at a time', () => {
  it.each([true, false])(
    'has the values, flows and risk of one compiled whole (flows kept: %s)',
    async (keepsFlows) => {
      const inputs = await largeBook();
      const valuation = new Valuation(inputs, undefined, undefined, keepsFlows);
      const { market, book, results, failed } = valuation;
      const whole = compileBook(inputs.trades, market.layout, compileOptions(inputs));
      expect([failed >= 5, failed < BATCH, book.market.readsVolatilities]).toEqual([true, true, true]);
      expect(results).toEqual(valueTrades(whole, market));
      expect(Array.from(valuation.cashFlows(), ({ result }) => result)).toEqual(results);
      expect([book.flowCount, book.table.length]).toEqual([whole.table.length, whole.table.length]);
      expect(valueGradient(book, market)).toEqual(valueGradient(whole, market));
    },
  );
});

it('groups come one at a time as Map.groupBy makes them', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(6)), (keys) => {
      const [places, keyOf] = [range(keys.length), (i) => keys[i]];
      expect([...groupsOf(places, keyOf)]).toEqual([...Map.groupBy(places, keyOf).values()]);
    }),
  );
});
