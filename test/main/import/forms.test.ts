// The multi-currency case's three files, saved in each form that desks use, read as the clean files do.
import iconv from 'iconv-lite';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import * as XLSX from 'xlsx';
import { read } from '../../support/core';
import { MULTI, readCsv, readText } from '../../support/files';

const NUMBERS = ['notional', 'rate', 'spread', 'quote', 'fixing'];
const DATES = ['date', 'start', 'end'];
const NAMES = {
  'EUR-ESTR': '€STR',
  'USD-SOFR': 'sofr',
  EURUSD: 'EUR/USD',
  'EUR-EURIBOR-3M': 'Euribor 3M',
  'ACT/360': 'A360',
  receive: 'Rec',
  swap: 'OIS',
  yes: 'Y',
};

const unitOf = (name, row) =>
  name === 'spread' || row.instrument === 'basis'
    ? 'bp'
    : name === 'rate' || (name !== 'notional' && (row.curve ?? row.index).includes('-'))
      ? '%'
      : '';
const grid = (rows, spell = (text) => text) => [
  Object.keys(rows[0]),
  ...rows.map((row) => Object.entries(row).map(([name, text]) => (text === '' ? '' : spell(text, name, row)))),
];
const csv = (rows, spell, options) => Papa.unparse(grid(rows, spell), options);
const numbers = (spell) => (text, name, row) => (NUMBERS.includes(name) ? spell(text, unitOf(name, row)) : text);
const dates = (spell) => (text, name) => (DATES.includes(name) ? spell(new Date(text)) : text);
const local = (locale, more) => (text) => Number(text).toLocaleString(locale, { maximumFractionDigits: 8, ...more });
const serial = (date) => date / 86_400_000 + 25_569;

function workbook(rows, bookType, date1904) {
  const cell = (text, name, row) => {
    if (DATES.includes(name)) return { t: 'n', v: serial(new Date(text)) - (date1904 ? 1462 : 0), z: 'dd/mm/yyyy' };
    if (!NUMBERS.includes(name)) return text;
    return unitOf(name, row) === '%'
      ? { t: 'n', v: text / 100, z: '0.00%' }
      : { t: 'n', v: Number(text), z: '#,##0;(#,##0)' };
  };
  const book = XLSX.utils.book_new();
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([['Read me'], ['Prepared by the desk']]), 'Notes');
  XLSX.utils.book_append_sheet(
    book,
    XLSX.utils.aoa_to_sheet([['Month end'], [], ...grid(rows, cell).map((row) => ['', ...row])]),
    'Data',
  );
  book.Workbook = { WBProps: { date1904 } };
  return XLSX.write(book, { bookType, type: 'buffer', bookSST: true });
}

const FORMS = {
  'with a byte-order mark and Windows line ends': (rows) => `\ufeff${csv(rows)}`,
  'as UTF-16 with tabs': (rows) => iconv.encode(csv(rows, undefined, { delimiter: '\t' }), 'utf16'),
  'in Windows-1252 with the usual names': (rows) =>
    iconv.encode(
      csv(rows, (text, name) => (name === 'frequency' && text === '3M' ? 'Quarterly' : (NAMES[text] ?? text))),
      'win1252',
    ),
  'with semicolons, decimal commas and thousands points': (rows) =>
    csv(rows, numbers(local('de-DE')), { delimiter: ';' }),
  'with thousands commas and negatives in brackets': (rows) =>
    csv(
      rows,
      numbers((text) => local('en-US')(text).replace(/^-(.*)/, '($1)')),
    ),
  'with % and bp suffixes': (rows) =>
    csv(
      rows,
      numbers((text, unit) => `${text} ${unit}`),
    ),
  'in other letter case and spacing': (rows) =>
    csv(rows, (text, name) =>
      ['trade', 'counterparty', 'book'].includes(name) ? text : ` ${text.toLowerCase()} `,
    ).replace(/^.*/, (header) => header.toUpperCase().replaceAll('_', ' ')),
  'with titles, empty rows and notes': (rows) =>
    `Treasury export, month end\r\n\r\n${csv(rows).replace('\r\n', '\r\n,,\r\n')}\r\n\r\nSource: the desk, unaudited\r\nEnd of report\r\n`,
  'with day-first dates': (rows) =>
    csv(
      rows,
      dates((date) => date.toLocaleDateString('en-GB', { timeZone: 'UTC' })),
    ),
  'with month-first dates': (rows) =>
    csv(
      rows,
      dates((date) => date.toLocaleDateString('en-US', { timeZone: 'UTC' })),
    ),
  'with serial dates': (rows) => csv(rows, dates(serial)),
  'as .xlsx with percent cells': (rows) => workbook(rows, 'xlsx', false),
  'as .xlsx in the 1904 system': (rows) => workbook(rows, 'xlsx', true),
  'as .xls': (rows) => workbook(rows, 'biff8', false),
};

