import { dot } from '../math/lists';
import { minimise } from '../math/minimise';
import { mean, rootMeanSquare } from '../math/statistics';
import { Refusal } from '../refusal';

const TRADING_DAYS = 252;
const FEWEST_FIXINGS = 100;

export interface VasicekEstimate {
  /** Yearly. Zero or below means that the history shows no reversion. */
  meanReversion: number;
  standardError: number;
  /** The level reverted to; absent without reversion. */
  longRunPercent?: number;
  /** Each day's unexplained change, in percentage points. */
  residuals: number[];
}

/** Regresses each day's change of the rate on the day before's level. */
export function estimateVasicek(ratesPercent: number[]): VasicekEstimate {
  if (ratesPercent.length < FEWEST_FIXINGS) {
    throw new Refusal(
      `The history is too short: the estimate needs ${FEWEST_FIXINGS} daily fixings, and there are ${ratesPercent.length}.`,
    );
  }
  const levels = ratesPercent.slice(0, -1);
  const changes = levels.map((level, i) => ratesPercent[i + 1] - level);
  if (levels.every((level) => level === levels[0]))
    throw new Refusal('The rate never moves in this history, so there is nothing to estimate.');
  const [meanLevel, meanChange] = [mean(levels), mean(changes)];
  const centred = levels.map((level) => level - meanLevel);
  const spread = dot(centred, centred);
  const slope = dot(centred, changes) / spread;
  const residuals = changes.map((change, i) => change - meanChange - slope * centred[i]);
  return {
    meanReversion: -slope * TRADING_DAYS,
    standardError: TRADING_DAYS * Math.sqrt(dot(residuals, residuals) / (residuals.length - 2) / spread),
    longRunPercent: slope < 0 ? meanLevel - meanChange / slope : undefined,
    residuals,
  };
}

/** Daily variance = `constant + shock × yesterday's residual² + memory × yesterday's variance`. */
export interface GarchEstimate {
  constant: number;
  shock: number;
  memory: number;
  /** Yearly, in percentage points: one for each residual, and last the next day's. */
  volatilitiesPercent: number[];
}

/** GARCH(1,1) by maximum likelihood, kept stationary. */
export function estimateGarch(residuals: number[]): GarchEstimate {
  const variance = rootMeanSquare(residuals) ** 2;
  if (!(variance > 1e-20))
    throw new Refusal('The rate moves without noise in this history, so it has no volatility to estimate.');
  const logistic = (x: number): number => 1 / (1 + Math.exp(-x));
  const parametersAt = ([level, persistence, share]: number[]): [number, number, number] => [
    variance * Math.exp(Math.max(level, -25)),
    logistic(persistence) * logistic(share),
    logistic(persistence) * logistic(-share),
  ];
  const variancesAt = (point: number[]): number[] => {
    const [constant, shock, memory] = parametersAt(point);
    const variances = [variance];
    residuals.forEach((residual, i) => variances.push(constant + shock * residual * residual + memory * variances[i]));
    return variances;
  };
  const misfit = (point: number[]): number => {
    const variances = variancesAt(point);
    return residuals.reduce(
      (total, residual, i) => total + Math.log(variances[i]) + (residual * residual) / variances[i],
      0,
    );
  };
  const { point } = [
    [-3, 3, -2],
    [-0.7, 0, -1],
  ]
    .map((start) => minimise(misfit, start, 1, 1e-5))
    .reduce((a, b) => (b.value < a.value ? b : a));
  const [constant, shock, memory] = parametersAt(point);
  return {
    constant,
    shock,
    memory,
    volatilitiesPercent: variancesAt(point).map((daily) => Math.sqrt(daily * TRADING_DAYS)),
  };
}
