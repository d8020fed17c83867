import { ONE, ZERO, type Slot } from '../math/formula';
import { yearsBetween, type Day } from '../time/date';

/** A curve's instruments or one trade ask for few days, far apart, so slots are kept in pages of 32 days. */
const PAGE_BITS = 5;
const PAGE_DAYS = 1 << PAGE_BITS;
const UNUSED = Array<Slot>(PAGE_DAYS).fill(ZERO);

/** Days as ascending curve times, and their slots. */
interface UsedDays {
  times: Float64Array;
  slots: Int32Array;
}

/** A number for each day from today, given a slot when it is first asked for. */
export class DaySeries {
  /** Slots by days after today. */
  private readonly pages = [UNUSED];
  private last = 0;
  private table: UsedDays | undefined;

  constructor(
    private readonly today: Day,
    private readonly make: (day: Day) => Slot,
  ) {}

  at(day: Day): Slot {
    const offset = day - this.today;
    const page = offset >>> PAGE_BITS;
    return (page < this.pages.length ? this.pages[page][offset & (PAGE_DAYS - 1)] : ZERO) || this.add(day);
  }

  private add(day: Day): Slot {
    const offset = day - this.today;
    if (offset < 0) throw new Error('A curve was read before the valuation date.');
    const slot = this.make(day);
    if (slot === ZERO) return slot;
    this.table = undefined;
    this.last = Math.max(this.last, offset);
    const { pages } = this;
    const page = offset >>> PAGE_BITS;
    while (pages.length <= page) pages.push(UNUSED);
    if (pages[page] === UNUSED) pages[page] = UNUSED.slice();
    return (pages[page][offset & (PAGE_DAYS - 1)] = slot);
  }

  lastDay(): Day {
    return this.today + this.last;
  }

  private offsets(first: Slot): number[] {
    const offsets: number[] = [];
    this.pages.forEach((slots, page) => {
      if (slots === UNUSED) return;
      for (let i = page === 0 ? 1 : 0; i < PAGE_DAYS; i++) if (slots[i] >= first) offsets.push(page * PAGE_DAYS + i);
    });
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
