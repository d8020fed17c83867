import * as z from 'zod';
import { ACCOUNT_KEYS, type AccountCodes } from '../../../src-core/accounting/accounts';
import { disclosuresOf } from '../../../src-core/accounting/disclosures';
import { isMeasured } from '../../../src-core/accounting/hedge-book';
import { journalOf, type Journal } from '../../../src-core/accounting/journal';
import { grossFlows } from '../../../src-core/accounting/maturities';
import { USUAL_MOVES } from '../../../src-core/accounting/moves';
import { addMonths, fromIso, toIso, type IsoDate } from '../../../src-core/time/date';
import type { TableSpec, View } from '../../contract/view';
import { journalCsv } from '../../report/csv';
import type { RunReport } from '../../report/workbook/run-workbook';
import { doubtsOn, POLICIES } from '../../views/hedges';
import { accountsView, journalFailures, journalRows, journalView } from '../../views/journal';
import { alertsOf, decimalsOf, present, type ViewParts } from '../../views/present';
import { yearEndView } from '../../views/year-end';
import { creditGapWarnings, lastClose, orphanedHedges, periodOf, type Period } from '../accounting';
import { command, outputFile, type Context, type OutputFile } from '../command';
import * as field from '../fields';
import { viewWithFindings } from '../findings';
import { describeScope, isInScope, isWholeBook, requireEach, scope } from '../scope';
import { since, source } from '../source';
import { Workspace } from '../workspace';
import { changeSettings } from './settings';

/** By account. An empty text takes a code or a name back. */
const byAccount = z
  .record(z.string(), field.name)
  .default({})
  .refine(
    (record) => Object.keys(record).every((key) => ACCOUNT_KEYS.some((account) => account === key)),
    `The accounts are ${ACCOUNT_KEYS.join(', ')}.`,
  );
const naming = z.object({ code: byAccount, name: byAccount });
const request = naming.extend({ source, since: since.optional(), scope });

type Request = z.output<typeof request>;

function withNaming(codes: AccountCodes, { code, name }: z.output<typeof naming>): AccountCodes {
  const entries = ACCOUNT_KEYS.map(
    (key) =>
      [
        key,
        { code: (code[key] ?? codes[key]?.code) || undefined, name: (name[key] ?? codes[key]?.name) || undefined },
      ] as const,
  );
  return Object.fromEntries(entries.filter(([, own]) => own.code ?? own.name));
}

/** A view of a period, with what its reader should know of both ends. */
function presentPeriod({ workspace, book, since: start, notes, warnings }: Period, parts: ViewParts): View {
  const { date } = workspace;
  const results = book.hedgesOn(date);
  const orphans = orphanedHedges(book, date);
  const starts = [start, ...results.filter(isMeasured).map(({ hedge }) => hedge.designated)];
  return workspace.present({
    ...parts,
    incomplete: parts.incomplete || orphans.length > 0,
    warnings: [
      ...new Set([
        ...(parts.warnings ?? []),
        ...orphans,
        ...warnings,
        ...doubtsOn(results),
        ...creditGapWarnings(book, starts, date),
        ...workspace.valuation().cautions(),
      ]),
    ],
    notes: [...notes, ...(parts.notes ?? [])],
  });
}

export interface Journalled {
  period: Period;
  journal: Journal;
  codes: AccountCodes;
  view: View;
}

export function journalOn(
  chosen: Workspace,
  asked: Pick<Request, 'source'> & Partial<Request>,
  context: Context,
  usual = lastClose,
): Journalled {
  const input = { scope: {}, code: {}, name: {}, ...asked };
  const period = periodOf(chosen, input.source.settings, input.since, usual, context);
  const { workspace, book, posted } = period;
  const all = [...book.books.trades, ...(posted?.book.books.trades ?? [])];
  requireEach(
    all.filter((trade) => isInScope(trade, input.scope)),
    input.scope,
  );
  const journal = journalOf(book, period.since, workspace.date, posted, (trade) => isInScope(trade, input.scope));
  const codes = withNaming(workspace.holdings.settings.accounts, input);
  const parts = journalView(journal, codes, decimalsOf(workspace.rules));
  const subtitle = isWholeBook(input.scope) ? parts.subtitle : `For ${describeScope(input.scope)} · ${parts.subtitle}`;
  return { period, journal, codes, view: presentPeriod(period, { ...parts, subtitle }) };
}

async function journalFor(input: Request, context: Context): Promise<Journalled> {
  return journalOn(await Workspace.of(input.source, context), input, context);
}

