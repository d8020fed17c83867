import { Workings } from '../../../src-core/pricing/workings';
import { counted, type Progress } from '../../../src-core/refusal';
import type { Valuation } from '../../../src-core/valuation/valuation';
import { CurveSheets } from './curve-sheets';
import { FixingSheet } from './fixing-sheet';
import { flowRows } from './flow-sheet';
import { liveIf, type Live } from './formulas';
import { FxSheets } from './fx-sheets';
import { RateSheet } from './rate-sheet';
import { ShiftSheet } from './shift-sheet';
import type { SheetRow } from './writer';

/** Past these a spreadsheet recalculates too slowly to be of use, and the report holds values. */
const MOST_LIVE_FLOWS = 50_000;
const MOST_LIVE_RATES = 200_000;

export interface LiveLimits {
  liveFlows?: number;
  /** Rows of rates, daily rates and discount factors. */
  liveRates?: number;
}

/** The sheets that lead from the market to the cash flows. */
export interface Model {
  live: Live;
  curves: CurveSheets;
  fixings: FixingSheet;
  fx: FxSheets;
  flows: Iterable<SheetRow>;
  /** A workbook of values has neither. */
  shifts?: ShiftSheet;
  rates?: RateSheet;
  /** What such a workbook has too many of. */
  excess?: string;
}

/** Lets go of each row as it is written. */
function* drained(rows: SheetRow[]): Generator<SheetRow> {
  rows.reverse();
  for (let row = rows.pop(); row; row = rows.pop()) yield row;
}

export function workbookModel(valuation: Valuation, limits: LiveLimits, progress?: Progress): Model {
  const { liveFlows = MOST_LIVE_FLOWS, liveRates = MOST_LIVE_RATES } = limits;
  const values = valuation.book.market.evaluate(valuation.market).slice();
  const fixings = new FixingSheet(valuation);
  const marketSheets = (shifts?: ShiftSheet): Omit<Model, 'flows'> => {
    const curves = new CurveSheets(valuation, shifts);
    const fx = new FxSheets(valuation, curves, fixings, shifts);
    return { live: liveIf(shifts !== undefined), curves, fixings, fx, shifts };
  };
  const asValues = (limit: number, what: string): Model => ({
    ...marketSheets(),
    flows: flowRows(valuation, values, undefined, progress),
    excess: `more than ${counted(limit, what)}`,
  });
  if (valuation.book.flowCount > liveFlows) return asValues(liveFlows, 'cash flow');

  const sheets = marketSheets(new ShiftSheet(valuation.market));
  const workings = new Workings();
  const rates = new RateSheet(valuation, values, workings, sheets.curves, fixings);
  const flows: SheetRow[] = [];
  for (const row of flowRows(valuation, values, { ...sheets, workings, rates }, progress)) {
    if (rates.size + sheets.curves.size > liveRates) return asValues(liveRates, 'distinct rate');
    flows.push(row);
  }
  return { ...sheets, rates, flows: drained(flows) };
}
