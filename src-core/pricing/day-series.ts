import { grown, ZERO, type Slot } from '../math/formula';
import { yearsBetween, type Day } from '../time/date';

/** A curve's instruments or one trade ask for few days, far apart, and an array over them would be mostly empty. */
const MOST_SPARSE = 600;

/** A number for each day from today, given a slot when it is first asked for. */
export class DaySeries {
  /** Slots by days after today: in the map while they are few, and then in the array. */
  private sparse: Map<number, Slot> | undefined = new Map();
  private slots = new Int32Array(0);
  private last = 0;
  private table: { times: Float64Array; slots: Int32Array } | undefined;

  constructor(
    private readonly today: Day,
    private readonly make: (day: Day) => Slot,
  ) {}

  at(day: Day): Slot {
    const offset = day - this.today;
    return (offset >= 0 && offset < this.slots.length ? this.slots[offset] : this.sparse?.get(offset)) || this.add(day);
  }

  private add(day: Day): Slot {
    const offset = day - this.today;
    if (offset < 0) throw new Error('A curve was read before the valuation date.');
    const slot = this.make(day);
    if (slot === ZERO) return slot;
    this.table = undefined;
    this.last = Math.max(this.last, offset);
    if (this.sparse && this.sparse.set(offset, slot).size < MOST_SPARSE) return slot;
    if (this.last >= this.slots.length) this.slots = grown(this.slots, this.last + (this.last >> 2) + 1);
    this.sparse?.forEach((each, at) => (this.slots[at] = each));
    this.sparse = undefined;
    return (this.slots[offset] = slot);
  }

  lastDay(): Day {
    return this.today + this.last;
  }

  private offsets(): number[] {
    if (this.sparse) return [...this.sparse.keys()].filter((offset) => offset > 0).sort((a, b) => a - b);
    const offsets: number[] = [];
    for (let offset = 1; offset <= this.last; offset++) if (this.slots[offset] !== ZERO) offsets.push(offset);
    return offsets;
  }

  /** The days after today that have been asked for, as ascending curve times, and their slots. */
  used(): { times: Float64Array; slots: Int32Array } {
    if (!this.table) {
      const offsets = this.offsets();
      const [times, slots] = [new Float64Array(offsets.length), new Int32Array(offsets.length)];
      for (let i = 0; i < offsets.length; i++) {
        times[i] = yearsBetween(0, offsets[i]);
        slots[i] = this.at(this.today + offsets[i]);
      }
      this.table = { times, slots };
    }
    return this.table;
  }
}
