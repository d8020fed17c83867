import { existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from '../../src-core/math/statistics';
import { json } from '../support/cli';
import { findBrowser } from '../support/global-setup';
import { launchBrowser, openDesk } from '../support/window';

/** Milliseconds from each move of the slider to the first frame after the total has changed. The first move only leaves the ready scenarios. */
const WHAT_IF = `(async () => {
  const slider = document.querySelector('[aria-label="Shift rates: slider"]');
  const total = () => document.querySelector('[data-figure=scenarioValue]')?.textContent;
  const times = [];
  for (let bp = -5; bp <= 150; bp += bp < 0 ? 10 : 5) {
    const [before, start] = [total(), performance.now()];
    slider.value = bp;
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    while (total() === before) await new Promise(requestAnimationFrame);
    times.push(performance.now() - start);
    await new Promise((done) => setTimeout(done, 100));
  }
  return times.slice(1);
})()`;

/** Milliseconds between frames while the blotter scrolls by five rows a frame. */
const SCROLL = `(async () => {
  const scroller = document.querySelector('[role=grid]').parentElement;
  const times = [];
  for (let frame = 0, last = await new Promise(requestAnimationFrame); frame < 240; frame++) {
    scroller.scrollTop += 130;
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
})()`;

/** The most that a process has held resident, in MB. Only Linux says. */
function peakOf(pid) {
  const status = `/proc/${pid}/status`;
  return existsSync(status) ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1] / 1024 : NaN;
}

async function onDesk(folder, measure) {
  const book = join(mkdtempSync(join(folder, 'desk-')), 'book.swapbook');
  json(
    'import',
    ['trades.csv', 'market.csv', 'fixings.csv'].map((name) => join(folder, name)),
    '--db',
    book,
  );
  const browser = await launchBrowser(findBrowser());
  const desk = await openDesk(browser, book);
  try {
    desk.page.setDefaultTimeout(600_000);
    await desk.page.locator('tfoot').waitFor();
    return await measure(desk);
  } finally {
    await desk.close();
    await browser.close();
  }
}

/** Seconds from the click to the saved file. */
export const measureWindowExport = (folder) =>
  onDesk(folder, async (desk) => {
    await desk.go('Valuations');
    const start = performance.now();
    await desk.download('Export report');
    return { seconds: (performance.now() - start) / 1000, megabytes: peakOf(desk.pid) };
  });

export const measureWindow = (folder) =>
  onDesk(folder, async (desk) => {
    const frames = await desk.page.evaluate(SCROLL);
    await desk.go('Risk', 'What if');
    const moves = await desk.page.evaluate(WHAT_IF);
    const summary = (times) => `median ${median(times).toFixed(0)} ms, slowest ${Math.max(...times).toFixed(0)} ms`;
    return { whatIf: summary(moves), scroll: summary(frames) };
  });
