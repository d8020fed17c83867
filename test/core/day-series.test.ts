import { expect, it } from 'vitest';
import { DaySeries } from '../../src-core/pricing/day-series';
import { seeded } from '../support/generate';

it.each([20, 600, 5000])('a series gives each of %i days one slot, and lists them in order', (count) => {
  const { whole } = seeded(count);
  const slots = new Map();
  let made = 0;
  const series = new DaySeries(100, () => 2 + made++);
  while (slots.size < count) {
    const day = 100 + whole(0, 50 + 4 * slots.size);
    if (!slots.has(day)) slots.set(day, 2 + made);
    expect(series.at(day)).toBe(slots.get(day));
  }
  const days = [...slots.keys()].filter((day) => day > 100).sort((a, b) => a - b);
  expect([...series.used().slots]).toEqual(days.map((day) => slots.get(day)));
  expect([...series.used().times]).toEqual(days.map((day) => (day - 100) / 365));
  expect([...series.usedSince(12).slots]).toEqual([...series.used().slots].filter((slot) => slot >= 12));
  expect([made, series.lastDay()]).toEqual([count, days.at(-1)]);
  expect(() => series.at(99)).toThrow('before the valuation date');
});
