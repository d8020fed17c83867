import { resolve } from 'node:path';
import type { Command, Option } from 'commander';
import { Refusal } from '../../src-core/refusal';
import type { OutputFile } from '../desk/command';
import { dispatch, type CommandName, type OutputOf } from '../desk/desk';
import { Session } from '../desk/session';
import { saveFile } from '../machine/save-file';
import type { View } from '../view/view';
import { addSourceOptions, listOf, option, sourceOf, UsageError, type FileFlag, type Flags } from './options';
import { viewJson, viewText } from './print';

const FLAG_NAMES: Record<string, string> = { confidencePercent: 'confidence', volatilityPercent: 'volatility' };

/** The desk, as one run of the command line uses it. */
export class Terminal {
  readonly session: Session;

  constructor(
    readonly flags: Flags,
    createsBook: boolean,
  ) {
    this.session = new Session(typeof flags.db === 'string' ? resolve(flags.db) : undefined, createsBook);
  }

  async ask<Name extends CommandName>(name: Name, input: object = {}): Promise<OutputOf<Name>> {
    const outcome = await dispatch(name, input, { session: this.session, progress: () => undefined });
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

  /** Writes to `--out`, or without it to standard output. */
  deliver({ bytes }: OutputFile): void {
    const { out, db, trades, market, fixings } = this.flags;

    if (typeof out !== 'string') return void process.stdout.write(bytes);
    if ([db, trades, market, fixings].flatMap(listOf).some((input) => resolve(input) === resolve(out)))
      throw new Refusal(`${out} is one of the inputs. Choose another name for --out.`);
    saveFile(out, bytes);
    this.remark(`Wrote ${out}.`);
  }

  /** Prints a view, after writing `--out` with the given workbook or the view's own. */
  async show(view: View, workbook = (): Promise<OutputFile> => this.ask('report.view', { view })): Promise<void> {
    this.remark(...view.inputNotes);
    if (this.flags.out) this.deliver(await workbook());
    if (this.flags.json) this.print('', viewJson(view));
    else this.print(viewText(view));
    if (view.incomplete) process.exitCode = 1;
  }
}

export interface CliCommand {
  /** The name, and any arguments. */
  usage: string;
  summary: string;
  options?: Option[];
  /** For a command that works on files or a book: the files that it needs without a book. */
  needs?: FileFlag[];
  /** Whether `--out` writes a workbook. */
  workbook?: boolean;
  createsBook?: boolean;
  run(terminal: Terminal, flags: Flags, extra: { source?: object; args: string[] }): Promise<void>;
}

export function addCommand(program: Command, group: string, spec: CliCommand): void {
  const command = program.command(spec.usage).description(spec.summary).helpGroup(group);
  for (const each of spec.options ?? []) command.addOption(each);
  if (spec.workbook) command.addOption(option('--out <file.xlsx>', 'also write a workbook'));
  command.addOption(option('--json', 'print JSON'));
  if (spec.needs) addSourceOptions(command);
  command.action(async () => {
    const flags = command.opts<Flags>();
    if (spec.workbook && typeof flags.out === 'string' && !/\.xlsx$/i.test(flags.out))
      throw new UsageError('--out writes a workbook: give it a name that ends in .xlsx.');
    const terminal = new Terminal(flags, spec.createsBook ?? false);
    try {
      // A command's own --model says what to fit, not which curves to start from.
      const hasOwnModel = spec.options?.some((each) => each.long === '--model');
      const source = spec.needs && sourceOf(hasOwnModel ? { ...flags, model: undefined } : flags, spec.needs);
      await spec.run(terminal, flags, { source, args: command.args });
    } finally {
      terminal.session.close();
    }
  });
}

type ViewCommand = { [Name in CommandName]: OutputOf<Name> extends View ? Name : never }[CommandName];

/** A command that asks the desk for one view and shows it. Flags pass under their own names, with `more` on top. */
export function showing(
  name: ViewCommand,
  more: (flags: Flags) => object = () => ({}),
): Pick<CliCommand, 'run' | 'workbook'> {
  return {
    workbook: true,
    run: async (terminal, flags, { source }) =>
      terminal.show(await terminal.ask(name, { ...flags, source, ...more(flags) })),
  };
}

type SentenceCommand = { [Name in CommandName]: OutputOf<Name> extends string ? Name : never }[CommandName];

/** A command that changes the book and says so in a sentence. */
export function telling(name: SentenceCommand, more: (args: string[]) => object = () => ({})): Pick<CliCommand, 'run'> {
  return {
    run: async (terminal, flags, { args }) => terminal.print(await terminal.ask(name, { ...flags, ...more(args) })),
  };
}
