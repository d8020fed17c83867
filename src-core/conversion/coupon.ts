import type { Market } from '../curves/market';
import { range } from '../math/lists';
import { MarketFormula } from '../pricing/market-formula';
import { addMonths, type Day } from '../time/date';

/** The source currency's discount factor and the FX forward (target per source), by years from the start. */
export type TermStructure = (years: number) => { discount: number; forward: number };

/** Target coupon = `interceptPercent + slope × source coupon`. */
export interface CouponLine {
  years: number;
  interceptPercent: number;
  slope: number;
  /** What to add to a zero-coupon yield: the forward's yearly drift from spot. */
  proxyPercent: number;
}

export interface ProofRow {
  years: number;
  discount: number;
  forward: number;
  /** Per 100 of source principal, each in its own currency. */
  source: number;
  target: number;
  /** Source less target converted at the forward, discounted. */
  presentValue: number;
}

/** Where a swap between two currencies starts: the latest value date of the spot quotes that link them. */
export function swapStart({ layout }: Market, source: string, target: string): Day {
  return Math.max(layout.today, ...layout.path(source, target).map(({ pair }) => pair.valueDate));
}

export function dateAfterYears(start: Day, years: number): Day {
  const whole = Math.floor(12 * years + 1e-9);
  return addMonths(start, whole) + Math.round((years - whole / 12) * 365);
}

export function termStructure(market: Market, source: string, target: string): TermStructure {
  const start = swapStart(market, source, target);
  const formula = new MarketFormula(market.layout);
  const discounts = formula.discount(source, source === target ? source : market.layout.defaultCollateral(source));
  const forwards = formula.fxForward(source, target);
  return (years) => {
    const day = dateAfterYears(start, years);
    const slots = [discounts.at(day), discounts.at(start), forwards.at(day)];
    const values = formula.evaluate(market);
    return { discount: values[slots[0]] / values[slots[1]], forward: values[slots[2]] };
  };
}

/** Yearly coupons counted back from maturity, the first one short. */
function couponPeriods(years: number): { years: number; accrual: number }[] {
  const count = Math.ceil(years - 1e-9);
  return range(count).map((i) => ({ years: years - (count - 1 - i), accrual: i === 0 ? years - (count - 1) : 1 }));
}

/** The line that makes the two bonds worth the same, for exactly this maturity. */
export function exactLine(structure: TermStructure, years: number): CouponLine {
  const spot = structure(0).forward;
  let sourceAnnuity = 0;
  let targetAnnuity = 0;
  for (const period of couponPeriods(years)) {
    const { discount, forward } = structure(period.years);
    sourceAnnuity += discount * period.accrual;
    targetAnnuity += (discount * period.accrual * spot) / forward;
  }
  const { discount, forward } = structure(years);
  return {
    years,
    interceptPercent: (100 * discount * (1 - spot / forward)) / targetAnnuity,
    slope: sourceAnnuity / targetAnnuity,
    proxyPercent: 100 * ((forward / spot) ** (1 / years) - 1),
  };
}

/** Exact up to a year and at whole years, and linear between whole years. */
export function couponLine(structure: TermStructure, years: number): CouponLine {
  const exact = exactLine(structure, years);
  const whole = Math.floor(years);
  if (years <= 1 || years === whole) return exact;
  const [below, above] = [exactLine(structure, whole), exactLine(structure, whole + 1)];
  const between = (key: 'interceptPercent' | 'slope'): number =>
    below[key] + (years - whole) * (above[key] - below[key]);
  return { ...exact, interceptPercent: between('interceptPercent'), slope: between('slope') };
}

export function convertCoupon(line: CouponLine, couponPercent: number): number {
  return line.interceptPercent + line.slope * couponPercent;
}

/** Both bonds' flows at the exact matching coupon. The present values sum to zero. */
export function couponProof(structure: TermStructure, years: number, couponPercent: number): ProofRow[] {
  const spot = structure(0).forward;
  const targetPercent = convertCoupon(exactLine(structure, years), couponPercent);
  return couponPeriods(years).map((period) => {
    const { discount, forward } = structure(period.years);
    const principal = period.years === years ? 100 : 0;
    const source = couponPercent * period.accrual + principal;
    const target = spot * (targetPercent * period.accrual + principal);
    return {
      years: period.years,
      discount,
      forward,
      source,
      target,
      presentValue: discount * (source - target / forward),
    };
  });
}
