import { expect, it } from 'vitest';
import { LONGEST_NUMBER, writeNumber } from '../../../src-main/report/workbook/xlsx/digits';
import { seeded } from '../../support/generate';

const bytes = Buffer.alloc(3 + LONGEST_NUMBER);
const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const digitsOf = (value) => bytes.toString('latin1', 3, writeNumber(view, 3, value));
const WELL_FORMED = /^-?(0|[1-9]\d*)(\.\d*[1-9])?(e[+-]\d+)?$/;
const misread = (values) =>
  values
    .flatMap((value) => [value, -value])
    .filter((value) => +digitsOf(value) !== value || !WELL_FORMED.test(digitsOf(value)));

/** The numbers up to `reach` places on either side of one. */
function around(value, reach) {
  const [bits] = new BigInt64Array(Float64Array.of(value).buffer);
  return [
    ...new Float64Array(BigInt64Array.from({ length: 2 * reach + 1 }, (_, i) => bits + BigInt(i - reach)).buffer),
  ];
}

it('numbers of any size read back to the last bit', () => {
  const { next } = seeded(3);
  const values = Array.from({ length: 100_000 }, () => (1 + next() + next() / 2 ** 30) * 10 ** (26 * next() - 8));
  expect(misread([...values, Number.MAX_VALUE, Number.MIN_VALUE, 0])).toEqual([]);
});

it('so do those beside each power of ten and of two, and those whose digits carry', () => {
  const tens = Array.from({ length: 26 }, (_, k) => [`1e${k - 8}`, `1.23456789e${k - 8}`, `9.99999999e${k - 8}`]);
  const twos = Array.from({ length: 80 }, (_, k) => 2 ** (k - 25));
  expect(misread([...tens.flat().map(Number), ...twos].flatMap((value) => around(value, 40)))).toEqual([]);
});

it('a figure of up to 15 digits is written as it was typed', () => {
  const { next, whole } = seeded(4);
  const typed = Array.from({ length: 50_000 }, () => +((next() - 0.5) * 10 ** whole(-6, 16)).toPrecision(whole(1, 15)));
  expect(
    [...typed, 9999, 10_000, 100_000_000, 2 ** 31 - 1].filter((value) => digitsOf(value) !== String(value)),
  ).toEqual([]);
});