describe.each([
  ['trades.csv', 'trades'],
  ['market-2026-09-30.csv', 'quotes'],
  ['fixings.csv', 'fixings'],
])('%s', (name, kind) => {
  it.each(Object.entries(FORMS))('%s', async (_, save) => {
    expect((await read([save(readCsv(MULTI, name))]))[kind]).toEqual((await read([readText(MULTI, name)]))[kind]);
  });
});

it.each(['prefixed', 'grouped'])('trades one to a row, under %s headings', async (style) => {
  const shared = ['trade', 'counterparty', 'book', 'collateral'];
  const legs = readCsv(MULTI, 'trades.csv');
  const own = Object.keys(legs[0]).filter((name) => name !== 'side' && !shared.includes(name));
  const sides = ['pay', 'receive'];
  const heads =
    style === 'prefixed'
      ? [[...shared, ...sides.flatMap((side) => own.map((name) => `${side} ${name}`))]]
      : [
          [...shared.map(() => ''), ...sides.flatMap((side) => own.map((_, i) => (i === 0 ? `${side} leg` : '')))],
          [...shared, ...own, ...own],
        ];
  const rows = [...Map.groupBy(legs, (leg) => leg.trade).values()].map((pair) => [
    ...shared.map((name) => pair[0][name]),
    ...sides.flatMap((side) => own.map((name) => pair.find((leg) => leg.side === side)[name])),
  ]);
  const paying = ({ legs: both, ...trade }) => ({
    ...trade,
    legs: both.toSorted((a, b) => a.side.localeCompare(b.side)),
  });
  expect((await read([Papa.unparse([...heads, ...rows])])).trades).toEqual((await read([legs])).trades.map(paying));
});

describe('quotes in a wide sheet', () => {
  const sorted = (quotes) => quotes.map((quote) => JSON.stringify(quote)).sort();
  const rows = readCsv(MULTI, 'market-2026-09-30.csv');

  it.each([true, false])('tenors down and curves across (instruments named: %s)', async (isNamed) => {
    const headingOf = ({ curve, instrument }) => (isNamed || !curve.includes('-') ? `${curve} ${instrument}` : curve);
    const headings = [...new Set(rows.map(headingOf))];
    const body = [...new Set(rows.map((row) => row.tenor))].map((tenor) => [
      tenor || 'Spot',
      ...headings.map((heading) => rows.find((row) => row.tenor === tenor && headingOf(row) === heading)?.quote ?? ''),
    ]);
    const { quotes } = await read([Papa.unparse([['Close of 30 Sep 2026'], ['Tenor', ...headings], ...body])]);
    expect(sorted(quotes)).toEqual(sorted((await read([rows])).quotes));
  });

  it('dates down and tenors across', async () => {
    const expected =
      'date,curve,instrument,tenor,quote\n2026-09-29,USD-SOFR,swap,1Y,3.6\n2026-09-29,USD-SOFR,swap,5Y,3.7\n2026-09-30,USD-SOFR,swap,1Y,3.61';
    const body = '2026-09-29,3.6,3.7\n2026-09-30,3.61,';
    const forms = [
      [`SOFR swap rates\nDate,1Y,5Y\n${body}`],
      [`Date,USD-SOFR 1Y,USD-SOFR 5Y\n${body}`],
      [`Date,1Y,5Y\n${body}`, { curve: 'SOFR' }],
    ];
    for (const [text, options] of forms)
      expect((await read([text], options)).quotes).toEqual((await read([expected])).quotes);
    await expect(read([`Date,1Y,5Y\n${body}`])).rejects.toThrow('--curve');
    await expect(read([`Date,EURUSD 1Y,EURUSD 5Y\n${body}`])).rejects.toThrow('--instrument');
  });
});
