import * as z from 'zod';
import { counted, Refusal } from '../../../src-core/refusal';
import { incompleteWarning } from '../../../src-core/valuation/valuation';
import { type View } from '../../contract/view';
import { VERSION } from '../../machine/environment';
import {
  addRun,
  addRunEvent,
  listLockedRuns,
  listRuns,
  runSummary,
  type NewRun,
  type RunContents,
} from '../../store/runs';
import { alteredText } from '../../store/verify';
import { present } from '../../views/present';
import { rerunFigures, runsView } from '../../views/records';
import { CHAIN_LIMIT } from '../../views/verdict';
import { command } from '../command';
import { alterationOf, driftFromSaved, warningsOf } from '../drift';
import * as field from '../fields';
import { verdictOn } from '../integrity';
import { source } from '../source';
import { Workspace } from '../workspace';

const run = z.object({ run: field.whole(1) });

function rerunView(workspace: Workspace, id: number): View {
  const drift = driftFromSaved(workspace);
  const { currency, holdings } = workspace;
  const { total, results } = workspace.valuation();
  const isAltered = alterationOf(workspace) !== undefined;
  const agrees = !isAltered && drift.length === 0;
  return workspace.present({
    title: `Run ${id}, revalued from its pinned inputs`,
    incomplete: !agrees,
    figures: rerunFigures(holdings.run, total, workspace.results(), drift.length, currency),
    warnings: warningsOf(workspace),
    notes: agrees
      ? [`All ${counted(results.length, 'trade')} give their saved figures again.`]
      : isAltered
        ? [CHAIN_LIMIT]
        : [],
  });
}

/** What the book keeps of a valuation. */
export function runOf(workspace: Workspace, label: string): [NewRun, RunContents] {
  const valuation = workspace.valuation();
  const { date, currency, settings, rules, holdings } = workspace;
  const { total, failed } = valuation;
  const results = workspace.results();
  const summary = {
    revision: holdings.revision ?? 0,
    label,
    date,
    currency,
    total,
    trades: results.length,
    failed,
    product: VERSION,
  };
  const contents = { settings, conventions: rules.conventions, warnings: warningsOf(workspace), results };
  return [summary, contents];
}

export const runCommands = {
  'valuation.save': command(
    z.object({ source: source.omit({ run: true, files: true }), label: field.name.default('') }),
    async (input, context) => {
      const workspace = await Workspace.of(input.source, context);
      const saved = runOf(workspace, input.label);
      const book = context.session.book();
      return book.write('Saved a run', (change) => addRun(book, change(), ...saved));
    },
  ),

  'valuation.rerun': command(run, async (input, context) => {
    const altered = alteredText(verdictOn(context.session));
    try {
      return rerunView(await Workspace.of(input, context), input.run);
    } catch (error) {
      throw altered && error instanceof Refusal
        ? new Refusal(
            `${altered}\nRun ${input.run} cannot be revalued: ${error.message.replace(/^The book was altered[^.]*\. /, '')}`,
          )
        : error;
    }
  }),

  'runs.list': command(z.object({}), (_, { session }) => {
    return present(session.rules(), runsView(listRuns(session.book())));
  }),

  /** For good: a locked run can never be discarded. */
  'runs.lock': command(run, ({ run: id }, { session }) => {
    const book = session.book();
    book.write('Locked a run', (change) => {
      if (!runSummary(book, id).locked) addRunEvent(book, change(), id, 'locked');
    });
    const { date, failed } = runSummary(book, id);
    const close = listLockedRuns(book).find((each) => each.date === date);
    return [
      `Run ${id} is locked.`,
      close?.id === id ? [] : `Run ${close?.id} was locked on that date first, and stays its close for the journals.`,
      failed > 0 ? incompleteWarning(failed) : [],
    ]
      .flat()
      .join(' ');
  }),

  'runs.discard': command(run, ({ run: id }, { session }) => {
    const book = session.book();
    book.write('Discarded a run', (change) => {
      if (runSummary(book, id).locked) throw new Refusal(`Run ${id} is locked, and cannot be discarded.`);
      addRunEvent(book, change(), id, 'discarded');
    });
    return `Run ${id} is discarded. The audit trail keeps its record.`;
  }),
};
