import { Refusal } from '../../../src-core/refusal';
import { LIMITS, pastLimit } from '../../contract/limits';

/** A number that a workbook stored as one. A percent-formatted 0.035 has the value 3.5. */
export interface NumberCell {
  value: number;
  isPercent?: boolean;
}

export type Cell = string | NumberCell;

export interface Sheet {
  /** The file's name, with the sheet's if the file has several. */
  name: string;
  /** The sheet's own name in a workbook. */
  title?: string;
  rows: Cell[][];
  delimiter?: string;
  date1904?: boolean;
  /** Counted from 1. */
  hiddenRows?: number[];
  /** Counted from 0. */
  hiddenColumns?: number[];
  /** Whether the text stops in the middle of its last line. */
  endsAbruptly?: boolean;
  /** The workbook's other sheets. */
  others?: () => Sheet[];
}

const PLAIN = /^(?:[!-~]+(?: [!-~]+)*)?$/;

/** One spelling for text that looks the same: composed accents, single plain spaces, no invisible characters. */
export function cleanText(text: string): string {
  if (PLAIN.test(text)) return text;
  return text
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\u200b\u200e\u200f\ufffe\uffff]/gu, '')
    .replace(/ +/g, ' ')
    .trim();
}

export function textOf(cell: Cell | undefined): string {
  if (typeof cell === 'object') return `${cell.value}${cell.isPercent ? '%' : ''}`;
  return cell ?? '';
}

const ERROR_CELL =
  /^#(N\/A( .*)?|NV|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|BEZUG|WERT|ZAHL)!|NAME\?|ERROR|NOT CALCULATED|#{3,})$/i;

/** A name that the user chose, kept as written. */
export function readName(cell: Cell): string {
  const name = textOf(cell);
  if (ERROR_CELL.test(name))
    throw new Refusal(`${name} is a spreadsheet’s error, not a name. Mend the formula behind it.`);
  if (name.length > LIMITS.nameLength) throw pastLimit('The text is longer than', LIMITS.nameLength, 'characters');
  return name;
}

/** Capitals and digits alone, for comparing keywords however they are typed. */
export function keyOf(text: string): string {
  const plain = /^[ -~]*$/.test(text) ? text : text.normalize('NFKD').replaceAll('€', 'E');
  return plain.toUpperCase().replace(/[^A-Z0-9]/g, '');
}

export function quoted(cell: Cell): string {
  const text = textOf(cell);
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/** Each name under the key of every way to spell it. `spellings` lists a name's other ones between commas. */
export function byKey<T extends string>(spellings: Record<T, string>): Map<string, T> {
  const names = Object.keys(spellings) as T[];
  const known = new Map(
    names.flatMap((name) => [name, ...spellings[name].split(',')].map((spelling) => [keyOf(spelling), name])),
  );
  known.delete('');
  return known;
}

/** A reader of one of a few keywords, under any of their `spellings`. */
export function keywords<T extends string>(what: string, spellings: Record<T, string>): (cell: Cell) => T {
  const names = Object.keys(spellings) as T[];
  let known: Map<string, T> | undefined;
  return (cell) => {
    const text = textOf(cell);
    // The keyword itself, and not the file's copy of it, compares at once wherever it is used.
    const name =
      names.find((each) => each === text) ??
      (known ??= byKey(spellings)).get(keyOf(text.replace(/^(\d+)[.,]0+$/, '$1')));
    if (name === undefined) throw new Refusal(`${quoted(cell)} is not ${what}; write one of ${names.join(', ')}.`);
    return name;
  };
}

/** Text that a spreadsheet would run as a formula. Exports put an apostrophe in front; reading takes it off. */
export const FORMULA_LIKE = /^'*[=+\-@]/;
