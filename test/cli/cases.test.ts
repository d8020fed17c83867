import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { json, multiFiles } from '../support/cli';
import { expectNear, expectToTheCent } from '../support/expect';
import { CASES, MULTI, readCsv } from '../support/files';

const EUR_FLAGS = ['--currency', 'EUR', '--single-curve', '--fixings', join(CASES, 'eur-2012-2013/fixings.csv')];

describe.each([
  ['fixed-fixed', '2025-01-15', ['--currency', 'EUR']],
  ['fixed-fixed', '2026-01-15', ['--currency', 'EUR']],
  ['eur-2012-2013', '2012-11-14', EUR_FLAGS],
  ['eur-2012-2013', '2013-08-02', EUR_FLAGS],
  ['multi-currency', '2026-09-30', ['--fixings', join(MULTI, 'fixings.csv')]],
  ['multi-currency', '2026-10-30', ['--fixings', join(MULTI, 'fixings.csv')]],
])('%s on %s', (name, date, flags) => {
  const market = ['--market', join(CASES, name, `market-${date}.csv`), ...flags];

  it('gives QuantLib’s values and accrued interest', () => {
    const result = json('value', '--trades', join(CASES, name, 'trades.csv'), market);
    const expected = readCsv(CASES, name, `expected-values-${date}.csv`);
    expect(result).toMatchObject({ date, currency: expected[0].currency, complete: true });
    expect(result.trades.map(({ trade }) => trade)).toEqual(expected.map(({ trade }) => trade));
    expected.forEach((row, i) =>
      ['value', 'accrued'].forEach((key) => expectToTheCent(result.trades[i][key], row[key], `${row.trade} ${key}`)),
    );
    expectToTheCent(
      result.total,
      expected.reduce((total, row) => total + Number(row.value), 0),
    );
  });

  it('reprices every quote', () => {
    const quotes = json('calibration', market).quotes.filter(({ instrument }) => instrument !== 'spot');
    expect(quotes.length).toBeGreaterThan(3);
    for (const quote of quotes) expectNear(quote.error, 0, 1e-8, `${quote.curve} ${quote.tenor}`);
  });
});

describe('multi-currency on 2026-09-30', () => {
  it('gives QuantLib’s cash flows', () => {
    const netted = (rows) => {
      const groups = Map.groupBy(rows, ({ trade, currency, date }) => `${trade} ${currency} ${date}`);
      return new Map(
        [...groups].map(([key, flows]) => [
          key,
          { amount: flows.reduce((total, flow) => total + Number(flow.amount), 0), discount: flows[0].discount },
        ]),
      );
    };
    const { trades } = json('value', multiFiles(), '--cashflows');
    const ours = netted(
      trades.flatMap(({ trade, legs }) =>
        legs.flatMap(({ currency, cashflows }) => cashflows.map((flow) => ({ ...flow, trade, currency }))),
      ),
    );
    const expected = netted(readCsv(MULTI, 'expected-cashflows-2026-09-30.csv'));
    expect([...ours.keys()].sort()).toEqual([...expected.keys()].sort());
    for (const [key, { amount, discount }] of expected) {
      expectToTheCent(ours.get(key).amount, amount, key);
      expectNear(ours.get(key).discount, discount, 1e-10, key);
    }
  });

  it('gives QuantLib’s curves', () => {
    const expected = readCsv(MULTI, 'expected-curves-2026-09-30.csv');
    const { curves } = json(
      'curves',
      '--market',
      join(MULTI, 'market-2026-09-30.csv'),
      '--at',
      [...new Set(expected.map(({ date }) => date))].join(),
    );
    const ours = curves.flatMap(({ curve, points }) => points.map((point) => ({ curve, ...point })));
    expect(ours.map(({ curve, date }) => curve + date)).toEqual(expected.map(({ curve, date }) => curve + date));
    expected.forEach((row, i) => expectNear(ours[i].discount, row.discount, 1e-10, `${row.curve} ${row.date}`));
  });

  it('gives QuantLib’s deltas', () => {
    const expected = readCsv(MULTI, 'expected-deltas-2026-09-30.csv');
    const { deltas } = json('risk', multiFiles());
    expect(deltas).toMatchObject(expected.map(({ curve, instrument, tenor }) => ({ curve, instrument, tenor })));
    expected.forEach((row, i) =>
      expectNear(deltas[i].delta, row.delta, 0.01 + 1e-5 * Math.abs(row.delta), `${row.curve} ${row.tenor}`),
    );
  });
});
