import { ACCOUNT_KEYS } from '../../src-core/accounting/accounts';
import type { Hedge } from '../../src-core/accounting/hedge';
import { HedgeBook, isMeasured, type HedgeResult } from '../../src-core/accounting/hedge-book';
import type { Posted } from '../../src-core/accounting/journal';
import type { Books } from '../../src-core/accounting/ledger';
import { HALF_A_CENT } from '../../src-core/math/money';
import { firstFew, Refusal } from '../../src-core/refusal';
import type { IsoDate } from '../../src-core/time/date';
import { marketDates } from '../store/markets';
import { listLockedRuns, type RunSummary } from '../store/runs';
import type { Context } from './command';
import { alterationOf, driftFromSaved } from './drift';
import { bookHoldings, type Holdings } from './holdings';
import type { Source } from './source';
import { Workspace } from './workspace';

export function booksOf(workspace: Workspace, { progress }: Context): Books {
  const { holdings, rules, currency, settings } = workspace;
  return {
    trades: holdings.trades(),
    hedges: holdings.hedges(),
    fixings: holdings.fixings(),
    dates: holdings.dates,
    rules,
    currency,
    settings,
    progress,
    ownCredit: (date) => (date === workspace.date ? workspace.credit() : undefined),
    builtOn: (date) => (date === workspace.date ? workspace : workspace.earlier({ date })).built(),
  };
}

/** The book is valued too, so that the findings on its trades go with whatever is made of it. */
export function hedgeBookOf(workspace: Workspace, context: Context): HedgeBook {
  workspace.valuation();
  const book = new HedgeBook(booksOf(workspace, context));
  for (const [hedge, found] of book.relationships) {
    const place = workspace.holdings.hedgePlaces?.get(hedge);
    if (place && found instanceof Refusal) book.relationships.set(hedge, new Refusal(`${place}: ${found.message}`));
  }
  return book;
}

/** Files have none. A saved run knows no earlier close that was saved after it, so its period never changes. */
export function lockedRuns({ revision, run }: Holdings, { session }: Context): RunSummary[] {
  const locked = revision === undefined ? [] : listLockedRuns(session.book());
  return locked.filter(({ id, date }) => !run || id <= run.id || date >= run.date);
}

/** A saved run as it was, in this currency. Its findings are history, and go with nothing. */
function asPosted(run: number, currency: string, { session, progress }: Context): Workspace {
  return new Workspace(bookHoldings(session, run), { session, progress }, { currency });
}

/** The last market of an earlier month, else the one before. */
export function previousClose(dates: readonly IsoDate[], date: IsoDate): IsoDate | undefined {
  return dates.findLast((other) => other < date.slice(0, 7)) ?? dates.findLast((other) => other < date);
}

export interface Period {
  workspace: Workspace;
  book: HedgeBook;
  since: IsoDate;
  /** Where the period starts from a saved run. */
  posted?: Posted;
  notes: string[];
  warnings: string[];
}

function runWarnings(workspace: Workspace): string[] {
  const { run } = workspace.holdings;
  const drift = run?.currency === workspace.currency ? driftFromSaved(workspace) : [];
  const restated = `Run ${run?.id} is revalued from its pinned inputs, which no longer give the saved figures of ${firstFew(drift)}.`;
  return run ? [alterationOf(workspace) ?? [], drift.length > 0 ? restated : []].flat() : [];
}

/** Where a journal does not simply continue what the locked closes posted. */
function breaksBetween(opening: Workspace | undefined, closing: Workspace, locked: RunSummary[]): string[] {
  const runs = [opening, closing].flatMap((each) => each?.holdings.run ?? []);
  const [before, after] = [opening ?? closing, closing].map(({ holdings }) => holdings.settings.accounts);
  const recoded = ACCOUNT_KEYS.filter(
    (key) => before[key]?.code !== undefined && before[key].code !== after[key]?.code,
  );
  return [
    ...runs.flatMap(({ id, date }) => {
      const [first, ...more] = locked.filter((run) => run.date === date);
      if (!first || (first.id === id && more.length === 0)) return [];
      return first.id === id
        ? `Run ${more[0].id} is locked on ${date} too. Journals take run ${id}, which was locked first.`
        : `The close of ${date} is run ${first.id}, not run ${id}. If that was posted, post only the journal from the one to the other.`;
    }),
    ...runs.flatMap(({ id, currency }) =>
      currency === closing.currency
        ? []
        : `Run ${id} was saved in ${currency}. Trades with no hedge are in ${closing.currency} here, so their lines do not continue its journals.`,
    ),
    ...(recoded.length > 0
      ? [
          `The codes of ${firstFew(recoded)} have changed since run ${runs[0].id}. What was posted under the old ones is not moved.`,
        ]
      : []),
  ];
}

/**
 * A date on which a run is locked stands for that run, at either end. So a closed period keeps its journal,
 * and what changes afterwards is a correction in the next. `usual` gives the start if none is asked for.
 */
