import type { Outcome, Reply } from '../../src-main/contract';

const NEWLINE = 10;
const brokenOff = (): Error => new Error('The reply broke off.');

type Reader = ReadableStreamDefaultReader<Uint8Array<ArrayBuffer>>;

/** An outcome that is a file says how many bytes follow it, and takes them as a `Blob`. */
async function withFile(outcome: Outcome, first: Uint8Array<ArrayBuffer>, reader: Reader): Promise<Outcome> {
  const parts = [first];
  for (let part = await reader.read(); part.value; part = await reader.read()) parts.push(part.value);
  const value = ('value' in outcome ? outcome.value : undefined) as { bytes?: unknown } | null | undefined;
  if (typeof value?.bytes !== 'number') return outcome;
  const bytes = new Blob(parts);
  if (bytes.size !== value.bytes) throw brokenOff();
  return { value: { ...value, bytes } };
}

/** Reads the browser shell's lines of JSON: progress, and then the outcome. */
export async function readReplies(
  response: Response,
  progress?: (done: number, total: number) => void,
): Promise<Outcome> {
  const reader = response.body?.getReader();
  const decoder = new TextDecoder();
  let pending = '';
  for (let part = await reader?.read(); reader && part?.value; part = await reader.read()) {
    let bytes = part.value;
    for (let end = bytes.indexOf(NEWLINE); end >= 0; end = bytes.indexOf(NEWLINE)) {
      const reply = JSON.parse(pending + decoder.decode(bytes.subarray(0, end))) as Reply;
      [pending, bytes] = ['', bytes.subarray(end + 1)];
      if (!('done' in reply)) return withFile(reply, bytes, reader);
      progress?.(reply.done, reply.total);
    }
    pending += decoder.decode(bytes, { stream: true });
  }
  throw brokenOff();
}
