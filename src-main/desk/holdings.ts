import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { Rulebook } from '../../src-core/conventions/rulebook';
import { indexFixings, type Fixings } from '../../src-core/curves/fixings';
import type { Quote } from '../../src-core/curves/quotes';
import { firstFew } from '../../src-core/refusal';
import type { IsoDate } from '../../src-core/time/date';
import type { Trade } from '../../src-core/trades/terms';
import { readFiles } from '../import/read-files';
import { refusalOf } from '../import/reading';
import type { Revision } from '../store/book';
import { fixingsAt, marketAt, marketDates } from '../store/markets';
import { readRun, type Run } from '../store/runs';
import { DEFAULT_BOOK_SETTINGS, settingsAt, type BookSettings } from '../store/settings';
import { tradesAt } from '../store/trades';
import type { Context } from './command';
import type { Session } from './session';
import type { Source } from './source';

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

export function bookHoldings(session: Session, runId?: number): Holdings {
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
    identity: `Files: ${firstFew([...new Set(files.map(({ name }) => basename(name)))])}`,
    notes: reading.notes,
    rules,
    settings: DEFAULT_BOOK_SETTINGS,
    dates: [...markets.keys()].sort(),
    quotesOn: (day) => markets.get(day) ?? [],
    trades: () => trades,
    fixings: () => fixings,
  };
}