export function periodOf(
  chosen: Workspace,
  overrides: Source['settings'],
  asked: { run?: number; date?: IsoDate } | undefined,
  usual: (workspace: Workspace, locked: RunSummary[]) => IsoDate,
  context: Context,
): Period {
  const closing = chosen.holdings.run
    ? undefined
    : lockedRuns(chosen.holdings, context).find(({ date }) => date === chosen.date);
  const workspace = closing
    ? new Workspace(bookHoldings(context.session, closing.id), context, {
        currency: chosen.currency,
        settings: overrides,
      })
    : chosen;
  const locked = lockedRuns(workspace.holdings, context);
  const start = asked?.run === undefined ? (asked?.date ?? usual(workspace, locked)) : undefined;
  const run = asked?.run ?? locked.find(({ date }) => date === start)?.id;
  const opening = run === undefined ? undefined : asPosted(run, workspace.currency, context);
  const { date: since } = workspace.earlier({ date: opening?.date ?? start });
  if (since > workspace.date)
    throw new Refusal(`The period would start on ${since}, after its end on ${workspace.date}.`);
  const closes = [...new Set([...locked.map(({ date }) => date), since])].sort();
  const cashSince = [previousClose(opening?.holdings.dates ?? [], closes[0]) ?? [], closes].flat();
  const covering = workspace.holdings.revision === undefined ? undefined : coveringClose(workspace.date, context);
  const isSettled = workspace.holdings.revision === undefined || workspace.holdings.run?.locked;
  const own = isSettled ? workspace.currency : context.session.settings().reportingCurrency;
  return {
    workspace,
    book: hedgeBookOf(workspace, context),
    since,
    posted: opening && { book: new HedgeBook(booksOf(opening, context)), cashSince },
    notes: [
      opening ? `The period starts from run ${run}.` : [],
      closing
        ? `Run ${closing.id} is locked on ${closing.date}, so the period ends with its inputs. What has changed since is a correction in the next.`
        : [],
    ].flat(),
    warnings: [
      ...(own === workspace.currency
        ? []
        : [`Trades with no hedge are in ${workspace.currency} here, and the book’s own journals are in ${own}.`]),
      ...(covering ? [`${postedAlready(covering)} Do not post this journal too.`] : []),
      ...runWarnings(workspace),
      ...(opening ? runWarnings(opening) : []),
      ...breaksBetween(opening, workspace, locked),
    ],
  };
}

/** Whether the book's month ends post journals. */
export function keepsJournals(holdings: Holdings): boolean {
  return holdings.hedges().length > 0 || Object.keys(holdings.settings.accounts).length > 0;
}

/** Hedges whose trade is gone. No trade's failure speaks for them. */
export function orphanedHedges(book: HedgeBook, date: IsoDate): string[] {
  const ids = new Set(book.books.trades.map(({ id }) => id));
  const results = book.hedgesOn(
    date,
    book.books.hedges.filter(({ trade }) => !ids.has(trade)),
  );
  return results.flatMap((result) =>
    isMeasured(result) ? [] : `${result.hedge.name}: ${result.error} Remove the hedge, or reinstate the trade.`,
  );
}

/** A journal starts from the last locked close, or else from the market that ended the month before. */
export function lastClose({ date, holdings }: Workspace, locked: RunSummary[]): IsoDate {
  const since = locked.find((run) => run.date < date)?.date ?? previousClose(holdings.dates, date);
  if (since === undefined)
    throw new Refusal(`A journal runs between two dates, and there is no market before ${date}.`);
  return since;
}

/** The later close whose journal began before `date`, as one does when a month is skipped. */
export function coveringClose(date: IsoDate, { session }: Context): { date: IsoDate; since: IsoDate } | undefined {
  const book = session.book();
  const locked = listLockedRuns(book);
  const nextDate = locked.findLast((run) => run.date > date)?.date;
  const next = locked.find((run) => run.date === nextDate);
  if (!next) return undefined;
  const before = locked.find((run) => run.date < next.date && run.id < next.id);
  const since = before?.date ?? previousClose(marketDates(book, next.revision), next.date);
  return since !== undefined && since < date ? { date: next.date, since } : undefined;
}

export const postedAlready = ({ date, since }: { date: IsoDate; since: IsoDate }): string =>
  `The journal of ${date} runs from ${since}, and so has posted this period already.`;

/** Where the book now gives these hedges other balances than the last locked close had. */
export function restatementWarnings(
  workspace: Workspace,
  book: HedgeBook,
  hedges: readonly Hedge[],
  context: Context,
): string[] {
  const { holdings, currency } = workspace;
  const run = holdings.run ? undefined : lockedRuns(holdings, context).find(({ date }) => date <= workspace.date);
  if (!run) return runWarnings(workspace);
  const figures = (result?: HedgeResult): number[] =>
    result && isMeasured(result) ? Object.values({ ...result.balances }) : [];
  const then = new HedgeBook(booksOf(asPosted(run.id, currency, context), context));
  const names = new Set(hedges.map(({ name }) => name));
  const results = then.hedgesOn(
    run.date,
    then.books.hedges.filter(({ name }) => names.has(name)),
  );
  const posted = new Map(results.map((result) => [result.hedge.name, figures(result)]));
  const moved = book
    .hedgesOn(run.date, hedges)
    .filter((result) =>
      figures(result).some(
        (amount, i) => !(Math.abs(amount - (posted.get(result.hedge.name)?.[i] ?? NaN)) < HALF_A_CENT),
      ),
    );
  const which = firstFew(moved.map(({ hedge }) => hedge.name));
  return moved.length === 0
    ? []
    : [
        `Run ${run.id} is locked on ${run.date} with other balances for ${which}. These are on today’s inputs, and the next journal posts the difference as a correction.`,
      ];
}

/** Where a book began to hold credit curves, the whole adjustment is that period's change. */
export function creditGapWarnings(book: HedgeBook, starts: IsoDate[], date: IsoDate): string[] {
  const has = (day: IsoDate): boolean => book.books.dates.includes(day) && book.hasCreditOn(day);
  const others = [...new Set(starts)].filter((day) => book.books.dates.includes(day) && has(day) !== has(date)).sort();
  if (others.length === 0) return [];
  const without = has(date) ? firstFew(others) : date;
  return [
    `The market of ${without} has no credit curves, so trades are carried there without CVA and DVA. The change in the adjustments is their whole amount.`,
  ];
}
