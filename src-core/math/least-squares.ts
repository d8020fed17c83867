import { LuDecomposition, Matrix } from 'ml-matrix';
import { dot, range } from './lists';

/** Keeps the normal equations solvable when two columns are nearly the same. */
const RIDGE = 1e-13;

/** The weights of `columns`, each within its bounds, that come closest to `target`. An active-set method. */
export function boundedLeastSquares(columns: number[][], target: number[], lower: number[], upper: number[]): number[] {
  const all = range(columns.length);
  const gram = columns.map((a, i) => columns.map((b, j) => dot(a, b) * (i === j ? 1 + RIDGE : 1)));
  const moments = columns.map((column) => dot(column, target));
  const weights = all.map((i) => Math.min(upper[i], Math.max(lower[i], 0)));
  const pull = (i: number): number => moments[i] - dot(gram[i], weights);
  let free = all;
  for (let round = 0; round < 10 * columns.length; round++) {
    if (free.length > 0) {
      const system = new LuDecomposition(free.map((i) => free.map((j) => gram[i][j])));
      if (system.isSingular()) break;
      const moves = system.solve(Matrix.columnVector(free.map(pull))).to1DArray();
      const rooms = free.map((i, k) =>
        moves[k] === 0 ? Infinity : ((moves[k] > 0 ? upper[i] : lower[i]) - weights[i]) / moves[k],
      );
      const share = Math.min(1, ...rooms);
      free.forEach(
        (i, k) =>
          (weights[i] = rooms[k] <= share ? (moves[k] > 0 ? upper[i] : lower[i]) : weights[i] + share * moves[k]),
      );
      if (share < 1) {
        free = free.filter((_, k) => rooms[k] > share);
        continue;
      }
    }
    const released = all.find((i) => !free.includes(i) && pull(i) * (weights[i] === lower[i] ? 1 : -1) > 1e-12);
    if (released === undefined) break;
    free = [...free, released];
  }
  return weights;
}
