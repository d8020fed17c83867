import type { Curve } from '../curves/curve';
import { fitBonds, type Bond } from '../fitting/fit';
import { modelCurve } from '../fitting/nelson-siegel';
import { range, sum } from '../math/lists';
import { findRoot } from '../math/root';
import { Refusal } from '../refusal';

/** The discount factors at 1, 2, … years that price each yearly par bond at par. */
function parDiscounts(parsPercent: number[]): number[] {
  const discounts: number[] = [];
  for (const par of parsPercent) {
    const discount = (100 - par * sum(discounts)) / (100 + par);
    if (!(discount > 0))
      throw new Refusal(`A par rate of ${par}% at ${discounts.length + 1} years leaves no positive discount factor.`);
    discounts.push(discount);
  }
  return discounts;
}

/**
 * Forwards (second currency per first) at 1, 2, … years from two comparable yearly par curves. Solving
 * "the two par bonds swap at no cost" year by year comes to the ratio of the two curves' discount factors.
 */
export function forwardsFromPar(spot: number, firstPercent: number[], secondPercent: number[]): number[] {
  const second = parDiscounts(secondPercent);
  return parDiscounts(firstPercent).map((discount, i) => (spot * discount) / second[i]);
}

/** The same from yearly compounded zero yields. */
export function forwardsFromZeros(spot: number, firstPercent: number[], secondPercent: number[]): number[] {
  return firstPercent.map((first, i) => spot * ((100 + secondPercent[i]) / (100 + first)) ** (i + 1));
}

/** Yearly par rates of a curve, for bonds that start at `times[0]` and end at each later time. */
export function parRates(curve: Curve, times: number[]): number[] {
  const discounts = times.slice(1).map((time) => Math.exp(curve.logDiscount(time) - curve.logDiscount(times[0])));
  return discounts.map((discount, i) => (100 * (1 - discount)) / sum(discounts.slice(0, i + 1)));
}

/** A bond with yearly coupons, at its clean price per 100. */
export interface IssuerBond {
  years: number;
  couponPercent: number;
  price: number;
}

function asBond({ years, couponPercent, price }: IssuerBond): Bond {
  const count = Math.ceil(years - 1e-9);
  const flows = range(count).map((i) => ({
    years: years - (count - 1 - i),
    amount: couponPercent / 100 + (i === count - 1 ? 1 : 0),
  }));
  const dirty = (price + couponPercent * (count - years)) / 100;
  const error = (rate: number): number => sum(flows.map((flow) => flow.amount * Math.exp(-rate * flow.years))) - dirty;
  const rate = findRoot(error, couponPercent / 100, 0.01, 3);
  if (rate === undefined)
    throw new Refusal(`No yield gives the ${years}-year bond its price of ${price}. Prices are per 100.`);
  return { settles: 0, price: dirty, yieldPercent: 100 * rate, flows };
}

/** An issuer's par curve at 1 to `years` years, from a Nelson-Siegel fit to its bonds. */
export function issuerParRates(bonds: IssuerBond[], years: number): number[] {
  const parameters = fitBonds('nelson-siegel', bonds.toSorted((a, b) => a.years - b.years).map(asBond));
  return parRates(modelCurve(parameters), range(years + 1));
}
