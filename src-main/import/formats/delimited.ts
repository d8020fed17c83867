import Papa from 'papaparse';
import { Refusal } from '../../../src-core/refusal';
import { LIMITS, pastLimit } from '../../contract/limits';
import { FORMULA_LIKE, cleanText, type Sheet } from '../../layouts/cells/text';

/** In a tie the comma loses, since it also stands inside numbers. */
const DELIMITERS = ['\t', ';', '|', ','];

/** The delimiter that splits most of the first lines, and splits a line of headings too. */
function findDelimiter(text: string): string {
  const sample = text
    .slice(0, 65536)
    .replace(/"[^"]*"/g, 'q')
    .split('\n', 200)
    .filter((line) => line.trim() !== '');
  const score = (delimiter: string): number => {
    const counts = sample.map((line) => line.split(delimiter).length).filter((count) => count > 1);
    const alike = Math.max(0, ...[...Map.groupBy(counts, (count) => count).values()].map((group) => group.length));
    return (alike + counts.length) * (delimiter === ',' || delimiter === '|' ? 1 : 1.5);
  };
  return DELIMITERS.reduce((best, other) => (score(other) > score(best) ? other : best));
}

function checkLines(text: string): void {
  for (let line = 1, start = 0; start < text.length; line++) {
    const next = text.indexOf('\n', start) + 1 || text.length;
    if (line > LIMITS.rows) throw pastLimit('The file is longer than', LIMITS.rows, 'rows');
    if (next - start > LIMITS.lineLength)
      throw pastLimit(`Row ${line} is longer than`, LIMITS.lineLength, 'characters');
    start = next;
  }
}

/** Cells that need no quotation marks undone, no cleaning and no apostrophe taken off. */
function isBare(text: string, delimiter: string): boolean {
  const edges = [`${delimiter} `, ` ${delimiter}`, '\n ', ' \n', '  ', ...(delimiter === '\t' ? [] : ['\t'])];
  return !/[^\t\n !#-&(-~]|^ | $/.test(text) && !edges.some((edge) => text.includes(edge));
}

function checkWidth(cells: string[], row: number): string[] {
  if (cells.length > LIMITS.columns) throw pastLimit(`Row ${row} is wider than`, LIMITS.columns, 'columns');
  return cells;
}

const NEWLINE = 10;
const SHARED_TEXTS = 1 << 14;

/** Cuts bare text into rows. A long sheet's cells repeat, so each is looked for among those seen before it is copied. */
class BareRows {
  private readonly seen = Array<string>(SHARED_TEXTS).fill('');
  private readonly cells: string[] = [];
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly delimiter: number,
  ) {}

  all(): string[][] {
    const rows: string[][] = [];
    while (this.at <= this.text.length) rows.push(checkWidth(this.next(), rows.length + 1));
    return rows;
  }

  private next(): string[] {
    const { text, delimiter, seen, cells } = this;
    let count = 0;
    for (let at = this.at, start = at, hash = 0; ; at++) {
      const code = at < text.length ? text.charCodeAt(at) : NEWLINE;
      if (code !== delimiter && code !== NEWLINE) {
        hash = (37 * hash + code) & (SHARED_TEXTS - 1);
        continue;
      }
      if (at > start && !isSpelled(seen[hash], text, start, at)) seen[hash] = text.slice(start, at);
      cells[count++] = at > start ? seen[hash] : '';
      this.at = start = at + 1;
      if (code === NEWLINE) return cells.slice(0, count);
      hash = 0;
    }
  }
}

function isSpelled(word: string, text: string, start: number, end: number): boolean {
  if (word.length !== end - start) return false;
  for (let i = 0; i < word.length; i++) if (word.charCodeAt(i) !== text.charCodeAt(start + i)) return false;
  return true;
}

export function readDelimited(name: string, source: string): Sheet {
  let text = source.includes('\r') ? source.replace(/\r\n?/g, '\n') : source;
  checkLines(text);
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  if (declared) text = text.slice(declared[0].length - 1);
  const delimiter = declared?.[1] ?? findDelimiter(text);
  const endsAbruptly = !text.endsWith('\n');
  // A space after each separator would otherwise hide the opening quotes.
  if (text.includes('"') && !text.includes(`${delimiter}"`)) text = text.replaceAll(`${delimiter} "`, `${delimiter}"`);
  if (text !== '' && isBare(text, delimiter))
    return { name, rows: new BareRows(text, delimiter.charCodeAt(0)).all(), delimiter, endsAbruptly };
  const rows: string[][] = [];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      if (errors.some((error) => error.code === 'MissingQuotes'))
        throw new Refusal(`A quotation mark in row ${rows.length + 1} is never closed.`);
      checkWidth(data, rows.length + 1);
      for (let i = 0; i < data.length; i++) {
        if (data[i] === '') continue;
        const cell = cleanText(data[i]);
        data[i] = cell.startsWith("'") && FORMULA_LIKE.test(cell) ? cell.slice(1) : cell;
      }
      rows.push(data);
    },
  });
  return { name, rows, delimiter, endsAbruptly };
}
