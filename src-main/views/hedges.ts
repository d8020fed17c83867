import type { Balances } from '../../src-core/accounting/balances';
import type { Hedge, HedgeType } from '../../src-core/accounting/hedge';
import { isMeasured, type HedgeResult, type HedgeState } from '../../src-core/accounting/hedge-book';
import { doubtAbout } from '../../src-core/accounting/doubts';
import { sum } from '../../src-core/math/lists';
import { counted, firstFew } from '../../src-core/refusal';
import { fromIso, type IsoDate } from '../../src-core/time/date';
import { TYPE_NAMES } from '../contract/labels';
import { column, figure, money, NOT_VALUED, table, toned, type Column, type Figure, type Row } from '../contract/view';
import type { ViewParts } from './present';

/** Each balance's name in JSON, and its label. */
const BALANCES = {
  totalGain: ['total_gain', 'Total gain'],
  instrumentGain: ['instrument_gain', 'Instrument’s gain'],
  itemGain: ['item_gain', 'Item’s gain'],
  ineffectiveness: ['ineffectiveness', 'Ineffectiveness'],
  interest: ['interest', 'Interest'],
  recycled: ['recycled', 'Recycled'],
  reserve: ['reserve', 'Reserve'],
  costOfHedging: ['cost_of_hedging', 'Cost of hedging'],
  hedgeAdjustment: ['hedge_adjustment', 'Hedge adjustment'],
} as const satisfies Partial<Record<keyof Balances, readonly [string, string]>>;
type Shown = keyof typeof BALANCES;

/** What the standard leaves open, as it is settled here. */
export const POLICIES: [topic: string, choice: string][] = [
  [
    'Hedged item',
    'A cash flow or net investment hedge measures its item by a hypothetical derivative: the item against the trade’s other leg, without currency basis or credit risk, and with a clean value of nil at designation.',
  ],
  [
    'Lower-of test',
    'The effective part is the smaller in size of the cumulative gains on the instrument and on the item, and nil unless they offset. Changes in CVA and DVA count in the instrument alone.',
  ],
  [
    'Currency basis',
    'Unless a hedge includes it, the change in the basis is deferred as a cost of hedging, and the basis that is paid reaches profit through the coupons.',
  ],
  [
    'Fair value hedges',
    'The debt is discounted on its local curve, plus the constant spread that makes it worth par at designation.',
  ],
  [
    'Exchange rates',
    'Cash converts at the fixing of its day, or the latest in the seven days before. Principal that is still to come is retranslated at quoted spot.',
  ],
  [
    'Discontinuation',
    'The reserve on debt is released evenly over its remaining days, and that on a forecast transaction when it happens, or either at once if it is no longer expected. A hedge adjustment is amortised by the effective interest method. A net investment’s reserve waits for its disposal.',
  ],
];

/** The one currency of them all, if they have just one. */
export function soleCurrency(rows: readonly { currency?: unknown }[]): string | undefined {
  const currencies = new Set(rows.flatMap(({ currency }) => (typeof currency === 'string' ? currency : [])));
  return currencies.size === 1 ? [...currencies][0] : undefined;
}

/** Columns of amounts, which have totals only if the rows share a currency, and else name each row's. */
export function amountColumns(rows: readonly { currency?: unknown }[], labels: Record<string, string>): Column[] {
  const currency = soleCurrency(rows);
  return [
    ...(currency || rows.length === 0 ? [] : [column('currency', 'Currency')]),
    ...Object.entries(labels).map(([key, label]) => money(key, label, currency)),
  ];
}

export function statusOf({ designation, pieces, hedge }: HedgeState, date: IsoDate): string {
  const stopped = pieces.filter(({ stop }) => stop);
  const last = stopped.at(-1)?.stop?.date;
  if (hedge.disposed && hedge.disposed <= date) return `disposed of ${hedge.disposed}`;
  if (last && stopped.length === pieces.length) return `discontinued ${last}`;
  if (fromIso(date) >= designation.allEnds) return 'matured';
  return last ? `${+(100 * sum(stopped.map(({ weight }) => weight))).toFixed(2)}% discontinued` : 'running';
}

export function failureWarnings(failed: { name: string; error: string }[], noun: string, subject = 'This'): string[] {
  if (failed.length === 0) return [];
  return [
    `${subject} is incomplete: it leaves out ${counted(failed.length, noun)}, ${firstFew(failed.map(({ name }) => name))}.`,
    ...failed.slice(0, 5).map(({ name, error }) => `${name}: ${error}`),
  ];
}

