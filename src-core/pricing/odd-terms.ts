import type { Rulebook } from '../conventions/rulebook';
import { addMonths, fromIso, isFebruaryEnd, monthEnd } from '../time/date';
import { anchorOf, PERIODS, periodsAYear, rollDates, rollsOnMonthEnds } from '../time/schedule';
import { resetFrequencyOf } from '../trades/draft';
import type { AccruingLeg, FloatingLeg, FraLeg, Leg } from '../trades/terms';
import { resetScheduleOf, scheduleOf, stubIndicesOf } from './periods';

/** A stub may run a little past its index's tenor without being meant to reset. */
const LONG_STUB = 1.5;

function periodMonths({ frequency, start, end }: AccruingLeg): number {
  return frequency === 'term' ? (fromIso(end) - fromIso(start)) / 30.4375 : 12 / periodsAYear(frequency);
}

function compoundingRemark(leg: AccruingLeg, rules: Rulebook): string | undefined {
  if (leg.kind === 'fra') return undefined;
  const tenorMonths = leg.kind === 'fixed' ? undefined : rules.index(leg.index).tenorMonths;
  if (leg.compounding) {
    const isIdle = (tenorMonths !== 0 || leg.resetFrequency) && !resetFrequencyOf(leg, rules);
    return isIdle ? 'compounding has no effect, as the leg resets no more often than it pays' : undefined;
  }
  if (tenorMonths === undefined) {
    const isZeroCoupon = leg.frequency === 'term' && fromIso(leg.end) > addMonths(fromIso(leg.start), 18);
    return isZeroCoupon ? 'A fixed rate paid only at the end is simple interest, as compounding is blank' : undefined;
  }
  const longest = tenorMonths * (leg.frequency === 'term' ? LONG_STUB : 1.1);
  const isHeld =
    tenorMonths > 0 && periodMonths(leg) > longest && !(leg.frequency === 'term' && 'index' in leg && leg.stubIndices);
  return isHeld
    ? 'An index is paid less often than its tenor with compounding blank, so one fixing holds for each whole period'
    : undefined;
}

function monthEndRemark(leg: AccruingLeg, rules: Rulebook): string | undefined {
  if (leg.rollDay !== undefined || leg.frequency === 'term') return undefined;
  if (PERIODS[leg.frequency].unit === 'days') return 'end_of_month has no effect on periods that are counted in days';
  const [start, end, calendar] = [fromIso(leg.start), fromIso(leg.end), rules.calendar(leg.calendar)];
  if (!rollsOnMonthEnds(start, end, leg, calendar))
    return 'end_of_month has no effect, as the date rolled from ends no month; to roll on month ends anyway, give roll_day EOM';
  const isTaken =
    !calendar.isMonthEnd(leg.stub.endsWith('first') ? end : start) && !leg.firstRegular && !leg.lastRegular;
  return isTaken
    ? 'end_of_month takes 28 February of a leap year for a month end; roll_day says so, or otherwise, outright'
    : undefined;
}

/** A roll day names no months, so they are those of the date rolled from, which may not be what was meant. */
function rollDayRemark(leg: AccruingLeg, rules: Rulebook): string | undefined {
  if (leg.firstRegular || leg.lastRegular) return undefined;
  const [start, end, calendar] = [fromIso(leg.start), fromIso(leg.end), rules.calendar(leg.calendar)];
  const anchor = anchorOf(start, end, leg);
  const rolled = rollDates(start, end, leg, calendar)(0);
  if (calendar.adjust(rolled, leg.adjustment) === calendar.adjust(anchor, leg.adjustment)) return undefined;
  return `The ${anchor === end ? 'end' : 'start'} is not on roll_day, yet the months are counted from it; first_regular or last_regular says which months roll`;
}

/** The two readings of 30U/360 part where a period starts on February's last day and the leg rolls on no month ends. */
function februaryRemark(leg: AccruingLeg, rules: Rulebook): string | undefined {
  const rollDate = rollDates(fromIso(leg.start), fromIso(leg.end), leg, rules.calendar(leg.calendar));
  if ([1, 2, 3, 4].map(rollDate).every((date) => date === monthEnd(date))) return undefined;
  const starts = scheduleOf(leg, rules).dates.slice(0, -1);
  return starts.some(isFebruaryEnd)
    ? 'day_count 30U/360 takes February’s last day for the 30th, which some do only on a month-end roll; 30/360 never does'
    : undefined;
}

function idleStubRemarks(leg: FloatingLeg | FraLeg, rules: Rulebook): string[] {
  const paid = scheduleOf(leg, rules);
  const schedule = resetScheduleOf(leg, paid, rules) ?? paid;
  const stubs = [schedule.stubPeriod, schedule.secondStub].filter((period) => period >= 0);
  const used = stubs.map((period) => stubIndicesOf(leg, schedule, period));
  return Object.entries({ stub_indices: leg.stubIndices, last_stub_indices: leg.lastStubIndices })
    .filter(([, indices]) => indices && !used.includes(indices))
    .map(([column]) => `${column} has no effect, as the leg has no ${stubs.length > 0 ? 'such ' : ''}stub`);
}

/** Adds the terms that are valued as written, but are unusual enough to be a slip. Each remark names its column. */
export function addOddTerms(leg: Leg, rules: Rulebook, remarks: string[]): void {
  if (leg.kind === 'payment') return;
  const add = (text: string | undefined): unknown => text && remarks.push(text);
  add(compoundingRemark(leg, rules));
  if (leg.endOfMonth) add(monthEndRemark(leg, rules));
  if (leg.rollDay !== undefined) add(rollDayRemark(leg, rules));
  if (leg.dayCount === '30U/360') add(februaryRemark(leg, rules));
  if (leg.kind !== 'fixed' && (leg.stubIndices ?? leg.lastStubIndices)) idleStubRemarks(leg, rules).forEach(add);
  if (leg.principalLag && leg.exchange === 'none')
    add('principal_lag has no effect, as the leg exchanges no principal');
}
