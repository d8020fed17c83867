// A large workbook has millions of numbers, and a string for each would take a fifth of its time.

/** The room that a number needs, with its sign and the zeros of a small one. What follows its end may be written over. */
export const LONGEST_NUMBER = 25;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** All of these are exact. */
const POWERS = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
/** Splits a number into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** What rounding takes off `a × b`, by Dekker's method. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aLow * bLow - (a * b - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
}

/** The four characters of each number below 10,000, the first in the lowest byte. */
const FOURS = new Int32Array(10_000);
for (let four = 0; four < 10_000; four++)
  for (let left = four, i = 0; i < 4; i++, left = (left / 10) | 0)
    FOURS[four] = (FOURS[four] << 8) | (ZERO + (left % 10));

function writeEight(view: DataView, at: number, whole: number): void {
  const high = (whole / 10_000) | 0;
  view.setInt32(at, FOURS[high], true);
  view.setInt32(at + 4, FOURS[whole - 10_000 * high], true);
}

/** The 17 digits of a number that has `before` of them before its point. The last two are zeros if 15 read back to it. */
function writeSignificant(view: DataView, at: number, size: number, before: number): void {
  const short = Math.round(size * POWERS[15 - before]);
  let high = Math.floor(short / 1e6);
  let low = 100 * (short - 1e6 * high);
  if (short === 1e15 || short / POWERS[15 - before] !== size) {
    const scale = POWERS[17 - before];
    high = Math.floor((size * scale) / 1e8);
    low = size * scale - 1e8 * high + Math.round(productError(size, scale));
    const carried = Math.floor(low / 1e8);
    high += carried;
    low -= 1e8 * carried;
  }
  const first = ((high | 0) / 100_000_000) | 0;
  view.setUint8(at, ZERO + first);
  writeEight(view, at + 1, (high | 0) - 100_000_000 * first);
  writeEight(view, at + 9, low | 0);
}

/** Writes a count, a date's serial or the like, from 0 to 2³¹ − 1, and returns where it ends. */
export function writeWhole(view: DataView, from: number, whole: number): number {
  if (whole < 10_000) {
    const digits = whole < 100 ? (whole < 10 ? 1 : 2) : whole < 1000 ? 3 : 4;
    view.setInt32(from, FOURS[whole] >> (32 - 8 * digits), true);
    return from + digits;
  }
  const high = (whole / 10_000) | 0;
  const at = writeWhole(view, from, high);
  view.setInt32(at, FOURS[whole - 10_000 * high], true);
  return at + 4;
}

/** Writes digits that read back to the very same number, up to 15 if they do and else 17, and returns where they end. */
export function writeNumber(view: DataView, from: number, value: number): number {
  if (value >= 0 && (value | 0) === value) return writeWhole(view, from, value | 0);
  const size = Math.abs(value);
  let at = from;
  if (!(size >= 1e-5 && size < 1e15)) {
    for (const character of String(value)) view.setUint8(at++, character.charCodeAt(0));
    return at;
  }
  if (value < 0) view.setUint8(at++, MINUS);
  let before = 0;
  while (size >= POWERS[before]) before++;
  while (before <= 0 && size * POWERS[1 - before] < 1) before--;
  const point = at + (before > 0 ? before : 1);
  const first = before > 0 ? at + 1 : point + 1 - before;
  writeSignificant(view, first, size, before);
  if (before > 0) for (; at < point; at++) view.setUint8(at, view.getUint8(at + 1));
  else for (; at < first; at++) view.setUint8(at, ZERO);
  view.setUint8(point, POINT);
  let end = first + 17;
  while (view.getUint8(end - 1) === ZERO) end--;
  return end === point + 1 ? point : end;
}
