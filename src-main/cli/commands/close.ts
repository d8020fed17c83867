import { SIGNED_STEPS } from '../../contract/close';
import { checkOutput, saveOutput } from '../../machine/outputs';
import { cliCommand, showing, type CliCommand } from '../command';
import { VIEW_FILES } from '../file-types';
import { option, repeatable, required } from '../flags';
import { idle, NO_COLLATERAL, OWN_CURRENCIES } from '../idle-flags';
import { BOOK_FLAG, UsageError } from '../options';

const anyOf = (names: readonly string[]): string => `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;
const SIGN_OFF = new RegExp(`^(${SIGNED_STEPS.join('|')})=(.*)$`, 's');

export const CLOSE_COMMANDS: CliCommand[] = [
  cliCommand({
    usage: 'close',
    summary: 'lock a month end and write its pack, or exit with 1 and what is outstanding',
    options: [
      BOOK_FLAG,
      option('--date <date>', 'the month end (default: the latest market)'),
      option('--label <text>', 'of the run'),
      option('--out <file>', 'the pack, a .zip (default: close-DATE.zip)'),
      option('--dry-run', 'list the steps, and change nothing').conflicts(['signOff', 'forgetBankFigures']),
      repeatable(
        '--sign-off <step=reason>',
        `let what is outstanding under ${anyOf(SIGNED_STEPS.map((step) => `"${step}"`))} stand`,
      ),
      option('--forget-bank-figures', 'set aside those kept for the date, and close nothing').conflicts('signOff'),
    ],
    idle: ({ dryRun, forgetBankFigures }) =>
      idle(Boolean(dryRun ?? forgetBankFigures) && 'nothing is closed', 'label', 'out'),
    async run(terminal, { date, label, out, dryRun, signOff = [], forgetBankFigures }) {
      if (forgetBankFigures) return terminal.print(await terminal.ask('close.forgetBankFigures', { date }));
      if (out !== undefined && !/\.zip$/i.test(out)) throw new UsageError('--out: the pack is one .zip file.');
      for (const text of signOff) {
        const [, step, reason] = SIGN_OFF.exec(text) ?? [];
        if (!step) throw new UsageError(`--sign-off: write STEP=REASON, where the step is ${anyOf(SIGNED_STEPS)}.`);
        terminal.remark(await terminal.ask('close.signOff', { date, step, reason }));
      }
      const before = await terminal.ask('close.view', { date });
      if (dryRun || !(before.canLock || before.run)) return terminal.show(before.view);
      if (!before.run) terminal.warn(...before.warnings);
      const day = { date: before.view.date };
      const path = out ?? `close-${day.date}.zip`;
      checkOutput(path);
      if (before.run && label) terminal.warn(`--label has no effect on close: run ${before.run} is locked already.`);
      const run = await terminal.ask('close.lock', { ...day, label });
      const pack = await terminal.ask('close.pack', day);
      saveOutput(path, pack.bytes);
      await terminal.ask('close.noteSent', { run });
      terminal.warn(...(pack.warnings ?? []));
      terminal.remark(`Wrote ${path}.`);
      const { view } = await terminal.ask('close.view', day);
      await terminal.show({ ...view, json: { ...view.json, pack: path, files: pack.files } });
    },
  }),
  cliCommand({
    usage: 'diary',
    summary: 'the coming payments and fixings, by date and counterparty',
    needs: ['trades', 'market'],
    options: [option('--days <n>', 'default: 30, or to the next month end')],
    idle: () => ({ ...OWN_CURRENCIES, ...NO_COLLATERAL }),
    ...showing('risk.diary'),
  }),
  cliCommand({
    usage: 'notice',
    summary: 'one day’s payments with a counterparty; --out FILE.html is the notice to print',
    needs: ['trades', 'market'],
    writes: VIEW_FILES,
    options: [required('--counterparty <name>', 'the counterparty'), required('--on <date>', 'the day of payment')],
    idle: () => ({ ...OWN_CURRENCIES, ...NO_COLLATERAL }),
    async run(terminal, _, { request }) {
      const { document, html } = await terminal.ask('report.notice', request);
      await terminal.show(document, { page: html });
    },
  }),
];
