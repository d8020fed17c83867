import { mean } from './statistics';

export interface Minimum {
  point: number[];
  value: number;
}

/** Nelder and Mead's simplex search: deterministic, and content with the kinks that bounds put into `f`. */
export function minimise(f: (point: number[]) => number, start: number[], step: number, tolerance = 1e-7): Minimum {
  const at = (point: number[]): Minimum => {
    const value = f(point);
    return { point, value: Number.isNaN(value) ? Infinity : value };
  };
  let simplex = [start, ...start.map((x, i) => start.with(i, x + step))].map(at);
  for (let round = 0; round < 200 * start.length; round++) {
    simplex.sort((a, b) => a.value - b.value);
    const best = simplex[0];
    if (simplex.every(({ point }) => point.every((x, i) => Math.abs(x - best.point[i]) < tolerance))) break;
    const worst = simplex[start.length];
    const kept = simplex.slice(0, -1);
    const centre = start.map((_, i) => mean(kept.map(({ point }) => point[i])));
    const beyond = (distance: number): Minimum => at(centre.map((x, i) => x + distance * (x - worst.point[i])));
    let next = beyond(1);
    if (next.value < best.value) {
      const further = beyond(2);
      if (further.value < next.value) next = further;
    } else if (next.value >= kept[kept.length - 1].value) next = beyond(next.value < worst.value ? 0.5 : -0.5);
    simplex =
      next.value < worst.value
        ? [...kept, next]
        : [best, ...simplex.slice(1).map(({ point }) => at(point.map((x, i) => (x + best.point[i]) / 2)))];
  }
  return simplex.reduce((best, other) => (other.value < best.value ? other : best));
}
