import { Refusal } from '../../../src-core/refusal';
import { Ambiguity } from './questions';
import { quoted, type Cell } from './text';

export type Decimal = 'point' | 'comma';
/** What a field is measured in. Only an `amount` takes `k`, `m` or `bn`. */
export type Unit = 'percent' | 'bp' | 'amount' | 'plain';

interface Parts {
  sign: number;
  digits: string;
  exponent: number;
  suffix: string;
}

const SHAPE = /^([+-]?) ?([\d.,][\d.,' ]*?)(?:e([+-]?\d{1,3}))? ?(-?) ?(%|bps?|pips?|k|m|mm|mn|mio|b|bn)?(-?)$/;
const BY_MARK: Record<Decimal, RegExp> = {
  point: /^(?:\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+)(?:\.\d*)?$/,
  comma: /^(?:\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,\d+)?$/,
};
const AMOUNT_POWERS: Record<string, number> = { k: 3, m: 6, mm: 6, mn: 6, mio: 6, b: 9, bn: 9 };

function split(text: string): Parts | undefined {
  if (text.length > 60) return undefined;
  if (/^\d+(\.\d+)?$/.test(text)) return { sign: 1, digits: text, exponent: 0, suffix: '' };
  const plain = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[−–—]/g, '-')
    .replace(/’/g, "'")
    .replace(/^(\(?-?)[$€£¥] ?| ?[$€£¥]$/g, '$1');
  const bracketed = /^\( ?(.*?) ?\)(.*)$/.exec(plain);
  const match = SHAPE.exec(bracketed ? bracketed[1] + bracketed[2] : plain);
  if (!match || !/\d/.test(match[2])) return undefined;
  const minuses = [match[1] === '-', match[4], match[6], bracketed].filter(Boolean).length;
  return minuses > 1
    ? undefined
    : { sign: minuses ? -1 : 1, digits: match[2], exponent: +(match[3] ?? 0), suffix: match[5] ?? '' };
}

function marksOf({ digits, exponent }: Parts): Decimal[] {
  const marks = (['point', 'comma'] as const).filter((mark) => BY_MARK[mark].test(digits));
  if (marks.length < 2) return marks;
  // Nobody groups thousands in front of an exponent.
  return exponent !== 0 && /[.,]/.test(digits) ? [digits.includes(',') ? 'comma' : 'point'] : marks;
}

export function looksLikeNumber(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell !== undefined;
  const parts = split(cell);
  return parts !== undefined && marksOf(parts).length > 0;
}

/** The decimal mark that a cell can only be read with. A rate is never in the thousands, so `2.128` shows a point. */
export function decimalShown(cell: Cell | undefined, isRate: boolean, delimiter?: string): Decimal | undefined {
  if (isRate && typeof cell === 'string' && /^-?\d{1,20}\.\d{1,20}$/.test(cell)) return 'point';
  const parts = typeof cell === 'string' && /[.,]/.test(cell) ? split(cell) : undefined;
  if (!parts) return undefined;
  const marks = marksOf(parts);
  if (marks.length < 2) return marks[0];
  if (!isRate && parts.suffix !== '%') return undefined;
  if (parts.digits.includes('.')) return 'point';
  return delimiter === ';' || parts.suffix === '%' ? 'comma' : undefined;
}

function powerOfTen(suffix: string, unit: Unit): number | undefined {
  if (suffix === '') return 0;
  if (unit === 'amount') return AMOUNT_POWERS[suffix];
  if (unit === 'plain') return suffix.startsWith('pip') ? 0 : undefined;
  if (suffix === '%') return unit === 'bp' ? 2 : 0;
  if (suffix === 'decimal') return unit === 'bp' ? 4 : 2;
  if (suffix.startsWith('bp')) return unit === 'bp' ? 0 : -2;
  return undefined;
}

export interface NumberContext {
  /** Asked only for a number such as `1,250`, which reads both ways. */
  decimal(digits: string): Decimal | undefined;
  /** The suffix that the column's heading gives to bare numbers. */
  headingSuffix?: string;
}

const UNMISTAKABLE = /^-?(?:\d{1,15}|0\.\d+|\d{4,15}\.\d+|\d{1,3}\.(?:\d\d?|\d{4,}))$/;

const THREE_DECIMALS = /^-?[1-9]\d{0,2}\.\d{3}$/;

export function readNumber(cell: Cell, unit: Unit, context: NumberContext): number {
  if (typeof cell === 'string' && !context.headingSuffix && UNMISTAKABLE.test(cell)) return +cell + 0;
  if (typeof cell === 'string' && !context.headingSuffix && THREE_DECIMALS.test(cell))
    if (context.decimal(cell.replace('-', '')) === 'point') return +cell;
  let parts: Parts | undefined;
  let digits: string;
  if (typeof cell === 'string') {
    parts = split(cell);
    const marks = parts ? marksOf(parts) : [];
    if (!parts || marks.length === 0)
      throw new Refusal(cell === '' ? 'A number is needed here.' : `${quoted(cell)} is not a number.`);
    const mark = marks.length === 1 || !/[.,]/.test(parts.digits) ? marks[0] : context.decimal(parts.digits);
    if (!mark) {
      const message = `${quoted(cell)} is ambiguous: its separator may mark decimals or thousands, and nothing else in the file decides.`;
      throw new Ambiguity(message, { option: 'decimal', choices: ['point', 'comma'] });
    }
    digits = parts.digits.replace(mark === 'point' ? /[,' ]/g : /[.' ]/g, '').replace(',', '.');
  } else {
    const [mantissa, exponent] = cell.value.toExponential().split('e');
    digits = mantissa;
    parts = { sign: 1, digits, exponent: +exponent, suffix: cell.isPercent ? '%' : '' };
  }
  const power = parts.suffix ? powerOfTen(parts.suffix, unit) : (powerOfTen(context.headingSuffix ?? '', unit) ?? 0);
  if (power === undefined) throw new Refusal(`${quoted(cell)} has a unit that does not fit here.`);
  // Scaling in the exponent keeps 0.035% and 3.5 bp the very same number.
  const value = parts.sign * Number(`${digits}e${parts.exponent + power}`);
  if (!(Math.abs(value) < 1e18)) throw new Refusal(`${quoted(cell)} is too large a number.`);
  return value + 0;
}
