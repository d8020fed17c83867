import { describe, expect, it } from 'vitest';
import { capletPrice, capletVolatility } from '../../src-core/fitting/caplet';
import { errorTable, fitCurrencySwaps, forwardImpliedYields } from '../../src-core/fitting/currency-swap-curve';
import { fitZeroRates } from '../../src-core/fitting/fit';
import { fitCurve } from '../../src-core/fitting/fitted-market';
import { instantaneousForwardPercent, modelZeroPercent } from '../../src-core/fitting/nelson-siegel';
import { estimateGarch, estimateVasicek } from '../../src-core/fitting/short-rate';
import { rootMeanSquare } from '../../src-core/math/statistics';
import { addMonths, fromIso } from '../../src-core/time/date';
import { mispricing } from '../../src-core/valuation/mispricing';
import { marketOf, quotesOf, read, rules, valueOf } from '../support/core';
import { expectNear, expectToTheCent } from '../support/expect';
import { CASES, readText } from '../support/files';
import { seeded } from '../support/generate';

/** Svensson's zero rate as the textbooks write it. */
function svensson([b0, b1, b2, b3 = 0], [tau1, tau2 = 1], t) {
  const slope = (tau) => (1 - Math.exp(-t / tau)) / (t / tau);
  return b0 + b1 * slope(tau1) + b2 * (slope(tau1) - Math.exp(-t / tau1)) + b3 * (slope(tau2) - Math.exp(-t / tau2));
}

describe('Nelson-Siegel and Svensson', () => {
  const YEARS = [1 / 12, 0.25, 0.5, 1, 2, 3, 4, 5, 7, 10, 12, 15, 20, 25, 30];

  function expectRecovered(model, betas, taus) {
    const fitted = fitZeroRates(
      model,
      YEARS,
      YEARS.map((t) => svensson(betas, taus, t)),
    );
    for (const t of [...YEARS, 0.75, 6, 17])
      expectNear(modelZeroPercent(fitted, t), svensson(betas, taus, t), 0.001, `${betas} ${taus} at ${t}`);
  }

  it.each([
    ['flat', [3, 0, 0], [2]],
    ['inverted', [2.5, 3, -1], [1.5]],
    ['humped', [3, -1, 5], [2.5]],
    ['negative', [0.4, -1.2, -1.5], [3]],
    ['flat and negative', [-0.5, 0, 0], [2]],
    ['45%', [28, 17, 12], [1.2]],
    ['double-humped', [4, -2, 3, -4], [0.8, 6]],
    ['negative Svensson', [0.2, -1, -0.8, 1.2], [1.5, 9]],
    ['45% Svensson', [30, 15, 10, -8], [0.7, 4]],
  ])('recover a %s curve within 0.1 bp', (_, betas, taus) => {
    for (const model of taus.length === 1 ? ['nelson-siegel', 'svensson'] : ['svensson'])
      expectRecovered(model, betas, taus);
  });

  it('recover seeded Svensson curves within 0.1 bp', () => {
    const { between } = seeded(3);
    for (let i = 0; i < Number(process.env.FIT_RUNS ?? 25); i++) {
      const tau = between(0.3, 5);
      expectRecovered(
        'svensson',
        [between(0.5, 7), between(-4, 4), between(-7, 7), between(-7, 7)],
        [tau, tau * between(1.6, 6)],
      );
    }
  });

  it('have an instantaneous forward that is the slope of rate times time', () => {
    const parameters = { betas: [4, -2, 3, -4], taus: [0.8, 6] };
    const area = (t) => t * svensson(parameters.betas, parameters.taus, t);
    for (const t of YEARS)
      expectNear(instantaneousForwardPercent(parameters, t), (area(t + 1e-5) - area(t - 1e-5)) / 2e-5, 1e-7);
  });

  it('refuse too few quotes', () => {
    expect(() => fitZeroRates('svensson', [1, 2, 3, 4, 5], [1, 2, 3, 4, 5])).toThrow(
      'needs at least 6 nodes, and there are 5',
    );
    const valuation = valueOf({ quotes: quotesOf('2026-09-30', 'USD zero 1Y 3') }, { model: 'nelson-siegel' });
    expect(valuation.market.layout.failures.get('USD')).toContain('Too few quotes');
  });
});

