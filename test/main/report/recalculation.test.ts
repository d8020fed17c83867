import { beforeAll, describe, expect, it } from 'vitest';
import * as XLSX from 'xlsx';
import { Rulebook } from '../../../src-core/conventions/rulebook';
import { curveOf } from '../../../src-core/curves/curve';
import { NodeCurve } from '../../../src-core/curves/node-curve';
import { fromIso } from '../../../src-core/time/date';
import { DAY_COUNTS } from '../../../src-core/time/day-count';
import { COMPOUNDINGS } from '../../../src-core/trades/terms';
import { Valuation } from '../../../src-core/valuation/valuation';
import {
  flatMarket,
  generateConfirmations,
  jumpyFixings,
  RARE_SWAPS,
  swapOf,
  volatilitiesOn,
} from '../../support/confirmations';
import { multiCurrency, read, rules, valueOf } from '../../support/core';
import { expectNear, expectToTheCent } from '../../support/expect';
import { MULTI, readCsv } from '../../support/files';
import { seeded } from '../../support/generate';
import { allRecalculated, differingFormulas, hasOffice, typing, uncached } from '../../support/office';
import { lacks } from '../../support/peer';
import { reportBytes } from '../../support/workbook';

const DATE = '2026-09-30';
const LEAP_DAY = '2028-02-29';
const rowsOf = (book, name) => XLSX.utils.sheet_to_json(book.Sheets[name]);
const exported = (valuation) => reportBytes({ valuation, identity: '', notice: '', warnings: [], deltas: [] });

/** What the seeded confirmations and the rare swaps leave out. */
const OTHER_TERMS = [
  swapOf(
    'Averaged and locked out',
    'start=2026-08-15 end=2027-08-15 frequency=3M adjustment=none pay_adjustment=F',
    'pay USD 80e6 index=USD-SOFR averaging=average lockout=2 lookback=2 day_count=NL/365',
    'receive USD 80e6 index=USD-SOFR lockout=3 day_count=ACT/ACT-ICMA',
  ),
  swapOf('FRA', 'start=2027-01-15 end=2027-07-15', 'pay EUR 90e6 fra=yes rate=2.3 index=EUR-EURIBOR-6M'),
  swapOf(
    'FRA that has fixed',
    'start=2026-10-01 end=2027-01-04',
    'pay EUR 90e6 fra=yes rate=-0.2 index=EUR-EURIBOR-3M',
  ),
  swapOf(
    'Non-deliverable',
    'start=2026-04-01 end=2028-04-01 frequency=6M',
    'pay JPY 9e9 rate=1 settlement_currency=EUR',
    'receive EUR 51e6 rate=2.5',
  ),
  swapOf(
    'Reset that has just fixed, across two pairs',
    'start=2026-04-01 end=2028-04-01 frequency=3M collateral=CHF terminations=2026-06-01=25%',
    'pay GBP 40e6 index=GBP-SONIA notional_steps=2027-04-01=30000000',
    'receive JPY 8e9 index=JPY-TONA spread=-30 fx_reset=yes',
  ),
  swapOf(
    'Projected',
    'start=2026-12-01 end=2027-12-01',
    'pay USD 70e6 index=USD-TERMSOFR-3M',
    'receive USD 70e6 rate=4',
  ),
].flat();

/** It outlives every curve, and the pair's curve ends before its local one. */
const LONG_SWAP = swapOf(
  'Long',
  'start=2026-07-10 end=2060-07-10 frequency=1Y collateral=GBP',
  'pay EUR 50e6 index=EUR-ESTR',
  'receive USD 57e6 index=USD-SOFR fx_reset=yes',
);

const market = readCsv(MULTI, `market-${DATE}.csv`);
const fixings = readCsv(MULTI, 'fixings.csv');
const long = async (settings) => {
  const quotes = market.filter(({ curve, tenor }) => !(curve === 'EURUSD' && parseInt(tenor) > 9));
  return valueOf(await read([LONG_SWAP, quotes, fixings]), settings);
};

