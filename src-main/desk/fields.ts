import * as z from 'zod';
import { attempt, Refusal } from '../../src-core/refusal';
import { readYears } from '../import/read-list';
import type { Unit } from '../layouts/cells/numbers';
import { TYPED } from '../layouts/cells/sheet-reader';
import { cleanText, readName } from '../layouts/cells/text';
import { readCurrency } from '../layouts/cells/vocabulary';

// A schema checks one input or few, which never repays compiling it.
z.config({ jitless: true });

/** A field that is typed as text and read as the files' cells are. */
export function typed<T>(read: (text: string) => T): z.ZodType<T, string | number> {
  return z.union([z.string(), z.number()], 'This is needed.').transform((input, context) => {
    const value = attempt(() => read(cleanText(String(input))));
    if (!(value instanceof Refusal)) return value;
    context.addIssue({ code: 'custom', message: value.message });
    return z.NEVER;
  });
}

export function number(unit: Unit, least = -Infinity, most = Infinity): z.ZodType<number, string | number> {
  return typed((text) => {
    const value = TYPED.number(text, unit, 0);
    if (value >= least && value <= most) return value;
    throw new Refusal(
      most === Infinity ? `Give a number of at least ${least}.` : `Give a number from ${least} to ${most}.`,
    );
  });
}

export function whole(least: number, most = Infinity): z.ZodType<number, string | number> {
  return number('plain', least, most).refine(Number.isInteger, 'Give a whole number.');
}

export const date = typed((text) => TYPED.date(text));
export const name = typed(readName);
export const years = typed((text) => readYears(text, () => TYPED.number(text, 'plain', 0)));
export const currency = typed((text) => {
  const code = readCurrency(text);
  if (!/^[A-Z]{3}$/.test(code)) throw new Refusal('Give a currency’s three letters, such as EUR.');
  return code;
});

/** The window sends base64; the command line, in the same process, sends the bytes. */
export const file = z.object({
  name: z.string(),
  bytes: z.union([
    z.instanceof(Uint8Array),
    z.string().transform((base64): Uint8Array => Buffer.from(base64, 'base64')),
  ]),
  kind: z.enum(['trades', 'quotes', 'fixings', 'counterparties', 'hedges', 'bank values']).optional(),
});

export const readOptions = z
  .object({
    dateOrder: z.enum(['day-first', 'month-first']),
    decimal: z.enum(['point', 'comma']),
    encoding: z.string(),
    party: z.string(),
    index: z.string(),
    curve: z.string(),
    instrument: z.string(),
    date: z.string(),
    calendar: z.string(),
    sheets: z.array(z.string()),
    side: z.string(),
    basis: z.string(),
    columns: z.record(z.string(), z.string()),
  })
  .partial();
