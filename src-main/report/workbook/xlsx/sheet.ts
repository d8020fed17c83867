import { sum } from '../../../../src-core/math/lists';
import { headingOf } from '../../../contract/view';
import { CellWriter, type Shared, type SheetCell, type SheetColumn, type SheetRow, type TextFormula } from './cells';
import type { PlacedChart, Plot } from './chart';
import { pageXml, type Block } from './page';
import { markup, Part, prefixed, type Packed } from './part';
import type { Look } from './styles';
import { columnLetter, DECLARATION, escaped, RELATIONSHIPS, SPREADSHEET } from './text';
import { linesOf, textWidth } from './text-width';

/** Either columns of least widths, for blocks and lines of text, or one list under frozen headings. */
export type SheetLayout = { widths: number[] } | { columns: SheetColumn[]; hasFilter: boolean };

/**
 * A cell need not state its address. Some small readers count on one, but addresses double the size of a long
 * sheet and the time to write it, so past this row only a cell that follows a gap has one.
 */
const ADDRESSED_ROWS = 65_536;
const WRAPS_AT = 56;
/** Beside a text, in digits. */
const MARGINS = 2.2;
const BOLD_WIDTH = 1.15;
const LINE_POINTS = 13.5;
const TALL_LOOKS: Partial<Record<Look, number>> = { title: 21, section: 17 };
/** Under a heading, so that a filter's button covers none of it. */
const FILTER_POINTS = 13;
const TALLEST_ROW = 409;
const CHART_POINTS = 280;
const [ROW, ROW_END] = ['<row r="', '</row>'].map(markup);
const LINE: SheetColumn[] = [{ key: 'text', label: '', format: 'text' }];

/** A heading may take two or three lines. */
function headingWidth(column: SheetColumn): number {
  const heading = headingOf(column);
  return Math.max(textWidth(heading) / 2, ...heading.split(' ').map(textWidth)) + MARGINS;
}

/** One sheet, row after row. The widths are known last and stand first, so they are put before the packed rows. */
export class SheetWriter {
  /** How many have been written. */
  rows = 0;
  readonly charts: PlacedChart[] = [];
  private readonly part = new Part();
  private readonly writers = new Map<SheetColumn[], Partial<Record<Look, CellWriter[]>>>();
  /** Of the row being written. */
  private cells: SheetCell[] = [];
  private readonly merged: string[] = [];
  private readonly alerts: string[] = [];
  /** Each begins with a section's title, but the first. */
  private readonly blocks: Block[] = [{ after: 0, points: 0 }];

  constructor(
    readonly name: string,
    private readonly layout: SheetLayout,
    private readonly shared: Shared,
  ) {
    if (!('columns' in layout)) return;
    // The height of the headings depends on the widths, so their row is opened where those are written.
    this.rows = 1;
    this.cells = layout.columns.map(headingOf);
    this.writeCells(this.writersOf(layout.columns, 'heading'), {}, true);
  }

  /** Whether it is time to `flush`. */
  get isFull(): boolean {
    return this.part.isFull;
  }

  flush(): Promise<void> {
    return this.part.flush();
  }

  private writersOf(columns: SheetColumn[], look: Look): CellWriter[] {
    const { layout } = this;
    let byLook = this.writers.get(columns);
    if (!byLook) this.writers.set(columns, (byLook = {}));
    return (byLook[look] ??= columns.map((column, i) => {
      const wrapsAt = 'widths' in layout ? layout.widths[i] - MARGINS : (column.width ?? WRAPS_AT);
      return new CellWriter(column, i, look, columns === LINE ? Infinity : wrapsAt, this.shared);
    }));
  }

  add(columns: SheetColumn[], row: SheetRow, look: Look = 'plain', height?: number): void {
    const { part, cells } = this;
    const writers = this.writersOf(columns, look);
    let lines = 1;
    for (let i = 0; i < writers.length; i++) {
      const cell = (cells[i] = row[writers[i].key]);
      const own = typeof cell === 'string' && cell.length > 0 ? writers[i].linesOf(cell) : 1;
      if (own > lines) lines = own;
    }
    // Not every program fits a row to its text on opening a file.
    const points = height ?? (lines > 1 ? lines * LINE_POINTS : undefined);
    if (look === 'section') this.blocks.push({ after: this.rows, points: 0 });
    this.blocks[this.blocks.length - 1].points += Math.min(points ?? LINE_POINTS, TALLEST_ROW);
    part.markup(ROW);
    part.whole(++this.rows);
    part.ascii(points ? `" ht="${Math.min(points, TALLEST_ROW)}" customHeight="1">` : '">');
    this.writeCells(writers, row, look === 'total' || look === 'heading');
  }

  private writeCells(writers: CellWriter[], row: SheetRow, isRuled: boolean): void {
    const { part, cells, rows } = this;
    let followsGap = false;
    for (let i = 0; i < writers.length; i++) {
      const cell = cells[i];
      const isWritten = isRuled || (typeof cell === 'string' ? cell.length > 0 : cell !== undefined);
      if (isWritten) writers[i].write(part, cell, row, followsGap || rows <= ADDRESSED_ROWS ? rows : undefined);
      followsGap = !isWritten;
    }
    part.markup(ROW_END);
  }

  headings(columns: SheetColumn[]): void {
    this.add(columns, Object.fromEntries(columns.map((column) => [column.key, headingOf(column)])), 'heading');
  }

