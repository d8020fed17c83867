import { Refusal } from '../refusal';
import type { Adjustment, Calendar } from './calendar';
import {
  civil,
  dayInMonth,
  fromIso,
  monthEnd,
  monthOf,
  monthStart,
  toIso,
  weekdayOnOrAfter,
  type Day,
  type IsoDate,
} from './date';
import type { RegularDates } from './day-count';
import { months, parseTenor, type Tenor } from './tenor';

export const STUBS = ['short-first', 'long-first', 'short-last', 'long-last'] as const;
export type Stub = (typeof STUBS)[number];

export const MONTHLY_FREQUENCIES = ['1M', '2M', '3M', '4M', '6M', '1Y'] as const;
export const FREQUENCIES = ['7D', '28D', ...MONTHLY_FREQUENCIES, 'term'] as const;
export type Frequency = (typeof FREQUENCIES)[number];

/** The step between roll dates. A single period is measured in years. */
export const PERIODS = Object.fromEntries(
  FREQUENCIES.map((frequency) => [frequency, parseTenor(frequency) ?? months(12)]),
) as Record<Frequency, Tenor>;

export function periodsAYear(frequency: Frequency): number {
  const { count, unit } = PERIODS[frequency];
  return (unit === 'days' ? 364 : 12) / count;
}

/** A day of the month, its last day, or its third Wednesday. */
export type RollDay = number | 'EOM' | 'IMM';

export interface ScheduleTerms {
  frequency: Frequency;
  adjustment: Adjustment;
  stub: Stub;
  endOfMonth: boolean;
  rollDay?: RollDay;
  /** Where the regular periods begin and end, unadjusted. */
  firstRegular?: IsoDate;
  lastRegular?: IsoDate;
  /** Rules for the start alone and the end alone. */
  startAdjustment?: Adjustment;
  endAdjustment?: Adjustment;
}

export interface Schedule {
  /** Adjusted period dates, the start and the end included. */
  dates: Day[];
  /** The index of the irregular period, or -1. */
  stubPeriod: number;
  /** With a stub at both ends, the index of the last. */
  secondStub: number;
  /** The roll dates, carried one past each stub. */
  regular: RegularDates;
}

const optionalDay = (date?: IsoDate): Day | undefined => (date === undefined ? undefined : fromIso(date));

/** The date that the others are counted from. */
export function anchorOf(start: Day, end: Day, terms: ScheduleTerms): Day {
  const fromEnd = terms.frequency === 'term' || terms.stub === 'short-first' || terms.stub === 'long-first';
  return optionalDay(terms.lastRegular ?? terms.firstRegular) ?? (fromEnd ? end : start);
}

/**
 * Whether `endOfMonth` takes effect: the date rolled from must end its month. In a leap year 28 February
 * does too if the leg's other end does, since such a date is only a whole number of years from it.
 */
export function rollsOnMonthEnds(start: Day, end: Day, terms: ScheduleTerms, calendar: Calendar): boolean {
  if (!terms.endOfMonth) return false;
  const anchor = anchorOf(start, end, terms);
  if (calendar.isMonthEnd(anchor)) return true;
  const { month, day } = civil(anchor);
  return month === 2 && day === 28 && calendar.isMonthEnd(anchor === end ? start : end);
}

/** The unadjusted roll date so many periods from the anchor. */
export function rollDates(start: Day, end: Day, terms: ScheduleTerms, calendar: Calendar): (periods: number) => Day {
  const anchor = anchorOf(start, end, terms);
  const { count, unit } = PERIODS[terms.frequency];
  if (unit === 'days') return (periods) => anchor + periods * count;
  const from = monthOf(anchor);
  const anchorDay = anchor - monthStart(from) + 1;
  const { rollDay, firstRegular } = terms;
  if (rollDay === 'IMM') return (periods) => weekdayOnOrAfter(dayInMonth(from + periods * count, 15), 3);
  // A roll on the 31st shows as the 30th in a short month, so of two regular dates the later day counts.
  const ownDay = firstRegular && anchor === monthEnd(anchor) ? Math.max(anchorDay, +firstRegular.slice(8)) : anchorDay;
  const day = rollDay === 'EOM' ? 31 : (rollDay ?? (rollsOnMonthEnds(start, end, terms, calendar) ? 31 : ownDay));
  return (periods) => (periods === 0 && rollDay === undefined ? anchor : dayInMonth(from + periods * count, day));
}

