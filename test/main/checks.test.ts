import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as XLSX from 'xlsx';
import { asFile } from '../support/core';
import { deskOn } from '../support/desk';
import { expectNear } from '../support/expect';
import { CASES, parseCsv, readText, toCsv } from '../support/files';
import { cellsOf, sheetsOf } from '../support/workbook';

const CLEAN = Object.fromEntries(
  ['trades', 'market', 'fixings'].map((name) => [name, readText(CASES, 'small-desk', `${name}.csv`)]),
);
const desk = deskOn();
const sourceOf = (texts) => ({
  files: Object.entries({ ...CLEAN, ...texts }).map(([name, text]) =>
    text.bytes ? text : asFile(text, `${name}.csv`),
  ),
});
const findingsOf = async (texts) => (await desk.ask('valuation.check', { source: sourceOf(texts) })).findings ?? [];
const typed = (name, from, to) => ({ [name]: CLEAN[name].replace(from, to) });
const changed = (name, change) => ({
  [name]: toCsv(parseCsv(CLEAN[name]).map((row, i) => ({ ...row, ...change(row, i) }))),
});
const scaled = (name, column, factor, isChosen) =>
  changed(name, (row) => (isChosen(row) ? { [column]: +(row[column] * factor).toPrecision(12) } : {}));
const earlier = (change = (row) => ({ quote: (1.01 * row.quote).toFixed(4) })) =>
  changed('market', (row) => ({ ...change(row), date: '2026-08-31' })).market;

