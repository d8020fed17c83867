import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import * as XLSX from 'xlsx';
import { runWorkbook } from '../../src-main/report/workbook/run-workbook';
import { asFile } from './core';
import { hasPublicFiles, PUBLIC, scratchFile } from './files';

export const reportBytes = async (...args) => Buffer.concat(await runWorkbook(...args));

/** Rows from lines of cells between bars. What looks like a number becomes one. */
export const cellsOf = (text) =>
  text
    .split('\n')
    .map((line) => line.split('|').map((cell) => (cell.trim() === '' ? null : isNaN(+cell) ? cell.trim() : +cell)));

export function workbookOf(sheets, name = 'test.xlsx') {
  const book = XLSX.utils.book_new();
  for (const [title, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(typeof rows === 'string' ? cellsOf(rows) : rows), title);
  return { ...asFile('', name), bytes: XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }) };
}

/** Each sheet's rows as objects. */
export function sheetsOf(bytes) {
  const book = XLSX.read(bytes, { type: 'buffer' });
  return Object.fromEntries(
    book.SheetNames.map((name) => [name, XLSX.utils.sheet_to_json(book.Sheets[name], { raw: false, defval: '' })]),
  );
}

export const partsOf = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, content]) => [name, strFromU8(content)]));

const SCHEMAS = [
  [/^\[Content_Types]\.xml$/, 'opc-contentTypes.xsd'],
  [/\.rels$/, 'opc-relationships.xsd'],
  [/^xl\/charts\/\w+\.xml$/, 'dml-chart.xsd'],
  [/^xl\/drawings\/\w+\.xml$/, 'dml-spreadsheetDrawing.xsd'],
  [/^xl\/(worksheets\/)?\w+\.xml$/, 'sml.xsd'],
];
export const canValidate = hasPublicFiles && spawnSync('xmllint', ['--version']).status === 0;

/** What ECMA-376's schemas find wrong with the parts of some workbooks. */
export function schemaErrors(...workbooks) {
  const files = workbooks.flatMap((bytes) =>
    Object.entries(partsOf(bytes)).map(([name, xml]) => ({
      schema: SCHEMAS.find(([pattern]) => pattern.test(name))?.[1],
      // Excel needs this attribute to keep a text's outer spaces, and writes it, though the schema does not list it.
      path: scratchFile(name.replace(/\W/g, '_'), xml.replaceAll('<t xml:space="preserve">', '<t>')),
    })),
  );
  return [...Map.groupBy(files, ({ schema }) => schema)].flatMap(([schema, some]) => {
    const against = schema ? ['--schema', join(PUBLIC, 'schemas/ooxml', schema)] : [];
    const { status, stderr } = spawnSync('xmllint', [
      '--noout',
      '--nonet',
      ...against,
      ...some.map(({ path }) => path),
    ]);
    return status === 0 ? [] : String(stderr).slice(0, 2000);
  });
}