describe('Kazemie’s thesis', () => {
  const load = (date) =>
    read(['trades.csv', 'fixings.csv', `market-${date}.csv`].map((name) => readText(CASES, 'eur-2012-2013', name)));
  const OPTIONS = { singleCurve: true, currency: 'EUR' };

  it.each([
    ['EUR-EURIBOR-3M', 4.24, [1.86, -1.58, -8.2, 8.36], [3.57, 5.73], 10.1],
    ['EUR-EONIA', 1.32, [1.75, -1.55, -8.79, 8.65], [3.56, 5.6], 5.0],
    ['EUR-EURIBOR-6M', 4.68, [1.84, -1.39, -9.04, 9.46], [3.63, 5.58], 15.0],
  ])('%s fits to %d bp, within the bounds and the same every time', async (name, best, betas, taus, printed) => {
    const { calibration } = marketOf((await load('2012-11-14')).quotes, OPTIONS);
    const { parameters, residuals } = fitCurve(calibration, name, 'svensson');
    expect(rootMeanSquare(residuals.map((row) => row.errorBp))).toBeLessThanOrEqual(best + 0.05);
    expect(parameters.betas[0]).toBeGreaterThanOrEqual(0);
    expect(Math.max(...parameters.betas.map(Math.abs))).toBeLessThanOrEqual(15);
    expect(parameters.taus[1]).toBeGreaterThanOrEqual(1.5 * parameters.taus[0]);
    expect(fitCurve(calibration, name, 'svensson').parameters).toEqual(parameters);
    // Tables 5.4 to 5.6.
    expectNear(
      100 * rootMeanSquare(residuals.map((row) => modelZeroPercent({ betas, taus }, row.years) - row.marketPercent)),
      printed,
      0.05,
    );
  });

  it('par rates lie within 0.03 points of table 5.7', async () => {
    const rows = mispricing(valueOf(await load('2012-11-14'), OPTIONS), 'svensson').trades.filter(
      (row) => row.discountCurve === 'As booked',
    );
    const bootstrapped = [0.71, 0.71, 0.71, 1.55, 1.55, 1.55, 2.13, 2.14, 2.14, 2.18, 2.18, 2.18];

    expect(rows).toHaveLength(12);
    rows.forEach((row, i) => {
      expectNear(row.parBootstrappedPercent, bootstrapped[i], 0.03, row.trade);
      // Each swap was struck at par, so it gains on the fitted curves just when their par rate is lower.
      expect(Math.sign(row.difference)).toBe(Math.sign(row.parBootstrappedPercent - row.parFittedPercent));
    });
  });

  it('clean values lie within 2% of table 5.11 up to 20 years, and about 5% at 30', async () => {
    const printed = [
      9410087, 9433067, 9481658, 23352551, 23499421, 23763778, 46264191, 46625684, 47409913, 60462927, 60959459,
      62239961,
    ];
    valueOf(await load('2013-08-02'), OPTIONS).results.forEach(({ trade, value, accrued }, i) => {
      expectNear((accrued - value) / printed[i], ...(i < 9 ? [1, 0.02] : [1, 0.055]), trade);
    });
  });
});

