import { hullWhiteConvexity } from '../../../src-core/calibration/convexity';
import { forwardPercent } from '../../../src-core/curves/curve';
import { errorTable, type CurveFit, type Residual } from '../../../src-core/fitting/currency-swap-curve';
import {
  instantaneousForwardPercent,
  modelCurve,
  modelZeroPercent,
  zeroLoadings,
  type Parameters,
} from '../../../src-core/fitting/nelson-siegel';
import type { GarchEstimate, VasicekEstimate } from '../../../src-core/fitting/short-rate';
import { range, sum } from '../../../src-core/math/lists';
import { rootMeanSquare } from '../../../src-core/math/statistics';
import type { IsoDate } from '../../../src-core/time/date';
import { MOST_PAR_RATES, type Mispricing } from '../../../src-core/valuation/mispricing';
import {
  column,
  figure,
  money,
  table,
  type ChartSpec,
  type Figure,
  type Series,
  type TableSpec,
} from '../../view/view';
import { byYears, sampled } from './market';
import type { ViewParts } from './present';

const COMPONENTS = ['Level', 'Slope', 'Hump', 'Second hump'];

const rmseBp = ({ residuals }: CurveFit): number => rootMeanSquare(residuals.map((row) => row.errorBp));

function parameterFigures({ betas, taus }: Parameters): Figure[] {
  return [
    ...betas.map((beta, i) => figure(`beta${i}`, `β${i} (%)`, beta, 4)),
    ...taus.map((tau, i) => figure(`tau${i + 1}`, `τ${i + 1} (years)`, tau, 4)),
  ];
}

function residualTable(key: string, title: string, market: string, residuals: Residual[], empty?: string): TableSpec {
  const columns = [
    column('label', 'Quote'),
    column('years', 'Years', 3),
    column('marketPercent', `${market} (%)`, 5),
    column('fittedPercent', 'Fitted (%)', 5),
    column('errorBp', 'Fitted less market (bp)', 2),
  ];
  return table(key, title, columns, residuals, empty);
}

function fittedBeside(title: string, y: string, market: string, residuals: Residual[]): ChartSpec {
  const points = (key: 'marketPercent' | 'fittedPercent'): Series['points'] =>
    residuals.map((row) => [row.years, row[key]]);
  return byYears(title, y, [
    { name: 'Fitted', points: points('fittedPercent') },
    { name: market, points: points('marketPercent'), dots: true },
  ]);
}

export function fitView(name: string, fit: CurveFit): ViewParts {
  const { parameters, residuals } = fit;
  const { betas, taus } = parameters;
  const last = residuals[residuals.length - 1].years;
  const market = fit.fittedTo === 'zero rates' ? 'Bootstrapped zero rate' : 'Quoted par rate';
  const curves: Series[] = [
    sampled('Fitted zero rate', last, (years) => modelZeroPercent(parameters, years)),
    sampled('Instantaneous forward', last, (years) => instantaneousForwardPercent(parameters, years)),
    sampled('Three-month forward', last, (years) => forwardPercent(modelCurve(parameters), years, years + 0.25)),
    { name: market, points: residuals.map((row) => [row.years, row.marketPercent]), dots: true },
  ];
  // With β3 at zero the Svensson formula gives Nelson-Siegel whatever τ2 is.
  const json = {
    beta0: betas[0],
    beta1: betas[1],
    beta2: betas[2],
    beta3: betas[3] ?? 0,
    tau1: taus[0],
    tau2: taus[1] ?? taus[0],
  };
  return {
    title: `${name}, fitted to its ${fit.fittedTo}`,
    figures: [...parameterFigures(parameters), figure('rmse_bp', 'RMSE (bp)', rmseBp(fit), 2)],
    charts: [
      byYears('Fitted curve', '%', curves),
      byYears(
        'Components of the zero rate',
        '%',
        betas.map((beta, i) => sampled(COMPONENTS[i], last, (years) => beta * zeroLoadings(taus, years)[i])),
      ),
      {
        title: 'Residuals',
        kind: 'bar',
        x: 'Quote',
        y: 'bp',
        series: [{ name: 'Fitted less market', points: residuals.map((row) => [row.label, row.errorBp]) }],
      },
    ],
    tables: [residualTable('residuals', 'Residuals', market, residuals)],
    json: { curve: name, parameters: json, rmse_bp: rmseBp(fit), residuals },
  };
}

