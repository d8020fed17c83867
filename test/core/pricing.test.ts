// Terms that the QuantLib peer cannot price, against QuantLib's other classes or against sums worked out here.
import { describe, expect, it } from 'vitest';
import { fromIso, toIso } from '../../src-core/time/date';
import quantlib from '../fixtures/quantlib-methods.json';
import { quotesOf, read, rules, valueOf } from '../support/core';
import { expectNear, expectToTheCent } from '../support/expect';
import { hasPublicFiles, PUBLIC, readCsv, readText } from '../support/files';

const TODAY = '2026-09-30';
const FLAT =
  'EUR-ESTR zero 5Y 3; EUR-EURIBOR-6M zero 5Y 3; EUR-EURIBOR-3M zero 5Y 2.8; EUR-EURIBOR-1M zero 5Y 2.5; USD-SOFR zero 5Y 4; TRY zero 5Y 40; EURUSD spot 0D 1.2; USDTRY spot 0D 50';
const discount = (percent, date, today = TODAY) =>
  Math.exp(((-percent / 100) * (fromIso(date) - fromIso(today))) / 365);
const simple = (percent, days) => (Math.expm1(((percent / 100) * days) / 365) * 360) / days;

async function price(legs, { fixings = [], date = TODAY, currency = 'EUR', market = FLAT, ...settings } = {}) {
  const { trades } = await read([
    legs.map((leg) => ({ trade: 'T', side: 'receive', currency: 'EUR', notional: 1e7, ...leg })),
  ]);
  const valuation = valueOf({ trades, quotes: quotesOf(date, market), fixings }, { currency, ...settings });
  const [detail] = valuation.cashFlows();
  return { ...valuation.results[0], flows: detail?.legs.flatMap((leg) => leg.flows), warnings: valuation.warnings() };
}

describe('against QuantLib', () => {
  it.each(['short-first', 'long-first', 'short-last', 'long-last'])('ACT/ACT-ICMA with a %s stub', async (stub) => {
    const { value } = await price([
      {
        start: '2026-11-10',
        end: '2030-02-15',
        rate: 4,
        frequency: '6M',
        day_count: 'ACT/ACT-ICMA',
        calendar: 'none',
        stub,
      },
    ]);
    expectToTheCent(value, quantlib.coupons[stub]);
  });

  it('an averaged overnight leg', async () => {
    expectToTheCent(
      (await price([{ start: '2026-11-16', end: '2028-11-16', index: 'EUR-ESTR', spread: 10, averaging: 'average' }]))
        .value,
      quantlib.coupons.averaged,
    );
  });

  it('an FRA', async () => {
    expectToTheCent(
      (
        await price([
          { side: 'pay', start: '2027-03-17', end: '2027-09-17', index: 'EUR-EURIBOR-6M', rate: 2.5, fra: 'yes' },
        ])
      ).value,
      quantlib.coupons.fra,
    );
  });
});

