import { beforeAll, describe, expect, it } from 'vitest';
import { approximateFrequencyGain, dayCountFactor, exactFrequencyGain } from '../../src-core/conversion/adjustments';
import { convertCoupon, couponLine, couponProof, termStructure } from '../../src-core/conversion/coupon';
import { forwardsFromPar, forwardsFromZeros, issuerParRates } from '../../src-core/conversion/implied-forwards';
import { matchingSwap } from '../../src-core/conversion/matching-swap';
import { sum } from '../../src-core/math/lists';
import { forwardStrip } from '../../src-core/pricing/forward-strip';
import { legAtPar } from '../../src-core/pricing/par';
import { compileOptions } from '../../src-core/valuation/valuation';
import { multiCurrency, read, valueOf } from '../support/core';
import { expectNear, expectToTheCent } from '../support/expect';
import { CASES, readText } from '../support/files';

const FORWARDS = [1.34918, 1.36855, 1.38417];
const ZEROS = [
  [4, 4.25, 4.5],
  [5.5, 5.75, 5.9],
];
const parsOf = (zeros) =>
  zeros.map(
    (zero, i) =>
      (100 * (1 - (1 + zero / 100) ** -(i + 1))) /
      sum(zeros.slice(0, i + 1).map((each, k) => (1 + each / 100) ** -(k + 1))),
  );

describe('Georgiev’s swap', () => {
  let valuation, structure;
  beforeAll(async () => {
    valuation = valueOf(
      await read(['trades.csv', 'market-2025-01-15.csv'].map((name) => readText(CASES, 'fixed-fixed', name))),
      { currency: 'EUR' },
    );
    structure = termStructure(valuation.market, 'EUR', 'USD');
  });

  it('has par rates of 4.48532% and 5.88657%, and legs worth their notionals', () => {
    [4.48532, 5.88657].forEach((par, leg) =>
      expectNear(legAtPar(valuation.trades[0], leg, valuation.market, compileOptions(valuation.inputs)), par, 5e-6),
    );
    [100_000, -133_000].forEach((value, leg) => expectToTheCent(valuation.results[0].legs[leg].value, value));
  });

  it('has his forwards, from the curves, from par rates and from zero yields', () => {
    const strip = forwardStrip([...valuation.cashFlows()][0], valuation.market, 'EUR').rows.map((row) => row.forward);
    for (const forwards of [strip, forwardsFromPar(1.33, ...ZEROS.map(parsOf)), forwardsFromZeros(1.33, ...ZEROS)]) {
      FORWARDS.forEach((forward, i) => expectNear(forwards[i], forward, 5e-6));
    }
  });

  it('turns 4.48532% in EUR into 5.88657% in USD, by the line and by the matching swap', () => {
    expectNear(convertCoupon(couponLine(structure, 3), 4.48532), 5.88657, 5e-6);
    const basis = { frequency: '1Y', dayCount: '30/360' };
    expectNear(
      matchingSwap(
        valuation.market,
        { currency: 'EUR', ...basis, years: 2, level: parsOf(ZEROS[0])[1], notional: 1e7 },
        { currency: 'USD', ...basis },
      ).level,
      parsOf(ZEROS[1])[1],
      1e-9,
    );
  });

  it('gives the one-period formula, the proxy, and a line between whole years', () => {
    const growth = 1.055 / 1.04;
    const line = couponLine(structure, 1);
    expectNear(line.interceptPercent, 100 * (growth - 1), 1e-10);
    expectNear(line.slope, growth, 1e-12);
    expectNear(couponLine(structure, 3).proxyPercent, 100 * (1.059 / 1.045 - 1), 1e-10);
    expectNear(
      couponLine(structure, 2.25).slope,
      0.75 * couponLine(structure, 2).slope + 0.25 * couponLine(structure, 3).slope,
      1e-14,
    );
  });

  it.each([0.5, 1, 2.4, 3])('has a proof that sums to zero at %d years', (years) => {
    expectNear(sum(couponProof(structure, years, 6).map((row) => row.presentValue)), 0, 1e-11);
  });
});

it('a coupon taken to a spread and back is the same coupon, and the matching swap is worth zero', async () => {
  const contents = await multiCurrency();
  const { market } = valueOf(contents);
  const fixed = { currency: 'EUR', frequency: '1Y', dayCount: '30/360' };
  const floating = { currency: 'USD', index: 'USD-SOFR' };
  const { level, trade } = matchingSwap(market, { ...fixed, years: 5, level: 4.5, notional: 1e7 }, floating);
  expectNear(matchingSwap(market, { ...floating, years: 5, level, notional: 1.1518e7 }, fixed).level, 4.5, 1e-9);
  expectToTheCent(valueOf({ ...contents, trades: [trade] }).total, 0);
});

it('the frequency estimate is exact for semi-annual coupons alone, and 5% ACT/360 is about 7 bp more', () => {
  for (const gain of [approximateFrequencyGain, exactFrequencyGain]) expectNear(gain(5, 2, 4), (5 * 0.04) / 4, 1e-12);
  expectNear(approximateFrequencyGain(5, 4, 4), 1.25 * (1.01 ** 3 - 1), 1e-12);
  expectNear(exactFrequencyGain(5, 4, 5), 100 * (1.0125 ** 4 - 1) - 5, 1e-12);
  expectNear(100 * (5 * dayCountFactor('ACT/360') - 5), 7, 0.1);
});

it('implied forwards satisfy the year-by-year recursion of the notes', () => {
  const [first, second] = [
    [2, 2.4, 2.5, 3],
    [6, 5.5, 5.4, 5.2],
  ];
  const ratios = forwardsFromPar(1, first, second);
  const discounts = [];
  first.forEach((par, t) => {
    discounts.push((1 - (par / 100) * sum(discounts)) / (1 + par / 100));
    const earlier = sum(discounts.slice(0, t).map((discount, k) => (discount * (par - second[t] / ratios[k])) / 100));
    expectNear(ratios[t], (discounts[t] * (1 + second[t] / 100)) / (discounts[t] * (1 + par / 100) + earlier), 1e-13);
  });
});

it('an issuer’s bonds priced at one yield give that par rate', () => {
  const bonds = [
    [0.5, 2],
    [2.25, 6],
    [4, 3],
    [7.75, 5],
    [10, 4],
  ].map(([years, couponPercent]) => {
    const count = Math.ceil(years);
    const dirty =
      100 / 1.04 ** years + sum(Array.from({ length: count }, (_, i) => couponPercent / 1.04 ** (years - i)));
    return { years, couponPercent, price: dirty - couponPercent * (count - years) };
  });
  for (const par of issuerParRates(bonds, 10)) expectNear(par, 4, 0.001);
  expect(() => issuerParRates(bonds.slice(0, 3), 4)).toThrow('Too few quotes');
});
