import { fairValueOf, isAdjusted, type AdjustedResult } from '../../src-core/credit/results';
import { compareText, sum } from '../../src-core/math/lists';
import { HALF_A_CENT } from '../../src-core/math/money';
import { isValued } from '../../src-core/pricing/value';
import type { Attribution } from '../../src-core/risk/attribution';
import type { Diary } from '../../src-core/risk/diary';
import type { IsoDate } from '../../src-core/time/date';
import { STEPS, type Step } from '../contract/close';
import { column, figure, money, openingTrades, table, toned, type ChartSpec, type TableSpec } from '../contract/view';
import type { RunSummary } from '../store/runs';
import { bars } from './charts';
import { diaryTable, diaryWarnings } from './diary';
import type { ViewParts } from './present';

const MOST_ITEMS = 20;
const MOST_MOVERS = 10;
const [VALUE, FAIR_VALUE] = ['Value', 'Fair value'];

export function stepTable(steps: Step[]): TableSpec {
  const columns = [
    column('step', 'Step'),
    toned(column('state', 'State'), 'alert', 'to do'),
    column('detail', 'Detail'),
  ];
  return table(
    'steps',
    'Steps',
    columns,
    steps.filter(({ state }) => state !== 'not used').map((each) => ({ ...each, step: STEPS[each.key] })),
  );
}

export function stepsView(steps: Step[], outstanding: Step[], run?: number): ViewParts {
  return {
    title: 'The close',
    tables: [stepTable(steps)],
    incomplete: outstanding.length > 0,
    notes: outstanding.flatMap(({ key, items }) =>
      key === 'findings'
        ? []
        : [
            ...items.slice(0, MOST_ITEMS),
            ...(items.length > MOST_ITEMS ? [`And ${items.length - MOST_ITEMS} more.`] : []),
          ],
    ),
    json: {
      run,
      steps: steps.map(({ key, ...rest }) => ({ step: key, ...rest })),
      outstanding: outstanding.map(({ key }) => key),
    },
  };
}

interface Close {
  day: IsoDate;
  amount: number;
  label: string;
}

/** A date's locked run counts, else its latest. Runs in another currency, or with trades that failed, cannot be compared. */
function historyChart(runs: RunSummary[], date: IsoDate, currency: string, now: Close | undefined): ChartSpec[] {
  const fit = runs.filter((run) => run.currency === currency && run.failed === 0 && run.date !== date);
  const saved = [...Map.groupBy(fit, (run) => run.date).values()].map((some): Close => {
    const { date: day, total, cva, dva } = some.find(({ locked }) => locked) ?? some[0];
    return { day, amount: total - (cva ?? 0) + (dva ?? 0), label: typeof cva === 'number' ? FAIR_VALUE : VALUE };
  });
  if (saved.length === 0) return [];
  const closes = [...saved, ...(now ? [now] : [])].sort((a, b) => compareText(a.day, b.day));
  // A close with no credit adjustments is not shown as a fair value.
  const series = [...Map.groupBy(closes, ({ label }) => label)].map(([name, some]) => ({
    name,
    points: some.map(({ day, amount }): [string, number] => [day, amount]),
  }));
  const title = series.length === 1 ? series[0].name : 'Value or fair value';
  return [bars(`${title} at each saved close`, 'Close', currency, series)];
}

function moverTable({ trades }: Attribution, currency: string): TableSpec {
  const size = (amount: number): number => Math.abs(amount);
  const rows = trades
    .map((row) => ({ ...row, change: (row.after ?? 0) - (row.before ?? 0) }))
    .filter(({ change }) => size(change) >= HALF_A_CENT)
    .sort((a, b) => size(b.change) - size(a.change))
    .slice(0, MOST_MOVERS)
    .map((row) => ({ ...row, cause: Object.entries(row.parts).sort(([, a], [, b]) => size(b) - size(a))[0]?.[0] }));
  const columns = [column('trade', 'Trade'), money('change', 'Change', currency, false), column('cause', 'Main cause')];
  return openingTrades(table('movers', 'Largest movers', columns, rows, 'No value has changed.'));
}

export interface Glance {
  date: IsoDate;
  currency: string;
  results: AdjustedResult[];
  runs: RunSummary[];
  attribution?: Attribution;
  diary: Diary;
  days: number;
}

export function glanceView({ date, currency, results, runs, attribution, diary, days }: Glance): ViewParts {
  const isWhole = results.every(isValued);
  const value = sum(results.filter(isValued).map((result) => result.value));
  const fair = isAdjusted(results) ? fairValueOf(results) : undefined;
  const label = fair ? FAIR_VALUE : VALUE;
  return {
    title: 'At a glance',
    incomplete: !isWhole,
    warnings: diaryWarnings(diary),
    figures: [
      figure(
        fair ? 'fairValue' : 'total',
        isWhole ? label : 'Value, incomplete',
        fair?.fairValue ?? value,
        'money',
        currency,
      ),
      ...(attribution && isWhole
        ? [
            figure(
              'change',
              fair ? 'Change before credit' : 'Change',
              attribution.after - attribution.before,
              'money',
              currency,
            ),
          ]
        : []),
    ],
    charts: historyChart(
      runs,
      date,
      currency,
      isWhole
        ? {
            day: runs.some((run) => run.date === date) ? date : `${date}, open`,
            amount: fair?.fairValue ?? value,
            label,
          }
        : undefined,
    ),
    tables: [diaryTable(diary, days), ...(attribution ? [moverTable(attribution, currency)] : [])],
  };
}
