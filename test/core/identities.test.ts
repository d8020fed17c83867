import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { forwardStrip } from '../../src-core/pricing/forward-strip';
import { fxForwards } from '../../src-core/pricing/market-formula';
import { parLevel } from '../../src-core/pricing/par';
import { compileOptions, Valuation } from '../../src-core/valuation/valuation';
import { multiCurrency, read, valueOf } from '../support/core';
import { expectNear, expectToTheCent } from '../support/expect';
import { generateTrades } from '../support/generate';

let contents, base, anyTrade;
const alone = (trade, reportingCurrency = 'USD') =>
  new Valuation({ ...base.inputs, trades: [trade], reportingCurrency }, undefined, base.built);

beforeAll(async () => {
  contents = await multiCurrency();
  base = valueOf(contents);
  anyTrade = fc.constantFrom(
    ...(await read([generateTrades({ count: 300, seed: 7, date: '2026-09-30', fullMix: true })])).trades,
  );
});

it('a par trade is worth zero', () => {
  fc.assert(
    fc.property(anyTrade, fc.nat(1), (trade, leg) => {
      const term = { fixed: 'ratePercent', floating: 'spreadBp', payment: 'notional' }[trade.legs[leg].kind];
      const level = parLevel(trade, leg, base.market, compileOptions(base.inputs));
      expectToTheCent(alone({ ...trade, legs: trade.legs.with(leg, { ...trade.legs[leg], [term]: level }) }).total, 0);
    }),
  );
});

it('swapping the sides flips the sign', () => {
  fc.assert(
    fc.property(anyTrade, (trade) => {
      const [[ours], [theirs]] = [
        trade,
        { ...trade, legs: trade.legs.map((leg) => ({ ...leg, side: leg.side === 'pay' ? 'receive' : 'pay' })) },
      ].map((each) => alone(each).results);
      for (const key of ['value', 'accrued']) expectNear(ours[key], -theirs[key], 1e-9);
    }),
  );
});

it('two bonds and a strip of FX forwards are worth the same', () => {
  fc.assert(
    fc.property(
      anyTrade.filter(({ legs }) => legs[0].currency !== legs[1].currency),
      (trade) => {
        const valuation = alone(trade, 'CHF');
        expectToTheCent(forwardStrip([...valuation.cashFlows()][0], base.market, 'CHF').value, valuation.total);
      },
    ),
  );
});

it('a change of reporting currency changes nothing but the unit', () => {
  fc.assert(
    fc.property(anyTrade, fc.constantFrom('EUR', 'GBP', 'JPY', 'CHF'), (trade, currency) => {
      const [[inUsd], [inOther]] = [alone(trade).results, alone(trade, currency).results];
      const [rate] = fxForwards(base.market, currency, 'USD', [base.inputs.today]);
      expect(inOther.legs).toEqual(inUsd.legs);
      for (const key of ['value', 'accrued']) expectNear(inOther[key] * rate, inUsd[key], 1e-6);
    }),
  );
});

describe('what is missing fails only the trades that need it', () => {
  const uses = (test) =>
    contents.trades.filter(({ id, legs }) => id !== 'MATURED' && legs.some(test)).map(({ id }) => id);

  it.each([
    [
      'a curve',
      ({ quotes }) => ({ quotes: quotes.filter(({ curve }) => curve !== 'EUR-EURIBOR-3M') }),
      'no EUR-EURIBOR-3M curve',
      (leg) => leg.index === 'EUR-EURIBOR-3M',
    ],
    [
      'a spot rate',
      ({ quotes }) => ({
        quotes: quotes.filter(({ curve, instrument }) => curve !== 'USDCHF' || instrument !== 'spot'),
      }),
      'no spot rate for USDCHF',
      (leg) => leg.currency === 'CHF',
    ],
    [
      'a fixing',
      ({ fixings }) => ({ fixings: fixings.filter(({ index }) => index !== 'EUR-EURIBOR-6M') }),
      'EUR-EURIBOR-6M on 2026-08-27',
      (leg) => leg.index === 'EUR-EURIBOR-6M',
    ],
  ])('%s', (_, remove, named, needs) => {
    const valuation = valueOf({ ...contents, ...remove(contents) });
    const failed = valuation.results.filter(({ error }) => error);
    expect(failed.map(({ trade }) => trade)).toEqual(uses(needs));
    for (const result of failed) expect(result).toEqual({ trade: result.trade, error: expect.stringContaining(named) });
    valuation.results.forEach((result, i) => result.error || expectNear(result.value, base.results[i].value, 1e-6));
    expect(valuation.warnings()[0]).toContain('The total is incomplete');
  });
});
