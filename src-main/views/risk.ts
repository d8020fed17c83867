import { inCurveOrder } from '../../src-core/calibration/report';
import { sum } from '../../src-core/math/lists';
import { HALF_A_CENT } from '../../src-core/math/money';
import type { TradeCashFlows } from '../../src-core/pricing/cash-flows';
import type { TradeResult } from '../../src-core/pricing/value';
import { currencyExposures, type CurrencyExposure } from '../../src-core/risk/currency-exposure';
import type { Delta } from '../../src-core/risk/deltas';
import {
  netByPeriod,
  periodName,
  periodOf,
  type MonthlyPayments,
  type PaymentPeriod,
} from '../../src-core/risk/exposure';
import { RISK_CLASSES, type RiskClass } from '../../src-core/risk/quote-moves';
import type { ValueAtRisk, VarOptions } from '../../src-core/risk/value-at-risk';
import type { Day, IsoDate } from '../../src-core/time/date';
import type { Trade } from '../../src-core/trades/terms';
import {
  column,
  figure,
  money,
  NOT_VALUED,
  openingRows,
  openingTrades,
  table,
  toned,
  type Row,
  type Series,
  type View,
} from '../contract/view';
import { bars } from './charts';
import type { ViewParts } from './present';
import { cashFlowRows, cashFlowTable } from './trade';
import { GROUPINGS, groupTable } from './valuation';

const UNIT_MOVES: Record<RiskClass, string> = {
  rates: 'Rates +1 bp',
  spreads: 'Spreads +1 bp',
  basis: 'Basis +1 bp',
  points: 'Points +1 pip',
  fx: 'Spot +1%',
  volatility: 'Volatility +1 bp',
};

const MOST_CURRENCY_FIGURES = 3;

/** Pairs are quoted either way round, so their spot deltas have no sum. These take its place. */
function currencyParts(exposures: CurrencyExposure[], reporting: string): Pick<View, 'figures' | 'tables'> {
  const largest = exposures
    .filter(({ delta }) => Math.abs(delta) >= HALF_A_CENT)
    .sort((a, b) => Math.abs(b.delta) - Math.abs(a.delta))
    .slice(0, MOST_CURRENCY_FIGURES);
  const columns = [
    column('currency', 'Currency'),
    money('delta', `+1% against ${reporting}`, reporting, false),
    money('position', 'Like holding', reporting, false),
  ];
  const rows = exposures.map((row) => ({ ...row, position: 100 * row.delta }));
  return {
    figures: largest.map(({ currency, delta }) =>
      figure(`fx${currency}`, `${currency} +1% against ${reporting}`, delta, 'money', reporting),
    ),
    tables: rows.length > 0 ? [table('currencies', 'By currency', columns, rows)] : [],
  };
}

export function ladderView(deltas: Delta[], today: Day, currency: string): ViewParts {
  const rows = inCurveOrder(deltas, today).map((delta) => ({ ...delta, move: UNIT_MOVES[delta.riskClass] }));
  const classes = RISK_CLASSES.filter((riskClass) => deltas.some((delta) => delta.riskClass === riskClass));
  const totalOf = (some: Delta[], riskClass: RiskClass): number | undefined => {
    const members = some.filter((delta) => delta.riskClass === riskClass);
    return members.length > 0 ? sum(members.map(({ delta }) => delta)) : undefined;
  };
  const byCurve = [...Map.groupBy(rows, (row) => row.curve)];
  const curves = byCurve.map(([curve, some]) => ({
    curve,
    ...Object.fromEntries(classes.map((riskClass) => [riskClass, totalOf(some, riskClass)])),
  }));
  const charts = byCurve.flatMap(([curve, some]) => {
    const ladder = some.filter((row) => row.riskClass !== 'fx');
    // One flat volatility makes no ladder.
    if (ladder.every((row) => Math.abs(row.delta) < HALF_A_CENT) || ladder.every((row) => row.tenor === '')) return [];
    const series = [...Map.groupBy(ladder, (row) => row.move)].map(([name, part]): Series => ({
      name,
      points: part.map((row) => [row.tenor || 'all', row.delta]),
    }));
    return bars(
      curve,
      'Tenor',
      series.length === 1 ? `${currency} for ${series[0].name.replace(/^\w+ /, '')}` : currency,
      series,
    );
  });
  const exposures = currencyExposures(deltas, currency);
  const byCurrency = currencyParts(exposures, currency);
  return {
    title: 'Sensitivities',
    figures: classes.flatMap((riskClass) => {
      const total = figure(riskClass, UNIT_MOVES[riskClass], totalOf(deltas, riskClass), 'money', currency);
      return riskClass === 'fx' ? [{ ...total, hidden: true }, ...byCurrency.figures] : total;
    }),
    notes: [
      'Each is the change in value when that quote alone moves and all curves are rebuilt. Spot moves as its pair is quoted, with points held. By currency, one gains 1% against the reporting currency and the others stand still; the headline has the three largest.',
    ],
    charts,
    tables: [
      openingRows(
        'deltas',
        table(
          'curves',
          'By curve',
          [
            column('curve', 'Curve'),
            ...classes.map((riskClass) => money(riskClass, UNIT_MOVES[riskClass], currency, riskClass !== 'fx')),
          ],
          curves,
        ),
      ),
      table(
        'deltas',
        'By quote',
        [
          column('curve', 'Curve'),
          column('instrument', 'Instrument'),
          column('tenor', 'Tenor'),
          column('move', 'Move'),
          money('delta', 'Delta', currency, false),
        ],
        rows,
      ),
      ...byCurrency.tables,
    ],
    json: {
      totals: Object.fromEntries(classes.map((riskClass) => [riskClass, totalOf(deltas, riskClass)])),
      deltas,
      currencies: exposures,
    },
  };
}

