import { grown, ONE, ZERO, type Slot } from '../math/formula';
import { yearsBetween, type Day } from '../time/date';

/** A curve's instruments or one trade ask for few days, far apart, so slots are kept in pages of 32 days. */
const PAGE_BITS = 5;
const PAGE_DAYS = 1 << PAGE_BITS;

/** Days as ascending curve times, and their slots. */
interface UsedDays {
  times: Float64Array;
  slots: Int32Array;
}

/** A number for each day from today, given a slot when it is first asked for. */
export class DaySeries {
  /** The pages, of which the first stays empty. Every flow reads them at random, so they lie together to stay in the cache. */
  private slots = new Int32Array(8 * PAGE_DAYS);
  private pages = 1;
  /** Where the page of each 32 days after today starts in `slots`. */
  private readonly starts = [0];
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
    return (offset >= 0 && offset <= this.last ? this.slotAt(offset) : ZERO) || this.add(day);
  }

  private slotAt(offset: number): Slot {
    return this.slots[this.starts[offset >> PAGE_BITS] + (offset & (PAGE_DAYS - 1))];
  }

  private add(day: Day): Slot {
    const offset = day - this.today;
    if (offset < 0) throw new Error('A curve was read before the valuation date.');
    const slot = this.make(day);
    if (slot === ZERO) return slot;
    this.table = undefined;
    if (offset > 0) this.offsets.push(offset);
    if (offset > this.last) this.last = offset;
    const { starts } = this;
    const page = offset >> PAGE_BITS;
    while (starts.length <= page) starts.push(0);
    starts[page] ||= this.newPage();
    return (this.slots[starts[page] + (offset & (PAGE_DAYS - 1))] = slot);
  }

  private newPage(): number {
    const start = PAGE_DAYS * this.pages++;
    if (start === this.slots.length) this.slots = grown(this.slots, 2 * start);
    return start;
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
    while (from > 0 && this.slotAt(this.offsets[from - 1]) >= first) from--;
    const offsets = new Int32Array(this.offsets.slice(from)).sort();
    const times = new Float64Array(offsets.length);
    const slots = new Int32Array(offsets.length);
    for (let i = 0; i < offsets.length; i++) {
      times[i] = yearsBetween(0, offsets[i]);
      slots[i] = this.slotAt(offsets[i]);
    }
    return { times, slots };
  }
}
