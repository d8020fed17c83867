import { afterAll, beforeAll, expect, inject, it } from 'vitest';
import { copyOfBook, editElsewhere, RUPEE_BOOK } from '../support/books';
import { json } from '../support/cli';
import { launchBrowser, openDesk } from '../support/window';

const book = copyOfBook(RUPEE_BOOK);
let browser, desk;
beforeAll(async () => {
  json('lock', '--db', book, '--run', '3');
  browser = await launchBrowser(inject('browser'));
  desk = await openDesk(browser, book, { locale: 'de-DE' });
});
afterAll(async () => {
  await desk.close();
  await browser.close();
});

const objects = () => desk.page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

it('a grid is copied with the decimal mark of the user’s language, or the one chosen', async () => {
  async function copiedTotal() {
    await desk.go('Valuations', 'Saved runs');
    await desk.cell('11,196.51').click();
    await desk.page.keyboard.press('ControlOrMeta+c');
    return desk.page.evaluate(() => navigator.clipboard.readText());
  }
  expect(await copiedTotal()).toMatch(/^11196,51\d+$/);
  await desk.go('Settings', 'Books and backups');
  await desk.page.getByLabel('Copy numbers with').selectOption('point');
  await desk.settled();
  expect(await copiedTotal()).toMatch(/^11196\.51\d+$/);
});

it('settings that are typed outlast their tab, and say that they are not saved', async () => {
  const form = desk.page.getByRole('form', { name: 'Curve construction' });
  const reversion = desk.field('Futures: mean reversion');
  await desk.go('Settings', 'Counterparties');
  await desk.field('Recovery (%)').fill('35');
  await desk.go('Settings', 'Valuation');
  const stored = await reversion.inputValue();
  await reversion.fill('0.050');
  await desk.go('Book');
  await desk.go('Settings', 'Counterparties');
  expect(await desk.field('Recovery (%)').inputValue()).toBe('35');
  await desk.go('Settings', 'Valuation');
  expect([await reversion.inputValue(), await form.innerText()]).toEqual([
    '0.050',
    expect.stringContaining('Not saved'),
  ]);
  await desk.button('Undo').click();
  expect(await reversion.inputValue()).toBe(stored);
  await reversion.fill('0.050');
  await desk.button('Save curve settings').click();
  await desk.settled();
  expect([await reversion.inputValue(), await form.innerText()]).toEqual([
    '0.05',
    expect.not.stringContaining('Not saved'),
  ]);
});

it('the page objects to closing over typed settings until they are saved, and not over a row that was opened', async () => {
  await desk.go('Settings', 'Counterparties');
  await desk.field('Counterparty').fill('Birch Bank');
  await desk.go('Book');
  expect(await objects()).toBe(true);
  await desk.go('Settings', 'Counterparties');
  await desk.button('Save terms').click();
  await desk.settled();
  expect(await objects()).toBe(false);

  await desk.go('Settings', 'Tickers');
  await desk.go('Settings', 'Currencies, indices and holidays');
  for (const kind of ['index', 'projection', 'holiday', 'currency'])
    await desk.field('Add or change').selectOption(kind);
  expect(await objects()).toBe(false);
  await desk.cell('CHF').dblclick();
  expect([await desk.field('Currency').inputValue(), await objects()]).toEqual(['CHF', false]);
  for (const name of ['XYZ', 'CHF']) {
    await desk.field('Currency').fill(name);
    await desk.page.keyboard.press('Tab');
    expect(await objects()).toBe(name !== 'CHF');
  }
});

it('an altered book is found out, and restoring it names the locked run that goes', async () => {
  await desk.go('Settings', 'Books and backups');
  async function verified() {
    await desk.button('Verify the book').click();
    await desk.settled();
    const text = await desk.page.getByRole('dialog').innerText();
    await desk.page.keyboard.press('Escape');
    return text;
  }
  expect(await verified()).toContain('intact');
  editElsewhere(book, 'UPDATE fixing_versions SET fixing = 4');
  expect(await verified()).toContain('Changed: fixing USD-SOFR 2026-09-29');
  await desk.cell('before-migration').click();
  await desk.button('Restore…').click();
  await desk.page.getByText('The book will lose locked run 3').waitFor();
  await desk.button('Restore, and lose what is locked').click();
  await desk.page.getByText('no longer has locked run 3').waitFor();
  expect(await verified()).toContain('intact');
});

it('the page objects to closing over a ticket only once it has been typed in', async () => {
  await desk.page.keyboard.press('Alt+n');
  expect(await objects()).toBe(false);
  await desk.page.getByLabel('Counterparty', { exact: true }).fill('Alder Bank');
  expect(await objects()).toBe(true);
  expect(desk.errors).toEqual([]);
});
