import { lossBetween } from '../../../src-core/credit/adjustment';
import type { Credit } from '../../../src-core/credit/credit';
import { survival, type CreditCurve } from '../../../src-core/credit/survival';
import { quoteLabel } from '../../../src-core/curves/quotes';
import { sum } from '../../../src-core/math/lists';
import { isValued } from '../../../src-core/pricing/value';
import { toIso } from '../../../src-core/time/date';
import { DEFAULT_CREDIT_SETTINGS } from '../../../src-core/valuation/credit-settings';
import type { Valuation } from '../../../src-core/valuation/valuation';
import { column, money, NOT_VALUED, type Figure } from '../../contract/view';
import { describeTerms, fairValueColumns, LEFT_OUT, nameOf, NOT_ADJUSTED } from '../../views/credit';
import type { CheckSheet } from './checks-sheet';
import { TRADE } from './flow-sheet';
import { dateLiteral } from './formulas';
import type { Fact } from './method-sheet';
import {
  addresses,
  heldColumn,
  inputColumn,
  resultOf,
  type Addresses,
  type Formula,
  type SheetColumn,
  type SheetRow,
  type WorkbookWriter,
} from './writer';

const PARTY: SheetColumn = { ...column('counterparty', 'Counterparty'), width: 30 };
const NUMBER = column('number', 'Counterparty no.', 'general');
const SIDES = ['cva', 'dva'] as const;

const CURVE_COLUMNS = [
  PARTY,
  column('side', 'Default of'),
  column('name', 'Quote'),
  inputColumn(column('quote', 'Spread (bp)', 'general')),
  inputColumn(column('recovery', 'Recovery (%)', 'general')),
  column('years', 'Years', 6),
  column('hazard', 'Cumulative hazard', 8),
  heldColumn(column('ratio', 'CDS factor, as solved', 6)),
];
const curveCells = addresses('Credit curves', CURVE_COLUMNS);

/** The adjustments as formulas: each interval's exposure, times the chance of a default in it, times the loss then. */
export class CreditSheets {
  readonly columns: SheetColumn[];
  readonly cells: Addresses;
  readonly rows: SheetRow[] = [];
  private readonly exposureColumns: SheetColumn[];
  private readonly tradeColumns: SheetColumn[];
  private readonly curveRows: SheetRow[] = [];
  private readonly exposureRows: SheetRow[] = [];
  private readonly tradeRows: SheetRow[] = [];

