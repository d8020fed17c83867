import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { multiFiles, swapbook } from '../support/cli';
import { readText, ROOT, scratchFolder } from '../support/files';

function ownCopy() {
  const root = scratchFolder();
  cpSync(join(ROOT, 'out/main'), join(root, 'out/main'), { recursive: true });
  const run = (...args) =>
    spawnSync(process.execPath, [join(root, 'out/main/start.cjs'), ...args.flat()], { encoding: 'utf8' });
  return { root, run, cacheOf: (command) => join(root, `node_modules/.cache/swapbook/${command}.code`) };
}

it('a command keeps its compiled code once, and makes it again if it is spoilt', () => {
  const { run, cacheOf } = ownCopy();
  const args = ['value', ...multiFiles(), '--json'];
  const expected = { status: 0, stdout: swapbook(args).stdout };
  expect(run(args)).toMatchObject(expected);
  const { ino } = statSync(cacheOf('value'));
  expect(run(args)).toMatchObject(expected);
  expect(statSync(cacheOf('value')).ino).toBe(ino);

  const whole = readFileSync(cacheOf('value'));
  for (const spoilt of [Buffer.from(whole).fill(0, whole.length >> 1), whole.subarray(0, 7)]) {
    writeFileSync(cacheOf('value'), spoilt);
    expect(run(args)).toMatchObject(expected);
    expect(readFileSync(cacheOf('value')).equals(spoilt)).toBe(false);
  }
});

it('a new build of the same length never runs the old one’s code', () => {
  const { root, run } = ownCopy();
  expect(run('--help').stdout).toContain('reports to the cent');
  const bundle = join(root, 'out/main/cli.cjs');
  writeFileSync(bundle, readText(bundle).replace('reports to the cent', 'reports to the dime'));
  expect(run('--help').stdout).toContain('reports to the dime');
});

it('a command runs where no code can be kept', () => {
  const { root, run } = ownCopy();
  writeFileSync(join(root, 'node_modules'), '');
  expect(run('--version')).toMatchObject({ status: 0, stdout: swapbook('--version').stdout, stderr: '' });
});
