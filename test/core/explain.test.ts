import { describe, expect, it } from 'vitest';
import { range, sum } from '../../src-core/math/lists';
import { attributeChange } from '../../src-core/risk/attribution';
import { quotesOf, read, valueOf } from '../support/core';
import { expectToTheCent } from '../support/expect';
import { seeded } from '../support/generate';

const [FROM, TO] = ['2026-09-30', '2026-12-31'];
const CLOSING = { USD: 1, EUR: 1.2 };
const MARKETS = {
  [FROM]: quotesOf(FROM, `USD zero 5Y 4; EUR zero 5Y 2; EURUSD spot 0D 1.1`),
  [TO]: quotesOf(TO, `USD zero 5Y 4.3; EUR zero 5Y 1.8; EURUSD spot 0D ${CLOSING.EUR}`),
};
const FATES = [
  'held',
  'new',
  'matured',
  'ended',
  'cut',
  'cut twice',
  'new and ended',
  'cancelled',
  'amended',
  'amended and cut',
];

/** A day of the month that is so many months after October 2026. */
const dayIn = (month, day) => new Date(Date.UTC(2026, 9 + month, day)).toISOString().slice(0, 10);

/** A monthly fixed-fixed swap on unadjusted 30/360 dates, so that its payments can be listed by hand. */
function dealOf(i, { whole, pick }) {
  const fate = FATES[i % FATES.length];
  const roll = whole(2, 27);
  const isNew = fate.startsWith('new');
  const ending = (month, percent) => {
    const day = pick([roll, whole(1, 28)]);
    const fee = {
      amount: 1000 * whole(-900, 900) + 1,
      currency: pick(['USD', 'EUR']),
      date: dayIn(month, day + pick([0, 2, 90])),
    };
    return { date: dayIn(month, day), percent, fee };
  };
  const terminations = fate.endsWith('cut')
    ? [ending(whole(0, 2), whole(5, 95))]
    : fate === 'cut twice'
      ? [ending(pick([-1, 0]), 40), ending(2, pick([50, 100]))]
      : /\bended/.test(fate)
        ? [ending(whole(1, 2), 100)]
        : [];
  const notional = 100_000 * whole(10, 200);
  return {
    id: `${fate} ${i}`,
    fate,
    roll,
    first: isNew ? whole(-1, 0) : -whole(3, 20),
    last: fate === 'matured' ? whole(0, 2) : whole(6, 40),
    dealt: isNew ? dayIn(0, whole(1, 20)) : undefined,
    legs: [
      { sign: 1, currency: 'USD', notional: 1.1 * notional, rate: whole(30, 50) / 10 },
      { sign: -1, currency: 'EUR', notional, rate: whole(10, 30) / 10 },
    ],
    terminations,
  };
}

const rowsOf = ({ id, roll, first, last, dealt, legs, terminations }) =>
  legs.map(({ sign, currency, notional, rate }) => ({
    trade: id,
    side: sign > 0 ? 'receive' : 'pay',
    currency,
    notional: Math.round(notional),
    start: dayIn(first, roll),
    end: dayIn(last, roll),
    rate,
    frequency: '1M',
    day_count: '30/360',
    adjustment: 'none',
    pay_adjustment: 'none',
    pay_lag: 0,
    exchange: 'both',
    trade_date: dealt,
    terminations: terminations
      .map(({ date, percent, fee }) => `${date}=${percent}% ${fee.amount} ${fee.currency} ${fee.date}`)
      .join('|'),
  }));

/** The bank statement of the period, in dollars at the closing rate. */
function paidBy({ roll, first, last, dealt = '', legs, terminations }) {
  const flows = legs.flatMap(({ sign, currency, notional, rate }) =>
    range(last - first + 1).map((i) => {
      const date = dayIn(first + i, roll);
      const share = terminations.reduce((left, each) => (each.date < date ? left * (1 - each.percent / 100) : left), 1);
      const perUnit = i === 0 ? -1 : rate / 1200 + (first + i === last ? 1 : 0);
      return { date, currency, amount: date < dealt ? 0 : sign * share * notional * perUnit };
    }),
  );
  return sum(
    [...flows, ...terminations.map(({ fee }) => fee)]
      .filter(({ date }) => date > FROM && date <= TO)
      .map(({ amount, currency }) => amount * CLOSING[currency]),
  );
}

const valued = async (deals, date) =>
  valueOf({ trades: (await read([deals.flatMap(rowsOf)])).trades, quotes: MARKETS[date] });
