/** Days since 1970-01-01. */
export type Day = number;
/** `YYYY-MM-DD`: how dates stand in terms, files and JSON. */
export type IsoDate = string;

export interface Civil {
  year: number;
  month: number;
  day: number;
}

export const FIRST_YEAR = 1950;
export const LAST_YEAR = 2150;
/** Excel's serial number for 1970-01-01 in the 1900 date system. */
export const EXCEL_EPOCH = 25569;

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** The calendar repeats itself every 400 years. */
const CYCLE_MONTHS = 4800;
const CYCLE_DAYS = 146_097;
const TABLE_YEAR = 1900;
const TABLE_DAY = -25_567;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The first day of each month of one cycle. A book's schedules ask for these a million times. */
const MONTH_STARTS = new Int32Array(CYCLE_MONTHS);
for (let year = TABLE_YEAR, count = 0, start = TABLE_DAY; count < CYCLE_MONTHS; year++) {
  for (let month = 0; month < 12; month++) {
    MONTH_STARTS[count++] = start;
    start += month === 1 && isLeapYear(year) ? 29 : MONTH_LENGTHS[month];
  }
}

/** Months since January 1900. */
export type MonthCount = number;

export function monthStart(count: MonthCount): Day {
  if (count >= 0 && count < CYCLE_MONTHS) return MONTH_STARTS[count];
  const cycles = Math.floor(count / CYCLE_MONTHS);
  return MONTH_STARTS[count - cycles * CYCLE_MONTHS] + cycles * CYCLE_DAYS;
}

export function monthOf(date: Day): MonthCount {
  // No month starts a week off the mean, so this is the month or the one after.
  const guess = Math.floor((date - TABLE_DAY + 7) * (CYCLE_MONTHS / CYCLE_DAYS)) | 0;
  return monthStart(guess) > date ? guess - 1 : guess;
}

const countOf = (year: number, month: number): MonthCount => 12 * (year - TABLE_YEAR) + month - 1;

function daysInMonth(year: number, month: number): number {
  return monthStart(countOf(year, month + 1)) - monthStart(countOf(year, month));
}

export function dayOf(year: number, month: number, day: number): Day {
  return monthStart(countOf(year, month)) + day - 1;
}

export const yearOf = (date: Day): number => TABLE_YEAR + Math.floor(monthOf(date) / 12);

export function civil(date: Day): Civil {
  const count = monthOf(date);
  const years = Math.floor(count / 12);
  return { year: TABLE_YEAR + years, month: count - 12 * years + 1, day: date - monthStart(count) + 1 };
}

/** Whether this is a real date within the years that Swapbook handles. */
export function isCivilDate(year: number, month: number, day: number): boolean {
  const inRange = year >= FIRST_YEAR && year <= LAST_YEAR && month >= 1 && month <= 12;
  return inRange && day >= 1 && day <= daysInMonth(year, month);
}

const ISO = /^\d{4}-\d\d-\d\d$/;
const twoDigits = (text: string, at: number): number => 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 48;
const yearIn = (text: string): number => 100 * twoDigits(text, 0) + twoDigits(text, 2);

export function isIsoDate(text: string): boolean {
  return ISO.test(text) && isCivilDate(yearIn(text), twoDigits(text, 5), twoDigits(text, 8));
}

export function fromIso(text: IsoDate): Day {
  return dayOf(yearIn(text), twoDigits(text, 5), twoDigits(text, 8));
}

export function toIso(date: Day): IsoDate {
  const { year, month, day } = civil(date);
  return `${year}-${month < 10 ? '0' : ''}${month}-${day < 10 ? '0' : ''}${day}`;
}

/** 0 is Sunday. */
export function weekday(date: Day): number {
  return (date + 700004) % 7;
}

export function isWeekend(date: Day): boolean {
  return weekday(date) % 6 === 0;
}

export function weekdayOnOrAfter(date: Day, wanted: number): Day {
  return date + ((wanted - weekday(date) + 7) % 7);
}

/** The given day of a month, or its last if the month is shorter. */
export function dayInMonth(count: MonthCount, dayOfMonth: number): Day {
  const day = monthStart(count) + dayOfMonth - 1;
  return dayOfMonth <= 28 || day < monthStart(count + 1) ? day : monthStart(count + 1) - 1;
}

export function addMonths(date: Day, months: number): Day {
  const count = monthOf(date);
  return dayInMonth(count + months, date - monthStart(count) + 1);
}

/** A month's last business day is within so many days of its end. */
export const LONGEST_WEEKEND = 4;

/** Whether a date may be its month's last business day. */
export const mayEndMonth = (date: Day): boolean => monthEnd(date) - date <= LONGEST_WEEKEND;

export function monthEnd(date: Day): Day {
  return monthStart(monthOf(date) + 1) - 1;
}

export const isFebruaryEnd = (date: Day): boolean => date === monthEnd(date) && civil(date).month === 2;

/** Curve time: ACT/365F. */
export function yearsBetween(start: Day, end: Day): number {
  return (end - start) / 365;
}
