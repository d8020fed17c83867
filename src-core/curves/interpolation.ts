import { excessIntegral, excessSlopes, nodeForwards } from './monotone-convex';

export const INTERPOLATIONS = [
  'log-linear',
  'linear-zero',
  'linear-discount',
  'cubic-zero',
  'monotone-convex',
] as const;
export type Interpolation = (typeof INTERPOLATIONS)[number];

/** One interval of a curve: the times, log discount factors and shape numbers at its two ends. */
export interface Segment {
  t0: number;
  t1: number;
  y0: number;
  y1: number;
  s0: number;
  s1: number;
}

/** Derivatives by `y0`, `y1`, `s0` and `s1`. */
export type Slopes = [number, number, number, number];

/** A way to interpolate. Past `t1` of the last segment, every scheme holds the forward rate at `t1`. */
export interface Scheme {
  /** A number for each node that ties the segments together. It must be linear in `logs`. */
  shape?(times: Float64Array, logs: Float64Array): Float64Array;
  logDiscount(segment: Segment, t: number): number;
  slopes(segment: Segment, t: number): Slopes;
}

/** The zero rate is flat before the first node. Zero rates here carry the sign of the log discount factor. */
function zeroSpline({ t0, t1, y0, y1, s0, s1 }: Segment, t: number): number {
  const width = t1 - t0;
  const z1 = y1 / t1;
  const z0 = t0 === 0 ? z1 : y0 / t0;
  if (t > t1) return y1 + (t - t1) * (z1 + t1 * ((z1 - z0) / width + (width * (s0 + 2 * s1)) / 6));
  const x = (t - t0) / width;
  return t * (z0 + x * (z1 - z0) - (x * (1 - x) * ((2 - x) * s0 + (1 + x) * s1) * width * width) / 6);
}

/** A spline is linear in its four numbers, so each slope is its value with that number alone set to 1. */
function zeroSplineSlopes({ t0, t1 }: Segment, t: number): Slopes {
  const unit = (y0: number, y1: number, s0: number, s1: number): number => zeroSpline({ t0, t1, y0, y1, s0, s1 }, t);
  return [unit(1, 0, 0, 0), unit(0, 1, 0, 0), unit(0, 0, 1, 0), unit(0, 0, 0, 1)];
}

/** The natural spline's second derivatives, by forward elimination of its tridiagonal system. */
function naturalCurvatures(times: Float64Array, logs: Float64Array): Float64Array {
  const last = times.length - 1;
  const zero = (k: number): number => logs[k || 1] / times[k || 1];
  const curvatures = new Float64Array(last + 1);
  const upper = new Float64Array(last + 1);
  for (let k = 1; k < last; k++) {
    const before = times[k] - times[k - 1];
    const after = times[k + 1] - times[k];
    const bend = 6 * ((zero(k + 1) - zero(k)) / after - (zero(k) - zero(k - 1)) / before);
    const pivot = 2 * (before + after) - before * upper[k - 1];
    upper[k] = after / pivot;
    curvatures[k] = (bend - before * curvatures[k - 1]) / pivot;
  }
  for (let k = last - 1; k > 0; k--) curvatures[k] -= upper[k] * curvatures[k + 1];
  return curvatures;
}

const logLinear: Scheme = {
  logDiscount: ({ t0, t1, y0, y1 }, t) => y0 + ((y1 - y0) * (t - t0)) / (t1 - t0),
  slopes: ({ t0, t1 }, t) => [(t1 - t) / (t1 - t0), (t - t0) / (t1 - t0), 0, 0],
};

const linearDiscount: Scheme = {
  logDiscount({ t0, t1, y0, y1 }, t) {
    const change = (Math.expm1(y0 - y1) * (t1 - t)) / (t1 - t0);
    return y1 + (t > t1 ? change : Math.log1p(change));
  },
  slopes({ t0, t1, y0, y1 }, t) {
    const weight = (t1 - t) / (t1 - t0);
    const byStart = (Math.exp(y0 - y1) * weight) / (t > t1 ? 1 : 1 + Math.expm1(y0 - y1) * weight);
    return [byStart, 1 - byStart, 0, 0];
  },
};

const monotoneConvex: Scheme = {
  shape: nodeForwards,
  logDiscount({ t0, t1, y0, y1, s0, s1 }, t) {
    if (t >= t1) return y1 - s1 * (t - t1);
    const width = t1 - t0;
    const average = (y0 - y1) / width;
    return y0 - average * (t - t0) - width * excessIntegral(s0 - average, s1 - average, (t - t0) / width);
  },
  slopes({ t0, t1, y0, y1, s0, s1 }, t) {
    if (t >= t1) return [0, 1, 0, t1 - t];
    const width = t1 - t0;
    const average = (y0 - y1) / width;
    const x = (t - t0) / width;
    const [by0, by1] = excessSlopes(s0 - average, s1 - average, x);
    return [1 - x + by0 + by1, x - by0 - by1, -width * by0, -width * by1];
  },
};

export const SCHEMES: Record<Interpolation, Scheme> = {
  'log-linear': logLinear,
  'linear-zero': { logDiscount: zeroSpline, slopes: zeroSplineSlopes },
  'linear-discount': linearDiscount,
  'cubic-zero': { shape: naturalCurvatures, logDiscount: zeroSpline, slopes: zeroSplineSlopes },
  'monotone-convex': monotoneConvex,
};
