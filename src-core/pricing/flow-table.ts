import { affine, grown, type Affine, type Slot } from '../math/formula';
import { entry } from '../math/lists';

/** What a flow pays, before any FX rate. */
interface Amount {
  notional: number;
  yearFraction: number;
  rate: Affine;
}

/**
 * A book's flows in typed arrays, leg after leg. Each flow's present value is
 * `discount × fx × (constant + scale × over / under)`, with all four slots read from one array.
 */
export class FlowTable {
  length = 0;
  /** The rows before this one have been dropped. */
  private first = 0;
  private room: number;
  private slots: Int32Array;
  private numbers: Float64Array;

  /** Room that is never filled costs no memory, whereas growing copies the table. */
  constructor(expectedRows = 0) {
    this.room = Math.max(256, expectedRows);
    this.slots = new Int32Array(4 * this.room);
    this.numbers = new Float64Array(2 * this.room);
  }

  add(discount: Slot, fx: Slot, { notional, yearFraction, rate }: Amount): void {
    const size = notional * yearFraction;
    const i = this.length++ - this.first;
    if (i === this.room) {
      this.room *= 2;
      this.slots = grown(this.slots, 8 * i);
      this.numbers = grown(this.numbers, 4 * i);
    }
    const { slots, numbers } = this;
    slots[4 * i] = discount;
    slots[4 * i + 1] = fx;
    slots[4 * i + 2] = rate.over;
    slots[4 * i + 3] = rate.under;
    numbers[2 * i] = size * rate.constant;
    numbers[2 * i + 1] = size * rate.scale;
  }

  /** Gives the room of the rows so far to those that follow. These keep their numbers, and serve `presentValue` alone. */
  drop(): void {
    this.first = this.length;
  }

  /** Adds rows of `source`, each to the row here that reads the same four slots if there is one since this call began. */
  addNetted(source: FlowTable, ranges: readonly { from: number; to: number }[]): void {
    const rowsByDiscount = new Map<Slot, number[]>();
    for (const { from, to } of ranges) {
      for (let i = from; i < to; i++) {
        const discount = source.slots[4 * i];
        const fx = source.slots[4 * i + 1];
        const over = source.slots[4 * i + 2];
        const under = source.slots[4 * i + 3];
        const rows = entry(rowsByDiscount, discount, () => []);
        const { slots } = this;
        let row = rows.find((j) => slots[4 * j + 2] === over && slots[4 * j + 3] === under && slots[4 * j + 1] === fx);
        if (row === undefined) {
          rows.push((row = this.length));
          this.add(discount, fx, { notional: 0, yearFraction: 0, rate: affine(0, 0, over, under) });
        }
        this.numbers[2 * row] += source.numbers[2 * i];
        this.numbers[2 * row + 1] += source.numbers[2 * i + 1];
      }
    }
  }

  /** The present value of the flows from row `from` up to row `to`. */
  presentValue(values: Float64Array, from: number, to: number): number {
    const { slots, numbers, first } = this;
    let total = 0;
    for (let n = 2 * (from - first), s = 2 * n, end = 2 * (to - first); n < end; s += 4, n += 2) {
      const amount = numbers[n] + (numbers[n + 1] * values[slots[s + 2]]) / values[slots[s + 3]];
      total += values[slots[s]] * values[slots[s + 1]] * amount;
    }
    return total;
  }

  /** Adds `weight` times the derivatives of `presentValue` to `adjoints`. */
  differentiate(values: Float64Array, from: number, to: number, weight: number, adjoints: Float64Array): void {
    const { slots, numbers } = this;
    for (let s = 4 * from, n = 2 * from, end = 2 * to; n < end; s += 4, n += 2) {
      const discount = values[slots[s]];
      const fx = values[slots[s + 1]];
      const under = values[slots[s + 3]];
      const ratio = values[slots[s + 2]] / under;
      const amount = weight * (numbers[n] + numbers[n + 1] * ratio);
      const byOver = (weight * discount * fx * numbers[n + 1]) / under;
      adjoints[slots[s]] += fx * amount;
      adjoints[slots[s + 1]] += discount * amount;
      adjoints[slots[s + 2]] += byOver;
      adjoints[slots[s + 3]] -= byOver * ratio;
    }
  }
}
