import type { Column, Row, Value } from './view';

const formatters = new Map<number, Intl.NumberFormat>();

/** Thousands separators and a real minus sign, and never "−0.00". */
export function formatNumber(value: number, decimals: number): string {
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
