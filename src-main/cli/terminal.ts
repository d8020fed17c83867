import { resolve } from 'node:path';
import { Refusal } from '../../src-core/refusal';
import type { View } from '../contract/view';
import type { FileBytes, OutputFile } from '../desk/command';
import { dispatch, type CommandName, type OutputOf } from '../desk/desk';
import { Session } from '../desk/session';
import { checkOutput, saveOutput } from '../machine/outputs';
import { limitYoungHeap } from '../machine/v8-tuning';
import { tableCsv } from '../report/csv';
import { viewPage } from '../report/view-page';
import { findingWarnings } from '../views/findings';
import { alertsOf } from '../views/present';
import type { FileType } from './file-types';
import type { Flags } from './flags';
import { UsageError } from './options';
import { dataJson, dataWorkbook, mainTable } from './output';
import { jsonLine, printPieces, viewJson, viewText } from './print';

const FLAG_NAMES: Record<string, string> = {
  ownRecoveryPercent: 'own-recovery',
  confidencePercent: 'confidence',
  volatilityPercent: 'volatility',
};

/** Where a command's files are not simply its view's. */
interface OwnFiles {
  workbook?: () => Promise<OutputFile<FileBytes>>;
  csv?: () => Promise<OutputFile>;
  page?: string;
  /** The key of the table that a CSV file holds. */
  csvTable?: string;
}

/** The desk, as one run of the command line uses it. */
export class Terminal {
  readonly session: Session;

  constructor(
    readonly flags: Flags,
    createsBook: boolean,
    /** The type of the file in `--out`, if there is one. */
    readonly outType?: FileType,
  ) {
    this.session = new Session(typeof flags.db === 'string' ? resolve(flags.db) : undefined, createsBook);
  }

  async ask<Name extends CommandName>(name: Name, input: object = {}): Promise<OutputOf<Name>> {
    const outcome = await dispatch(name, input, { session: this.session, progress: limitYoungHeap, streams: true });
    if ('value' in outcome) return outcome.value as OutputOf<Name>;
    const { kind, message, fields = {} } = outcome.failure;
    if (kind !== 'usage') throw new Refusal(message);
    const flagOf = (path: string): string => {
      const field = path.split('.').findLast((part) => !/^\d*$/.test(part)) ?? '';
      return field && `--${FLAG_NAMES[field] ?? field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}: `;
    };
    throw new UsageError(
      Object.entries(fields)
        .map(([path, text]) => flagOf(path) + text)
        .join('\n') || message,
    );
  }

  /** Remarks go to standard error, so that standard output holds the result alone. */
  remark(...lines: string[]): void {
    for (const line of lines) console.error(line);
  }

  print(text: string, json: object = { message: text }): void {
    process.stdout.write(`${this.flags.json ? JSON.stringify(json) : text}\n`);
  }

  warn(...warnings: string[]): void {
    this.remark(...warnings.map((warning) => `Warning: ${warning.replaceAll('−', '-')}`));
  }

  /** Refuses an `--out` that cannot be written, before the command changes anything. */
  checkOut(): void {
    if (typeof this.flags.out === 'string') checkOutput(this.flags.out);
  }

  private write(content: Uint8Array | Iterable<string | Uint8Array>): void {
    const out = String(this.flags.out);
    saveOutput(out, content);
    this.remark(`Wrote ${out}.`);
  }

  /** Hands over a file that is the command's whole result: to `--out`, or without it to standard output. */
  async deliver(file: OutputFile, json = (): object => dataJson(file)): Promise<void> {
    const { outType, flags } = this;
    this.warn(...(file.warnings ?? []));
    if (outType === 'xlsx') this.write(await dataWorkbook(file));
    else if (outType) this.write(outType === 'json' ? `${JSON.stringify(json())}\n` : file.bytes);
    if (flags.json) this.print('', json());
    else if (!outType) process.stdout.write(file.bytes);
  }

  private async writeView(view: View, { workbook, csv, page, csvTable }: OwnFiles): Promise<void> {
    if (this.outType === 'json') return this.write(jsonLine(viewJson(view)));
    if (this.outType === 'html') return this.write(page ?? viewPage(view));
    if (this.outType === 'xlsx') {
      const { bytes, warnings = [], findings = [] } = await (workbook?.() ?? this.ask('report.view', { view }));
      this.write(bytes);
      const shown = new Set([...alertsOf(view), ...findingWarnings(findings)]);
      return this.warn(...warnings.filter((warning) => !shown.has(warning)));
    }
    const main = mainTable(view, csvTable);
    this.write(csv ? (await csv()).bytes : tableCsv(main));
    if (!csv && view.tables.length > 1)
      this.remark(`It holds the table "${main.title}". A workbook would hold them all.`);
    this.warn(...new Set([...alertsOf(view), ...findingWarnings(view.findings ?? [])]));
  }

  /** Prints a view, after writing `--out`. */
  async show(view: View, own: OwnFiles = {}): Promise<void> {
    this.remark(...view.inputNotes);
    if (this.outType) await this.writeView(view, own);
    if (this.flags.json) await printPieces(jsonLine(viewJson(view)));
    else this.print(viewText(view));
    if (view.incomplete) process.exitCode = 1;
  }
}
