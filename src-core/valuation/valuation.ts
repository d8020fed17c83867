import { Calibration, type MarketInputs } from '../calibration/calibration';
import { calibrationWarnings } from '../calibration/report';
import { DEFAULT_CURVE_SETTINGS, type CurveSettings } from '../calibration/settings';
import type { Market } from '../curves/market';
import { fitMarket, type FittedMarket } from '../fitting/fitted-market';
import type { Model } from '../fitting/nelson-siegel';
import { sum } from '../math/lists';
import { bookCashFlows, tradeCashFlows, type TradeCashFlows } from '../pricing/cash-flows';
import type { CompiledBook, CompileOptions } from '../pricing/compile';
import { valueBook } from '../pricing/passes';
import { isValued, type TradeResult } from '../pricing/value';
import { bookWarnings } from '../pricing/warnings';
import { counted, firstFew, type Progress } from '../refusal';
import { toIso, type IsoDate } from '../time/date';
import type { CounterpartyRecords } from '../trades/counterparty';
import { isDealtBy } from '../trades/life';
import type { Trade } from '../trades/terms';
import type { CreditSettings } from './credit-settings';
import { marketRemarks } from './market-remarks';

export interface ValuationSettings extends CurveSettings, CounterpartyRecords {
  model: Model;
  /** Curves that take another model than `model`. */
  curveModels: Record<string, Model>;
  credit?: Partial<CreditSettings>;
  /** The day's FX fixings fill any gap among the spot rates. Without this they serve only a market that has none. */
  spotFromFixings?: boolean;
}

export const DEFAULT_SETTINGS: ValuationSettings = {
  ...DEFAULT_CURVE_SETTINGS,
  model: 'bootstrap',
  curveModels: {},
  collateralByCounterparty: {},
};

export interface ValuationInputs extends MarketInputs {
  settings: ValuationSettings;
  trades: readonly Trade[];
  reportingCurrency: string;
}

export interface BuiltMarket extends FittedMarket {
  calibration: Calibration;
}

export function modelOf(settings: ValuationSettings, curve: string): Model {
  return settings.curveModels[curve] ?? settings.model;
}

export function buildMarket(inputs: MarketInputs & { settings: ValuationSettings }): BuiltMarket {
  const calibration = new Calibration(inputs);
  return { calibration, ...fitMarket(calibration, (curve) => modelOf(inputs.settings, curve)) };
}

export function compileOptions({ reportingCurrency, fixings, settings }: ValuationInputs): CompileOptions {
  return { reportingCurrency, fixings, collateralByCounterparty: settings.collateralByCounterparty };
}

/** A book valued on one market. It keeps the compiled book, which risk and scenarios reuse. */
export class Valuation {
  readonly date: IsoDate;
  readonly market: Market;
  readonly book: CompiledBook;
  /** One for each of `book.trades`. */
  readonly results: TradeResult[];
  /** Of the trades that could be valued. */
  readonly total: number;
  readonly failed: number;

  constructor(
    readonly inputs: ValuationInputs,
    progress?: Progress,
    readonly built: BuiltMarket = buildMarket(inputs),
    /** False spares memory and time where values alone are wanted, and costs time where more is. */
    keepsFlows = true,
  ) {
    inputs.rules.currency(inputs.reportingCurrency);
    this.date = toIso(inputs.today);
    this.market = built.market;
    const dealt = inputs.trades.filter((trade) => isDealtBy(trade, this.date));
    ({ book: this.book, results: this.results } = valueBook(
      dealt,
      this.market,
      {
        ...compileOptions(inputs),
        progress,
      },
      keepsFlows,
    ));
    const valued = this.results.filter(isValued);
    this.total = sum(valued.map((result) => result.value));
    this.failed = this.results.length - valued.length;
  }

  get trades(): Trade[] {
    return this.book.trades.map(({ trade }) => trade);
  }

  cashFlows(trades?: readonly Trade[], progress?: Progress): Generator<TradeCashFlows> {
    const options = { ...compileOptions(this.inputs), progress };
    return trades ? tradeCashFlows(trades, this.market, options) : bookCashFlows(this, this.market, options);
  }

  warnings(): string[] {
    return [...(this.failed > 0 ? [incompleteWarning(this.failed)] : []), ...this.cautions()];
  }

  /** What should be known of these trades' values, leaving aside the rest of the market. */
  remarks(): string[] {
    return [...bookWarnings(this.book), ...marketRemarks(this.book, this.built.calibration)];
  }

  /** The warnings but the one of failed trades, for a caller that reports those itself. */
  cautions(): string[] {
    const { inputs, built } = this;
    const later = inputs.trades.filter((trade) => !isDealtBy(trade, this.date)).map((trade) => trade.id);
    const fitted = [...built.fits.keys()];
    return [
      ...(later.length > 0 ? [`Left out as dealt after ${this.date}: ${firstFew(later)}.`] : []),
      ...(fitted.length > 0 ? [`Fitted curves do not reprice their quotes exactly: ${fitted.join(', ')}.`] : []),
      ...this.remarks(),
      ...calibrationWarnings(built.calibration),
    ];
  }
}

export function incompleteWarning(failed: number): string {
  return `The total is incomplete: ${counted(failed, 'trade')} could not be valued.`;
}
