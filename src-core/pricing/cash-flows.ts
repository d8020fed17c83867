import type { CurveRatio } from '../curves/layout';
import type { Market } from '../curves/market';
import { evaluateAffine, ONE } from '../math/formula';
import { toIso, type IsoDate } from '../time/date';
import type { Leg, Trade } from '../trades/terms';
import {
  BATCH,
  compileBook,
  type CompiledTrade,
  type CompiledLeg,
  type CompileOptions,
  type DescribedFlow,
} from './compile';
import { describeBook, type ValuedBook } from './passes';
import { tradeResult, type TradeResult } from './value';

export interface CashFlow {
  kind: DescribedFlow['kind'];
  date: IsoDate;
  /** Received is positive. In the currency of the leg's notional. */
  notional: number;
  coupon?: { start: IsoDate; end: IsoDate; yearFraction: number; ratePercent: number; fixingDate?: IsoDate };
  /** A non-deliverable flow's rate into the currency paid. */
  settlementRate?: number;
  /** Whether the amount still depends on the curves. */
  forecast: boolean;
  amount: number;
  discount: number;
  presentValue: number;
}

export interface LegCashFlows {
  terms: Leg;
  /** The currency paid. */
  currency: string;
  discounting: CurveRatio;
  value: number;
  /** Today's rate into the reporting currency. */
  conversion: number;
  /** In the currency of the leg's notional. */
  accrued: number;
  flows: CashFlow[];
}

export interface TradeCashFlows {
  trade: Trade;
  result: TradeResult;
  collateral: string;
  legs: LegCashFlows[];
}

export type FlowFigures = Omit<CashFlow, 'kind' | 'date' | 'coupon'> & { ratePercent: number };

export function figuresOf(flow: DescribedFlow, values: Float64Array): FlowFigures {
  const notional = flow.notional * values[flow.fx];
  const rate = evaluateAffine(flow.rate, values);
  const amount = notional * flow.yearFraction * rate * values[flow.settlement.slot];
  const discount = values[flow.discount];
  return {
    notional,
    ratePercent: 100 * rate,
    settlementRate: flow.settlement.slot === ONE ? undefined : values[flow.settlement.slot],
    forecast: flow.rate.scale !== 0 || flow.fx !== ONE || !flow.settlement.isKnown,
    amount,
    discount,
    presentValue: amount * discount,
  };
}

/** A described leg's flows by the day that they are paid. */
export function flowsInOrder({ flows = [] }: CompiledLeg): DescribedFlow[] {
  const isInOrder = flows.every(({ date }, i) => i === 0 || flows[i - 1].date <= date);
  return isInOrder ? flows : flows.toSorted((a, b) => a.date - b.date);
}

export function cashFlow(flow: DescribedFlow, values: Float64Array): CashFlow {
  const { kind, yearFraction } = flow;
  const { notional, ratePercent, settlementRate, forecast, amount, discount, presentValue } = figuresOf(flow, values);
  return {
    kind,
    date: toIso(flow.date),
    notional,
    coupon:
      kind === 'coupon'
        ? {
            start: toIso(flow.start),
            end: toIso(flow.end),
            yearFraction,
            ratePercent,
            fixingDate: flow.fixingDate === undefined ? undefined : toIso(flow.fixingDate),
          }
        : undefined,
    settlementRate,
    forecast,
    amount,
    discount,
    presentValue,
  };
}

/** A leg's flows, grouped as they are paid. A reset returns one notional and takes the next; only the change is paid. */
export function paidTogether(flows: readonly CashFlow[]): Iterable<CashFlow[]> {
  return Map.groupBy(flows, ({ date, kind }) => date + kind).values();
}

export function discountingOf(
  { terms, currency, from, to }: CompiledLeg,
  collateral: string,
  market: Market,
): CurveRatio {
  if (from === to) return { over: [], under: [] };
  return terms.discountCurve
    ? { over: [terms.discountCurve], under: [] }
    : market.layout.discounting(currency, collateral);
}

function detailOf(described: CompiledTrade, result: TradeResult, market: Market, values: Float64Array): TradeCashFlows {
  const { trade, collateral } = described;
  if ('error' in result) return { trade, result, collateral, legs: [] };
  const legs = described.legs.map((leg, i) => ({
    terms: leg.terms,
    currency: leg.currency,
    discounting: discountingOf(leg, collateral, market),
    value: result.legs[i].value,
    conversion: values[leg.conversion],
    accrued: evaluateAffine(leg.accrued, values),
    flows: flowsInOrder(leg).map((flow) => cashFlow(flow, values)),
  }));
  return { trade, result, collateral, legs };
}

/** Each trade's flows in full, from the same compilation that values it. Made in batches, to spare memory. */
export function* tradeCashFlows(
  trades: readonly Trade[],
  market: Market,
  options: CompileOptions,
): Generator<TradeCashFlows> {
  for (let done = 0; done < trades.length; done += BATCH) {
    options.progress?.(done, trades.length);
    const book = compileBook(trades.slice(done, done + BATCH), market.layout, {
      ...options,
      describe: true,
      progress: undefined,
    });
    const values = book.market.evaluate(market);
    for (const compiled of book.trades)
      yield detailOf(compiled, tradeResult(book.table, compiled, values), market, values);
  }
}

/** The same for all of a book that has been compiled and valued. */
export function* bookCashFlows(valued: ValuedBook, market: Market, options: CompileOptions): Generator<TradeCashFlows> {
  const values = valued.book.market.evaluate(market).slice();
  let place = 0;
  for (const described of describeBook(valued, values, options))
    yield detailOf(described, valued.results[place++], market, values);
}

/** "EURUSD × GBP-SONIA ÷ GBPUSD". */
export function describeRatio({ over, under }: CurveRatio): string {
  return [over.join(' × '), ...under].join(' ÷ ');
}
