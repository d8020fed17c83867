import { civil, dayInMonth, monthEnd, monthOf, weekday, weekdayOnOrAfter, type Day } from '../../../src-core/time/date';
import type { RollDay, Stub } from '../../../src-core/time/schedule';
import type { Tenor } from '../../../src-core/time/tenor';
import { adjust, type Rule } from './dates';
import type { Deal } from './deal';
import type { Term } from './term';

export interface Rolled {
  /** Unadjusted, the start and the end included. */
  days: Day[];
  rollDay?: RollDay;
  stub?: Stub;
  hasFirstStub: boolean;
  hasLastStub: boolean;
}

const STUB_TYPES: Record<string, Stub> = {
  ShortInitial: 'short-first',
  LongInitial: 'long-first',
  ShortFinal: 'short-last',
  LongFinal: 'long-last',
};
const DAYS_OF_MONTH = Object.fromEntries(Array.from({ length: 31 }, (_, i) => [i + 1, i + 1]));
const ROLL_DAYS: Record<string, RollDay | undefined> = {
  ...DAYS_OF_MONTH,
  EOM: 'EOM',
  IMM: 'IMM',
  NONE: undefined,
};
const WEEKDAYS = ['SUN', 'MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT'];

/** The roll date of the month that is so many after `day`'s. */
export function rollDateOf(day: Day, rollDay: RollDay | undefined, months = 0): Day {
  const month = monthOf(day) + months;
  if (rollDay === 'IMM') return weekdayOnOrAfter(dayInMonth(month, 15), 3);
  return dayInMonth(month, rollDay === 'EOM' ? 31 : (rollDay ?? civil(day).day));
}

/** The period dates that `calculationPeriodDates` describes. They are worked out here, to hold the core's against. */
export function rollDates(dates: Term, [start, end]: Day[], every: Tenor, rule: Rule, deal: Deal): Rolled {
  const convention = dates.get('calculationPeriodFrequency/rollConvention');
  const isMonthly = every.unit === 'months';
  const rollDay = isMonthly ? convention.choice(ROLL_DAYS) : undefined;
  const stubType = dates.find('stubPeriodType');
  const stub = stubType?.choice(STUB_TYPES);
  const bounds = ['firstCompoundingPeriodEndDate', 'firstRegularPeriodStartDate', 'lastRegularPeriodEndDate'].map(
    (name) => dates.find(name),
  );
  const [first, last] = [(bounds[0] ?? bounds[1])?.day(), bounds[2]?.day()];

  const isSame = (a: Day, b: Day): boolean => adjust(a, rule, deal) === adjust(b, rule, deal);
  const rollFrom = (day: Day, periods: number): Day =>
    isMonthly ? rollDateOf(day, rollDay, periods * every.count) : day + periods * every.count;
  const isRollDay = (day: Day): boolean => isSame(rollFrom(day, 0), day);
  const isFromStart = stub ? stub.endsWith('last') : isRollDay(start) && !isRollDay(end);
  const anchor = first ?? last ?? (isFromStart ? start : end);
  if (!isMonthly) convention.expect('NONE', WEEKDAYS[weekday(anchor)]);
  const grid = [rollFrom(anchor, 0)];
  for (let k = -1; grid[grid.length - 1] > start; k--) grid.push(rollFrom(anchor, k));
  grid.reverse();
  for (let k = 1; grid[grid.length - 1] < end; k++) grid.push(rollFrom(anchor, k));

  /** A stated bound as a roll date. One that only repeats the stream's start or end stands as it is. */
  const onGrid = (bound: Term): Day => {
    const day = [start, end].includes(bound.day()) ? bound.day() : grid.find((roll) => isSame(roll, bound.day()));
    if (day === undefined || day < start || day > end || (first ?? start) > (last ?? end))
      throw bound.refusal(`a ${bound.name} that is not one of the stream’s roll dates`);
    return day;
  };
  const [compounds, opens, closes] = bounds.map((bound) => bound && onGrid(bound));
  const [lowest, highest] = [compounds ?? opens, closes];
  let inner = grid.filter((day) => day > start && day < end && day >= (lowest ?? start) && day <= (highest ?? end));

  /** Whether there is a stub at one end. Where no date bounds it, `stubPeriodType` says how long it is. */
  const settle = (edge: Day, bound: Day | undefined, side: 'first' | 'last'): boolean => {
    const isNamed = stub?.endsWith(side);
    if (bound !== undefined && bound !== edge) {
      const isLong = grid.some((day) => (day - edge) * (day - bound) < 0 && !isSame(day, edge));
      if (stubType && isNamed && isLong !== stub?.startsWith('long'))
        deal.warn(
          stubType,
          `stubPeriodType is ${stubType.text()}, but the stated dates are taken, which say otherwise.`,
        );
      return true;
    }
    // An end in the month of a roll date stands for that date.
    const twin = grid.find((day) => isSame(day, edge) || (isMonthly && !isNamed && monthEnd(day) === monthEnd(edge)));
    if (twin !== undefined) inner = inner.filter((day) => day !== twin);
    else if (stub === `long-${side}`) inner = side === 'first' ? inner.slice(1) : inner.slice(0, -1);
    if (twin !== undefined && isSame(twin, edge)) return false;
    if (!isNamed)
      deal.warn(dates, `The periods do not fit between the dates, and no stub is stated: the ${side} is taken as one.`);
    return twin === undefined;
  };
  const [hasFirstStub, hasLastStub] = [settle(start, lowest, 'first'), settle(end, highest, 'last')];
  return { days: [start, ...inner, end], rollDay, stub, hasFirstStub, hasLastStub };
}