const marketPart = (parts) =>
  sum(Object.entries(parts).flatMap(([cause, amount]) => (/rates|FX|Time|Fixings/.test(cause) ? amount : [])));

describe.each([1, 2, 3, 4, 5])('a quarter of a seeded book, %i', (seed) => {
  const random = seeded(seed);
  const booked = range(80).map((i) => dealOf(i, random));
  const corrected = (deal) => ({
    ...deal,
    legs: deal.legs.map((leg) => ({ ...leg, rate: leg.rate + 0.25 * leg.sign })),
  });
  const final = booked.flatMap((deal) =>
    deal.fate === 'cancelled' ? [] : deal.fate.startsWith('amended') ? corrected(deal) : deal,
  );
  const explained = async () => attributeChange(await valued(booked, FROM), await valued(final, TO));

  it('has as cash settled what was paid, trade by trade, and parts that sum to the change', async () => {
    const { before, after, parts, trades, warnings } = await explained();
    const paid = new Map(final.map((deal) => [deal.id, paidBy(deal)]));
    expect([trades.length, warnings]).toEqual([booked.length, []]);
    for (const row of trades) {
      expectToTheCent(row.parts['Cash settled'] ?? 0, -(paid.get(row.trade) ?? 0));
      expectToTheCent(sum(Object.values(row.parts)), (row.after ?? 0) - (row.before ?? 0));
    }
    expectToTheCent(parts.find(({ cause }) => cause === 'Cash settled').amount, -sum([...paid.values()]));
    expectToTheCent(sum(parts.map(({ amount }) => amount)), after - before);
  });

  it('moves with the market only the share that ran right through, and calls amended only what was', async () => {
    const rows = new Map((await explained()).trades.map((row) => [row.trade, row.parts]));
    const uncut = booked.map((deal) => ({ ...deal, terminations: [] }));
    const whole = new Map(
      attributeChange(await valued(uncut, FROM), await valued(uncut, TO)).trades.map((row) => [row.trade, row.parts]),
    );
    for (const { id, fate, terminations } of booked) {
      const parts = rows.get(id);
      if (['ended', 'cut', 'amended and cut'].includes(fate))
        expectToTheCent(marketPart(parts), (1 - terminations[0].percent / 100) * marketPart(whole.get(id)));
      expect(Math.abs(parts['Amended trades'] ?? 0) > 0.005, id).toBe(fate.startsWith('amended'));
      expect(Math.abs(parts['Ended trades'] ?? 0) > 0.005, id).toBe(/^ended|cut|cancelled/.test(fate));
    }
  });
});

it('a floating trade needs no fixing from after its end, and a new one whose cash cannot be told is named', async () => {
  const head = 'trade,side,currency,notional,start,end,index,frequency,first_fixing,terminations';
  const ended = 'Ended,receive,EUR,3600000,2026-07-15,2028-07-15,EUR-EURIBOR-3M,3M,2,2026-10-15=100%';
  const late = 'Late,receive,GBP,1000000,2026-05-15,2026-11-16,GBP-SONIA,6M,,';
  const on = async (date, ...lines) =>
    valueOf({
      ...(await read([[head, ...lines].join('\n')])),
      quotes: [...MARKETS[date], ...quotesOf(date, 'EUR-EURIBOR-3M swap 2Y 2')],
    });
  const { trades, warnings } = attributeChange(await on(FROM, ended), await on(TO, ended, late));
  expectToTheCent(trades[0].parts['Cash settled'], (-3_600_000 * 0.02 * 92 * CLOSING.EUR) / 360);
  expect(warnings).toEqual([expect.stringContaining('Cash settled leaves out Late')]);
});

it('an earlier forward quote for a date that spot has since reached is left behind', async () => {
  const inputs = await read(['trade,side,currency,notional,end\nSale,receive,EUR,1000000,2027-03-31']);
  const on = (date, forwards) =>
    valueOf({ ...inputs, quotes: quotesOf(date, `USD zero 5Y 4; EUR zero 5Y 2; EURUSD spot - 1.16; ${forwards}`) });
  const far = 'EURUSD outright 2027-03-31 1.1705';
  const later = on('2026-10-30', far);
  const [overtaken, plain] = [`EURUSD outright 2026-11-02 1.1618; ${far}`, far].map((forwards) =>
    attributeChange(on(FROM, forwards), later),
  );
  expect(overtaken.warnings).toEqual([]);
  expect(overtaken.parts.slice(1)).toEqual(
    plain.parts.slice(1).map((part) => ({ ...part, amount: expect.closeTo(part.amount, 2) })),
  );
});