/** Whether the period that starts on `dates[period]` is other than one whole step of the roll. */
function isStub(dates: Day[], period: number, rolled: Day[]): boolean {
  const at = rolled.lastIndexOf(dates[period]);
  return at < 0 || rolled[at + 1] !== dates[period + 1];
}

/** Whether the roll dates are the periods' own, as they are for most legs. */
function runsBetween(rolled: Day[], opens: Day, closes: Day): boolean {
  for (let i = 1; i < rolled.length; i++) if (rolled[i] <= rolled[i - 1]) return false;
  return rolled[0] === opens && rolled[rolled.length - 1] === closes;
}

/**
 * Rolls from the anchor to both ends, adjusts, and leaves a stub wherever an end is no roll date.
 * With `cutsStubs` the roll carries on through any long stub, as the resets within payments do.
 */
export function buildSchedule(
  start: Day,
  end: Day,
  terms: ScheduleTerms,
  calendar: Calendar,
  cutsStubs = false,
): Schedule {
  const { adjustment, startAdjustment = adjustment, endAdjustment = adjustment } = terms;
  const opens = calendar.adjust(start, startAdjustment);
  const closes = calendar.adjust(end, endAdjustment);
  if (closes <= opens)
    throw new Refusal(`The start and the end both adjust to ${toIso(opens)}, so there is no period.`);

  const rollDate = rollDates(start, end, terms, calendar);
  const first = startAdjustment === adjustment ? opens : calendar.adjust(start, adjustment);
  const last = endAdjustment === adjustment ? closes : calendar.adjust(end, adjustment);
  // An end that is a roll date stands for it, however it is adjusted itself.
  const rolledTo = (periods: number): Day => {
    const date = calendar.adjust(rollDate(periods), adjustment);
    return date === first ? opens : date === last ? closes : date;
  };
  const rolled: Day[] = [];
  for (let k = 0; k === 0 || rolled[rolled.length - 1] > opens; k--) rolled.push(rolledTo(k));
  rolled.reverse();
  for (let k = 1; rolled[rolled.length - 1] < closes; k++) rolled.push(rolledTo(k));
  const regular = { dates: rolled, months: 12 / periodsAYear(terms.frequency), maturity: closes };
  if (terms.frequency === 'term') return { dates: [opens, closes], stubPeriod: 0, secondStub: -1, regular };

  const { firstRegular, lastRegular, stub } = terms;
  if (!firstRegular && !lastRegular && runsBetween(rolled, opens, closes))
    return { dates: rolled, stubPeriod: -1, secondStub: -1, regular };
  const earliest = firstRegular && !cutsStubs ? calendar.adjust(fromIso(firstRegular), adjustment) : opens;
  const latest = lastRegular && !cutsStubs ? calendar.adjust(fromIso(lastRegular), adjustment) : closes;
  const dates = [opens];
  for (let i = 0; i < rolled.length; i++) {
    const date = rolled[i];
    if (date > dates[dates.length - 1] && date < closes && date >= earliest && date <= latest) dates.push(date);
  }
  // A long stub takes in the period beside it, but never a date that is stated.
  if (!cutsStubs && dates.length > 1) {
    if (stub === 'long-first' && !firstRegular && !rolled.includes(opens) && dates[1] !== latest) dates.splice(1, 1);
    if (stub === 'long-last' && !lastRegular && !rolled.includes(closes) && dates.at(-1) !== earliest) dates.pop();
  }
  dates.push(closes);

  const lastPeriod = dates.length - 2;
  const front = isStub(dates, 0, rolled);
  const back = lastPeriod > 0 && isStub(dates, lastPeriod, rolled);
  return {
    dates,
    stubPeriod: front ? 0 : back ? lastPeriod : -1,
    secondStub: front && back ? lastPeriod : -1,
    regular,
  };
}
