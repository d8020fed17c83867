import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { DatedQuotes } from '../../src-core/calibration/quote-checks';
import { TRANSITIONS } from '../../src-core/calibration/settings';
import { Rulebook } from '../../src-core/conventions/rulebook';
import { indexFixings, type Fixings } from '../../src-core/curves/fixings';
import { INTERPOLATIONS } from '../../src-core/curves/interpolation';
import type { Quote } from '../../src-core/curves/quotes';
import { MODELS } from '../../src-core/fitting/nelson-siegel';
import { firstFew, Refusal, type Progress } from '../../src-core/refusal';
import { fromIso, type IsoDate } from '../../src-core/time/date';
import type { Trade } from '../../src-core/trades/terms';
import {
  buildMarket,
  Valuation,
  type BuiltMarket,
  type ValuationInputs,
  type ValuationSettings,
} from '../../src-core/valuation/valuation';
import { readFiles } from '../import/read-files';
import { refusalOf } from '../import/reading';
import { present, type ViewParts } from '../report/views/present';
import type { Revision } from '../store/book';
import { fixingsAt, marketAt, marketDates } from '../store/markets';
import { readRun, type Run } from '../store/runs';
import { DEFAULT_BOOK_SETTINGS, settingsAt, type BookSettings } from '../store/settings';
import { tradesAt } from '../store/trades';
import type { View } from '../view/view';
import type { Context } from './command';
import * as field from './fields';
import type { Session } from './session';

export const curveSettings = z
  .object({
    interpolation: z.enum(INTERPOLATIONS),
    singleCurve: z.boolean(),
    transition: z.enum(TRANSITIONS),
    meanReversion: field.number('plain', 0, 10),
    volatilityPercent: field.number('percent', 0, 100),
    model: z.enum(MODELS),
    curveModels: z.record(z.string(), z.enum(MODELS)),
  })
  .partial();

/** What a command works on: the book on a date, a saved run, or files alone. */
export const source = z.object({
  date: field.date.optional(),
  currency: field.currency.optional(),
  run: field.whole(1).optional(),
  files: z.array(field.file).optional(),
  read: field.readOptions.optional(),
  settings: curveSettings.optional(),
});
export type Source = z.output<typeof source>;

export function withOverrides<T extends object>(base: T, overrides: Partial<T> = {}): T {
  return { ...base, ...Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined)) };
}

/** Trades, markets and fixings of any date, read only when asked for. */
export interface Holdings {
  /** Holdings with the same key have the same contents. */
  key: string;
  identity: string;
  revision?: Revision;
  run?: Run;
  notes: string[];
  rules: Rulebook;
  settings: BookSettings;
  dates: IsoDate[];
  quotesOn(date: IsoDate): Quote[];
  trades(): Trade[];
  fixings(): Fixings;
}

function bookHoldings(session: Session, runId?: number): Holdings {
  const book = session.book();
  const head = book.head();
  const run =
    runId === undefined ? undefined : session.keep('run', `${head.token} ${runId}`, () => readRun(book, runId), 2);
  const revision = run?.revision ?? head.revision;
  const key = `${head.token} ${revision}`;
  const settings = settingsAt(book, revision);
  const saved =
    run &&
    `Run ${run.id}${run.label && ` "${run.label}"`}, saved ${run.at.slice(0, 16).replace('T', ' ')} UTC by ${run.user}${run.locked ? ', locked' : ''}`;
  return {
    key: `${key} ${runId}`,
    identity: saved ?? `Not a saved run: the book at revision ${revision}`,
    revision,
    run,
    notes: [],
    rules: run ? new Rulebook(run.conventions) : session.rules(),
    settings: run ? { ...settings, valuation: run.settings, reportingCurrency: run.currency } : settings,
    dates: marketDates(book, revision),
    quotesOn: (date) => marketAt(book, date, revision).quotes,
    trades: () =>
      session.keep('trades', key, () =>
        tradesAt(book, revision).flatMap(({ trade, cancelled }) => (cancelled ? [] : trade)),
      ),
    fixings: () => session.keep('fixings', key, () => indexFixings(fixingsAt(book, revision))),
  };
}

