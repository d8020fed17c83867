import type { Adjustment } from '../../src-core/credit/adjustment';
import type { CounterpartyCredit, Credit } from '../../src-core/credit/credit';
import { ESTIMATE_DAYS, FEWEST_MOVES, type Estimate } from '../../src-core/credit/estimates';
import { fairValueOf, isAdjusted, withCredit, type AdjustedResult } from '../../src-core/credit/results';
import type { CreditSensitivity } from '../../src-core/credit/sensitivities';
import { quoteLabel, unitOfQuote } from '../../src-core/curves/quotes';
import { sum } from '../../src-core/math/lists';
import { HALF_A_CENT } from '../../src-core/math/money';
import { isValued, type TradeResult } from '../../src-core/pricing/value';
import { firstFew } from '../../src-core/refusal';
import {
  USUAL_RECOVERY_PERCENT,
  USUAL_THRESHOLD_CURRENCY,
  type Counterparty,
} from '../../src-core/trades/counterparty';
import { formatNumber } from '../contract/format';
import {
  column,
  figure,
  money,
  NOT_VALUED,
  openingRows,
  openingTrades,
  table,
  toned,
  type ChartSpec,
  type Column,
  type Figure,
} from '../contract/view';
import { byYears } from './charts';
import type { ViewParts } from './present';
import { UNNAMED } from './valuation';

export const NOT_ADJUSTED = 'not adjusted';
export const nameOf = ({ name }: Counterparty): string => name || UNNAMED;
export const LEFT_OUT = 'wrong-way risk, a margin period, the smile and funding';

export function fairValueColumns(currency?: string): Column[] {
  return [
    money('cva', 'CVA', currency),
    money('dva', 'DVA', currency),
    toned(money('fairValue', 'Fair value', currency), 'alert', NOT_ADJUSTED),
  ];
}

/** They have totals only if every trade is adjusted, since a sum that lacks a counterparty would look like the whole. */
export function summedFairValueColumns(results: readonly AdjustedResult[], currency: string): Column[] {
  const total = fairValueOf(results) !== undefined;
  return fairValueColumns(currency).map((each) => ({ ...each, total }));
}

export function fairValueCells(results: readonly AdjustedResult[]): object {
  return fairValueOf(results) ?? { cva: undefined, dva: undefined, fairValue: NOT_ADJUSTED };
}

/** None for a book with no credit inputs. */
export function fairValueFigures(results: readonly AdjustedResult[], currency: string): Figure[] {
  const fair = fairValueOf(results);
  if (!isAdjusted(results)) return [];
  if (!fair) return [figure('fairValue', 'Fair value', NOT_ADJUSTED)];
  return fairValueColumns(currency).map(({ key, label }) =>
    figure(key, label, fair[key as keyof typeof fair], 'money', currency),
  );
}

/** The same under the names that JSON has. A total that lacks a part is null. */
export function fairValueJson(results: readonly AdjustedResult[]): object {
  const fair = fairValueOf(results);
  return isAdjusted(results)
    ? { cva: fair?.cva ?? null, dva: fair?.dva ?? null, fair_value: fair?.fairValue ?? null }
    : {};
}

export function creditWarnings({ counterparties, remarks }: Credit): string[] {
  const failed = Map.groupBy(
    counterparties.filter(({ error }) => error),
    ({ error }) => error,
  );
  return [
    ...[...failed].map(
      ([error, some]) => `No credit adjustment for ${firstFew(some.map(({ party }) => nameOf(party)))}. ${error}`,
    ),
    ...remarks,
  ];
}

export function describeTerms(party: Counterparty): string {
  const {
    credit,
    recoveryPercent = USUAL_RECOVERY_PERCENT,
    netting,
    theirThreshold,
    ourThreshold,
    thresholdCurrency = USUAL_THRESHOLD_CURRENCY,
  } = party;
  const amount = (threshold?: number): string => (threshold === undefined ? 'none' : formatNumber(threshold, 0));
  const unit = theirThreshold || ourThreshold ? ` (${thresholdCurrency})` : '';
  const isAgreed = (theirThreshold ?? ourThreshold) !== undefined;
  const collateral = isAgreed
    ? `thresholds${unit}: theirs ${amount(theirThreshold)}, ours ${amount(ourThreshold)}`
    : 'no collateral';
  return [
    netting === false ? 'No netting' : 'Netted',
    collateral,
    `recovery ${recoveryPercent}%`,
    credit && `curve ${credit}`,
  ]
    .filter(Boolean)
    .join('; ');
}

