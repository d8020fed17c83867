import { spawnSync } from 'node:child_process';
import { existsSync, openSync, readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { json, LAUNCHER, multiFiles, swapbook } from '../support/cli';
import { scratchFile, scratchPath } from '../support/files';

it.each([
  [['value']],
  [['frobnicate']],
  [['import', 'a.csv']],
  [['serve', '--port', 'high']],
  [['value', ...multiFiles(), '--nonsense']],
  [['value', ...multiFiles(), '--db', 'book']],
  [['value', ...multiFiles(), '--interpolation', 'wavy']],
  [['value', ...multiFiles(), '--date', 'yesterday']],
  [['value', ...multiFiles(), '--out', 'report.pdf']],
  [['explain', ...multiFiles()]],
])('wrong usage %# ends with status 2', (args) => {
  expect(swapbook(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/\w/) });
});

it.each([
  [['value', ...multiFiles().with(1, 'absent.csv')], 'absent.csv cannot be read'],
  [['value', ...multiFiles(), '--date', '2026-09-29'], 'There is no market for 2026-09-29'],
  [['value', ...multiFiles(), '--currency', 'XYZ'], '"XYZ" is not a known currency'],
  [['curves', ...multiFiles(), '--at', '2020-01-01'], 'before the valuation date'],
  [['fit', ...multiFiles(), '--curve', 'CAD-CORRA'], 'has no CAD-CORRA curve'],
  [['var', ...multiFiles()], 'The history is too short'],
])('refused input %# ends with status 1 and no stack trace', (args, message) => {
  const { status, stderr } = swapbook(args);
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

it('a failed trade is an error beside the others, and every output says that the total is incomplete', () => {
  const files = multiFiles().slice(0, 4);
  const { status, stdout } = swapbook('value', files, '--json');
  const { trades, complete, warnings } = JSON.parse(stdout);
  expect([status, complete, warnings[0]]).toEqual([1, false, expect.stringContaining('incomplete')]);
  expect(trades[0]).toHaveProperty('value');
  expect(trades[1]).toEqual({ trade: 'T00002', error: 'Missing fixing: EUR-EURIBOR-3M on 2026-08-13.' });
  for (const command of ['value', 'risk', 'payments', 'exposure'])
    expect(swapbook(command, files)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('total is incomplete'),
    });
  expect(JSON.parse(swapbook('missing-fixings', files, '--json').stdout).missing).toContainEqual({
    index: 'EUR-EURIBOR-3M',
    date: '2026-08-13',
  });
});

it('files alone touch no book, and a book that is not there is not made by reading it', () => {
  json('value', multiFiles());
  expect(readdirSync(process.env.SWAPBOOK_HOME)).toEqual([]);
  const path = scratchPath('absent.swapbook');
  expect([swapbook('value', '--db', path).status, existsSync(path)]).toEqual([1, false]);
});

it('fit prints Nelson-Siegel in the fields of Svensson', () => {
  const market = scratchFile(
    'market.csv',
    `date,curve,instrument,tenor,quote\n${[1, 2, 3, 5, 10].map((years) => `2026-09-30,EUR,zero,${years}Y,3`).join('\n')}`,
  );
  const { parameters, rmse_bp: rmse } = json('fit', '--market', market, '--curve', 'EUR', '--model', 'nelson-siegel');
  expect(parameters).toEqual({
    beta0: expect.closeTo(3, 3),
    beta1: expect.closeTo(0, 3),
    beta2: expect.closeTo(0, 3),
    beta3: 0,
    tau1: expect.any(Number),
    tau2: parameters.tau1,
  });
  expect(rmse).toBeLessThan(0.001);
});

it.skipIf(!existsSync('/dev/full'))('output to a full disk ends with a plain message', () => {
  const options = { encoding: 'utf8', stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'] };
  expect(spawnSync(process.execPath, [LAUNCHER, 'value', ...multiFiles(), '--json'], options)).toMatchObject({
    status: 1,
    stderr: 'The output cannot be written: the disk is full.\n',
  });
});
