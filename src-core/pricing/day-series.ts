import { grown, ONE, ZERO, type Slot } from '../math/formula';
import { yearsBetween, type Day } from '../time/date';

/** A curve's instruments or one trade ask for few days, far apart, and an array over them would be mostly empty. */
const MOST_SPARSE = 600;

/** Days as ascending curve times, and their slots. */
interface UsedDays {
  times: Float64Array;
  slots: Int32Array;
}

/** A number for each day from today, given a slot when it is first asked for. */
export class DaySeries {
  /** Slots by days after today: in the map while they are few, and then in the array. */
  private sparse: Map<number, Slot> | undefined = new Map();
  private slots = new Int32Array(0);
  private last = 0;
  private table: UsedDays | undefined;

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

  private offsets(first: Slot): number[] {
    const offsets: number[] = [];
    const { slots, sparse, last } = this;
    sparse?.forEach((slot, offset) => offset > 0 && slot >= first && offsets.push(offset));
    if (sparse) return offsets.sort((a, b) => a - b);
    for (let offset = 1; offset <= last; offset++) if (slots[offset] >= first) offsets.push(offset);
    return offsets;
  }

  /** The days after today that have been asked for. */
  used(): UsedDays {
    return (this.table ??= this.usedSince(ONE));
  }

  /** Those of them whose slots are `first` or later. */
  usedSince(first: Slot): UsedDays {
    const offsets = this.offsets(first);
    const [times, slots] = [new Float64Array(offsets.length), new Int32Array(offsets.length)];
    for (let i = 0; i < offsets.length; i++) {
      times[i] = yearsBetween(0, offsets[i]);
      slots[i] = this.at(this.today + offsets[i]);
    }
    return { times, slots };
  }
}
