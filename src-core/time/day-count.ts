import { addMonths, dayOf, isFebruaryEnd, isLeapYear, monthEnd, monthOf, monthStart, yearOf, type Day } from './date';

export const DAY_COUNTS = [
  'ACT/360',
  'ACT/365F',
  '30/360',
  '30E/360',
  'ACT/ACT-ISDA',
  'ACT/ACT-ICMA',
  'NL/365',
  '30U/360',
  '30E/360-ISDA',
  'ACT/365L',
] as const;
export type DayCount = (typeof DAY_COUNTS)[number];

/** The regular coupon dates that ACT/ACT-ICMA measures against, ascending, and the months between them. */
export interface RegularDates {
  dates: Day[];
  months: number;
  /** The leg's last day, which 30E/360-ISDA treats apart. */
  maturity?: Day;
}

/** The 30/360 family differs only in which month ends count as the 30th. */
function thirty360(start: Day, end: Day, kind: 'bond' | 'european' | 'us' | 'german' | 'german-last'): number {
  const from = monthOf(start);
  const to = monthOf(end);
  const toDay = end - monthStart(to) + 1;
  const liftsFebruary = kind !== 'bond' && kind !== 'european';
  const startsOnFebruaryEnd = liftsFebruary && isFebruaryEnd(start);
  const endsOnFebruaryEnd = liftsFebruary && isFebruaryEnd(end);
  const firstDay = startsOnFebruaryEnd ? 30 : Math.min(start - monthStart(from) + 1, 30);
  let lastDay = (kind === 'bond' || kind === 'us') && firstDay < 30 ? toDay : Math.min(toDay, 30);
  if (endsOnFebruaryEnd && (kind === 'german' || (kind === 'us' && startsOnFebruaryEnd))) lastDay = 30;
  return start === end ? 0 : (30 * (to - from) + lastDay - firstDay) / 360;
}

function daysInYearOf(date: Day): number {
  return isLeapYear(yearOf(date)) ? 366 : 365;
}

function partOfYear(date: Day, year: number): number {
  return (date - dayOf(year, 1, 1)) / (isLeapYear(year) ? 366 : 365);
}

function actualIsda(start: Day, end: Day): number {
  const first = yearOf(start);
  const last = yearOf(end);
  return last - first + partOfYear(end, last) - partOfYear(start, first);
}

function leapDaysBetween(start: Day, end: Day): number {
  let count = 0;
  for (let year = yearOf(start); year <= yearOf(end); year++) {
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
  if (dayCount === 'ACT/360') return (end - start) / 360;
  return dayCount === 'ACT/365F' ? (end - start) / 365 : byCalendar(dayCount, start, end, regular);
}

function byCalendar(
  dayCount: Exclude<DayCount, 'ACT/360' | 'ACT/365F'>,
  start: Day,
  end: Day,
  regular?: RegularDates,
): number {
  switch (dayCount) {
    case '30/360':
      return thirty360(start, end, 'bond');
    case '30E/360':
      return thirty360(start, end, 'european');
    case '30U/360':
      return thirty360(start, end, 'us');
    case '30E/360-ISDA':
      return thirty360(start, end, end === regular?.maturity ? 'german-last' : 'german');
    case 'ACT/365L':
      return (end - start) / daysInYearOf(end);
    case 'ACT/ACT-ISDA':
      return actualIsda(start, end);
    case 'ACT/ACT-ICMA':
      return actualIcma(start, end, regular ?? yearsBackFrom(end, start));
    case 'NL/365':
      return (end - start - leapDaysBetween(start, end)) / 365;
  }
}

/** The part of a period that has run by `until`. ACT/365L takes the length of its year from the period's own end. */
export function accruedFraction(dayCount: DayCount, [start, end]: Day[], until: Day, regular?: RegularDates): number {
  return dayCount === 'ACT/365L' ? (until - start) / daysInYearOf(end) : yearFraction(dayCount, start, until, regular);
}
