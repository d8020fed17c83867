const MOST_STEPS = 200;

/**
 * A root of `f` near `guess` and no further than `reach` from it, or undefined. Widens a bracket
 * from `step`, then closes it by false position with the Illinois correction.
 */
export function findRoot(f: (x: number) => number, guess: number, step: number, reach: number): number | undefined {
  let [a, fa] = [guess, f(guess)];
  if (fa === 0) return a;
  let [b, fb] = [a, fa];
  const downhill = Math.abs(f(guess + step)) < Math.abs(fa) ? 1 : -1;
  for (let width = step; !(fa * fb <= 0); width *= 3) {
    if (width > 3 * reach) return undefined;
    for (const direction of [downhill, -downhill]) {
      b = guess + direction * Math.min(width, reach);
      fb = f(b);
      if (fa * fb <= 0) break;
    }
  }
  for (let i = 0; i < MOST_STEPS && fb !== 0; i++) {
    const move = (fb * (b - a)) / (fb - fa);
    if (Math.abs(move) <= 2e-16 * Math.max(1, Math.abs(b))) break;
    const x = b - move;
    const fx = f(x);
    if (fx * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [x, fx];
  }
  return Number.isFinite(fb) ? b : undefined;
}
