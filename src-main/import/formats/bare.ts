import { LIMITS } from '../../contract/limits';
import type { Sheet } from '../../layouts/cells/text';
import { findDelimiter, SAMPLE_LENGTH } from './delimited';

const [NEWLINE, RETURN, SPACE, QUOTE, APOSTROPHE, TILDE] = [10, 13, 32, 34, 39, 126];
const SHARED_TEXTS = 1 << 13;

/** A long sheet's cells repeat, so each is looked for among those seen before a text is made of it. */
class BareRows {
  private readonly texts = Array<string>(SHARED_TEXTS).fill('');
  /** Where in the file each of those stands. */
  private readonly places = new Int32Array(SHARED_TEXTS);
  private readonly cells = Array<string>(LIMITS.columns).fill('');

  constructor(
    private readonly bytes: Buffer,
    private readonly delimiter: number,
  ) {}

  /** A line's cells, unless it has too many or one that is not bare. */
  row(from: number, to: number): string[] | undefined {
    const { bytes, delimiter, cells } = this;
    for (let at = from, start = from, count = 0, hash = 0; count < cells.length; at++) {
      const code = at < to ? bytes[at] : delimiter;
      if (code !== delimiter) {
        if ((code <= APOSTROPHE || code > TILDE) && !this.isBare(at, start, to)) return undefined;
        hash = ((hash << 5) + hash + code) & (SHARED_TEXTS - 1);
        continue;
      }
      cells[count++] = at > start ? this.text(start, at, hash) : '';
      if (at === to) return cells.slice(0, count);
      start = at + 1;
      hash = 0;
    }
    return undefined;
  }

  /** A space is bare only between two other characters of its cell. */
  private isBare(at: number, start: number, lineEnd: number): boolean {
    const code = this.bytes[at];
    if (code !== SPACE) return code > SPACE && code <= TILDE && code !== QUOTE && code !== APOSTROPHE;
    return at > start && at + 1 < lineEnd && this.bytes[at + 1] !== SPACE && this.bytes[at + 1] !== this.delimiter;
  }

  private text(start: number, end: number, hash: number): string {
    const { bytes, texts, places } = this;
    let at = start;
    if (texts[hash].length === end - start)
      for (let seen = places[hash]; at < end && bytes[at] === bytes[seen]; seen++) at++;
    if (at === end) return texts[hash];
    places[hash] = start;
    return (texts[hash] = bytes.toString('latin1', start, end));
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
 * no quotation marks undone, no cleaning and no apostrophe taken off. Undefined for any other.
 */
export function readBare(name: string, file: Buffer): Sheet | undefined {
  const bytes = file.subarray(file.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
  const head = bytes.toString('latin1', 0, 2 * SAMPLE_LENGTH).replaceAll('\r\n', '\n');
  const ends = /^(\s*<|sep=|$)/i.test(head) ? undefined : lineEnds(bytes);
  if (!ends) return undefined;
  const delimiter = findDelimiter(head);
  const cutter = new BareRows(bytes, delimiter.charCodeAt(0));
  const rows: string[][] = [];
  const isBare = ends.every((end, i) => {
    const row = cutter.row(
      i === 0 ? 0 : ends[i - 1] + 1,
      end < bytes.length && bytes[end - 1] === RETURN ? end - 1 : end,
    );
    return row && rows.push(row);
  });
  return isBare ? { name, rows, delimiter, endsAbruptly: bytes.at(-1) !== NEWLINE } : undefined;
}