/** Without its longest lookbacks, each of which takes thousands of daily rates. */
async function multi() {
  const { trades, ...contents } = await multiCurrency();
  const isLong = ({ lookback, observationShift, end }) => lookback && !observationShift && end > '2030';
  return valueOf({ ...contents, trades: trades.filter(({ legs }) => !legs.some(isLong)) }, { currency: 'EUR' });
}

async function rare() {
  const { indices } = rules.conventions;
  const projected = { ...indices['USD-TERMSOFR-3M'], projection: { curve: 'USD-SOFR', spreadBp: 2.5 } };
  const rulebook = new Rulebook({ ...rules.conventions, indices: { ...indices, 'USD-TERMSOFR-3M': projected } });
  return valueOf(await read([[...RARE_SWAPS, ...OTHER_TERMS], market, volatilitiesOn(DATE), fixings]), { rulebook });
}

async function confirmations(date, seed) {
  const rows = generateConfirmations({ count: 40, seed, date });
  return valueOf(await read([rows, flatMarket(date), jumpyFixings(date)]));
}

const BOOKS = {
  'the multi-currency case': multi,
  'the rarer swaps': rare,
  'seeded confirmations on a leap day': () => confirmations(LEAP_DAY, 2),
  'log-linear curves past their ends': () => long({}),
  'linear zero rates': () => long({ interpolation: 'linear-zero' }),
  'linear discount factors': () => long({ interpolation: 'linear-discount' }),
  'a cubic spline': () => long({ interpolation: 'cubic-zero' }),
  'monotone convex forwards': () => long({ interpolation: 'monotone-convex' }),
  'a fitted local curve': () => long({ curveModels: { 'EUR-ESTR': 'svensson' } }),
};

const UNSHIFTED = ['the rarer swaps', 'seeded confirmations on a leap day', 'a fitted local curve'];

/** Swapbook's valuation with each curve's log discount factors and each spot moved, and nothing solved again. */
function moved({ inputs, built, market: base }, logMove, spotMove = () => 1, edited = inputs.fixings) {
  const curves = [...base.curves].map(([name, curve]) => {
    if (!(curve instanceof NodeCurve)) return [name, curveOf((t) => curve.logDiscount(t) + logMove(name, t))];
    const logs = curve.logs.map((log, k) => log + logMove(name, curve.times[k], k));
    return [name, new NodeCurve(curve.times, logs, curve.interpolation)];
  });
  const spots = [...base.spots].map(([name, spot]) => [name, spot * spotMove(name)]);
  const shifted = { ...base, curves: new Map(curves), spots: new Map(spots) };
  return new Valuation({ ...inputs, fixings: edited }, undefined, { ...built, market: shifted });
}

function expectTrades(book, { results, failed }) {
  expect(failed).toBe(0);
  const rows = rowsOf(book, 'Trades');
  results.forEach(({ trade, value, accrued }, i) => {
    expectToTheCent(rows[i].Value, value, trade);
    expectToTheCent(rows[i]['Accrued interest'], accrued, `accrued of ${trade}`);
  });
}

const statusOf = (book) =>
  XLSX.utils
    .sheet_to_json(book.Sheets.Summary, { header: 1 })
    .find(([text]) => /^(Every|Shifted|Changed)/.test(text))[0];

