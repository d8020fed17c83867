// npm run bench: Swapbook beside QuantLib on one seeded book, in one sitting. See docs/performance.md.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { median } from '../../src-core/math/statistics';
import { LAUNCHER } from '../support/cli';
import { MULTI, ROOT, scratchFolder, toCsv } from '../support/files';
import { generateMarkets, generateTrades } from '../support/generate';
import { hasQuantLib, imports, PYTHON } from '../support/peer';
import { addCreditInputs, CASE_FLAGS, errorOnCase } from './credit';
import { measureEngine, measureFit } from './engine';
import { writeHedgedBook } from './hedges';
import { measureWindow, measureWindowExport } from './window';

const DATE = '2026-09-30';
const scratch = (process.env.SWAPBOOK_HOME = scratchFolder());

function makeBook(name, count, fullMix) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'trades.csv'), toCsv(generateTrades({ count, seed: 1, date: DATE, fullMix })));
  copyFileSync(join(MULTI, `market-${DATE}.csv`), join(folder, 'market.csv'));
  copyFileSync(join(MULTI, 'fixings.csv'), join(folder, 'fixings.csv'));
  return folder;
}

/** This process grows large. A child of it would count its memory as its own, and the time taken to copy it. */
const STOPWATCH = `const start = performance.now();
const { status } = require('node:child_process').spawnSync(process.argv[1], process.argv.slice(2), { stdio: 'inherit' });
console.error(String((performance.now() - start) / 1000));
process.exitCode = status ?? 1;`;

/** Runs a process that prints its peak resident memory in kB to standard error as it ends. */
function measured(command, args, cwd) {
  const options = { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 };
  const { status, stdout, stderr } = spawnSync(process.execPath, ['-e', STOPWATCH, '--', command, ...args], options);
  if (status !== 0) throw new Error(stderr);
  const [seconds, kilobytes] = stderr.trim().split('\n').reverse().map(Number);
  return { seconds, megabytes: kilobytes / 1024, stdout };
}

function wholeCommand(args, folder, runs) {
  const reportMemory =
    'data:text/javascript,process.on("exit",()=>console.error(String(process.resourceUsage().maxRSS)))';
  const results = Array.from({ length: runs }, () =>
    measured(process.execPath, ['--import', reportMemory, LAUNCHER, ...args, '--json'], folder),
  );
  return {
    seconds: median(results.map(({ seconds }) => seconds)),
    megabytes: Math.max(...results.map(({ megabytes }) => megabytes)),
    json: () => JSON.parse(results[0].stdout),
  };
}

const FILES = ['--trades', 'trades.csv', '--market', 'market.csv', '--fixings', 'fixings.csv'];
const filesToValues = (folder, runs) => wholeCommand(['value', ...FILES], folder, runs);

function exported(folder) {
  const whole = wholeCommand(['value', ...FILES, '--out', 'report.xlsx'], folder, 1);
  return { ...whole, fileMegabytes: statSync(join(folder, 'report.xlsx')).size / 2 ** 20 };
}

/** Takes turns with files to values, as the machine's speed drifts. `times` is the median of the turns' ratios. */
async function besideValues(folder, turns, measure) {
  const results = [];
  for (let turn = 0; turn < turns; turn++) {
    const before = filesToValues(folder, 2);
    const result = await measure(folder);
    const after = filesToValues(folder, 2);
    results.push({ ...result, times: result.seconds / ((before.seconds + after.seconds) / 2) });
  }
  return overRounds(results);
}

/** Each book's export beside its files to values, and the largest beside the first. */
async function reportExport([plain, mixed, large]) {
  const exports = [await besideValues(plain, 7, exported), await besideValues(mixed, 5, exported), exported(large)];
  const fromWindow = [await besideValues(plain, 5, measureWindowExport), undefined, await measureWindowExport(large)];
  const flows = [plain, mixed].map((folder) => wholeCommand(['value', ...FILES, '--cashflows'], folder, 3));
  const timed = (runs) =>
    runs.map((run) => {
      if (!run) return '';
      const [times, of] = run.times ? [run.times, 'value'] : [run.seconds / runs[0].seconds, '10,000'];
      return `${time(run.seconds)} (×${times.toFixed(1)} of ${of})`;
    });
  console.log();
  line('Export', '10,000 trades', 'Full mix', '100,000 trades');
  line(...Array(4).fill('---'));
  line('Files to workbook, whole process', ...timed(exports));
  line('Peak memory', ...exports.map(memory));
  line('The workbook', ...exports.map(({ fileMegabytes }) => `${fileMegabytes.toFixed(0)} MB`));
  line('From the window', ...timed(fromWindow));
  line('Peak memory of its server', ...fromWindow.map((run) => (run ? memory(run) : '')));
  line('Cash flows as JSON', ...flows.map((run) => `${time(run.seconds)}, ${memory(run)}`), '');
}

function measureQuantLib(folder) {
  const script = `import resource, sys, quantlib_bench
quantlib_bench.main(sys.argv[1])
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1024 if sys.platform == "darwin" else 1), file=sys.stderr)`;
  const { stdout, megabytes } = measured(PYTHON, ['-B', '-c', script, folder], join(ROOT, 'test/peer'));
  return { ...JSON.parse(stdout), megabytes };
}

