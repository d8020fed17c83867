import { column, headingOf, shownFigures, type Figure, type TableSpec, type View } from '../../contract/view';
import { alertsOf } from '../../views/present';
import { ChartData, type Chart } from './chart-data';
import { WorkbookWriter, type SheetCell } from './writer';

type Content = Pick<View, 'title' | 'subtitle' | 'notice' | 'warnings' | 'notes' | 'tables' | 'decimals'> & {
  figures: (Omit<Figure, 'value'> & { value?: SheetCell })[];
  charts: Chart[];
};

/** Any screen's result as a workbook: its figures and charts first, then a sheet for each table. */
export async function viewWorkbook(view: Content, more?: (book: WorkbookWriter) => Promise<void>): Promise<Uint8Array> {
  const book = new WorkbookWriter(view.decimals, view.title);
  const sheet = book.sheet('Summary', [44, 24, 40]);
  sheet.line(view.title, 'title');
  sheet.line(view.subtitle);
  sheet.line();
  for (const figure of shownFigures(view))
    sheet.add([column('label', ''), { ...figure, key: 'value' }], { label: headingOf(figure), value: figure.value });
  sheet.line();
  for (const warning of alertsOf(view)) sheet.line(warning, 'alert');
  for (const note of view.notes) sheet.line(note, 'wrapped');
  const charts = new ChartData();
  for (const plot of view.charts.flatMap((chart) => charts.plots(chart))) sheet.line('', 'plain', [plot]);
  await more?.(book);
  for (const table of view.tables) await book.table(table);
  await charts.write(book);
  return Buffer.concat(await book.finish());
}

/** Tables alone, a sheet each. */
export async function tablesWorkbook(title: string, tables: TableSpec[]): Promise<Uint8Array> {
  const book = new WorkbookWriter({}, title);
  for (const table of tables) await book.table(table);
  if (tables.length === 0) book.sheet('Summary', [60]).line(`${title}: there is nothing to list.`);
  return Buffer.concat(await book.finish());
}
