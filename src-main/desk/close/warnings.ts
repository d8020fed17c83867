import { HALF_A_CENT } from '../../../src-core/math/money';
import { fromIso, mayEndMonth } from '../../../src-core/time/date';
import { formatNumber } from '../../contract/format';
import { listLockedRuns, listRuns, type RunSummary } from '../../store/runs';
import { undatedWarnings } from '../../views/journal';
import { previousClose } from '../accounting';
import type { Context } from '../command';
import { bookHoldings } from '../holdings';
import { Workspace } from '../workspace';
import { outstandingIn, type Closing } from './closing';

const amountIn = ({ currency, rules }: Workspace, value: number): string =>
  `${currency} ${formatNumber(value, rules.currency(currency).decimals)}`;

/** A run that is only saved is no close, so the period starts from the book as it is now. */
function unlockedStart({ since, attribution, workspace }: Closing, { session }: Context): string[] {
  const start = since && 'date' in since ? since.date : undefined;
  const run = listRuns(session.book()).find(({ date, currency }) => date === start && currency === workspace.currency);
  if (!run || !attribution || Math.abs(run.total - attribution.before) < HALF_A_CENT) return [];
  return [
    `Run ${run.id} of ${start} is not locked, and the book has changed since. The change starts from ${amountIn(workspace, attribution.before)}, which that date now gives, and not from the ${amountIn(workspace, run.total)} that was saved.`,
  ];
}

/** What should be known before a date is locked. */
function beforeLocking({ workspace, since, noJournal, journalled }: Closing, { session }: Context): string[] {
  const { date, currency, holdings } = workspace;
  const locked = listLockedRuns(session.book());
  const [later, last] = [locked.findLast((run) => run.date > date), locked.find((run) => run.date < date)];
  const previous = previousClose(holdings.dates, date) ?? date;
  const isSkipped = last && !later && last.date.slice(0, 7) < previous.slice(0, 7) && previous < date.slice(0, 7);
  return [
    later ? `${later.date} is closed already.${since && noJournal ? ` ${noJournal}` : ''}` : [],
    isSkipped ? `${previous} is not closed, so this close runs from ${last.date} and takes that month in.` : [],
    mayEndMonth(fromIso(date)) ? [] : `${date} is not the end of its month.`,
    last && last.currency !== currency
      ? `The close of ${last.date} is in ${last.currency}, and the book now reports in ${currency}.`
      : [],
    journalled ? undatedWarnings(journalled.journal) : [],
  ].flat();
}

/** What the book gives today for a locked run's date, if that is complete and another figure. */
function restatedTotal(run: RunSummary, { session, progress }: Context): number | undefined {
  const holdings = bookHoldings(session);
  if (holdings.revision === run.revision || !holdings.dates.includes(run.date)) return undefined;
  const { total, failed } = session.keep('restated', `${holdings.key} ${run.id}`, () => {
    const now = new Workspace(holdings, { session, progress }, { date: run.date, currency: run.currency });
    const { total, failed } = now.value(holdings.trades(), progress);
    return { total, failed };
  });
  return failed === 0 && Math.abs(total - run.total) >= HALF_A_CENT ? total : undefined;
}

function afterLocking(run: RunSummary, { steps, workspace }: Closing, context: Context): string[] {
  const total = restatedTotal(run, context);
  return [
    outstandingIn(steps).length > 0
      ? `Run ${run.id} was locked with steps outstanding, and keeps its inputs. What is mended now is a correction in the next close.`
      : [],
    total === undefined
      ? []
      : `The book has changed since the lock, and now gives a value of ${amountIn(workspace, total)} for the locked ${amountIn(workspace, run.total)}. The difference is a correction in the next close.`,
  ].flat();
}

/** What a reader of a close should know besides its steps. Once a later date is closed, that has taken up the corrections. */
export function closeWarnings(closing: Closing, context: Context): string[] {
  const { run } = closing;
  if (!run) return [...beforeLocking(closing, context), ...unlockedStart(closing, context)];
  return listLockedRuns(context.session.book())[0].date > run.date ? [] : afterLocking(run, closing, context);
}
