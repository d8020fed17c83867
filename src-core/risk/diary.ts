import type { Rulebook } from '../conventions/rulebook';
import type { Fixings } from '../curves/fixings';
import { pairName } from '../curves/pair';
import { compareText, sum } from '../math/lists';
import type { CashFlow, LegCashFlows } from '../pricing/cash-flows';
import { settlementFixingDay } from '../pricing/leg-flows';
import { resetFixingDay } from '../pricing/notionals';
import { fixedFlowsOn, type PaidLeg } from '../pricing/stated-flows';
import type { FailedTrade } from '../pricing/value';
import { Refusal } from '../refusal';
import { fromIso, LONGEST_WEEKEND, monthEnd, toIso, type IsoDate } from '../time/date';
import { isDealtBy, shareRunning } from '../trades/life';
import { resetSource, type Trade } from '../trades/terms';
import type { Valuation } from '../valuation/valuation';

interface Entry {
  date: IsoDate;
  counterparty: string;
  trade: string;
  /** The one paid. */
  currency: string;
}

export interface Payment extends Entry {
  /** A reset's two exchanges are one payment. */
  flow: Pick<CashFlow, 'kind' | 'notional' | 'coupon' | 'amount' | 'forecast'>;
  /** What a non-deliverable payment stands for, and its rate as the pair is quoted. */
  converted?: { currency: string; amount: number; pair: string; rate: number };
}

export interface DueFixing extends Entry {
  /** An index or a pair. */
  fixes: string;
  sets: 'coupon' | 'notional' | 'settlement';
  /** Of the first flow that it sets. */
  paid: IsoDate;
}

/** What falls due after the valuation date, in order. Rates that are observed daily, or several times a period, have no entry. */
export interface Diary {
  payments: Payment[];
  fixings: DueFixing[];
  /** These have no entries. */
  failed: FailedTrade[];
}

type Due = Pick<DueFixing, 'date' | 'fixes' | 'sets'>;

function fixingsOf(
  { coupon, date, forecast }: CashFlow,
  { terms }: LegCashFlows,
  trade: Trade,
  rules: Rulebook,
): Due[] {
  if (!forecast) return [];
  const due: Due[] = [];
  if (coupon?.fixingDate && 'index' in terms) due.push({ date: coupon.fixingDate, fixes: terms.index, sets: 'coupon' });
  const source = coupon && terms.kind !== 'payment' && terms.fxReset && resetSource(trade.legs, terms);
  if (
    source &&
    (terms.resetsFirst || coupon.start > toIso(rules.calendar(terms.calendar).following(fromIso(terms.start))))
  ) {
    const day = resetFixingDay(terms, fromIso(coupon.start), rules);
    due.push({ date: toIso(day), fixes: pairName(source.currency, terms.currency), sets: 'notional' });
  }
  if (terms.settlement) {
    const day = settlementFixingDay(terms, terms.settlement, fromIso(date), rules);
    due.push({ date: toIso(day), fixes: pairName(terms.currency, terms.settlement.currency), sets: 'settlement' });
  }
  return due;
}

/** No fixing is made further ahead of its period or its payment than this. */
const LONGEST_LAG_DAYS = 60;

/** A valuation knows nothing of what is booked for after its date, and a diary must: these are the legs' flows as they will be paid. */
function asBooked(leg: LegCashFlows, trade: Trade, place: number, today: IsoDate): CashFlow[] {
  if (place >= trade.legs.length || (isDealtBy(trade, today) && trade.terminations.every(({ date }) => date <= today)))
    return leg.flows;
  return leg.flows.flatMap((flow) => {
    // A flow that is due on the day of a termination is still paid in full.
    const share = shareRunning(trade, toIso(fromIso(flow.date) - 1)) / shareRunning(trade, today);
    return share > 0 && isDealtBy(trade, flow.date)
      ? { ...flow, notional: share * flow.notional, amount: share * flow.amount }
      : [];
  });
}

function comingFees({ id, counterparty, terminations }: Trade, today: IsoDate, until: IsoDate): Payment[] {
  return terminations.flatMap(({ date: ended, fee }) => {
    if (!fee || ended <= today || fee.date <= today || fee.date > until) return [];
    const { amount, currency, date } = fee;
    return {
      date,
      counterparty,
      trade: id,
      currency,
      flow: { kind: 'payment', notional: amount, amount, forecast: false },
    };
  });
}

