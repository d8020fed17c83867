import { crossSpot } from '../curves/market';
import { compareText, sum } from '../math/lists';
import { HALF_A_CENT } from '../math/money';
import { Refusal } from '../refusal';
import type { IsoDate } from '../time/date';
import { isDealtBy } from '../trades/life';
import { summed } from './balances';
import { outstanding } from './debt';
import type { HedgeType } from './hedge';
import { isMeasured, type HedgeBook, type HedgeResult, type HedgeState } from './hedge-book';
import { averagedNotionals, notionalsOf, runningShare, type BandedNotional } from './maturities';
import type { MoveSizes } from './moves';
import { movementOf, RESERVES, type Movement, type Reserve } from './reserves';
import { sensitivitiesOf, type Sensitivity } from './sensitivity';

/** One hedge in the tables of IFRS 7.24A to 24C, in its functional currency. Changes are those of the period. */
export interface HedgeDisclosure {
  hedge: string;
  type: HedgeType;
  risk: string;
  currency: string;
  /** At closing spot. */
  notional: number;
  assets: number;
  liabilities: number;
  instrumentGain: number;
  ineffectiveness: number;
  itemGain: number;
  /** Of a fair value hedge: the debt's principal with its adjustment, an asset being positive. */
  itemCarried?: number;
  hedgeAdjustment: number;
  discontinuedAdjustment: number;
  continuingReserve: number;
  discontinuedReserve: number;
}

/** One reserve, for one type of hedge and kind of risk. */
export interface ReserveMovement extends Movement {
  reserve: Reserve;
  type: HedgeType;
  risk: string;
  currency: string;
  /** Today's opening balance less the one that was posted. */
  correction: number;
}

export interface Disclosures {
  sensitivities: Sensitivity[];
  notionals: BandedNotional[];
  hedges: HedgeDisclosure[];
  reserves: ReserveMovement[];
  /** Trades that are in none of these, each with the reason. */
  failed: { trade: string; error: string }[];
}

function riskOf({ designation: { isCrossCurrency, item, hedge } }: HedgeState): string {
  if (!isCrossCurrency) return 'Interest rate';
  return item.kind === 'payment' || hedge.type === 'net-investment' ? 'Currency' : 'Currency and interest rate';
}

function disclosureOf(state: HedgeState, before: HedgeState | undefined, notional: number): HedgeDisclosure {
  const { hedge, designation, pieces, balances } = state;
  const change = (key: keyof typeof balances): number => balances[key] - (before?.balances[key] ?? 0);
  const running = pieces.filter(({ stop }) => !stop);
  const carried = sum(running.map(({ weight, measures, credit }) => weight * (measures.own.value + credit.closing)));
  const [continuingReserve, continuingAdjustment] = (['reserve', 'hedgeAdjustment'] as const).map((key) =>
    sum(running.map((piece) => piece.balances[key])),
  );
  const principal = sum(
    running.map(({ measures: { debt, spot } }) => (debt ? -spot * outstanding(debt.leg.flows) : 0)),
  );
  return {
    hedge: hedge.name,
    type: hedge.type,
    risk: riskOf(state),
    currency: designation.currency,
    notional,
    assets: Math.max(0, carried),
    liabilities: Math.max(0, -carried),
    instrumentGain: change('instrumentGain'),
    ineffectiveness: change('ineffectiveness'),
    itemGain: change('itemGain'),
    itemCarried: designation.debt && runningShare(state) * principal + continuingAdjustment,
    hedgeAdjustment: balances.hedgeAdjustment,
    discontinuedAdjustment: balances.hedgeAdjustment - continuingAdjustment,
    continuingReserve,
    discontinuedReserve: balances.reserve - continuingReserve,
  };
}

function reserveMovements(
  states: HedgeState[],
  opening: Map<string, HedgeState>,
  posted?: HedgeState[],
): ReserveMovement[] {
  const rows = RESERVES.flatMap((reserve) => {
    const rowOf = (
      state: HedgeState,
      amounts: Movement & { correction: number },
    ): [string, HedgeState, Reserve, typeof amounts] => [
      [reserve === 'reserve' ? state.hedge.type : 'other', riskOf(state), state.designation.currency].join(' '),
      state,
      reserve,
      amounts,
    ];
    return [
      ...states.map((state) => {
        const moved = movementOf(reserve, opening.get(state.hedge.name), state);
        return rowOf(state, posted ? { ...moved, opening: 0, correction: moved.opening } : { ...moved, correction: 0 });
      }),
      ...(posted ?? []).map((state) => {
        const still = movementOf(reserve, state, state);
        return rowOf(state, { ...still, closing: 0, correction: -still.opening });
      }),
    ];
  });
  return [...Map.groupBy(rows, ([key]) => key)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, some]) => ({ first: some[0], amounts: summed(some.map((row) => row[3])) }))
    .filter(({ amounts }) => Object.values(amounts).some((amount) => Math.abs(amount) >= HALF_A_CENT))
    .map(({ first: [, state, reserve], amounts }) => ({
      reserve,
      type: state.hedge.type,
      risk: riskOf(state),
      currency: state.designation.currency,
      ...amounts,
    }));
}

/** `posted` is the book as the close of `since` had it. */
export function disclosuresOf(
  book: HedgeBook,
  since: IsoDate,
  date: IsoDate,
  sizes: MoveSizes,
  posted?: HedgeBook,
): Disclosures {
  const dealt = book.books.trades.filter((trade) => isDealtBy(trade, date));
  const errors = new Map<string, string>();
  for (const [{ id }, position] of book.positionsOn(date, dealt))
    if (position instanceof Refusal) errors.set(id, position.message);
  const results = [book.hedgesOn(date), book.hedgesOn(since)];
  for (const result of results.flat())
    if (!isMeasured(result)) errors.set(result.hedge.trade, `The hedge ${result.hedge.name} failed. ${result.error}`);
  const sound = (some: HedgeResult[]): HedgeState[] =>
    some.filter(isMeasured).filter(({ hedge }) => !errors.has(hedge.trade));
  const states = sound(results[0]);
  const opening = new Map(sound(results[1]).map((state) => [state.hedge.name, state]));
  const notionals = notionalsOf(book, states, date);
  const { market } = book.builtOn(date);
  const atSpot = (state: HedgeState): number =>
    sum(
      (notionals.get(state) ?? []).map(
        ({ notional, currency }) => notional * crossSpot(market, currency, state.designation.currency),
      ),
    );
  return {
    sensitivities: sensitivitiesOf(
      book,
      dealt.filter(({ id }) => !errors.has(id)),
      date,
      sizes,
    ),
    notionals: averagedNotionals([...notionals.values()].flat()),
    hedges: states.map((state) => disclosureOf(state, opening.get(state.hedge.name), atSpot(state))),
    reserves: reserveMovements(states, opening, posted && sound(posted.hedgesOn(since))),
    failed: [...errors].map(([trade, error]) => ({ trade, error })),
  };
}