describe('a slip', () => {
  it.each([
    ['a rate as a decimal', typed('trades', '2.625', '0.02625'), 'trade-rate'],
    ['a rate in basis points', typed('trades', '4.125', '412.5'), 'trade-rate'],
    ['a rate ten times too large', typed('trades', '4.125', '41.25'), 'trade-rate'],
    ['a notional in thousands', typed('trades', '5900000', '5900'), 'trade-fx-rate'],
    ['a notional with a zero too many', typed('trades', '5900000', '59000000'), 'trade-fx-rate'],
    ['a leg that ends a year late', typed('trades', '2029-08-03,4', '2030-08-03,4'), 'trade-dates'],
    ['an exchange on one leg', changed('trades', (_, i) => ({ exchange: i === 0 ? 'none' : '' })), 'trade-exchange'],
    ['a quote as a decimal', typed('market', '3.7956', '0.037956'), 'quote-unit'],
    ['a curve in decimals', scaled('market', 'quote', 0.01, ({ curve }) => curve === 'EUR-ESTR'), 'quote-unit'],
    ['points of the wrong sign', typed('market', '53.52', '-53.52'), 'quote-points'],
    ['points as a rate', typed('market', '53.52', '0.005352'), 'quote-points'],
    [
      'a fixing a hundred times too large',
      scaled('fixings', 'fixing', 100, ({ date, index }) => date === '2026-09-18' && index === 'USD-SOFR'),
      'fixing',
    ],
    ['fixings in decimals', scaled('fixings', 'fixing', 0.01, ({ index }) => index === 'EUR-ESTR'), 'fixing'],
  ])('is found once, with the effect that undoes it: %s', async (_, texts, kind) => {
    const findings = await findingsOf(texts);
    expect(findings.map((finding) => finding.kind)).toEqual([kind]);
    const [slipped, clean] = await Promise.all([texts, {}].map((each) => desk.value(sourceOf(each))));
    expectNear(slipped.total + findings[0].effect, clean.total, 0.01);
  });

  it.each([
    ['an inverted spot', typed('market', '1.1784', '0.8486'), 'quote-spot'],
    [
      'both legs paid, beside a fee',
      {
        trades: `${CLEAN.trades.replace('Funding,receive', 'Funding,pay')}Bond hedge,Alder Bank,Funding,receive,USD,5000,,2026-12-15,,,,,`,
      },
      'trade-sides',
    ],
    ['spreads in percent', scaled('trades', 'spread', 0.01, ({ spread }) => spread), 'trade-spread'],
    [
      'a trade booked twice',
      { more: CLEAN.trades.replace(/Loan.*\n/g, '').replaceAll('Bond hedge', 'Copy') },
      'trade-duplicate',
    ],
    ['a second spelling', typed('trades', /Birch Bank/g, 'ALDER BANK AG'), 'counterparty-spelling'],
    ['terms for nobody', { terms: 'counterparty,collateral\nNobody,EUR' }, 'counterparty-unused'],
    ['last month’s market', { earlier: earlier(() => ({})) }, 'market-stale'],
    ['a lost quote', { earlier: earlier(), ...typed('market', /.*USD-SOFR,swap,2Y.*\n/, '') }, 'market-lost-quotes'],
    ['a curve that ends too soon', typed('market', /.*USD-SOFR,swap,(5|10)Y.*\n/g, ''), 'curve-too-short'],
    [
      'a volatility as a decimal',
      { more: 'date,curve,instrument,tenor,quote\n2026-09-30,EURUSD,volatility,1Y,0.08' },
      'quote-unit',
    ],
    ['a cut last row', { fixings: CLEAN.fixings.trimEnd().slice(0, -3) }, 'file-cut'],
  ])('is found: %s', async (_, texts, kind) => {
    expect((await findingsOf(texts)).map((finding) => finding.kind)).toContain(kind);
  });

  it('is found in a workbook’s hidden rows and mixed percent cells', async () => {
    const sheet = XLSX.utils.aoa_to_sheet(cellsOf(CLEAN.trades.trim().replaceAll(',', '|')));
    Object.assign(sheet, {
      I2: { t: 'n', v: 0.02625, z: '0.000%' },
      I5: { t: 'n', v: 0.04125 },
      '!rows': [{}, {}, {}, { hidden: true }, { hidden: true }],
    });
    const bytes = XLSX.write(
      { SheetNames: ['Trades'], Sheets: { Trades: sheet } },
      { type: 'buffer', bookType: 'xlsx', cellStyles: true },
    );
    const kinds = (await findingsOf({ trades: { name: 'trades.xlsx', bytes } })).map(({ kind }) => kind);
    expect(kinds).toEqual(expect.arrayContaining(['file-hidden-rows', 'file-mixed-percent']));
  });

  it('is refused where a name is an error cell, or a typed number reads two ways', async () => {
    await expect(findingsOf(typed('trades', /Birch Bank/g, '#N/A'))).rejects.toThrow(/row 4.*#N\/A/);
    const rows = [{ curve: 'EURUSD', instrument: 'spot', quote: '1,188' }];
    expect(await desk.ask('valuation.checkQuotes', { date: '2026-09-30', rows })).toEqual([
      { row: 0, message: expect.stringContaining('ambiguous') },
    ]);
  });
});

describe('a slip in a swap’s terms', () => {
  const swap = (fixed = {}, floating = {}, ...more) => {
    const leg = { trade: 'New', currency: 'USD', notional: 25e6, start: '2026-10-02', end: '2031-10-02' };
    const legs = [{ side: 'pay', rate: 3.7, ...fixed }, { side: 'receive', index: 'USD-SOFR', ...floating }, ...more];
    const blank = Object.fromEntries(legs.flatMap(Object.keys).map((column) => [column, '']));
    return { more: toCsv(legs.map((each) => ({ ...blank, ...leg, ...each }))) };
  };
  const ended = (terminations) => swap({ terminations, start: '2026-09-21' }, { start: '2026-09-21' });
  // The first period ends on Monday 28 September, and pays on the Wednesday.
  const lagged = { start: '2026-09-21', end: '2027-09-28', frequency: '3M', pay_lag: 2 };
  const endedInLag = (terminations) => swap({ ...lagged, terminations }, lagged);

  it.each([
    ['a rate of the wrong sign', swap({ rate: -3.7 }), 'trade-rate', 'wrong sign'],
    ['two digits turned round', swap({ rate: 7.3 }), 'trade-off-market', 'mistyped'],
    ['a spread with a zero too many', swap({ rate: 4.9 }, { spread: 1200 }), 'trade-off-market', 'for 120.'],
    ['a blank rate', swap({ rate: '' }), 'trade-legs', 'missing'],
    ['a floor in basis points', swap({}, { floor: 50 }), 'trade-bound', '0.5%'],
    ['a cap as a decimal', swap({}, { cap: 0.05 }), 'trade-bound', '5%'],
    ['a floor typed as a cap', swap({}, { cap: 0 }), 'trade-bound', 'a floor'],
    ['a huge fee', swap({}, {}, { side: 'pay', notional: 5e7, start: '', end: '2026-12-15' }), 'trade-amount', 'unit'],
    [
      'a huge fee for a trade that has ended',
      ended('2026-09-28=100% -120000000 USD 2026-10-05'),
      'trade-termination',
      'unit',
    ],
    ['a share as a decimal', ended('2026-09-28=0.4%'), 'trade-termination', '40%'],
    ['a termination within a pay lag', endedInLag('2026-09-29=100%'), 'trade-termination', 'paid in full'],
    ['a trade date a year late', swap({ trade_date: '2027-09-30' }), 'trade-dates', 'year'],
    ['a scale in a closing note', { more: `${swap().more}\n\nAmounts in thousands\n` }, 'file-unit-note', 'above'],
  ])('is found once: %s', async (_, texts, kind, correction) => {
    expect(await findingsOf(texts)).toMatchObject([{ kind, correction: expect.stringContaining(correction) }]);
  });

  it.each([
    ['a low rate against a negative spread', swap({ rate: 0.5 }, { spread: -320 })],
    ['a loan’s margin on both legs', swap({ rate: 9.5 }, { spread: 575 })],
    [
      'a low rate that a fee pays for',
      swap({ rate: 1 }, {}, { side: 'pay', notional: 3e6, start: '', end: '2026-10-02' }),
    ],
    ['a termination on a pay day', endedInLag('2026-09-30=40%')],
    ['a termination before a period’s end', endedInLag('2026-09-25=40%')],
    ['a collar', swap({}, { floor: 2, cap: 5 })],
    ['a termination', ended('2026-09-28=40% -120000 USD 2026-10-05')],
  ])('is not seen in %s', async (_, texts) => {
    expect(await findingsOf(texts)).toEqual([]);
  });
});

describe('a slip in a whole market', () => {
  const [market, fixings] = ['market-2026-09-30', 'fixings'].map((name) =>
    readText(CASES, 'multi-currency', `${name}.csv`),
  );
  const exchanged = (text) =>
    text.replace(/USD-SOFR|EUR-ESTR/g, (name) => (name === 'USD-SOFR' ? 'EUR-ESTR' : 'USD-SOFR'));

  it.each([
    ['the last quote', market.replace('30Y,4.0089', '30Y,5.0089'), ['USD-SOFR swap 30Y']],
    ['the last but one', market.replace('6M,93.12', '6M,931.2'), ['EURUSD points 6M']],
    ['a spot rate with two digits turned round', market.replace('1.1518', '1.5118'), ['EURUSD spot']],
    ['a curve of the wrong sign', market.replace(/(USD-SOFR,swap,\w+,)/g, '$1-'), ['USD-SOFR swap 30Y']],
    [
      'the years in decimals',
      market.replace(/(?<=USD-SOFR,swap,\d+Y,).*/g, (rate) => (rate / 100).toFixed(6)),
      ['USD-SOFR swap 1Y'],
    ],
    ['two curves in each other’s place', exchanged(market), ['EUR-ESTR', 'USD-SOFR']],
  ])('is blamed on its own subject: %s', async (_, slipped, names) => {
    const findings = await findingsOf({ market: slipped, fixings });
    expect(findings.map(({ subject }) => subject.name ?? subject).sort()).toEqual(names);
  });
});

describe('sound inputs raise nothing', () => {
  it.each([
    ['small-desk', 'market'],
    ['credit', 'market'],
    ['multi-currency', 'market-2026-09-30 market-2026-10-30'],
    ['eur-2012-2013', 'market-2012-11-14'],
  ])('%s', async (name, markets) => {
    const files = ['trades', 'fixings', ...markets.split(' ')].map((file) =>
      asFile(readText(join(CASES, name, `${file}.csv`)), `${file}.csv`),
    );
    expect((await desk.ask('valuation.check', { source: { files } })).findings ?? []).toEqual([]);
  });

  it('the example, or a seasoned trade that is far off the market', async () => {
    const example = deskOn();
    await example.ask('book.loadExample');
    expect((await example.ask('valuation.check', { source: {} })).findings ?? []).toEqual([]);
    const old =
      'trade,side,currency,notional,start,end,rate\nOld,pay,EUR,10000000,2020-09-15,2030-09-15,0.05\nOld,receive,USD,10400000,2020-09-15,2030-09-15,0.9';
    expect(await findingsOf({ trades: old })).toEqual([]);
  });
});

describe('a finding', () => {
  it('shows in the preview, stays accepted until its subject changes, and is audited and reported', async () => {
    const book = deskOn();
    const { files } = sourceOf(typed('trades', '4.125', '41.25'));
    expect((await book.ask('import.preview', { files })).view.warnings.join()).toContain('41.25%');
    await book.ask('import.apply', { files });
    const warnings = async () => (await book.ask('valuation.view', { source: {} })).warnings.join();
    const [{ id }] = (await book.ask('valuation.check', { source: {} })).findings;
    expect(await warnings()).toContain('41.25%');

    await book.ask('valuation.accept', { source: {}, ids: [id], reason: 'A penalty rate' });
    await book.add(CLEAN.market.replace('3.7956', '3.8'));
    expect(await warnings()).not.toContain('41.25%');
    expect(JSON.stringify(await book.rows('book.audit'))).toContain('A penalty rate');
    expect(JSON.stringify(sheetsOf((await book.ask('report.run', { source: {} })).bytes).Findings)).toContain(
      'A penalty rate',
    );

    await book.add(CLEAN.trades.replace('4.125', '42.25'));
    expect(await warnings()).toContain('42.25%');
  });
});
