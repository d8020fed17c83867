import { compareText, sum } from '../../src-core/math/lists';
import { HALF_A_CENT } from '../../src-core/math/money';
import { counted, firstFew } from '../../src-core/refusal';
import type { Diary, Payment } from '../../src-core/risk/diary';
import type { IsoDate } from '../../src-core/time/date';
import { formatNumber } from '../contract/format';
import { column, figure, money, table, type Row, type TableSpec } from '../contract/view';
import type { ViewParts } from './present';

const directionOf = (net: number): string =>
  Math.abs(net) < HALF_A_CENT ? 'Nothing to pay' : net < 0 ? 'We pay' : 'We receive';

/** A row to each day, counterparty and currency paid, and to each rate that fixes. */
export function diaryTable({ payments, fixings, failed }: Diary, days: number): TableSpec {
  const paid = [
    ...Map.groupBy(payments, ({ date, counterparty, currency }) =>
      JSON.stringify([date, counterparty, currency]),
    ).values(),
  ].map((some): Row => {
    const amount = sum(some.map(({ flow }) => flow.amount));
    const what = `${directionOf(amount)}${some.some(({ flow }) => flow.forecast) ? ', estimated' : ''}`;
    return { date: some[0].date, counterparty: some[0].counterparty, what, currency: some[0].currency, amount };
  });
  const fixed = [
    ...Map.groupBy(fixings, ({ date, counterparty, fixes }) => JSON.stringify([date, counterparty, fixes])).values(),
  ].map(([{ date, counterparty, fixes }]): Row => ({ date, counterparty, what: `${fixes} fixes` }));
  const rows = [...paid, ...fixed].sort((a, b) =>
    compareText(`${a.date} ${a.counterparty}`, `${b.date} ${b.counterparty}`),
  );
  const columns = [
    column('date', 'Date', 'date'),
    column('counterparty', 'Counterparty'),
    column('what', 'What'),
    column('currency', 'Ccy'),
    money('amount', 'Net amount'),
  ];
  return table(
    'diary',
    `Next ${days} days`,
    columns,
    rows,
    failed.length > 0 ? 'Nothing is known to be due.' : `Nothing is paid or fixed in the next ${days} days.`,
  );
}

export function diaryWarnings({ failed }: Diary): string[] {
  return failed.length === 0
    ? []
    : [`The payments and fixings leave out ${firstFew(failed.map(({ trade }) => trade))}. ${failed[0].error}`];
}

function paymentRow({ trade, currency, flow, converted }: Payment): Row {
  const { coupon, kind, notional, amount, forecast } = flow;
  const conversion = converted && {
    undelivered: `${converted.currency} ${formatNumber(converted.amount, 2)}`,
    fx: `${converted.pair} ${+converted.rate.toPrecision(8)}`,
  };
  const terms = coupon && {
    period: `${coupon.start} to ${coupon.end}`,
    notional: Math.abs(notional),
    rate: coupon.ratePercent,
  };
  return { trade, kind: forecast ? `${kind}, estimated` : kind, currency, amount, ...terms, ...conversion };
}

/** What one counterparty and we pay each other on one day, and what fixes then. `lacking` names the first fixings awaited. */
export function noticeView(
  { payments, fixings }: Omit<Diary, 'failed'>,
  counterparty: string,
  day: IsoDate,
  lacking = '',
): ViewParts {
  const nets = [...Map.groupBy(payments, ({ currency }) => currency)].map(([currency, some]) => {
    const net = sum(some.map(({ flow }) => flow.amount));
    return figure(`net${currency}`, `${directionOf(net)}, net`, Math.abs(net), 'money', currency);
  });
  const estimated = [...new Set(payments.filter(({ flow }) => flow.forecast).map(({ trade }) => trade))];
  const paymentColumns = [
    column('trade', 'Trade'),
    column('kind', 'Payment'),
    column('period', 'Period'),
    column('notional', 'Notional', 0),
    column('rate', 'Rate (%)', 5),
    ...(payments.some(({ converted }) => converted)
      ? [column('undelivered', 'Not delivered'), column('fx', 'Converted at')]
      : []),
    column('currency', 'Currency'),
    money('amount', 'Amount'),
  ];
  const fixingColumns = [
    column('trade', 'Trade'),
    column('fixes', 'Fixing'),
    column('sets', 'Sets the'),
    column('paid', 'Next paid', 'date'),
  ];
  return {
    title: `${counterparty || 'No counterparty'}, ${day}`,
    subtitle: payments.length > 0 ? 'Settlement notice' : 'Fixing notice',
    figures: nets,
    tables: [
      ...(payments.length > 0 ? [table('payments', 'Payments', paymentColumns, payments.map(paymentRow))] : []),
      ...(fixings.length > 0 ? [table('fixings', 'Fixings', fixingColumns, fixings)] : []),
    ],
    warnings:
      estimated.length > 0
        ? [
            `Do not pay on this notice: ${counted(estimated.length, 'trade')} (${firstFew(estimated)}) will pay on rates whose fixings the book does not hold yet. Import them, and make it again. ${lacking}`.trim(),
          ]
        : [],
    notes:
      payments.length > 0
        ? ['Amounts that we receive are positive. Whether they are paid net is a matter of your agreement.']
        : [],
  };
}