export function mispricingView({ quotes, trades, warnings }: Mispricing, currency: string): ViewParts {
  const groups = [...Map.groupBy(trades, (row) => row.discountCurve)].map(([discountCurve, rows]) => {
    const both = rows.filter((row) => row.error === undefined);
    const total = (key: 'bootstrapped' | 'fitted' | 'difference'): number => sum(both.map((row) => row[key] ?? 0));
    return {
      discountCurve,
      trades: both.length,
      bootstrapped: total('bootstrapped'),
      fitted: total('fitted'),
      difference: total('difference'),
    };
  });
  const values = [
    money('bootstrapped', 'Bootstrapped', currency, false),
    money('fitted', 'Fitted', currency, false),
    money('difference', 'Difference', currency, false),
  ];
  const incomplete = trades.some((row) => row.error);
  const pars = [
    column('parBootstrappedPercent', 'Par, bootstrapped (%)', 5),
    column('parFittedPercent', 'Par, fitted (%)', 5),
  ];
  return {
    title: 'Mispricing on fitted curves',
    warnings,
    incomplete,
    notes: [
      `A trade in one currency is also valued with each curve of that currency as its discount curve. Par rates are given for up to ${MOST_PAR_RATES} trades.`,
    ],
    charts:
      groups.length === 0
        ? []
        : [
            {
              title: 'Fitted less bootstrapped value',
              kind: 'bar',
              x: 'Discount curve',
              y: currency,
              series: [{ name: 'Difference', points: groups.map((row) => [row.discountCurve, row.difference]) }],
            },
          ],
    tables: [
      table(
        'quotes',
        'By quote',
        [
          column('curve', 'Curve'),
          column('instrument', 'Instrument'),
          column('tenor', 'Tenor'),
          column('unit', 'Unit'),
          column('quote', 'Market', 5),
          column('implied', 'On fitted curves', 5),
          column('error', 'Difference', 5),
        ],
        quotes.filter((row) => row.implied !== undefined),
      ),
      table(
        'trades',
        'By trade',
        [
          column('trade', 'Trade'),
          column('discountCurve', 'Discount curve'),
          ...values,
          ...pars,
          ...(incomplete ? [column('error', 'Not valued because')] : []),
        ],
        trades,
        'There are no trades.',
      ),
      table(
        'discountCurves',
        'By discount curve',
        [column('discountCurve', 'Discount curve'), column('trades', 'Trades', 0), ...values],
        groups,
        'There are no trades.',
      ),
    ],
  };
}

const HISTORY_YEARS = [0.25, 1, 2, 5, 10];

export function currencySwapView(
  pair: string,
  fit: CurveFit,
  forwards: Residual[],
  history: { date: IsoDate; fit: CurveFit }[],
): ViewParts {
  const zeroAt = (parameters: Parameters, years: number): number => modelZeroPercent(parameters, years);
  const label = (years: number): string => (years < 1 ? `${12 * years}M` : `${years}Y`);
  const dated = history.map((each) => ({
    date: each.date,
    ...Object.fromEntries(parameterFigures(each.fit.parameters).map(({ key, value }) => [key, value])),
    ...Object.fromEntries(HISTORY_YEARS.map((years) => [label(years), zeroAt(each.fit.parameters, years)])),
    rmseBp: rmseBp(each.fit),
  }));
  const evolution = HISTORY_YEARS.map((years): Series => ({
    name: label(years),
    points: history.map((each) => [each.date, zeroAt(each.fit.parameters, years)]),
  }));
  const errorColumns = Object.entries({
    meanBp: 'Mean',
    medianBp: 'Median',
    deviationBp: 'Std dev',
    absoluteMeanBp: 'Absolute: mean',
    absoluteMedianBp: 'Absolute: median',
    absoluteDeviationBp: 'Absolute: std dev',
  });
  const parameters = parameterFigures(fit.parameters);
  return {
    title: `${pair} currency swap curve`,
    figures: [...parameters, figure('rmseBp', 'RMSE (bp)', rmseBp(fit), 2)],
    notes: [
      'Each quote is a par bond. The fit minimises price errors divided by Macaulay duration. Errors are fitted less quoted.',
    ],
    charts: [
      fittedBeside('Fitted against quoted par rates', '%', 'Quoted', fit.residuals),
      ...(forwards.length > 0
        ? [
            fittedBeside(
              'Zero rates against forward-implied yields',
              '%, continuous',
              'Implied by FX forwards',
              forwards,
            ),
          ]
        : []),
      ...(history.length > 1
        ? [{ title: 'Zero rates over time', kind: 'line' as const, x: 'Date', y: '%, continuous', series: evolution }]
        : []),
    ],
    tables: [
      residualTable('parRates', 'Par rates', 'Quoted', fit.residuals),
      residualTable(
        'forwardYields',
        'Forward-implied yields',
        'Implied by FX forwards',
        forwards,
        `This market has no ${pair} forward quotes.`,
      ),
      table(
        'errors',
        'Errors over all dates',
        [
          column('bucket', 'Maturity'),
          column('count', 'Quotes', 0),
          ...errorColumns.map(([key, name]) => column(key, `${name} (bp)`, 2)),
        ],
        errorTable(history.flatMap((each) => each.fit.residuals)),
      ),
      table(
        'history',
        'History',
        [
          column('date', 'Date', 'date'),
          ...parameters.map(({ key, label: name }) => column(key, name, 4)),
          ...HISTORY_YEARS.map((years) => column(label(years), `Zero ${label(years)} (%)`, 4)),
          column('rmseBp', 'RMSE (bp)', 2),
        ],
        dated,
      ),
    ],
  };
}