  /** A line of text, which wraps across the sheet. Under it in the same row stand `plots`, so that no page cuts one. */
  line(content: string | TextFormula = '', look: Look = 'plain', plots: Plot[] = []): void {
    const widths = 'widths' in this.layout ? this.layout.widths : [WRAPS_AT];
    const text = typeof content === 'string' ? content : (content.longest ?? content.text);
    // A formula's line turns bold when it alerts.
    const isBold = look === 'alert' || typeof content !== 'string';
    const lines = linesOf(text, (sum(widths) - MARGINS) / (isBold ? BOLD_WIDTH : 1));
    const row = this.rows + 1;
    const isLong = lines > 1 || look === 'alert' || look === 'wrapped';
    if (isLong && widths.length > 1) this.merged.push(`A${row}:${columnLetter(widths.length - 1)}${row}`);
    const top = lines * (TALL_LOOKS[look] ?? LINE_POINTS);
    plots.forEach((plot, i) =>
      this.charts.push({
        plot,
        row,
        top: top + 4,
        height: CHART_POINTS,
        from: i / plots.length,
        share: 1 / plots.length,
      }),
    );
    const height = plots.length > 0 ? top + CHART_POINTS + 12 : top;
    this.add(LINE, { text: content }, lines > 1 && look === 'plain' ? 'wrapped' : look, height);
  }

  /** Cells of `range` turn red while their text opens so. */
  alertOn(range: string, opening: string): void {
    const test = `LEFT(${range.split(':')[0]},${opening.length})="${opening.replaceAll('"', '""')}"`;
    this.alerts.push(
      `<conditionalFormatting sqref="${range}"><cfRule type="expression" dxfId="0" priority="${this.alerts.length + 1}">` +
        `<formula>${escaped(test)}</formula></cfRule></conditionalFormatting>`,
    );
  }

  widths(): number[] {
    const { layout } = this;
    const widths = 'widths' in layout ? [...layout.widths] : layout.columns.map(headingWidth);
    for (const { plain = [], total = [] } of this.writers.values()) {
      for (const { place, column, widestText, widestNumber } of [...plain, ...total]) {
        const text = 'widths' in layout ? 0 : Math.min(widestText, column.width ?? WRAPS_AT) + MARGINS;
        widths[place] = Math.max(widths[place] ?? 0, text, widestNumber + 1.5);
      }
    }
    const columns = 'columns' in layout ? layout.columns : [];
    columns.forEach(({ widest }, i) => {
      if (widest) widths[i] = Math.max(widths[i], widths[columns.findIndex(({ key }) => key === widest)]);
    });
    return widths.map((width) => Math.ceil(2 * width) / 2);
  }

  private printedColumns(): number {
    const place = 'columns' in this.layout ? this.layout.columns.findIndex(({ isUnprinted }) => isUnprinted) : -1;
    return place < 0 ? this.widths().length : place;
  }

  private repeatedColumns(): number {
    return Math.max(
      1,
      'columns' in this.layout ? this.layout.columns.findIndex(({ isRepeated }) => isRepeated) + 1 : 0,
    );
  }

  /** The names that Excel keeps for the sheet's filter and printing. Some versions crash on sorting a filter without its name. */
  ownNames(): [name: string, refersTo: string][] {
    if (!('columns' in this.layout)) return [];
    const { columns, hasFilter } = this.layout;
    const sheet = `'${this.name}'!`;
    const upTo = (count: number): string => `${sheet}$A$1:$${columnLetter(count - 1)}$${this.rows}`;
    const names: [string, string][] = [
      ['_xlnm.Print_Titles', `${sheet}$A:$${columnLetter(this.repeatedColumns() - 1)},${sheet}$1:$1`],
    ];
    if (hasFilter) names.push(['_xlnm._FilterDatabase', upTo(columns.length)]);
    if (this.printedColumns() < columns.length) names.push(['_xlnm.Print_Area', upTo(this.printedColumns())]);
    return names;
  }

  async pack(footer: string, isSelected: boolean): Promise<Packed> {
    const { layout, merged } = this;
    const widths = this.widths();
    const range = `A1:${columnLetter(widths.length - 1)}${Math.max(1, this.rows)}`;
    if ('columns' in layout && this.rows > 1)
      layout.columns.forEach(({ tones = [] }, i) => {
        for (const { opening, tone } of tones)
          if (tone === 'alert') this.alertOn(`${columnLetter(i)}2:${columnLetter(i)}${this.rows}`, opening);
      });
    this.part.text(
      [
        '</sheetData>',
        'columns' in layout && layout.hasFilter ? `<autoFilter ref="${range}"/>` : '',
        merged.length > 0
          ? `<mergeCells>${merged.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`
          : '',
        ...this.alerts,
        pageXml(widths.slice(0, this.printedColumns()), this.repeatedColumns(), footer, this.blocks),
        this.charts.length > 0 ? '<drawing r:id="rId1"/>' : '',
        '</worksheet>',
      ].join(''),
    );
    const view =
      'columns' in layout
        ? '><pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/></sheetView>'
        : ' showGridLines="0"/>';
    const headingLines = Math.max(
      1,
      ...('columns' in layout ? layout.columns : []).map((column, i) =>
        linesOf(headingOf(column), widths[i] - MARGINS),
      ),
    );
    const head = [
      `${DECLARATION}<worksheet xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}">`,
      `<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="${range}"/>`,
      `<sheetViews><sheetView workbookViewId="0"${isSelected ? ' tabSelected="1"' : ''}${view}</sheetViews>`,
      `<sheetFormatPr defaultRowHeight="${LINE_POINTS}"/><cols>`,
      ...widths.map((width, i) => `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1"/>`),
      '</cols><sheetData>',
      'columns' in layout
        ? `<row r="1" ht="${headingLines * LINE_POINTS + FILTER_POINTS * +layout.hasFilter}" customHeight="1">`
        : '',
    ];
    return prefixed(head.join(''), await this.part.end());
  }
}
