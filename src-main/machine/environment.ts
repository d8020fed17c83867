import { existsSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import manifest from '../../package.json';

export const VERSION: string = manifest.version;
export const BOOK_EXTENSION = 'swapbook';

/** The user's folder for Swapbook's own files, the same for every shell. */
export function dataFolder(): string {
  const { SWAPBOOK_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (SWAPBOOK_HOME) return SWAPBOOK_HOME;
  if (process.platform === 'win32') return join(APPDATA ?? join(homedir(), 'AppData', 'Roaming'), 'Swapbook');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Swapbook');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'swapbook');
}

/** A path within the product, whether that is a checkout, an installed package or Electron's archive. */
export function productPath(...parts: string[]): string {
  let folder = import.meta.dirname;
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  return join(folder, ...parts);
}

export function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no entry in the system's list.
    return process.env.USER ?? 'unknown';
  }
}
