import { once } from 'node:events';
import { constants, crc32, createGzip, deflateRawSync, type Gzip } from 'node:zlib';
import { LONGEST_NUMBER, writeNumber, writeWhole } from './digits';

/** A file of a ZIP archive, already compressed. */
export interface Packed {
  chunks: Uint8Array[];
  size: number;
  crc: number;
}

const BATCH = 1 << 20;
/** What the compressor fills at a time. */
const BLOCK = 4 * BATCH;
/** Higher levels take twice the time to save a tenth of the size. */
const FAST = { level: 1, chunkSize: BLOCK };
/** Gzip is the archive's deflate between so many bytes, the last of which hold the checksum. The other thread then takes that too. */
const [GZIP_HEAD, GZIP_TAIL] = [10, 8];
const POLYNOMIAL = 0xedb88320;

/** The product of two polynomials modulo CRC-32's, with the bits reflected as a checksum has them. */
function multiply(a: number, b: number): number {
  let product = 0;
  for (let bit = 31; bit >= 0; bit--, b = (b >>> 1) ^ (b & 1 ? POLYNOMIAL : 0)) if ((a >>> bit) & 1) product ^= b;
  return product;
}

/** The checksum of two texts in a row: the first's, times x to the power of the second's bits, plus the second's. */
function joinedCrc(first: number, second: number, secondSize: number): number {
  let crc = first;
  for (let power = 1 << 23, left = secondSize; left > 0; left = Math.floor(left / 2), power = multiply(power, power))
    if (left % 2) crc = multiply(crc, power);
  return (crc ^ second) >>> 0;
}

export function packed(content: string | Buffer): Packed {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return { chunks: [deflateRawSync(bytes)], size: bytes.length, crc: crc32(bytes) };
}

/** Puts a text before a packed one. A deflate stream that stops at a flush may be continued by another. */
export function prefixed(text: string, rest: Packed): Packed {
  const bytes = Buffer.from(text);
  return {
    chunks: [deflateRawSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }), ...rest.chunks],
    size: bytes.length + rest.size,
    crc: joinedCrc(crc32(bytes), rest.crc, rest.size),
  };
}

const LONGEST_MARKUP = 24;

/** A few characters that are written over and over, held eight to a number. No eight of ASCII make a NaN, which could lose bits. */
export interface Markup {
  first: number;
  second: number;
  third: number;
  length: number;
}

export function markup(ascii: string): Markup {
  const bytes = Buffer.alloc(LONGEST_MARKUP);
  if (bytes.write(ascii, 'latin1') < ascii.length) throw new Error(`The markup ${ascii} is too long.`);
  return {
    first: bytes.readDoubleLE(0),
    second: bytes.readDoubleLE(8),
    third: bytes.readDoubleLE(16),
    length: ascii.length,
  };
}

const viewOf = ({ buffer, byteOffset, length }: Buffer): DataView => new DataView(buffer, byteOffset, length);

function unwrapped(gzip: Buffer[]): Omit<Packed, 'size'> {
  // The tail may begin in the last chunk but one.
  const last = Buffer.concat(gzip.slice(-2));
  const chunks = [...gzip.slice(0, -2), last.subarray(0, -GZIP_TAIL)];
  return { chunks: chunks.with(0, chunks[0].subarray(GZIP_HEAD)), crc: last.readUInt32LE(last.length - GZIP_TAIL) };
}

/** XML that is compressed as it is written: one batch on another thread, while this one fills the next. */
export class Part {
  private buffer = Buffer.allocUnsafe(1 << 14);
  private view = viewOf(this.buffer);
  private room = this.buffer.length;
  private spare = Buffer.allocUnsafe(0);
  private at = 0;
  private size = 0;
  private readonly chunks: Buffer[] = [];
  private gzip: Gzip | undefined;
  private compressing: Promise<unknown> = Promise.resolve();

  get isFull(): boolean {
    return this.at >= BATCH;
  }

  private reserve(bytes: number): void {
    if (this.at + bytes > this.room) this.grow(bytes);
  }

  private grow(bytes: number): void {
    const larger = Buffer.allocUnsafe(2 * (this.at + bytes));
    this.buffer.copy(larger, 0, 0, this.at);
    this.fill(larger);
  }

  private fill(buffer: Buffer<ArrayBuffer>): void {
    [this.buffer, this.view, this.room] = [buffer, viewOf(buffer), buffer.length];
  }

  /** For markup, which is too short to repay a call of the encoder. */
  ascii(text: string): void {
    this.reserve(text.length);
    const { buffer } = this;
    let { at } = this;
    for (let i = 0; i < text.length; i++) buffer[at++] = text.charCodeAt(i);
    this.at = at;
  }

  markup({ first, second, third, length }: Markup): void {
    this.reserve(LONGEST_MARKUP);
    const { view, at } = this;
    view.setFloat64(at, first, true);
    view.setFloat64(at + 8, second, true);
    view.setFloat64(at + 16, third, true);
    this.at = at + length;
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.at += this.buffer.write(text, this.at);
  }

  /** A row's number, or a text's. */
  whole(value: number): void {
    this.reserve(LONGEST_NUMBER);
    this.at = writeWhole(this.view, this.at, value);
  }

  /** Returns how many characters it took. */
  number(value: number): number {
    this.reserve(LONGEST_NUMBER);
    const from = this.at;
    return (this.at = writeNumber(this.view, from, value)) - from;
  }

  /** Hands over what has been written, once the batch before it is done. */
  async flush(): Promise<void> {
    const batch = this.buffer.subarray(0, this.at);
    this.size += batch.length;
    await this.compressing;
    const gzip = (this.gzip ??= createGzip(FAST).on('data', (chunk: Buffer) => this.chunks.push(chunk)));
    this.compressing = new Promise((resolve) => gzip.write(batch, resolve));
    const next = this.spare;
    [this.spare, this.at] = [this.buffer, 0];
    this.fill(next);
  }

  async end(): Promise<Packed> {
    if (!this.gzip) return packed(this.buffer.subarray(0, this.at));
    await this.flush();
    await once(this.gzip.end(), 'end');
    // The next sheet can have their memory long before they would be collected.
    for (const { buffer } of [this.buffer, this.spare]) if (buffer.byteLength >= BATCH) buffer.transfer(0);
    return { ...unwrapped(this.chunks), size: this.size };
  }
}
