import { readFileSync, rmSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { standardDeviation } from '../../src-core/math/statistics';
import { fromIso, isWeekend, toIso } from '../../src-core/time/date';
import { needsAction } from '../../src-main/contract/asides';
import { usualBook } from '../../src-main/machine/preferences';
import { fixingsAt, marketAt, marketDates } from '../../src-main/store/markets';
import { asFile } from '../support/core';
import { deskOn } from '../support/desk';
import { readText, ROOT } from '../support/files';

const [SEPTEMBER, OCTOBER] = ['2026-09-30', '2026-10-30'];
let desk, book, dates;
beforeAll(async () => {
  desk = deskOn();
  await desk.ask('book.loadExample');
  book = desk.session.book();
  dates = marketDates(book);
});

const levelOn = (date, name, kind) =>
  marketAt(book, date).quotes.find(({ curve, instrument }) => curve === name && instrument === kind).quote;

it('its history moves no value of either month end', async () => {
  const files = ['trades', 'market', 'fixings', 'credit', 'counterparties'].map((name) =>
    asFile(readText(ROOT, `resources/example/${name}.csv`), `${name}.csv`),
  );
  for (const date of [SEPTEMBER, OCTOBER])
    expect((await desk.value({ date })).trades).toEqual((await desk.value({ date, files, currency: 'EUR' })).trades);
});

it('has a market for every weekday, on which all is valued with no finding and nothing to act on', async () => {
  const days = Array.from({ length: 184 }, (_, i) => fromIso('2026-04-30') + i);
  expect(dates).toEqual(days.filter((day) => !isWeekend(day)).map(toIso));
  const faults = [];
  for (const date of dates) {
    const { findings = [], warnings } = await desk.ask('valuation.check', { source: { date } });
    faults.push(
      ...[...findings.map(({ cause }) => cause), ...warnings.filter(needsAction)].map((text) => `${date} ${text}`),
    );
  }
  expect(faults).toEqual([]);
});

it('has a value at risk at 99% on both month ends, from daily moves of every quote', async () => {
  for (const date of [SEPTEMBER, OCTOBER]) {
    const { figures, tables, warnings } = await desk.ask('risk.valueAtRisk', { source: { date } });
    expect(figures[0].value).toBeGreaterThan(0);
    expect(Math.max(...tables[0].rows.map(({ from, to }) => fromIso(to) - fromIso(from)))).toBe(3);
    expect(warnings.map(needsAction)).toEqual([false]);
  }
});

it.each(['EURUSD', 'GBPUSD', 'USDJPY', 'USDCHF', 'USDTRY'])(
  '%s is fixed at each day’s spot, which moves as its volatility says',
  (pair) => {
    const fixings = new Map(
      fixingsAt(book).flatMap(({ index, date, fixing }) => (index === pair ? [[date, fixing]] : [])),
    );
    const spots = dates.map((date) => levelOn(date, pair, 'spot'));
    expect(dates.slice(0, -1).map((date) => fixings.get(date))).toEqual(spots.slice(0, -1));
    const yearly = 100 * Math.sqrt(260) * standardDeviation(spots.slice(1).map((spot, i) => Math.log(spot / spots[i])));
    // Three standard errors of a deviation that is estimated from so many moves.
    expect(Math.abs(yearly / levelOn(SEPTEMBER, pair, 'volatility') - 1)).toBeLessThan(3 / Math.sqrt(2 * spots.length));
  },
);

it('quotes the lira’s forwards, and labels what it generated', async () => {
  const { tables, notice } = await desk.ask('tools.currencySwapCurve', { source: { date: dates[3] }, pair: 'USDTRY' });
  expect(tables.find(({ title }) => title === 'Forward-implied yields').rows).toHaveLength(5);
  expect(notice).toContain('generated');
  expect(new Set(marketAt(book, dates[3]).quotes.map(({ source }) => source))).toEqual(new Set(['Generated']));
});

it('opens as a book of its own, the same each time, and the desk still starts in the user’s', async () => {
  const own = deskOn();
  await own.add('trade,side,currency,notional,end\nFee,pay,USD,1,2027-01-15');
  const before = readFileSync(own.path);
  const path = await own.ask('book.openExample');
  expect(await own.ask('book.status')).toMatchObject({ path, ownBook: own.path, book: { trades: 20 } });
  expect(marketAt(own.session.book(), dates[50]).quotes).toEqual(marketAt(book, dates[50]).quotes);
  expect(usualBook()).toBe(own.path);
  const [{ series }] = (await own.ask('close.view', { glance: true })).glance.charts;
  expect(series.map(({ name, points }) => [name, ...points.map(([day]) => day)])).toEqual([
    ['Fair value', '2026-07-31', '2026-08-31', '2026-09-30', '2026-10-30, open'],
  ]);

  await own.add('trade,side,currency,notional,end\nTried out,pay,USD,1,2027-01-15');
  await own.ask('book.open', { path: own.path });
  expect(await own.ask('book.status')).toMatchObject({ ownBook: undefined, book: { trades: 1 } });
  await own.ask('book.openExample');
  expect((await own.ask('book.status')).book.trades).toBe(21);
  own.session.close();
  rmSync(path);
  await own.ask('book.openExample');
  expect((await own.ask('book.status')).book.trades).toBe(20);
  expect(readFileSync(own.path).equals(before)).toBe(true);
});
