import type { Rulebook } from '../conventions/rulebook';
import type { Market } from '../curves/market';
import { affine, grown, ONE, rescale, type Affine, type Slot } from '../math/formula';
import type { CompiledLeg, CompileOptions, DescribedFlow } from '../pricing/compile';
import { FlowTable } from '../pricing/flow-table';
import { visitFlows } from '../pricing/passes';
import { hasLimits } from '../pricing/limits';
import type { Day } from '../time/date';
import { yearFraction } from '../time/day-count';
import { resetSource, type Trade } from '../trades/terms';

/**
 * The parts of a term, with its dates in days from today. It is owed until `PAID`, and moves like a bond of its
 * `CURRENCY` that matures on `MATURITY`. From `FIXES` its notional is that of `SOURCE` at the rate of that day, and
 * its interest up to `ACCRUES_TO` is set: at once, or if `IS_DAILY` day by day.
 */
export const TRADE = 0;
export const CURRENCY = 1;
export const SOURCE = 2;
export const PAID = 3;
export const MATURITY = 4;
export const FIXES = 5;
export const ACCRUES_TO = 6;
export const IS_DAILY = 7;
export const PARTS = 8;

/** More than most books have. */
const TERMS_A_TRADE = 128;

/** A term but for its value. */
interface Timing {
  currency: number;
  source: number;
  paid: Day;
  maturity: Day;
  fixes: Day;
  accruesTo: Day;
  isDaily: boolean;
}

/** Some trades' flows as terms: each is its present value times a lognormal of mean 1. A floating coupon is two. */
export class Terms {
  parts: Int32Array;
  /** In the reporting currency. */
  readonly values: Float64Array;
  /** The reporting currency stands first, if it is among them. */
  readonly currencies: string[] = [];
  /** Where each trade's terms begin, and then their end. */
  readonly starts: number[] = [];
  hasLimits = false;
  private readonly today: Day;
  private readonly rules: Rulebook;
  /** A row for each term, and the rates that turn runs of them into the reporting currency. */
  private readonly table: FlowTable;
  private readonly conversions: { from: number; to: number; rate: Slot }[] = [];

  /** Takes over the arrays of `spent`, which a large book would otherwise leave behind for each counterparty. */
  constructor(trades: readonly Trade[], market: Market, options: CompileOptions, spent?: Terms) {
    ({ today: this.today, rules: this.rules } = market.layout);
    this.table = spent?.table ?? new FlowTable(TERMS_A_TRADE * trades.length);
    this.table.length = 0;
    this.parts = spent?.parts ?? new Int32Array(PARTS * TERMS_A_TRADE * Math.max(1, trades.length));
    const formula = visitFlows(trades, market.layout, options, ({ trade, legs }) => {
      this.starts.push(this.count);
      for (const leg of legs) this.addLeg(trade, leg);
    });
    const slots = formula.evaluate(market);
    this.starts.push(this.count);
    this.values = this.valued(slots);
    this.putFirst(options.reportingCurrency);
  }

  get count(): number {
    return this.table.length;
  }

  private valued(slots: Float64Array): Float64Array {
    const values = new Float64Array(this.count);
    for (let i = 0; i < values.length; i++) values[i] = this.table.presentValue(slots, i, i + 1);
    for (const { from, to, rate } of this.conversions) for (let i = from; i < to; i++) values[i] *= slots[rate];
    return values;
  }

  private place(currency: string): number {
    const at = this.currencies.indexOf(currency);
    return at < 0 ? this.currencies.push(currency) - 1 : at;
  }

  private putFirst(currency: string): void {
    const { currencies, parts } = this;
    const at = currencies.indexOf(currency);
    if (at <= 0) return;
    [currencies[0], currencies[at]] = [currencies[at], currencies[0]];
    for (let i = 0; i < PARTS * this.count; i += PARTS)
      for (let k = i + CURRENCY; k <= i + SOURCE; k++) if (parts[k] === 0 || parts[k] === at) parts[k] = at - parts[k];
  }

  /** Adds the term that pays `rate` on a flow's notional. */
  private add({ notional, yearFraction, discount, fx, settlement }: DescribedFlow, rate: Affine, timing: Timing): void {
    if (notional === 0) return;
    const { count, today } = this;
    const at = PARTS * count;
    if (at === this.parts.length) this.parts = grown(this.parts, 2 * at);
    this.table.add(discount, fx, { notional, yearFraction, rate });
    if (settlement.slot !== ONE) this.conversions.push({ from: count, to: count + 1, rate: settlement.slot });
    const { parts } = this;
    parts[at + TRADE] = this.starts.length - 1;
    parts[at + CURRENCY] = timing.currency;
    parts[at + SOURCE] = timing.source;
    parts[at + PAID] = timing.paid - today;
    parts[at + MATURITY] = timing.maturity - today;
    parts[at + FIXES] = timing.fixes - today;
    parts[at + ACCRUES_TO] = timing.accruesTo - today;
    parts[at + IS_DAILY] = +timing.isDaily;
  }

  private addLeg(trade: Trade, { terms: leg, currency: paidIn, conversion, flows = [] }: CompiledLeg): void {
    const first = this.count;
    const other = leg.kind !== 'payment' && leg.fxReset ? resetSource(trade.legs, leg) : undefined;
    const resets = new Map<Slot, Day>(
      other ? flows.flatMap(({ kind, fx, start }) => (kind === 'coupon' ? [[fx, start]] : [])) : [],
    );
    const index = 'index' in leg ? this.rules.index(leg.index) : undefined;
    const isDaily =
      leg.kind === 'floating' &&
      (index?.tenorMonths === 0 || leg.inArrears === true || leg.resetFrequency !== undefined);

    for (const flow of flows) {
      const { date: paid, start, end, fx, rate, settlement } = flow;
      const currency = this.place(settlement.isKnown ? paidIn : leg.currency);
      const source = other && fx !== ONE ? this.place(other.currency) : currency;
      const fixes = source === currency ? paid : Math.min(paid, resets.get(fx) ?? paid);
      const fixed: Timing = { currency, source, paid, maturity: paid, fixes, accruesTo: fixes, isDaily: false };
      if (!index || rate.scale === 0 || leg.kind === 'payment') this.add(flow, rate, fixed);
      else if (leg.kind === 'fra') {
        this.add(flow, rescale(rate, 1, 1 / flow.yearFraction), { ...fixed, maturity: end });
        this.add(flow, affine(-1 / flow.yearFraction), fixed);
      } else {
        this.hasLimits ||= leg.kind === 'floating' && hasLimits(leg);
        // The notional with its interest is worth the notional at the start; the rest of the coupon is a fixed amount.
        const principal = 1 / yearFraction(index.dayCount, start, end) - leg.spreadBp / 10_000;
        const begins = Math.max(start, this.today);
        const maturity = Math.max(this.today, Math.min(begins, end) + paid - end);
        this.add(flow, rescale(rate, 1, principal), {
          currency,
          source,
          paid,
          maturity,
          fixes: begins,
          accruesTo: end,
          isDaily,
        });
        this.add(flow, affine(-principal), fixed);
      }
    }
    this.conversions.push({ from: first, to: this.count, rate: conversion });
  }

  /** The days, from today, on which something is paid. */
  payments(): number[] {
    const days = new Set<number>();
    for (let i = 0; i < this.count; i++) days.add(this.parts[PARTS * i + PAID]);
    return [...days];
  }
}
