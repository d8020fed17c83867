import type { Interpolation } from '../curves/interpolation';

/** Which instruments stand where several cover the same dates. */
export const TRANSITIONS = ['deposits', 'futures', 'swaps'] as const;
export type Transition = (typeof TRANSITIONS)[number];

export interface CurveSettings {
  interpolation: Interpolation;
  /** Each curve discounts its own quotes. */
  singleCurve: boolean;
  transition: Transition;
  /** Hull-White parameters for futures' convexity. */
  meanReversion: number;
  volatilityPercent: number;
}

export const DEFAULT_CURVE_SETTINGS: CurveSettings = {
  interpolation: 'log-linear',
  singleCurve: false,
  transition: 'deposits',
  meanReversion: 0.03,
  volatilityPercent: 1,
};
