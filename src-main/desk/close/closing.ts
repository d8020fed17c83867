import { attempt, Refusal } from '../../../src-core/refusal';
import { attributeChange, type Attribution } from '../../../src-core/risk/attribution';
import type { IsoDate } from '../../../src-core/time/date';
import { isRunning } from '../../../src-core/trades/life';
import { checkBankValues, USUAL_TOLERANCE, type BankComparison } from '../../../src-core/valuation/bank-check';
import { matchBankRows } from '../../../src-core/valuation/bank-match';
import type { Step } from '../../contract/close';
import { closeRecord } from '../../store/closes';
import type { RunSummary } from '../../store/runs';
import { coveringClose, keepsJournals, lastClose, lockedRuns, orphanedHedges, postedAlready } from '../accounting';
import type { Context } from '../command';
import { journalOn, type Journalled } from '../commands/journals';
import { alterationOf } from '../drift';
import { findingsSoFar } from '../findings';
import { bookHoldings } from '../holdings';
import { Workspace } from '../workspace';
import { keptFigures, latestFigures } from './bank-figures';
import {
  bankStep,
  changeStep,
  findingsStep,
  journalsStep,
  lockedStep,
  marketStep,
  signed,
  unused,
  type Restated,
} from './steps';

/** Where the close of one date stands. Once a run is locked on that date, all of it is that run's. */
export interface Closing {
  workspace: Workspace;
  run?: RunSummary;
  /** The last close, where the book has an earlier market. */
  since?: { run: number } | { date: IsoDate };
  attribution?: Attribution;
  bank: BankComparison[];
  journalled?: Journalled;
  /** Why nothing is to be posted for this date. */
  noJournal?: string;
  steps: Step[];
}

export function closedWorkspace(choice: { date?: IsoDate }, context: Context): [Workspace, RunSummary?] {
  const open = new Workspace(bookHoldings(context.session), context, choice);
  const run = lockedRuns(open.holdings, context).find(({ date }) => date === open.date);
  return run ? [new Workspace(bookHoldings(context.session, run.id), context, {}), run] : [open];
}

export function bankComparisons(workspace: Workspace, { session }: Context): BankComparison[] {
  const kept = keptFigures(session.book(), workspace.date);
  if (kept.length === 0) return [];
  const valuation = workspace.valuation();
  return checkBankValues(valuation, latestFigures(valuation, kept), USUAL_TOLERANCE);
}

/** The counterparties that gave figures for a close. */
function banksOf(workspace: Workspace, { session }: Context): string[] {
  const [valuation, kept] = [workspace.valuation(), keptFigures(session.book(), workspace.date)];
  const matches = kept.length > 0 ? matchBankRows(valuation, latestFigures(valuation, kept)) : [];
  return [...new Set(matches.flatMap(({ trade }) => trade?.counterparty ?? []))];
}

/** Why a date has no journal of its own: it is the first, or a later close's journal has run past it. */
function whyNoJournal(workspace: Workspace, hasEarlier: boolean, context: Context): string | undefined {
  if (!hasEarlier) return 'The book has no earlier market, so this close’s values are the ledger’s opening balances.';
  const later = coveringClose(workspace.date, context);
  return later && postedAlready(later);
}

/** The findings on the last close's market as it now stands, since the corrections rest on that. */
function restatedFindings({ holdings, currency }: Workspace, date: IsoDate, context: Context): Restated {
  const own: Context = { ...context, consulted: new Map() };
  if (holdings.dates.includes(date)) new Workspace(holdings, own, { date, currency }).built();
  return { date, findings: findingsSoFar(own) };
}

export function closingOf(choice: { date?: IsoDate }, context: Context): Closing {
  const [workspace, run] = closedWorkspace(choice, context);
  const { date, currency, holdings } = workspace;
  const book = context.session.book();
  const valuation = workspace.valuation();
  const findings = findingsSoFar(context);
  const quiet: Context = { session: context.session, progress: context.progress };
  const locked = lockedRuns(holdings, context);
  const start = attempt(() => lastClose(workspace, locked));
  const startRun = locked.find((each) => each.date === start);
  const since = start instanceof Refusal ? undefined : startRun ? { run: startRun.id } : { date: start };
  const still = new Workspace(holdings, quiet, { date, currency });
  const earlier = since && still.earlier(since);
  const attribution =
    earlier && attributeChange(earlier.valuation(), valuation, context.progress, workspace.quotesOfRun(earlier));
  const noJournal = whyNoJournal(workspace, since !== undefined, context);
  const journalled = !noJournal && keepsJournals(holdings) ? journalOn(still, { source: {}, since }, quiet) : undefined;
  const bank = bankComparisons(workspace, context);
  const live = valuation.trades.filter((trade) => trade.counterparty !== '' && isRunning(trade, date));
  const banks = [...new Set(live.map(({ counterparty }) => counterparty))];
  const steps = [
    signed(marketStep(workspace, earlier, journalled?.journal), closeRecord(book, date, 'market sign-off')),
    findingsStep(
      findings,
      alterationOf(workspace),
      startRun && !run ? restatedFindings(still, startRun.date, context) : undefined,
    ),
    signed(bankStep(bank, banks, earlier ? banksOf(earlier, context) : []), closeRecord(book, date, 'bank sign-off')),
    earlier && attribution
      ? signed(changeStep(attribution, earlier.date, currency), closeRecord(book, date, 'change sign-off'))
      : unused('change', 'The book has no earlier market.'),
    journalled
      ? signed(
          journalsStep(journalled.journal, orphanedHedges(journalled.period.book, date), currency, startRun),
          closeRecord(book, date, 'journals sign-off'),
        )
      : unused('journals', noJournal ?? 'Give account codes or designate a hedge to make journals part of the close.'),
    lockedStep(run, run !== undefined && closeRecord(book, date, 'pack')?.run === run.id),
  ];
  return { workspace, run, since, attribution, bank, journalled, noJournal, steps };
}

/** What stands in the way of locking. */
export function outstandingIn(steps: Step[]): Step[] {
  return steps.filter(({ key, state }) => state === 'to do' && key !== 'locked');
}
