import { quotesOf } from './core';

/** Every kind of quote that the QuantLib peer lacks, in one market. */
export const EVERY_INSTRUMENT = quotesOf(
  '2026-09-30',
  `USD-SOFR deposit ON 3.85; USD-SOFR future 2026-12 96.3; USD-SOFR future 2027-03 96.42; USD-SOFR swap 2Y 3.55; USD-SOFR swap 5Y 3.7
   USD-SOFR benchmark 10Y 4.2; USD-SOFR swap-spread 10Y -33
   EUR-ESTR swap 6M 2.1; EUR-ESTR swap 2Y 2.3; EUR-ESTR swap 5Y 2.45; EUR-ESTR swap 10Y 2.65
   EUR-EURIBOR-6M deposit 6M 2.3; EUR-EURIBOR-6M fra 6x12 2.5; EUR-EURIBOR-6M swap 3Y 2.6; EUR-EURIBOR-6M swap 10Y 2.86
   EUR-EURIBOR-3M deposit 3M 2.12; EUR-EURIBOR-3M future 2027-03 97.66; EUR-EURIBOR-3M basis 3Y 9 EUR-EURIBOR-6M; EUR-EURIBOR-3M basis 10Y 7 EUR-EURIBOR-6M
   EURUSD spot - 1.15; EURUSD points ON 0.55; EURUSD points TN 0.56; EURUSD points SN 1.7; EURUSD outright 6M 1.1593; EURUSD points 2027-06-30 132; EURUSD basis 5Y -4.6; EURUSD basis 10Y -5.2
   GBP zero 1Y 3.8; GBP annual-zero 3Y 4; GBP discount 2036-09-30 0.655; GBPUSD spot - 1.36; GBPUSD basis 2Y 1.5; GBPUSD basis 10Y 2.2
   USDTRY spot - 48.6; USDTRY swap 3M 44; USDTRY swap 1Y 50; USDTRY swap 2Y 47; USDTRY swap 5Y 41
   SEK-STIBOR-3M deposit 3M 2; SEK-STIBOR-3M basis 2Y 6 SEK-STIBOR-6M; SEK-STIBOR-3M basis 10Y 8 SEK-STIBOR-6M
   SEK-STIBOR-6M deposit 6M 2.1; SEK-STIBOR-6M swap 2Y 2.35; SEK-STIBOR-6M swap 10Y 2.9; EURSEK spot - 11.1; EURSEK points 3M -35; EURSEK basis 5Y 4`,
);

const swap = (trade, dates, receive, pay) => [
  { trade, side: 'receive', ...dates, ...receive },
  { trade, side: 'pay', ...dates, ...pay },
];
const DATES = { start: '2026-11-16', end: '2033-02-15' };
const EUR = { currency: 'EUR', notional: 2e7 };

/** Trades that between them depend on all of `EVERY_INSTRUMENT`, through every kind of coupon. */
export const EVERY_COUPON = [
  ...swap(
    'reset',
    DATES,
    { ...EUR, index: 'EUR-ESTR', lookback: 2, floor: 2.2 },
    { currency: 'USD', notional: 2.3e7, index: 'USD-SOFR', fx_reset: 'yes', lockout: 2 },
  ),
  ...swap(
    'basis',
    DATES,
    { ...EUR, index: 'EUR-EURIBOR-3M', floor: 2.4 },
    { ...EUR, index: 'EUR-EURIBOR-6M', stub_indices: 'EUR-EURIBOR-3M|EUR-EURIBOR-6M' },
  ),
  ...swap(
    'sterling',
    { ...DATES, end: '2040-05-15', collateral: 'EUR' },
    { currency: 'GBP', notional: 1e7, rate: 4 },
    { currency: 'SEK', notional: 1.3e8, index: 'SEK-STIBOR-6M' },
  ),
  ...swap(
    'lira',
    { ...DATES, end: '2029-05-15' },
    { currency: 'TRY', notional: 5e8, rate: 45, settlement_currency: 'USD' },
    { currency: 'USD', notional: 1e7, index: 'USD-SOFR', averaging: 'average' },
  ),
  ...swap('forward', { end: '2027-05-14' }, EUR, { currency: 'USD', notional: 2.33e7 }),
  {
    trade: 'fra',
    side: 'pay',
    ...EUR,
    start: '2027-03-17',
    end: '2027-06-17',
    rate: 2.3,
    index: 'EUR-EURIBOR-3M',
    fra: 'yes',
  },
];