function profileChart(name: string, { profile }: Adjustment, currency: string): ChartSpec {
  const series = (
    label: string,
    of: (point: Adjustment['profile'][number]) => number,
  ): ChartSpec['series'][number] => ({
    name: label,
    points: profile.map((point) => [(point.from + point.to) / 730, of(point)]),
  });
  return byYears(`Exposure to ${name}`, `${currency} today`, [
    series('Expected positive', ({ positive }) => positive),
    series('Expected negative', ({ negative }) => -negative),
    series('95% level', ({ peak }) => peak),
  ]);
}

const sharePercent = (value: number, fairValue: number): number | undefined =>
  Math.abs(value) < HALF_A_CENT ? undefined : (100 * (fairValue - value)) / Math.abs(value);

function counterpartyJson({ party, trades, value, adjustment, error }: CounterpartyCredit): object {
  if (!adjustment)
    return { counterparty: party.name, value, cva: null, dva: null, fair_value: null, error, profile: [], trades: [] };
  const { cva, dva, profile, shares } = adjustment;
  return {
    counterparty: party.name,
    value,
    cva,
    dva,
    fair_value: value - cva + dva,
    profile: profile.map(({ date, positive, negative, peak }) => ({ date, positive, negative, peak })),
    trades: trades.map(({ id }, i) => ({ trade: id, cva: shares[2 * i], dva: shares[2 * i + 1] })),
  };
}

/** `charted` is the counterparty whose exposure is drawn; without it, the one with the largest adjustments. */
export function creditView(credit: Credit, all: TradeResult[], currency: string, charted?: string): ViewParts {
  const { counterparties } = credit;
  const byId = new Map(withCredit(all, credit).map((result) => [result.trade, result]));
  const resultsOf = ({ trades }: CounterpartyCredit): AdjustedResult[] =>
    trades.flatMap(({ id }) => byId.get(id) ?? []);
  const results = counterparties.flatMap(resultsOf);
  const [value, fair] = [sum(counterparties.map((each) => each.value)), fairValueOf(results)];
  const rows = counterparties.map((each) => {
    const own = fairValueOf(resultsOf(each));
    const terms = each.error ?? describeTerms(each.party);
    return {
      counterparty: nameOf(each.party),
      value: resultsOf(each).some(isValued) ? each.value : NOT_VALUED,
      ...fairValueCells(resultsOf(each)),
      share: own && sharePercent(each.value, own.fairValue),
      terms,
    };
  });
  const tradeRows = counterparties.flatMap((each) =>
    resultsOf(each).map((result) => ({
      trade: result.trade,
      counterparty: nameOf(each.party),
      value: isValued(result) ? result.value : NOT_VALUED,
      ...fairValueCells([result]),
    })),
  );
  const size = ({ adjustment }: CounterpartyCredit): number =>
    adjustment?.profile.length ? adjustment.cva + adjustment.dva : -1;
  const shown =
    counterparties.find(({ party }) => nameOf(party) === charted) ??
    counterparties.toSorted((a, b) => size(b) - size(a)).at(0);
  const values = [
    toned(money('value', 'Value', currency), 'alert', NOT_VALUED),
    ...summedFairValueColumns(results, currency),
  ];
  const share = fair && sharePercent(value, fair.fairValue);
  return {
    title: 'Credit adjustments',
    incomplete: counterparties.some(({ error }) => error),
    about: results.length < all.length ? results.map(({ trade }) => trade) : undefined,
    warnings: creditWarnings(credit),
    figures: [
      figure('value', results.every(isValued) ? 'Value' : 'Value (incomplete)', value, 'money', currency),
      ...fairValueFigures(results, currency),
      ...(share === undefined ? [] : [figure('share', 'Adjustment (% of value)', share, 2)]),
    ],
    charts: shown?.adjustment?.profile.length ? [profileChart(nameOf(shown.party), shown.adjustment, currency)] : [],
    tables: [
      openingRows(
        'trades',
        table(
          'counterparties',
          'By counterparty',
          [
            column('counterparty', 'Counterparty'),
            ...values,
            column('share', '% of value', 2),
            column('terms', 'Terms'),
          ],
          rows,
          'There are no trades on this date.',
        ),
      ),
      openingTrades(
        table(
          'trades',
          'By trade',
          [column('trade', 'Trade'), column('counterparty', 'Counterparty'), ...values],
          tradeRows,
        ),
      ),
    ],
    notes: [`Fair value is value − CVA + DVA. It leaves out ${LEFT_OUT}.`],
    json: { value, ...fairValueJson(results), counterparties: counterparties.map(counterpartyJson) },
  };
}

