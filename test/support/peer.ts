import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './files';

export const imports = (python, module) => spawnSync(python, ['-c', `import ${module}`]).status === 0;
export const PYTHON = ['/usr/bin/python3', 'python3'].find((python) => imports(python, 'QuantLib'));
export const hasQuantLib = PYTHON !== undefined;

/** Tests that need an outside program skip without it on a developer's machine, and fail without it in CI. */
export const lacks = (isThere) => !isThere && !process.env.CI;

export function runPeer(script, ...args) {
  const { status, stdout, stderr } = spawnSync(PYTHON, ['-B', join(ROOT, 'test/peer', script), ...args.flat()], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
