import { Refusal } from '../../../../src-core/refusal';
import type { Packed } from './part';

/** Sizes and places in a ZIP archive have 32 bits. */
const LARGEST = 2 ** 32 - 1;
const VERSION = 20;
const DEFLATED = 8;
/** 1980-01-01, the format's first day: the same report gives the same bytes. */
const DATE = 0x21;

function record(...fields: [bytes: number, value: number][]): Buffer {
  const buffer = Buffer.alloc(fields.reduce((size, [bytes]) => size + bytes, 0));
  let at = 0;
  for (const [bytes, value] of fields) {
    if (value > LARGEST) throw new Refusal('The workbook would pass 4 GB. Export fewer trades at a time.');
    at = buffer.writeUIntLE(value, at, bytes);
  }
  return buffer;
}

const lengthOf = (chunks: Uint8Array[]): number => chunks.reduce((size, chunk) => size + chunk.length, 0);

/** The archive in pieces, since to join a large one would hold it twice. */
export function zip(files: Map<string, Packed>): Uint8Array[] {
  const entries: Uint8Array[] = [];
  const directory: Uint8Array[] = [];
  let offset = 0;
  for (const [path, { chunks, size, crc }] of files) {
    const name = Buffer.from(path);
    const noFlags = record([2, VERSION], [2, 0], [2, DEFLATED], [2, 0], [2, DATE]);
    const sizes = record([4, crc], [4, lengthOf(chunks)], [4, size], [2, name.length], [2, 0]);
    const entry = [record([4, 0x04034b50]), noFlags, sizes, name, ...chunks];
    const place = record([2, 0], [2, 0], [2, 0], [4, 0], [4, offset]);
    directory.push(record([4, 0x02014b50], [2, VERSION]), noFlags, sizes, place, name);
    entries.push(...entry);
    offset += lengthOf(entry);
  }
  const count: [number, number] = [2, files.size];
  const end = record([4, 0x06054b50], [2, 0], [2, 0], count, count, [4, lengthOf(directory)], [4, offset], [2, 0]);
  return [...entries, ...directory, end];
}
