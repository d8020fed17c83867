import type { Rulebook } from '../conventions/rulebook';
import { ONE, type Slot } from '../math/formula';
import { fromIso, type Day } from '../time/date';
import { resetSource, type AccruingLeg, type Leg } from '../trades/terms';
import type { RateSources } from './index-rates';
import type { DaySeries } from './day-series';
import { scheduleOf } from './periods';
import { evenLevels, levelOf, stepped, type Levels } from './steps';
import type { NotionalPart } from './workings';

export interface NotionalContext extends RateSources {
  /** No period that starts after this day is wanted. */
  until: Day;
  /** A quoted swap's notionals are all forwards, whatever has fixed. */
  forecastsResets?: boolean;
}

/** A period's notional is its amount times its slot: the forward FX rate if it has yet to reset, else ONE. */
export interface Notionals {
  amounts: Levels;
  /** Absent for a leg that never resets. */
  fxs?: Slot[];
  /** By period, what each notional of a resetting leg is made of, if workings are kept. */
  parts?: NotionalPart[];
}

export const FX_FIXING_LAG = 2;

/** The day of the FX fixing that sets the notional of the period from `start`. */
export function resetFixingDay(leg: AccruingLeg, start: Day, rules: Rulebook): Day {
  const calendar = rules.calendar(leg.fxFixingCalendar ?? leg.calendar);
  return calendar.preceding(calendar.advance(start, -(leg.fxFixingLag ?? FX_FIXING_LAG)));
}

function steppedNotionals(context: RateSources, leg: AccruingLeg, dates: Day[]): Levels {
  if (leg.notionalSteps.length === 0) return evenLevels(leg.notional);
  const steps = leg.notionalSteps.map(({ date, notional }) => ({ date, level: notional }));
  return stepped(context, { leg, dates, column: 'notional_steps' }, leg.notional, steps);
}

/** The notionals of one of a trade's `legs`. Only periods from `firstNeeded` read FX fixings. */
export function periodNotionals(
  context: NotionalContext,
  leg: AccruingLeg,
  legs: readonly Leg[],
  dates: Day[],
  firstNeeded: number,
): Notionals {
  const source = leg.fxReset ? resetSource(legs, leg) : undefined;
  if (!source) return { amounts: steppedNotionals(context, leg, dates), fxs: undefined, parts: undefined };

  const { market, fixings, until } = context;
  const { rules } = market.layout;
  const sourceDates = scheduleOf(source, rules).dates;
  const sourceAmounts = steppedNotionals(context, source, sourceDates);
  const amounts = evenLevels(leg.notional, dates.length);
  const fxs = dates.map(() => ONE);
  const parts = context.workings && amounts.map((amount): NotionalPart => ({ amount }));
  let forwards: DaySeries | undefined;
  let j = 0;
  for (let i = Math.max(leg.resetsFirst ? 0 : 1, firstNeeded); i + 1 < dates.length && dates[i] <= until; i++) {
    if (leg.resetsAfter && dates[i] <= fromIso(leg.resetsAfter)) continue;
    while (j + 2 < sourceDates.length && sourceDates[j + 1] <= dates[i]) j++;
    const fixingDate = resetFixingDay(leg, dates[i], rules);
    const fixing = context.forecastsResets ? undefined : fixings.fx(source.currency, leg.currency, fixingDate);
    amounts[i] = levelOf(sourceAmounts, j) * (fixing ?? 1);
    if (fixing === undefined) fxs[i] = (forwards ??= market.fxForward(source.currency, leg.currency)).at(dates[i]);
    if (!parts) continue;
    const isFixed = fixing !== undefined;
    const rate = { base: source.currency, quote: leg.currency, day: isFixed ? fixingDate : dates[i], isFixed };
    parts[i] = { amount: levelOf(sourceAmounts, j), fx: rate };
  }
  return { amounts, fxs, parts };
}
