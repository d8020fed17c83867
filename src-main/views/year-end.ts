import type { Disclosures, ReserveMovement } from '../../src-core/accounting/disclosures';
import type { HedgeType } from '../../src-core/accounting/hedge';
import { BANDS, type BandedFlows } from '../../src-core/accounting/maturities';
import { sum } from '../../src-core/math/lists';
import { HALF_A_CENT } from '../../src-core/math/money';
import type { IsoDate } from '../../src-core/time/date';
import { TYPE_NAMES } from '../contract/labels';
import { column, money, table, type TableSpec } from '../contract/view';
import { amountColumns, failureWarnings } from './hedges';
import type { ViewParts } from './present';

const named = <T extends { type: HedgeType }>(rows: T[]): object[] =>
  rows.map((row) => ({ ...row, type: TYPE_NAMES[row.type] }));

function flowTable(flows: BandedFlows[], currency: string): TableSpec {
  const rows = flows.map(({ currency: paidIn, direction, amounts }) => ({
    paidIn,
    direction,
    ...Object.fromEntries(amounts.map((amount, i) => [`band${i + 1}`, amount])),
    total: sum(amounts),
  }));
  const bands = BANDS.map(([name], i) => money(`band${i + 1}`, name, currency));
  const columns = [
    column('paidIn', 'Currency'),
    column('direction', 'Direction'),
    ...bands,
    money('total', 'Total', currency),
  ];
  return table('flows', 'Flows by maturity', columns, rows, 'Nothing is left to pay.');
}

function reserveName({ reserve, type }: ReserveMovement): string {
  return reserve === 'costOfHedging'
    ? 'Cost of hedging'
    : type === 'net-investment'
      ? 'Translation'
      : 'Cash flow hedge';
}

function hedgeTables({ notionals, hedges, reserves }: Disclosures): TableSpec[] {
  const about = [column('hedge', 'Hedge'), column('type', 'Type'), column('risk', 'Risk')];
  const notionalColumns = [
    column('type', 'Type'),
    column('risk', 'Risk'),
    column('side', 'Mirror leg'),
    column('band', 'Maturity'),
    column('currency', 'Currency'),
    money('notional', 'Notional'),
    column('fxRate', 'Average FX rate', 4),
    column('mirrorPercent', 'Fixed rate, mirror leg (%)', 3),
    column('homePercent', 'Fixed rate, home leg (%)', 3),
  ];
  const instruments = {
    notional: 'Notional',
    assets: 'Assets',
    liabilities: 'Liabilities',
    instrumentGain: 'Change in value',
    ineffectiveness: 'Ineffectiveness',
  };
  const items = {
    itemGain: 'Change in value',
    continuingReserve: 'Reserve, continuing',
    discontinuedReserve: 'Reserve, discontinued',
    itemCarried: 'Carrying amount',
    hedgeAdjustment: 'Hedge adjustment',
    discontinuedAdjustment: 'Of it discontinued',
  };
  const isCorrected = reserves.some(({ correction }) => Math.abs(correction) >= HALF_A_CENT);
  const movements = {
    opening: 'Opening',
    ...(isCorrected && { correction: 'Correction' }),
    deferred: 'Gains deferred',
    toInterest: 'To interest',
    toExchange: 'To exchange gains',
    toHedgedItem: 'To the hedged item',
    toGains: 'No longer expected',
    closing: 'Closing',
  };
  return [
    table('notionals', 'Notionals and rates', notionalColumns, named(notionals), 'No hedge is running.'),
    table('instruments', 'Hedging instruments', [...about, ...amountColumns(hedges, instruments)], named(hedges)),
    table('items', 'Hedged items', [...about, ...amountColumns(hedges, items)], named(hedges)),
    table(
      'reserves',
      'Movement of reserves',
      [column('reserve', 'Reserve'), column('risk', 'Risk'), ...amountColumns(reserves, movements)],
      reserves.map((row) => ({ ...row, reserve: reserveName(row) })),
      'No reserve has a balance or has moved.',
    ),
  ];
}

export function yearEndView(flows: BandedFlows[], found: Disclosures, since: IsoDate, currency: string): ViewParts {
  const hasHedges = found.hedges.length > 0;
  const effects = {
    value: 'Change in value',
    ...(found.hedges.some(({ type }) => type === 'fair-value') && { adjustment: 'Hedge adjustment' }),
    profit: 'Profit',
    ...(hasHedges && { equity: 'Equity', debt: 'Memo: hedged debt, in profit' }),
  };
  const effectColumns = [
    column('move', 'Move'),
    ...Object.entries(effects).map(([key, label]) => money(key, label, currency, false)),
  ];
  return {
    title: 'Year-end tables',
    subtitle: hasHedges ? `IFRS 7, for the period since ${since}` : 'IFRS 7',
    tables: [
      flowTable(flows, currency),
      table('sensitivity', 'FX and rate moves', effectColumns, found.sensitivities),
      ...(hasHedges ? hedgeTables(found) : []),
    ],
    warnings: failureWarnings(
      found.failed.map(({ trade, error }) => ({ name: trade, error })),
      'trade',
    ),
    incomplete: found.failed.length > 0,
    notes: [
      'Flows are gross and undiscounted, with floating coupons at forward rates, converted at closing spot.',
      'Each move is made alone on the closing day, before tax and with credit adjustments held. The tables cover the derivatives, not the rest of the balance sheet.',
    ],
  };
}
