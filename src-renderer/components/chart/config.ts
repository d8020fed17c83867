import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
  type ChartConfiguration,
  type ChartDataset,
  type Scale,
} from 'chart.js';
import { formatNumber, type ChartSpec, type Series } from '../../../src-main/contract';

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
);
Chart.defaults.font.size = 11;

const PALETTES = {
  light: {
    text: '#535f72',
    line: '#e4e8ef',
    zero: '#8d98a9',
    series: ['#1f5fae', '#c8551b', '#14866d', '#8a4fbf', '#9c7a00', '#c22f6a', '#566274'],
  },
  dark: {
    text: '#a2adbf',
    line: '#2a3340',
    zero: '#627085',
    series: ['#82b6f7', '#f5a06b', '#5fd0b5', '#c4a1ef', '#e3c559', '#f58ab4', '#a2adbf'],
  },
};

type Point = { x: number | string; y: number | [number, number] };
export type Configuration = ChartConfiguration<'line' | 'bar', Point[]>;

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 5 });
const precise = (value: number): string => formatNumber(value, Math.abs(value) >= 1000 ? 2 : 4);

/** Amounts are shortened, as 2.5M. Rates take the same decimals all along their axis. */
function tickText(value: number, all: number[]): string {
  if (all.some((each) => Math.abs(each) >= 1000)) return compact.format(+value.toFixed(9)).replace('-', '−');
  const decimals = all.map((each) => each.toFixed(9).replace(/0+$/, '').split('.')[1].length);
  return formatNumber(value, Math.max(...decimals));
}

/** A name on two lines stays under its bar, where one that is slanted would not. */
function wordsApart(this: Scale, value: string | number): string[] {
  const words = this.getLabelForValue(+value).split(' ');
  const half = Math.ceil(words.length / 2);
  return [words.slice(0, half), words.slice(half)].map((some) => some.join(' ')).filter(Boolean);
}

function dataset(
  { kind }: ChartSpec,
  series: Series,
  i: number,
  colours: string[],
): ChartDataset<'line' | 'bar', Point[]> {
  const { name, points, dots = false } = series;
  const colour = colours[i % colours.length];
  const data = points.map(([x, y, to]): Point => ({ x, y: to === undefined ? y : [y, to] }));
  if (kind === 'line') {
    const pointRadius = dots ? 3.5 : points.length < 20 ? 2 : 0;
    return {
      label: name,
      data,
      borderColor: colour,
      backgroundColor: colour,
      borderWidth: 1.6,
      borderDash: i < colours.length ? [] : [5, 3],
      showLine: !dots,
      pointRadius,
    };
  }
  const stepColours = points.map(
    ([, from, to = 0], step) => colours[step === points.length - 1 ? 0 : to >= from ? 2 : 1],
  );
  return {
    label: name,
    data,
    backgroundColor: kind === 'waterfall' ? stepColours : colour,
    maxBarThickness: 46,
    minBarLength: kind === 'waterfall' ? 2 : 0,
    grouped: false,
  };
}

export function blankChart(kind: ChartSpec['kind']): Configuration {
  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  const options = { animation: false, maintainAspectRatio: false } as const;
  return { type: kind === 'line' ? 'line' : 'bar', data: { datasets: [] }, options };
}

export function configuration(spec: ChartSpec, isDark: boolean): Omit<Configuration, 'type'> {
  const { text: color, line, zero, series: colours } = PALETTES[isDark ? 'dark' : 'light'];
  const isByNumber = typeof spec.series[0]?.points[0]?.[0] === 'number';
  const isDense = spec.series.some(({ points }) => points.length > 24);
  const isFew = !isByNumber && spec.series.every(({ points }) => points.length <= 6);
  const axis = (text: string): object => ({
    title: { display: true, text, color, padding: 0 },
    grid: { color: line },
    border: { display: false },
  });
  const title = (x: Point['x']): string => (typeof x === 'number' ? `${spec.x}: ${+x.toFixed(3)}` : x);
  return {
    data: { datasets: spec.series.map((series, i) => dataset(spec, series, i, colours)) },
    options: {
      ...blankChart(spec.kind).options,
      locale: 'en-US',
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      scales: {
        x: {
          ...axis(spec.x),
          ...(isByNumber ? { type: 'linear', min: 0, bounds: 'data' } : { type: 'category', grid: { display: false } }),
          ticks: {
            color,
            autoSkip: isDense || isByNumber,
            autoSkipPadding: 18,
            maxRotation: isDense ? 0 : 50,
            includeBounds: false,
            ...(isFew && { callback: wordsApart }),
          },
        },
        y: {
          ...axis(spec.y),
          grid: { color: ({ tick }) => (tick?.value === 0 ? zero : line), tickColor: line },
          ticks: {
            color,
            maxTicksLimit: 7,
            // Skipping every other tick could drop zero.
            autoSkip: false,
            callback: (value, _, ticks) =>
              tickText(
                +value,
                ticks.map((tick) => tick.value),
              ),
          },
        },
      },
      plugins: {
        legend: {
          display: spec.series.length > 1 || (spec.kind === 'line' && !spec.title.includes(spec.series[0]?.name)),
          position: 'bottom',
          labels: { color, boxWidth: 12, boxHeight: 3, padding: 6 },
        },
        tooltip: {
          callbacks: {
            title: ([item]) => title((item.raw as Point).x),
            label({ raw, dataset: { label } }) {
              const { y } = raw as Point;
              return `${label}: ${precise(Array.isArray(y) ? y[1] - y[0] : y)} (${spec.y})`;
            },
          },
        },
      },
    },
  };
}
