import { cliCommand, showing, type CliCommand } from '../command';
import { PAGE_FILES, VIEW_FILES } from '../file-types';
import { option, repeatable, required } from '../flags';
import { NO_COLLATERAL, NO_CURVES, NO_TRADES, OWN_CURRENCIES } from '../idle-flags';
import { BANK_FLAGS, HEDGES_FLAG, SINCE_FLAGS, UsageError, fileOf, inputFile, readChoices, sinceOf } from '../options';

export const VALUATION_COMMANDS: CliCommand[] = [
  cliCommand({
    usage: 'value',
    summary: 'value the trades; --out FILE.xlsx writes the revaluation report',
    needs: ['trades', 'market'],
    writes: VIEW_FILES,
    options: [
      option('--cashflows', 'list every cash flow'),
      option('--save [label]', 'save the run in the book').conflicts('run'),
      ...SINCE_FLAGS,
      HEDGES_FLAG,
    ],
    idle: ({ out }) => ({ hedges: !/\.xlsx$/i.test(out ?? '') && 'only the report in --out FILE.xlsx shows hedges' }),
    async run(terminal, flags, given) {
      const { cashflows, save } = flags;
      const since = sinceOf(flags);
      let { source } = given;
      terminal.session.keepsFlows = terminal.outType === 'xlsx';
      if (save !== undefined) {
        if (!flags.db) throw new UsageError('--save keeps a run in a book: give --db.');
        // A comparison that would be refused is refused before the run is saved.
        if (since)
          await terminal.ask(terminal.outType === 'xlsx' ? 'risk.change' : 'valuation.view', { source, since });
        const run = await terminal.ask('valuation.save', { source, label: save === true ? '' : save });
        terminal.remark(`Saved as run ${run}.`);
        source = { run };
      }
      const json = Boolean(flags.json) || terminal.outType === 'json';
      const tables = !flags.json || terminal.outType === 'csv' || terminal.outType === 'html';
      await terminal.show(await terminal.ask('valuation.view', { source, since, cashflows, json, tables }), {
        workbook: () => terminal.ask('report.run', { source, since }),
        csvTable: 'cashflows',
      });
    },
  }),
  cliCommand({
    usage: 'show',
    summary: 'one trade’s legs and cash flows, as bonds and as FX forwards',
    needs: ['trades', 'market'],
    options: [required('--trade <name>', 'the trade')],
    ...showing('trades.detail'),
  }),
  cliCommand({
    usage: 'par',
    summary: 'the rate, spread or amount of a leg that makes a trade worth zero',
    needs: ['trades', 'market'],
    options: [required('--trade <name>', 'the trade'), required('--leg <number>', 'counted from 1')],
    idle: () => OWN_CURRENCIES,
    ...showing('trades.par'),
  }),
  cliCommand({
    usage: 'statement',
    summary: 'a one-page statement to print, as HTML',
    needs: ['trades', 'market'],
    options: [
      option('--trade <name>', 'for a trade'),
      option('--counterparty <name>', 'for a counterparty').conflicts('trade'),
    ],
    writes: PAGE_FILES,
    async run(terminal, { trade, counterparty }, { source }) {
      if (!trade && !counterparty) throw new UsageError('Give --trade or --counterparty.');
      const statement = await terminal.ask('report.statement', { source, trade, counterparty });
      const { json, html, incomplete, warnings, findings } = statement;
      terminal.remark(...statement.inputNotes);
      await terminal.deliver(statement, () => ({ ...json, complete: !incomplete, warnings, findings, html }));
      if (incomplete) process.exitCode = 1;
    },
  }),
  cliCommand({
    usage: 'check-bank',
    summary: 'set a counterparty’s valuations beside ours',
    needs: ['trades', 'market'],
    options: [
      repeatable('--theirs <file>', 'their valuations: trade, value, currency, side, basis').makeOptionMandatory(),
      ...BANK_FLAGS,
      option('--tolerance <amount>', 'a difference that still agrees (default: 100)'),
      option('--tolerance-bp <bp>', 'the same in bp of notional (default: 0.5)'),
    ],
    input: (flags) => ({
      file: fileOf(flags.theirs?.[0]),
      more: flags.theirs?.slice(1).map((name) => inputFile(name)),
      read: { ...readChoices(flags), side: flags.side, basis: flags.basis },
    }),
    ...showing('valuation.checkBank'),
  }),
];

export const MARKET_COMMANDS: CliCommand[] = [
  cliCommand({
    usage: 'curves',
    summary: 'build the curves and read discount factors',
    needs: ['market'],
    options: [repeatable('--at <dates>', 'dates between commas (default: 1M to 30Y)')],
    idle: () => NO_TRADES,
    input: ({ at }) => ({ at: at?.flatMap((dates) => dates.split(',')) }),
    ...showing('market.curves'),
  }),
  cliCommand({
    usage: 'calibration',
    summary: 'each quote with its node and repricing error, and suspect quotes',
    needs: ['market'],
    idle: () => NO_TRADES,
    ...showing('market.report'),
  }),
  cliCommand({
    usage: 'forwards',
    summary: 'FX forwards and basis by tenor',
    needs: ['market'],
    idle: () => NO_TRADES,
    ...showing('market.forwards'),
  }),
  cliCommand({
    usage: 'needs',
    summary: 'the quotes and fixings that the trades need on a date; --out writes them to fill in',
    needs: ['trades'],
    options: [
      option('--credit', 'also the credit curves and volatilities, for a book that has none yet'),
      option('--since <date>', 'also the fixings for a journal from this date'),
      HEDGES_FLAG,
    ],
    writes: VIEW_FILES,
    idle: () => NO_CURVES,
    run: async (terminal, _, { request }) =>
      terminal.show(await terminal.ask('valuation.needs', request), {
        workbook: () => terminal.ask('report.needs', request),
      }),
  }),
  cliCommand({
    usage: 'missing-fixings',
    summary: 'the fixings that the trades still lack',
    needs: ['trades', 'market'],
    idle: () => ({ ...NO_CURVES, ...NO_COLLATERAL }),
    ...showing('valuation.missingFixings'),
  }),
];
