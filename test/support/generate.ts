import { Rulebook } from '../../src-core/conventions/rulebook';
import { addMonths, civil, fromIso, isWeekend, toIso } from '../../src-core/time/date';
import { MULTI, readCsv } from './files';

/** Seeded uniform and normal numbers, from the minimal standard generator. */
export function seeded(seed) {
  let state = (seed * 7919 + 104729) % 2147483647;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return {
    next,
    between: (low, high) => low + (high - low) * next(),
    whole: (low, high) => low + Math.floor((high - low + 1) * next()),
    pick: (choices) => choices[Math.floor(choices.length * next())],
    normal: () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next()),
  };
}

const CURRENCIES = {
  USD: { index: 'USD-SOFR', calendar: 'USGS', rate: 3.8, perUsd: 1 },
  EUR: { index: 'EUR-ESTR', calendar: 'EUTA', rate: 2.4, perUsd: 0.87 },
  GBP: { index: 'GBP-SONIA', calendar: 'GBLO', rate: 4, perUsd: 0.74 },
  JPY: { index: 'JPY-TONA', calendar: 'JPTO', rate: 1.5, perUsd: 153 },
  CHF: { index: 'CHF-SARON', calendar: 'CHZU', rate: 0.3, perUsd: 0.79 },
};
const FOREIGN = ['EUR', 'GBP', 'JPY', 'CHF'];

/**
 * Rows of a trades file like that of the multi-currency case. Without `fullMix` they keep to what
 * quantlib_bench.py builds: no resets, lookbacks, long or final stubs, or collateral of their own.
 */
export function generateTrades({ count, seed, date, fullMix }) {
  const { next, between, whole, pick } = seeded(seed);
  const today = fromIso(date);
  return Array.from({ length: count }, (_, i) => {
    const product = next();
    const first = pick(FOREIGN);
    const second = product < 0.17 ? first : next() < 0.78 ? 'USD' : pick(FOREIGN.filter((other) => other !== first));
    const usd = 1000 * whole(3000, 100_000);
    const years = pick([2, 3, 3, 5, 5, 10, 10, 20, 20]);
    const start = today + whole(-570, 85);
    const hasStub = next() < 0.25;
    const shared = {
      trade: `T${String(i + 1).padStart(6, '0')}`,
      counterparty: `Bank ${'ABCDEFGH'[i % 8]}`,
      book: pick(['Funding', 'Hedging', 'Liquidity']),
      collateral: fullMix ? pick(['', '', '', 'EUR', 'GBP']) : '',
    };
    const sides = next() < 0.5 ? ['pay', 'receive'] : ['receive', 'pay'];
    const legs = [first, second].map((currency, leg) => ({
      ...shared,
      side: sides[leg],
      currency,
      notional:
        1000 * Math.round((usd * CURRENCIES[currency].perUsd * (first === second ? 1 : between(0.97, 1.03))) / 1000),
    }));
    if (product > 0.86) {
      const end = toIso(today + whole(5, 760));
      return legs.map((leg) => ({ ...leg, end }));
    }

    const floats = [first !== second && next() < 0.4, first === second || next() < 0.7];
    const amortises = !hasStub && next() < 0.12;
    const end = addMonths(start, 12 * years) + (hasStub ? whole(15, 55) : 0);
    // QuantLib 1.29's fast overnight coupon fails on a period that has just ended and is still unpaid.
    const mayBeUnpaid = !fullMix && civil(end).day >= civil(today).day - 5;
    const terms = {
      start: toIso(start),
      end: toIso(end),
      calendar: [...new Set([first, second].map((currency) => CURRENCIES[currency].calendar))].join('+'),
      stub: fullMix && hasStub ? pick(['short-first', 'long-first', 'short-last', 'long-last']) : '',
      pay_lag: mayBeUnpaid ? 0 : pick([0, 2]),
      exchange: first === second ? 'none' : 'both',
    };
    return legs.map((row, leg) => {
      const { index, rate } = CURRENCIES[row.currency];
      const resets = fullMix && leg === 1 && floats[0] && floats[1] && next() < 0.4;
      const steps = Array.from(
        { length: amortises && !resets ? years - 1 : 0 },
        (_, k) => `${toIso(addMonths(start, 12 * k + 12))}=${Math.round((row.notional * (years - k - 1)) / years)}`,
      );
      const base = { ...row, ...terms, notional_steps: steps.join('|'), fx_reset: resets ? 'yes' : '' };
      if (!floats[leg])
        return {
          ...base,
          rate: (rate + between(-0.8, 0.8)).toFixed(3),
          frequency: pick(['6M', '1Y']),
          day_count: pick(['30/360', '30E/360', 'ACT/360', 'ACT/365F', 'ACT/ACT-ISDA']),
        };
      const spread = between(-40, 120).toFixed(1);
      const tenor = first === 'EUR' && second === 'EUR' ? pick(['3M', '6M', '']) : '';
      if (tenor) return { ...base, index: `EUR-EURIBOR-${tenor}`, spread, frequency: tenor };
      const looksBack = fullMix && next() < 0.3;
      return {
        ...base,
        index,
        spread,
        frequency: '3M',
        lookback: looksBack ? pick([2, 5]) : '',
        observation_shift: looksBack ? pick(['yes', 'no']) : '',
      };
    });
  }).flat();
}

/** Fixings of the multi-currency case's indices and pairs, wandering over the two years up to `date`. */
export function generateFixings(date, seed) {
  const { normal } = seeded(seed);
  const rules = new Rulebook();
  const starts = {
    ...Object.fromEntries(Object.values(CURRENCIES).map(({ index, rate }) => [index, rate])),
    'EUR-EURIBOR-3M': 2.2,
    'EUR-EURIBOR-6M': 2.3,
    EURUSD: 1.15,
    GBPUSD: 1.35,
    USDJPY: 153,
    USDCHF: 0.79,
  };
  return Object.entries(starts).flatMap(([index, level]) => {
    const rows = [];
    for (let day = fromIso(date) - 730; day <= fromIso(date); day++) {
      level = rules.isPair(index) ? level * Math.exp(0.003 * normal()) : level + 0.01 * normal();
      if (rules.isPair(index) ? !isWeekend(day) : rules.index(index).fixingDays.isBusinessDay(day))
        rows.push({ date: toIso(day), index, fixing: level.toFixed(4) });
    }
    return rows;
  });
}

/** The multi-currency case's quotes on `count` weekdays that end on `date`, each curve a random walk back from it. */
export function generateMarkets(date, count, seed) {
  const { normal } = seeded(seed);
  let quotes = readCsv(MULTI, 'market-2026-09-30.csv').map((row) => ({ ...row, date }));
  const markets = [quotes];
  for (let day = fromIso(date) - 1; markets.length < count; day--) {
    if (isWeekend(day)) continue;
    const common = Object.fromEntries(quotes.map(({ curve }) => [curve, normal()]));
    const moved = ({ curve, instrument, quote }) =>
      instrument === 'spot'
        ? quote * Math.exp(0.005 * common[curve])
        : +quote + ({ points: 0.3, basis: 0.3 }[instrument] ?? 0.04) * (common[curve] + 0.05 * normal());
    quotes = quotes.map((row) => ({ ...row, date: toIso(day), quote: moved(row).toFixed(5) }));
    markets.unshift(quotes);
  }
  return markets.flat();
}
