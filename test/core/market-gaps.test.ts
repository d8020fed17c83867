import { describe, expect, it } from 'vitest';
import { calibrationWarnings } from '../../src-core/calibration/report';
import { NO_CHANGES, Rulebook, withChanges } from '../../src-core/conventions/rulebook';
import { zeroPercent } from '../../src-core/curves/curve';
import { withFixingSpots } from '../../src-core/curves/fixing-spots';
import { indexFixings } from '../../src-core/curves/fixings';
import { INTERPOLATIONS } from '../../src-core/curves/interpolation';
import { curveIn } from '../../src-core/curves/market';
import { quoteLabel } from '../../src-core/curves/quotes';
import { presentValues } from '../../src-core/pricing/value';
import { attributeChange } from '../../src-core/risk/attribution';
import { quoteDeltas } from '../../src-core/risk/deltas';
import { shockedQuotes } from '../../src-core/risk/scenario';
import { fromIso } from '../../src-core/time/date';
import { marketOf, quotesOf, read, rules, shortCurvesOf, valueOf } from '../support/core';
import { expectNear, expectToTheCent } from '../support/expect';
import { MULTI, readCsv, toCsv } from '../support/files';
import { DESK_QUOTES, discountOn, LONG_SWAPS, swapRows, valued } from '../support/instruments';

const TODAY = '2026-01-13';
const market = (lines) => quotesOf(TODAY, lines);
const published = (proxy, lines, date = TODAY) =>
  quotesOf(date, lines).map((quote) => ({ ...quote, proxy, source: 'curve.csv' }));
const payment = (currency, end, more = {}) => [{ trade: 'P', side: 'receive', currency, notional: 1e8, end, ...more }];

describe.each(INTERPOLATIONS)('past a pair’s last quote, under %s', (interpolation) => {
  it('the zero-rate basis to the local curve is held', async () => {
    const valuation = await valued(payment('EUR', '2038-01-13', { collateral: 'USD' }), DESK_QUOTES, {
      interpolation,
      currency: 'EUR',
    });
    const zero = (name, date) => zeroPercent(curveIn(valuation.market, name), (fromIso(date) - fromIso(TODAY)) / 365);
    const rate = zero('EUR-ESTR', '2038-01-13') + zero('EURUSD', '2026-10-15') - zero('EUR-ESTR', '2026-10-15');
    expectToTheCent(valuation.total, 1e8 * Math.exp((-rate * 4383) / 36_500));
  });

  it('deltas are those of bumping and rebuilding', async () => {
    const base = await valued(LONG_SWAPS, DESK_QUOTES, { interpolation });
    const { trades } = base.inputs;
    quoteDeltas(base.built.calibration, base.book).forEach(({ delta }, i) => {
      const target = DESK_QUOTES[i];
      const unit =
        { spot: target.quote / 100, points: 1, basis: 1, 'usd-basis': 1, 'future-1m': -0.01 }[target.instrument] ??
        0.01;
      const step = target.instrument === 'spot' ? 1e-4 : 0.01;
      const [up, down] = [step, -step].map(
        (units) =>
          valueOf(
            { trades, quotes: DESK_QUOTES.with(i, { ...target, quote: target.quote + units * unit }) },
            { interpolation },
          ).total,
      );
      expectToTheCent(delta, (up - down) / (2 * step), quoteLabel(target));
    });
  });

  it('a scenario gives the values of a market built afresh', async () => {
    const { book, built, inputs } = await valued(LONG_SWAPS, DESK_QUOTES, { interpolation });
    for (const shock of [
      { kind: 'twist', target: 'EUR-ESTR', size: 40 },
      { kind: 'shift', target: 'all', size: 50 },
      { kind: 'basis', target: 'all', size: -15 },
      { kind: 'spot', target: 'EURUSD', size: 5 },
    ]) {
      const moved = shockedQuotes(inputs, built.market.layout, { shocks: [shock], pointsFollow: false });
      const quotes = DESK_QUOTES.map((quote) => ({ ...quote, quote: moved.get(quote) ?? quote.quote }));
      const { results } = valueOf({ trades: inputs.trades, quotes }, { interpolation });
      presentValues(book, built.calibration.recalibrate(moved)).forEach((value, i) =>
        expectToTheCent(value, results[i].value, shock.kind),
      );
    }
  });
});

it('a pair with no local curve holds its forward rate, and says so', async () => {
  const valuation = await valued(LONG_SWAPS.slice(-2), DESK_QUOTES);
  const growth = (day) => discountOn(valuation, 'USDTRY', day) / discountOn(valuation, 'USDTRY', day + 100);
  expectNear(growth(fromIso('2037-01-01')), growth(fromIso('2028-01-01')), 1e-12);
  expect(shortCurvesOf(valuation).join()).toMatch(
    /USDTRY has its last node on 2029-01-16, and beyond that its forward rate is held/,
  );
});