export async function holdingsOf(
  { files, read, run, date }: Source,
  { session, progress }: Context,
): Promise<Holdings> {
  if (!files) return bookHoldings(session, run);
  const rules = new Rulebook();
  const reading = await readFiles(files, rules, { date, ...read }, progress);
  if (reading.problems.length > 0) throw refusalOf(reading.problems);
  const markets = Map.groupBy(
    reading.quotes.map(({ item }) => item),
    (quote) => quote.date,
  );
  const trades = reading.trades.map(({ item }) => item);
  const fixings = indexFixings(reading.fixings.map(({ item }) => item));
  return {
    key: randomUUID(),
    identity: `Files: ${firstFew([...new Set(files.map(({ name }) => name.split(/[\\/]/).at(-1) ?? name))])}`,
    notes: reading.notes,
    rules,
    settings: DEFAULT_BOOK_SETTINGS,
    dates: [...markets.keys()].sort(),
    quotesOn: (day) => markets.get(day) ?? [],
    trades: () => trades,
    fixings: () => fixings,
  };
}

/** Holdings on one date, in one currency and under one set of settings. */
export class Workspace {
  readonly date: IsoDate;
  readonly currency: string;
  readonly settings: ValuationSettings;
  readonly rules: Rulebook;

  constructor(
    readonly holdings: Holdings,
    private readonly context: Context,
    choice: Pick<Source, 'date' | 'currency' | 'settings'>,
  ) {
    const { dates, run, settings } = holdings;
    const date = run?.date ?? choice.date ?? dates.at(-1);
    if (date === undefined) throw new Refusal('There are no market quotes yet. Enter or import a market first.');
    if (!dates.includes(date))
      throw new Refusal(
        `There is no market for ${date}.${dates.length > 0 ? ` There are quotes for ${firstFew(dates.toReversed())}.` : ''}`,
      );
    this.date = date;
    this.rules = holdings.rules;
    this.currency = choice.currency ?? settings.reportingCurrency;
    this.settings = withOverrides(settings.valuation, choice.settings);
  }

  static async of(choice: Source, context: Context): Promise<Workspace> {
    const isAltered =
      choice.date ?? choice.currency ?? Object.values(choice.settings ?? {}).find((value) => value !== undefined);
    if (choice.run !== undefined && isAltered !== undefined)
      throw new Refusal('A saved run keeps its own date, currency and settings.');
    return new Workspace(await holdingsOf(choice, context), context, choice);
  }

  with(settings: Source['settings']): Workspace {
    return new Workspace(this.holdings, this.context, {
      date: this.date,
      currency: this.currency,
      settings: withOverrides(this.settings, settings),
    });
  }

  /** An earlier state to compare with, in this one's currency. */
  earlier(since: { run?: number; date?: IsoDate }): Workspace {
    const { session } = this.context;
    if (since.run !== undefined)
      return new Workspace(bookHoldings(session, since.run), this.context, { currency: this.currency });
    return new Workspace({ ...this.holdings, run: undefined }, this.context, {
      date: since.date,
      currency: this.currency,
      settings: this.settings,
    });
  }

  private keep<T>(shelf: string, make: () => T, ...more: string[]): T {
    return this.context.session.keep(
      shelf,
      JSON.stringify([this.holdings.key, this.date, this.settings, more]),
      make,
      2,
    );
  }

  private quotesOf(date: IsoDate): DatedQuotes {
    return { today: fromIso(date), quotes: this.holdings.quotesOn(date) };
  }

  /** The last `most` markets up to this one. */
  history(most = Infinity): DatedQuotes[] {
    return this.holdings.dates
      .filter((date) => date <= this.date)
      .slice(-most)
      .map((date) => this.quotesOf(date));
  }

  previous(): DatedQuotes | undefined {
    const date = this.holdings.dates.findLast((other) => other < this.date);
    return date === undefined ? undefined : this.quotesOf(date);
  }

  built(): BuiltMarket {
    const { rules, settings } = this;
    return this.keep('market', () =>
      buildMarket({ ...this.quotesOf(this.date), rules, settings, fixings: this.holdings.fixings() }),
    );
  }

  /** A valuation of these trades alone. */
  valuationOf(trades: readonly Trade[], progress?: Progress): Valuation {
    const built = this.built();
    const inputs: ValuationInputs = {
      ...built.calibration.inputs,
      settings: this.settings,
      trades,
      reportingCurrency: this.currency,
      previous: this.previous(),
    };
    return new Valuation(inputs, progress, built);
  }

  valuation(): Valuation {
    return this.keep('valuation', () => this.valuationOf(this.holdings.trades(), this.context.progress), this.currency);
  }

  present(parts: ViewParts): View {
    const { run, notes, settings } = this.holdings;
    const subtitle = [parts.subtitle, `As of ${this.date}`, run && `run ${run.id}`].filter(Boolean).join(' · ');
    const view = present(this.rules, { ...parts, subtitle, inputNotes: notes, notice: settings.notice });
    return {
      ...view,
      json: view.json && { date: this.date, currency: this.currency, ...view.json },
      date: this.date,
      currency: this.currency,
    };
  }
}
