import { Refusal } from '../refusal';
import { civil, dayOf, FIRST_YEAR, fromIso, LAST_YEAR, monthEnd, toIso, weekdayOnOrAfter, type Day } from './date';
import { ruledHolidays, type CalendarDefinition } from './holidays';
import { addTenor, type Tenor } from './tenor';

export const ADJUSTMENTS = ['MF', 'F', 'P', 'none'] as const;
export type Adjustment = (typeof ADJUSTMENTS)[number];

const FIRST_DAY = dayOf(FIRST_YEAR - 1, 1, 1);
const SPAN = dayOf(LAST_YEAR + 3, 1, 1) - FIRST_DAY;
const OPEN = 1;
const CLOSED = 2;

/** Business days, worked out a year at a time as they are first asked for. */
export class Calendar {
  private readonly states = new Uint8Array(SPAN);

  /** `close` is given a year's days, all open, and the first of them. */
  private constructor(private readonly close: (days: Uint8Array, year: number, first: Day) => void) {}

  static of(definition: CalendarDefinition): Calendar {
    const [closed, open] = [definition.closed.map(fromIso), definition.open.map(fromIso)];
    return new Calendar((days, year, first) => {
      const end = first + days.length;
      const mark = (date: Day, state: number): void => {
        if (date >= first && date < end) days[date - first] = state;
      };
      for (let saturday = weekdayOnOrAfter(first - 1, 6); saturday < end; saturday += 7) {
        mark(saturday, CLOSED);
        mark(saturday + 1, CLOSED);
      }
      for (const date of ruledHolidays(definition, year)) mark(date, CLOSED);
      for (const date of open) mark(date, OPEN);
      for (const date of closed) mark(date, CLOSED);
    });
  }

  /** Open when every part is; with no parts, open every day. */
  static joint(parts: Calendar[]): Calendar {
    return new Calendar((days, year) => {
      if (parts.length > 0) days.set(parts[0].daysOf(year));
      for (const part of parts.slice(1)) {
        const own = part.daysOf(year);
        for (let i = 0, count = own.length; i < count; i++) if (own[i] === CLOSED) days[i] = CLOSED;
      }
    });
  }

  isBusinessDay(date: Day): boolean {
    return (this.states[date - FIRST_DAY] || this.fillYearOf(date)) === OPEN;
  }

  private daysOf(year: number): Uint8Array {
    const first = dayOf(year, 1, 1);
    const days = this.states.subarray(first - FIRST_DAY, dayOf(year + 1, 1, 1) - FIRST_DAY);
    if (days[0] === 0) this.close(days.fill(OPEN), year, first);
    return days;
  }

  private fillYearOf(date: Day): number {
    if (!(date >= FIRST_DAY && date < FIRST_DAY + SPAN)) {
      throw new Refusal(`${toIso(date)} is outside the years ${FIRST_YEAR} to ${LAST_YEAR}.`);
    }
    this.daysOf(civil(date).year);
    return this.states[date - FIRST_DAY];
  }

  following(date: Day): Day {
    while (!this.isBusinessDay(date)) date++;
    return date;
  }

  preceding(date: Day): Day {
    while (!this.isBusinessDay(date)) date--;
    return date;
  }

  adjust(date: Day, adjustment: Adjustment): Day {
    return adjustment === 'none' || this.isBusinessDay(date) ? date : this.offHoliday(date, adjustment);
  }

  private offHoliday(date: Day, adjustment: Adjustment): Day {
    if (adjustment === 'P') return this.preceding(date);
    const next = this.following(date);
    return adjustment === 'MF' && next > monthEnd(date) ? this.preceding(date) : next;
  }

  /** Moves by business days, backwards if negative. Zero leaves even a holiday where it is. */
  advance(date: Day, businessDays: number): Day {
    const step = businessDays < 0 ? -1 : 1;
    for (let left = (step * businessDays) | 0; left > 0;) if (this.isBusinessDay((date += step))) left--;
    return date;
  }

  /** Moves by business days, or with none off a holiday by `adjustment`. */
  lagged(date: Day, businessDays: number, adjustment: Adjustment): Day {
    return businessDays === 0 ? this.adjust(date, adjustment) : this.advance(date, businessDays);
  }

  /** So many business days after `date`, counted from it even if it is a holiday. */
  spot(date: Day, lag: number): Day {
    return this.following(this.advance(date, lag));
  }

  /** Whether no business day of its month comes after it. */
  isMonthEnd(date: Day): boolean {
    return this.following(date + 1) > monthEnd(date);
  }

  /** A tenor later by the money market's rule: modified following, and month end to month end. */
  maturity(start: Day, tenor: Tenor): Day {
    const end = addTenor(start, tenor);
    if (tenor.unit === 'months' && this.isMonthEnd(start)) return this.preceding(monthEnd(end));
    const adjusted = this.adjust(end, 'MF');
    return adjusted > start ? adjusted : this.following(end);
  }
}