describe('an overnight coupon equals its day-by-day sum', () => {
  const target = rules.calendar('EUTA');
  const fixingOn = (day) => 2.9 + 0.3 * Math.sin(day);
  const fixings = Array.from({ length: 120 }, (_, i) => fromIso(TODAY) - 1 - i).map((day) => ({
    index: 'EUR-ESTR',
    date: toIso(day),
    fixing: fixingOn(day),
  }));

  function dayByDay(start, end, { lookback = 0, observation_shift: shift, lockout = 0, averaging, floor = -99 }) {
    const [from, to] = [start, end].map((date) => target.advance(fromIso(date), shift ? -lookback : 0));
    const days = Array.from({ length: to - from }, (_, i) => from + i).filter(
      (day, i) => i === 0 || target.isBusinessDay(day),
    );
    const earned = days.map((day, i) => {
      const observed = target.advance(
        target.preceding(days[Math.min(i, days.length - 1 - lockout)]),
        shift ? 0 : -lookback,
      );
      const rate =
        observed < fromIso(TODAY) ? fixingOn(observed) / 100 : simple(3, target.advance(observed, 1) - observed);
      return (Math.max(rate, floor / 100) * ((days[i + 1] ?? to) - day)) / 360;
    });
    const total = averaging
      ? earned.reduce((a, b) => a + b)
      : earned.reduce((growth, each) => growth * (1 + each), 1) - 1;
    return (1e7 * total * (fromIso(end) - fromIso(start))) / (to - from);
  }

  const TERMS = [
    {},
    { lookback: 5 },
    { lookback: 5, observation_shift: 'yes' },
    { lockout: 3 },
    { averaging: 'average' },
    { floor: 2.95 },
    { floor: 3.1 },
    { averaging: 'average', lookback: 2, floor: 2.8, lockout: 2 },
  ];
  // Running, future, starting tomorrow, and from a Sunday to Easter Monday.
  const PERIODS = [
    ['2026-08-17', '2026-11-17'],
    ['2027-01-15', '2027-04-15'],
    ['2026-10-01', '2026-12-01'],
    ['2026-09-13', '2027-03-29'],
  ];
  it.each(TERMS.map((terms) => [JSON.stringify(terms), terms]))('with %s', async (_, terms) => {
    for (const [start, end] of PERIODS) {
      const { flows } = await price(
        [{ start, end, index: 'EUR-ESTR', frequency: 'term', adjustment: 'none', ...terms }],
        { fixings },
      );
      expectNear(flows[0].amount, dayByDay(start, end, terms), 1e-5, start);
    }
  });

  it.skipIf(!hasPublicFiles)('and compounding published SOFR gives the published SOFR Index', async () => {
    const { fixings: sofr } = await read([readText(PUBLIC, 'fixings/fred_sofr.csv')]);
    const levels = readCsv(PUBLIC, 'fixings/fred_sofrindex.csv').filter((row) => row.SOFRINDEX !== '.');
    const [first, last] = [levels[0], levels.at(-1)];
    for (const { DATE, SOFRINDEX } of [...levels.filter((_, i) => i % 50 === 1), last]) {
      const leg = {
        currency: 'USD',
        notional: first.SOFRINDEX,
        start: first.DATE,
        end: '2024-12-02',
        index: 'USD-SOFR',
        frequency: 'term',
      };
      const { accrued } = await price([leg], { fixings: sofr, date: DATE, currency: 'USD' });
      expectNear(Number(first.SOFRINDEX) + accrued, SOFRINDEX, 1e-8, DATE);
    }
  });
});

describe('a term-index leg', () => {
  const stub = { start: '2026-11-16', end: '2027-04-15', index: 'EUR-EURIBOR-3M', spread: 20 };

  it('interpolates its stub between two tenors, by days', async () => {
    const { flows } = await price([{ ...stub, stub_indices: 'EUR-EURIBOR-1M|EUR-EURIBOR-3M' }]);
    // The stub runs 60 days; one month is 30 and three are 92.
    expectNear(
      flows[0].coupon.ratePercent / 100,
      simple(2.5, 30) + ((simple(2.8, 92) - simple(2.5, 30)) * 30) / 62 + 0.002,
      1e-13,
    );
    expectNear(flows[1].coupon.ratePercent / 100, simple(2.8, 90) + 0.002, 1e-13);
  });

  it('takes an agreed first fixing, and needs no published one', async () => {
    const { flows, accrued } = await price([{ ...stub, start: '2026-09-01', first_fixing: 2.2 }]);
    expectToTheCent(flows[0].amount, (1e7 * 0.024 * 44) / 360);
    expectToTheCent(accrued, (1e7 * 0.024 * 29) / 360);
  });

  it('floors the index before the spread, and says that the floor has no time value', async () => {
    const { flows, warnings } = await price([{ ...stub, floor: 3.5 }]);
    for (const { coupon } of flows) expectNear(coupon.ratePercent, 3.7, 1e-12);
    expect(warnings.join()).toContain('no time value');
  });

  it('uses today’s fixing if it is supplied, and ignores later ones', async () => {
    const leg = { start: '2026-10-02', end: '2027-04-02', index: 'EUR-EURIBOR-3M' };
    const fixings = [TODAY, '2026-12-30'].map((date) => ({ index: 'EUR-EURIBOR-3M', date, fixing: 9 }));
    expect(
      (await price([leg], { fixings })).flows.map((flow) => [flow.forecast, Math.round(flow.coupon.ratePercent)]),
    ).toEqual([
      [false, 9],
      [true, 3],
    ]);
    expect((await price([leg])).flows[0].forecast).toBe(true);
  });
});