/** The median of each figure, but the most memory. */
function overRounds(results) {
  const all = (key) => results.map((result) => result[key]);
  const keys = Object.keys(results[0]).filter((key) => typeof results[0][key] === 'number');
  return {
    ...Object.fromEntries(keys.map((key) => [key, median(all(key))])),
    megabytes: Math.max(...all('megabytes')),
  };
}

const time = (seconds) => (seconds < 1 ? `${+(1000 * seconds).toPrecision(3)} ms` : `${+seconds.toPrecision(3)} s`);
const memory = ({ megabytes }) => `${megabytes.toFixed(0)} MB`;
const line = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function reportCredit(books) {
  wholeCommand(['example', '--db', 'example.swapbook'], scratch, 1);
  console.log(
    `\nCredit, the example: ${time(wholeCommand(['credit', '--db', 'example.swapbook'], scratch, 7).seconds)}`,
  );
  for (const [name, folder, value] of books) {
    const { seconds, megabytes } = wholeCommand(['credit', ...FILES, ...addCreditInputs(folder)], folder, 5);
    console.log(
      `Credit, ${name}: ${time(seconds)} (×${(seconds / value.seconds).toFixed(1)} of value), ${megabytes.toFixed(0)} MB`,
    );
  }
  const ours = wholeCommand(['credit', ...CASE_FLAGS], scratch, 7);
  const peer = measured(PYTHON, ['-B', 'credit_peer.py', ...CASE_FLAGS, '--paths', '100000'], join(ROOT, 'test/peer'));
  const error = (json) => `within ${(100 * errorOnCase(json)).toFixed(2)}%`;
  console.log(`Credit, the case: ${time(ours.seconds)}, ${error(ours.json())}`);
  console.log(`The same on 100,000 paths: ${time(peer.seconds)}, ${error(JSON.parse(peer.stdout))}`);
}

function reportJournals() {
  const folder = join(scratch, 'hedged');
  const flags = writeHedgedBook(folder, DATE);
  const [value, journals] = [filesToValues(folder, 7), wholeCommand(['journals', ...FILES, ...flags], folder, 7)];
  console.log(
    `\nJournals of 1,000 hedges: ${time(journals.seconds)} (×${(journals.seconds / value.seconds).toFixed(1)} of value), ${memory(journals)}`,
  );
}

if (!hasQuantLib || !imports(PYTHON, 'numpy'))
  throw new Error('The benchmark needs QuantLib and NumPy. On Debian: apt-get install quantlib-python python3-numpy.');
try {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
  const [plain, mixed, large] = [
    makeBook('plain', 10_000, false),
    makeBook('mixed', 10_000, true),
    makeBook('large', 100_000, false),
  ];
  const history = toCsv(generateMarkets(DATE, 501, 2));
  // A shared machine's speed drifts from minute to minute, so the two take turns.
  const rounds = [1, 2, 3].map(() => [measureQuantLib(plain), filesToValues(plain, 7), filesToValues(mixed, 5)]);
  const [peer, whole, wholeMixed] = [0, 1, 2].map((i) => overRounds(rounds.map((round) => round[i])));
  const wholeLarge = filesToValues(large, 3);
  const small = filesToValues(makeBook('small', 100, false), 15);
  const { whatIf, scroll } = await measureWindow(mixed);
  const fit = await measureFit();
  const [ours, oursMixed, oursLarge] = [
    await measureEngine(plain, history),
    await measureEngine(mixed, history),
    await measureEngine(large, history),
  ];

  const row = (work, theirs, [own, fullMix, tenfold]) =>
    line(
      work,
      time(theirs),
      time(own),
      Math.round(theirs / own).toLocaleString('en'),
      time(fullMix),
      `${time(tenfold)} (×${(tenfold / own).toFixed(1)})`,
    );
  const engine = (key) => [ours[key], oursMixed[key], oursLarge[key]];
  line('Work', 'QuantLib', 'Swapbook', 'Times faster', 'Full mix', '100,000 trades');
  line(...Array(6).fill('---'));
  row('Reprice the built book', peer.reprice_s, engine('reprice'));
  row('Sensitivity to all 163 quotes', peer.ladder_estimate_s, engine('ladder'));
  row('500 scenarios, recalibrating each', 500 * peer.reprice_s, engine('scenarios'));
  row('Files to values, whole process', peer.files_to_values_s, [
    whole.seconds,
    wholeMixed.seconds,
    wholeLarge.seconds,
  ]);
  line(
    'Peak memory',
    memory(peer),
    memory(whole),
    '',
    memory(wholeMixed),
    `${memory(wholeLarge)} (×${(wholeLarge.megabytes / whole.megabytes).toFixed(1)})`,
  );
  line(
    'Cash flows',
    '',
    ours.flows.toLocaleString('en'),
    '',
    oursMixed.flows.toLocaleString('en'),
    oursLarge.flows.toLocaleString('en'),
  );
  console.log(`\nTotals: Swapbook ${ours.total.toFixed(2)}, QuantLib ${peer.total.toFixed(2)}`);
  console.log(`Files to values on 100 trades: ${time(small.seconds)}`);
  console.log(`Slowest Svensson fit: ${time(fit)}`);
  console.log(`What-if in the browser, full mix: ${whatIf}\nBlotter frames while scrolling: ${scroll}`);
  await reportExport([plain, mixed, large]);
  reportCredit([
    ['10,000 trades', plain, whole],
    ['full mix', mixed, wholeMixed],
  ]);
  reportJournals();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
