import { createHash } from 'node:crypto';
import { zipSync } from 'fflate';
import { compareText } from '../../../src-core/math/lists';
import { column, table } from '../../contract/view';
import { VERSION } from '../../machine/environment';
import { viewPage } from '../../report/view-page';
import { bankCheckView } from '../../views/bank-check';
import { stepTable } from '../../views/close';
import { outputFile, type Context, type OutputFile } from '../command';
import { journalFile, journalOn, journalWorkbook } from '../commands/journals';
import { reportCommands } from '../commands/reports';
import { Workspace } from '../workspace';
import type { Closing } from './closing';
import { lockedStep } from './steps';

/** Two counterparties may differ only in what a file's name cannot hold, or in case. */
function distinct(files: OutputFile[]): OutputFile[] {
  const taken = new Set<string>();
  return files.map((file) => {
    let { name } = file;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = file.name.replace(/\.\w+$/, ` (${count})$&`);
    taken.add(name.toLowerCase());
    return { ...file, name };
  });
}

/** The report, the journals and a statement for each counterparty, of a locked run, behind a page that lists them. */
export async function packOf(
  { workspace, run, since, bank, noJournal, steps }: Closing,
  context: Context,
): Promise<OutputFile & { files: string[] }> {
  // Each part carries the findings on what it reads, so that no statement names another bank's trade.
  const fresh = (): Context => ({ session: context.session, progress: context.progress, consulted: new Map() });
  const source = { run: run?.id };
  const report = await reportCommands['report.run'].run({ source, since }, fresh());
  const files: OutputFile[] = [{ name: report.name, bytes: Buffer.concat(report.bytes) }];
  const notes: string[] = [];
  if (noJournal) notes.push(`The pack has no journals. ${noJournal}`);
  else {
    const own = fresh();
    const journalled = journalOn(await Workspace.of(source, own), { source, since }, own);
    if (journalled.view.incomplete)
      notes.push(`The pack has no journals. ${journalled.view.warnings.slice(0, 2).join(' ')}`);
    else files.push(await journalWorkbook(journalled, own), journalFile(journalled));
  }
  if (bank.length > 0)
    files.push(
      await reportCommands['report.view'].run(
        { view: { ...workspace.present(bankCheckView(bank)), charts: [] } },
        fresh(),
      ),
    );
  const live = workspace.valuation().book.trades.filter(({ legs }) => legs.some(({ from, to }) => to > from));
  for (const counterparty of [...new Set(live.map(({ trade }) => trade.counterparty))]
    .filter(Boolean)
    .sort(compareText)) {
    const { name, bytes } = await reportCommands['report.statement'].run({ source, counterparty }, fresh());
    files.push({ name: `statements/${name.replace(/^\.+/, '_')}`, bytes });
  }
  const named = distinct(files);
  const rows = named.map(({ name, bytes }) => ({ name, hash: createHash('sha256').update(bytes).digest('hex') }));
  const cover = workspace.present({
    title: `The close of ${workspace.date}`,
    tables: [
      stepTable(steps.with(-1, lockedStep(run, true))),
      table('files', 'Files', [column('name', 'File'), column('hash', 'SHA-256')], rows),
    ],
    warnings: notes,
    notes: [`${workspace.holdings.identity} · Swapbook ${VERSION}`],
  });
  const all = [outputFile('close.html', viewPage(cover)), ...named];
  const zipped = zipSync(
    Object.fromEntries(all.map(({ name, bytes }) => [name, [bytes, { level: name.endsWith('.xlsx') ? 0 : 6 }]])),
  );
  return { ...outputFile(`close-${workspace.date}.zip`, zipped), warnings: notes, files: all.map(({ name }) => name) };
}
