import { existsSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import manifest from '../../package.json';

export const VERSION: string = manifest.version;
export const BOOK_EXTENSION = 'swapbook';

/** The user's folder for Swapbook's own files, the same for every shell. */
export function dataFolder(): string {
  const { SWAPBOOK_HOME, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (SWAPBOOK_HOME) return SWAPBOOK_HOME;
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Swapbook');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Swapbook');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'swapbook');
}

/**
 * Where Swapbook's files may be, the data folder first. Release 1.0 used Windows's roaming folder, which is often a
 * network share, and what it left there is still found.
 */
export function dataFolders(): string[] {
  const { SWAPBOOK_HOME, APPDATA } = process.env;
  if (SWAPBOOK_HOME || process.platform !== 'win32') return [dataFolder()];
  return [dataFolder(), join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Swapbook')];
}

/** Where the window keeps the example, apart from the user's own books. */
export function examplePath(): string {
  return join(dataFolder(), 'example', `Example.${BOOK_EXTENSION}`);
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