const MOST_MOVERS = 200;

/** `outcomes` holds each scenario's value of each of `trades`. */
export function scenarioView(
  trades: Trade[],
  base: number[],
  outcomes: { name: string; values: Float64Array }[],
  currency: string,
): ViewParts {
  const value = sum(base);
  const scenarios = outcomes.map(({ name, values }) => ({ name, value: sum(values), change: sum(values) - value }));
  const changeColumns = outcomes.map(({ name }, i) =>
    money(`change${i + 1}`, outcomes.length === 1 ? 'Change' : name, currency),
  );
  const rowOf = (places: number[]): Row => ({
    value: sum(places.map((at) => base[at])),
    ...Object.fromEntries(
      outcomes.map(({ values }, i) => [changeColumns[i].key, sum(places.map((at) => values[at] - base[at]))]),
    ),
  });
  const places = trades.map((_, at) => at);
  const groups = [...Map.groupBy(places, (at) => GROUPINGS.counterparty(trades[at]))].sort(([a], [b]) =>
    a.localeCompare(b, 'en'),
  );
  const counterparties = groups.map(([counterparty, members]): Row => ({ counterparty, ...rowOf(members) }));
  const sizes = new Float64Array(base.length);
  for (const { values } of outcomes)
    for (let at = 0; at < sizes.length; at++) sizes[at] = Math.max(sizes[at], Math.abs(values[at] - base[at]));
  const smallest = sizes.toSorted().at(-MOST_MOVERS) ?? 0;
  const movers = places
    .filter((at) => sizes[at] >= smallest)
    .sort((a, b) => sizes[b] - sizes[a])
    .slice(0, MOST_MOVERS);
  const [only] = scenarios;
  const isSingle = scenarios.length === 1;
  return {
    title: 'What if',
    figures: [
      figure('value', 'Value now', value, 'money', currency),
      ...(isSingle
        ? [
            figure('scenarioValue', 'Value in the scenario', only.value, 'money', currency),
            figure('change', 'Change', only.change, 'money', currency),
          ]
        : []),
    ],
    charts: [
      isSingle
        ? bars('Change by counterparty', 'Counterparty', currency, [
            {
              name: 'Change',
              points: counterparties.slice(0, 40).map((row) => [String(row.counterparty), Number(row.change1)]),
            },
          ])
        : bars('Change by scenario', 'Scenario', currency, [
            { name: 'Change', points: scenarios.map((row) => [row.name, row.change]) },
          ]),
    ],
    tables: [
      ...(isSingle
        ? []
        : [
            table(
              'scenarios',
              'Scenarios',
              [
                column('name', 'Scenario'),
                money('value', 'Value', currency, false),
                money('change', 'Change', currency, false),
              ],
              scenarios,
            ),
          ]),
      table(
        'counterparties',
        'By counterparty',
        [column('counterparty', 'Counterparty'), money('value', 'Value now', currency), ...changeColumns],
        counterparties,
      ),
      openingTrades(
        table(
          'trades',
          trades.length > MOST_MOVERS ? `The ${MOST_MOVERS} trades that move most` : 'By trade',
          [column('trade', 'Trade'), money('value', 'Value now', currency), ...changeColumns],
          movers.map((at) => ({ trade: trades[at].id, ...rowOf([at]) })),
        ),
      ),
    ],
  };
}

