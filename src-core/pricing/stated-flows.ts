import type { Rulebook } from '../conventions/rulebook';
import type { Fixings } from '../curves/fixings';
import { MarketLayout } from '../curves/layout';
import type { Quote } from '../curves/quotes';
import { ONE } from '../math/formula';
import { Refusal } from '../refusal';
import { toIso, type Day, type IsoDate } from '../time/date';
import { currenciesOf, type Trade } from '../trades/terms';
import { cashFlow, type LegCashFlows } from './cash-flows';
import { compileBook } from './compile';
import { FixingReader } from './fixing-reader';
import { fixingDateOfFlow, legFlows, type Flow, type FlowContext } from './leg-flows';
import { MarketFormula } from './market-formula';

/** A flow as a confirmation would list it. What has yet to fix, or lacks a fixing, is absent. */
export interface StatedFlow {
  kind: Flow['kind'];
  date: IsoDate;
  /** Received is positive. Both are in the currency of the leg's notional. */
  notional?: number;
  amount?: number;
  coupon?: { start: IsoDate; end: IsoDate; yearFraction: number; ratePercent?: number; fixingDate?: IsoDate };
}

/** A market that has whatever the trade reads, but for a curve of an index that has ceased. No figure is taken from it. */
function anyMarket(trade: Trade, today: Day, rules: Rulebook): MarketLayout {
  const settlements = trade.legs.flatMap(({ settlement }) => settlement ?? []);
  const fees = trade.terminations.flatMap(({ fee }) => fee ?? []);
  const [first, ...others] = currenciesOf([...trade.legs, ...settlements, ...fees]);
  const indices = [first, ...others]
    .flatMap((currency) => rules.indicesIn(currency))
    .filter(({ fallback }) => !fallback);
  const quotes: Quote[] = [
    ...[first, ...others, ...indices.map(({ name }) => name)].map((curve): Quote => ({
      curve,
      instrument: 'zero',
      tenor: '1Y',
      quote: 0,
      proxy: 'government-curve',
    })),
    ...others.map((other): Quote => ({ curve: first + other, instrument: 'spot', tenor: '', quote: 1 })),
  ];
  return new MarketLayout(today, quotes, rules);
}

/** Every flow of each leg over the trade's whole life, as booked and before any termination. It needs no market. */
export function statedFlows(trade: Trade, today: Day, rules: Rulebook, fixings: Fixings = new Map()): StatedFlow[][] {
  const context: FlowContext = {
    market: new MarketFormula(anyMarket(trade, today, rules)),
    fixings: new FixingReader(fixings, today),
    after: -Infinity,
    until: Infinity,
    index: (name) => rules.index(name),
  };
  const known = (value: number, isKnown: boolean): number | undefined =>
    isKnown && Number.isFinite(value) ? value : undefined;
  return trade.legs.map((leg) =>
    legFlows(context, leg, trade.legs)
      .toSorted((a, b) => a.date - b.date)
      .map((flow) => {
        const { kind, yearFraction, rate, fx } = flow;
        const fixingDate = fixingDateOfFlow(context, leg, flow);
        const ratePercent = known(100 * rate.constant, rate.scale === 0);
        const period = { start: toIso(flow.start), end: toIso(flow.end), yearFraction, ratePercent };
        return {
          kind,
          date: toIso(flow.date),
          notional: known(flow.notional, fx === ONE),
          amount: known(flow.notional * yearFraction * rate.constant, fx === ONE && rate.scale === 0),
          coupon:
            kind === 'coupon'
              ? { ...period, fixingDate: fixingDate === undefined ? undefined : toIso(fixingDate) }
              : undefined,
        };
      }),
  );
}

export type PaidLeg = Pick<LegCashFlows, 'terms' | 'currency' | 'flows'>;

/** What each leg pays on `day` by the fixings alone, after terminations and with their fees. It needs no market. */
export function fixedFlowsOn(trade: Trade, day: Day, rules: Rulebook, fixings: Fixings): PaidLeg[] | Refusal {
  const options = { reportingCurrency: trade.legs[0].currency, fixings, settledSince: day - 1, describe: true };
  const { market, trades } = compileBook([trade], anyMarket(trade, day, rules), options);
  const [{ legs, error }] = trades;
  if (error !== undefined) return new Refusal(error);
  const values = new Float64Array(market.formula.size).fill(1);
  market.formula.run(values);
  const paid = legs.map(({ terms, currency, flows = [] }) => ({
    terms,
    currency,
    flows: flows.map((flow) => cashFlow(flow, values)),
  }));
  const isOpen = paid.some(({ flows }) => flows.some(({ forecast }) => forecast));
  return isOpen ? new Refusal(`Missing fixing: a rate of ${toIso(day)} itself.`) : paid;
}
