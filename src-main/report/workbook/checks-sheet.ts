import { column, money, toned } from '../../contract/view';
import type { ShiftSheet } from './shift-sheet';
import {
  addresses,
  type Formula,
  type SheetColumn,
  type SheetRow,
  type TextFormula,
  type WorkbookWriter,
} from './writer';

const COLUMNS: SheetColumn[] = [
  { ...column('name', 'Check'), width: 70 },
  column('currency', 'Currency'),
  money('workbook', 'This workbook'),
  { ...money('own', 'Swapbook'), mark: 'held' },
  { ...column('difference', 'Difference', 2), widest: 'own' },
  column('tolerance', 'Tolerance', 2),
  toned(column('status', 'Status'), 'alert', 'differs', 'shifted'),
];
const CELLS = addresses('Checks', COLUMNS);
const CENT = 0.01;
/** What 15 digits leave uncertain of a sum, beside the amounts that it is made of. */
const ROUNDING = 1e-14;

export const STATUS_ALERTS = ['Shifted', 'Changed'];
const AGREES = 'Every total agrees with Swapbook’s own figure: see the Checks sheet.';
const DIFFERS =
  'Changed: some totals differ from Swapbook’s own figures: see the Checks sheet. What is in italics follows no edit, nor does any risk, change by cause or exposure.';
const SHIFTED =
  'Shifted: these are not Swapbook’s figures. What is in italics has not moved, nor has any risk, change by cause, credit adjustment or journal. Set the Shifts sheet back to zero.';

/** Ties the workbook's totals, as its formulas give them, to the figures that Swapbook had when it wrote them. */
export class CheckSheet {
  private readonly rows: SheetRow[] = [];

  /** `turnover` is the sum of the notionals in a currency. Only past a million million does it widen the cent. */
  constructor(
    private readonly turnover: (currency: string) => number,
    private readonly shifts?: ShiftSheet,
  ) {}

  /** A figure with no currency is a count. `size` is that of its terms, where they may outgrow the notionals. */
  add(name: string, workbook: Formula, own: number, currency?: string, size = 0): void {
    const at = (key: string): string => CELLS.at(key, this.rows.length + 2);
    const difference = workbook.result - own;
    const tolerance = currency
      ? Math.max(CENT, +(ROUNDING * Math.max(size, this.turnover(currency))).toPrecision(1))
      : 0;
    const otherwise = this.shifts ? `IF(${this.shifts.isUsed},"shifted","differs")` : '"differs"';
    this.rows.push({
      name,
      currency,
      workbook,
      own,
      difference: { formula: `${at('workbook')}-${at('own')}`, result: difference },
      tolerance,
      status: {
        formula: `IFERROR(IF(ABS(${at('difference')})<=${at('tolerance')},"agrees",${otherwise}),"differs")`,
        text: Math.abs(difference) <= tolerance ? 'agrees' : 'differs',
      },
    });
  }

  /** A line for the first sheet, which is written before the checks are all known. */
  statusLine(): TextFormula {
    const statuses = CELLS.cell('status', 1).replace(/\$(\w+)\$1$/, '$$$1:$$$1');
    const unshifted = `IF(COUNTIF(${statuses},"differs")>0,"${DIFFERS}","${AGREES}")`;
    return {
      formula: this.shifts ? `IF(${this.shifts.isUsed},"${SHIFTED}",${unshifted})` : unshifted,
      text: AGREES,
      longest: SHIFTED,
    };
  }

  async write(book: WorkbookWriter): Promise<void> {
    const failed = this.rows.find(({ status }) => (status as TextFormula).text !== 'agrees');
    if (failed) throw new Error(`The workbook does not add up: ${failed.name as string}.`);
    await book.list('Checks', COLUMNS, this.rows, false);
  }
}
