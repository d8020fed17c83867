/**
 * What Hull-White takes off a continuously compounded futures rate for the period from `t1` to `t2`
 * years. `sigma` is the short rate's absolute yearly volatility, as a fraction.
 */
export function hullWhiteConvexity(a: number, sigma: number, t1: number, t2: number): number {
  const decay = (rate: number, years: number): number => (rate === 0 ? years : -Math.expm1(-rate * years) / rate);
  const b = decay(a, t2 - t1);
  return ((b / (t2 - t1)) * (b * decay(2 * a, t1) + decay(a, t1) ** 2) * sigma ** 2) / 2;
}