it('points follow a margin on the dollar leg the other way', async () => {
  const { built, inputs } = await valued(LONG_SWAPS, DESK_QUOTES);
  const scenario = { shocks: [{ kind: 'basis', target: 'USDMXN', size: 10 }], pointsFollow: true };
  const moved = built.calibration.recalibrate(shockedQuotes(inputs, built.market.layout, scenario));
  for (const years of [0.5, 2]) {
    const [before, after] = [built.market, moved].map((each) => zeroPercent(curveIn(each, 'USDMXN'), years));
    expectNear(after - before, -0.1, 0.005);
  }
});

describe('a published curve', () => {
  const SWAP = swapRows(
    { currency: 'EUR', start: '2026-01-20', end: '2027-01-20' },
    { rate: 2 },
    { index: 'EUR-EURIBOR-3M' },
  );

  it('gives way altogether to quotes, and to a curve nearer to them', () => {
    const quotes = market('GBP-SONIA swap 1Y 3.6; GBP-SONIA swap 5Y 3.7');
    const ois = published('ois-curve', 'GBP-SONIA zero 2Y 5; GBP-SONIA zero 25Y 6');
    const built = marketOf([...ois, ...quotes]);
    expect(built.market.curves).toEqual(marketOf(quotes).market.curves);
    expect(calibrationWarnings(built.calibration)).toEqual([expect.stringContaining('the curve has market quotes')]);
    const both = [
      ...published('government-curve', 'EUR zero 5Y 3'),
      ...published('regulatory-curve', 'EUR annual-zero 9Y 2'),
    ];
    expectNear(discountOn(marketOf(both), 'EUR', fromIso(TODAY) + 365), 1 / 1.02, 1e-13);
  });

  it('names a missing index curve before the discounting that it leaves unbuilt', async () => {
    const quotes = readCsv(MULTI, 'market-2026-09-30.csv').filter(({ curve }) => curve !== 'CHF-SARON');
    const trade = `trade,side,currency,notional,start,end,index
A,pay,EUR,1000000,2027-06-17,2028-06-17,EUR-ESTR
A,receive,CHF,980000,2027-06-17,2028-06-17,CHF-SARON`;
    const { results } = valueOf(await read([trade, toCsv(quotes)]));
    expect(results[0].error).toBe('The market of 2026-09-30 has no CHF-SARON curve.');
  });

  it('forecasts an index that has no curve, and says both', async () => {
    const valuation = await valued(SWAP, published('government-curve', 'EUR zero 5Y 3'), { currency: 'EUR' });
    const own = await valued(SWAP, market('EUR-EURIBOR-3M zero 5Y 3'), { currency: 'EUR' });
    expectToTheCent(valuation.total, own.total);
    expect(valuation.remarks()).toEqual([
      'EUR rests on a government curve, which can lie well away from swap rates (curve.csv).',
      'EUR-EURIBOR-3M has no curve of its own, and is forecast from the EUR curve.',
    ]);
  });

  it('forecasts no index that has one, and a typed curve forecasts none at all', async () => {
    const quotes = market('EUR-ESTR zero 5Y 2; EUR-EURIBOR-3M zero 5Y 2.2');
    const valuation = await valued(SWAP, [...published('government-curve', 'EUR zero 5Y 3'), ...quotes], {
      currency: 'EUR',
    });
    expect([valuation.total, valuation.remarks()]).toEqual([
      (await valued(SWAP, quotes, { currency: 'EUR' })).total,
      [],
    ]);
    await expect(valued(SWAP, market('EUR zero 5Y 3'), { currency: 'EUR' })).rejects.toThrow('no EUR-EURIBOR-3M curve');
  });

  it('is named where only a held basis rests on it', async () => {
    const quotes = [
      ...published('government-curve', 'EUR zero 30Y 3'),
      ...market('USD zero 30Y 4; EURUSD spot - 1.17; EURUSD points 1Y 150'),
    ];
    const remarks = async (end) => (await valued(payment('EUR', end, { collateral: 'USD' }), quotes)).remarks().join();
    expect(await remarks('2036-01-14')).toContain('EUR rests on a government curve');
    expect(await remarks('2026-07-14')).toBe('');
  });

  it('explains a change across a fixing of the index that it forecasts', async () => {
    const { trades } = await read([SWAP]);
    const fixings = [{ index: 'EUR-EURIBOR-3M', date: '2026-01-16', fixing: 2.5 }];
    const [earlier, later] = [TODAY, '2026-02-13'].map((date) =>
      valueOf({ trades, fixings, quotes: published('government-curve', 'EUR zero 5Y 3', date) }, { currency: 'EUR' }),
    );
    const { parts, warnings } = attributeChange(earlier, later);
    expect(warnings).toEqual([]);
    const surprise = Math.expm1((0.03 * 90) / 365) - (0.025 * 90) / 360;
    expectToTheCent(
      parts.find(({ cause }) => cause === 'Fixings').amount,
      1e8 * surprise * Math.exp((-0.03 * 66) / 365),
    );
  });
});

