import { existsSync, readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { asFile } from '../support/core';
import { deskOn } from '../support/desk';
import { readCsv, scratchPath } from '../support/files';
import { CLOSES, CREDIT_QUOTES, HEDGES, hedgeText } from '../support/hedges';
import { run } from '../support/in-process';

const [SEPTEMBER, NOVEMBER, MARCH] = CLOSES;
const TRADES = readCsv(HEDGES, 'trades.csv')
  .filter(({ trade }) => ['GBP loan swap', 'EUR loan fixing', 'USD sales forward'].includes(trade))
  .map((row) => ({ ...row, counterparty: row.trade.startsWith('USD') ? 'Bank B/C' : 'Bank A' }));
const upTo = (name, last) => readCsv(HEDGES, `${name}.csv`).filter(({ date }) => date <= last);
const peerValue = (hedge, date) =>
  +readCsv(HEDGES, 'expected.csv').find((row) => row.hedge === hedge && row.date === date).fair_value;
const bankFile = (date, error = 0) => [
  {
    trade: 'USD sales forward',
    value: error - peerValue('USD sales', date),
    currency: 'EUR',
    side: 'theirs',
    basis: 'dirty',
  },
];

async function deskUpTo(last, fixings = upTo('fixings', last)) {
  const desk = deskOn();
  await desk.ask('settings.save', { currency: 'EUR' });
  await desk.add(TRADES, upTo('market', last), fixings);
  const states = async (date) =>
    Object.fromEntries((await desk.ask('close.view', { date })).steps.map(({ key, state }) => [key, state]));
  return { ...desk, states };
}

it('a plain book closes with no step that it does not use, and its pack holds the report, journals and statements', async () => {
  const desk = await deskUpTo(NOVEMBER);
  expect(await desk.states()).toEqual({
    market: 'done',
    findings: 'done',
    bank: 'not used',
    change: 'done',
    journals: 'not used',
    locked: 'to do',
  });
  const out = scratchPath('pack.zip');
  expect((await run('close', '--db', desk.path, '--dry-run')).status).toBe(0);
  expect(await desk.rows('runs.list')).toEqual([]);
  const { status, stdout } = await run('close', '--db', desk.path, '--out', out, '--json');
  expect([status, JSON.parse(stdout).outstanding]).toEqual([0, []]);
  const files = unzipSync(readFileSync(out));
  expect(Object.keys(files)).toEqual([
    'close.html',
    `revaluation-${NOVEMBER}.xlsx`,
    `journals-${NOVEMBER}.xlsx`,
    `journals-${NOVEMBER}.csv`,
    `statements/Bank A ${NOVEMBER}.html`,
    `statements/Bank B-C ${NOVEMBER}.html`,
  ]);
  expect(strFromU8(files[`statements/Bank B-C ${NOVEMBER}.html`])).toContain('−544,289.08');
  expect((await desk.states()).locked).toBe('done');
  await run('close', '--db', desk.path, '--out', out);
  expect(await desk.rows('runs.list')).toMatchObject([{ id: 1, date: NOVEMBER, locked: 'locked' }]);
  expect((await desk.ask('book.verify')).incomplete).toBe(false);
});

it('exits with 1 and what is outstanding, and neither locks nor writes', async () => {
  const desk = await deskUpTo(NOVEMBER, upTo('fixings', '2026-11-20'));
  await desk.add(
    upTo('market', NOVEMBER)
      .filter((row) => row.date === NOVEMBER && row.tenor === '2Y' && row.curve === 'USD-SOFR')
      .map((row) => ({ ...row, quote: row.quote / 100 })),
  );
  const out = scratchPath('pack.zip');
  const { status, stdout } = await run('close', '--db', desk.path, '--out', out, '--json');
  const { outstanding, steps } = JSON.parse(stdout);
  expect([status, outstanding]).toEqual([1, ['market', 'findings', 'change']]);
  expect(steps[0].items).toEqual([expect.stringMatching(/^GBP loan swap: Missing fixing: GBP-SONIA on 2026-11-23/)]);
  expect(steps.find(({ step }) => step === 'change')).toMatchObject({
    detail: `The change of 1 trade since ${SEPTEMBER} is not explained.`,
    items: ['GBP loan swap fails on one of the two dates or between them, so its change has no cause.'],
  });
  expect([existsSync(out), await desk.rows('runs.list')]).toEqual([false, []]);
  await expect(desk.ask('close.lock')).rejects.toThrow(/cannot be closed yet/);
});

it('journals count once the book has account codes, and then need the fixings of their cash', async () => {
  const desk = await deskUpTo(
    NOVEMBER,
    upTo('fixings', NOVEMBER).filter(({ index }) => index !== 'GBPUSD'),
  );
  expect(await desk.states()).toMatchObject({ market: 'done', journals: 'not used' });
  await desk.ask('accounts.save', { code: { cash: '1200' } });
  expect(await desk.states()).toMatchObject({ market: 'to do', journals: 'to do' });
  expect(
    (await desk.ask('valuation.needs', { source: {} })).figures.find(({ key }) => key === 'fixingsMissing').value,
  ).toBe(1);
});

it('a bank that gave figures once is waited for, and a sign-off holds only for what was signed', async () => {
  const desk = await deskUpTo(NOVEMBER);
  await desk.add(bankFile(NOVEMBER));
  expect((await desk.states()).bank).toBe('done');
  await desk.ask('close.lock');
  await expect(desk.add(bankFile(MARCH))).rejects.toThrow(/need a date/);
  await desk.add(upTo('market', MARCH), hedgeText('fixings'));
  expect((await desk.ask('close.view')).steps[2].detail).toBe('No figures yet from Bank B/C.');
  await desk.add(bankFile(MARCH, 9000));
  expect((await desk.ask('close.view')).steps[2].items).toEqual([expect.stringContaining('−9,000 apart')]);
  await desk.ask('close.signOff', { step: 'bank', reason: 'Their close is at noon' });
  expect((await desk.states()).bank).toBe('done');
  await desk.add(bankFile(MARCH, 90_000));
  expect((await desk.states()).bank).toBe('to do');
  expect((await desk.states(NOVEMBER)).bank).toBe('done');
  expect(await desk.rows('book.audit')).toContainEqual(expect.objectContaining({ after: 'Their close is at noon' }));
});

it('a file of trades with a column of values is still trades', async () => {
  const { counts } = await deskOn().add(TRADES.map((row) => ({ ...row, MTM: 5 })));
  expect(counts).toMatchObject([{ kind: 'trade', new: 3 }]);
});

it('the diary and the notice give each coming payment and fixing', async () => {
  const desk = await deskUpTo(SEPTEMBER);
  await desk.add(`trade,counterparty,side,currency,notional,start,end,rate,index,frequency,day_count,fx_reset,settlement_currency
Reset,Bank D,receive,EUR,8000000,2026-10-06,2027-10-06,3,,1M,ACT/360,,
Reset,Bank D,pay,USD,11000000,2026-10-06,2027-10-06,4,,1M,ACT/360,yes,
NDF,Bank D,receive,GBP,1000000,,2026-10-21,,,,,,USD
NDF,Bank D,pay,USD,900000,,2026-10-21,,,,,,`);
  const rows = await desk.rows('risk.diary', { source: {}, days: 37 });
  const of = (name) =>
    rows
      .filter(({ counterparty }) => counterparty === name)
      .map(({ date, what, currency }) => `${date} ${what} ${currency ?? ''}`.trim());
  expect(of('Bank A')).toEqual([
    '2026-10-02 EUR-EURIBOR-3M fixes',
    '2026-10-06 We pay GBP',
    '2026-10-06 We receive EUR',
  ]);
  expect(of('Bank D')).toEqual([
    '2026-10-06 We pay EUR',
    '2026-10-06 We receive USD',
    '2026-10-19 GBPUSD fixes',
    '2026-10-21 We receive, estimated USD',
    '2026-11-04 EURUSD fixes',
    '2026-11-06 We receive EUR',
    '2026-11-06 We pay, estimated USD',
  ]);
  const { document, html } = await desk.ask('report.notice', { source: {}, counterparty: 'Bank D', on: '2026-11-06' });
  expect(document.figures[0].value).toBe(+((8e6 * 0.03 * 31) / 360).toFixed(2));
  expect(html).toContain('Do not pay on this notice');
  await expect(desk.ask('report.notice', { source: {}, counterparty: 'Bank D', on: '2026-11-05' })).rejects.toThrow(
    /Nothing is paid/,
  );
});

it('a notice follows the book as it is now, with what is booked for after the valuation date', async () => {
  const desk = await deskUpTo(NOVEMBER);
  await desk.ask('close.lock');
  await desk.add(`trade,counterparty,trade_date,side,currency,notional,start,end,rate,frequency,day_count,exchange,terminations
Cut,Bank D,,receive,EUR,10000000,2026-11-16,2027-11-16,3.6,1M,ACT/360,none,2026-12-10=40% -12000 EUR 2026-12-16
Late,Bank D,2026-12-02,pay,EUR,500000,,2026-12-16,,,,,
Late,Bank D,2026-12-02,receive,USD,600000,,2026-12-16,,,,,`);
  const { glance } = await desk.ask('close.view', { glance: true });
  expect(
    glance.tables[0].rows.filter(({ counterparty }) => counterparty === 'Bank D').map(({ amount }) => amount),
  ).toEqual([expect.closeTo((6e6 * 0.036 * 30) / 360 - 12_000 - 500_000), 600_000]);
  await expect(desk.ask('close.forgetBankFigures')).rejects.toThrow(/is closed/);
});

it('a slip in the market of a closed month holds up the next close', async () => {
  const desk = await deskUpTo(MARCH);
  await desk.ask('close.lock', { date: NOVEMBER });
  const slip = upTo('market', NOVEMBER).find(
    ({ date, curve, tenor }) => date === NOVEMBER && curve === 'EUR-ESTR' && tenor === '1Y',
  );
  await desk.add([{ ...slip, quote: +slip.quote + 0.3 }]);
  expect((await desk.ask('close.view')).steps[1]).toMatchObject({ state: 'to do', date: NOVEMBER });
});

it('banks’ files are read as banks write them, and each is asked about once', async () => {
  const desk = await deskUpTo(MARCH);
  const filesOf = (date) => [
    asFile(
      `Valuation date: ${date}\n\nDeal No,Maturity Date,Notional,Ccy,Market Value (EUR)\n1002,2027-06-30,22000000,USD,${-peerValue('USD sales', date)}`,
      `north ${date}.csv`,
    ),
    asFile(
      `Statement as of ${date}\n\nDeal No,End Date,Nominal,Nominal Ccy,MTM,MTM Ccy\n1002,2028-10-06,33000000,GBP,${peerValue('GBP loan', date)},EUR`,
      `south ${date}.csv`,
    ),
  ];
  const files = filesOf(NOVEMBER);
  const { questions } = await desk.ask('import.preview', { files });
  expect(questions.map(({ question }) => question.subject)).toEqual(files.map(({ name }) => name));
  await desk.ask('import.apply', {
    files,
    read: { columns: { [files[0].name]: 'bank’s asset, dirty', [files[1].name]: 'our asset, dirty' } },
  });
  await desk.ask('import.apply', { files: filesOf(MARCH) });
  for (const date of [NOVEMBER, MARCH]) {
    const rows = await desk.rows('close.bankFigures', { source: { date } });
    expect(rows.filter(({ status }) => status === 'agrees').map(({ trade }) => trade)).toEqual([
      'USD sales forward',
      'GBP loan swap',
    ]);
  }
});

it('names the market of the day on which a hedged trade was ended, and leaves that trade off its bank’s statement', async () => {
  const desk = await deskUpTo(NOVEMBER);
  await desk.add(readCsv(HEDGES, 'hedges.csv').filter(({ hedge }) => hedge === 'GBP loan'));
  const warnings = async () => (await desk.ask('valuation.needs', { source: {} })).warnings;
  expect(await warnings()).toEqual([]);
  await desk.add(
    TRADES.map((row) => ({ ...row, terminations: row.trade === 'GBP loan swap' ? '2026-11-12=100%' : '' })),
  );
  expect(await warnings()).toEqual([expect.stringContaining('GBP loan also needs the market of 2026-11-12')]);
  const { html } = await desk.ask('report.statement', { source: {}, counterparty: 'Bank A' });
  expect(html).toMatch(/without 1 with nothing left to pay[^]*EUR loan fixing/);
  expect(html).not.toContain('GBP loan swap');
});

it('a market without the credit curves of the last close holds it up, until that is signed off', async () => {
  const desk = await deskUpTo(NOVEMBER);
  await desk.add(CREDIT_QUOTES.filter(({ date }) => date === SEPTEMBER));
  expect((await desk.ask('close.view')).steps[0]).toMatchObject({ state: 'to do', canStand: true });
  await desk.ask('close.signOff', { step: 'market', reason: 'Now collateralised' });
  expect((await desk.states()).market).toBe('done');
});

it('cash at an earlier day’s FX fixing is named and asked for, and a missing fixing cannot be signed off', async () => {
  const without = (first) =>
    upTo('fixings', NOVEMBER).filter(({ index, date }) => index !== 'GBPUSD' || date < first || date > '2026-10-06');
  const [stale, lacking] = [await deskUpTo(NOVEMBER, without('2026-10-05')), await deskUpTo(NOVEMBER, without(''))];
  for (const desk of [stale, lacking]) await desk.ask('accounts.save', { code: { cash: '1200' } });
  const text = 'EURGBP has no fixing on 2026-10-06, so that day’s cash takes that of 2026-10-02.';
  expect((await stale.ask('close.view')).steps[0]).toMatchObject({ state: 'to do', items: [text] });
  expect((await stale.ask('journals.view', { source: {} })).warnings).toContain(text);
  const { figures } = await stale.ask('valuation.needs', { source: {} });
  expect(figures.find(({ key }) => key === 'fixingsMissing').value).toBe(1);
  await expect(lacking.ask('close.signOff', { step: 'market', reason: 'None' })).rejects.toThrow(/cannot be signed/);
});

it('a corrected quote of a locked close shows beside it, and is a cause of its own in the next', async () => {
  const [clean, desk] = [await deskUpTo(MARCH), await deskUpTo(NOVEMBER)];
  const right = upTo('market', NOVEMBER).filter(({ date, curve }) => date === NOVEMBER && curve === 'EUR-ESTR');
  await desk.add(right.map((row) => ({ ...row, quote: +row.quote + 0.05 })));
  const { total: wrong } = await desk.value();
  const run = await desk.ask('close.lock');
  await desk.add(right);
  expect((await desk.ask('close.view')).warnings).toEqual([expect.stringMatching(/changed since the lock/)]);
  await desk.add(upTo('market', MARCH), upTo('fixings', MARCH));
  const partsOf = async ({ ask }, since) => (await ask('risk.change', { source: {}, since })).json.parts;
  const [corrected, ...others] = await partsOf(desk, { run });
  expect(corrected.cause).toBe('Corrected quotes and fixings');
  expect(corrected.amount).toBeCloseTo((await clean.value({ date: NOVEMBER })).total - wrong, 2);
  expect(others).toEqual(
    (await partsOf(clean, { date: NOVEMBER })).map((part) => ({ ...part, amount: expect.closeTo(part.amount, 2) })),
  );
});

it('a skipped month is named, and its own pack has no journal to post twice', async () => {
  const desk = await deskUpTo(MARCH);
  await desk.ask('close.lock', { date: SEPTEMBER });
  expect((await desk.ask('close.pack', { date: SEPTEMBER })).warnings).toEqual([
    expect.stringMatching(/opening balances/),
  ]);
  expect((await desk.ask('close.view')).warnings).toEqual([expect.stringContaining(`${NOVEMBER} is not closed`)]);
  for (const date of [MARCH, NOVEMBER]) await desk.ask('close.lock', { date });
  const [late, skipped] = [await desk.ask('close.pack'), await desk.ask('close.pack', { date: NOVEMBER })];
  expect(late.files).toContain(`journals-${MARCH}.csv`);
  expect(skipped.files.join()).not.toContain('journals');
  expect(skipped.warnings).toEqual([expect.stringContaining(`${MARCH} runs from ${SEPTEMBER}`)]);
});

it('a trade that comes after a close with no trade date is named as a correction', async () => {
  const desk = await deskUpTo(MARCH);
  await desk.ask('close.lock', { date: NOVEMBER });
  await desk.add(`trade,trade_date,side,currency,notional,end
Undated,,pay,EUR,500000,2027-12-16
Dated,2027-01-05,pay,EUR,600000,2027-12-16`);
  const { warnings } = await desk.ask('journals.view', { source: {} });
  expect(warnings).toContainEqual(expect.stringMatching(/^With no trade date, Undated counts/));
});

it('the diary says when a day nets to nothing', async () => {
  const desk = await deskUpTo(SEPTEMBER);
  await desk.add(`trade,counterparty,side,currency,notional,end
In,Bank D,receive,EUR,500000,2026-10-15
Out,Bank D,pay,EUR,500000,2026-10-15`);
  const rows = await desk.rows('risk.diary', { source: {} });
  expect(rows.filter(({ counterparty }) => counterparty === 'Bank D')).toMatchObject([{ what: 'Nothing to pay' }]);
});

it('the diary reaches the next month end, and a notice takes the fixings of later days and serves for past ones', async () => {
  const desk = await deskUpTo(NOVEMBER);
  await desk.add(`trade,counterparty,side,currency,notional,start,end,rate,index,frequency,exchange,terminations
Daily,Bank D,receive,USD,9000000,2026-11-24,2027-11-24,,USD-SOFR,1M,none,2026-12-10=50% -12000 GBP 2026-12-24
Year end,Bank D,pay,EUR,500000,,2026-12-31,,,,,`);
  const notice = async (source = {}) =>
    (await desk.ask('report.notice', { source, counterparty: 'Bank D', on: '2026-12-24' })).document;
  expect((await desk.rows('risk.diary', { source: {} })).at(-1)).toMatchObject({ date: '2026-12-31', amount: -5e5 });
  expect((await notice()).warnings).toContainEqual(expect.stringMatching(/^Do not pay/));
  const later = upTo('fixings', MARCH);
  await desk.add(later);
  const days = later.filter(({ index, date }) => index === 'USD-SOFR' && date >= '2026-11-24' && date <= '2026-12-24');
  const growth = days
    .slice(1)
    .reduce(
      (total, { date }, i) =>
        total * (1 + (days[i].fixing * (new Date(date) - new Date(days[i].date))) / 864e5 / 36_000),
      1,
    );
  const amounts = [expect.closeTo(4.5e6 * (growth - 1), 2), 12_000];
  const early = await notice();
  expect(early.figures.map(({ value }) => value)).toEqual(amounts);
  expect(early.warnings.join()).not.toContain('Do not pay');
  await desk.add(upTo('market', MARCH));
  expect((await notice()).figures.map(({ value }) => value)).toEqual(amounts);
});

it('a bank’s file with a column of dates is known for one, is filed under that date, and replaces a figure by reference', async () => {
  const desk = await deskUpTo(MARCH);
  await desk.add(TRADES.map((row) => ({ ...row, bank_reference: row.trade.startsWith('USD') ? 'FX 77' : '' })));
  const read = { side: 'ours', basis: 'dirty' };
  const value = peerValue('USD sales', NOVEMBER);
  for (const text of [
    `trade,value,currency,valuation date\nUSD sales forward,1,EUR,${NOVEMBER}`,
    `our ref,maturity,notional,MTM (EUR),date\nfx77,2027-06-30,22000000,${value},${NOVEMBER}`,
  ])
    await desk.ask('import.apply', { files: [asFile(text)], read });
  expect(await desk.rows('close.bankFigures', { source: { date: NOVEMBER } })).toMatchObject([
    { trade: 'USD sales forward', status: 'agrees' },
  ]);
  expect((await desk.states()).bank).toBe('to do');
});

it('a bank’s statement of both legs is never booked over a swap', async () => {
  const desk = await deskUpTo(NOVEMBER);
  const text = `Trade,Maturity,Pay Currency,Pay Notional,Receive Currency,Receive Notional,MTM (EUR)
GBP loan swap,2028-10-06,EUR,34050035.80,GBP,33000000,${peerValue('GBP loan', NOVEMBER)}`;
  const kinds = async (content, read) =>
    (await desk.ask('import.apply', { files: [asFile(content, 'a.csv')], read })).counts.map(({ kind }) => kind);
  await expect(kinds(text)).rejects.toThrow(/would take the coupons off GBP loan swap/);
  await expect(kinds(`Valuation statement\n${text}`)).rejects.toThrow(/whose asset/);
  for (const read of [{ side: 'ours', basis: 'dirty' }, { columns: { 'a.csv': 'our asset, dirty' } }])
    expect(await kinds(text, read)).toEqual(['bank figure']);
  const forward = asFile(text.replace('GBP loan swap', 'New forward'), 'b.csv');
  const { view } = await desk.ask('import.preview', { files: [forward] });
  expect(view.warnings).toContainEqual(expect.stringContaining('is read as trades to book'));
});

it.each(['before', 'after'])(
  'figures of a month’s last day count for its earlier close, %s its market',
  async (when) => {
    const desk = await deskUpTo(SEPTEMBER);
    const market = upTo('market', SEPTEMBER).map((row) => ({ ...row, date: '2026-10-30' }));
    await desk.add(market.map((row) => ({ ...row, date: '2026-10-29' })));
    const statement = 'trade,Dirty MTM 31/10/2026,currency,side\nUSD sales forward,1,EUR,ours';
    for (const content of when === 'before' ? [statement, market] : [market, statement]) await desk.add(content);
    const rows = await desk.rows('close.bankFigures', { source: { date: '2026-10-30' } });
    expect(rows).toMatchObject([{ trade: 'USD sales forward', theirs: 1, basis: 'dirty' }]);
  },
);

it('a file that is sent again replaces its wrong rows, until the date is closed', async () => {
  const desk = await deskUpTo(NOVEMBER);
  const file = (maturity, error = 0) => `Deal Ref,Maturity,Notional,MTM (EUR),side,basis
7,2028-10-06,65000000,${peerValue('EUR loan, over-hedged', NOVEMBER) + error},ours,dirty
8,${maturity},33000000,${peerValue('GBP loan', NOVEMBER)},ours,dirty
Total,,,1,,
Positive values are in your favour.`;
  const states = [];
  for (const maturity of ['2029-10-06', '2028-10-06']) {
    await desk.add(file(maturity));
    states.push((await desk.states()).bank);
  }
  expect(states).toEqual(['to do', 'done']);
  await desk.ask('close.lock');
  await desk.add(`As of ${NOVEMBER}\n${file('2028-10-06')}`);
  await expect(desk.add(`As of ${NOVEMBER}\n${file('2028-10-06', 9e4)}`)).rejects.toThrow(/is closed/);
});

it('journals in another currency than the last close’s hold up the next, and a notice knows its counterparties', async () => {
  const desk = await deskUpTo(MARCH);
  await desk.ask('accounts.save', { code: { cash: '1200' } });
  const { warnings } = await desk.ask('journals.view', { source: { currency: 'USD' } });
  expect(warnings).toContainEqual(expect.stringContaining('own journals are in EUR'));
  await desk.ask('close.lock', { date: NOVEMBER });
  await desk.ask('settings.save', { currency: 'USD' });
  expect((await desk.ask('close.view')).steps[4]).toMatchObject({ state: 'to do', canStand: true });
  await expect(desk.ask('report.notice', { source: {}, counterparty: 'bank a', on: '2027-04-06' })).rejects.toThrow(
    /The book has Bank A, Bank B/,
  );
});

it('a correction of one line keeps a bank’s row for a deal that is not booked', async () => {
  const desk = await deskUpTo(NOVEMBER);
  await desk.add([...bankFile(NOVEMBER, 9000), { ...bankFile(NOVEMBER)[0], trade: 'Deal 1009' }]);
  await desk.add(bankFile(NOVEMBER));
  expect((await desk.ask('close.view')).steps[2].items).toEqual([
    expect.stringMatching(/^Deal 1009: .*not in the book/),
  ]);
});

it('two banks with one deal number are told apart by their titles, in one drop', async () => {
  const desk = await deskUpTo(NOVEMBER);
  const names = { 'GBP loan swap': 'North', 'USD sales forward': 'South' };
  await desk.add(
    TRADES.map((row) => ({
      ...row,
      counterparty: names[row.trade] ?? 'West',
      bank_reference: names[row.trade] ? '1001' : '',
    })),
  );
  const files = Object.entries({ North: 'GBP loan', South: 'USD sales' }).map(([bank, hedge], i) =>
    asFile(`${bank} statement\nOur ref,Side,Dirty MTM (EUR)\n1001,Buy,${peerValue(hedge, NOVEMBER)}`, `${i}.csv`),
  );
  await desk.ask('import.apply', { files, read: { side: 'ours' } });
  expect((await desk.states()).bank).toBe('done');
});

it('forwards with a column of values are booked if the user says so, and never turned round unasked', async () => {
  const desk = await deskUpTo(NOVEMBER);
  const legs = TRADES.filter(({ trade }) => trade === 'USD sales forward');
  const turned = legs.map(({ trade, side, currency, notional, end }) => ({
    trade,
    side: side === 'pay' ? 'receive' : 'pay',
    currency,
    notional,
    end,
    MTM: 5,
  }));
  await expect(desk.add(turned)).rejects.toThrow(/would turn USD sales forward round/);
  const read = { columns: { 'mtm.csv': 'trades to book' } };
  const { counts } = await desk.ask('import.apply', { files: [asFile(turned, 'mtm.csv')], read });
  expect(counts).toMatchObject([{ kind: 'trade', changed: 1 }]);
});