describe.skipIf(lacks(hasOffice))('recalculated from nothing by LibreOffice', () => {
  const cases = {};
  let edits;

  beforeAll(async () => {
    const { between } = seeded(5);
    const files = [];
    for (const [name, make] of Object.entries(BOOKS)) {
      const valuation = await make();
      const bytes = await exported(valuation);
      const stored = XLSX.read(bytes);
      const rows = rowsOf(stored, 'Shifts');
      const shifts = new Map(
        rows.map((row) => [row['Curve or pair'], row.Unit === 'bp' ? between(-90, 90) : between(-9, 9)]),
      );
      const typed = Object.fromEntries([...shifts.values()].map((shift, i) => [`B${i + 2}`, shift]));
      const expected = moved(
        valuation,
        (curve, years) => (-shifts.get(curve) / 10_000) * years,
        (pair) => 1 + shifts.get(`${pair} spot`) / 100,
      );
      cases[name] = { valuation, bytes, stored, expected };
      files.push([name, 'shifted', uncached(bytes, typing({ Shifts: typed }))]);
      if (UNSHIFTED.includes(name)) files.push([name, 'fresh', uncached(bytes)]);
    }

    const { valuation, bytes, stored } = cases['the rarer swaps'];
    const [nodes, used] = [rowsOf(stored, 'Curves'), rowsOf(stored, 'Fixings')];
    const [curve, node] = ['USD-SOFR', 8];
    const place = nodes.findIndex(({ Curve }) => Curve === curve) + node;
    const raised = new Map([...valuation.inputs.fixings].map(([index, days]) => [index, new Map(days)]));
    const typed = used.map(({ Index, Date: serial, Fixing }, i) => {
      const fixing = Fixing * between(1, 1.2);
      raised.get(Index).set(fromIso(XLSX.SSF.format('yyyy-mm-dd', serial)), fixing);
      return [`C${i + 2}`, fixing];
    });
    const spot = rowsOf(stored, 'FX').findIndex((row) => row['Rate of'] === 'EURUSD');
    const cells = {
      Curves: { [`C${place + 2}`]: nodes[place]['Discount factor'] * Math.exp(-0.004) },
      Fixings: Object.fromEntries(typed),
      FX: { [`C${spot + 2}`]: 1.1 * valuation.market.spots.get('EURUSD') },
    };
    const logMove = (name, _, k) => (name === curve && k === node ? -0.004 : 0);
    const expected = moved(valuation, logMove, (pair) => (pair === 'EURUSD' ? 1.1 : 1), raised);

    const fresh = allRecalculated([...files.map(([, , file]) => file), uncached(bytes, typing(cells))]);
    files.forEach(([name, key], i) => (cases[name][key] = fresh[i]));
    edits = { expected, book: fresh.at(-1) };
  });

  it.each(UNSHIFTED)('%s: every stored figure comes again, and the totals agree', (name) => {
    const { valuation, stored, fresh } = cases[name];
    expectTrades(fresh, valuation);
    expect(differingFormulas(stored, fresh)).toEqual([]);
    expect(statusOf(fresh)).toMatch(/^Every total agrees/);
  });

  it.each(Object.keys(BOOKS))('%s: with every curve and spot shifted, it equals Swapbook on those nodes', (name) => {
    const { valuation, expected, shifted } = cases[name];
    expect(Math.abs(expected.total - valuation.total)).toBeGreaterThan(10_000);
    expectTrades(shifted, expected);
    expect(statusOf(shifted)).toMatch(/^Shifted/);
    expectNear(
      rowsOf(shifted, 'Chart data').reduce((total, { Y }) => total + Y, 0),
      expected.total,
      0.01,
    );
  });
  it('follows an edited node, spot and fixings, and then says that it differs', () => {
    expectTrades(edits.book, edits.expected);
    expect(statusOf(edits.book)).toMatch(/^Changed/);
    expect(rowsOf(edits.book, 'Checks').find(({ Check }) => Check === 'Trades: value').Status).toBe('differs');
  });

  it('has met every kind of rate and every day count', () => {
    const distinct = (sheet, column) =>
      new Set(Object.values(cases).flatMap(({ stored }) => rowsOf(stored, sheet).map((row) => row[column])));
    const kinds = [...distinct('Rates', 'Rate')].join('\n');
    for (const kind of ['Forecast', 'Averaged', 'Compounded, lookback', 'With floor', 'Stub', 'ISDA', 'FRA'])
      expect(kinds).toContain(kind);
    for (const method of COMPOUNDINGS) expect(kinds).toContain(`Resets together, ${method}`);
    expect([...distinct('Cash flows', 'Day count')]).toEqual(expect.arrayContaining([...DAY_COUNTS]));
  });
});
