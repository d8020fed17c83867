import { boundedLeastSquares } from '../math/least-squares';
import { dot, range, sum } from '../math/lists';
import { minimise, type Minimum } from '../math/minimise';
import { mean } from '../math/statistics';
import { Refusal } from '../refusal';
import { zeroLoadings, type FittedModel, type Parameters } from './nelson-siegel';

/** For given decay times, the best betas within bounds and their sum of squared errors. */
type BetaSolver = (taus: number[], lower: number[], upper: number[]) => { betas: number[]; error: number };

const BETA_LIMIT = 15;
const SHORTEST_TAU = 0.05;
const LONGEST_TAU = 30;
const TAU_RATIO = 1.5;
const GRID = 24;
const STARTS = 6;

/**
 * The betas are solved exactly for any decay times, which leaves a search in one or two dimensions:
 * a fixed grid, then a polish of its best local minima. No starting values, and no chance.
 */
function fit(model: FittedModel, ratesPercent: number[], what: string, solve: BetaSolver): Parameters {
  const humps = model === 'svensson' ? 2 : 1;
  const needed = 2 * humps + 2;
  if (ratesPercent.length < needed) {
    throw new Refusal(
      `Too few quotes: a ${model} fit needs at least ${needed} ${what}, and there are ${ratesPercent.length}.`,
    );
  }
  const limit = Math.max(BETA_LIMIT, 3 * Math.max(...ratesPercent.map(Math.abs)));
  const upper = range(2 + humps).map(() => limit);
  const lower = upper.map((bound, i) => (i === 0 ? 0 : -bound));
  // With the long rate held at or above zero, a curve that ends below zero needs a very slow decay.
  const longest = LONGEST_TAU * (ratesPercent[ratesPercent.length - 1] < 0 ? 40 : 1);
  const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
  const tausAt = (point: number[]): number[] => {
    const first = clamp(Math.exp(point[0]), SHORTEST_TAU, longest);
    return humps === 1 ? [first] : [first, clamp(Math.exp(point[1]), TAU_RATIO * first, 2 * longest)];
  };
  const error = (point: number[]): number => solve(tausAt(point), lower, upper).error;

  const spacing = Math.log(longest / SHORTEST_TAU) / (GRID - 1);
  const cells = range(GRID).flatMap((i) => (humps === 1 ? [[i]] : range(GRID - i).map((j) => [i, i + j])));
  const grid = cells.map((cell) => {
    const point = cell.map((index, axis) => Math.log(SHORTEST_TAU * TAU_RATIO ** axis) + index * spacing);
    return { cell, point, value: error(point) };
  });
  grid.sort((a, b) => a.value - b.value);
  const starts: typeof grid = [];
  for (const candidate of grid) {
    const isNear = ({ cell }: (typeof grid)[number]): boolean =>
      cell.every((index, axis) => Math.abs(index - candidate.cell[axis]) <= 1);
    if (starts.length < STARTS * humps && !starts.some(isNear)) starts.push(candidate);
  }
  const better = (a: Minimum, b: Minimum): Minimum => (b.value < a.value ? b : a);
  const rough = starts.map(({ point }) => minimise(error, point, spacing / 2, 1e-3)).reduce(better);
  const taus = tausAt(minimise(error, rough.point, 0.01, 1e-8).point);
  return { betas: solve(taus, lower, upper).betas, taus };
}

const transposed = (rows: number[][]): number[][] => rows[0].map((_, j) => rows.map((row) => row[j]));

/** Least squares on continuously compounded zero rates, given in order of time. */
export function fitZeroRates(model: FittedModel, years: number[], zerosPercent: number[]): Parameters {
  return fit(model, zerosPercent, 'nodes', (taus, lower, upper) => {
    const rows = years.map((time) => zeroLoadings(taus, time));
    const betas = boundedLeastSquares(transposed(rows), zerosPercent, lower, upper);
    return { betas, error: sum(rows.map((row, i) => (dot(row, betas) - zerosPercent[i]) ** 2)) };
  });
}

/** A bond of face 1, bought for `price` at `settles` years. */
export interface Bond {
  settles: number;
  price: number;
  /** Continuously compounded; it sets the bond's duration. */
  yieldPercent: number;
  flows: { years: number; amount: number }[];
}

function macaulayDuration({ settles, yieldPercent, flows }: Bond): number {
  const values = flows.map(({ years, amount }) => amount * Math.exp((-yieldPercent / 100) * (years - settles)));
  return (
    dot(
      values,
      flows.map(({ years }) => years - settles),
    ) / sum(values)
  );
}

/** Least squares on price errors divided by Macaulay duration, for bonds in order of maturity. */
export function fitBonds(model: FittedModel, bonds: Bond[]): Parameters {
  const yields = bonds.map((bond) => bond.yieldPercent);
  const weights = bonds.map((bond) => 100 / macaulayDuration(bond));
  return fit(model, yields, 'maturities', (taus, lower, upper) => {
    // What one percent of each beta takes off the log discount factor, from settlement to each flow.
    const exposures = bonds.map(({ settles, flows }) => {
      const atStart = zeroLoadings(taus, settles);
      return flows.map(({ years }) =>
        zeroLoadings(taus, years).map((loading, j) => (loading * years - atStart[j] * settles) / 100),
      );
    });
    let betas = lower.map((_, j) => (j === 0 ? Math.max(0, mean(yields)) : 0));
    let best = { betas, error: Infinity };
    // Gauss-Newton: prices are nearly linear in the betas, so a few rounds settle it.
    for (let round = 0; round < 20; round++) {
      const rows = bonds.map(() => lower.map(() => 0));
      const errors = bonds.map(({ price, flows }, i) => {
        let fitted = 0;
        flows.forEach(({ amount }, k) => {
          const value = amount * Math.exp(-dot(exposures[i][k], betas));
          fitted += value;
          for (let j = 0; j < betas.length; j++) rows[i][j] += weights[i] * value * exposures[i][k][j];
        });
        return weights[i] * (fitted - price);
      });
      const error = dot(errors, errors);
      const hasSettled = !(error < best.error * (1 - 1e-9));
      if (error < best.error) best = { betas, error };
      if (hasSettled) break;
      betas = boundedLeastSquares(
        transposed(rows),
        errors.map((miss, i) => miss + dot(rows[i], betas)),
        lower,
        upper,
      );
    }
    return best;
  });
}

/** A rate that was fitted, beside the model's. */
export interface Residual {
  label: string;
  years: number;
  marketPercent: number;
  fittedPercent: number;
  errorBp: number;
}

export interface CurveFit {
  parameters: Parameters;
  fittedTo: 'zero rates' | 'par rates';
  residuals: Residual[];
}

export function residual(label: string, years: number, marketPercent: number, fittedPercent: number): Residual {
  return { label, years, marketPercent, fittedPercent, errorBp: 100 * (fittedPercent - marketPercent) };
}
