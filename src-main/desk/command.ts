import type { z } from 'zod';
import type { Finding } from '../../src-core/checks/finding';
import type { Progress } from '../../src-core/refusal';
import type { Reply } from '../contract/protocol';
import type { ListedFinding } from '../contract/view';
import { Session } from './session';

/** With the currency that its `effect` is in. */
export type ValuedFinding = Finding & { currency?: string };

export interface Context {
  session: Session;
  progress: Progress;
  /** The caller is in this thread, and takes long lists in the JSON as `Streamed`. */
  streams?: boolean;
  /** For each market and each set of trades that the command has read, a way to its findings. */
  consulted?: Map<string, () => ValuedFinding[]>;
}

export interface Command<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  input: Schema;
  run(input: z.output<Schema>, context: Context): Output | Promise<Output>;
}

export function command<Schema extends z.ZodType, Output>(
  input: Schema,
  run: (input: z.output<Schema>, context: Context) => Output | Promise<Output>,
): Command<Schema, Output> {
  return { input, run };
}

/** A large file comes in pieces, which are written one after another. */
export type FileBytes = Uint8Array | Uint8Array[];

/** A file for the user to save. */
export interface OutputFile<Bytes extends FileBytes = Uint8Array> {
  name: string;
  bytes: Bytes;
  /** What its reader should know, which not every type of file has room for. */
  warnings?: string[];
  findings?: ListedFinding[];
}

export function outputFile(name: string, content: Uint8Array | string): OutputFile {
  return {
    name: name.replace(/[\\/:*?"<>|]/g, '-'),
    bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
  };
}

export const isFile = (value: unknown): value is OutputFile<FileBytes> =>
  typeof value === 'object' && value !== null && 'bytes' in value;

/** A command's result, if that is a file. */
export function fileIn(reply: Reply): OutputFile<FileBytes> | undefined {
  const value = 'value' in reply ? reply.value : undefined;
  return isFile(value) ? value : undefined;
}

/** What all the members of a union have between them. */
export type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;
