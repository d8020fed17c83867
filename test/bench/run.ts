// npm run bench: Swapbook beside QuantLib on one seeded book, in one sitting. See docs/performance.md.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { median } from '../../src-core/math/statistics';
import { LAUNCHER } from '../support/cli';
import { MULTI, ROOT, scratchFolder, toCsv } from '../support/files';
import { generateMarkets, generateTrades } from '../support/generate';
import { hasQuantLib, PYTHON } from '../support/peer';
import { measureEngine, measureFit } from './engine';
import { measureWindow } from './window';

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

/** Runs a process that prints its peak resident memory in kB to standard error as it ends. */
function measured(command, args, cwd) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(stderr);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024,
    stdout,
  };
}

function filesToValues(folder, runs) {
  const reportMemory =
    'data:text/javascript,process.on("exit",()=>console.error(String(process.resourceUsage().maxRSS)))';
  const args = [
    '--import',
    reportMemory,
    LAUNCHER,
    'value',
    '--trades',
    'trades.csv',
    '--market',
    'market.csv',
    '--fixings',
    'fixings.csv',
    '--json',
  ];
  const results = Array.from({ length: runs }, () => measured(process.execPath, args, folder));
  return {
    seconds: median(results.map(({ seconds }) => seconds)),
    megabytes: Math.max(...results.map(({ megabytes }) => megabytes)),
  };
}

function measureQuantLib(folder) {
  const script = `import resource, sys, quantlib_bench
quantlib_bench.main(sys.argv[1])
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1024 if sys.platform == "darwin" else 1), file=sys.stderr)`;
  const { stdout, megabytes } = measured(PYTHON, ['-B', '-c', script, folder], join(ROOT, 'test/peer'));
  return { ...JSON.parse(stdout), megabytes };
}

const time = (seconds) => (seconds < 1 ? `${+(1000 * seconds).toPrecision(3)} ms` : `${+seconds.toPrecision(3)} s`);
const line = (...cells) => console.log(`| ${cells.join(' | ')} |`);

if (!hasQuantLib)
  throw new Error('The benchmark needs QuantLib for Python. On Debian: apt-get install quantlib-python.');
try {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
  const [plain, mixed, large] = [
    makeBook('plain', 10_000, false),
    makeBook('mixed', 10_000, true),
    makeBook('large', 100_000, false),
  ];
  const history = toCsv(generateMarkets(DATE, 501, 2));
  const peer = measureQuantLib(plain);
  const [whole, wholeMixed, wholeLarge] = [filesToValues(plain, 7), filesToValues(mixed, 7), filesToValues(large, 3)];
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
  const memory = ({ megabytes }) => `${megabytes.toFixed(0)} MB`;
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
  console.log(`Slowest Svensson fit: ${time(fit)}`);
  console.log(`What-if in the browser, full mix: ${whatIf}\nBlotter frames while scrolling: ${scroll}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
