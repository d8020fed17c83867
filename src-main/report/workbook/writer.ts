import { EXCEL_EPOCH, type Day } from '../../../src-core/time/date';
import type { Column, TableSpec } from '../../contract/view';
import { VERSION } from '../../machine/environment';
import type { Formula, Marked, Shared, SheetCell, SheetColumn, SheetRow } from './xlsx/cells';
import { packageOf, type PackedSheet } from './xlsx/package';
import { SheetWriter, type SheetLayout } from './xlsx/sheet';
import { Styles, type Mark } from './xlsx/styles';
import { columnLetter, sheetName } from './xlsx/text';

export type { TextFormula } from './xlsx/cells';
export type { Formula, SheetCell, SheetColumn, SheetRow, SheetWriter };

const EXCEL_ROWS = 1_048_576;

/** A day as a date column takes it, without the way round through text. */
export const serial = (day: Day): number => day + EXCEL_EPOCH;

/** A figure of Swapbook's that follows no edit, where its neighbours do. */
export const held = (result: number): Marked => ({ mark: 'held', result });

export const heldColumn = (base: Column): SheetColumn => ({ ...base, mark: 'held' });
export const inputColumn = (base: Column): SheetColumn => ({ ...base, mark: 'input' });

/** The number that a cell shows, if it shows one. */
export function resultOf(cell: SheetCell): number | undefined {
  if (typeof cell === 'object') return 'result' in cell ? cell.result : undefined;
  return typeof cell === 'number' ? cell : undefined;
}

export interface Addresses {
  /** `G5`, for a formula in the same sheet. */
  at(key: string, row: number): string;
  /** `Trades!$G$5`. A list's first row under its headings is 2. */
  cell(key: string, row: number): string;
  /** So many rows of a column, from `first`. */
  range(key: string, rows: number, first?: number): string;
}

/** Finds a sheet's columns by key, for formulas. */
export function addresses(sheet: string, columns: Column[]): Addresses {
  const letters = new Map(columns.map(({ key }, i) => [key, columnLetter(i)]));
  const prefix = /^[a-z]+$/i.test(sheet) ? `${sheet}!` : `'${sheet}'!`;
  const letterOf = (key: string): string => {
    const letter = letters.get(key);
    if (!letter) throw new Error(`The sheet ${sheet} has no column ${key}.`);
    return letter;
  };
  return {
    at: (key, row) => `${letterOf(key)}${row}`,
    cell: (key, row) => `${prefix}$${letterOf(key)}$${row}`,
    range: (key, rows, first = 2) =>
      `${prefix}$${letterOf(key)}$${first}:$${letterOf(key)}$${first + Math.max(rows, 1) - 1}`,
  };
}

/** A sheet that a list has filled, and its rows below the headings. */
export interface Listed {
  name: string;
  rows: number;
}

/** Streams a styled `.xlsx`, one sheet after another. Only the compressed file is held in memory. */
export class WorkbookWriter {
  private readonly shared: Shared;
  private readonly sheets: PackedSheet[] = [];
  private readonly taken: string[] = [];
  private readonly names = new Map<string, string>();
  private unpacked: SheetWriter[] = [];
  /** By list, the sum of all its amounts that follow no edit, as a formula. It changes if one is typed over. `size` takes them all as positive. */
  readonly controlTotals = new Map<string, Formula & { size: number }>();

  constructor(
    decimals: Record<string, number>,
    private readonly footer: string,
    private readonly rowsPerSheet = EXCEL_ROWS,
  ) {
    this.shared = { styles: new Styles(), texts: new Map(), decimals };
  }

  private open(wanted: string, layout: SheetLayout): SheetWriter {
    const sheet = new SheetWriter(sheetName(wanted, this.taken), layout, this.shared);
    this.taken.push(sheet.name);
    this.unpacked.push(sheet);
    return sheet;
  }

  private async pack(): Promise<void> {
    for (const sheet of this.unpacked) {
      const content = await sheet.pack(this.footer, this.sheets.length === 0);
      const { name, charts } = sheet;
      this.sheets.push({ name, charts, content, widths: sheet.widths(), ownNames: sheet.ownNames() });
    }
    this.unpacked = [];
  }

  /** A sheet of lines and blocks, in columns at least so wide. It must be filled before the next `list`. */
  sheet(name: string, widths: number[]): SheetWriter {
    return this.open(name, { widths });
  }

  /**
   * Rows under headings, which are frozen and repeated on each printed page. What Excel's row limit would cut off
   * goes on in "Name 2" and so on. Rows that formulas point at by position should have no filter to sort them by.
   */
  async list(name: string, columns: SheetColumn[], rows: Iterable<SheetRow>, hasFilter = true): Promise<Listed[]> {
    const listed: Listed[] = [];
    let sheet = this.open(name, { columns, hasFilter });
    const heldKeys = columns.flatMap(({ key, mark, format }) => (mark === 'held' && format === 'money' ? key : []));
    const control = { result: 0, size: 0 };
    for (const row of rows) {
      for (let i = 0; i < heldKeys.length; i++) {
        const amount = resultOf(row[heldKeys[i]]) ?? 0;
        control.result += amount;
        control.size += Math.abs(amount);
      }
      if (sheet.rows === this.rowsPerSheet) {
        listed.push({ name: sheet.name, rows: sheet.rows - 1 });
        await this.pack();
        sheet = this.open(`${name} ${listed.length + 1}`, { columns, hasFilter });
      }
      sheet.add(columns, row);
      if (sheet.isFull) await sheet.flush();
    }
    await this.pack();
    listed.push({ name: sheet.name, rows: sheet.rows - 1 });
    const ranges = listed.flatMap((each) => heldKeys.map((key) => addresses(each.name, columns).range(key, each.rows)));
    if (ranges.length > 0) this.controlTotals.set(name, { formula: `SUM(${ranges.join()})`, ...control });
    return listed;
  }

  /** A view's table as a list. `mark` is for its money. */
  async table({ title, columns, rows }: TableSpec, name = title, mark?: Mark): Promise<void> {
    const marked = columns.map((column) => (column.format === 'money' ? { ...column, mark } : column));
    await this.list(name, marked.length > 0 ? marked : [{ key: '', label: '', format: 'text' }], rows);
  }

  /** Gives a range a name that formulas may use. */
  define(name: string, range: string): void {
    this.names.set(name, range);
  }

  /** The file, in pieces. */
  async finish(): Promise<Uint8Array[]> {
    await this.pack();
    return packageOf(this.sheets, this.shared, this.names, `Swapbook ${VERSION}`);
  }
}
