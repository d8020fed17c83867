import { calibrationReport, type QuoteReport } from '../calibration/report';
import type { Market } from '../curves/market';
import { fitMarket } from '../fitting/fitted-market';
import type { FittedModel } from '../fitting/nelson-siegel';
import { compileBook } from '../pricing/compile';
import { parLevel } from '../pricing/par';
import { isValued, valueTrades, type TradeResult } from '../pricing/value';
import { attempt, Refusal, type Progress } from '../refusal';
import { currenciesOf, type Trade } from '../trades/terms';
import { compileOptions, type Valuation } from './valuation';

const AS_BOOKED = 'As booked';

export interface TradeMispricing {
  trade: string;
  discountCurve: string;
  bootstrapped?: number;
  fitted?: number;
  difference?: number;
  /** The first fixed leg's par rate on each set of curves. */
  parBootstrappedPercent?: number;
  parFittedPercent?: number;
  error?: string;
}

export interface Mispricing {
  quotes: QuoteReport[];
  trades: TradeMispricing[];
  warnings: string[];
}

/** Par rates take two more valuations a trade, so a large book goes without. */
export const MOST_PAR_RATES = 500;

/** Bootstrapped against fitted: each trade as booked, and a single-currency one also on each curve of its currency. */
export function mispricing(valuation: Valuation, model: FittedModel, progress?: Progress): Mispricing {
  const { calibration } = valuation.built;
  const { layout } = calibration.market;
  const fitted = fitMarket(calibration, () => model).market;
  const options = compileOptions(valuation.inputs);
  const choices = [AS_BOOKED, ...[...layout.curveNames].filter((name) => !layout.pairs.has(name))];
  const withPar = valuation.results.length <= MOST_PAR_RATES;
  const parOf = (trade: Trade, market: Market): number | undefined => {
    const leg = trade.legs.findIndex(({ kind }) => kind === 'fixed');
    const par = withPar && leg >= 0 ? attempt(() => parLevel(trade, leg, market, options)) : undefined;
    return par instanceof Refusal ? undefined : par;
  };
  const trades = choices.flatMap((discountCurve, step) => {
    progress?.(step, choices.length);
    const chosen =
      discountCurve === AS_BOOKED
        ? valuation.trades
        : valuation.trades
            .filter(
              (trade) =>
                currenciesOf(trade.legs).join() === layout.currencyOf(discountCurve) && !trade.legs[0].settlement,
            )
            .map((trade) => ({ ...trade, legs: trade.legs.map((leg) => ({ ...leg, discountCurve })) }));
    const valued = (market: Market): TradeResult[] => valueTrades(compileBook(chosen, market.layout, options), market);
    const [before, after] = [valued(calibration.market), valued(fitted)];
    return chosen.map((trade, i): TradeMispricing => {
      const [bootstrapped, onFit] = [before[i], after[i]];
      if (!isValued(bootstrapped)) return { ...bootstrapped, discountCurve };
      if (!isValued(onFit)) return { ...onFit, discountCurve, bootstrapped: bootstrapped.value };
      return {
        trade: trade.id,
        discountCurve,
        bootstrapped: bootstrapped.value,
        fitted: onFit.value,
        difference: onFit.value - bootstrapped.value,
        parBootstrappedPercent: parOf(trade, calibration.market),
        parFittedPercent: parOf(trade, fitted),
      };
    });
  });
  return {
    quotes: calibrationReport(calibration, fitted),
    trades,
    warnings: [...new Set(fitted.layout.failures.values())],
  };
}
