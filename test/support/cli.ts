import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { MULTI, ROOT } from './files';

export const LAUNCHER = join(ROOT, 'src-main/launch/swapbook.js');

export function swapbook(...args) {
  return spawnSync(process.execPath, [LAUNCHER, ...args.flat()], { encoding: 'utf8', maxBuffer: 2 ** 30 });
}

/** The JSON of a command that must succeed. */
export function json(...args) {
  const { status, stdout, stderr } = swapbook(...args, '--json');
  if (status !== 0)
    throw new Error(`swapbook ${args.flat().join(' ')} ended with ${status}: ${stderr || stdout.slice(-600)}`);
  return JSON.parse(stdout);
}

export const multiFiles = (date = '2026-09-30') => [
  '--trades',
  join(MULTI, 'trades.csv'),
  '--market',
  join(MULTI, `market-${date}.csv`),
  '--fixings',
  join(MULTI, 'fixings.csv'),
];

/** Starts a command that prints the desk's address. */
export async function startServer(command, args, options = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'inherit'], ...options });
  const lines = [];
  for await (const line of createInterface({ input: child.stdout })) {
    lines.push(line);
    const address = /http:\S+/.exec(line)?.[0];
    if (!address) continue;
    const stop = () => (child.kill() ? once(child, 'exit') : undefined);
    return { address, lines, stop, pid: child.pid };
  }
  throw new Error(`The desk did not start: ${lines.join('\n')}`);
}

export const serveBook = (book) => startServer(process.execPath, [LAUNCHER, 'serve', '--db', book, '--no-open']);
