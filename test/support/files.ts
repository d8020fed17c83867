import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import Papa from 'papaparse';

export const ROOT = resolve(import.meta.dirname, '../..');
export const CASES = join(ROOT, 'test/fixtures/cases');
export const MULTI = join(CASES, 'multi-currency');
/** Publishers' own files. They may not be copied into the project, so tests that read them skip without them. */
export const PUBLIC = resolve(ROOT, '../shared/public');
export const hasPublicFiles = existsSync(PUBLIC);

export const scratchFolder = () => mkdtempSync(join(process.env.SWAPBOOK_SCRATCH ?? tmpdir(), 'swapbook-'));
export const scratchPath = (name) => join(scratchFolder(), name);

export function scratchFile(name, content) {
  const path = scratchPath(name);
  writeFileSync(path, content);
  return path;
}

export const readText = (...path) => readFileSync(join(...path), 'utf8');
export const parseCsv = (text) => Papa.parse(text.trim(), { header: true }).data;
export const readCsv = (...path) => parseCsv(readText(...path));
export const toCsv = (rows) =>
  Papa.unparse(rows, { columns: [...new Set(rows.flatMap(Object.keys))], newline: '\n' }) + '\n';