export function doubtsOn(results: readonly HedgeResult[]): string[] {
  const doubts = results.filter(isMeasured).flatMap(({ hedge, designation }) => {
    const doubt = doubtAbout(designation);
    return doubt ? { name: hedge.name, doubt } : [];
  });
  return [...Map.groupBy(doubts, ({ doubt }) => doubt)].map(
    ([doubt, some]) => `${firstFew(some.map(({ name }) => name))}: ${doubt}`,
  );
}

export function balanceFigures(states: readonly HedgeState[]): Figure[] {
  const currency = soleCurrency(states.map(({ designation }) => designation));
  const total = (key: Shown, ...types: HedgeType[]): number | undefined => {
    const some = states.filter(({ hedge }) => types.length === 0 || types.includes(hedge.type));
    return some.length > 0 ? sum(some.map(({ balances }) => balances[key])) : undefined;
  };
  const totals: [string, string, number | undefined][] = [
    ['reserve', 'Cash flow hedge reserve', total('reserve', 'cash-flow')],
    ['translationReserve', 'Translation reserve', total('reserve', 'net-investment')],
    ['hedgeAdjustment', 'Hedge adjustment', total('hedgeAdjustment', 'fair-value')],
    ['costOfHedging', 'Cost of hedging', total('costOfHedging')],
    ['ineffectiveness', 'Ineffectiveness', total('ineffectiveness')],
  ];
  return totals.flatMap(([key, label, value]) =>
    currency && value !== undefined ? figure(key, label, value, 'money', currency) : [],
  );
}

function hedgeJson(result: HedgeResult, usual: string): object {
  const { name, type, trade, designated, currency = usual } = result.hedge;
  const about = { hedge: name, type, currency, trade, designated };
  if (!isMeasured(result)) return { ...about, error: result.error };
  const balances = Object.entries(BALANCES).map(([key, [own]]) => [own, result.balances[key as Shown] + 0] as const);
  return { ...about, fair_value: result.fairValue, ...Object.fromEntries(balances) };
}

export function hedgesView(
  results: readonly HedgeResult[],
  later: readonly Hedge[],
  date: IsoDate,
  currency: string,
): ViewParts {
  const states = results.filter(isMeasured);
  const failed = results.flatMap((result) =>
    isMeasured(result) ? [] : { name: result.hedge.name, error: result.error },
  );
  const about = (hedge: Hedge): Row => ({
    hedge: hedge.name,
    type: TYPE_NAMES[hedge.type],
    trade: hedge.trade,
    designated: hedge.designated,
  });
  const rows: Row[] = [
    ...results.map((result) =>
      isMeasured(result)
        ? {
            ...about(result.hedge),
            status: statusOf(result, date),
            currency: result.designation.currency,
            fairValue: result.fairValue,
            ...result.balances,
          }
        : { ...about(result.hedge), status: NOT_VALUED },
    ),
    ...later.map((hedge) => ({ ...about(hedge), status: 'designated later' })),
  ];
  const order: Shown[] = [
    'reserve',
    'costOfHedging',
    'hedgeAdjustment',
    'ineffectiveness',
    'interest',
    'recycled',
    'instrumentGain',
    'itemGain',
    'totalGain',
  ];
  const columns = [
    column('hedge', 'Hedge'),
    column('type', 'Type'),
    toned(toned(column('status', 'Status'), 'alert', NOT_VALUED), 'quiet', 'designated later', 'matured'),
    ...amountColumns(rows, {
      fairValue: 'Fair value',
      ...Object.fromEntries(order.map((key) => [key, BALANCES[key][1]])),
    }),
    column('trade', 'Trade'),
    column('designated', 'Designated', 'date'),
  ];
  return {
    title: 'Hedges',
    figures: balanceFigures(states),
    tables: [table('hedges', 'Hedges', columns, rows, 'No trade is designated as a hedge.')],
    warnings: [...failureWarnings(failed, 'hedge'), ...doubtsOn(results)],
    incomplete: failed.length > 0,
    notes: ['Figures are cumulative since designation. Gains, and credit balances of reserves, are positive.'],
    json: { hedges: results.map((result) => hedgeJson(result, currency)) },
  };
}
