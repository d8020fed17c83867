/**
 * Hagan and West's monotone convex forward within one interval, as the integral from 0 to `x` of
 * its excess over the interval's average forward. `g0` and `g1` are that excess at the two ends.
 * No positivity constraint is applied, since forwards may be negative.
 */
export function excessIntegral(g0: number, g1: number, x: number): number {
  if (g0 === 0 || g1 === 0) return 0;
  const fading = (turn: number): number => (turn / 3) * (1 - Math.max(0, 1 - x / turn) ** 3);
  const rising = (turn: number): number => (x > turn ? (x - turn) ** 3 / (3 * (1 - turn) ** 2) : 0);
  const ratio = g1 / g0;
  if (ratio > 0) {
    const turn = g1 / (g0 + g1);
    const trough = -g0 * turn;
    return trough * x + (g0 - trough) * fading(turn) + (g1 - trough) * rising(turn);
  }
  if (ratio < -2) return g0 * x + (g1 - g0) * rising((g1 + 2 * g0) / (g1 - g0));
  if (ratio > -0.5) return g1 * x + (g0 - g1) * fading((3 * g1) / (g1 - g0));
  return g0 * x * (1 - x) ** 2 - g1 * x * x * (1 - x);
}

/** The derivatives of `excessIntegral` by `g0` and `g1`. On a flat curve, those of the plain quadratic. */
export function excessSlopes(g0: number, g1: number, x: number): [number, number] {
  const size = Math.abs(g0) + Math.abs(g1);
  if (size < 1e-12) return [x * (1 - x) ** 2, -x * x * (1 - x)];
  const h = 1e-6 * size;
  return [
    (excessIntegral(g0 + h, g1, x) - excessIntegral(g0 - h, g1, x)) / (2 * h),
    (excessIntegral(g0, g1 + h, x) - excessIntegral(g0, g1 - h, x)) / (2 * h),
  ];
}

/** The instantaneous forward at each node: a weighted mean of the neighbouring intervals' averages. */
export function nodeForwards(times: Float64Array, logs: Float64Array): Float64Array {
  const last = times.length - 1;
  const average = (k: number): number => (logs[k - 1] - logs[k]) / (times[k] - times[k - 1]);
  const forwards = new Float64Array(last + 1).fill(average(1));
  if (last === 1) return forwards;
  for (let k = 1; k < last; k++) {
    const weight = (times[k] - times[k - 1]) / (times[k + 1] - times[k - 1]);
    forwards[k] = weight * average(k + 1) + (1 - weight) * average(k);
  }
  forwards[0] = 1.5 * average(1) - forwards[1] / 2;
  forwards[last] = 1.5 * average(last) - forwards[last - 1] / 2;
  return forwards;
}
