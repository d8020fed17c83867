import { isAscii } from 'node:buffer';
import { LIMITS } from '../../contract/limits';
import type { Sheet } from '../../layouts/cells/text';
import { findDelimiter, SAMPLE_LENGTH } from './delimited';

const SHARED_TEXTS = 1 << 13;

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

  /** `text` is `bytes`, character for byte. */
  constructor(
    private readonly bytes: Buffer,
    private readonly text: string,
    private readonly delimiter: number,
  ) {}

  row(from: number, to: number): string[] {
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
    return (texts[hash] = this.text.slice(start, end));
  }
}

/**
 * What `readDelimited` gives for most large files, much sooner: those in ASCII whose cells need no quotation marks
 * undone, no cleaning and no apostrophe taken off. Undefined for any other, and for one that is past a limit.
 */
export function readBare(name: string, file: Buffer): Sheet | undefined {
  const bytes = file.subarray(file.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
  const head = bytes.toString('latin1', 0, 2 * SAMPLE_LENGTH).replaceAll('\r\n', '\n');
  if (/^(\s*<|sep=|$)/i.test(head) || !isAscii(bytes)) return undefined;
  const delimiter = findDelimiter(head);
  const text = bytes.toString('latin1');
  if (notBare(delimiter).test(text)) return undefined;
  const cutter = new BareRows(bytes, text, delimiter.charCodeAt(0));
  const rows: string[][] = [];
  for (let start = 0; start <= text.length;) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    if (rows.length === LIMITS.rows || end - start >= LIMITS.lineLength) return undefined;
    const row = cutter.row(start, text[end - 1] === '\r' ? end - 1 : end);
    if (row.length > LIMITS.columns) return undefined;
    rows.push(row);
    start = end + 1;
  }
  return { name, rows, delimiter, endsAbruptly: !text.endsWith('\n') };
}
