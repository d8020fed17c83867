import { afterAll, afterEach, beforeAll, expect, inject, it } from 'vitest';
import { json } from '../support/cli';
import { exampleBook } from '../support/example';
import { scratchFile, scratchPath } from '../support/files';
import { launchBrowser, openDesk } from '../support/window';

let browser, desk;
beforeAll(async () => {
  browser = await launchBrowser(inject('browser'));
});
afterAll(() => browser.close());
afterEach(async () => {
  await desk.close();
  expect(desk.errors).toEqual([]);
});

const heading = (name) => desk.page.getByRole('columnheader', { name, exact: true });
const widthOf = async (name) => Math.round((await heading(name).boundingBox()).width);
const atWidth = (width) => ({ viewport: { width, height: 900 } });

it('the example opens beside the user’s book, with results and no warning', async () => {
  const book = scratchPath('own.swapbook');
  desk = await openDesk(browser, book);
  await desk.button('Open the example book').click();
  await desk.page.getByRole('heading', { name: 'October 2026' }).waitFor();

  await desk.go('Market');
  await desk.field('Curve').selectOption('USDTRY');
  await desk.page.getByRole('combobox', { name: 'Move since' }).selectOption('2026-09-30');
  // Spot went from 48.62 to 49.71.
  await desk.page.getByRole('row', { name: /^spot 49.71 rate 48.62 2.24 %/ }).waitFor();
  await desk.go('Risk', 'What if');
  const change = await desk.page
    .getByRole('row', { name: /^EUR \+10%/ })
    .locator('td')
    .last()
    .innerText();
  await desk.button('EUR +10%').click();
  await expect.poll(() => desk.figure('change')).toBe(`EUR ${change}`);
  await desk.button('Compare them all').click();
  await desk.cell('Rates −100 bp').waitFor();
  for (const [screen, tab] of [
    ['Risk', 'Value at risk'],
    ['Valuations', 'Values'],
  ]) {
    await desk.go(screen, tab);
    await desk.page.locator('[data-figure]').first().waitFor();
    expect(await desk.page.locator('.caution, .alert').count()).toBe(0);
  }
  await desk.page.locator('.quiet', { hasText: 'Calendar TRIS' }).waitFor();

  await desk.button('Back to my book').click();
  await desk.go('Book');
  await desk.page.getByText('This book has no trades yet').waitFor();
  expect(json('trades', '--db', book).trades).toEqual([]);
});

it('the blotter cuts nothing off at 1440 pixels, and has its other columns at a click', async () => {
  desk = await openDesk(browser, exampleBook(), atWidth(1440));
  await desk.cell('13,247,543.88').waitFor();
  const cut = () =>
    desk.page
      .locator('.scroller, .scroller :is(th, td)')
      .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent));
  expect(await cut()).toEqual([]);
  for (const name of ['Trade', 'Counterparty', 'Status', 'Receive', 'Pay']) expect(await heading(name).count()).toBe(1);
  await desk.page.setViewportSize({ width: 1280, height: 720 });
  await desk.button('More columns').click();
  await heading('Version').waitFor();
  await desk.button('Fewer columns').click();
  await heading('Version').waitFor({ state: 'detached' });
});

it('columns resize by mouse and by keyboard, keep their figures whole, and are remembered after a restart', async () => {
  const book = exampleBook();
  desk = await openDesk(browser, book, atWidth(1920));
  await desk.cell('13,247,543.88').waitFor();
  const before = [await widthOf('Trade'), await widthOf('Counterparty')];
  async function drag(name, by) {
    const { x, y, width } = await heading(name).boundingBox();
    await desk.page.mouse.move(x + width - 3, y + 9);
    await desk.page.mouse.down();
    await desk.page.mouse.move(x + width - 3 + by, y + 9, { steps: 3 });
    await desk.page.mouse.up();
  }
  // Chromium sometimes reports a streamed reply as aborted once the page has read it all.
  const saved = () =>
    Promise.any(
      ['requestfinished', 'requestfailed'].map((event) =>
        desk.page.waitForEvent(event, (request) => request.postData()?.includes('saveGrid')),
      ),
    );
  await Promise.all([saved(), drag('Trade', 70)]);
  await Promise.all([saved(), drag('Notional', -200)]);
  expect(await desk.page.locator('[aria-sort]').count()).toBe(0);
  expect(await desk.cell('8,000,000,000').evaluate((cell) => cell.scrollWidth <= cell.clientWidth)).toBe(true);
  const grid = desk.page.getByRole('grid');
  for (const key of ['ArrowUp', 'ArrowRight']) await grid.press(key);
  await Promise.all([saved(), grid.press('Shift+ArrowLeft')]);

  await desk.close();
  desk = await openDesk(browser, book, atWidth(1920));
  await desk.cell('13,247,543.88').waitFor();
  expect([await widthOf('Trade'), await widthOf('Counterparty')]).toEqual([
    expect.closeTo(before[0] + 70, -0.5),
    expect.closeTo(before[1] - 16, -0.5),
  ]);
  await desk.button('Fit columns').click();
  await expect.poll(() => widthOf('Trade')).toBe(before[0]);
});

it('a reference typed on the ticket matches the bank’s row, and a copy does not take it', async () => {
  desk = await openDesk(browser, exampleBook());
  await desk.button('Amend').click();
  await desk.field('Bank’s reference').fill('AB-4471');
  await desk.button('Save amendment').click();
  await desk.button('Copy').click();
  expect(await desk.field('Bank’s reference').inputValue()).toBe('');
  await desk.go('Valuations', 'Check the bank’s figure');
  const file = scratchFile('alder.csv', 'Deal,MTM,Ccy,side,basis\nAB-4471,-13247500,EUR,theirs,dirty');
  await desk.page.locator('input[type=file]').setInputFiles(file);
  await desk.page.getByRole('row', { name: /^USD 2032 bond hedge agrees .*reference/ }).waitFor();
});
