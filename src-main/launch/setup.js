// Installs and builds what a checkout lacks. Plain JavaScript, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const SOURCES = ['src-core', 'src-main', 'src-renderer', 'package.json', 'electron.vite.config.ts'];

/**
 * @param {string} path
 * @returns {number} When the file, or the newest one in the folder, was changed; 0 if there is none.
 */
function changedAt(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(0, ...readdirSync(join(root, path)).map((name) => changedAt(join(path, name))));
}

/**
 * @param {string} command
 * @param {boolean} [isOptional]
 */
function npm(command, isOptional = false) {
  // A global install or a dry run that calls this script hands down settings which would send the packages elsewhere.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|prefix|dry_run)$/i.test(name)),
  );
  // Output goes to standard error, which leaves standard output to the command that follows.
  const { status } = spawnSync(`npm ${command}`, { cwd: root, env, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0 && !isOptional) process.exit(status ?? 1);
}

// Preparing a git dependency globally, npm links its temporary clone into place and then unpacks over it.
const { _PACOTE_NO_PREPARE_: gitUrl, npm_config_global: isGlobal, npm_config_install_links: copies } = process.env;
if (gitUrl && isGlobal === 'true' && copies !== 'true') {
  console.error('To install Swapbook globally from a git URL, add --install-links to the npm command.');
  process.exit(1);
}

const installedAt = changedAt('node_modules/.package-lock.json');
if (installedAt < changedAt('package-lock.json') || !changedAt('node_modules/electron-vite/package.json')) {
  // SQLite comes built, yet npm would call for a compiler. Only the spare Node needs its script, and a recent Node needs no spare.
  npm('install --include=dev --no-save --ignore-scripts --loglevel=error');
  npm('rebuild node --loglevel=error', true);
}
if (changedAt('out/renderer/index.html') < Math.max(...SOURCES.map(changedAt))) npm('run build');
