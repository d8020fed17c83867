import { Refusal } from '../../../../src-core/refusal';
import { EXCEL_EPOCH, fromIso, isIsoDate } from '../../../../src-core/time/date';
import { isNumeric, moneyDecimals } from '../../../contract/format';
import type { Column, Row, Value } from '../../../contract/view';
import { markup, type Markup, type Part } from './part';
import type { Look, Mark, Styles } from './styles';
import { columnLetter, escaped, excelText } from './text';
import { linesOf, textWidth } from './text-width';

/** Only these make a formula: text is written as text, whatever it begins with. */
export interface Formula {
  formula: string;
  result: number;
}

export interface TextFormula {
  formula: string;
  text: string;
  /** The longest that it may come to say, for which room is kept. */
  longest?: string;
}

export interface Marked {
  mark: Mark;
  result: number;
}

/** A date is ISO text, or a number of Excel's. */
export type SheetCell = Value | Formula | TextFormula | Marked;
export type SheetRow = Record<string, SheetCell>;

export interface SheetColumn extends Column {
  /** A column is as wide as its contents. Text wraps beyond this many digits. */
  width?: number;
  /** The key of a column whose figures an edit may bring into this one, which is then at least as wide. */
  widest?: string;
  /** Of its numbers that are no formulas. */
  mark?: Mark;
  /** It and those to its left stand on every printed page, as the first column always does. */
  isRepeated?: boolean;
  /** It and those to its right are workings, which are left off the printed page. */
  isUnprinted?: boolean;
}

/** What the cells of all a workbook's sheets have in common. */
export interface Shared {
  styles: Styles;
  /** Each text's number. */
  texts: Map<string, number>;
  /** By currency. */
  decimals: Record<string, number>;
}

const LONGEST_FORMULA = 8192;
const WIDEST_GENERAL = 12;
const [NUMBER, TEXT, WRAPPED] = [0, 1, 2];
const START = markup('<c');
const END = markup('</v></c>');

/** Writes the cells of one column in one look, and notes how wide they are. */
export class CellWriter {
  /** Columns come in many shapes, so what every cell needs of one is read from it once. */
  readonly key: string;
  private readonly isDate: boolean;
  widestText = 0;
  private largest = 0;
  private mostDigits = 1;
  private mostDecimals = 0;
  private readonly address: Markup;
  /** What follows the address, up to the value. */
  private readonly openings: (Markup | undefined)[] = [undefined, undefined, undefined];
  private readonly byCurrency = new Map<SheetCell, Markup>();
  private readonly styles = new Map<string, number>();
  private readonly takesRowCurrency: boolean;
  private formulaStyle: number | undefined;
  private lastCurrency: SheetCell;
  private lastOpening: Markup | undefined;
  private lastText = '';
  private lastTextNumber = -1;
  private measured = '';
  private lines = 1;

  constructor(
    readonly column: SheetColumn,
    readonly place: number,
    private readonly look: Look,
    private readonly wrapsAt: number,
    private readonly shared: Shared,
  ) {
    this.key = column.key;
    this.isDate = column.format === 'date';
    this.address = markup(`<c r="${columnLetter(place)}`);
    this.takesRowCurrency = column.format === 'money' && !column.currency;
  }

  /** In digits. Separators and signs are narrower, which leaves room for a figure that an edit makes larger. */
  get widestNumber(): number {
    const { format } = this.column;
    if (format === 'date') return this.largest > 0 ? 10 : 0;
    if (format === 'scientific') return 9;
    if (format === 'general' || format === 'text') return Math.min(this.mostDigits, WIDEST_GENERAL);
    const digits = Math.max(1, Math.ceil(Math.log10(this.largest + 1)));
    return digits + Math.floor((digits - 1) / 3) + this.mostDecimals + (format === 'money' ? 1.5 : 1);
  }

  private numberFormat(row: SheetRow): string {
    const { format } = this.column;
    if (format !== 'money' && typeof format !== 'number')
      return { date: 'yyyy-mm-dd', scientific: '0.0E+00', general: 'General', text: 'General' }[format];
    const decimals = format === 'money' ? moneyDecimals(this.column, this.shared.decimals, row as Row) : format;
    this.mostDecimals = Math.max(this.mostDecimals, decimals);
    const digits = `#,##0${decimals > 0 ? `.${'0'.repeat(decimals)}` : ''}`;
    return format === 'money' ? `${digits}_);(${digits})` : digits;
  }

