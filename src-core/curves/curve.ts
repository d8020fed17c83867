/** A term structure. Time is in ACT/365F years from the valuation date. */
export interface Curve {
  logDiscount(years: number): number;
  /** Writes the discount factor for each of the ascending `times` into `values`, at its slot. */
  tabulate(times: Float64Array, slots: Int32Array, values: Float64Array): void;
}

export function curveOf(logDiscount: (years: number) => number): Curve {
  return {
    logDiscount,
    tabulate(times, slots, values) {
      for (let i = 0; i < times.length; i++) values[slots[i]] = Math.exp(logDiscount(times[i]));
    },
  };
}

export function discountFactor(curve: Curve, years: number): number {
  return Math.exp(curve.logDiscount(years));
}

/** Continuously compounded, in percent. */
export function forwardPercent(curve: Curve, from: number, to: number): number {
  return (100 * (curve.logDiscount(from) - curve.logDiscount(to))) / (to - from);
}

export function zeroPercent(curve: Curve, years: number): number {
  return forwardPercent(curve, 0, Math.max(years, 1 / 365));
}
