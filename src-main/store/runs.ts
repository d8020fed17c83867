import type { Conventions } from '../../src-core/conventions/standard';
import type { TradeResult } from '../../src-core/pricing/value';
import { Refusal } from '../../src-core/refusal';
import type { IsoDate } from '../../src-core/time/date';
import type { ValuationSettings } from '../../src-core/valuation/valuation';
import type { Book, Revision } from './book';

export interface RunSummary {
  id: number;
  /** Pins the trades, quotes and fixings. */
  revision: Revision;
  label: string;
  date: IsoDate;
  currency: string;
  total: number;
  trades: number;
  failed: number;
  /** The version of Swapbook that made it. */
  product: string;
  at: string;
  user: string;
  locked: boolean;
}

export interface RunContents {
  settings: ValuationSettings;
  conventions: Conventions;
  warnings: string[];
  results: TradeResult[];
}

export type Run = RunSummary & RunContents;
export type RunEvent = 'locked' | 'discarded';

const has = (event: RunEvent): string => `EXISTS (SELECT 1 FROM run_events WHERE run = runs.id AND event = '${event}')`;

/** Those not discarded, the latest valuation date first. */
export function listRuns(book: Book): RunSummary[] {
  const sql = `SELECT runs.id, revision, label, date, currency, total, trades, failed, product, at, user, ${has('locked')} AS locked
    FROM runs JOIN changes ON changes.id = runs.change WHERE NOT ${has('discarded')} ORDER BY date DESC, runs.id DESC`;
  return book.all<RunSummary>(sql).map((run) => ({ ...run, locked: Boolean(run.locked) }));
}

export function runSummary(book: Book, id: number): RunSummary {
  const summary = listRuns(book).find((run) => run.id === id);
  if (!summary) throw new Refusal(`The book has no run ${id}.`);
  return summary;
}

export function readRun(book: Book, id: number): Run {
  const summary = runSummary(book, id);
  const [row] = book.all<Record<keyof RunContents, string>>(
    'SELECT settings, conventions, warnings, results FROM runs WHERE id = ?',
    id,
  );
  const contents = Object.fromEntries(
    Object.entries(row).map(([name, json]): [string, unknown] => [name, JSON.parse(json)]),
  );
  return { ...summary, ...(contents as unknown as RunContents) };
}

export function addRun(
  book: Book,
  change: Revision,
  run: Omit<RunSummary, 'id' | 'at' | 'user' | 'locked'>,
  contents: RunContents,
): number {
  const json = Object.fromEntries(Object.entries(contents).map(([name, value]) => [name, JSON.stringify(value)]));
  const sql = `INSERT INTO runs VALUES (NULL, @change, @revision, @label, @date, @currency, @total, @trades, @failed, @product,
    @settings, @conventions, @warnings, @results)`;
  return Number(book.db.prepare(sql).run({ change, ...run, ...json }).lastInsertRowid);
}

export function addRunEvent(book: Book, change: Revision, id: number, event: RunEvent): void {
  book.db.prepare('INSERT INTO run_events VALUES (?, ?, ?)').run(id, change, event);
}