describe('a currency swap curve', () => {
  const TODAY = '2026-09-30';
  const [BETAS, TAUS] = [[24, 19, 8], [1.4]];
  const calendar = rules.calendar('TRIS+USNY');
  const spot = fromIso('2026-10-01');
  const discount = (day) =>
    Math.exp((-svensson(BETAS, TAUS, (day - fromIso(TODAY)) / 365) * (day - fromIso(TODAY))) / 36500);
  const lines = [1, 2, 3, 6, 12, 24, 36, 48, 60, 72, 84, 96, 120].map((months) => {
    const ends = (months < 12 ? [months] : Array.from({ length: months / 12 }, (_, i) => 12 * i + 12)).map((count) =>
      calendar.adjust(addMonths(spot, count), 'MF'),
    );
    const annuity = ends.reduce((total, end, i) => total + ((end - (ends[i - 1] ?? spot)) / 360) * discount(end), 0);
    return `USDTRY swap ${months}M ${(100 * (discount(spot) - discount(ends.at(-1)))) / annuity}`;
  });
  const quotes = quotesOf(TODAY, `${lines.join(';')}; USDTRY spot - 48; USD-SOFR zero 5Y 4`);
  const fit = fitCurrencySwaps({ today: fromIso(TODAY), quotes }, 'USDTRY', 'nelson-siegel', rules);

  it('recovers the curve that its par quotes were made from', () => {
    [...fit.parameters.betas, ...fit.parameters.taus].forEach((value, i) =>
      expectNear(value, [...BETAS, ...TAUS][i], 0.001),
    );
    for (const { errorBp } of fit.residuals) expectNear(errorBp, 0, 0.1);
  });

  it('gives the yield that a forward on the same curve implies', () => {
    const end = fromIso('2027-04-01');
    const outright = (48 * Math.exp((-0.04 * (end - spot)) / 365) * discount(spot)) / discount(end);
    const all = [...quotes, ...quotesOf(TODAY, `USDTRY outright 6M ${outright}`)];
    expectNear(forwardImpliedYields(marketOf(all).market, all, 'USDTRY', fit.parameters)[0].errorBp, 0, 0.1);
  });

  it('values a lira trade in the book', async () => {
    const { trades } = await read([
      'trade,side,currency,notional,end,collateral\nT,receive,TRY,1000000,2029-03-15,USD',
    ]);
    expectToTheCent(
      valueOf({ trades, quotes }, { curveModels: { USDTRY: 'nelson-siegel' } }).results[0].legs[0].value,
      1e6 * discount(fromIso('2029-03-15')),
    );
  });

  it('sums its errors by maturity', () => {
    const table = errorTable(
      [
        [0.5, 1],
        [1.01, -3],
        [1, 8],
        [3, 2],
      ].map(([years, errorBp]) => ({ years, errorBp })),
    );
    expect(table.map((row) => row.bucket)).toEqual(['0–1 years', '2–5 years', 'Overall']);
    expect(table[0]).toEqual({
      bucket: '0–1 years',
      count: 3,
      meanBp: 2,
      medianBp: 1,
      deviationBp: Math.sqrt(31),
      absoluteMeanBp: 4,
      absoluteMedianBp: 3,
      absoluteDeviationBp: Math.sqrt(13),
    });
  });
});

describe('short-rate estimates', () => {
  it('Vasicek recovers a simulated mean reversion and level', () => {
    const { normal } = seeded(11);
    let rate = 3;
    const estimate = estimateVasicek(
      Array.from({ length: 100_000 }, () => (rate += (2 * (4 - rate)) / 252 + (0.8 * normal()) / Math.sqrt(252))),
    );
    // The slope's standard error is √(2a / years), which is 0.1 here.
    expectNear(estimate.standardError, 0.1, 0.01);
    expectNear(estimate.meanReversion, 2, 0.3);
    expectNear(estimate.longRunPercent, 4, 0.06);
  });

  it('GARCH recovers simulated parameters', () => {
    const { normal } = seeded(12);
    let [variance, residual] = [0.002, 0];
    const residuals = Array.from(
      { length: 20_000 },
      () => (residual = Math.sqrt((variance = 1e-4 + 0.1 * residual ** 2 + 0.85 * variance)) * normal()),
    );
    const { constant, shock, memory, volatilitiesPercent } = estimateGarch(residuals);
    expectNear(constant, 1e-4, 3e-5);
    expectNear(shock, 0.1, 0.015);
    expectNear(memory, 0.85, 0.025);
    expectNear(volatilitiesPercent.at(-2) / Math.sqrt(252 * variance), 1, 0.05);
  });

  it('refuse a short or a still history', () => {
    expect(() => estimateVasicek([1, 2, 3])).toThrow('too short');
    expect(() => estimateVasicek(Array(200).fill(1))).toThrow('never moves');
  });
});

describe('a caplet', () => {
  const caplet = {
    notional: 1e7,
    accrualYears: 0.25,
    discount: 0.95,
    forwardPercent: 3.5,
    strikePercent: 4,
    expiryYears: 1,
  };

  it('costs 2,673.94 at 20%, which is 0.7% of absolute volatility', () => {
    expectNear(capletPrice(caplet, 0.2), 2673.94, 0.005);
    expectNear(capletVolatility(caplet, 2673.94).absolutePercent, 0.7, 1e-5);
  });

  it('has no volatility below its intrinsic value or above its forward', () => {
    expect(() => capletVolatility({ ...caplet, strikePercent: 3 }, 11_000)).toThrow('intrinsic value of 11875.00');
    expect(() => capletVolatility(caplet, 90_000)).toThrow('No volatility gives this price');
  });
});
