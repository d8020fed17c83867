import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { beforeAll, expect, it } from 'vitest';
import { json, LAUNCHER } from '../../support/cli';
import { MULTI, scratchFile, scratchPath, toCsv } from '../../support/files';
import { generateTrades } from '../../support/generate';

const FILES = [
  scratchFile('trades.csv', toCsv(generateTrades({ count: 2500, seed: 9, date: '2026-09-30', fullMix: false }))),
  join(MULTI, 'market-2026-09-30.csv'),
  join(MULTI, 'fixings.csv'),
];
const [EMPTY, FULL] = [scratchPath('empty.swapbook'), scratchPath('full.swapbook')];

beforeAll(() => {
  json('add-holiday', 'EUTA', '2070-01-02', '--db', EMPTY);
  json('import', FILES, '--db', FULL);
});

function contentsOf(path) {
  const db = new Sqlite(path);
  expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
  const counts = ['changes', 'trade_versions', 'market_versions', 'fixing_versions', 'runs'].map((table) =>
    db.prepare(`SELECT count(*) FROM ${table}`).pluck().get(),
  );
  db.close();
  return counts;
}

/** Runs a command on a copy of a book and kills it at `moment`: so many ms after its journal appears, or as it confirms. */
async function killed(book, args, moment) {
  const path = scratchPath('book.swapbook');
  copyFileSync(book, path);
  const child = spawn(process.execPath, [LAUNCHER, ...args, '--db', path]);
  const kill = () => child.kill('SIGKILL');
  let isConfirmed = false;
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => /Saved as run|unchanged/.test(text) && (isConfirmed = true) && kill());
  const watcher = watch(
    dirname(path),
    (_, name) =>
      name === 'book.swapbook-journal' && moment !== 'confirmed' && (moment === 0 ? kill() : setTimeout(kill, moment)),
  );
  await once(child, 'close');
  watcher.close();
  return { isConfirmed, wasInterrupted: existsSync(`${path}-journal`), contents: contentsOf(path) };
}

it.each([
  [
    'an import',
    EMPTY,
    ['import', ...FILES],
    [1, 2500, 1, 5251, 0],
    [0, 1, 2, 4, 7, 10, 14, 18, 23, 28, 34, 40, 50, 65, 90],
  ],
  ['a run', FULL, ['value', '--save'], [1, 0, 0, 0, 1], [0, 0, 0, 0, 1, 1, 2, 3, 5, 8]],
])('%s that is killed at any moment is in the book whole or not at all', async (_, book, args, added, moments) => {
  const none = contentsOf(book);
  const all = none.map((count, i) => count + added[i]);
  const outcomes = [];
  for (const moment of [...moments, 'confirmed']) outcomes.push(await killed(book, args, moment));
  for (const { isConfirmed, contents } of outcomes) expect(isConfirmed ? [all] : [none, all]).toContainEqual(contents);
  expect(outcomes.at(-1).isConfirmed).toBe(true);
  // The test means little unless some kills land inside the transaction. A run's is too short to be sure of.
  if (book === EMPTY) expect(outcomes.some(({ wasInterrupted }) => wasInterrupted)).toBe(true);
});

it('commands that write to one new book at once all succeed', async () => {
  const path = scratchPath('book.swapbook');
  const fees = [1, 2, 3, 4, 5, 6].map((n) =>
    scratchFile('fee.csv', `trade,side,currency,notional,end\nFee ${n},pay,USD,1,2027-01-15`),
  );
  const statuses = await Promise.all(
    fees.map((fee) =>
      once(
        spawn(process.execPath, [LAUNCHER, 'import', fee, '--db', path], { stdio: ['ignore', 'ignore', 'inherit'] }),
        'close',
      ),
    ),
  );
  expect(statuses.map(([status]) => status)).toEqual([0, 0, 0, 0, 0, 0]);
  expect(contentsOf(path)).toEqual([6, 6, 0, 0, 0]);
});