describe('FX fixings as spot', () => {
  const fixings = indexFixings([
    { index: 'EURUSD', date: TODAY, fixing: 1.2 },
    { index: 'EURGBP', date: TODAY, fixing: 0.8 },
    { index: 'EURSEK', date: TODAY, fixing: 10.8 },
    { index: 'EURJPY', date: '2026-01-12', fixing: 180 },
  ]);
  const filled = (lines) => withFixingSpots(market(lines), fromIso(TODAY), fixings, rules);
  const added = (lines) =>
    Object.fromEntries(
      filled(lines).flatMap(({ proxy, curve, quote }) => (proxy ? [[curve, +quote.toFixed(12)]] : [])),
    );
  const curves = (...currencies) => currencies.map((currency) => `${currency} zero 5Y 3`).join(';');

  it.each([
    ['cross through USD', curves('USD', 'EUR', 'GBP', 'SEK'), { EURUSD: 1.2, GBPUSD: 1.5, USDSEK: 9 }],
    ['link a market with no USD', curves('EUR', 'GBP'), { EURGBP: 0.8 }],
    ['leave quoted spots, and close no loop', `${curves('USD', 'EUR', 'SEK')}; EURSEK spot - 11`, { EURUSD: 1.2 }],
    [
      'serve a pair that has only points',
      `${curves('USD', 'EUR', 'SEK')}; EURSEK points 1Y 5`,
      { EURSEK: 10.8, EURUSD: 1.2 },
    ],
    ['are never another day’s', curves('USD', 'JPY'), {}],
  ])('%s', (_, lines, expected) => expect(added(lines)).toEqual(expected));

  it('are named where a value rests on them, if only through its points', async () => {
    const quotes = filled(`${curves('USD', 'EUR', 'GBP')}; EURUSD points 1Y 150`);
    const valuation = await valued(payment('EUR', '2026-07-14', { collateral: 'USD' }), quotes, { currency: 'EUR' });
    expect(valuation.remarks()).toEqual([
      'The day’s FX fixing serves as spot, which the market does not quote: EURUSD at 1.2.',
    ]);
  });
});

describe('a warning names', () => {
  const shortCurves = async (rows, lines) =>
    shortCurvesOf(await valued(rows, market(lines))).map((remark) => remark.replace(/ has .*later:/, ':'));

  it('only the trades that pay well after a curve of theirs ends', async () => {
    const rows = [
      ...payment('USD', '2031-01-24', { trade: 'Within' }),
      ...payment('USD', '2032-01-13', { trade: 'Beyond' }),
      ...payment('EUR', '2032-01-13', { trade: 'Euros' }),
    ];
    expect(await shortCurves(rows, 'USD zero 5Y 4; EUR zero 9Y 2; EURUSD spot 0D 1.2; EURUSD points 5Y 1200')).toEqual([
      'USD: Beyond.',
    ]);
  });

  it('a short curve on which the pair’s long quotes were solved', async () => {
    const lines = 'USD-SOFR swap 20Y 4; EUR-ESTR swap 2Y 2; EURUSD spot - 1.2; EURUSD basis 20Y -5';
    expect(await shortCurves(payment('EUR', '2040-01-13', { collateral: 'USD' }), lines)).toEqual(['EUR-ESTR: P.']);
  });

  it.each([
    [[], 'Calendar THBA has no holidays, and closes at weekends only. Import a file of them.'],
    [['2026-04-13'], 'Calendar THBA has no holidays after 2026, and trades run beyond that.'],
    [['2026-04-13', '2027-04-13'], undefined],
  ])('an added calendar whose holidays are %j', async (closed, remark) => {
    const rulebook = new Rulebook(withChanges({ ...NO_CHANGES, holidays: { THBA: { closed, open: [] } } }));
    const rows = swapRows(
      { currency: 'USD', start: '2026-02-02', end: '2027-02-02', calendar: 'THBA' },
      { rate: 4 },
      { rate: 3 },
    );
    const { trades } = await read([rows], {}, rulebook);
    expect(valueOf({ trades, quotes: market('USD zero 5Y 4') }, { rulebook }).remarks()).toEqual(
      remark ? [remark] : [],
    );
  });
});