/** One leg's flows as they are paid, each in whole cents. */
function paymentsOf(trade: Trade, { terms, currency, flows }: PaidLeg, rules: Rulebook): Payment[] {
  const { decimals } = rules.currency(currency);
  return [...Map.groupBy(flows, ({ date, kind, coupon }) => date + kind + coupon?.start).values()].map((same) => {
    const amount = sum(same.map((flow) => flow.amount));
    const { settlementRate: rate } = same[0];
    const pair = pairName(currency, terms.currency);
    const converted =
      rate === undefined
        ? undefined
        : { currency: terms.currency, amount: amount / rate, pair, rate: pair.startsWith(currency) ? 1 / rate : rate };
    const flow = { ...same[0], amount: +amount.toFixed(decimals), forecast: same.some(({ forecast }) => forecast) };
    return { counterparty: trade.counterparty, trade: trade.id, currency, date: flow.date, flow, converted };
  });
}

/** A trade's payments of any day, past or to come, if the fixings settle them all. */
export function fixedPaymentsOn(trade: Trade, date: IsoDate, rules: Rulebook, fixings: Fixings): Payment[] | Refusal {
  const legs = fixedFlowsOn(trade, fromIso(date), rules, fixings);
  return legs instanceof Refusal ? legs : legs.flatMap((leg) => paymentsOf(trade, leg, rules));
}

/** A valuation reads no fixing of a later day than its own, though the book may hold some by now. */
function withLaterFixings(payments: Payment[], trade: Trade, rules: Rulebook, fixings: Fixings): Payment[] {
  return [...Map.groupBy(payments, ({ date }) => date)].flatMap(([date, some]) => {
    const fixed = some.some(({ flow }) => flow.forecast) ? fixedPaymentsOn(trade, date, rules, fixings) : some;
    return fixed instanceof Refusal ? some : fixed;
  });
}

/** Thirty days, or as many more as reach the next month's end, so that no day falls between two closes' diaries. */
export function usualDiaryDays(date: IsoDate): number {
  const today = fromIso(date);
  return Math.max(30, monthEnd(today + LONGEST_WEEKEND + 1) - today);
}

export function diaryOf(valuation: Valuation, days: number, trades = valuation.inputs.trades): Diary {
  const { today, rules, fixings } = valuation.inputs;
  const [until, horizon] = [toIso(today + days), toIso(today + days + LONGEST_LAG_DAYS)];
  const hasLaterFixings = [...fixings.values()].some((series) => [...series.keys()].some((day) => day > today));
  const diary: Diary = { payments: [], fixings: [], failed: [] };
  for (const { trade, legs, result } of valuation.cashFlows(trades.filter((each) => isDealtBy(each, until)))) {
    if ('error' in result) diary.failed.push(result);
    const payments = 'error' in result ? [] : comingFees(trade, valuation.date, until);
    legs.forEach((leg, place) => {
      const about = { counterparty: trade.counterparty, trade: trade.id, currency: leg.currency };
      const near = asBooked(leg, trade, place, valuation.date).filter(
        ({ date, coupon }) => (coupon?.start ?? date) <= horizon || leg.terms.settlement?.fixingDate,
      );
      const paid = near.filter(({ date }) => date <= until);
      payments.push(...paymentsOf(trade, { ...leg, flows: paid }, rules));
      const due = near.flatMap((flow) =>
        fixingsOf(flow, leg, trade, rules).map((each) => ({ ...about, ...each, paid: flow.date })),
      );
      const soon = due.filter(({ date }) => date > valuation.date && date <= until);
      diary.fixings.push(...[...Map.groupBy(soon, ({ date, sets }) => date + sets).values()].map(([first]) => first));
    });
    diary.payments.push(...(hasLaterFixings ? withLaterFixings(payments, trade, rules, fixings) : payments));
  }
  for (const entries of [diary.payments, diary.fixings])
    entries.sort((a, b) => compareText(a.date, b.date) || compareText(a.counterparty, b.counterparty));
  return diary;
}