/** A sheet has no subtitle, so a table of changes names their start in its first heading. */
function withPeriod(spec: TableSpec, since: IsoDate): TableSpec {
  const [first, ...others] = spec.columns;
  const isOfChanges = ['instruments', 'items', 'reserves'].includes(spec.key);
  return isOfChanges ? { ...spec, columns: [{ ...first, label: `${first.label}, since ${since}` }, ...others] } : spec;
}

/** What a report adds for a book with hedges. On the first market of all, its period is that one day. */
export function accountingOf(
  workspace: Workspace,
  input: Pick<Request, 'source' | 'since'>,
  context: Context,
): RunReport['accounting'] {
  if (!workspace.holdings.hedges().some(({ designated }) => designated <= workspace.date)) return undefined;
  const usual = workspace.date === workspace.holdings.dates[0] ? (): IsoDate => workspace.date : lastClose;
  const { period, journal, codes, view } = journalOn(workspace, input, context, usual);
  const failures = journalFailures(journal, 'The journal');
  const unnamed = journalFailures(journal);
  return {
    journal,
    codes,
    book: period.book,
    tables: (yearEndOf(period).tables ?? []).map((each) => withPeriod(each, period.since)),
    failures,
    warnings: view.warnings.filter((warning) => !unnamed.includes(warning)),
    notes: period.notes,
  };
}

/** The last market of the same month a year before, or failing that the first there is. */
function yearStart({ date, holdings: { dates } }: Workspace): IsoDate {
  const limit = toIso(addMonths(fromIso(date), -11)).slice(0, 7);
  return dates.findLast((other) => other < limit) ?? dates[0];
}

function yearEndOf(period: Period, fxPercent = USUAL_MOVES.fxPercent, rateBp = USUAL_MOVES.rateBp): ViewParts {
  const { workspace, book, posted } = period;
  const found = disclosuresOf(book, period.since, workspace.date, { fxPercent, rateBp, basisBp: 0 }, posted?.book);
  return yearEndView(grossFlows(workspace.valuation()), found, period.since, workspace.currency);
}

const fileName = ({ date, incomplete }: View): string => `journals-${date}${incomplete ? '-incomplete' : ''}`;

export function journalFile({ journal, codes, view }: Journalled): OutputFile {
  const text = journalCsv(journalRows(journal, codes), journal.date, view.decimals);
  return { ...outputFile(`${fileName(view)}.csv`, text), warnings: alertsOf(view) };
}

export async function journalWorkbook(
  { period, journal, codes, view }: Journalled,
  context: Context,
): Promise<OutputFile> {
  const [{ viewWorkbook }, { JournalSheets }] = await Promise.all([
    import('../../report/workbook/view-workbook'),
    import('../../report/workbook/journal-sheets'),
  ]);
  const sheets = new JournalSheets(journal, codes, period.book, view.decimals);
  const shown = viewWithFindings(view, context);
  const sides: Record<string, 'debit' | 'credit' | undefined> = { debits: 'debit', credits: 'credit' };
  const figures = shown.figures.map((each) => {
    const side = sides[each.key];
    return side ? { ...each, value: sheets.total(side) } : each;
  });
  const policies = period.book.books.hedges.length > 0 ? POLICIES.map((policy) => policy.join(': ')) : [];
  const content = { ...shown, figures, tables: [], notes: [...shown.notes, ...policies] };
  return outputFile(`${fileName(view)}.xlsx`, await viewWorkbook(content, (book) => sheets.write(book)));
}

export const journalCommands = {
  'journals.view': command(request, async (input, context) => (await journalFor(input, context)).view),

  'report.journals': command(request, async (input, context) => {
    return journalWorkbook(await journalFor(input, context), context);
  }),

  'report.journalCsv': command(request, async (input, context) => {
    return journalFile(await journalFor(input, context));
  }),

  'journals.yearEnd': command(
    z.object({
      source,
      since: since.optional(),
      fxMove: field.number('percent', 0.01, 90).optional(),
      rateMove: field.number('bp', 0.01, 2000).optional(),
    }),
    async (input, context) => {
      const period = periodOf(
        await Workspace.of(input.source, context),
        input.source.settings,
        input.since,
        yearStart,
        context,
      );
      return presentPeriod(period, yearEndOf(period, input.fxMove, input.rateMove));
    },
  ),

  'accounts.view': command(z.object({}), (_, { session }) =>
    present(session.rules(), accountsView(session.settings().accounts)),
  ),

  'accounts.save': command(naming, (input, { session }) =>
    changeSettings(session, 'Saved the account codes', ({ accounts }) => ({ accounts: withNaming(accounts, input) })),
  ),
};