  private style(kind: number, row: SheetRow, mark?: Mark): number {
    const numberFormat = kind === NUMBER ? this.numberFormat(row) : 'General';
    const key = `${kind} ${numberFormat} ${mark}`;
    let style = this.styles.get(key);
    if (style === undefined) {
      const look = this.look === 'plain' ? (mark ?? 'plain') : this.look;
      const wraps = kind === WRAPPED || look === 'heading' || look === 'wrapped' || look === 'alert';
      style = this.shared.styles.numberOf({ look, numberFormat, isRight: isNumeric(this.column), wraps });
      this.styles.set(key, style);
    }
    return style;
  }

  private opening(kind: number, row: SheetRow): Markup {
    if (kind !== NUMBER || !this.takesRowCurrency) return (this.openings[kind] ??= this.newOpening(kind, row));
    const { currency } = row;
    if (this.lastOpening && currency === this.lastCurrency) return this.lastOpening;
    const opening = this.byCurrency.get(currency) ?? this.newOpening(kind, row);
    this.byCurrency.set((this.lastCurrency = currency), opening);
    return (this.lastOpening = opening);
  }

  private newOpening(kind: number, row: SheetRow): Markup {
    const style = this.style(kind, row, kind === NUMBER ? this.column.mark : undefined);
    return markup(` s="${style}"${kind === NUMBER ? '' : ' t="s"'}><v>`);
  }

  private number(part: Part, value: number): void {
    const size = Math.abs(value);
    if (!(size <= this.largest)) {
      if (!Number.isFinite(size))
        throw new Refusal(
          `These inputs give no finite number for "${this.column.label}". Check them for a wrong unit.`,
        );
      this.largest = size;
    }
    const digits = part.number(value);
    if (digits > this.mostDigits) this.mostDigits = digits;
    part.markup(END);
  }

  linesOf(text: string): number {
    if (text === this.measured) return this.lines;
    const width = textWidth((this.measured = text));
    this.widestText = Math.max(this.widestText, width);
    return (this.lines = width > this.wrapsAt || text.includes('\n') ? linesOf(text, this.wrapsAt) : 1);
  }

  private text(part: Part, text: string, row: SheetRow): void {
    if (text !== this.lastText) {
      const { texts } = this.shared;
      const known = texts.get(text);
      this.lastText = text;
      this.lastTextNumber = known ?? texts.size;
      if (known === undefined) texts.set(text, texts.size);
    }
    part.markup(this.opening(this.linesOf(text) > 1 ? WRAPPED : TEXT, row));
    part.whole(this.lastTextNumber);
    part.markup(END);
  }

  private worked(part: Part, cell: Formula | TextFormula | Marked, row: SheetRow): void {
    if ('mark' in cell) {
      part.ascii(` s="${this.style(NUMBER, row, cell.mark)}"><v>`);
      return this.number(part, cell.result);
    }
    if (cell.formula.length > LONGEST_FORMULA) throw new Error(`A formula for "${this.column.label}" is too long.`);
    const formula = `<f>${escaped(cell.formula)}</f><v>`;
    if ('result' in cell) {
      const style = this.takesRowCurrency ? this.style(NUMBER, row) : (this.formulaStyle ??= this.style(NUMBER, row));
      part.text(` s="${style}">${formula}`);
      return this.number(part, cell.result);
    }
    this.widestText = Math.max(this.widestText, textWidth(cell.longest ?? cell.text));
    part.text(` s="${this.style(TEXT, row)}" t="str">${formula}${excelText(cell.text)}</v></c>`);
  }

  /** `rowNumber` closes the cell's address. Without it the cell has none, and stands next to the one before it. */
  write(part: Part, cell: SheetCell, row: SheetRow, rowNumber?: number): void {
    if (rowNumber === undefined) part.markup(START);
    else {
      part.markup(this.address);
      part.whole(rowNumber);
      part.ascii('"');
    }
    if (this.isDate && typeof cell === 'string' && isIsoDate(cell)) cell = fromIso(cell) + EXCEL_EPOCH;
    if (typeof cell === 'number') {
      part.markup(this.opening(NUMBER, row));
      this.number(part, cell);
    } else if (typeof cell === 'object') this.worked(part, cell, row);
    else if (cell) this.text(part, cell, row);
    else part.ascii(` s="${this.style(TEXT, row)}"/>`);
  }
}
