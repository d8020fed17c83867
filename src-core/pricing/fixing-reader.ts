import { fxFixing, type Fixings } from '../curves/fixings';
import { pairName } from '../curves/pair';
import { entry } from '../math/lists';
import { counted, Refusal } from '../refusal';
import { toIso, type Day } from '../time/date';

export type FixingDays = Map<string, Set<Day>>;

const RECENT_DAYS = 400;
const unread = (): Float64Array => new Float64Array(RECENT_DAYS).fill(NaN);

/**
 * Reads fixings as a valuation may: an earlier one must be there, today's is used if it is, and
 * later ones are ignored. A missing one reads as NaN and is noted, so that one pass finds them all.
 */
export class FixingReader {
  readonly used: FixingDays = new Map();
  readonly lacking: FixingDays = new Map();
  private missing: { name: string; day: Day }[] = [];
  private readonly fxRates = new Map<string, number | null>();
  /** Each index's rates already read, by days before today, and NaN for the rest. Running coupons read the same ones over and over. */
  private readonly recent = new Map<string, Float64Array>();
  private lastRead: { index: string; recent: Float64Array } | undefined;

  constructor(
    private readonly fixings: Fixings,
    private readonly today: Day,
  ) {}

  private note(days: FixingDays, name: string, day: Day): void {
    entry(days, name, () => new Set()).add(day);
  }

  private absent(name: string, day: Day): number | undefined {
    if (day === this.today) return undefined;
    this.missing.push({ name, day });
    this.note(this.lacking, name, day);
    return NaN;
  }

  has(index: string, day: Day): boolean {
    return this.fixings.get(index)?.has(day) ?? false;
  }

  /** The rate as a fraction, or undefined if it is still to be forecast. */
  rate(index: string, day: Day): number | undefined {
    if (day > this.today) return undefined;
    if (this.lastRead?.index !== index) this.lastRead = { index, recent: entry(this.recent, index, unread) };
    const { recent } = this.lastRead;
    const known = recent[this.today - day];
    if (Number.isFinite(known)) return known;
    const percent = this.fixings.get(index)?.get(day);
    if (percent === undefined) return this.absent(index, day);
    this.note(this.used, index, day);
    return (recent[this.today - day] = percent / 100);
  }

  /** Units of `quote` for one of `base`, or undefined if it is still to be forecast. */
  fx(base: string, quote: string, day: Day): number | undefined {
    if (day > this.today) return undefined;
    const rate = entry(this.fxRates, `${base}${quote}${day}`, () => {
      const found = fxFixing(this.fixings, base, quote, day);
      for (const pair of found?.pairs ?? []) this.note(this.used, pair, day);
      return found?.rate ?? null;
    });
    return rate ?? this.absent(pairName(base, quote), day);
  }

  /** Runs `work`, and refuses it if it read a fixing that is missing. */
  strictly<T>(work: () => T): T {
    if (this.missing.length > 0) this.missing = [];
    const result = work();
    if (this.missing.length === 0) return result;
    const parts = [...Map.groupBy(this.missing, ({ name }) => name)].map(([name, rows]) => {
      const days = [...new Set(rows.map(({ day }) => day))].sort((a, b) => a - b);
      const more =
        days.length > 1 ? ` and ${counted(days.length - 1, 'later date')} up to ${toIso(days[days.length - 1])}` : '';
      return `${name} on ${toIso(days[0])}${more}`;
    });
    throw new Refusal(`Missing fixing: ${parts.join('; ')}.`);
  }
}