/** The credit view with the sensitivities first, in place of its chart. */
export function withSensitivities(parts: ViewParts, sensitivities: CreditSensitivity[], currency: string): ViewParts {
  const rows = sensitivities.map(({ counterparty, quote, cva, dva }) => ({
    counterparty,
    quote: quoteLabel(quote),
    level: quote.quote,
    move: unitOfQuote(quote) === '%' ? '+1 point' : '+1 bp',
    cva,
    dva,
    fairValue: dva - cva,
  }));
  const columns = [
    column('counterparty', 'Counterparty'),
    column('quote', 'Quote'),
    column('level', 'Level', 'general'),
    column('move', 'Move'),
  ];
  const changes = fairValueColumns(currency).map((each) => ({ ...each, total: false }));
  const found = table(
    'sensitivities',
    'Sensitivities',
    [...columns, ...changes],
    rows,
    'No adjustment rests on a quote.',
  );
  return {
    ...parts,
    tables: [found, ...(parts.tables ?? [])],
    charts: [],
    json: { ...parts.json, sensitivities: found.rows },
  };
}

export function estimatesView(estimates: Estimate[], lacking: string[]): ViewParts {
  const rows = estimates.map(({ quote, ...rest }) => ({
    ...rest,
    curve: quote.curve,
    quote: quote.quote,
    unit: unitOfQuote(quote),
  }));
  const columns = [
    column('curve', 'Volatility of'),
    column('quote', 'Historical estimate', 'general'),
    column('unit', 'Unit'),
    column('series', 'From the moves of'),
    column('moves', 'Moves', 0),
    column('from', 'First', 'date'),
    column('to', 'Last', 'date'),
  ];
  return {
    title: 'Historical volatilities',
    warnings:
      lacking.length > 0
        ? [
            `The last ${ESTIMATE_DAYS / 365} years hold fewer than ${FEWEST_MOVES} moves of ${firstFew(lacking, 12)}. Import more fixings or markets, or quote them.`,
          ]
        : [],
    notes: [
      'These are past moves, not the market’s implied volatilities, which are often higher. An overnight rate’s fixings tell little about longer rates.',
    ],
    tables: [
      table(
        'estimates',
        'Historical volatilities',
        columns,
        rows,
        lacking.length > 0 ? 'There is nothing to estimate them from.' : 'The market lacks no volatility.',
      ),
    ],
  };
}

export function counterpartiesView(parties: (Counterparty & { trades: number })[]): ViewParts {
  const rows = parties.map((party) => ({
    ...party,
    counterparty: party.name,
    credit: party.credit ?? party.name,
    recovery: party.recoveryPercent ?? USUAL_RECOVERY_PERCENT,
    netting: party.netting === false ? 'no' : 'yes',
  }));
  const columns = [
    column('counterparty', 'Counterparty'),
    column('trades', 'Trades', 0),
    column('credit', 'Credit curve'),
    column('recovery', 'Recovery (%)', 'general'),
    column('netting', 'Netting'),
    column('theirThreshold', 'Their threshold', 0),
    column('ourThreshold', 'Our threshold', 0),
    column('thresholdCurrency', 'In'),
    column('collateral', 'Collateral'),
  ];
  return {
    title: 'Counterparties',
    notes: [
      'A side with no threshold never posts collateral. The collateral currency discounts the trades that name none.',
    ],
    tables: [table('counterparties', 'Counterparties', columns, rows, 'No trade names a counterparty yet.')],
  };
}
