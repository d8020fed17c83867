import { joinCalendars } from '../../../src-core/conventions/rulebook';
import { resetScheduleOf, scheduleOf } from '../../../src-core/pricing/periods';
import { attempt, Refusal } from '../../../src-core/refusal';
import { toIso, type Day } from '../../../src-core/time/date';
import type { DayCount } from '../../../src-core/time/day-count';
import {
  FREQUENCIES,
  PERIODS,
  rollDates,
  type Frequency,
  type Schedule,
  type ScheduleTerms,
  type Stub,
} from '../../../src-core/time/schedule';
import { formatTenor, type Tenor } from '../../../src-core/time/tenor';
import type { AccrualTerms, Compounding, FixedLeg } from '../../../src-core/trades/terms';
import { adjust, isSameTenor } from './dates';
import type { Deal } from './deal';
import type { StreamDates } from './periods';
import { rollDateOf } from './roll-dates';

export type DateTerms = ScheduleTerms &
  Pick<
    AccrualTerms,
    'start' | 'end' | 'calendar' | 'payLag' | 'payAdjustment' | 'dayCount' | 'compounding' | 'resetFrequency'
  >;
type Adjustments = Pick<DateTerms, 'calendar' | 'adjustment' | 'startAdjustment' | 'endAdjustment' | 'payAdjustment'>;
type Shape = Pick<ScheduleTerms, 'stub' | 'endOfMonth' | 'rollDay' | 'firstRegular' | 'lastRegular'>;

/** The terms, and the core's schedule of the periods that rates are set for. */
export interface Fitted {
  terms: DateTerms;
  schedule: Schedule;
}

const ANY_LEG = {
  kind: 'fixed',
  side: 'pay',
  currency: '',
  notional: 1,
  ratePercent: 0,
  spreadBp: 0,
  exchange: 'none',
  fxReset: false,
} as const;

const frequencyNamed = (tenor?: Tenor): Frequency | undefined =>
  tenor ? FREQUENCIES.find((name) => name !== 'term' && isSameTenor(PERIODS[name], tenor)) : 'term';

/** Ways to roll, the plainest first, so that an ordinary trade is booked with ordinary terms. */
function shapesOf({ stub, rollDay, periods, hasFirstStub, hasLastStub }: StreamDates, frequency: Frequency): Shape[] {
  const [front, back]: Stub[][] = [
    ['short-first', 'long-first'],
    ['short-last', 'long-last'],
  ];
  const stubs = [
    ...new Set([...(stub ? [stub] : []), ...(hasLastStub && !hasFirstStub ? back : front), ...front, ...back]),
  ];
  const bounds = periods.slice(0, -1).filter(({ closesPayment }) => closesPayment || frequency === 'term');
  const [firstRegular, lastRegular] = [bounds.at(0), bounds.at(-1)].map((period) => period && toIso(period.to));
  const plain = stubs.map((each) => ({ stub: each, endOfMonth: rollDay === 'EOM' }));
  if (periods.length === 1 && frequency === 'term') return plain;
  const rolled = stubs.map((each) => ({ stub: each, endOfMonth: false, rollDay }));
  const bounded = [{ firstRegular }, { lastRegular }, { firstRegular, lastRegular }];
  return [...plain, ...rolled, ...bounded.map((bound) => ({ ...rolled[0], ...bound }))];
}

/** The calendars and adjustments that might give the dates. A leg has one calendar for its periods and its payments. */
function* adjustmentsOf({ rules, periods }: StreamDates, deal: Deal): Generator<Adjustments> {
  const { adjustment } = rules.accrual;
  const named = [rules.accrual, rules.payment, rules.end, rules.start].flatMap(({ centres }) => centres ?? []);
  const [first, last] = [periods[0], periods[periods.length - 1]];
  const paid = rules.payment.adjustment;
  for (const calendar of new Set(named.length > 0 ? [...named, joinCalendars(named)] : ['none'])) {
    const isUsual = (day: Day, adjusted: Day): boolean =>
      adjust(day, { adjustment, centres: calendar }, deal) === adjusted;
    const startAdjustment = isUsual(first.from, first.start) ? undefined : rules.start.adjustment;
    const endAdjustment = isUsual(last.to, last.end) ? undefined : rules.end.adjustment;
    for (const payAdjustment of new Set([adjustment === 'none' && paid !== 'none' ? paid : undefined, paid]))
      yield { calendar, adjustment, startAdjustment, endAdjustment, payAdjustment };
  }
}

