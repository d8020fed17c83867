import { LuDecomposition, Matrix } from 'ml-matrix';
import type { Interpolation } from '../curves/interpolation';
import type { Market } from '../curves/market';
import { NodeCurve } from '../curves/node-curve';
import { quoteLabel } from '../curves/quotes';
import { dot, range } from '../math/lists';
import { findRoot } from '../math/root';
import { Refusal } from '../refusal';
import type { CurveEquations, QuoteValues } from './curve-equations';

const MOST_STEPS = 40;
/** A Newton step in log discount factors below which the next would change nothing. */
const SETTLED = 2e-14;
/** The largest repricing error that counts as solved, as a share of the quote or of its unit. */
const TOLERANCE = 1e-8;

const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Curves that must be solved together; nearly always one. Unknowns are the nodes' log discount factors. */
export class Stage {
  /** Each unknown's curve, and its instrument's place in that curve. */
  private readonly rows: { curve: CurveEquations; i: number }[];
  private solution: number[] = [];
  private inverse: number[][] | undefined;

  constructor(
    readonly curves: CurveEquations[],
    private readonly interpolation: Interpolation,
  ) {
    this.rows = curves.flatMap((curve) => curve.instruments.map((_, i) => ({ curve, i })));
  }

  private install(market: Market, logs: number[], interpolation = this.interpolation): void {
    let from = 0;
    for (const { name, times } of this.curves) {
      const nodes = new Float64Array(times.length);
      for (let k = 1; k < times.length; k++) nodes[k] = logs[from++];
      market.curves.set(name, new NodeCurve(times, nodes, interpolation));
    }
  }

  private errors(market: Market, logs: number[], targets: number[]): number[] {
    this.install(market, logs);
    return this.curves.flatMap((curve) => curve.implied(market)).map((implied, row) => implied - targets[row]);
  }

  private inverseJacobian(market: Market): number[][] | undefined {
    const jacobian = this.curves.flatMap((curve) => {
      const units = curve.instruments.map((_, i) => curve.instruments.map((__, j) => (i === j ? 1 : 0)));
      return curve
        .gradients(market, units)
        .map(({ nodes }) => this.rows.map((row) => nodes.get(row.curve.name)?.[row.i + 1] ?? 0));
    });
    const decomposition = new LuDecomposition(new Matrix(jacobian));
    return decomposition.isSingular() ? undefined : decomposition.solve(Matrix.eye(jacobian.length)).to2DArray();
  }

  private fault(row: number, values: QuoteValues, why: string): Refusal {
    const { curve, i } = this.rows[row];
    const { quote } = curve.instruments[i].parts[0];
    return new Refusal(`${quoteLabel(quote)} at ${values(quote)} ${why}. Check that quote and the one before it.`);
  }

  /** Solves node by node, log-linearly. That is the answer for a lone log-linear curve, and a safe start for the rest. */
  private bootstrap(market: Market, targets: number[], values: QuoteValues): number[] {
    const logs = this.rows.map(() => 0);
    const timeOf = (row: number): number => this.rows[row].curve.times[this.rows[row].i + 1];
    let evaluated: CurveEquations | undefined;
    for (const row of range(logs.length).sort((a, b) => timeOf(a) - timeOf(b))) {
      const { curve, i } = this.rows[row];
      const { times } = curve;
      const before = i === 0 ? 0 : logs[row - 1];
      const width = times[i + 1] - times[i];
      const error = (log: number): number => {
        for (let k = i + 1; k < times.length; k++)
          logs[row + k - i - 1] = before + ((log - before) * (times[k] - times[i])) / width;
        this.install(market, logs, 'log-linear');
        const implied = evaluated === curve ? curve.impliedAgain(market, i) : curve.implied(market)[i];
        evaluated = curve;
        return implied - targets[row];
      };
      const root = findRoot(error, logs[row], 0.005 * width, 1 + 5 * width);
      // Among curves that depend on each other, the others are not yet right: Newton's method decides.
      if (root === undefined && this.curves.length === 1)
        throw this.fault(row, values, 'is repriced by no discount factor');
      error(root ?? before);
    }
    return logs;
  }

  /** Newton's method, until the errors stop falling. Given `inverse`, it keeps that Jacobian throughout. */
  private refine(
    market: Market,
    start: number[],
    targets: number[],
    inverse?: number[][],
  ): { logs: number[]; misses: number[] } {
    const misses = (errors: number[]): number[] =>
      errors.map((error, row) => error / Math.max(1, Math.abs(targets[row])));
    let logs = start;
    let errors = this.errors(market, logs, targets);
    for (let n = 0; n < MOST_STEPS && largest(misses(errors)) > 1e-13; n++) {
      const step = (inverse ?? this.inverseJacobian(market))?.map((row) => dot(row, errors));
      if (!step || !(largest(step) > SETTLED)) break;
      const from = logs;
      for (let share = 1; logs === from && share > (inverse ? 0.9 : 0.01); share /= 2) {
        const trial = from.map((log, row) => log - share * step[row]);
        const trialErrors = this.errors(market, trial, targets);
        if (largest(misses(trialErrors)) < largest(misses(errors))) [logs, errors] = [trial, trialErrors];
      }
      if (logs === from) break;
    }
    this.install(market, logs);
    return { logs, misses: misses(errors).map((miss) => (Number.isNaN(miss) ? Infinity : Math.abs(miss))) };
  }

  private solveAfresh(market: Market, values: QuoteValues): number[] {
    const targets = this.rows.map(({ curve, i }) => curve.target(i, values));
    const { logs, misses } = this.refine(market, this.bootstrap(market, targets, values), targets);
    const worst = largest(misses);
    if (worst > TOLERANCE)
      throw this.fault(misses.indexOf(worst), values, `cannot be repriced under ${this.interpolation} interpolation`);
    return logs;
  }

  /** Puts the solved curves into `market`, which must hold those that they depend on. */
  solve(market: Market, values: QuoteValues): void {
    this.solution = this.solveAfresh(market, values);
  }

  /** The inverse Jacobian at the solution that `base` holds. */
  sensitivity(base: Market): number[][] {
    this.inverse ??= this.inverseJacobian(base);
    if (!this.inverse)
      throw new Refusal(`The quotes of ${this.curves[0].name} do not each move a node, so it has no sensitivities.`);
    return this.inverse;
  }

  /** Solves for other quote values, starting from `base` with its Jacobian. */
  resolve(base: Market, market: Market, values: QuoteValues): void {
    const targets = this.rows.map(({ curve, i }) => curve.target(i, values));
    const { misses } = this.refine(market, this.solution, targets, this.sensitivity(base));
    if (largest(misses) > TOLERANCE / 100) this.solveAfresh(market, values);
  }
}
