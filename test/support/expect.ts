import { expect } from 'vitest';

export function expectNear(actual, expected, tolerance, what = '') {
  expect(Math.abs(actual - Number(expected)), `${what} ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export const expectToTheCent = (actual, expected, what = '') => expectNear(actual, expected, 0.01, what);