/** ACT/ACT-ICMA measures a stub against roll dates outside the leg, so those must be the confirmation's too. */
function rollsAlike(terms: DateTerms, { periods, rollDay }: StreamDates, deal: Deal): boolean {
  if (terms.dayCount !== 'ACT/ACT-ICMA' || terms.frequency === 'term' || rollDay === undefined) return true;
  const dateOf = rollDates(periods[0].from, periods[periods.length - 1].to, terms, deal.rules.calendar(terms.calendar));
  const reach = periods.length + 2;
  const days = Array.from({ length: 2 * reach + 1 }, (_, i) => dateOf(i - reach));
  return days.every((day) => day === rollDateOf(day, rollDay));
}

/** The core's schedule for these terms if its dates are the confirmation's, else which of them differ. */
function trial(terms: DateTerms, dates: StreamDates, deal: Deal): Schedule | 'periods' | 'payments' {
  const { periods } = dates;
  const leg: FixedLeg = { ...ANY_LEG, notionalSteps: [], ...terms };
  const paid = attempt(() => scheduleOf(leg, deal.rules));
  if (paid instanceof Refusal) return 'periods';
  const closing = periods.filter(({ closesPayment }) => closesPayment);
  const has = ({ dates: days }: Schedule, some: typeof periods): boolean =>
    days.join() === [periods[0].start, ...some.map(({ end }) => end)].join();
  const resets = resetScheduleOf(leg, paid, deal.rules) ?? paid;
  if (!has(paid, closing) || (terms.compounding && !has(resets, periods)) || !rollsAlike(terms, dates, deal))
    return 'periods';
  const calendar = deal.rules.calendar(terms.calendar);
  const paidOn = (end: Day): Day => calendar.lagged(end, terms.payLag, terms.payAdjustment ?? terms.adjustment);
  return closing.every((period) => paidOn(period.end) === period.paid) ? resets : 'payments';
}

/** Finds the terms that give the very dates of the confirmation, and refuses the stream if none do. */
export function fitSchedule(
  dates: StreamDates,
  dayCount: DayCount,
  compounding: Compounding | undefined,
  deal: Deal,
): Fitted {
  const { term, periods, every, paidEvery, payLag } = dates;
  const isPaidOnce = periods.slice(0, -1).every(({ closesPayment }) => !closesPayment);
  const frequencies = new Set([frequencyNamed(paidEvery) ?? [], isPaidOnce ? ('term' as const) : []].flat());
  const resetFrequency = compounding && frequencyNamed(every);
  const odd = compounding && !resetFrequency ? every : frequencies.size === 0 ? paidEvery : undefined;
  if (odd) throw term.refusal(`a calculationPeriodFrequency or paymentFrequency of ${formatTenor(odd)}`);

  const [start, end] = [periods[0].from, periods[periods.length - 1].to].map(toIso);
  const fixed = { start, end, payLag, dayCount, compounding, resetFrequency };
  let failsOnPayments = false;
  for (const frequency of frequencies) {
    for (const adjustments of adjustmentsOf(dates, deal)) {
      for (const shape of shapesOf(dates, frequency)) {
        const terms = { ...fixed, frequency, ...adjustments, ...shape };
        const schedule = trial(terms, dates, deal);
        if (typeof schedule !== 'string') return { terms, schedule };
        failsOnPayments ||= schedule === 'payments';
      }
    }
  }
  throw term.refusal(
    failsOnPayments
      ? 'paymentDatesAdjustments on other business centres than the periods’'
      : compounding
        ? 'calculationPeriodDates whose compounding periods do not roll as the payments do'
        : 'calculationPeriodDates whose ends are adjusted on other business centres than the periods',
  );
}
