import type { Fixings } from '../curves/fixings';
import { MarketLayout } from '../curves/layout';
import { ZERO, type Affine, type Slot } from '../math/formula';
import { entry } from '../math/lists';
import { attempt, Refusal, type Progress } from '../refusal';
import { toIso, type Day, type IsoDate } from '../time/date';
import { payingLegs, runningLegs, type RunningLeg } from '../trades/life';
import type { Leg, Trade } from '../trades/terms';
import { FixingReader } from './fixing-reader';
import { FlowTable } from './flow-table';
import { addLegFlows, flowContext, type FlowContext } from './leg-flows';
import { LegRows, paidIn, type DescribedFlow } from './leg-rows';
import { MarketFormula } from './market-formula';
import type { Workings } from './workings';

export interface CompileOptions {
  reportingCurrency: string;
  fixings: Fixings;
  /** The collateral currency of each counterparty's trades that name none. */
  collateralByCounterparty?: Record<string, string>;
  /** Keeps each flow's description, for a cash-flow view. */
  describe?: boolean;
  /** Takes note of how each rate and notional was reached. */
  workings?: Workings;
  /** Compiles instead the flows that were paid after this day, undiscounted. */
  settledSince?: Day;
  /** One of the same layout to add to, so that several small books share their daily rates. */
  formula?: MarketFormula;
  progress?: Progress;
}

export type { DescribedFlow };

export interface CompiledLeg {
  terms: Leg;
  /** The currency that it pays in. */
  currency: string;
  /** Its rows of the flow table. */
  from: number;
  to: number;
  /** Today's rate from `currency` into the reporting currency. */
  conversion: Slot;
  /** In the currency of the leg's notional, with the rate that converts that. */
  accrued: Affine;
  accruedConversion: Slot;
  flows?: DescribedFlow[];
}

export interface CompiledTrade {
  trade: Trade;
  collateral: string;
  /** Empty if it failed. */
  legs: CompiledLeg[];
  error?: string;
}

export interface CompiledBook {
  market: MarketFormula;
  fixings: FixingReader;
  readonly table: FlowTable;
  flowCount: number;
  reportingCurrency: string;
  trades: CompiledTrade[];
  /** What a reader of the values should know, each with the trades that it is true of. */
  remarks: Map<string, string[]>;
  /** `packLegs(trades)`, once a pass has needed it. */
  packedLegs?: Int32Array;
}

/**
 * For each trade its count of legs, then each leg's `from`, `to` and `conversion`. A pass over a
 * large book reads these in order, where the legs' own objects would each miss the cache.
 */
export function packLegs(trades: readonly CompiledTrade[]): Int32Array {
  const packed = new Int32Array(trades.reduce((size, { legs }) => size + 1 + 3 * legs.length, 0));
  let at = 0;
  for (const { legs } of trades) {
    packed[at++] = legs.length;
    for (const { from, to, conversion } of legs) {
      packed[at++] = from;
      packed[at++] = to;
      packed[at++] = conversion;
    }
  }
  return packed;
}

export function hasAccrued({ constant, scale }: Affine): boolean {
  return constant !== 0 || scale !== 0;
}

/** More than most books have. */
export const ROWS_A_TRADE = 64;
/** Trades between two reports of progress, and in the table at once where it is not kept. */
export const BATCH = 500;

export class Compiler {
  readonly context: FlowContext;
  private readonly remarks = new Map<string, string[]>();
  private readonly remarked = new Set<string>();
  private readonly date: IsoDate;
  private readonly defaultCollaterals = new Map<string, string>();

  constructor(
    private readonly layout: MarketLayout,
    private readonly options: CompileOptions,
    private readonly table: FlowTable,
  ) {
    const { today, rules } = layout;
    const { settledSince } = options;
    this.date = toIso(today);
    this.context = flowContext({
      market: options.formula ?? new MarketFormula(layout),
      fixings: new FixingReader(options.fixings, today),
      after: settledSince ?? today,
      until: settledSince === undefined ? Infinity : today,
      index: (name) => rules.index(name),
      remark: (text) => void this.remarked.add(text),
      workings: options.workings,
      overnight: new Map(),
      reusesRates: !options.describe,
    });
  }

  private collateralOf(trade: Trade): string {
    const agreed = this.options.collateralByCounterparty;
    if (trade.collateral) return trade.collateral;
    if (agreed && Object.hasOwn(agreed, trade.counterparty)) return agreed[trade.counterparty];
    const first = trade.legs[0].currency;
    const second = trade.legs.find(({ currency }) => currency !== first)?.currency;
    if (!second) return trade.legs[0].settlement?.currency ?? first;
    if (first === 'USD' || second === 'USD') return 'USD';
    if (!this.defaultCollaterals.has(first)) this.defaultCollaterals.set(first, this.layout.defaultCollateral(first));
    return this.defaultCollaterals.get(first) ?? 'USD';
  }

  private compileLeg(trade: Trade, { leg: terms, share, days }: RunningLeg, collateral: string): CompiledLeg {
    const { context, table, options } = this;
    const { market } = context;
    const currency = paidIn(terms);
    const from = table.length;
    const isDiscounted = options.settledSince === undefined;
    const rows = new LegRows(
      context,
      table,
      terms,
      isDiscounted ? collateral : undefined,
      options.describe ? [] : undefined,
    );
    const accrued = addLegFlows(days ? flowContext({ ...context, ...days }) : context, terms, trade.legs, share, rows);
    // A missing index curve is the plainer cause, and has had its turn to be named.
    if (rows.refusal) throw rows.refusal;
    const { reportingCurrency } = this.options;
    const conversion = table.length > from ? market.fxToday(currency, reportingCurrency) : ZERO;
    const accruedConversion =
      terms.settlement && hasAccrued(accrued) ? market.fxToday(terms.currency, reportingCurrency) : conversion;
    return { terms, currency, from, to: table.length, conversion, accrued, accruedConversion, flows: rows.described };
  }

  compileTrade(trade: Trade): CompiledTrade {
    const rows = this.table.length;
    const collateral = this.collateralOf(trade);
    if (this.remarked.size > 0) this.remarked.clear();
    const { after, until } = this.context;
    const running =
      this.options.settledSince === undefined ? runningLegs(trade, this.date) : payingLegs(trade, after, until);
    const legs = attempt(() =>
      this.context.fixings.strictly(() => running.map((leg) => this.compileLeg(trade, leg, collateral))),
    );
    if (!(legs instanceof Refusal)) {
      for (const text of this.remarked) entry(this.remarks, text, () => []).push(trade.id);
      return { trade, collateral, legs };
    }
    this.table.length = rows;
    return { trade, collateral, legs: [], error: legs.message };
  }

  /** The book of all the trades that it has compiled. */
  bookOf(trades: CompiledTrade[]): Omit<CompiledBook, 'table'> {
    const { market, fixings } = this.context;
    const { reportingCurrency } = this.options;
    const { remarks, table } = this;
    return {
      market,
      fixings,
      flowCount: table.length,
      reportingCurrency,
      trades,
      remarks,
    };
  }
}

/** Turns terms into the flow table. A trade that lacks something is kept with its error; the rest go on. */
export function compileBook(trades: readonly Trade[], layout: MarketLayout, options: CompileOptions): CompiledBook {
  const table = new FlowTable(ROWS_A_TRADE * trades.length);
  const compiler = new Compiler(layout, options, table);
  const compiled = trades.map((trade, i) => {
    if (i % BATCH === 0) options.progress?.(i, trades.length);
    return compiler.compileTrade(trade);
  });
  return { ...compiler.bookOf(compiled), table };
}
