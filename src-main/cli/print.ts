import { formatValue, isNumeric } from '../contract/format';
import { Streamed } from '../contract/streamed';
import { shownFigures, columnTotal, headingOf, type TableSpec, type View } from '../contract/view';
import { alertsOf } from '../views/present';

function tableLines({ columns, rows, empty }: TableSpec, { decimals, incomplete }: View): string[] {
  if (rows.length === 0) return [empty ?? 'Nothing to show.'];
  const cells = rows.map((row) => columns.map((column) => formatValue(row[column.key], column, decimals, row)));
  if (columns.some((column) => column.total)) {
    const label = incomplete ? 'Total (incomplete)' : 'Total';
    cells.push(
      columns.map((column, i) =>
        column.total ? formatValue(columnTotal(column, rows), column, decimals) : i === 0 ? label : '',
      ),
    );
  }
  const headings = columns.map(headingOf);
  const widths = headings.map((heading, i) =>
    cells.reduce((widest, row) => Math.max(widest, row[i].length), heading.length),
  );
  const line = (row: string[]): string =>
    row
      .map((text, i) => (isNumeric(columns[i]) ? text.padStart(widths[i]) : text.padEnd(widths[i])))
      .join('  ')
      .trimEnd();
  return [line(headings), line(widths.map((width) => '-'.repeat(width))), ...cells.map(line)];
}

/** A view for a terminal, with plain hyphens for minus signs. */
export function viewText(view: View): string {
  const figures = shownFigures(view).map((figure) => [
    headingOf(figure),
    formatValue(figure.value, figure, view.decimals),
  ]);
  const [labels, values] = [0, 1].map((i) => Math.max(0, ...figures.map((figure) => figure[i].length)));
  const blocks = [
    [view.title, view.subtitle, view.notice ?? ''].filter(Boolean),
    ...view.tables.map((table) => [...(table.title === view.title ? [] : [table.title]), ...tableLines(table, view)]),
    figures.map(([label, value]) => `${label.padEnd(labels)}  ${value.padStart(values)}`),
    view.notes,
    view.warnings.map((warning) => `Warning: ${warning}`),
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')
    .replaceAll('−', '-');
}

/** A view's own JSON, or else its figures and tables under their keys. */
export function viewJson(view: View): object {
  const { json, date, currency, figures, tables, findings, incomplete } = view;
  const parts = json ?? {
    date,
    currency,
    ...Object.fromEntries([
      ...figures.map(({ key, value }): [string, unknown] => [key, value]),
      ...tables.map(({ key, rows }): [string, unknown] => [key, rows]),
    ]),
  };
  return { ...parts, complete: !incomplete, warnings: alertsOf(view), findings };
}

const PIECE = 1 << 15;

const BATCH = 100;

/** A streamed list's items may each be large, and come singly. */
function* batchesOf(list: Iterable<unknown>): Generator<unknown[]> {
  if (!Array.isArray(list)) for (const item of list) yield [item];
  else for (let from = 0; from < list.length; from += BATCH) yield list.slice(from, from + BATCH);
}

/** `JSON.stringify` and a newline, in pieces. The text of a list is never held whole. */
export function* jsonLine(json: object): Generator<string> {
  let [text, comma] = ['{', ''];
  for (const [key, value] of Object.entries(json)) {
    if (value === undefined) continue;
    const isList = value instanceof Streamed || Array.isArray(value);
    text += `${comma}${JSON.stringify(key)}:${isList ? '[' : JSON.stringify(value)}`;
    comma = ',';
    if (!isList) continue;
    let count = 0;
    for (const items of batchesOf(value as Iterable<unknown>)) {
      text += `${count++ > 0 ? ',' : ''}${JSON.stringify(items).slice(1, -1)}`;
      if (text.length < PIECE) continue;
      yield text;
      text = '';
    }
    text += ']';
  }
  yield `${text}}\n`;
}

/** Waits for a slow reader, and stops for one that has left. */
export async function printPieces(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) {
    const error = await new Promise((resolve) => process.stdout.write(piece, resolve) && resolve(undefined));
    if (error) return;
  }
}
