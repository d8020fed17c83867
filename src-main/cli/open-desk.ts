import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { serve } from '../browser/server';
import { DeskHost } from '../desk/host';
import { productPath } from '../machine/environment';
import { usualBook } from '../machine/preferences';

const DOWNLOAD_WAIT_MS = 180_000;
/** Electron that fails within this time never showed a window. */
const START_WAIT_MS = 10_000;

function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
}

function openBrowser(address: string): void {
  const opener = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] }[
    process.platform as string
  ] ?? ['xdg-open'];
  spawn(opener[0], [...opener.slice(1), address], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started. Open the address yourself.'))
    .unref();
}

export async function serveDesk(db: string | undefined, port: number, open: boolean): Promise<void> {
  const shell = await serve(new DeskHost(db ? resolve(db) : usualBook()), port);
  console.log(`Swapbook is at ${shell.address}`);
  if (open && hasDisplay()) openBrowser(shell.address);
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  await shell.close();
}

/** The binary of an `electron` package beside Swapbook, which that package fetches on first use. */
function findElectron(): string | undefined {
  let folder: string;
  try {
    folder = dirname(createRequire(productPath('package.json')).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
  const marker = join(folder, 'path.txt');
  if (!existsSync(marker))
    spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_WAIT_MS });
  const binary = existsSync(marker) ? join(folder, 'dist', readFileSync(marker, 'utf8').trim()) : '';
  return existsSync(binary) ? binary : undefined;
}

async function runElectron(binary: string): Promise<boolean> {
  const started = Date.now();
  const child = spawn(binary, [productPath()], {
    stdio: 'inherit',
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  const [status] = (await once(child, 'exit').catch(() => [1])) as [number | null];
  return status === 0 || Date.now() - started > START_WAIT_MS;
}

/** The desk in Electron where that can run, else in the browser shell. */
export async function openDesk(): Promise<void> {
  const binary = hasDisplay() ? findElectron() : undefined;
  if (binary && (await runElectron(binary))) return;
  const reason = !hasDisplay()
    ? 'There is no display for Electron'
    : binary
      ? 'Electron did not start'
      : 'Electron’s binary is not available';
  console.log(`${reason}, so the desk runs in the browser shell.`);
  await serveDesk(undefined, 0, true);
}
