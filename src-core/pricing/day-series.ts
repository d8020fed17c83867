import { grown, ONE, ZERO, type Slot } from '../math/formula';
import { yearsBetween, type Day } from '../time/date';

const FEWEST_DAYS = 512;

/** Days as ascending curve times, and their slots. */
interface UsedDays {
  times: Float64Array;
  slots: Int32Array;
}

/** A number for each day from today, given a slot when it is first asked for. */
export class DaySeries {
  /** By days after today. Every flow reads three of these at random, so they lie flat and small, to stay in the cache. */
  private slots = new Int32Array(1);
  /** The days after today that have a slot, as they were asked for. */
  private readonly offsets: number[] = [];
  private last = 0;
  private table: UsedDays | undefined;

  constructor(
    private readonly today: Day,
    private readonly make: (day: Day) => Slot,
  ) {}

  at(day: Day): Slot {
    const offset = day - this.today;
    return (offset >= 0 && offset <= this.last ? this.slots[offset] : ZERO) || this.add(day);
  }

  private add(day: Day): Slot {
    const offset = day - this.today;
    if (offset < 0) throw new Error('A curve was read before the valuation date.');
    const slot = this.make(day);
    if (slot === ZERO) return slot;
    this.table = undefined;
    if (offset > 0) this.offsets.push(offset);
    if (offset > this.last) {
      this.last = offset;
      if (offset >= this.slots.length) this.slots = grown(this.slots, Math.max(FEWEST_DAYS, 2 * offset));
    }
    return (this.slots[offset] = slot);
  }

  lastDay(): Day {
    return this.today + this.last;
  }

  /** The days after today that have been asked for. */
  used(): UsedDays {
    return (this.table ??= this.usedSince(ONE));
  }

  /** Those of them whose slots are `first` or later, in a series whose slots rise as they are made. */
  usedSince(first: Slot): UsedDays {
    let from = this.offsets.length;
    while (from > 0 && this.slots[this.offsets[from - 1]] >= first) from--;
    const offsets = new Int32Array(this.offsets.slice(from)).sort();
    const times = new Float64Array(offsets.length);
    const slots = new Int32Array(offsets.length);
    for (let i = 0; i < offsets.length; i++) {
      times[i] = yearsBetween(0, offsets[i]);
      slots[i] = this.slots[offsets[i]];
    }
    return { times, slots };
  }
}
