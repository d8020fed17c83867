import * as z from 'zod';
import { Refusal } from '../../../src-core/refusal';
import { attributeChange } from '../../../src-core/risk/attribution';
import { quoteDeltas } from '../../../src-core/risk/deltas';
import { isDealtBy } from '../../../src-core/trades/life';
import { statementHtml } from '../../report/statement';
import { findingWarnings } from '../../views/findings';
import { quoteRemarks } from '../../views/market';
import { valuationJson } from '../../views/valuation';
import { command, outputFile } from '../command';
import { creditBetween } from '../credit-change';
import { earlierWarnings, warningsOf } from '../drift';
import * as field from '../fields';
import { findingsSoFar } from '../findings';
import { FITTED_RISK_WARNING, isInScope, requireSome, scopedForRisk } from '../scope';
import { since, source } from '../source';
import { Workspace } from '../workspace';
import { accountingOf } from './journals';

const value = z.union([z.string(), z.number()]).optional();
const format = z.union([z.number().int().min(0).max(20), z.enum(['text', 'date', 'money', 'general', 'scientific'])]);
const column = z.object({ key: z.string(), label: z.string(), format, currency: z.string().optional() });
const point = z.tuple([z.union([z.number(), z.string()]), z.number(), z.number().optional()]);
const view = z.object({
  title: z.string(),
  subtitle: z.string(),
  notice: z.string().optional(),
  figures: z.array(column.extend({ value, hidden: z.boolean().optional() })),
  warnings: z.array(z.string()),
  notes: z.array(z.string()),
  charts: z.array(
    z.object({
      title: z.string(),
      kind: z.enum(['line', 'bar', 'waterfall']).default('line'),
      x: z.string().default(''),
      y: z.string(),
      series: z.array(z.object({ name: z.string(), dots: z.boolean().optional(), points: z.array(point) })),
    }),
  ),
  tables: z.array(
    z.object({
      key: z.string(),
      title: z.string(),
      columns: z.array(column),
      rows: z.array(z.record(z.string(), value)),
    }),
  ),
  decimals: z.record(z.string(), z.number().int().min(0).max(20)),
});

// The workbook writer is large, so it is loaded by the commands that use it and not at start-up.
export const reportCommands = {
  'report.run': command(z.object({ source, since: since.optional() }), async (input, context) => {
    const { runWorkbook } = await import('../../report/workbook/run-workbook');
    const workspace = await Workspace.of(input.source, context);
    const { identity, settings, notes } = workspace.holdings;
    const valuation = workspace.valuation();
    const risk = scopedForRisk(workspace, {});
    const deltas = quoteDeltas(risk.valuation.built.calibration, risk.valuation.book, risk.trades);
    const before = input.since && workspace.earlier(input.since);
    const warnings = [
      ...warningsOf(workspace),
      ...(before ? earlierWarnings(before) : []),
      ...(valuation.built.fits.size > 0 ? [FITTED_RISK_WARNING] : []),
      ...notes,
    ];
    const earlier = before?.valuation();
    const between = before && earlier && creditBetween([before, earlier], [workspace, valuation]);
    warnings.push(...(between?.warnings ?? []));
    const comparison = before &&
      earlier && {
        earlier,
        credit: between?.credit,
        label: input.since?.run ? `run ${input.since.run} of ${earlier.date}` : earlier.date,
        attribution: attributeChange(earlier, valuation, context.progress, workspace.quotesOfRun(before)),
      };
    const accounting = accountingOf(workspace, input, context);
    const { failures = [], warnings: ofJournal = [] } = accounting ?? {};
    warnings.push(...[...failures, ...ofJournal].filter((warning) => !warnings.includes(warning)));
    const bytes = await runWorkbook(
      {
        valuation,
        identity,
        verdict: workspace.holdings.verdict?.(),
        notice: settings.notice,
        warnings,
        deltas,
        credit: workspace.hasCredit ? workspace.credit() : undefined,
        since: comparison,
        accounting,
        findings: findingsSoFar(context),
        quoteRemarks: quoteRemarks(workspace.ofMarket()),
      },
      context.progress,
    );
    return { name: `revaluation-${workspace.date}.xlsx`, bytes, warnings: failures.slice(0, 2) };
  }),

  'report.view': command(z.object({ view }), async (input) => {
    const { viewWorkbook } = await import('../../report/workbook/view-workbook');
    return outputFile(`${input.view.title.slice(0, 80)}.xlsx`, await viewWorkbook(input.view));
  }),

  'report.statement': command(
    z.object({ source, trade: field.name.optional(), counterparty: field.name.optional() }),
    async (input, context) => {
      const { trade, counterparty = '' } = input;
      if (!trade === !counterparty) throw new Refusal('A statement is for one trade or one counterparty.');
      const workspace = await Workspace.of(input.source, context);
      const { identity, settings } = workspace.holdings;
      const chosen = { trade, counterparty };
      const trades = requireSome(
        workspace.holdings.trades().filter((each) => isInScope(each, chosen) && isDealtBy(each, workspace.date)),
        chosen,
      );
      const valuation = workspace.valuationOf(trades);
      const html = statementHtml(
        valuation,
        trade ? { trade: trades[0] } : { counterparty },
        identity,
        settings.notice,
        findingWarnings(findingsSoFar(context)),
        workspace.hasCredit ? workspace.creditAround(trades) : undefined,
      );
      return {
        ...outputFile(`${trade ?? counterparty} ${workspace.date}.html`, html),
        html,
        incomplete: valuation.failed > 0,
        json: {
          date: workspace.date,
          currency: workspace.currency,
          ...valuationJson(valuation, valuation.results, false),
        },
        warnings: valuation.warnings(),
        inputNotes: workspace.holdings.notes,
      };
    },
  ),
};
