import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import * as XLSX from 'xlsx';
import { json, multiFiles, swapbook } from '../../support/cli';
import { RARE_SWAPS } from '../../support/confirmations';
import { multiCurrency, read, valueOf } from '../../support/core';
import { expectToTheCent } from '../../support/expect';
import { MULTI, readCsv, readText, scratchFile, scratchPath, toCsv } from '../../support/files';
import { run } from '../../support/in-process';
import { allRecalculated, converted, differingFormulas, edited, hasOffice, uncached } from '../../support/office';
import { lacks } from '../../support/peer';
import { canValidate, partsOf, reportBytes, schemaErrors } from '../../support/workbook';

const open = (bytes) => XLSX.read(bytes, { cellNF: true });
const rowsOf = (book, name, options) => XLSX.utils.sheet_to_json(book.Sheets[name], options);
const cellsOf = (sheet) =>
  Object.entries(sheet).flatMap(([address, cell]) => (address.startsWith('!') ? [] : [[address, cell]]));
const totalsOf = (book) => rowsOf(book, 'Summary', { header: 1 }).filter(([name]) => String(name).startsWith('Total'));

function report(...args) {
  const path = scratchPath('report.xlsx');
  const { status, stdout } = swapbook('value', ...args, '--out', path, '--json');
  return { status, result: JSON.parse(stdout), bytes: readFileSync(path) };
}

const NAMES = {
  'Bank A': '=1+1',
  'Bank B': '+A',
  'Bank C': '@x',
  'Bank D': 'Bank*',
  'Bank E': 'bank f',
  'Bank G': '<b>&"',
};
const BARE = { identity: '', notice: '', warnings: [], deltas: [] };
const FIRST_ROWS = readCsv(MULTI, 'trades.csv').slice(0, 12);
const firstFiles = () => multiFiles().with(1, scratchFile('trades.csv', toCsv(FIRST_ROWS)));
let multi, failed, example, exampleBook;
beforeAll(() => {
  const trades = readCsv(MULTI, 'trades.csv').map((row) => ({
    ...row,
    counterparty: NAMES[row.counterparty] ?? row.counterparty,
  }));
  multi = report(multiFiles().with(1, scratchFile('trades.csv', toCsv(trades))));
  failed = report(firstFiles().slice(0, 4), '--currency', 'JPY');
  json('example', '--db', (exampleBook = scratchPath('example.swapbook')));
  example = report('--db', exampleBook, '--since', '2026-09-30');
});