  /** `valueOf` gives the value of the valuation's trade at a place as a formula, where the workbook has one. */
  constructor(
    credit: Credit,
    private readonly valuation: Valuation,
    valueOf: (place: number) => string | undefined = () => undefined,
  ) {
    const currency = valuation.inputs.reportingCurrency;
    const values = [money('value', 'Value', currency), ...fairValueColumns(currency)];
    this.columns = [PARTY, ...values, NUMBER, column('terms', 'Terms')];
    this.cells = addresses('Credit', this.columns);
    this.tradeColumns = [
      TRADE,
      PARTY,
      ...values,
      heldColumn(column('cvaShare', 'Share of the CVA', 6)),
      heldColumn(column('dvaShare', 'Share of the DVA', 6)),
      NUMBER,
    ];
    this.exposureColumns = [
      PARTY,
      column('date', 'Exposure on', 'date'),
      column('from', 'Default from', 'date'),
      column('to', 'Default to', 'date'),
      heldColumn(money('positive', 'Expected positive', currency)),
      heldColumn(money('negative', 'Expected negative', currency)),
      heldColumn(money('peak', '95% level', currency)),
      ...[
        ['cva', 'Their'],
        ['dva', 'Our'],
      ].flatMap(([side, whose]) => [
        column(`${side}From`, `${whose} survival from`, 8),
        column(`${side}To`, `${whose} survival to`, 8),
      ]),
      ...values.slice(1, 3),
      NUMBER,
    ];
    const [exposures, shares] = [
      addresses('Exposure', this.exposureColumns),
      addresses('Credit by trade', this.tradeColumns),
    ];
    const places = new Map(valuation.results.map(({ trade }, i) => [trade, i]));
    const counts = {
      exposures: credit.counterparties.reduce(
        (count, { adjustment }) => count + (adjustment?.profile.filter(({ from, to }) => to > from).length ?? 0),
        0,
      ),
      trades: credit.counterparties.reduce((count, { trades }) => count + trades.length, 0),
    };
    const fair = (at: (key: string) => string, result: number): Formula => ({
      formula: `${at('value')}-${at('cva')}+${at('dva')}`,
      result,
    });

    credit.counterparties.forEach(({ party, trades, value, adjustment, error }, i) => {
      const named = { counterparty: nameOf(party), number: i + 1 };
      const own = (key: string): string => this.cells.at(key, i + 2);
      const summed = (of: Addresses, count: number, key: string, result: number): Formula => ({
        formula: `SUMIF(${of.range('number', count)},${own('number')},${of.range(key, count)})`,
        result,
      });
      const row = {
        ...named,
        value: summed(shares, counts.trades, 'value', value),
        terms: error ?? describeTerms(party),
      };
      if (adjustment) this.addExposures(named, adjustment);
      const [cva, dva] = SIDES.map((side) => adjustment && summed(exposures, counts.exposures, side, adjustment[side]));
      this.rows.push({
        ...row,
        cva,
        dva,
        fairValue: adjustment ? fair(own, value - adjustment.cva + adjustment.dva) : NOT_ADJUSTED,
      });

      trades.forEach(({ id }, k) => {
        const place = places.get(id) ?? 0;
        const [result, formula] = [valuation.results[place], valueOf(place)];
        const at = (key: string): string => shares.at(key, this.tradeRows.length + 2);
        const cells: SheetRow = { ...named, trade: id, value: NOT_VALUED, fairValue: NOT_ADJUSTED };
        if (isValued(result)) cells.value = formula ? { formula, result: result.value } : result.value;
        if (adjustment && isValued(result)) {
          SIDES.forEach((side, s) => {
            const amount = adjustment.shares[2 * k + s];
            cells[`${side}Share`] = adjustment[side] === 0 ? 0 : amount / adjustment[side];
            cells[side] = { formula: `${at(`${side}Share`)}*${this.cells.cell(side, i + 2)}`, result: amount };
          });
          cells.fairValue = fair(at, result.value - adjustment.shares[2 * k] + adjustment.shares[2 * k + 1]);
        }
        this.tradeRows.push(cells);
      });
    });
  }

  /** A headline figure of the credit view, as a formula on the counterparties' rows. */
  live({ key, value }: Figure): SheetRow[string] {
    if (typeof value !== 'number') return value;
    const total = (of: string): string => `SUM(${this.cells.range(of, this.rows.length)})`;
    const share = `100*(${total('dva')}-${total('cva')})/ABS(${total('value')})`;
    return { formula: key === 'share' ? share : total(key), result: value };
  }

  /** Returns the row of the curve's first node, which has the recovery. */
  private addCurve(counterparty: string, side: string, { nodes, recovery }: CreditCurve): number {
    const first = this.curveRows.length + 2;
    nodes.forEach(({ years, hazard, quote }, k) => {
      const at = (key: string): string => curveCells.at(key, first + k);
      const plain = `${at('quote')}/10000*${at('years')}/(1-${curveCells.at('recovery', first)}/100)`;
      // A CDS's hazard is solved for. Its ratio to a bond's at the same spread hardly moves with that spread.
      const ratio =
        quote?.instrument === 'cds' && quote.quote > 0
          ? hazard / (((quote.quote / 10000) * years) / (1 - recovery))
          : undefined;
      const formula = ratio === undefined ? plain : `${plain}*${at('ratio')}`;
      const cells = quote
        ? { name: quoteLabel(quote), quote: quote.quote }
        : { name: 'Today', recovery: +(100 * recovery).toPrecision(12) };
      this.curveRows.push({
        counterparty,
        side,
        ...cells,
        years,
        hazard: quote ? { formula, result: hazard } : hazard,
        ratio,
      });
    });
    return first;
  }

