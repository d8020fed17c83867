import { ONE, type Slot } from '../math/formula';
import { Refusal } from '../refusal';
import type { Day } from '../time/date';
import type { Leg } from '../trades/terms';
import type { DaySeries } from './day-series';
import type { FlowTable } from './flow-table';
import {
  fixingDateOfFlow,
  settlementRate,
  type Flow,
  type FlowContext,
  type FlowSink,
  type SettlementRate,
} from './leg-flows';

export interface DescribedFlow extends Flow {
  discount: Slot;
  settlement: SettlementRate;
  fixingDate?: Day;
}

export const paidIn = (leg: Leg): string => leg.settlement?.currency ?? leg.currency;

/** Puts one leg's flows into the table. */
export class LegRows implements FlowSink {
  /** Why the leg cannot be discounted. */
  refusal: Refusal | undefined;
  private discounts: DaySeries | undefined;

  /** With no `collateral` the flows are not discounted. Given `described`, it adds each to that too. */
  constructor(
    private readonly context: FlowContext,
    private readonly table: FlowTable,
    private readonly leg: Leg,
    private readonly collateral: string | undefined,
    readonly described: DescribedFlow[] | undefined,
  ) {}

  add(flow: Flow): Flow | undefined {
    const { context, collateral } = this;
    // A leg with nothing left to pay needs no curve and no FX rate.
    if (!this.discounts && collateral !== undefined && !this.findDiscounts(collateral)) return undefined;
    const discount = this.discounts ? this.discounts.at(flow.date) : ONE;
    const settlement = settlementRate(context, this.leg, flow.date);
    this.table.add(discount, context.market.formula.product(flow.fx, settlement.slot), flow);
    return this.described && this.describe(flow, discount, settlement, this.described);
  }

  private describe(flow: Flow, discount: Slot, settlement: SettlementRate, flows: DescribedFlow[]): Flow {
    const { kind, date, notional, fx, yearFraction, rate, start, end } = flow;
    const fixingDate = fixingDateOfFlow(this.context, this.leg, flow);
    const copy = { kind, date, notional, fx, yearFraction, rate, start, end, discount, settlement, fixingDate };
    flows.push(copy);
    return copy;
  }

  private findDiscounts(collateral: string): DaySeries | undefined {
    try {
      return this.refusal ? undefined : (this.discounts = this.discounting(collateral));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.refusal = error;
      return undefined;
    }
  }

  private discounting(collateral: string): DaySeries {
    const { market } = this.context;
    const { discountCurve } = this.leg;
    const currency = paidIn(this.leg);
    if (!discountCurve) return market.discount(currency, collateral);
    const series = market.curve(discountCurve);
    const discounts = market.layout.currencyOf(discountCurve);
    if (discounts !== currency)
      throw new Refusal(`${discountCurve} discounts ${discounts}, but the leg pays ${currency}.`);
    return series;
  }
}