describe('the report', () => {
  it('holds QuantLib’s values as cached results of formulas, and real dates', () => {
    const book = XLSX.read(multi.bytes, { cellNF: true, sheets: ['Trades', 'Cash flows'] });
    expect(book.SheetNames).toEqual([
      'Summary',
      'Trades',
      'Legs',
      'Cash flows',
      'Risk',
      'Risk by curve',
      'FX',
      'Curves',
      'Quotes',
      'Fixings',
      // "bank f" stands beside "Bank F".
      'Findings',
      'Method',
      'Checks',
      'Shifts',
      'Terms',
      'Rates',
      'Daily rates',
      'FX forwards',
      'Shifted curves',
      'Chart data',
    ]);
    const rows = rowsOf(book, 'Trades');
    readCsv(MULTI, 'expected-values-2026-09-30.csv').forEach((row, i) => {
      expect(rows[i].Trade).toBe(row.trade);
      expectToTheCent(rows[i].Value, row.value);
    });
    const { F3: paid, L3: amount, M3: discount, N3: value } = book.Sheets['Cash flows'];
    expect(paid).toMatchObject({ t: 'n', w: '2027-01-04' });
    expect([amount.f, value.f, discount.f]).toEqual([
      'H3*I3/100*J3',
      'L3*M3',
      expect.stringContaining('VLOOKUP(F3,curve_'),
    ]);
    expect(rowsOf(book, 'Cash flows', { raw: false }).find((row) => row.Currency === 'JPY').Amount).not.toContain('.');
  });

  it('keeps names that look like formulas as text', () => {
    const book = XLSX.read(multi.bytes, { sheets: ['Summary', 'Trades'] });
    for (const sheet of ['Summary', 'Trades']) {
      const texts = cellsOf(book.Sheets[sheet])
        .filter(([, cell]) => cell.t === 's' && !cell.f)
        .map(([, cell]) => cell.v);
      expect(texts).toEqual(expect.arrayContaining(Object.values(NAMES)));
    }
  });

  it('puts failed trades on the first sheet, and never at zero', () => {
    const { status, bytes } = failed;
    const book = open(bytes);
    expect(status).toBe(1);
    expect(XLSX.utils.sheet_to_csv(book.Sheets.Summary)).toMatch(
      /The total is incomplete[^]*T00002: Missing fixing: EUR-EURIBOR-3M[^]*Total \(incomplete\)/,
    );
    expect(rowsOf(book, 'Trades')[1].Value).toBe('not valued');
  });

  it('says so where discount factors are values', () => {
    const book = open(report(firstFiles(), '--interpolation', 'cubic-zero').bytes);
    expect(book.Sheets['Cash flows'].M1.v).toBe('Discount factor (values)');
    expect(book.Sheets['Cash flows'].M3.f).toContain('Factors!');
    expect(book.Sheets.Factors.D2.f).toBeUndefined();
    expect(XLSX.utils.sheet_to_csv(book.Sheets.Summary)).toContain('because the interpolation is cubic-zero');
  });

  it('holds the terms, which import as the same trades', async () => {
    const contents = await multiCurrency();
    const trades = [...contents.trades.slice(0, 6), ...(await read([RARE_SWAPS])).trades];
    const bytes = await reportBytes({ valuation: valueOf({ ...contents, trades, fixings: [] }), ...BARE });
    expect((await read([{ name: 'report.xlsx', bytes }], { sheets: ['Terms'] })).trades).toEqual(trades);
  });

  it('charts the largest counterparties, and the rest together', async () => {
    const contents = await multiCurrency();
    const trades = contents.trades.slice(0, 20).map((trade) => ({ ...trade, counterparty: trade.id }));
    const bars = rowsOf(
      open(await reportBytes({ valuation: valueOf({ ...contents, trades }), ...BARE })),
      'Chart data',
    );
    const values = readCsv(MULTI, 'expected-values-2026-09-30.csv').slice(0, 20);
    const smallest = values.toSorted((a, b) => Math.abs(a.value) - Math.abs(b.value)).slice(0, 5);
    expect(bars.map(({ X }) => X)).toEqual([
      ...values.filter((row) => !smallest.includes(row)).map(({ trade }) => trade),
      '5 more',
    ]);
    expectToTheCent(
      bars[15].Y,
      smallest.reduce((total, { value }) => total + +value, 0),
    );
  });

  it.each([{ liveFlows: 100 }, { liveRates: 100 }])(
    'past %o holds values only, says so, and cuts no row off',
    async (limit) => {
      const valuation = valueOf(await multiCurrency());
      const book = open(
        await reportBytes({ valuation, ...BARE }, undefined, {
          ...limit,
          sheetRows: 2000,
        }),
      );
      const hasFormula = (name) => cellsOf(book.Sheets[name]).some(([, cell]) => typeof cell.v === 'number' && cell.f);
      expect(book.SheetNames.filter(hasFormula)).toEqual(['Checks']);
      expect(book.Sheets.Checks.C4.f).toMatch(/^SUMIF\('Cash flows'!.*\+SUMIF\('Cash flows 2'!/);
      expect(XLSX.utils.sheet_to_csv(book.Sheets.Summary)).toContain('values only');
      expect(
        ['Cash flows', 'Cash flows 2', 'Cash flows 3'].flatMap((name) => (book.Sheets[name] ? rowsOf(book, name) : [])),
      ).toHaveLength(valuation.book.flowCount);
    },
  );

  it('leaves an open workbook as it is, and no half-written file', () => {
    const path = scratchFile('report.xlsx', 'earlier');
    writeFileSync(join(dirname(path), '~$report.xlsx'), '');
    expect(swapbook('value', multiFiles(), '--out', path)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is open in Excel'),
    });
    expect(swapbook('value', multiFiles(), '--out', join(path, 'no', 'folder.xlsx'))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no such file or folder'),
    });
    expect([readText(path), readdirSync(dirname(path)).sort()]).toEqual(['earlier', ['report.xlsx', '~$report.xlsx']]);
  });
});

