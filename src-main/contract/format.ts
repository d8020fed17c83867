import type { IsoDate } from '../../src-core/time/date';
import type { Column, Row, Value } from './view';

const formatters = new Map<number, Intl.NumberFormat>();

/** A few times the error of a product. Further than this from a half, there is one way to round it. */
const RELATIVE_ERROR = 1e-15;

/** Thousands separators and a real minus sign, and never "−0.00". */
export function formatNumber(value: number, decimals: number): string {
  // Intl takes 8 MB and a while to start, so it is left the cases where the rounding needs care.
  const units = Math.abs(value) * 10 ** decimals;
  if (Math.abs((units % 1) - 0.5) > units * RELATIVE_ERROR) {
    const digits = String(Math.round(units)).padStart(decimals + 1, '0');
    let at = digits.length - decimals;
    let text = decimals > 0 ? `.${digits.slice(at)}` : '';
    for (; at > 3; at -= 3) text = `,${digits.slice(at - 3, at)}${text}`;
    return `${value < 0 && units > 0.5 ? '−' : ''}${digits.slice(0, at)}${text}`;
  }
  let formatter = formatters.get(decimals);
  if (!formatter) {
    formatter = new Intl.NumberFormat('en-US', {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
      signDisplay: 'negative',
    });
    formatters.set(decimals, formatter);
  }
  return formatter.format(value).replace('-', '−');
}

export function isNumeric({ format }: Pick<Column, 'format'>): boolean {
  return format !== 'text' && format !== 'date';
}

export function moneyDecimals(column: Pick<Column, 'currency'>, decimals: Record<string, number>, row?: Row): number {
  return decimals[column.currency ?? String(row?.currency)] ?? 2;
}

export function formatValue(
  value: Value,
  column: Pick<Column, 'format' | 'currency'>,
  decimals: Record<string, number>,
  row?: Row,
): string {
  if (typeof value !== 'number') return value ?? '';
  const { format } = column;
  if (typeof format === 'number') return formatNumber(value, format);
  if (format === 'money') return formatNumber(value, moneyDecimals(column, decimals, row));
  return (format === 'scientific' && value !== 0 ? value.toExponential(1) : String(+value.toPrecision(12))).replace(
    /^-/,
    '−',
  );
}

/** Today, in the machine's time zone. */
export function calendarDate(): IsoDate {
  return new Date().toLocaleDateString('sv');
}
