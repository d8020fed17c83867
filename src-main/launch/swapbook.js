#!/usr/bin/env node
// The `swapbook` command. Plain JavaScript, since it must start on a Node that is too old for the rest.
// An `import` of Node's modules would load every part of them that is otherwise loaded on demand.
const nodeModule = process.getBuiltinModule?.('node:module') ?? (await import('node:module'));
const require = nodeModule.createRequire(import.meta.url);
const { existsSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { fileURLToPath } = require('node:url');

const program = fileURLToPath(new URL('../../out/main/start.cjs', import.meta.url));

/** @returns {boolean} Whether this Node can load the SQLite driver, which crashes older ones. */
function isRecentEnough() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  return major > 22 || (major === 22 && minor >= 14);
}

/** @returns {string | undefined} The Node that was installed with Swapbook. */
function ownNode() {
  try {
    const folder = join(dirname(require.resolve('node/package.json')), 'bin');
    return [join(folder, 'node.exe'), join(folder, 'node')].find((path) => existsSync(path));
  } catch {
    return undefined;
  }
}

/** @param {string} message */
function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

async function runOnOwnNode() {
  const node = ownNode();
  const tooOld = `Swapbook needs Node 22.14 or later. This is ${process.version}, and the copy that installs with Swapbook is missing: allow the install script of the "node" package, or upgrade Node.`;
  if (!node) return fail(tooOld);
  const [{ spawn }, { constants }] = await Promise.all([import('node:child_process'), import('node:os')]);
  // A smaller young heap makes up for the memory that this waiting process holds, and costs no time.
  const child = spawn(node, ['--max-semi-space-size=4', program, ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal));
  child.on('error', () => fail(tooOld));
  child.on('exit', (status, signal) => (process.exitCode = status ?? 128 + constants.signals[signal ?? 'SIGKILL']));
}

if (!existsSync(program)) fail('Swapbook is not built yet. Run "npm start" or "npm run build" in its folder.');
else if (isRecentEnough()) require(program);
else void runOnOwnNode();
