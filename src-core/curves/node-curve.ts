import { dot } from '../math/lists';
import type { Curve } from './curve';
import { SCHEMES, type Interpolation, type Scheme, type Segment } from './interpolation';

/** A curve through nodes. `times` and `logs` both start with the valuation date's 0. */
export class NodeCurve implements Curve {
  private readonly scheme: Scheme;
  private readonly shape: Float64Array | undefined;

  constructor(
    readonly times: Float64Array,
    readonly logs: Float64Array,
    readonly interpolation: Interpolation,
  ) {
    this.scheme = SCHEMES[interpolation];
    this.shape = this.scheme.shape?.(times, logs);
  }

  /** The segment that ends on node `k`. */
  private segment(k: number): Segment {
    const { times, logs, shape } = this;
    return {
      t0: times[k - 1],
      t1: times[k],
      y0: logs[k - 1],
      y1: logs[k],
      s0: shape?.[k - 1] ?? 0,
      s1: shape?.[k] ?? 0,
    };
  }

  /** The last time that the segment ending on node `k` serves. */
  private reach(k: number): number {
    return k === this.times.length - 1 ? Infinity : this.times[k];
  }

  logDiscount(years: number): number {
    let k = 1;
    while (years > this.reach(k)) k++;
    return this.scheme.logDiscount(this.segment(k), years);
  }

  tabulate(times: Float64Array, slots: Int32Array, values: Float64Array): void {
    const { scheme } = this;
    for (let k = 1, i = 0; i < times.length; k++) {
      const segment = this.segment(k);
      for (const reach = this.reach(k); i < times.length && times[i] <= reach; i++) {
        values[slots[i]] = Math.exp(scheme.logDiscount(segment, times[i]));
      }
    }
  }

  /** Turns derivatives by the tabulated discount factors into derivatives by `logs`. */
  nodeGradient(times: Float64Array, slots: Int32Array, values: Float64Array, adjoints: Float64Array): Float64Array {
    const byLogs = new Float64Array(this.times.length);
    const byShape = new Float64Array(this.times.length);
    for (let k = 1, i = 0; i < times.length; k++) {
      const segment = this.segment(k);
      for (const reach = this.reach(k); i < times.length && times[i] <= reach; i++) {
        if (adjoints[slots[i]] === 0) continue;
        const weight = adjoints[slots[i]] * values[slots[i]];
        const slopes = this.scheme.slopes(segment, times[i]);
        byLogs[k - 1] += weight * slopes[0];
        byLogs[k] += weight * slopes[1];
        byShape[k - 1] += weight * slopes[2];
        byShape[k] += weight * slopes[3];
      }
    }
    if (this.scheme.shape) {
      for (let k = 1; k < byLogs.length; k++) {
        const unit = new Float64Array(byLogs.length);
        unit[k] = 1;
        byLogs[k] += dot(byShape, this.scheme.shape(this.times, unit));
      }
    }
    return byLogs;
  }
}
