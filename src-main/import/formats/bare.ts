import { LIMITS } from '../../contract/limits';
import type { Sheet } from '../../layouts/cells/text';
import { findDelimiter, SAMPLE_LENGTH } from './delimited';

const NEWLINE = 10;
const SHARED_TEXTS = 1 << 13;
/** The file is made into text so many bytes at a time, and up to the end of that line. */
const BLOCK = 1 << 16;
/** V8 makes a longer slice a view, which would keep its whole block. */
const LONGEST_SLICE = 12;

/** Whatever `readDelimited` would undo or clean: a quotation mark, a byte outside ASCII, a space that is not between two others. */
function notBare(delimiter: string): RegExp {
  const edge = `[ \\r\\n${delimiter}]`;
  return new RegExp(`[^ !#-&(-~\\r\\n${delimiter}]|\\r(?!\\n)| (?:${edge}|$|(?<=(?:${edge}|^) ))`);
}

/** A long sheet's cells repeat, so each is looked for among those seen before a text is made of it. */
class BareRows {
  private readonly texts = Array<string>(SHARED_TEXTS).fill('');
  /** Where in the file each of those stands. */
  private readonly places = new Int32Array(SHARED_TEXTS);
  /** As long as the last row. */
  private blank: string[] = [];
  /** The lines that are being split, and where in the file they start. */
  private text = '';
  private textAt = 0;
  private readonly notBare: RegExp;
  private readonly delimiter: number;
  readonly rows: string[][] = [];

  constructor(
    private readonly bytes: Buffer,
    delimiter: string,
  ) {
    this.notBare = notBare(delimiter);
    this.delimiter = delimiter.charCodeAt(0);
  }

  /** Adds the lines from `from` to the one that ends at `to`, unless one is not bare or is past a limit. */
  add(from: number, to: number): boolean {
    const text = (this.text = this.bytes.toString('latin1', from, to + 1));
    this.textAt = from;
    if (this.notBare.test(text)) return false;
    for (let start = 0; from + start <= to;) {
      const found = text.indexOf('\n', start);
      const end = found < 0 ? text.length : found;
      if (this.rows.length === LIMITS.rows || end - start >= LIMITS.lineLength) return false;
      const row = this.row(from + start, from + (text[end - 1] === '\r' ? end - 1 : end));
      if (row.length > LIMITS.columns) return false;
      this.rows.push(row);
      start = end + 1;
    }
    return true;
  }

  private row(from: number, to: number): string[] {
    const { bytes, delimiter } = this;
    const cells = this.blank.slice();
    let count = 0;
    for (let at = from; at <= to && count <= LIMITS.columns; at++, count++) {
      const start = at;
      let hash = 0;
      for (let code; at < to && (code = bytes[at]) !== delimiter; at++) hash = ((hash << 5) - hash + code) | 0;
      if (count === cells.length) cells.push('');
      if (at > start) cells[count] = this.cell(start, at, hash & (SHARED_TEXTS - 1));
    }
    if (count === this.blank.length) return cells;
    this.blank = cells.slice(0, count).fill('');
    return cells.slice(0, count);
  }

  private cell(start: number, end: number, hash: number): string {
    const { bytes, texts, places } = this;
    let at = start;
    if (texts[hash].length === end - start)
      for (let seen = places[hash]; at < end && bytes[at] === bytes[seen]; seen++) at++;
    if (at === end) return texts[hash];
    places[hash] = start;
    if (end - start > LONGEST_SLICE) return (texts[hash] = bytes.toString('latin1', start, end));
    return (texts[hash] = this.text.slice(start - this.textAt, end - this.textAt));
  }
}

/**
 * What `readDelimited` gives for most large files, without its copy of their text: those in ASCII whose cells need
 * no quotation marks undone, no cleaning and no apostrophe taken off. Undefined for any other, or past a limit.
 */
export function readBare(name: string, file: Buffer): Sheet | undefined {
  const bytes = file.subarray(file.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
  const head = bytes.toString('latin1', 0, 2 * SAMPLE_LENGTH).replaceAll('\r\n', '\n');
  if (/^(\s*<|sep=|$)/i.test(head)) return undefined;
  const delimiter = findDelimiter(head);
  const cutter = new BareRows(bytes, delimiter);
  for (let from = 0; from <= bytes.length;) {
    const found = bytes.indexOf(NEWLINE, from + BLOCK);
    const to = found < 0 ? bytes.length : found;
    if (!cutter.add(from, to)) return undefined;
    from = to + 1;
  }
  return { name, rows: cutter.rows, delimiter, endsAbruptly: bytes.at(-1) !== NEWLINE };
}