export interface ShortRateHistory {
  index: string;
  dates: IsoDate[];
  ratesPercent: number[];
  vasicek: VasicekEstimate;
  garch: GarchEstimate;
}

export function convexityView(
  meanReversion: number,
  volatilityPercent: number,
  history?: ShortRateHistory,
  blackPercent?: number,
): ViewParts {
  const rows = range(20)
    .map((i) => (i + 1) / 4)
    .map((start) => ({
      start,
      end: start + 0.25,
      convexityBp: 10_000 * hullWhiteConvexity(meanReversion, volatilityPercent / 100, start, start + 0.25),
    }));
  const figures = [
    figure('meanReversion', 'Mean reversion used', meanReversion, 4),
    figure('volatilityPercent', 'Volatility used (%)', volatilityPercent, 4),
  ];
  const charts = [
    byYears('Convexity of a three-month future', 'bp', [
      { name: 'Hull-White', points: rows.map((row) => [row.start, row.convexityBp]) },
    ]),
  ];
  const tables = [
    table(
      'convexity',
      'Convexity',
      [
        column('start', 'Starts (years)', 2),
        column('end', 'Ends (years)', 2),
        column('convexityBp', 'Convexity (bp)', 4),
      ],
      rows,
    ),
  ];
  if (blackPercent !== undefined)
    figures.push(figure('blackPercent', 'Caplet’s Black volatility (%)', blackPercent, 4));
  if (history) {
    const { index, dates, ratesPercent, vasicek, garch } = history;
    const overTime = (title: string, y: string, values: number[]): ChartSpec => ({
      title,
      kind: 'line',
      x: 'Date',
      y,
      series: [{ name: index, points: dates.map((date, i) => [date, values[i]]) }],
    });
    charts.push(
      overTime('Fixings', '%', ratesPercent),
      overTime('GARCH(1,1) volatility', '% a year', garch.volatilitiesPercent),
    );
    const estimates = Object.entries({
      Fixings: dates.length,
      'Vasicek mean reversion, yearly': vasicek.meanReversion,
      'Its standard error': vasicek.standardError,
      'Long-run rate (%)': vasicek.longRunPercent,
      'GARCH constant': garch.constant,
      'GARCH weight of the last shock': garch.shock,
      'GARCH weight of the last variance': garch.memory,
      'GARCH volatility, latest (% a year)': garch.volatilitiesPercent.at(-1),
    }).map(([name, value]) => ({ name, value: value === undefined ? undefined : +value.toPrecision(6) }));
    tables.unshift(
      table('estimates', 'Estimates', [column('name', 'Estimate'), column('value', 'Value', 'general')], estimates),
    );
  }
  return { title: 'Futures convexity', figures, charts, tables };
}
