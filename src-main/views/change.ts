import { HALF_A_CENT } from '../../src-core/math/money';
import type { Attribution } from '../../src-core/risk/attribution';
import { column, figure, money, openingTrades, table, type ChartSpec, type Series } from '../contract/view';
import type { ViewParts } from './present';

const isShown = ({ amount }: Attribution['parts'][number]): boolean => Math.abs(amount) >= HALF_A_CENT;

export function changeChart({ parts }: Pick<Attribution, 'parts'>, currency: string): ChartSpec {
  let level = 0;
  const steps = parts
    .filter(isShown)
    .map(({ cause, amount }): Series['points'][number] => [cause, level, (level += amount)]);
  return {
    title: 'From one value to the other',
    kind: 'waterfall',
    x: 'Cause',
    y: `Change (${currency})`,
    series: [{ name: 'Change', points: [...steps, ['Total change', 0, level]] }],
  };
}

export function changeView(
  { before, after, parts, trades }: Attribution,
  from: string,
  to: string,
  currency: string,
): ViewParts {
  const shown = parts.filter(isShown);
  const keyOf = (i: number): string => `part${i + 1}`;
  const rows = trades.map((row) => ({
    ...row,
    change: (row.after ?? 0) - (row.before ?? 0),
    ...Object.fromEntries(shown.map(({ cause }, i) => [keyOf(i), row.parts[cause]])),
  }));
  return {
    title: `Change in value from ${from} to ${to}`,
    figures: [
      figure('before', `Value on ${from}`, before, 'money', currency),
      figure('after', `Value on ${to}`, after, 'money', currency),
      figure('change', 'Change', after - before, 'money', currency),
    ],
    notes: [
      'Time and carry holds every quote and lets the days pass. Cash settled is what left the value by being paid: a receipt lowers it. It is at the closing FX rate, where a journal takes the rate of its day.',
    ],
    charts: [changeChart({ parts }, currency)],
    tables: [
      table('parts', 'By cause', [column('cause', 'Cause'), money('amount', 'Change', currency)], parts),
      openingTrades(
        table(
          'trades',
          'By trade',
          [
            column('trade', 'Trade'),
            money('before', 'Before', currency),
            money('after', 'After', currency),
            money('change', 'Change', currency),
            ...shown.map(({ cause }, i) => money(keyOf(i), cause, currency)),
          ],
          rows,
        ),
      ),
    ],
    json: { before, after, change: after - before, parts, trades },
  };
}
