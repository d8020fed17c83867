import { firstFew, Refusal } from '../../../src-core/refusal';
import { sheetReader, type CellReader, type ColumnRoles } from '../../layouts/cells/sheet-reader';
import { keyOf, textOf, type Cell, type Sheet } from '../../layouts/cells/text';
import type { Place, Reading } from '../reading';
import { splitHeading, suffixOf, titledScale } from './headings';

export const IGNORE = 'ignore';
/** How far down a sheet its headings are looked for. */
export const HEADER_SEARCH_ROWS = 100;

export interface Row extends Place {
  row: number;
  cells: Cell[];
}

const isFilled = (cell: Cell): boolean => cell !== '';

/** The place of the first filled cell from `from` on, or -1. */
function nextFilled(cells: Cell[], from: number): number {
  for (let at = from; at < cells.length; at++) if (cells[at] !== '') return at;
  return -1;
}

/** A row as headings, after the user's mapping. */
export function headingsOf(cells: Cell[], reading: Reading): string[] {
  const headings: string[] = [];
  for (let i = 0; i < cells.length; i++) headings.push(reading.answer(textOf(cells[i])) ?? textOf(cells[i]));
  return headings;
}

/** A row of headings and the rows below it. */
export class Table<Name extends string> {
  readonly headings: string[];
  readonly suffixes: (string | undefined)[];
  private readonly places = new Map<Name, number>();
  private readonly doubles: [number, number][] = [];

  constructor(
    readonly sheet: Sheet,
    readonly headerRow: number,
    /** What each column is, where that is known. */
    readonly names: (Name | undefined)[],
    readonly reading: Reading,
  ) {
    this.headings = headingsOf(sheet.rows[headerRow], reading);
    this.suffixes = Array.from(
      sheet.rows[headerRow],
      (cell, column) => splitHeading(this.headings[column]).suffix ?? splitHeading(textOf(cell)).suffix,
    );
    names.forEach((name, column) => {
      if (name === undefined) return;
      // Of two headings for one column, the layout's own wins; any other pair is in doubt.
      const earlier = this.places.get(name);
      const isOwn = (at: number): boolean => keyOf(this.headings[at]) === keyOf(name);
      if (earlier === undefined || (isOwn(column) && !isOwn(earlier))) this.places.set(name, column);
      else if (isOwn(column) === isOwn(earlier)) this.doubles.push([earlier, column]);
    });
  }

  /** The row among the first that names most columns, if it names at least `fewest`. */
  static find<Name extends string>(
    sheet: Sheet,
    reading: Reading,
    namesOf: (headings: string[], row: number) => (Name | undefined)[],
    fewest: number,
  ): Table<Name> | undefined {
    let best: { row: number; names: (Name | undefined)[]; count: number } | undefined;
    sheet.rows.slice(0, HEADER_SEARCH_ROWS).forEach((cells, row) => {
      const headings = headingsOf(cells, reading);
      if (best && headings.length <= best.count) return;
      const names = namesOf(headings, row);
      const count = new Set(names.filter(Boolean)).size;
      if (count >= fewest && count > (best?.count ?? 0)) best = { row, names, count };
    });
    return best && new Table(sheet, best.row, best.names, reading);
  }

  has(name: Name): boolean {
    return this.places.has(name);
  }

  /** -1 if there is no such column. */
  column(name: Name): number {
    return this.places.get(name) ?? -1;
  }

  /** The places of those of these columns that it has. */
  columns(...names: Name[]): number[] {
    return names.flatMap((name) => this.places.get(name) ?? []);
  }

  cell(row: Row, name: Name): Cell {
    const column = this.places.get(name);
    return column === undefined ? '' : (row.cells[column] ?? '');
  }

  /** The headed columns that are neither read nor mapped to be ignored. */
  private unread(isUsed: (column: number) => boolean): string[] {
    const read = new Set(this.places.values());
    return this.headings.filter(
      (heading, column) => heading !== '' && heading !== IGNORE && !read.has(column) && !isUsed(column),
    );
  }

  /** Any column that is not read may be a term that matters, unless it `isHarmless`. */
  noteUnreadTerms(isHarmless: (column: number) => boolean = () => false): void {
    for (const heading of this.unread(isHarmless)) this.reading.unreadTerms.push({ file: this.sheet.name, heading });
  }

  /** Reads the cells of these rows, in the headings' units unless `roles` gives others. */
  cellReader(rows: Row[], roles: ColumnRoles): CellReader {
    const cells = rows.map((row) => row.cells);
    return sheetReader(this.sheet, cells, { suffixes: this.suffixes, ...roles }, this.reading.options);
  }

