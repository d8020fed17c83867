import { evaluateAffine } from '../../../src-core/math/formula';
import { hasAccrued } from '../../../src-core/pricing/compile';
import { isValued } from '../../../src-core/pricing/value';
import { couponOf, productOf } from '../../../src-core/trades/describe';
import { maturityOf } from '../../../src-core/trades/life';
import { compareTrades, valueIn, type ComparedTrade } from '../../../src-core/valuation/comparison';
import { Valuation } from '../../../src-core/valuation/valuation';
import { column, money, NOT_VALUED } from '../../contract/view';
import { GROUPINGS } from '../../views/valuation';
import { FLOWS, TRADE } from './flow-sheet';
import type { Model } from './model';
import { addresses, type Addresses, type SheetColumn, type SheetRow } from './writer';

// `Trade` and `Value` are a public layout, so these headings carry no currency; the Currency column gives it.
const TRADE_COLUMNS: SheetColumn[] = [
  TRADE,
  { ...column('counterparty', 'Counterparty'), width: 24 },
  { ...column('book', 'Book'), width: 20 },
  column('product', 'Product'),
  column('maturity', 'Maturity', 'date'),
  column('currency', 'Currency'),
  money('value', 'Value'),
  money('accrued', 'Accrued interest'),
  money('clean', 'Clean value'),
  money('asset', 'Asset'),
  money('liability', 'Liability'),
  money('previous', 'Earlier value'),
  money('change', 'Change'),
  column('number', 'Trade no.', 'general'),
  column('error', 'Not valued because'),
  { ...money('own', 'As Swapbook has it'), mark: 'held', isUnprinted: true },
  { ...money('difference', 'Difference'), widest: 'own' },
];

const LEG_COLUMNS: SheetColumn[] = [
  TRADE,
  column('side', 'Side'),
  column('coupon', 'Coupon'),
  column('currency', 'Currency'),
  money('own', 'Present value'),
  money('ownAccrued', 'Accrued, in the notional’s currency'),
  column('rate', 'FX rate today', 10),
  money('value', 'Value'),
  money('accrued', 'Accrued interest'),
  column('collateral', 'Collateral'),
  column('tradeNumber', 'Trade no.', 'general'),
  column('number', 'Leg no.', 'general'),
];

/** Sums go by key and not by position, so that sorting or filtering a sheet changes no figure. */
export class TradeSheets {
  readonly tradeColumns: SheetColumn[];
  readonly legColumns: SheetColumn[];
  readonly trades: Addresses;
  readonly legs = addresses('Legs', LEG_COLUMNS);
  readonly legCount: number;
  /** With a row for each trade that only the earlier valuation has. */
  readonly tradeCount: number;
  private readonly compared: ComparedTrade[];

  constructor(
    private readonly valuation: Valuation,
    earlier: Valuation | undefined,
    private readonly model: Model,
  ) {
    const { reportingCurrency } = valuation.inputs;
    const unused = [
      ...(earlier ? [] : ['previous', 'change']),
      ...(valuation.failed > 0 ? [] : ['error']),
      ...(model.shifts ? [] : ['own', 'difference']),
    ];
    this.tradeColumns = TRADE_COLUMNS.filter(({ key }) => !unused.includes(key)).map((each) =>
      each.key === 'previous' && model.shifts ? { ...each, mark: 'held' } : each,
    );
    this.legColumns = LEG_COLUMNS.map((each) =>
      ['value', 'accrued'].includes(each.key) ? { ...each, currency: reportingCurrency } : each,
    );
    this.trades = addresses('Trades', this.tradeColumns);
    this.compared = earlier ? compareTrades(earlier, valuation) : [];
    this.tradeCount = Math.max(valuation.results.length, this.compared.length);
    this.legCount = valuation.results.reduce((count, result) => count + (isValued(result) ? result.legs.length : 0), 0);
  }

  *tradeRows(): Generator<SheetRow> {
    const { legs, legCount } = this;
    const { live, shifts } = this.model;
    const { book, results, inputs } = this.valuation;
    for (let i = 0; i < this.tradeCount; i++) {
      const { before, change, terms: trade = book.trades[i].trade } = this.compared.at(i) ?? {};
      const result = results.at(i);
      const at = (key: string): string => this.trades.at(key, i + 2);
      const previous = before && (valueIn(before) ?? NOT_VALUED);
      const row = {
        trade: trade.id,
        counterparty: GROUPINGS.counterparty(trade),
        book: GROUPINGS.book(trade),
        product: productOf(trade, inputs.rules),
        maturity: maturityOf(trade),
        currency: inputs.reportingCurrency,
        number: i + 1,
        previous,
      };
      if (!result || !isValued(result)) {
        yield { ...row, value: result && NOT_VALUED, error: result?.error, change };
        continue;
      }
      const { value, accrued } = result;
      const ofLegs = (key: string): string =>
        `SUMIF(${legs.range('tradeNumber', legCount)},${at('number')},${legs.range(key, legCount)})`;
      yield {
        ...row,
        value: live(() => ofLegs('value'), value),
        accrued: live(() => ofLegs('accrued'), accrued),
        clean: live(() => `${at('value')}-${at('accrued')}`, value - accrued),
        own: value,
        difference: shifts && { formula: `${at('value')}-${at('own')}`, result: 0 },
        asset: live(() => `MAX(${at('value')},0)`, Math.max(value, 0)),
        liability: live(() => `MIN(${at('value')},0)`, Math.min(value, 0)),
        change:
          this.compared.length === 0
            ? undefined
            : live(() => (previous === NOT_VALUED ? at('value') : `${at('value')}-${at('previous')}`), change ?? value),
      };
    }
  }

  *legRows(): Generator<SheetRow> {
    const { live, fx } = this.model;
    const { book, results, market } = this.valuation;
    const values = book.market.evaluate(market).slice();
    let number = 0;
    for (const [i, result] of results.entries()) {
      if (!isValued(result)) continue;
      const { trade, collateral, legs } = book.trades[i];
      for (const [k, { terms, currency, ...leg }] of legs.entries()) {
        const accrued = evaluateAffine(leg.accrued, values);
        const row = ++number + 1;
        const at = (key: string): string => this.legs.at(key, row);
        const own = result.legs[k].value;
        const ofFlows = (key: string): string =>
          `SUMIF(${FLOWS.range('leg', book.flowCount)},${at('number')},${FLOWS.range(key, book.flowCount)})`;
        const isRunning = leg.to > leg.from;
        yield {
          trade: trade.id,
          side: terms.side,
          coupon: couponOf(terms) || 'Single payment',
          currency,
          own: live(() => ofFlows('presentValue'), own),
          ownAccrued: live(() => (hasAccrued(leg.accrued) ? ofFlows('accrued') : undefined), accrued),
          rate: isRunning ? live(() => fx.rateCell(currency), values[leg.conversion]) : undefined,
          value: live(() => `${at('own')}*${at('rate')}`, own * values[leg.conversion]),
          accrued: live(
            () => `${at('ownAccrued')}*${(terms.settlement && fx.rateCell(terms.currency)) ?? at('rate')}`,
            accrued * values[leg.accruedConversion],
          ),
          collateral,
          tradeNumber: i + 1,
          number,
        };
      }
    }
  }
}
