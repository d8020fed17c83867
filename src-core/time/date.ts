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

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function daysBeforeMonth(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month - 1] + (month > 2 && isLeapYear(year) ? 1 : 0);
}

function daysInMonth(year: number, month: number): number {
  return daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);
}

function newYear(year: number): Day {
  const past = year - 1;
  return 365 * past + (past >> 2) - ((past / 100) | 0) + ((past / 400) | 0) - 719162;
}

export function dayOf(year: number, month: number, day: number): Day {
  return newYear(year) + daysBeforeMonth(year, month) + day - 1;
}

export function civil(date: Day): Civil {
  let year = (1970.01 + date / 365.2425) | 0;
  if (newYear(year) > date) year--;
  const elapsed = date - newYear(year);
  let month = (elapsed >> 5) + 1;
  if (elapsed >= daysBeforeMonth(year, month + 1)) month++;
  return { year, month, day: elapsed - daysBeforeMonth(year, month) + 1 };
}

/** Whether this is a real date within the years that Swapbook handles. */
export function isCivilDate(year: number, month: number, day: number): boolean {
  const inRange = year >= FIRST_YEAR && year <= LAST_YEAR && month >= 1 && month <= 12;
  return inRange && day >= 1 && day <= daysInMonth(year, month);
}

const ISO = /^\d{4}-\d\d-\d\d$/;
const digit = (text: string, at: number): number => text.charCodeAt(at) - 48;
const twoDigits = (text: string, at: number): number => 10 * digit(text, at) + digit(text, at + 1);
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

/** The given day of the month that lies `months` from `from`, or that month's last if it is shorter. */
export function monthsFrom(from: Civil, months: number, dayOfMonth: number): Day {
  const count = from.year * 12 + from.month - 1 + months;
  const year = (count / 12) | 0;
  const month = (count % 12) + 1;
  return dayOf(year, month, dayOfMonth <= 28 ? dayOfMonth : Math.min(dayOfMonth, daysInMonth(year, month)));
}

export function addMonths(date: Day, months: number): Day {
  const from = civil(date);
  return monthsFrom(from, months, from.day);
}

/** A month's last business day is within so many days of its end. */
export const LONGEST_WEEKEND = 4;

/** Whether a date may be its month's last business day. */
export const mayEndMonth = (date: Day): boolean => monthEnd(date) - date <= LONGEST_WEEKEND;

export function monthEnd(date: Day): Day {
  const { year, month, day } = civil(date);
  return date - day + daysInMonth(year, month);
}

/** Curve time: ACT/365F. */
export function yearsBetween(start: Day, end: Day): number {
  return (end - start) / 365;
}
