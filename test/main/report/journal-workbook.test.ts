import { expect, it } from 'vitest';
import * as XLSX from 'xlsx';
import { readCsv } from '../../support/files';
import { CLOSES, HEDGES, netCents, onCaseMarkets } from '../../support/hedges';
import { allRecalculated, hasOffice, typing, uncached } from '../../support/office';
import { lacks } from '../../support/peer';

it.skipIf(lacks(hasOffice))(
  'LibreOffice recomputes the lower-of test and the journals, in the report and on their own',
  async () => {
    const ends = { 'GBP loan': CLOSES[2], 'USD bond, fair value': CLOSES[2] };
    const ask = onCaseMarkets(
      readCsv(HEDGES, 'trades.csv').map((row) => ({
        ...row,
        terminations: row.trade === 'USD bond swap 2' ? `${CLOSES[2]}=30%` : '',
      })),
      readCsv(HEDGES, 'hedges.csv').map((row) => ({ ...row, ended: ends[row.hedge] ?? '' })),
    );
    const period = [CLOSES[3], { since: { date: CLOSES[1] } }];
    const [report, own] = [(await ask('report.run', ...period)).bytes, (await ask('report.journals', ...period)).bytes];
    // The first hedge's hypothetical is given a gain of 1m, far less than its instrument's.
    const books = allRecalculated([
      uncached(report),
      uncached(own),
      uncached(report, typing({ 'Hedge inputs': { K2: 1e6 } })),
    ]);
    const rowsOf = (book, name) => XLSX.utils.sheet_to_json(book.Sheets[name]);
    const linesIn = (book) =>
      rowsOf(book, 'Journal')
        .filter((row) => row.Debit + row.Credit > 0)
        .map((row) => ({
          entry: row.Entry,
          account: row.Key,
          debit: row.Debit,
          credit: row.Credit,
        }));
    const byLine = ({ entry, account }) => `${entry} ${account}`;
    const { lines } = (await ask('journals.view', ...period)).json;
    const peer = readCsv(HEDGES, 'expected.csv').filter(({ date }) => date === CLOSES[3]);
    for (const book of books.slice(0, 2)) {
      expect(netCents(linesIn(book), byLine)).toEqual(netCents(lines, byLine));
      const sums = rowsOf(book, 'Journal by account')
        .filter((row) => row['Debit (EUR)'] + row['Credit (EUR)'] > 0)
        .map((row) => ({
          account: row.Key,
          debit: row['Net debit (EUR)'],
          credit: 0,
        }));
      expect(netCents(sums)).toEqual(netCents(lines));
      for (const hedge of ['USD bond', 'EUR loan, over-hedged', 'US subsidiary'])
        expect(rowsOf(book, 'Hedges').find((row) => row.Hedge === hedge).Reserve).toBeCloseTo(
          +peer.find((row) => row.hedge === hedge).reserve,
          1,
        );
    }
    expect(books[0].SheetNames).toEqual(expect.arrayContaining(['Flows by maturity', 'Movement of reserves']));
    expect(rowsOf(books[0], 'Checks').map(({ Status }) => Status)).not.toContain('differs');
    expect(rowsOf(books[2], 'Hedges')[0].Ineffectiveness).toBeCloseTo(peer[0].instrument_gain - 1e6, 1);
    const checked = (name) => rowsOf(books[2], 'Checks').find(({ Check }) => Check === `Journal: ${name}`);
    expect(Math.abs(checked('debits less credits').Difference)).toBeLessThan(0.03);
    expect(checked('net debit to Hedge ineffectiveness').Status).toBe('differs');
    expect(rowsOf(books[2], 'Checks').find(({ Check }) => Check.startsWith('Hedge inputs')).Status).toBe('differs');
  },
);

it('a report whose journal leaves out a trade says so on its summary and in the journal', async () => {
  const isOwn = ({ trade }) => ['GBP loan swap', 'EUR loan fixing'].includes(trade);
  const ask = onCaseMarkets(
    readCsv(HEDGES, 'trades.csv')
      .filter(isOwn)
      .map((row) => ({ ...row, terminations: row.trade === 'GBP loan swap' ? '2026-11-12=30%' : '' })),
    readCsv(HEDGES, 'hedges.csv').filter(isOwn),
  );
  const { bytes, warnings } = await ask('report.run', CLOSES[1]);
  const { Summary, Journal } = XLSX.read(bytes, { sheets: ['Summary', 'Journal'] }).Sheets;
  expect(warnings).toContainEqual(expect.stringMatching(/^The journal is incomplete.*GBP loan swap/));
  expect(XLSX.utils.sheet_to_csv(Summary)).toMatch(/incomplete: they leave out GBP loan swap/);
  expect(XLSX.utils.sheet_to_json(Journal).at(-1)).toMatchObject({ Trade: 'GBP loan swap', Kind: 'left out' });
});
