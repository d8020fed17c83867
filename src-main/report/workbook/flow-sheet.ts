import type { CurveRatio } from '../../../src-core/curves/layout';
import { evaluateAffine, type Affine } from '../../../src-core/math/formula';
import { entry } from '../../../src-core/math/lists';
import { describeRatio, discountingOf, figuresOf, flowsInOrder } from '../../../src-core/pricing/cash-flows';
import type { DescribedFlow } from '../../../src-core/pricing/compile';
import { describeBook } from '../../../src-core/pricing/passes';
import { isValued } from '../../../src-core/pricing/value';
import type { Workings } from '../../../src-core/pricing/workings';
import type { Progress } from '../../../src-core/refusal';
import { compileOptions, type Valuation } from '../../../src-core/valuation/valuation';
import { column, money } from '../../contract/view';
import { FLOW_KINDS } from '../../views/trade';
import type { CurveSheets } from './curve-sheets';
import { literal } from './formulas';
import type { FxSheets } from './fx-sheets';
import type { RateSheet } from './rate-sheet';
import { addresses, resultOf, serial, type SheetColumn, type SheetRow } from './writer';
import { yearFractionOf } from './year-fractions';

export const TRADE: SheetColumn = { ...column('trade', 'Trade'), width: 32 };

const COLUMNS: SheetColumn[] = [
  TRADE,
  column('leg', 'Leg no.', 'general'),
  column('kind', 'Flow'),
  column('start', 'From', 'date'),
  column('end', 'To', 'date'),
  { ...column('date', 'Paid on', 'date'), isRepeated: true },
  column('currency', 'Currency'),
  money('notional', 'Notional'),
  column('rate', 'Rate (%)', 6),
  column('years', 'Year fraction', 8),
  column('settlement', 'Settlement FX rate', 8),
  money('amount', 'Amount'),
  column('discount', 'Discount factor', 10),
  money('presentValue', 'Present value'),
  { ...column('status', 'Status'), isUnprinted: true },
  column('discounting', 'Discounted on'),
];
const WORKING_COLUMNS: SheetColumn[] = [
  column('dayCount', 'Day count'),
  column('spread', 'Spread (bp)', 'general'),
  column('until', 'Accrued to', 'date'),
  column('rateSoFar', 'Rate so far (%)', 6),
  money('accrued', 'Accrued, in the notional’s currency'),
];
export const FLOWS = addresses('Cash flows', [...COLUMNS, ...WORKING_COLUMNS]);

export function flowColumns(isLive: boolean, holdsFactors: boolean): SheetColumn[] {
  const named = COLUMNS.map((each) =>
    each.key === 'discount' && holdsFactors ? { ...each, label: 'Discount factor (values)' } : each,
  );
  return isLive ? [...named, ...WORKING_COLUMNS] : named;
}

/** What a flow's formulas read. */
export interface FlowSources {
  workings: Workings;
  curves: CurveSheets;
  fx: FxSheets;
  rates: RateSheet;
}

/** Turns a row's figures into the formulas that give them. They read their own row and fixed cells, so the sheet may be sorted. */
function enliven(
  row: SheetRow,
  number: number,
  [flow, discounting]: [DescribedFlow, CurveRatio],
  values: Float64Array,
  { workings, curves, fx, rates }: FlowSources,
): void {
  const at = (key: string): string => FLOWS.at(key, number);
  const set = (key: string, formula: string, result = resultOf(row[key]) ?? NaN): void =>
    void (row[key] = { formula, result });
  /** Nothing for a rate that is a term of the trade. */
  const rateOf = (rate: Affine): string | undefined => {
    const working = workings.rates.get(rate);
    if (working?.kind !== 'spread') return working && rates.formula(rate);
    row.spread = working.spreadBp;
    return `${rates.formula(working.of)}+${at('spread')}/100`;
  };

  const parts = workings.notionals.get(flow);
  if (parts?.some((part) => part.fx)) {
    const terms = parts.map((part) => literal(part.amount) + (part.fx ? `*${fx.cell(part.fx)}` : ''));
    set('notional', terms.join('+').replace('+-', '-'));
  }
  const span = workings.spans.get(flow);
  const rate = span && rateOf(flow.rate);
  if (rate) set('rate', rate);
  if (span) {
    row.dayCount = span.dayCount;
    row.years = yearFractionOf(span, at('start'), at('end'));
  }
  const settles = flow.settlement.fx;
  if (settles) set('settlement', fx.cell(settles), values[flow.settlement.slot]);
  set(
    'amount',
    `${at('notional')}${span ? `*${at('rate')}/100*${at('years')}` : ''}${settles ? `*${at('settlement')}` : ''}`,
  );
  set('discount', curves.ratio(discounting, flow.date, at('date')));
  set('presentValue', `${at('amount')}*${at('discount')}`);

  const accrual = workings.accruals.get(flow);
  if (!accrual) return;
  const soFar = evaluateAffine(accrual.rate, values);
  const years = yearFractionOf(accrual.span, at('start'), at('until'));
  row.until = serial(accrual.span.until);
  set(
    'rateSoFar',
    rateOf(accrual.rate) ?? (accrual.rate === flow.rate ? at('rate') : rates.formula(accrual.rate)),
    100 * soFar,
  );
  set(
    'accrued',
    `${at('notional')}*${at('rateSoFar')}/100*${years.formula}`,
    flow.notional * values[flow.fx] * soFar * years.result,
  );
}

/** Every flow of the valued trades: as formulas, given their `sources`, and otherwise as values. */
export function* flowRows(
  { book, results, inputs, market }: Valuation,
  values: Float64Array,
  sources?: FlowSources,
  progress?: Progress,
): Generator<SheetRow> {
  let [place, legNumber, number] = [0, 0, 1];
  const ratios = new Map<string, { ratio: CurveRatio; discounting: string }>();
  const options = { ...compileOptions(inputs), workings: sources?.workings, progress };
  for (const { trade, collateral, legs } of describeBook({ book, results }, values, options)) {
    if (!isValued(results[place++])) continue;
    for (const leg of legs) {
      legNumber++;
      if (leg.from === leg.to) continue;
      const key = `${leg.currency} ${collateral} ${leg.terms.discountCurve}`;
      const { ratio, discounting } = entry(ratios, key, () => {
        const own = discountingOf(leg, collateral, market);
        return { ratio: own, discounting: describeRatio(own) };
      });
      const flows = flowsInOrder(leg);
      for (let i = 0; i < flows.length; i++) {
        const flow = flows[i];
        const figures = figuresOf(flow, values);
        const isCoupon = flow.kind === 'coupon';
        const row: SheetRow = {
          trade: trade.id,
          leg: legNumber,
          kind: FLOW_KINDS[flow.kind],
          start: isCoupon ? serial(flow.start) : undefined,
          end: isCoupon ? serial(flow.end) : undefined,
          date: serial(flow.date),
          currency: leg.currency,
          notional: figures.notional,
          rate: isCoupon ? figures.ratePercent : undefined,
          years: isCoupon ? flow.yearFraction : undefined,
          settlement: figures.settlementRate,
          amount: figures.amount,
          discount: figures.discount,
          presentValue: figures.presentValue,
          status: figures.forecast ? 'forecast' : 'known',
          discounting,
        };
        if (sources) enliven(row, ++number, [flow, ratio], values, sources);
        yield row;
      }
    }
  }
}
