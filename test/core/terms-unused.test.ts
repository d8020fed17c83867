import { describe, expect, it } from 'vitest';
import { blankDraft, hasRareTerms, RARE_TERMS } from '../../src-core/trades/draft';
import { LEG_LEVEL } from '../../src-main/layouts/trade-columns';
import { flatMarket, jumpyFixings, swapOf } from '../support/confirmations';
import { read, valueOf } from '../support/core';

const TODAY = '2026-09-30';
const INDICES = ['EUR-ESTR', 'EUR-EURIBOR-1M', 'EUR-EURIBOR-3M', 'EURUSD'];
const market = await read([flatMarket(TODAY), jumpyFixings(TODAY, INDICES)]);

/** The first leg's flows with all warnings, or the refusal. */
async function outcomeOf(shared, ...legs) {
  try {
    const { trades } = await read([swapOf('T', shared, ...legs)]);
    const valuation = valueOf({ ...market, trades });
    const [
      {
        legs: [{ flows }],
      },
    ] = valuation.cashFlows();
    return { flows: JSON.stringify(flows), said: valuation.warnings().join('\n') };
  } catch (error) {
    if (error instanceof TypeError) throw error;
    return { isRefused: true, said: error.message };
  }
}

/** Each differs from what the legs below would do without it. Both ends are on weekends, and a coupon is known but unpaid. */
const TERMS = {
  roll_day: '10',
  first_regular: '2026-08-10',
  last_regular: '2028-05-10',
  start_adjustment: 'F',
  end_adjustment: 'F',
  rate_steps: '2027-06-25=5',
  spread_steps: '2027-06-25=90',
  compounding: 'straight',
  reset_frequency: '1M',
  fixing_lag: '7',
  fixing_calendar: 'none',
  in_arrears: 'yes',
  reset_adjustment: 'P',
  rate_rounding: '1',
  cap: '1.5',
  agreed_fixings: '2027-06-25=5',
  last_stub_indices: 'EUR-EURIBOR-1M',
  principal_lag: '2',
  fx_fixing_lag: '5',
  initial_exchange: '2026-10-02=99000000',
};

const DATES = 'start=2026-07-05 end=2028-06-25 adjustment=none pay_lag=5';
const OTHER = `pay EUR 1e8 ${DATES} rate=2`;
const LEGS = {
  fixed: [`receive EUR 1e8 ${DATES} rate=3 frequency=3M`, OTHER],
  'zero coupon': [`receive EUR 1e8 ${DATES} rate=3 frequency=term`, OTHER],
  overnight: [`receive EUR 1e8 ${DATES} index=EUR-ESTR spread=50`, OTHER],
  'term index': [`receive EUR 1e8 ${DATES} index=EUR-EURIBOR-3M`, OTHER],
  resetting: [`receive USD 1e8 ${DATES} rate=3 frequency=3M fx_reset=all`, OTHER],
  FRA: [
    'receive EUR 1e8 start=2026-10-04 end=2027-01-03 fixing_lag=5 adjustment=none index=EUR-EURIBOR-3M rate=2 fra=yes',
  ],
  payment: ['receive EUR 1e8 end=2028-06-25'],
};

it('every rarer column is tried', () =>
  expect(Object.keys(TERMS)).toEqual(Object.keys(LEG_LEVEL).slice(Object.keys(LEG_LEVEL).indexOf('roll_day'))));

it.each(Object.keys(LEGS))(
  'on a %s leg each term changes a flow, is refused, or is warned of by name',
  async (kind) => {
    const [leg, ...others] = LEGS[kind];
    const plain = await outcomeOf('', leg, ...others);
    expect(plain.isRefused).toBeUndefined();
    const ignored = [];
    for (const [name, cell] of Object.entries(TERMS)) {
      const { flows, said, isRefused } = await outcomeOf('', `${leg} ${name}=${cell}`, ...others);
      if (!isRefused && flows === plain.flows && !said.includes(name)) ignored.push(name);
    }
    expect(ignored).toEqual([]);
  },
);

describe('terms that do not go together', () => {
  const YEARS = 'start=2027-03-15 end=2029-03-15';

  it.each([
    ['index=EUR-EURIBOR-3M frequency=4M compounding=flat', 'do not fit'],
    ['index=EUR-ESTR frequency=term compounding=straight roll_day=15', 'no dates to roll'],
    ['index=EUR-EURIBOR-3M in_arrears=yes pay_lag=-3', 'before its rate fixes'],
    ['index=EUR-ESTR lookback=2 pay_lag=-3', 'before its last overnight rates'],
    ['index=EUR-EURIBOR-3M first_fixing=2 agreed_fixings=2027-03-15=3', 'already has its rate'],
    ['index=EUR-EURIBOR-3M floor=2 cap=1', 'below the floor'],
    ['rate=3 initial_exchange=2027-03-15=99000000', 'exchanges no principal unless'],
    ['rate=3 frequency=6M first_regular=2027-06-15 last_regular=2028-09-15', 'not on the leg'],
    ['rate=3 frequency=28D roll_day=15', 'no day of the month'],
  ])('%s is refused', async (terms, message) =>
    expect(await outcomeOf(YEARS, `receive EUR 1e8 ${terms}`, 'pay EUR 1e8 rate=2')).toEqual({
      isRefused: true,
      said: expect.stringContaining(message),
    }),
  );

  it.each([
    ['index=EUR-EURIBOR-6M frequency=3M compounding=flat', 'compounding has no effect'],
    ['index=EUR-ESTR frequency=3M reset_frequency=3M compounding=straight', 'compounding has no effect'],
    ['index=EUR-EURIBOR-3M frequency=6M compounding=flat stub_indices=EUR-EURIBOR-1M', 'stub_indices has no effect'],
    ['index=EUR-EURIBOR-3M start=2027-04-01 last_stub_indices=EUR-EURIBOR-1M', 'last_stub_indices has no effect'],
    ['rate=3 frequency=28D end=2029-03-31 end_of_month=yes', 'end_of_month has no effect'],
    ['rate=3 end_of_month=yes', 'end_of_month has no effect'],
    ['rate=3 frequency=3M end=2029-01-20 roll_day=15', 'not on roll_day'],
    ['rate=3 rate_steps=2028-06-15=4', 'rate_steps comes after the last period’s start'],
    ['rate=3 rate_steps=2027-06-15=4', 'rate_steps is no period’s start'],
    ['rate=3 frequency=6M start=2027-02-28 end=2029-08-28 adjustment=none day_count=30U/360', 'day_count 30U/360'],
  ])('%s is warned of', async (terms, message) =>
    expect(await outcomeOf(YEARS, `receive EUR 1e8 ${terms}`, 'pay EUR 1e8 rate=2')).toEqual({
      flows: expect.any(String),
      said: expect.stringContaining(message),
    }),
  );
});

it('every rare term is noticed on a leg, even one that is zero', () => {
  expect(RARE_TERMS.filter((term) => !hasRareTerms({ ...blankDraft(), [term]: 0 }))).toEqual([]);
  expect(hasRareTerms(blankDraft())).toBe(false);
});