  private addExposures(
    named: { counterparty: string; number: number },
    { curves, profile }: NonNullable<Credit['counterparties'][number]['adjustment']>,
  ): void {
    const { today } = this.valuation.inputs;
    const firsts = curves.map((curve, side) =>
      curve ? this.addCurve(named.counterparty, side === 0 ? 'them' : 'us', curve) : 0,
    );
    const cells = addresses('Exposure', this.exposureColumns);
    for (const point of profile.filter(({ from, to }) => to > from)) {
      const at = (key: string): string => cells.at(key, this.exposureRows.length + 2);
      const row: SheetRow = {
        ...named,
        ...point,
        from: toIso(today + point.from),
        to: toIso(today + point.to),
        cva: 0,
        dva: 0,
      };
      curves.forEach((curve, s) => {
        if (!curve) return;
        const [side, exposure] = [SIDES[s], s === 0 ? 'positive' : 'negative'] as const;
        for (const [end, key] of [
          ['from', `${side}From`],
          ['to', `${side}To`],
        ] as const) {
          const years = point[end] / 365;
          const before = Math.min(
            curve.nodes.length - 2,
            Math.max(
              0,
              curve.nodes.findLastIndex((node) => node.years < years),
            ),
          );
          const [h0, h1, t0, t1] = ['hazard', 'years'].flatMap((name) =>
            [0, 1].map((k) => curveCells.cell(name, firsts[s] + before + k)),
          );
          const time = `(${at(end)}-${dateLiteral(today)})/365`;
          row[key] = {
            formula: `EXP(-${h0}-(${h1}-${h0})*(${time}-${t0})/(${t1}-${t0}))`,
            result: survival(curve, years),
          };
        }
        const formula = `${at(exposure)}*(${at(`${side}From`)}-${at(`${side}To`)})*(1-${curveCells.cell('recovery', firsts[s])}/100)`;
        row[side] = { formula, result: point[exposure] * lossBetween(curve, point) };
      });
      this.exposureRows.push(row);
    }
  }

  /** The trades' shares must add up to their counterparties' figures. */
  check(checks: CheckSheet): void {
    const cells = addresses('Credit by trade', this.tradeColumns);
    const adjusted = this.tradeRows.filter(({ cva }) => cva !== undefined);
    for (const { key, label, currency } of fairValueColumns(this.valuation.inputs.reportingCurrency)) {
      const result = sum(adjusted.map((row) => resultOf(row[key]) ?? 0));
      const formula = `SUM(${cells.range(key, this.tradeRows.length)})`;
      checks.add(
        `Credit by trade: ${label}`,
        { formula, result },
        sum(this.rows.map((row) => resultOf(row[key]) ?? 0)),
        currency,
      );
    }
  }

  async write(book: WorkbookWriter): Promise<void> {
    // Formulas point at the counterparties and the nodes by position, so those sheets offer no filter to sort them by.
    await book.list('Credit', this.columns, this.rows, false);
    await book.list('Credit by trade', this.tradeColumns, this.tradeRows);
    await book.list('Exposure', this.exposureColumns, this.exposureRows, false);
    await book.list('Credit curves', CURVE_COLUMNS, this.curveRows, false);
  }
}

export function creditFacts({ inputs: { settings } }: Valuation): Fact[] {
  const { rateCorrelation, fxCorrelation, rateFxCorrelation } = { ...DEFAULT_CREDIT_SETTINGS, ...settings.credit };
  return [
    [
      'Credit adjustments',
      'Fair value is value − CVA + DVA. CVA sums each interval’s expected positive exposure × the chance of the counterparty’s default in it × (1 − recovery); DVA does the same with the negative exposure and our own credit. ' +
        `A trade’s share is its marginal one as exported, so its adjustments follow an edit only pro rata. They leave out ${LEFT_OUT}.`,
    ],
    [
      'Exposure',
      `Values, in today’s money, under Hull-White rates with mean reversion ${settings.meanReversion} and lognormal FX. Correlations: ${rateCorrelation} between rates, ${fxCorrelation} between FX rates, ${rateFxCorrelation} between the two. ` +
        'The hazard from a bond’s spread is spread × years ÷ (1 − recovery). That from a CDS is the same times a factor solved for the quotes as exported, so it follows an edit only approximately.',
    ],
  ];
}
