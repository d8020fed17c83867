import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import * as XLSX from 'xlsx';
import { scratchFolder } from './files';

export const hasOffice = spawnSync('soffice', ['--version']).status === 0;

/** The paths of some workbooks as LibreOffice saves them in another type. It starts slowly, so it takes them together. */
export function converted(workbooks, type) {
  const [from, to] = [scratchFolder(), scratchFolder()];
  const sources = workbooks.map((_, i) => join(from, `${i}.xlsx`));
  workbooks.forEach((bytes, i) => writeFileSync(sources[i], bytes));
  const profile = `-env:UserInstallation=${pathToFileURL(join(process.env.SWAPBOOK_SCRATCH, `office-${process.pid}`))}`;
  spawnSync('soffice', [profile, '--headless', '--convert-to', type, '--outdir', to, ...sources]);
  return workbooks.map((_, i) => join(to, `${i}.${type}`));
}

/** `edit` takes each sheet's XML and name. */
export function edited(bytes, edit) {
  const parts = unzipSync(bytes);
  [...strFromU8(parts['xl/workbook.xml']).matchAll(/<sheet name="(.*?)"/g)].forEach(([, name], i) => {
    const path = `xl/worksheets/sheet${i + 1}.xml`;
    parts[path] = strToU8(edit(strFromU8(parts[path]), name));
  });
  return zipSync(parts, { level: 1 });
}

/** A workbook with every cached result taken out. */
export const uncached = (bytes, edit = (xml) => xml) =>
  edited(bytes, (xml, name) => edit(xml.replace(/<\/f><v>[^<]*<\/v>/g, '</f>'), name));

/** An `edit` that types numbers into cells, by sheet and address. */
export const typing = (sheets) => (xml, name) =>
  Object.entries(sheets[name] ?? {}).reduce((text, [address, value]) => {
    const cell = new RegExp(`(<c r="${address}" s="\\d+"><v>)[^<]*`);
    if (!cell.test(text)) throw new Error(`${name}!${address} holds no plain number.`);
    return text.replace(cell, (_, opening) => opening + value);
  }, xml);

export const allRecalculated = (workbooks) =>
  converted(workbooks, 'xlsx').map((path) => XLSX.read(readFileSync(path), { cellNF: true }));

/** The workbook as LibreOffice computes it once every cached result is taken out. */
export const recalculated = (bytes, edit) => allRecalculated([uncached(bytes, edit)])[0];

/** The first few formulas whose stored result is not what LibreOffice finds: money to a tenth of a cent, all else to 1e-9. */
export const differingFormulas = (stored, fresh) =>
  stored.SheetNames.flatMap((sheet) =>
    Object.entries(stored.Sheets[sheet]).flatMap(([address, { f, v }]) => {
      if (!f) return [];
      const again = fresh.Sheets[sheet][address];
      const tolerance = again.z.includes('_)') || /Checks|Chart/.test(sheet) ? 0.001 : 1e-9;
      return again.v === v || Math.abs(again.v - v) <= tolerance ? [] : `${sheet}!${address}: ${again.v}, not ${v}`;
    }),
  ).slice(0, 5);
