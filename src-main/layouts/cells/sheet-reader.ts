import { Refusal } from '../../../src-core/refusal';
import type { IsoDate } from '../../../src-core/time/date';
import { orderShown, readDate, type DateContext } from './dates';
import { decimalShown, readNumber, type Decimal, type NumberContext, type Unit } from './numbers';
import type { ReadOptions } from './questions';
import { quoted, textOf, type Cell, type Sheet } from './text';

/** Reads a cell whose column is known. */
export interface CellReader {
  number(cell: Cell, unit: Unit, column: number): number;
  date(cell: Cell): IsoDate;
}

/** A lone point marks decimals, as in our own layouts. A lone comma before three digits may mark either. */
function typedDecimal(cell: Cell, unit: Unit): (digits: string) => Decimal {
  return (digits) => {
    // Nobody writes an amount to three decimals that are all zeros.
    const isRound = unit === 'amount' && textOf(cell).endsWith('000') && /^\d+[.,]000$/.test(digits);
    if (isRound) return digits.includes(',') ? 'point' : 'comma';
    if (digits.includes('.')) return 'point';
    throw new Refusal(`${quoted(cell)} is ambiguous: write ${digits.replace(',', '.')} or ${digits.replace(',', '')}.`);
  };
}

/** For what is typed or pasted into the window. As in a file, nothing that reads two ways is guessed at. */
export const TYPED: CellReader = {
  number: (cell, unit) => readNumber(cell, unit, { decimal: typedDecimal(cell, unit) }),
  date: (cell) => readDate(cell, { order: () => undefined }),
};

export interface ColumnRoles {
  dates: number[];
  /** Columns whose values never run to thousands. */
  rates: number[];
  amounts: number[];
  /** The unit that a heading gives, by column. */
  suffixes?: (string | undefined)[];
}

function distinct(rows: Cell[][], columns: number[]): (Cell | undefined)[] {
  const cells = new Set<Cell | undefined>();
  for (const column of columns) rows.forEach((row) => cells.add(row[column]));
  return [...cells];
}

function agreed<T>(shown: Iterable<T | undefined>): T | 'mixed' | undefined {
  const seen = new Set(shown);
  seen.delete(undefined);
  return seen.size > 1 ? 'mixed' : [...seen][0];
}

/** Reads a sheet's numbers and dates. An ambiguous one follows the user's choice, else what the other cells show. */
export function sheetReader(
  sheet: Sheet,
  rows: Cell[][],
  roles: ColumnRoles,
  options: ReadOptions,
  otherDates: Cell[] = [],
): CellReader {
  const shownBy = new Map<number, Decimal | 'mixed' | undefined>();
  const markOf = (column: number): Decimal | 'mixed' | undefined => {
    if (shownBy.has(column)) return shownBy.get(column);
    const isRate = roles.rates.includes(column);
    shownBy.set(column, agreed(distinct(rows, [column]).map((cell) => decimalShown(cell, isRate, sheet.delimiter))));
    return shownBy.get(column);
  };
  const contexts: NumberContext[] = [];
  const contextOf = (column: number): NumberContext => ({
    headingSuffix: roles.suffixes?.[column],
    decimal(digits) {
      const mark = options.decimal ?? markOf(column) ?? agreed([...roles.rates, ...roles.amounts].map(markOf));
      if (mark) return mark === 'mixed' ? undefined : mark;
      // Only in the layouts' own form, comma-separated, does a decimal point need no proof.
      return digits.includes('.') && sheet.delimiter === ',' ? 'point' : undefined;
    },
  });

  let order: { shown: ReturnType<DateContext['order']> } | undefined;
  const dates: DateContext = {
    date1904: sheet.date1904,
    order() {
      if (!order) {
        const shown = options.dateOrder ?? agreed([...distinct(rows, roles.dates), ...otherDates].map(orderShown));
        order = { shown: shown === 'mixed' ? undefined : shown };
      }
      return order.shown;
    },
  };
  return {
    number: (cell, unit, column) => readNumber(cell, unit, (contexts[column] ??= contextOf(column))),
    date: (cell) => readDate(cell, dates),
  };
}
