import { LIMITS } from '../../contract/limits';
import type { Sheet } from '../../layouts/cells/text';
import { findDelimiter, SAMPLE_LENGTH } from './delimited';

const [NEWLINE, RETURN] = [10, 13];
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

  constructor(
    private readonly bytes: Buffer,
    delimiter: string,
  ) {
    this.notBare = notBare(delimiter);
    this.delimiter = delimiter.charCodeAt(0);
  }

  /** The cells of the line that ends at `end`, unless it has too many or its block is not bare. Lines are asked for in order. */
  row(from: number, end: number): string[] | undefined {
    if (end >= this.textAt + this.text.length && !this.readBlock(from)) return undefined;
    const cells = this.cells(from, this.bytes[end - 1] === RETURN ? end - 1 : end);
    return cells.length > LIMITS.columns ? undefined : cells;
  }

  private readBlock(from: number): boolean {
    const { bytes } = this;
    this.text = bytes.toString('latin1', from, bytes.indexOf(NEWLINE, from + BLOCK) + 1 || bytes.length);
    this.textAt = from;
    return !this.notBare.test(this.text);
  }

  private cells(from: number, to: number): string[] {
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

/** Where each line ends, unless the file is past a limit. */
function lineEnds(bytes: Buffer): number[] | undefined {
  const ends: number[] = [];
  for (let start = 0; start <= bytes.length; start = ends[ends.length - 1] + 1) {
    const found = bytes.indexOf(NEWLINE, start);
    const end = found < 0 ? bytes.length : found;
    if (ends.push(end) > LIMITS.rows || end - start >= LIMITS.lineLength) return undefined;
  }
  return ends;
}

/**
 * What `readDelimited` gives for most large files, without its copy of their text: those in ASCII whose cells need
 * no quotation marks undone, no cleaning and no apostrophe taken off. Undefined for any other, or past a limit.
 */
export function readBare(name: string, file: Buffer): Sheet | undefined {
  const bytes = file.subarray(file.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
  const head = bytes.toString('latin1', 0, 2 * SAMPLE_LENGTH).replaceAll('\r\n', '\n');
  const ends = /^(\s*<|sep=|$)/i.test(head) ? undefined : lineEnds(bytes);
  if (!ends) return undefined;
  const delimiter = findDelimiter(head);
  const cutter = new BareRows(bytes, delimiter);
  const rows: string[][] = [];
  const isBare = ends.every((end, i) => {
    const row = cutter.row(i === 0 ? 0 : ends[i - 1] + 1, end);
    return row && rows.push(row);
  });
  return isBare ? { name, rows, delimiter, endsAbruptly: bytes.at(-1) !== NEWLINE } : undefined;
}
