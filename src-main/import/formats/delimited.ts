import Papa from 'papaparse';
import { Refusal } from '../../../src-core/refusal';
import { LIMITS, pastLimit } from '../../contract/limits';
import { FORMULA_LIKE, cleanText, type Sheet } from '../../layouts/cells/text';

/** In a tie the comma loses, since it also stands inside numbers. */
const DELIMITERS = ['\t', ';', '|', ','];

export const SAMPLE_LENGTH = 65_536;

/** The delimiter that splits most of the first lines, and splits a line of headings too. */
export function findDelimiter(text: string): string {
  const sample = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/"[^"]*"/g, 'q')
    .split('\n', 200)
    .filter((line) => line.trim() !== '');
  const score = (delimiter: string): number => {
    const counts = sample.filter((line) => line.includes(delimiter)).map((line) => line.split(delimiter).length);
    const alike = Math.max(0, ...[...Map.groupBy(counts, (count) => count).values()].map((group) => group.length));
    return (alike + counts.length) * (delimiter === ',' || delimiter === '|' ? 1 : 1.5);
  };
  const scores = DELIMITERS.map(score);
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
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

export function readDelimited(name: string, source: string): Sheet {
  let text = source.includes('\r') ? source.replace(/\r\n?/g, '\n') : source;
  checkLines(text);
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  if (declared) text = text.slice(declared[0].length - 1);
  const delimiter = declared?.[1] ?? findDelimiter(text);
  const endsAbruptly = !text.endsWith('\n');
  // A space after each separator would otherwise hide the opening quotes.
  if (text.includes('"') && !text.includes(`${delimiter}"`)) text = text.replaceAll(`${delimiter} "`, `${delimiter}"`);
  const rows: string[][] = [];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      if (errors.some((error) => error.code === 'MissingQuotes'))
        throw new Refusal(`A quotation mark in row ${rows.length + 1} is never closed.`);
      if (data.length > LIMITS.columns)
        throw pastLimit(`Row ${rows.length + 1} is wider than`, LIMITS.columns, 'columns');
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
