import { curveOf, type Curve } from '../curves/curve';
import { dot } from '../math/lists';

export const FITTED_MODELS = ['nelson-siegel', 'svensson'] as const;
export type FittedModel = (typeof FITTED_MODELS)[number];
export const MODELS = ['bootstrap', ...FITTED_MODELS] as const;
export type Model = (typeof MODELS)[number];

/** Betas in percent and decay times in years: three and one for Nelson-Siegel, four and two for Svensson. */
export interface Parameters {
  betas: number[];
  taus: number[];
}

/** What each beta adds to the zero rate: level, slope, and one hump for each decay time. */
export function zeroLoadings(taus: number[], years: number): number[] {
  const loadings = [1];
  taus.forEach((tau, i) => {
    const x = years / tau;
    const slope = x === 0 ? 1 : -Math.expm1(-x) / x;
    if (i === 0) loadings.push(slope);
    loadings.push(slope - Math.exp(-x));
  });
  return loadings;
}

/** Continuously compounded. */
export function modelZeroPercent({ betas, taus }: Parameters, years: number): number {
  return dot(betas, zeroLoadings(taus, years));
}

export function instantaneousForwardPercent({ betas, taus }: Parameters, years: number): number {
  return dot(betas, [1, Math.exp(-years / taus[0]), ...taus.map((tau) => (years / tau) * Math.exp(-years / tau))]);
}

export function modelCurve(parameters: Parameters): Curve {
  return curveOf((years) => (-years * modelZeroPercent(parameters, years)) / 100);
}
