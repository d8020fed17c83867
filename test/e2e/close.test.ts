import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, inject, it } from 'vitest';
import { deskOn } from '../support/desk';
import { readCsv, toCsv } from '../support/files';
import { CLOSES, HEDGES } from '../support/hedges';
import { launchBrowser, openDesk } from '../support/window';

it('with nothing wrong, a month closes within eight clicks of dropping its files', async () => {
  const [, last, month] = CLOSES;
  const rows = (name, isWanted) => readCsv(HEDGES, `${name}.csv`).filter(isWanted);
  const isOwn = ({ trade }) => ['GBP loan swap', 'EUR loan fixing'].includes(trade);
  const book = deskOn();
  await book.ask('settings.save', { currency: 'EUR' });
  await book.add(
    rows('trades', isOwn),
    rows('hedges', isOwn),
    ...['market', 'fixings'].map((name) => rows(name, ({ date }) => date <= last)),
  );
  await book.ask('close.lock');
  const trades = new Map(rows('hedges', isOwn).map(({ hedge, trade }) => [hedge, trade]));
  const files = {
    'market.csv': rows('market', ({ date }) => date === month),
    'fixings.csv': rows('fixings', ({ date }) => date > last && date <= month),
    'bank.csv': rows('expected', ({ date, hedge }) => date === month && trades.has(hedge)).map(
      ({ hedge, fair_value }) => ({
        trade: trades.get(hedge),
        value: fair_value,
        currency: 'EUR',
        side: 'ours',
        basis: 'dirty',
      }),
    ),
  };

  const browser = await launchBrowser(inject('browser'));
  const desk = await openDesk(browser, book.path, { screen: null });
  const { page, button } = desk;
  await page.getByRole('heading', { name: 'November 2026' }).waitFor();
  await page.evaluate(
    (texts) => {
      window.clicks = 0;
      addEventListener('click', ({ isTrusted }) => (window.clicks += +isTrusted), true);
      const dataTransfer = new DataTransfer();
      for (const [name, text] of texts) dataTransfer.items.add(new File([text], name));
      dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
    },
    Object.entries(files).map(([name, content]) => [name, toCsv(content)]),
  );
  await button('Import').click();
  await page.getByText('5 of 6 steps done').waitFor();
  await button('Lock and write the pack…').click();
  const pack = unzipSync(readFileSync(await desk.download('Lock and write')));
  await page.locator('[data-step=locked][data-state=done]').waitFor();
  expect(await page.evaluate(() => window.clicks)).toBeLessThanOrEqual(8);
  expect(Object.keys(pack)).toEqual(
    expect.arrayContaining([`revaluation-${month}.xlsx`, `journals-${month}.csv`, `statements/Bank A ${month}.html`]),
  );
  await page.getByRole('img', { name: /Value at each saved close/ }).waitFor();
  await desk.cell('We receive').dblclick();
  await page.frameLocator('iframe').getByText('Settlement notice').waitFor();
  await desk.close();
  await browser.close();
  expect(desk.errors).toEqual([]);
});

it('a finding holds up the close until it is accepted, which the keyboard alone can do and undo', async () => {
  const [first] = CLOSES;
  const book = deskOn();
  const legs = readCsv(HEDGES, 'trades.csv').filter(({ trade }) => trade === 'EUR loan fixing');
  await book.add(
    [...legs, ...legs.map((leg) => ({ ...leg, trade: 'Second tranche' }))],
    ...['market', 'fixings'].map((name) => readCsv(HEDGES, `${name}.csv`).filter(({ date }) => date <= first)),
  );
  const browser = await launchBrowser(inject('browser'));
  const desk = await openDesk(browser, book.path, { screen: null });
  const { page, button } = desk;
  const focused = () => page.evaluate(() => document.activeElement.role);
  await page.locator('[data-step=findings]:not([data-state=done])').waitFor();
  await desk.go('Valuations', 'Checks');
  for (const isKept of [false, true]) {
    await desk.field('Reason').fill('Dealt in two halves');
    await page.keyboard.press('Enter');
    await button('Reopen').waitFor();
    await desk.settled();
    expect(await focused()).toBe('grid');
    if (!isKept) await button('Reopen').press('Enter');
    await desk.settled();
    expect(await focused()).toBe('grid');
  }
  await desk.go('Close');
  await page.locator('[data-step=findings][data-state=done]').waitFor();
  await desk.close();
  await browser.close();
  expect(desk.errors).toEqual([]);
});

it('a closed run stays with its date, and journals stay in the book’s currency', async () => {
  const [, last, month] = CLOSES;
  const book = deskOn();
  await book.ask('settings.save', { currency: 'EUR' });
  await book.add(
    readCsv(HEDGES, 'trades.csv').filter(({ trade }) => trade === 'GBP loan swap'),
    ...['market', 'fixings'].map((name) => readCsv(HEDGES, `${name}.csv`).filter(({ date }) => date <= month)),
  );
  await book.ask('close.lock', { date: last });
  const browser = await launchBrowser(inject('browser'));
  const desk = await openDesk(browser, book.path, { screen: null });
  const { page, button } = desk;
  await page.getByLabel('Valuation date').selectOption(last);
  await page.getByRole('heading', { name: 'November 2026' }).waitFor();
  await button('Causes').press('Enter');
  await page.getByText(`to ${last}`).first().waitFor();
  expect(await page.evaluate(() => document.activeElement.closest('main') !== null)).toBe(true);
  await page.getByLabel('Valuation date').selectOption(month);
  await page.getByRole('heading', { name: `Change in value from ${last} to ${month}` }).waitFor();
  await page.getByLabel('Report in').selectOption('USD');
  await desk.go('Valuations', 'Journals');
  await page.getByText('Journals are in the book’s currency, EUR.').waitFor();
  expect(await desk.figure('debits')).toMatch(/^EUR/);
  await desk.close();
  await browser.close();
  expect(desk.errors).toEqual([]);
});
