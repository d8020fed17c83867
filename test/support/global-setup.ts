import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];

export function findBrowser() {
  const { CHROME_PATH, PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  const windows = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].filter(Boolean);
  return [
    CHROME_PATH,
    ...NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
    ...['Google Chrome', 'Microsoft Edge', 'Chromium'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
    ...windows.flatMap((folder) => [
      join(folder, 'Google/Chrome/Application/chrome.exe'),
      join(folder, 'Microsoft/Edge/Application/msedge.exe'),
    ]),
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

function installBrowser() {
  console.error('No Chrome, Edge or Chromium was found, so Chromium is being installed.');
  const run = (command) =>
    spawnSync(command, {
      shell: true,
      stdio: ['ignore', 2, 2],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  if (process.getuid?.() === 0 && existsSync('/usr/bin/apt-get'))
    run('apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium fonts-liberation');
  if (!findBrowser()) run('npx playwright-core install chromium');
  const browser = findBrowser();
  if (!browser)
    throw new Error(
      'The browser tests need Chrome, Edge or Chromium, and none could be installed. Install one, or set CHROME_PATH.',
    );
  return browser;
}

export default function setup(project) {
  const scratch = mkdtempSync(join(tmpdir(), 'swapbook-test-'));
  project.provide('scratch', scratch);
  project.provide('browser', findBrowser() ?? installBrowser());
  return () => rmSync(scratch, { recursive: true, force: true });
}
