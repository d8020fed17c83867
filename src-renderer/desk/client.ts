import {
  LIMITS,
  MB,
  RAW_BYTES,
  TOKEN_HEADER,
  type CommandName,
  type Failure,
  type InputOf,
  type NativeBridge,
  type Outcome,
  type FileBytes,
  type OutputFile,
  type OutputOf,
} from '../../src-main/contract';
import { readReplies } from './replies';

export type { CommandName, InputOf, OutputOf };
export type Source = InputOf<'market.report'>['source'];

/** Present in Electron only. */
export const native = (window as { swapbook?: NativeBridge }).swapbook;

export class DeskError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export interface Watch {
  signal?: AbortSignal;
  progress?: (done: number, total: number) => void;
}

const watching = new Map<number, Watch>();
let calls = 0;
native?.onProgress((id, done, total) => watching.get(id)?.progress?.(done, total));

async function overIpc(bridge: NativeBridge, name: string, json: string, watch: Watch): Promise<Outcome> {
  const id = ++calls;
  watching.set(id, watch);
  watch.signal?.addEventListener('abort', () => bridge.cancel(id));
  return bridge.run(id, name, JSON.parse(json)).finally(() => watching.delete(id));
}

const token = new URLSearchParams(location.hash.slice(1)).get('token') ?? '';

async function overHttp(name: string, json: string, { signal, progress }: Watch): Promise<Outcome> {
  const body = `{"name":${JSON.stringify(name)},"input":${json}}`;
  const headers = { [TOKEN_HEADER]: token, accept: RAW_BYTES };
  return readReplies(await fetch('/command', { method: 'POST', headers, body, signal }), progress);
}

function valueOf<T>(outcome: Outcome<T>): T {
  if ('failure' in outcome) throw new DeskError(outcome.failure);
  return outcome.value;
}

export async function ask<Name extends CommandName>(
  name: Name,
  input: InputOf<Name>,
  watch: Watch = {},
): Promise<OutputOf<Name>> {
  // As JSON, the input is the same in both shells and free of Svelte's proxies.
  const json = JSON.stringify(input);
  const outcome = await (native ? overIpc(native, name, json, watch) : overHttp(name, json, watch)).catch(
    (): Outcome => ({
      failure: watch.signal?.aborted
        ? { kind: 'cancelled', message: 'Cancelled.' }
        : { kind: 'defect', message: 'The desk does not answer. It may have been stopped: start Swapbook again.' },
    }),
  );
  return valueOf(outcome) as OutputOf<Name>;
}

export function failureOf(error: unknown): Failure {
  return error instanceof DeskError ? error.failure : { kind: 'defect', message: String(error) };
}

export function savedText(outcome: Outcome<string | null>): string | undefined {
  const path = valueOf(outcome);
  return path === null ? undefined : `Saved ${path}.`;
}

/** Saves through the system's dialog, or as a download. Says what was done, if anything. */
export async function saveFile({ name, bytes: content }: OutputFile<FileBytes>): Promise<string | undefined> {
  // Either shell hands the file over whole, and over HTTP as a `Blob`.
  if (native) return savedText(await native.saveFile(name, content as Uint8Array));
  const link = Object.assign(document.createElement('a'), {
    download: name,
    href: URL.createObjectURL(new Blob([content as BlobPart])),
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return `Downloaded ${name}.`;
}

export interface Upload {
  name: string;
  /** Base64. */
  bytes: string;
}

export async function uploads(files: File[]): Promise<Upload[]> {
  if (files.reduce((size, file) => size + file.size, 0) > LIMITS.fileBytes) {
    throw new DeskError({
      kind: 'refusal',
      message: `${files.map((file) => file.name).join(', ')}: more than the limit of ${LIMITS.fileBytes / MB} MB at a time.`,
    });
  }
  for (const file of files) native?.noteInput(file);
  const read = (file: File): Promise<Upload> =>
    new Promise((resolve, reject) => {
      const reader = new FileReader();
      reader.onload = () => resolve({ name: file.name, bytes: String(reader.result).split('base64,')[1] ?? '' });
      reader.onerror = () => reject(new DeskError({ kind: 'refusal', message: `${file.name} cannot be read.` }));
      reader.readAsDataURL(file);
    });
  // A question is put to the user under its file's name, so two files from two folders may not share one.
  const numbered = (upload: Upload, i: number): Upload => {
    const earlier = files.slice(0, i).filter(({ name }) => name === upload.name).length;
    return earlier > 0 ? { ...upload, name: upload.name.replace(/(\.\w+)?$/, ` (${earlier + 1})$1`) } : upload;
  };
  return (await Promise.all(files.map(read))).map(numbered);
}

export function textUpload(name: string, text: string): Upload {
  return {
    name,
    bytes: btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('')),
  };
}
