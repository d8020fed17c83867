import { chromium } from 'playwright-core';
import { serveBook } from './cli';

// Without a graphics card, Chromium would emulate one.
export const launchBrowser = (executablePath) =>
  chromium.launch({
    executablePath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-gpu',
      '--disable-software-rasterizer',
    ],
  });

/** The desk on a book, in a new page, at `screen` unless that is null. `errors` collects what the console complains of. */
export async function openDesk(browser, book, { screen = 'Book', ...options } = {}) {
  const server = await serveBook(book);
  const context = await browser.newContext({
    viewport: { width: 1280, height: 720 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  const page = await context.newPage();
  const errors = [];
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(String(error)));
  await page.goto(server.address);
  await page.getByLabel('Report in').or(page.getByRole('alert')).waitFor();

  const button = (name) => page.getByRole('button', { name, exact: true }).last();
  const field = (name) => page.getByLabel(name, { exact: true });
  /** Waits until nothing is being calculated or saved. */
  async function settled() {
    for (let calm = 0; calm < 2;) {
      await page.waitForTimeout(60);
      calm = (await page.locator('[aria-busy=true], progress').count()) === 0 ? calm + 1 : 0;
    }
  }
  const rail = (name) => page.getByRole('navigation').getByRole('button', { name });
  if (screen) await rail(screen).click();
  return {
    page,
    pid: server.pid,
    errors,
    button,
    field,
    settled,
    figure: (key) =>
      page
        .locator(`[data-figure=${key}]`)
        .last()
        .innerText()
        .then((text) => text.trim()),
    cell: (name) =>
      page
        .getByRole('gridcell', { name, exact: true })
        .or(page.getByRole('cell', { name, exact: true }))
        .first(),
    async go(target, ...tabs) {
      await rail(target).click();
      for (const name of tabs) await page.getByRole('tab', { name, exact: true }).click();
      await settled();
    },
    async importFiles(files) {
      await button('Import…').click();
      await page.locator('dialog input[type=file]').setInputFiles(files);
      await button('Import').click();
      await page.getByRole('dialog').waitFor({ state: 'detached' });
      await settled();
    },
    async download(name) {
      const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
      return download.path();
    },
    async close() {
      await context.close();
      await server.stop();
    },
  };
}