  get hasDoubles(): boolean {
    return this.doubles.length > 0;
  }

  /** Gives `amounts` the scale that a title states, and says which units were applied, and which not understood. */
  checkUnits(amounts: number[], rates: number[]): void {
    const { sheet, reading, suffixes, headerRow } = this;
    const titled = titledScale(sheet.rows.slice(0, headerRow).flat().map(textOf));
    for (const column of [...amounts, ...rates]) {
      const heading = textOf(sheet.rows[headerRow][column]);
      const { unknownUnit } = splitHeading(heading);
      if (unknownUnit && !suffixes[column] && heading === this.headings[column]) {
        const name = this.names[column] ?? heading;
        const units = amounts.includes(column) ? ['thousands', 'millions'] : ['%', 'bp', 'decimal'];
        reading.unknownColumns.push({ heading, choices: [name, ...units.map((unit) => `${name} (${unit})`)] });
        reading.note(sheet.name, `"${unknownUnit}" in the heading ${heading} is no known unit, and was not applied.`);
      }
      if (!titled || suffixes[column] || !amounts.includes(column)) continue;
      suffixes[column] = titled.suffix;
      reading.note(sheet.name, `Amounts were scaled as the title says: "${titled.title}".`);
    }
  }

  /** Notes the columns that are not read, and refuses the table if one that it needs is missing or doubled. */
  checkColumns(missing: string[], choices: string[], isUsed: (column: number) => boolean = () => false): void {
    const { reading, sheet, headings } = this;
    const unknown = this.unread(isUsed);
    reading.unknownColumns.push(...unknown.map((heading) => ({ heading, choices })));
    if (unknown.length > 0) reading.note(sheet.name, `Columns not read: ${firstFew(unknown, 8)}.`);
    const where = `The headings in row ${this.headerRow + 1}`;
    if (missing.length > 0) throw new Refusal(`${where} have no column for ${missing.join(', ')}. Rename or map one.`);
    const pair = this.doubles.at(0);
    if (pair) {
      throw new Refusal(
        `${where} give one column twice, as "${pair.map((at) => headings[at]).join('" and "')}". Remove or map one.`,
      );
    }
  }

  /**
   * The rows to read. `signs` counts a row's cells that look like data. A row of units, a repeated header,
   * a section title, a total or a trailing note is skipped and noted; anything else is read, or refused.
   */
  rows(signs: (row: Row) => number): Row[] {
    const { sheet, headerRow, reading } = this;
    const header = sheet.rows[headerRow];
    const filled: Row[] = [];
    sheet.rows.forEach((cells, i) => {
      if (i > headerRow && nextFilled(cells, 0) >= 0) filled.push({ file: sheet.name, row: i + 1, cells });
    });
    const isData = (row: Row): boolean => signs(row) >= 2;
    const [first, last] = [filled.findIndex(isData), filled.findLastIndex(isData)];
    const firstHeading = textOf(header.find(isFilled));
    const isHeading = (cell: Cell, column: number): boolean => cell === header[column];
    const skipped: number[] = [];
    const rows = filled.filter((row, i) => {
      const { cells } = row;
      const leading = nextFilled(cells, 0);
      const lead = textOf(cells[leading]);
      const isAlone = nextFilled(cells, leading + 1) < 0 && (cells.indexOf('', 1) > 0 || cells.length === 1);
      const isInside = i >= first && i <= last && first >= 0;
      const isRepeat = lead === firstHeading && cells.every(isHeading);
      const isTotal = /^(sub|grand )?(totals?|sum|summe|gesamt)\b/i.test(lead) && signs(row) < 2;
      const isProse =
        (!isInside || isAlone || lead.startsWith('#')) &&
        (/[ :]|^[^\p{L}\d]/u.test(lead) || !/\d/.test(lead)) &&
        signs(row) === 0;
      if (isProse && i < first) cells.forEach((cell, column) => (this.suffixes[column] ??= suffixOf(textOf(cell))));
      if (isRepeat || isTotal || isProse) skipped.push(row.row);
      else if (sheet.delimiter && nextFilled(cells, header.length) >= 0) {
        reading.refuse(
          row,
          `The row has more cells than there are headings. A "${sheet.delimiter}" inside a value needs quotation marks.`,
        );
      } else return true;
      return false;
    });
    if (skipped.length > 0)
      reading.note(sheet.name, `Rows skipped as titles, totals or notes: ${firstFew(skipped.map(String), 8)}.`);
    return rows;
  }
}
