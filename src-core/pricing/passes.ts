// Passes over a book that need keep none of its flows, which are most of a large one's memory.
import type { MarketLayout } from '../curves/layout';
import type { Market } from '../curves/market';
import type { Trade } from '../trades/terms';
import {
  BATCH,
  compileBook,
  Compiler,
  ROWS_A_TRADE,
  type CompiledBook,
  type CompiledLeg,
  type CompiledTrade,
  type CompileOptions,
} from './compile';
import { FlowTable } from './flow-table';
import type { MarketFormula } from './market-formula';
import { isValued, tradeResult, type TradeResult } from './value';

export interface ValuedBook {
  book: CompiledBook;
  /** One for each of `book.trades`. */
  results: TradeResult[];
}

/** The options under which the same trades in the same order take the same slots, however often they are compiled. */
export type RepeatableOptions = Omit<CompileOptions, 'formula'>;

/** Values trades a batch at a time. Unless it `keepsFlows`, they are compiled again if the book's table is ever read. */
export function valueBook(
  trades: readonly Trade[],
  market: Market,
  options: RepeatableOptions,
  keepsFlows: boolean,
): ValuedBook {
  const keeps = keepsFlows || trades.length <= BATCH;
  const rows = new FlowTable(ROWS_A_TRADE * (keeps ? trades.length : BATCH));
  const compiler = new Compiler(market.layout, options, rows);
  const valuesSoFar = compiler.context.market.follower(market);
  const compiled: CompiledTrade[] = [];
  const results: TradeResult[] = [];
  for (let done = 0; done < trades.length; done += BATCH) {
    options.progress?.(done, trades.length);
    if (!keeps) rows.drop();
    const batch = trades.slice(done, done + BATCH).map((trade) => compiler.compileTrade(trade));
    const values = valuesSoFar();
    compiled.push(...batch);
    results.push(...batch.map((each) => tradeResult(rows, each, values)));
  }
  let table = keeps ? rows : undefined;
  const book = {
    ...compiler.bookOf(compiled),
    get table(): FlowTable {
      return (table ??= compileBook(trades, market.layout, { ...options, progress: undefined }).table);
    },
  };
  return { book, results };
}

/**
 * A valued book's trades again, one at a time and with their flows described. `values` must be the book's own, and
 * `options` those that it was compiled with.
 */
export function* describeBook(
  { book, results }: ValuedBook,
  values: Float64Array,
  options: RepeatableOptions,
): Generator<CompiledTrade> {
  const table = new FlowTable();
  const compiler = new Compiler(book.market.layout, { ...options, describe: true }, table);
  for (const [i, { trade, legs }] of book.trades.entries()) {
    if (i % BATCH === 0) options.progress?.(i, book.trades.length);
    table.drop();
    const described = compiler.compileTrade(trade);
    const result = results[i];
    const isSame = ({ from, to }: CompiledLeg, k: number): boolean =>
      !isValued(result) || table.presentValue(values, from, to) === result.legs[k].value;
    if (described.legs.length !== legs.length || !described.legs.every(isSame))
      throw new Error(`The flows listed for ${trade.id} are not those that were valued.`);
    yield described;
  }
}

/** Shows each trade's described flows to `visit`, and keeps nothing but the formula that their slots are of. */
export function visitFlows(
  trades: readonly Trade[],
  layout: MarketLayout,
  options: CompileOptions,
  visit: (compiled: CompiledTrade) => void,
): MarketFormula {
  const table = new FlowTable();
  const compiler = new Compiler(layout, { ...options, describe: true }, table);
  for (const trade of trades) {
    visit(compiler.compileTrade(trade));
    table.drop();
  }
  return compiler.context.market;
}