export function valueAtRiskView(result: ValueAtRisk, { confidencePercent }: VarOptions, currency: string): ViewParts {
  const { outcomes, tail, typicalDays } = result;
  const days = `${typicalDays} calendar day${typicalDays === 1 ? '' : 's'}`;
  return {
    title: 'Historical value at risk',
    figures: [
      figure('valueAtRisk', `Value at risk, ${confidencePercent}%`, result.valueAtRisk, 'money', currency),
      figure('expectedShortfall', 'Expected shortfall', result.expectedShortfall, 'money', currency),
      figure('scenarios', 'Market moves', outcomes.length, 0),
    ],
    notes: [
      `Each past move, usually over ${days}, is applied to this market and the trades are revalued in full. Value at risk is loss number ${tail} from the worst, and expected shortfall the mean of those ${tail}.`,
    ],
    charts: [
      bars('Change in value under each past move', 'Date', currency, [
        { name: 'Change', points: outcomes.map(({ to, change }) => [to, change]) },
      ]),
    ],
    tables: [
      table(
        'outcomes',
        'Moves, worst first',
        [column('from', 'From', 'date'), column('to', 'To', 'date'), money('change', 'Change', currency, false)],
        outcomes.toSorted((a, b) => a.change - b.change),
      ),
    ],
  };
}

const MOST_CHARTED: Record<PaymentPeriod, number> = { month: 36, quarter: 40, year: Infinity };

/** Every chart has the same periods, from that of `date` and with none left out. */
export function paymentsView(rows: MonthlyPayments[], date: IsoDate, by: PaymentPeriod): ViewParts {
  const first = periodOf(date, by);
  const span = rows.reduce((most, { month }) => Math.max(most, periodOf(month, by) - first + 1), 0);
  const count = Math.min(span, MOST_CHARTED[by]);
  const charts = [...Map.groupBy(rows, (row) => row.currency)].flatMap(([currency, months]) => {
    const nets = netByPeriod(months, by, first, count);
    if (months.every(({ month }) => periodOf(month, by) >= first + count)) return [];
    return bars(`${currency}, net`, by[0].toUpperCase() + by.slice(1), currency, [
      { name: 'Net', points: nets.map((net, i) => [periodName(first + i, by), net]) },
    ]);
  });
  const later =
    count < span
      ? ` The charts end with ${periodName(first + count - 1, by)}; the table has the later payments too.`
      : '';
  const columns = [
    column('currency', 'Currency'),
    column('month', 'Month'),
    money('received', 'Received'),
    money('paid', 'Paid'),
    money('net', 'Net'),
    money('forecast', 'Of which forecast'),
  ];
  return {
    title: 'Future payments',
    notes: [`Amounts are undiscounted and in the currency paid.${later}`],
    charts,
    tables: [table('payments', 'By currency and month', columns, rows, 'Nothing is left to pay.')],
  };
}

/** The flows behind one row of the payment ladder. `month` is such as 2027-03. */
export function monthPaymentsView(details: Iterable<TradeCashFlows>, paidIn: string, month: string): ViewParts {
  const rows: Row[] = [];
  for (const detail of details)
    rows.push(...cashFlowRows(detail).filter((row) => row.currency === paidIn && String(row.date).startsWith(month)));
  return { title: `${paidIn} payments in ${month}`, tables: [openingTrades(cashFlowTable(rows, true))] };
}

/** `results` has one for each of `trades`. */
export function exposureView(trades: Trade[], results: TradeResult[], currency: string): ViewParts {
  const groups = groupTable('counterparty', trades, results, currency);
  const members = trades.map((trade, i) => ({
    value: NOT_VALUED,
    ...results[i],
    counterparty: GROUPINGS.counterparty(trade),
  }));
  const columns = [
    column('trade', 'Trade'),
    column('counterparty', 'Counterparty'),
    toned(money('value', 'Value', currency), 'alert', NOT_VALUED),
  ];
  const points = groups.rows.slice(0, 40).map((row): [string, number] => [String(row.counterparty), Number(row.value)]);
  return {
    title: 'Net exposure',
    notes: [
      'A counterparty’s value nets all its trades, before any collateral held or posted. Positive is what it owes us.',
    ],
    charts: [bars('Net exposure', 'Counterparty', currency, [{ name: 'Net value', points }])],
    tables: [groups, openingTrades(table('trades', 'By trade', columns, members))],
  };
}
