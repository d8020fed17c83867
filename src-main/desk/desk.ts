import type { z } from 'zod';
import { Refusal } from '../../src-core/refusal';
import type { Outcome } from '../contract/protocol';
import type { Command, Context, Intersection } from './command';
import { withFindings } from './findings';
import { alteredBookRefusal } from './integrity';

/**
 * Every use case, by group. Electron, the browser shell and the command line all go through this table.
 * Groups load in order as they are needed, so those that scripts run on large books stand first.
 */
const GROUPS = [
  async () => (await import('./commands/valuation')).valuationCommands,
  async () => (await import('./commands/credit')).creditCommands,
  async () => (await import('./commands/reports')).reportCommands,
  async () => (await import('./commands/journals')).journalCommands,
  async () => (await import('./commands/risk')).riskCommands,
  async () => (await import('./commands/book')).bookCommands,
  async () => (await import('./commands/backups')).backupCommands,
  async () => (await import('./commands/settings')).settingsCommands,
  async () => (await import('./commands/files')).fileCommands,
  async () => (await import('./commands/trades')).tradeCommands,
  async () => (await import('./commands/import-memory')).importMemoryCommands,
  async () => (await import('./commands/market')).marketCommands,
  async () => (await import('./commands/needs')).needsCommands,
  async () => (await import('./commands/confirmation')).confirmationCommands,
  async () => (await import('./commands/runs')).runCommands,
  async () => (await import('./commands/close')).closeCommands,
  async () => (await import('./commands/diary')).diaryCommands,
  async () => (await import('./commands/checks')).checkCommands,
  async () => (await import('./commands/counterparties')).counterpartyCommands,
  async () => (await import('./commands/hedges')).hedgeCommands,
  async () => (await import('./commands/curve-tools')).curveToolCommands,
  async () => (await import('./commands/coupon-tools')).couponToolCommands,
  async () => (await import('./commands/forward-tools')).forwardToolCommands,
] as const;

type Commands = Intersection<Awaited<ReturnType<(typeof GROUPS)[number]>>>;

async function commandNamed(name: string): Promise<Command | undefined> {
  for (const load of GROUPS) {
    const group: Record<string, Command> = await load();
    if (Object.hasOwn(group, name)) return group[name];
  }
  return undefined;
}

export type CommandName = keyof Commands;
export type InputOf<Name extends CommandName> = z.input<Commands[Name]['input']>;
export type OutputOf<Name extends CommandName> = Awaited<ReturnType<Commands[Name]['run']>>;

/** Thrown by a progress callback to stop the work. */
export class Cancelled extends Error {}

/** Validates, runs, and turns whatever goes wrong into a failure. It never throws. */
export async function dispatch(name: string, input: unknown, context: Context): Promise<Outcome> {
  try {
    const command = await commandNamed(name);
    if (!command) return { failure: { kind: 'usage', message: `There is no command "${name}".` } };
    const parsed = command.input.safeParse(input ?? {});
    if (!parsed.success) {
      const fields = Object.fromEntries(parsed.error.issues.map(({ path, message }) => [path.join('.'), message]));
      const message = Object.entries(fields).map(([path, text]) => (path ? `${path}: ${text}` : text));
      return { failure: { kind: 'usage', message: message.join('\n'), fields } };
    }
    context.progress(0, 0);
    const own: Context = { ...context, consulted: new Map() };
    return { value: withFindings(await command.run(parsed.data, own), own) };
  } catch (error) {
    if (error instanceof Refusal) return { failure: { kind: 'refusal', message: error.message } };
    if (error instanceof Cancelled) return { failure: { kind: 'cancelled', message: 'Cancelled.' } };
    const altered = alteredBookRefusal(context.session);
    if (altered) return { failure: { kind: 'refusal', message: altered.message } };
    console.error(error);
    return {
      failure: {
        kind: 'defect',
        message: `Swapbook met a fault of its own, and saved nothing of this command: ${String(error)}`,
      },
    };
  }
}
