import type { Day } from '../time/date';
import type { AccruingLeg, Step } from '../trades/terms';
import type { RateSources } from './index-rates';
import { periodOfStep } from './periods';

/** The periods that some steps are laid over, and the column that names those steps in a remark. */
export interface SteppedPeriods {
  leg: AccruingLeg;
  dates: Day[];
  column: string;
}

/** The period that a step begins with, remarking on a date that is no period's start. */
export function placeStep(sources: RateSources, { leg, dates, column }: SteppedPeriods, { date, level }: Step): number {
  const [period, isOnStart] = periodOfStep(date, leg, dates, sources.market.layout.rules);
  // An amortisation table often closes with a zero on the last day.
  if (period >= dates.length - 1 && !(isOnStart && level === 0))
    sources.remark?.(`A date in ${column} comes after the last period’s start, so that step has no effect`);
  else if (!isOnStart)
    sources.remark?.(`A date in ${column} is no period’s start, so that step begins with the next period`);
  return period;
}

/** A level for each period. The last holds for all that follow. */
export type Levels = number[];

export const levelOf = (levels: Levels, period: number): number =>
  levels[period < levels.length ? period : levels.length - 1];

/** All levels are made here, so that V8 holds them all as fractions. */
export function evenLevels(level: number, periods = 1): Levels {
  const levels = [NaN];
  for (let i = 0; i < periods; i++) levels[i] = level;
  return levels;
}

/** Each period's level, after the steps so far. */
export function stepped(sources: RateSources, periods: SteppedPeriods, first: number, steps?: Step[]): Levels {
  const levels = evenLevels(first);
  if (!steps) return levels;
  for (let i = 0; i < steps.length; i++) {
    const period = placeStep(sources, periods, steps[i]);
    const before = levels[levels.length - 1];
    while (levels.length < period) levels.push(before);
    if (levels.length > period) levels.length = period;
    levels.push(steps[i].level);
  }
  return levels;
}
