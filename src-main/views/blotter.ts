import { Rulebook } from '../../src-core/conventions/rulebook';
import type { IsoDate } from '../../src-core/time/date';
import { couponOf, productOf } from '../../src-core/trades/describe';
import { isDealtBy, maturityOf, shareRunning } from '../../src-core/trades/life';
import type { FraLeg, Side } from '../../src-core/trades/terms';
import { column, money, table, toned, type Column, type Row } from '../contract/view';
import type { TradeVersion } from '../store/trades';
import type { ViewParts } from './present';

function statusOf({ trade, cancelled }: TradeVersion, date: string): string {
  const share = shareRunning(trade, date);
  if (cancelled) return 'cancelled';
  if (!isDealtBy(trade, date)) return 'dealt later';
  if (share === 0) return 'terminated';
  return maturityOf(trade) <= date ? 'matured' : share < 1 ? 'part ended' : 'live';
}

function fraSide(fra: FraLeg, side: Side): string {
  const [rate, index] = couponOf(fra).split(' against ');
  return side === fra.side ? rate : index.replace(`${fra.currency}-`, '');
}

/** A trade with its status on `date`. */
export function blotterRow(version: TradeVersion, date: IsoDate, rules: Rulebook): Row {
  const { trade } = version;
  const sideOf = (side: Side): string => {
    const leg = trade.legs.find((each) => each.side === side);
    // A forward rate agreement is one leg, which holds both sides.
    const fra = trade.legs.find((each) => each.kind === 'fra');
    if (fra && (leg ?? fra) === fra) return `${fra.currency} ${fraSide(fra, side)}`;
    return leg ? `${leg.currency} ${couponOf(leg).replace(`${leg.currency}-`, '')}`.trim() : '';
  };
  const { currency, notional } = trade.legs.find((leg) => leg.notional > 0) ?? trade.legs[0];
  return {
    trade: trade.id,
    counterparty: trade.counterparty,
    book: trade.book,
    product: productOf(trade, rules),
    maturity: maturityOf(trade),
    receive: sideOf('receive'),
    pay: sideOf('pay'),
    currency,
    notional,
    status: statusOf(version, date),
    version: version.version,
    bankReference: trade.bankReference,
  };
}

export function blotterView(rows: Row[]): ViewParts {
  const texts = (...labels: string[]): Column[] => labels.map((label) => column(label.toLowerCase(), label));
  const columns = [
    ...texts('Trade', 'Counterparty', 'Product'),
    column('currency', 'Ccy'),
    money('notional', 'Notional'),
    column('maturity', 'Maturity', 'date'),
    toned(column('status', 'Status'), 'quiet', 'cancelled', 'terminated', 'matured'),
    ...texts('Receive', 'Pay', 'Book'),
    column('version', 'Version', 0),
    ...(rows.some((row) => row.bankReference) ? [column('bankReference', 'Bank’s reference')] : []),
  ];
  return {
    title: 'Trades',
    tables: [table('trades', 'Trades', columns, rows, 'The book has no trades.')],
  };
}
