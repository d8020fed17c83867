import { Refusal } from '../refusal';
import { Calendar } from '../time/calendar';
import type { IsoDate } from '../time/date';
import type { CalendarDefinition } from '../time/holidays';
import { months, type Tenor } from '../time/tenor';
import { STANDARD_CONVENTIONS, type Conventions, type CurrencyConvention, type IndexConvention } from './standard';

/** What a user has added to the standard conventions, or changed in them. */
export interface ConventionChanges {
  currencies: Record<string, CurrencyConvention>;
  indices: Record<string, IndexConvention>;
  /** By calendar. An unknown name makes a new calendar, closed at weekends. */
  holidays: Record<string, { closed: IsoDate[]; open: IsoDate[] }>;
}

export const NO_CHANGES: ConventionChanges = { currencies: {}, indices: {}, holidays: {} };

export interface Holiday {
  calendar: string;
  date: IsoDate;
  /** A day that is worked after all. */
  isOpen: boolean;
}

export function withHolidays(changes: ConventionChanges, days: Holiday[]): ConventionChanges {
  const holidays = { ...changes.holidays };
  for (const [name, some] of Map.groupBy(days, ({ calendar }) => calendar)) {
    const dates = new Set(some.map(({ date }) => date));
    const listed = (earlier: IsoDate[] = [], isOpen: boolean): IsoDate[] => [
      ...earlier.filter((date) => !dates.has(date)),
      ...some.flatMap((day) => (day.isOpen === isOpen ? day.date : [])),
    ];
    holidays[name] = { closed: listed(holidays[name]?.closed, false), open: listed(holidays[name]?.open, true) };
  }
  return { ...changes, holidays };
}

const WEEKDAYS: CalendarDefinition = { description: 'Added to this book', rules: [], closed: [], open: [] };

export function withChanges(changes: ConventionChanges): Conventions {
  const { currencies, indices, calendars: standard } = STANDARD_CONVENTIONS;
  const calendars = { ...standard };
  for (const [name, { closed, open }] of Object.entries(changes.holidays)) {
    const base = standard[name] ?? WEEKDAYS;
    const stillClosed = base.closed.filter((date) => !open.includes(date));
    calendars[name] = { ...base, closed: [...stillClosed, ...closed], open: [...base.open, ...open] };
  }
  return withMarketPractice({
    currencies: { ...currencies, ...changes.currencies },
    indices: { ...indices, ...changes.indices },
    calendars,
  });
}

/** Gives each currency and index the standard's practices where it states none, as in one that a user or a saved run spells out. */
export function withMarketPractice(conventions: Conventions): Conventions {
  const over = <T>(standard: Record<string, T>, own: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(own).map(([name, record]) => [name, { ...standard[name], ...record }]));
  const { currencies, indices } = STANDARD_CONVENTIONS;
  return {
    ...conventions,
    currencies: over(currencies, conventions.currencies),
    indices: over(indices, conventions.indices),
  };
}

export interface Index extends IndexConvention {
  name: string;
  fixingDays: Calendar;
  tenor: Tenor;
}

/** Looks conventions up by name, and refuses a name that it does not know. */
export class Rulebook {
  private readonly calendars = new Map<string, Calendar>([
    ['none', Calendar.joint([])],
    ['weekdays', Calendar.of(WEEKDAYS)],
  ]);
  private readonly indices = new Map<string, Index>();

  constructor(readonly conventions: Conventions = STANDARD_CONVENTIONS) {}

  isCurrency(name: string): boolean {
    return Object.hasOwn(this.conventions.currencies, name);
  }

  isIndex(name: string): boolean {
    return Object.hasOwn(this.conventions.indices, name);
  }

  isPair(name: string): boolean {
    const [first, second] = splitPair(name);
    return first !== second && this.isCurrency(first) && this.isCurrency(second);
  }

  currency(name: string): CurrencyConvention {
    if (!this.isCurrency(name)) throw unknown('currency', name);
    return this.conventions.currencies[name];
  }

  index(name: string): Index {
    let index = this.indices.get(name);
    if (!index) {
      if (!this.isIndex(name)) throw unknown('index', name);
      index = this.indexOn(name, this.conventions.indices[name]);
      this.indices.set(name, index);
    }
    return index;
  }

  indexOn(name: string, convention: IndexConvention): Index {
    const { tenorDays, tenorMonths, calendar } = convention;
    const tenor: Tenor = tenorDays ? { count: tenorDays, unit: 'days' } : months(tenorMonths);
    return { ...convention, name, tenor, fixingDays: this.calendar(calendar) };
  }

  /** A currency's indices, in the order of the conventions. */
  indicesIn(currency: string): Index[] {
    const { indices } = this.conventions;
    return Object.keys(indices).flatMap((name) => (indices[name].currency === currency ? this.index(name) : []));
  }

  /** `names` is one centre, several joined by `+`, `weekdays` or `none`. */
  calendar(names: string): Calendar {
    return this.calendars.get(names) ?? this.newCalendar(names);
  }

  private newCalendar(names: string): Calendar {
    const isJoint = names.includes('+');
    if (!isJoint && !Object.hasOwn(this.conventions.calendars, names)) throw unknown('calendar', names);
    const calendar = isJoint
      ? Calendar.joint(names.split('+').map((name) => this.calendar(name)))
      : Calendar.of(this.conventions.calendars[names]);
    this.calendars.set(names, calendar);
    return calendar;
  }
}

export function splitPair(name: string): [string, string] {
  return [name.slice(0, 3), name.slice(3)];
}

export function joinCalendars(names: string[]): string {
  return [...new Set(names.flatMap((name) => name.split('+')))].join('+');
}

function unknown(kind: string, name: string): Refusal {
  return new Refusal(`"${name}" is not a known ${kind}. It can be added under Settings.`);
}
