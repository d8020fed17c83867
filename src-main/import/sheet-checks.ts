import { firstFew } from '../../src-core/refusal';
import { looksLikeNumber } from '../layouts/cells/numbers';
import { textOf, type Cell, type Sheet } from '../layouts/cells/text';
import type { Reading } from './reading';
import { splitHeading, titledScale } from './tables/headings';

function checkHiddenRows(sheet: Sheet, first: number, reading: Reading): void {
  // The later legs of a trade, and the sides of a mid, stand in rows that are not listed as read.
  const hidden = (sheet.hiddenRows ?? []).filter((row) => row >= first && sheet.rows[row - 1].some(looksLikeNumber));
  if (hidden.length === 0) return;
  const cause = `Hidden or filtered rows were read too: ${firstFew(hidden.map(String), 8)}.`;
  reading.warn({ file: sheet.name }, cause, 'file-hidden-rows', 'Delete those that are not meant.');
}

const decimalsOf = (cell: Cell | undefined): number | undefined =>
  /^-?\d+(?:[.,](\d*))?$/.exec(textOf(cell))?.[1]?.length ?? (looksLikeNumber(cell) ? 0 : undefined);

/** A download or a copy that broke off: the last line has no end, and is shorter than all the others are. */
function checkLastRow({ name, rows, endsAbruptly }: Sheet, reading: Reading): void {
  const [last, ...others] = rows
    .slice(-12)
    .toReversed()
    .slice(0, Math.max(1, rows.length - 1));
  if (!endsAbruptly || others.length === 0 || !others.every((row) => row.length === others[0].length)) return;
  const at = last.length - 1;
  const usual = Math.min(...others.map((row) => decimalsOf(row[at]) ?? -1));
  const isCut = last.length < others[0].length || (others.length > 3 && usual - (decimalsOf(last[at]) ?? usual) >= 2);
  if (isCut && last.length > 1)
    reading.warn(
      { file: name, row: rows.length },
      'The last row is shorter than the others, and the file may be cut off.',
      'file-cut',
      'Check its last figure, and for rows that are missing.',
    );
}

const isPercent = (cell: Cell): boolean =>
  typeof cell === 'string' ? cell !== '' && cell[cell.length - 1] === '%' : cell.isPercent === true;

/** In a column of cells formatted as percent, a plain 0.04125 is most likely 4.125% that lost its format. */
function checkPercentCells({ name, rows }: Sheet, from: number, reading: Reading): void {
  const columns = new Set(
    rows
      .slice(from, from + 5000)
      .filter((row) => row.some(isPercent))
      .flatMap((row) => row.flatMap((cell, at) => (isPercent(cell) && looksLikeNumber(cell) ? at : []))),
  );
  for (const at of columns) {
    const sizeOf = (cell: Cell | undefined): number => Math.abs(parseFloat(textOf(cell).replace(',', '.')));
    const small = rows.flatMap((row, r) =>
      r >= from && looksLikeNumber(row[at]) && !isPercent(row[at]) && sizeOf(row[at]) > 0 && sizeOf(row[at]) < 0.25
        ? r + 1
        : [],
    );
    if (small.length === 0) continue;
    const cell = textOf(rows[small[0] - 1][at]);
    const cause = `Column ${at + 1} mixes percent cells with plain ones, so that ${cell} is read as ${cell}% (rows ${firstFew(small.map(String))}).`;
    reading.warn({ file: name, row: small[0] }, cause, 'file-mixed-percent', 'Give all its cells one format.');
  }
}

function checkHiddenColumns({ name, rows, hiddenColumns = [] }: Sheet, first: number, reading: Reading): void {
  const headings = hiddenColumns
    .filter((at) => rows.some((row, r) => r >= first - 1 && looksLikeNumber(row[at])))
    .map((at) => textOf(rows[first - 2]?.[at]) || `column ${at + 1}`)
    .filter((heading) => !reading.unknownColumns.some((unknown) => unknown.heading === heading));
  if (headings.length === 0) return;
  const cause = `Hidden columns hold figures, and count like the others: ${firstFew(headings, 8)}.`;
  reading.warn({ file: name }, cause, 'file-hidden-columns', 'Show them, and delete those that are not meant.');
}

/** Only a heading or a title scales amounts, so a scale that is stated below them alone was not applied. */
function checkClosingNotes({ name, rows }: Sheet, first: number, reading: Reading): void {
  const below = rows.slice(Math.max(first, rows.length - 10)).map((row) => row.map(textOf).filter(Boolean));
  const note = titledScale(below.filter(({ length }) => length === 1).flat());
  if (!note) return;
  const above = rows
    .slice(0, first - 1)
    .flat()
    .map(textOf);
  if (titledScale(above) || above.some((text) => splitHeading(text).suffix === note.suffix)) return;
  const cause = `The closing note "${note.title}" was not applied to the amounts.`;
  reading.warn({ file: name }, cause, 'file-unit-note', 'If it holds for the notionals, move it above the headings.');
}

/** What else a sheet says of the trades that were read from it, from row `first` on. */
export function checkTradeSheet(sheet: Sheet, first: number, reading: Reading): void {
  checkHiddenColumns(sheet, first, reading);
  checkClosingNotes(sheet, first, reading);
}

/** What a sheet's form says against the rows that were read from it, from row `first` on. */
export function checkSheet(sheet: Sheet, first: number, reading: Reading): void {
  checkHiddenRows(sheet, first, reading);
  checkLastRow(sheet, reading);
  checkPercentCells(sheet, first - 1, reading);
}
