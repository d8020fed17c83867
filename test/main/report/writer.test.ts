import { crc32, inflateRawSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import * as XLSX from 'xlsx';
import { column, money } from '../../../src-main/contract/view';
import { viewWorkbook } from '../../../src-main/report/workbook/view-workbook';
import { addresses, WorkbookWriter } from '../../../src-main/report/workbook/writer';
import { Part, prefixed } from '../../../src-main/report/workbook/xlsx/part';
import { seeded } from '../../support/generate';
import { canValidate, partsOf, schemaErrors } from '../../support/workbook';

async function written(columns, rows) {
  const book = new WorkbookWriter({ JPY: 0 }, 'P&L <1>');
  await book.list('Rows', columns, rows);
  return Buffer.concat(await book.finish());
}
const rowsOf = (bytes, sheet = 'Rows', options = {}) =>
  XLSX.utils.sheet_to_json(XLSX.read(bytes).Sheets[sheet], options);

describe('the workbook writer', () => {
  it('packs a part of many batches behind a later head, with zlib’s own checksum of the whole', async () => {
    const { next } = seeded(1);
    const part = new Part();
    let body = '';
    for (let i = 0; i < 150_000; i++) {
      const number = [i, -i, +next().toFixed(9), 2 ** 31 - i, 2 ** 31 + i][i % 5];
      part.number(number);
      part.text('<é€/>');
      body += `${number}<é€/>`;
      if (part.isFull) await part.flush();
    }
    const { chunks, size, crc } = prefixed('head', await part.end());
    const whole = Buffer.from(`head${body}`);
    expect(inflateRawSync(Buffer.concat(chunks)).equals(whole)).toBe(true);
    expect([size, crc]).toEqual([whole.length, crc32(whole)]);
  });

  it('gives back any text and any number exactly', async () => {
    const texts = ['=1+1', ' a ', '<b>&"\'', 'a\nb', 'bell\u0007', '日本🙂', '_x000D_', '2026-02-30', '#N/A'];
    const numbers = [0.1 + 0.2, -1e-7, 1e21, 0, 2 ** 31, 123456789.125, -5, 10, 999_999_999];
    const rows = texts.map((name, i) => ({ name, number: numbers[i] }));
    const bytes = await written([column('name', 'name'), column('number', 'number', 4)], rows);
    expect(rowsOf(bytes)).toEqual(rows);
    if (canValidate) expect(schemaErrors(bytes)).toEqual([]);
  });

  it('shows money in each row’s own decimals, in a column that the largest fits', async () => {
    const rows = [
      { currency: 'JPY', amount: 1234.5 },
      { currency: 'EUR', amount: -1234567890123.4 },
    ];
    const bytes = await written([money('amount', 'Amount')], rows);
    const shown = rowsOf(bytes, 'Rows', { raw: false }).map(({ Amount }) => Amount.trim());
    expect(shown).toEqual(['1,235', '(1,234,567,890,123.40)']);
    const [, width] = /width="([\d.]+)"/.exec(partsOf(bytes)['xl/worksheets/sheet1.xml']);
    expect(+width).toBeGreaterThanOrEqual(shown[1].length);
  });

  it('keeps every cell in its column far down a sheet, where only those after a gap have an address', async () => {
    const rows = Array.from({ length: 65_600 }, (_, i) => (i < 65_500 ? {} : i % 2 ? { b: i, c: 1 } : { a: i, c: 2 }));
    const columns = ['a', 'b', 'c'].map((key) => column(key, key, 0));
    expect(rowsOf(await written(columns, rows))).toEqual(rows.slice(65_500));
  });

  it('refuses what is no number, and a formula on a column that is not there', async () => {
    await expect(written([money('amount', 'Amount')], [{ amount: NaN }])).rejects.toThrow(/no finite number.*Amount/);
    expect(() => addresses('Rows', []).at('amount', 2)).toThrow('no column amount');
  });
});

describe('a view’s charts', () => {
  const view = (...charts) => ({ title: 'T', figures: [], warnings: [], notes: [], tables: [], decimals: {}, charts });
  const chart = (kind, ...lists) => ({
    title: 'A & <B>',
    kind,
    x: 'X',
    y: 'Y',
    series: lists.map((points, i) => ({ name: `=S${i}`, points: Object.entries(points).map((point) => point.flat()) })),
  });
  /** What each of a chart's references points at. */
  function plotted(bytes) {
    const { Sheets } = XLSX.read(bytes);
    return [...partsOf(bytes)['xl/charts/chart1.xml'].matchAll(/<c:f>'(.+?)'!(.+?)<\/c:f>/g)].map(([, sheet, range]) =>
      XLSX.utils.sheet_to_json(Sheets[sheet], { range: range.replaceAll('$', ''), header: 1 }).map(([cell]) => cell),
    );
  }

  it('put each bar under its own name, where the series list different ones', async () => {
    const bytes = await viewWorkbook(view(chart('bar', { '1Y': 1, '5Y': 5 }, { '5Y': 50, '9Y': 90 })));
    const names = ['1Y', '5Y', '9Y'];
    expect(plotted(bytes)).toEqual([names, [1, 5, undefined], names, [undefined, 50, 90]]);
  });

  it('float a waterfall’s steps on either side of zero and across it', async () => {
    const steps = { up: [0, 10], less: [10, 4], across: [4, -3], down: [-3, -8], total: [0, -8] };
    const bytes = await viewWorkbook(view(chart('waterfall', steps)));
    expect(plotted(bytes).filter((_, i) => i % 2)).toEqual([
      [0, 4, 0, -3, 0],
      [10, 6, 4, 0, 0],
      [0, 0, -3, -5, -8],
    ]);
    expect(rowsOf(bytes, 'Chart data').map(({ Y }) => Y)).toEqual([10, -6, -7, -5, -8]);
  });

  it.skipIf(!canValidate)('are valid in every kind', async () => {
    const dots = { ...chart('line'), series: [{ name: 'Dots', dots: true, points: [[0.5, 2]] }] };
    const charts = [chart('bar', { a: 1 }), chart('line', { '2026-01-02': 1, '2026-01-05': 2 }, { '2026-01-03': 1 })];
    const bytes = await viewWorkbook(view(...charts, dots, chart('waterfall', { a: [0, 1] }), chart('bar', {})));
    expect(Object.keys(partsOf(bytes)).filter((name) => name.startsWith('xl/charts/'))).toHaveLength(4);
    expect(schemaErrors(bytes)).toEqual([]);
  });
});
