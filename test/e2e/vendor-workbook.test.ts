import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, inject, it } from 'vitest';
import { json, swapbook } from '../support/cli';
import { exampleBook } from '../support/example';
import { CASES, MULTI, readCsv, scratchFile, scratchPath, toCsv } from '../support/files';
import { launchBrowser, openDesk } from '../support/window';
import { sheetsOf, workbookOf } from '../support/workbook';

let browser, desk;
beforeAll(async () => {
  browser = await launchBrowser(inject('browser'));
});
afterEach(async () => {
  expect(desk.errors).toEqual([]);
  await desk.close();
});
afterAll(() => browser.close());

async function drop(name, bytes) {
  const dataTransfer = await desk.page.evaluateHandle(
    ([file, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], file));
      return transfer;
    },
    [name, [...bytes]],
  );
  await desk.page.dispatchEvent('main', 'drop', { dataTransfer });
}

async function confirmImport() {
  await desk.button('Import').click();
  await desk.page.getByRole('dialog').waitFor({ state: 'detached' });
  await desk.settled();
}

it('a vendor’s workbook dropped on a book of swaps ends in an exported report', async () => {
  const rows = readCsv(MULTI, 'trades.csv');
  const others = new Set(rows.filter((row) => /CHF|EURIBOR/.test(Object.values(row).join())).map(({ trade }) => trade));
  const trades = scratchFile('trades.csv', toCsv(rows.filter(({ trade }) => !others.has(trade))));
  const book = scratchPath('book.swapbook');
  swapbook('import', trades, join(MULTI, 'fixings.csv'), '--db', book);
  desk = await openDesk(browser, book);
  await drop('snapshot.xlsx', readFileSync(join(CASES, 'vendor-sheets/snapshot.xlsx')));
  await expect.poll(() => desk.figure('new')).toBe('110');
  expect(await desk.page.getByRole('checkbox', { name: 'Notes' }).isChecked()).toBe(false);
  await confirmImport();
  await desk.go('Valuations');
  const report = sheetsOf(readFileSync(await desk.download('Export report')));

  const market = join(CASES, 'vendor-sheets/expected-market.csv');
  const expected = json('value', '--trades', trades, '--market', market, '--fixings', join(MULTI, 'fixings.csv'));
  expect(json('value', '--db', book).total).toBeCloseTo(expected.total, 2);
  expect(report.Trades.length).toBeGreaterThanOrEqual(expected.trades.length);
  expect(report.Quotes).toContainEqual(
    expect.objectContaining({ Curve: 'GBP-SONIA', Source: 'snapshot.xlsx [SONIA]' }),
  );
});

it('sheets are picked and mapped in the preview, and next month’s file needs no answer', async () => {
  const workbook = (date) =>
    workbookOf({ Notes: `Curve date|${date}`, Basis: 'SFXOQQ5 Curncy|-20', Mine: 'Tenor|Mid\n5Y|3.6', Old: 'EESWE5|9' })
      .bytes;
  const book = scratchPath('book.swapbook');
  desk = await openDesk(browser, book);
  await drop('market-2026-09.xlsx', workbook('2026-09-30'));
  await desk.field('Read the SFXOQQ tickers as said below?').selectOption('confirm');
  await desk.field('Read the sheet “Mine” as').selectOption('USD-SOFR');
  await desk.page.getByRole('checkbox', { name: 'Old' }).uncheck();
  await desk.settled();
  await expect.poll(() => desk.figure('new')).toBe('2');
  await confirmImport();
  await drop('market-2026-10.xlsx', workbook('2026-10-30'));
  await expect.poll(() => desk.figure('new')).toBe('2');
  await confirmImport();
  expect(swapbook('export', 'quotes', '--db', book, '--date', '2026-10-30').stdout).toMatch(
    /USDCHF,basis,5Y,-20[^]*USD-SOFR,swap,5Y,3.6/,
  );
});

it('the Market screen lists a new date’s needs as a workbook', async () => {
  desk = await openDesk(browser, exampleBook());
  await desk.go('Market');
  await desk.button('What the book needs').click();
  await expect.poll(() => desk.figure('quotesMissing')).toBe('0');
  await desk.field('Needs on').fill('2026-11-30');
  await expect.poll(() => desk.figure('quotesMissing')).not.toBe('0');
  const { Quotes } = sheetsOf(readFileSync(await desk.download('Workbook to fill in')));
  expect(Quotes).toContainEqual(
    expect.objectContaining({ date: '2026-11-30', 'Bloomberg ticker': 'EUXOQQ5 Curncy', quote: '' }),
  );
  await desk.button('Type a fixing').click();
  await desk.page.getByRole('heading', { name: 'Still missing on 2026-11-30' }).waitFor();
  await desk.page.getByRole('gridcell', { name: '2026-11-02' }).first().dblclick();
  expect(await desk.field('Date').inputValue()).toBe('2026-11-02');
});
