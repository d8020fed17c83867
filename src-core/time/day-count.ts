import { addMonths, civil, dayOf, isLeapYear, monthEnd, type Day } from './date';

export const DAY_COUNTS = [
  'ACT/360',
  'ACT/365F',
  '30/360',
  '30E/360',
  'ACT/ACT-ISDA',
  'ACT/ACT-ICMA',
  'NL/365',
] as const;
export type DayCount = (typeof DAY_COUNTS)[number];

/** The regular coupon dates that ACT/ACT-ICMA measures against, ascending, and the months between them. */
export interface RegularDates {
  dates: Day[];
  months: number;
}

function thirty360(start: Day, end: Day, european: boolean): number {
  const from = civil(start);
  const to = civil(end);
  const firstDay = Math.min(from.day, 30);
  const lastDay = european || firstDay === 30 ? Math.min(to.day, 30) : to.day;
  return (360 * (to.year - from.year) + 30 * (to.month - from.month) + lastDay - firstDay) / 360;
}

function partOfYear(date: Day, year: number): number {
  return (date - dayOf(year, 1, 1)) / (isLeapYear(year) ? 366 : 365);
}

function actualIsda(start: Day, end: Day): number {
  const first = civil(start).year;
  const last = civil(end).year;
  return last - first + partOfYear(end, last) - partOfYear(start, first);
}

function leapDaysBetween(start: Day, end: Day): number {
  let count = 0;
  for (let year = civil(start).year; year <= civil(end).year; year++) {
    const february = monthEnd(dayOf(year, 2, 1));
    if (isLeapYear(year) && february > start && february <= end) count++;
  }
  return count;
}

function actualIcma(start: Day, end: Day, { dates, months }: RegularDates): number {
  let periods = 0;
  for (let i = 1; i < dates.length; i++) {
    const overlap = Math.min(end, dates[i]) - Math.max(start, dates[i - 1]);
    if (overlap > 0) periods += overlap / (dates[i] - dates[i - 1]);
  }
  return (periods * months) / 12;
}

function yearsBackFrom(end: Day, start: Day): RegularDates {
  const dates = [end];
  while (dates[0] > start) dates.unshift(addMonths(end, -12 * dates.length));
  return { dates, months: 12 };
}

/** Without `regular`, ACT/ACT-ICMA counts whole years back from `end`. */
export function yearFraction(dayCount: DayCount, start: Day, end: Day, regular?: RegularDates): number {
  switch (dayCount) {
    case 'ACT/360':
      return (end - start) / 360;
    case 'ACT/365F':
      return (end - start) / 365;
    case '30/360':
      return thirty360(start, end, false);
    case '30E/360':
      return thirty360(start, end, true);
    case 'ACT/ACT-ISDA':
      return actualIsda(start, end);
    case 'ACT/ACT-ICMA':
      return actualIcma(start, end, regular ?? yearsBackFrom(end, start));
    case 'NL/365':
      return (end - start - leapDaysBetween(start, end)) / 365;
  }
}
