import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NO_CHANGES, Rulebook, withChanges } from '../../src-core/conventions/rulebook';
import { addMonths, civil, dayOf, fromIso, isWeekend, monthEnd, toIso, weekday } from '../../src-core/time/date';
import { yearFraction } from '../../src-core/time/day-count';
import { buildSchedule } from '../../src-core/time/schedule';
import quantlib from '../fixtures/quantlib-methods.json';
import { rules } from '../support/core';
import { expectNear } from '../support/expect';
import { CASES, readCsv } from '../support/files';

function holidays(name, first, last, rulebook = rules) {
  const dates = [];
  for (let day = dayOf(first, 1, 1); day <= dayOf(last, 12, 31); day++) {
    if (!isWeekend(day) && !rulebook.calendar(name).isBusinessDay(day)) dates.push(toIso(day));
  }
  return dates;
}

it('day numbers agree with the system calendar on every day from 1950 to 2150', () => {
  const wrong = [];
  for (let day = dayOf(1950, 1, 1); day <= dayOf(2150, 12, 31); day++) {
    const date = new Date(day * 86_400_000);
    if (
      toIso(day) !== date.toISOString().slice(0, 10) ||
      fromIso(toIso(day)) !== day ||
      weekday(day) !== date.getUTCDay()
    )
      wrong.push(day);
  }
  expect(wrong).toEqual([]);
});

it('month arithmetic agrees with the system calendar in other centuries too', () => {
  fc.assert(
    fc.property(fc.integer({ min: -300_000, max: 900_000 }), fc.integer({ min: -600, max: 600 }), (day, months) => {
      const date = new Date(day * 86_400_000);
      const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
      const dayIn = (later, dayOfMonth) => Date.UTC(year, month + later, dayOfMonth) / 86_400_000;
      expect(civil(day)).toEqual({ year, month: month + 1, day: date.getUTCDate() });
      expect(monthEnd(day)).toBe(dayIn(1, 0));
      expect(addMonths(day, months)).toBe(Math.min(dayIn(months, date.getUTCDate()), dayIn(months + 1, 0)));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

describe('calendars', () => {
  it.each([...Map.groupBy(readCsv(CASES, 'holidays.csv'), (row) => row.calendar)])(
    '%s equals the published list from 2019 to 2060',
    (name, rows) => {
      expect(holidays(name, 2019, 2060)).toEqual(rows.map((row) => row.date));
    },
  );

  it.each(Object.entries(quantlib.holidays))('%s equals QuantLib’s in other years', (name, { years, dates }) => {
    expect(holidays(name, ...years)).toEqual(dates.split(' '));
  });

  it('takes a user’s holidays and working days', () => {
    const changed = new Rulebook(
      withChanges({ ...NO_CHANGES, holidays: { EUTA: { closed: ['2027-06-15'], open: ['2027-03-26'] } } }),
    );
    expect(holidays('EUTA', 2027, 2027, changed)).toEqual(['2027-01-01', '2027-03-29', '2027-06-15']);
  });
});

describe('day counts', () => {
  it.each(Object.entries(quantlib.day_counts.fractions))('%s equals QuantLib’s', (name, fractions) => {
    quantlib.day_counts.spans.forEach(([start, end], i) =>
      expectNear(yearFraction(name, fromIso(start), fromIso(end)), fractions[i], 1e-14, `${start} ${end}`),
    );
  });
});

describe('schedules', () => {
  const terms = { frequency: '6M', adjustment: 'MF', stub: 'short-first', endOfMonth: false };
  const dates = (start, end, more) =>
    buildSchedule(fromIso(start), fromIso(end), { ...terms, ...more }, rules.calendar('EUTA'))
      .dates.map(toIso)
      .join(' ');

  it.each([
    ['short-first', '2027-01-11 2027-03-15 2027-09-15 2028-03-15'],
    ['long-first', '2027-01-11 2027-09-15 2028-03-15'],
    ['short-last', '2027-01-11 2027-07-12 2028-01-11 2028-03-15'],
    ['long-last', '2027-01-11 2027-07-12 2028-03-15'],
  ])('places a %s stub', (stub, expected) => expect(dates('2027-01-11', '2028-03-15', { stub })).toBe(expected));

  it('rolls on month ends only from a month end, and never moves the start', () => {
    expect(dates('2027-05-28', '2028-06-30', { endOfMonth: true })).toBe('2027-05-28 2027-06-30 2027-12-31 2028-06-30');
    expect(dates('2027-06-29', '2028-06-29', { endOfMonth: true })).toBe('2027-06-29 2027-12-29 2028-06-29');
  });

  it('keeps a lone stub as the one period, and refuses ends that adjust to one day', () => {
    expect(dates('2027-01-11', '2027-03-15', { stub: 'long-first' })).toBe('2027-01-11 2027-03-15');
    expect(() => dates('2027-01-09', '2027-01-10')).toThrow('no period');
  });

  it('always ascends from the adjusted start to the adjusted end', () => {
    const any = fc.record({
      frequency: fc.constantFrom('1M', '3M', '1Y', 'term'),
      adjustment: fc.constantFrom('MF', 'F', 'P', 'none'),
      stub: fc.constantFrom('short-first', 'long-first', 'short-last', 'long-last'),
      endOfMonth: fc.boolean(),
    });
    fc.assert(
      fc.property(
        fc.integer({ min: 19_000, max: 22_000 }),
        fc.integer({ min: 14, max: 3000 }),
        any,
        (start, length, chosen) => {
          const calendar = rules.calendar('JPTO+GBLO');
          const found = buildSchedule(start, start + length, chosen, calendar).dates;
          expect(found).toEqual([...new Set(found)].sort((a, b) => a - b));
          expect([found[0], found.at(-1)]).toEqual(
            [start, start + length].map((day) => calendar.adjust(day, chosen.adjustment)),
          );
        },
      ),
    );
  });
});