describe('a non-deliverable trade', () => {
  const legs = (end) => [
    { currency: 'USD', notional: 1e6, end },
    { side: 'pay', currency: 'TRY', notional: 55e6, end, settlement_currency: 'USD', settlement_fixing_lag: 2 },
  ];

  it('is worth the same as a deliverable one until it fixes', async () => {
    const { value, legs: values } = await price(legs('2027-03-31'), { currency: 'USD' });
    expectToTheCent(value, 1e6 * discount(4, '2027-03-31') - (55e6 / 50) * discount(40, '2027-03-31'));
    expect(values.map((leg) => leg.currency)).toEqual(['USD', 'USD']);
  });

  it('settles at the fixing, and fails without it', async () => {
    const fixings = [{ index: 'USDTRY', date: '2026-09-29', fixing: 44 }];
    expectToTheCent(
      (await price(legs('2026-10-01'), { currency: 'USD', fixings })).value,
      (1e6 - 55e6 / 44) * discount(4, '2026-10-01'),
    );
    expect((await price(legs('2026-10-01'), { currency: 'USD' })).error).toBe('Missing fixing: USDTRY on 2026-09-29.');
  });

  it('converts each coupon of a swap', async () => {
    const leg = {
      currency: 'TRY',
      start: '2026-10-15',
      end: '2028-10-16',
      rate: 35,
      exchange: 'both',
      collateral: 'USD',
    };
    expectToTheCent((await price([{ ...leg, settlement_currency: 'USD' }])).value, (await price([leg])).value);
  });
});

describe('an early termination', () => {
  const leg = { start: '2026-01-15', end: '2030-01-15', rate: 4 };
  const terminations = '2026-09-28=40% -12000 EUR 2026-10-02';

  it('scales what is left, and adds the fee until it is paid', async () => {
    const [whole, part] = [await price([leg]), await price([{ ...leg, terminations }])];
    expectToTheCent(part.value, 0.6 * whole.value - 12000 * discount(3, '2026-10-02'));
    expectToTheCent(part.accrued, 0.6 * whole.accrued);
    expect(
      (await price([{ ...leg, terminations: `${terminations}|2026-10-01=100%` }], { date: '2026-10-02' })).value,
    ).toBe(0);
  });

  it('is not seen at an earlier date', async () => {
    const date = '2026-09-25';
    expect((await price([{ ...leg, terminations }], { date })).value).toBe((await price([leg], { date })).value);
  });
});

it('a fully resetting leg takes its first notional from the forward, and is then worth nothing at par', async () => {
  const dates = { start: '2026-11-16', end: '2028-11-16', calendar: 'EUTA+USGS' };
  const { legs, flows } = await price([
    { ...dates, rate: 3 },
    { ...dates, side: 'pay', currency: 'USD', notional: '', index: 'USD-SOFR', fx_reset: 'all' },
  ]);
  expectToTheCent(
    flows.find((flow, i) => i > 0 && flow.date === '2026-11-16').amount,
    (1.2e7 * discount(3, '2026-11-16')) / discount(4, '2026-11-16'),
  );
  expectToTheCent(legs[1].value, 0);
});

it('a pay adjustment moves the payment and not the accrual', async () => {
  const { flows } = await price([
    { start: '2026-01-16', end: '2027-01-16', rate: 4, adjustment: 'none', pay_adjustment: 'F', exchange: 'final' },
  ]);
  expect(flows.map(({ date, amount }) => [date, amount])).toEqual([
    ['2027-01-18', 400_000],
    ['2027-01-18', 1e7],
  ]);
});

it('a counterparty’s default collateral applies where the trade names none', async () => {
  const market = `${FLAT}; EURUSD points 1Y 50`;
  const payment = { counterparty: 'A', end: '2027-06-30' };
  const byDefault = await price([payment], { market, collateralByCounterparty: { A: 'USD' } });
  expect(byDefault.value).toBe((await price([{ ...payment, collateral: 'USD' }], { market })).value);
  expectToTheCent(
    (await price([{ ...payment, collateral: 'EUR' }], { market, collateralByCounterparty: { A: 'USD' } })).value,
    1e7 * discount(3, '2027-06-30'),
  );
  expect(Math.abs(byDefault.value - 1e7 * discount(3, '2027-06-30'))).toBeGreaterThan(1000);
});

it('a swap leg whose rate was left blank is one payment, and the valuation warns of it', async () => {
  const dates = { start: '2026-11-16', end: '2028-11-16' };
  const warningsOf = async (rate) =>
    (
      await price([
        { ...dates, rate },
        { ...dates, side: 'pay', index: 'EUR-ESTR' },
      ])
    ).warnings.join();
  expect(await warningsOf('')).toContain('Only one leg pays coupons');
  expect(await warningsOf(3)).not.toContain('Only one leg');
});
