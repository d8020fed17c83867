import { joinCalendars, type Rulebook } from '../conventions/rulebook';
import { fxFixing, type Fixings } from '../curves/fixings';
import { pairName } from '../curves/pair';
import { entry, range, sum } from '../math/lists';
import { compileBook } from '../pricing/compile';
import { attempt, Refusal } from '../refusal';
import { toIso, type Day } from '../time/date';
import type { Trade } from '../trades/terms';
import { legFlow, type LegFlow, type Setting } from './standing';

/** A fixing converts cash for so many days after its own. */
const FIXING_LASTS = 7;

function latestFixing(fixings: Fixings, base: string, quote: string, day: Day): { rate: number; of: Day } | undefined {
  for (const age of range(FIXING_LASTS + 1)) {
    const found = fxFixing(fixings, base, quote, day - age);
    if (found) return { rate: found.rate, of: day - age };
  }
  return undefined;
}

/** The ECB and the Federal Reserve publish other pairs' fixings too, and none on their own holidays. */
const PUBLISHERS = ['EUR', 'USD'];

/** Whether the fixing of `day` is there, or that of the last day before it that was no holiday. */
export function hasFreshFixing(fixings: Fixings, rules: Rulebook, base: string, quote: string, day: Day): boolean {
  if (base === quote) return true;
  const days = rules.calendar(
    joinCalendars([base, quote, ...PUBLISHERS].map((currency) => rules.currency(currency).calendar)),
  );
  return (latestFixing(fixings, base, quote, day)?.of ?? -Infinity) >= days.preceding(day);
}

/** Cash of `day` that took the fixing `of` an earlier one, though no holiday explains the gap. */
export interface StaleRate {
  pair: string;
  day: Day;
  of: Day;
}

/** The rates at which settled cash enters the ledger. */
export class CashRates {
  /** Among those asked for so far. */
  readonly stale: StaleRate[] = [];
  private readonly known = new Map<string, number>();

  constructor(
    private readonly fixings: Fixings,
    private readonly rules: Rulebook,
  ) {}

  of(base: string, quote: string, day: Day): number {
    if (base === quote) return 1;
    return entry(this.known, base + quote + day, () => {
      const { fixings, rules } = this;
      const [pair, found] = [pairName(base, quote), latestFixing(fixings, base, quote, day)];
      if (!found)
        throw new Refusal(
          `Missing fixing: ${pair} on ${toIso(day)}, or in the ${FIXING_LASTS} days before, to convert the cash of that day.`,
        );
      if (!hasFreshFixing(fixings, rules, base, quote, day)) this.stale.push({ pair, day, of: found.of });
      return found.rate;
    });
  }
}

export interface Settled extends LegFlow {
  leg: number;
  currency: string;
  fixing: number;
  /** In the functional currency. */
  converted: number;
}

/** What each trade paid after `since` and up to the market's date. */
export function settledCash(
  trades: readonly Trade[],
  since: Day,
  on: Setting,
  rates: CashRates,
): (Settled[] | Refusal)[] {
  if (since === on.market.layout.today) return trades.map(() => []);
  const book = compileBook(trades, on.market.layout, { ...on, settledSince: since, describe: true });
  const values = book.market.evaluate(on.market);
  return book.trades.map(({ legs, error }) =>
    error !== undefined
      ? new Refusal(error)
      : attempt(() =>
          legs.flatMap(({ flows = [], currency }, leg) =>
            flows.map((each): Settled => {
              const flow = legFlow(each, values);
              const fixing = rates.of(currency, on.reportingCurrency, flow.day);
              return Object.assign(flow, { leg, currency, fixing, converted: flow.amount * fixing });
            }),
          ),
        ),
  );
}

export const isCoupon = (flow: LegFlow): boolean => flow.isCoupon;

export const cashOf = (flows: readonly Settled[]): number => sum(flows.map(({ converted }) => converted));

/** Whole cents, or whatever the currency's smallest unit is. Halves go away from zero, as in a spreadsheet. */
export function inCents(amount: number, decimals: number): number {
  return Math.sign(amount) * Math.round(Math.abs(amount) * 10 ** decimals) + 0;
}

/** As a ledger has it, each payment rounded, so that any split of a period gives the same sum. */
export function bookedCents(flows: readonly Settled[], decimals: number): number {
  return sum(flows.map(({ converted }) => inCents(converted, decimals)));
}