describe.skipIf(lacks(hasOffice))('in LibreOffice', () => {
  it('the example with its change, and a book with failed trades in yen, give every figure again', () => {
    const reports = [example, failed];
    allRecalculated(reports.map(({ bytes }) => uncached(bytes))).forEach((fresh, k) => {
      const [cached, { result }] = [open(reports[k].bytes), reports[k]];
      const rows = rowsOf(fresh, 'Trades');
      result.trades.forEach(
        ({ trade, value }, i) => value === undefined || expectToTheCent(rows[i].Value, value, trade),
      );
      expect(differingFormulas(cached, fresh)).toEqual([]);
      for (const row of totalsOf(fresh).slice(0, 3)) expectToTheCent(row[4], result.total);
      expect(new Set(rowsOf(fresh, 'Checks').map(({ Status }) => Status))).toEqual(new Set(['agrees']));
    });
  });

  it('prints every sheet with no figure cut off or too small to read, and no table of the summary parted', () => {
    const firstRows = (xml) => xml.replace(/<f>.*?<\/f>/g, '').replace(/<row r="60".*<\/row>/, '');
    const [path] = converted([edited(example.bytes, firstRows)], 'pdf');
    const { stdout } = spawnSync('pdftotext', ['-bbox', path, '-'], { encoding: 'utf8', maxBuffer: 2 ** 28 });
    const words = [...stdout.matchAll(/yMin="([\d.]+)" xMax="[\d.]+" yMax="([\d.]+)">(.*?)</g)];
    const figures = words.filter(([, , , text]) => /^\(?[\d,]+\.\d+\)?$/.test(text));
    expect(figures.length).toBeGreaterThan(2000);
    // A line of 6-point type is 7 points high. Without Calibri the columns are wider than in Excel, and the type smaller.
    expect(figures.reduce((least, [, top, bottom]) => Math.min(least, bottom - top), Infinity)).toBeGreaterThan(7);
    expect(stdout).not.toContain('###');
    const openings = stdout
      .split('<page ')
      .filter((page) => page.includes('>Summary,<'))
      .map((page) => /">(.*?)<\/word>/.exec(page)[1]);
    expect(openings.length).toBeGreaterThan(1);
    for (const word of openings) expect(['Revaluation', 'By', 'Fair', 'The', 'If']).toContain(word);
    expect(words.map(([, , , text]) => text).join(' ')).toMatch(
      /The change in value by cause[^]*Value by counterparty/,
    );
  });
});

describe.skipIf(!canValidate)('against the schemas of ECMA-376', () => {
  it('the report is valid, with and without its formulas', async () => {
    const valuation = valueOf(await multiCurrency());
    const values = await reportBytes({ valuation, ...BARE }, undefined, { liveFlows: 100, sheetRows: 2000 });
    expect(schemaErrors(example.bytes, failed.bytes, values)).toEqual([]);
  });

  it('so is each other kind of workbook, and those of screens with charts have them', async () => {
    const book = ['--db', exampleBook];
    const kinds = [
      [['credit', ...book], true],
      [['curves', ...book], true],
      [['risk', ...book], true],
      [['explain', ...book, '--since', '2026-09-30'], true],
      [['needs', ...book], false],
      [['export', 'trades', ...book], false],
    ];
    const workbooks = [];
    for (const [args, hasChart] of kinds) {
      const path = scratchPath('out.xlsx');
      expect((await run(args, '--out', path)).status).toBe(0);
      workbooks.push(readFileSync(path));
      expect('xl/charts/chart1.xml' in partsOf(workbooks.at(-1)), args[0]).toBe(hasChart);
      expect(open(workbooks.at(-1)).SheetNames.length).toBeGreaterThan(0);
    }
    expect(schemaErrors(...workbooks)).toEqual([]);
  });
});
