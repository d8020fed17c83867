import { positivePart, positivePartSlopes } from './normal';

/** The place of one number in a formula's array of values. */
export type Slot = number;
export const ZERO: Slot = 0;
export const ONE: Slot = 1;

/** `constant + scale × over / under`: the shape of a forward rate, and of most else in a swap. */
export interface Affine {
  constant: number;
  scale: number;
  over: Slot;
  under: Slot;
}

export function affine(constant: number, scale = 0, over: Slot = ONE, under: Slot = ONE): Affine {
  return { constant, scale, over, under };
}

/** `shift + factor × term`. */
export function rescale(term: Affine, factor: number, shift = 0): Affine {
  return affine(shift + factor * term.constant, factor * term.scale, term.over, term.under);
}

export function evaluateAffine(term: Affine, values: Float64Array): number {
  return term.constant + (term.scale * values[term.over]) / values[term.under];
}

export function grown<T extends Int32Array | Float64Array>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}

/**
 * A straight-line calculation over inputs, in which every step has one shape:
 * `plus + times × max(floor, affine)`. One shape means one tight loop forwards, and one
 * backwards for derivatives. The few steps that hold an option's time value stand between runs of those.
 */
export class Formula {
  size = 2;
  private steps = 0;
  private slots = new Int32Array(5 * 64);
  private numbers = new Float64Array(3 * 64);
  private readonly options: { afterSteps: number; slot: Slot; mean: Slot; variance: Slot }[] = [];

  /** A slot that the caller fills before `run`. */
  input(): Slot {
    return this.size++;
  }

  step(plus: Slot, times: Slot, term: Affine, floor = -Infinity): Slot {
    if (5 * this.steps === this.slots.length) {
      this.slots = grown(this.slots, 10 * this.steps);
      this.numbers = grown(this.numbers, 6 * this.steps);
    }
    const { slots, numbers } = this;
    const i = this.steps++;
    slots[5 * i] = this.size;
    slots[5 * i + 1] = plus;
    slots[5 * i + 2] = times;
    slots[5 * i + 3] = term.over;
    slots[5 * i + 4] = term.under;
    numbers[3 * i] = term.constant;
    numbers[3 * i + 1] = term.scale;
    numbers[3 * i + 2] = floor;
    return this.size++;
  }

  of(term: Affine, floor?: number): Slot {
    return this.step(ZERO, ONE, term, floor);
  }

  /** `times × over / under`. */
  product(times: Slot, over: Slot, under: Slot = ONE): Slot {
    if (under === ONE && (times === ONE || over === ONE)) return times === ONE ? over : times;
    return this.step(ZERO, times, affine(0, 1, over, under));
  }

  /** `a + b` and `a × b`, which take no step while either is a constant. */
  plus(a: Affine, b: Affine): Affine {
    if (a.scale === 0 || b.scale === 0) return a.scale === 0 ? rescale(b, 1, a.constant) : rescale(a, 1, b.constant);
    return affine(0, 1, this.step(this.of(a), ONE, b));
  }

  times(a: Affine, b: Affine): Affine {
    if (a.scale === 0 || b.scale === 0) return a.scale === 0 ? rescale(b, a.constant) : rescale(a, b.constant);
    return affine(0, 1, this.step(ZERO, this.of(a), b));
  }

  /** The mean of the positive part of a normal variable. */
  option(mean: Slot, variance: Slot): Slot {
    this.options.push({ afterSteps: this.steps, slot: this.size, mean, variance });
    return this.size++;
  }

  /** The slots before `first` must have been filled. Given `last`, it may stop once that one is. */
  run(values: Float64Array, first: Slot = ZERO, last: Slot = this.size): void {
    values[ZERO] = 0;
    values[ONE] = 1;
    let done = this.stepsTo(first - 1);
    for (const { afterSteps, slot, mean, variance } of this.options) {
      if (slot < first) continue;
      this.runSteps(values, done, (done = afterSteps));
      values[slot] = positivePart(values[mean], values[variance]);
    }
    this.runSteps(values, done, this.stepsTo(last));
  }

  private stepsTo(last: Slot): number {
    let [low, high] = [0, this.steps];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.slots[5 * middle] <= last) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private runSteps(values: Float64Array, from: number, to: number): void {
    const { slots, numbers } = this;
    for (let i = from, s = 5 * i, n = 3 * i; i < to; i++, s += 5, n += 3) {
      const term = numbers[n] + (numbers[n + 1] * values[slots[s + 3]]) / values[slots[s + 4]];
      const floor = numbers[n + 2];
      values[slots[s]] = values[slots[s + 1]] + values[slots[s + 2]] * (term < floor ? floor : term);
    }
  }

  /** Carries `adjoints`, the derivatives of some result by each slot, back to the inputs. */
  runBackwards(values: Float64Array, adjoints: Float64Array): void {
    let left = this.steps;
    for (const { afterSteps, slot, mean, variance } of this.options.toReversed()) {
      this.runStepsBackwards(values, adjoints, afterSteps, left);
      left = afterSteps;
      const [byMean, byVariance] = positivePartSlopes(values[mean], values[variance]);
      adjoints[mean] += adjoints[slot] * byMean;
      adjoints[variance] += adjoints[slot] * byVariance;
    }
    this.runStepsBackwards(values, adjoints, 0, left);
  }

  private runStepsBackwards(values: Float64Array, adjoints: Float64Array, from: number, to: number): void {
    const { slots, numbers } = this;
    for (let i = to - 1, s = 5 * i, n = 3 * i; i >= from; i--, s -= 5, n -= 3) {
      const adjoint = adjoints[slots[s]];
      if (adjoint === 0) continue;
      const under = values[slots[s + 4]];
      const ratio = values[slots[s + 3]] / under;
      const term = numbers[n] + numbers[n + 1] * ratio;
      const floor = numbers[n + 2];
      adjoints[slots[s + 1]] += adjoint;
      adjoints[slots[s + 2]] += adjoint * Math.max(term, floor);
      if (term < floor) continue;
      const byOver = (adjoint * values[slots[s + 2]] * numbers[n + 1]) / under;
      adjoints[slots[s + 3]] += byOver;
      adjoints[slots[s + 4]] -= byOver * ratio;
    }
  }
}
