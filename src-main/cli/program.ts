import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { Refusal } from '../../src-core/refusal';
import { VERSION } from '../machine/environment';
import { isTooLongForText } from '../machine/file-errors';
import { addCommand, type CliCommand } from './command';
import { BOOK_COMMANDS } from './commands/book';
import { CHECK_COMMANDS } from './commands/checks';
import { CLOSE_COMMANDS } from './commands/close';
import { CONFIRMATION_COMMANDS } from './commands/confirmation';
import { CREDIT_COMMANDS } from './commands/credit';
import { ACCOUNTING_COMMANDS } from './commands/accounting';
import { RECORD_COMMANDS } from './commands/records';
import { RISK_COMMANDS } from './commands/risk';
import { TOOL_COMMANDS } from './commands/tools';
import { MARKET_COMMANDS, VALUATION_COMMANDS } from './commands/valuation';
import { UsageError } from './options';

/** Every command but `serve`, under its heading in the help. */
export const COMMAND_GROUPS: Record<string, CliCommand[]> = {
  'Month end:': CLOSE_COMMANDS,
  'Valuation:': [...VALUATION_COMMANDS, ...CONFIRMATION_COMMANDS, ...CHECK_COMMANDS],
  'Credit:': CREDIT_COMMANDS,
  'Accounting:': ACCOUNTING_COMMANDS,
  'Market:': MARKET_COMMANDS,
  'Risk:': RISK_COMMANDS,
  'Tools:': TOOL_COMMANDS,
  'Book:': BOOK_COMMANDS,
  'Saved runs and backups:': RECORD_COMMANDS,
};

function readPort(text: string): number {
  if (!/^\d+$/.test(text) || +text > 65535) throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return +text;
}

/** Given the name of one command, the program has that one alone, which shortens its start. */
export function buildProgram(only?: string): Command {
  const program = new Command('swapbook')
    .description(
      'Books cross-currency swaps, revalues them and reports to the cent. With no command it opens the desk.',
    )
    .version(VERSION)
    .exitOverride();
  program
    .command('serve')
    .description('run the desk in a browser, and print its address')
    .helpGroup('Desk:')
    .option('--db <file>', 'the book (default: the one last used)')
    .option('--port <number>', 'default: any free one', readPort, 0)
    .option('--no-open', 'do not start a browser')
    .action(async ({ db, port, open }: { db?: string; port: number; open: boolean }) =>
      (await import('./open-desk')).serveDesk(db, port, open),
    );
  const all = Object.entries(COMMAND_GROUPS).flatMap(([group, commands]) => commands.map((spec) => ({ group, spec })));
  const named = all.filter(({ spec }) => spec.usage.split(' ')[0] === only);
  for (const { group, spec } of named.length > 0 ? named : all) addCommand(program, group, spec);
  return program;
}

/** Runs one command line, and sets the exit status. */
export async function main(args: string[]): Promise<void> {
  try {
    if (args.length === 0) await (await import('./open-desk')).openDesk();
    else await buildProgram(args[0]).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else if (error instanceof Refusal || error instanceof UsageError) {
      console.error(error.message);
      process.exitCode = error instanceof Refusal ? 1 : 2;
    } else if (isTooLongForText(error)) {
      console.error('The result is too large to print. Write it to a workbook with --out, and leave out --cashflows.');
      process.exitCode = 1;
    } else throw error;
  }
}
