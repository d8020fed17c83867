import * as z from 'zod';
import { Refusal } from '../../../src-core/refusal';
import { diaryOf, usualDiaryDays } from '../../../src-core/risk/diary';
import { SIGNED_STEPS, STEPS } from '../../contract/close';
import type { View } from '../../contract/view';
import { addCloseRecord, closeRecord } from '../../store/closes';
import { marketDates } from '../../store/markets';
import { addRun, addRunEvent, listRuns, runSummary } from '../../store/runs';
import { bankCheckView } from '../../views/bank-check';
import { glanceView, stepsView } from '../../views/close';
import { daysOfClose } from '../close/bank-figures';
import { bankComparisons, closedWorkspace, closingOf, outstandingIn } from '../close/closing';
import { closeWarnings } from '../close/warnings';
import { command } from '../command';
import * as field from '../fields';
import { bookHoldings } from '../holdings';
import { source } from '../source';
import { Workspace } from '../workspace';
import { runOf } from './runs';

/** A close is in the book's own reporting currency, so that each continues the last. */
const chosen = z.object({ date: field.date.optional() });

export const closeCommands = {
  'close.view': command(chosen.extend({ glance: z.boolean().default(false) }), (input, context) => {
    const closing = closingOf(input, context);
    const { workspace, run, since, steps, attribution, noJournal } = closing;
    const { date, currency } = workspace;
    const outstanding = outstandingIn(steps);
    const warnings = closeWarnings(closing, context);
    const days = usualDiaryDays(date);
    // What falls due is of the book as it is now, whatever was locked.
    const live = (): Workspace => new Workspace(bookHoldings(context.session), context, { date, currency });
    const glance = (): View =>
      workspace.present(
        glanceView({
          date,
          currency,
          attribution,
          results: workspace.holdings.run?.results ?? workspace.results(),
          runs: listRuns(context.session.book()),
          diary: diaryOf(live().value([]), days, live().holdings.trades()),
          days,
        }),
      );
    return {
      steps,
      since,
      warnings,
      run: run?.id,
      hasJournals: noJournal === undefined,
      canLock: outstanding.length === 0,
      view: workspace.present({ ...stepsView(steps, outstanding, run?.id), warnings }),
      glance: input.glance ? glance() : undefined,
    };
  }),

  /** Saves the run and locks it in one change, unless a step is outstanding. A date that is closed stays as it is. */
  'close.lock': command(chosen.extend({ label: field.name.default('') }), (input, context) => {
    const { workspace, run, steps } = closingOf(input, context);
    if (run) return run.id;
    const outstanding = outstandingIn(steps).map(({ key, detail }) => `${STEPS[key]}: ${detail}`);
    if (outstanding.length > 0)
      throw new Refusal([`${workspace.date} cannot be closed yet.`, ...outstanding].join('\n'));
    const saved = runOf(workspace, input.label || `Close of ${workspace.date}`);
    const book = context.session.book();
    return book.write(`Closed ${workspace.date}`, (change) => {
      if (book.head().revision !== workspace.holdings.revision)
        throw new Refusal('The book changed while the close was checked. Nothing was locked: try again.');
      const id = addRun(book, change(), ...saved);
      addRunEvent(book, change(), id, 'locked');
      return id;
    });
  }),

  'close.pack': command(chosen, async (input, context) => {
    const closing = closingOf(input, context);
    if (!closing.run) throw new Refusal(`No run is locked on ${closing.workspace.date}, so there is no pack to write.`);
    return (await import('../close/pack')).packOf(closing, context);
  }),

  /** For a shell to call once the pack is safely written. */
  'close.noteSent': command(z.object({ run: field.whole(1) }), ({ run }, { session }) => {
    const book = session.book();
    book.write('Wrote the pack of a close', (change) =>
      addCloseRecord(book, change(), runSummary(book, run).date, 'pack', { run }),
    );
  }),

  'close.signOff': command(
    chosen.extend({ step: z.enum(SIGNED_STEPS), reason: field.name.refine(Boolean, 'Say why it can stand.') }),
    (input, context) => {
      const { workspace, run, steps } = closingOf(input, context);
      const { items = [], state, canStand } = steps.find(({ key }) => key === input.step) ?? {};
      if (items.length === 0 || (run && state === 'done'))
        return `Nothing is outstanding under “${STEPS[input.step]}”, so nothing was signed off.`;
      if (canStand === false) throw new Refusal(`A missing figure cannot be signed off. ${items[0]}`);
      const book = context.session.book();
      book.write(`Signed off a step of the close of ${workspace.date}`, (change) =>
        addCloseRecord(book, change(), workspace.date, `${input.step} sign-off`, { reason: input.reason, items }),
      );
      return `Signed off “${STEPS[input.step]}”.`;
    },
  ),

  /** The banks' figures that the book keeps for a date, beside ours. Nothing if it keeps none. */
  'close.bankFigures': command(z.object({ source }), async (input, context) => {
    const workspace = await Workspace.of(input.source, context);
    const rows = bankComparisons(workspace, context);
    return rows.length > 0 ? workspace.present(bankCheckView(rows)) : undefined;
  }),

  'close.forgetBankFigures': command(chosen, (input, context) => {
    const [{ date }, run] = closedWorkspace(input, context);
    if (run) throw new Refusal(`${date} is closed, and keeps the figures that it was checked against.`);
    const book = context.session.book();
    book.write('Set the banks’ figures aside', (change) => {
      for (const day of daysOfClose(date, marketDates(book)))
        if (closeRecord(book, day, 'bank figures')) addCloseRecord(book, change(), day, 'bank figures', []);
    });
    return `The book no longer keeps the banks’ figures of ${date}.`;
  }),
};
