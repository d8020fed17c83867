import { ACCOUNT_KEYS, accountIn, ACCOUNTS, type AccountCodes } from '../../src-core/accounting/accounts';
import type { Journal, JournalLine } from '../../src-core/accounting/journal';
import { sum } from '../../src-core/math/lists';
import { counted, firstFew } from '../../src-core/refusal';
import { toIso } from '../../src-core/time/date';
import {
  column,
  figure,
  openingRows,
  openingTrades,
  table,
  toned,
  type Figure,
  type Row,
  type TableSpec,
} from '../contract/view';
import { amountColumns, failureWarnings, soleCurrency } from './hedges';
import type { ViewParts } from './present';

export const CORRECTION = 'correction';

const NOTHING = 'There are no lines.';

type Decimals = Record<string, number>;

/** Sums of rounded amounts, without the dust of binary fractions. */
const total = (lines: JournalLine[], of: (line: JournalLine) => number, decimals: Decimals): number =>
  +sum(lines.map(of)).toFixed(decimals[lines[0]?.currency] ?? 2) + 0;

/** Each line with its account's code and name. Lines of one `entry` balance among themselves. */
export function journalRows({ lines, since, date }: Journal, codes: AccountCodes): Row[] {
  const entries = new Map<string, number>();
  return lines.map(({ isCorrection, ...line }) => {
    const key = JSON.stringify([line.trade, line.hedge, line.currency, isCorrection]);
    if (!entries.has(key)) entries.set(key, entries.size + 1);
    const period = isCorrection ? `correction of the close of ${since}` : `${since} to ${date}`;
    const text = `${line.hedge ?? line.trade}, ${period}`;
    return {
      ...line,
      ...accountIn(codes, line.account),
      entry: entries.get(key),
      kind: isCorrection ? CORRECTION : 'period',
      text,
    };
  });
}

function lineTable(rows: Row[]): TableSpec {
  const columns = [
    column('entry', 'Entry', 'general'),
    column('trade', 'Trade'),
    column('hedge', 'Hedge'),
    column('code', 'Code'),
    column('name', 'Account'),
    ...amountColumns(rows, { debit: 'Debit', credit: 'Credit' }),
    toned(column('kind', 'Kind'), 'alert', CORRECTION),
  ];
  const shown = rows.map((row) => ({ ...row, debit: row.debit || undefined, credit: row.credit || undefined }));
  return openingTrades(table('lines', 'Lines', columns, shown, NOTHING));
}

export function accountTable(lines: JournalLine[], codes: AccountCodes, decimals: Decimals): TableSpec {
  const currencies = [...new Set(lines.map(({ currency }) => currency))].sort();
  const byAccount = Map.groupBy(lines, ({ currency, account }) => currency + account);
  const rows = currencies.flatMap((currency) =>
    ACCOUNT_KEYS.flatMap((account) => {
      const some = byAccount.get(currency + account);
      if (!some) return [];
      const [debit, credit] = (['debit', 'credit'] as const).map((side) => total(some, (line) => line[side], decimals));
      const net = total(some, (line) => line.debit - line.credit, decimals);
      return { account, ...accountIn(codes, account), part: ACCOUNTS[account].part, currency, debit, credit, net };
    }),
  );
  const columns = [
    column('name', 'Account'),
    column('code', 'Code'),
    column('part', 'In'),
    ...amountColumns(rows, { debit: 'Debit', credit: 'Credit', net: 'Net debit' }),
  ];
  return openingRows('lines', { key: 'accounts', title: 'By account', columns, rows, empty: NOTHING });
}

export function memoTable({ memos }: Journal): TableSpec {
  const rows = memos.map((memo) => ({ ...memo, net: memo.debtInterest + memo.debtRetranslation + memo.hedgeProfit }));
  const amounts = {
    debtInterest: 'Debt’s interest',
    debtRetranslation: 'Debt’s retranslation',
    hedgeProfit: 'Hedge, in profit',
    net: 'Net in profit',
  };
  return table('memo', 'Memo: the hedged debt', [column('hedge', 'Hedge'), ...amountColumns(rows, amounts)], rows);
}

function journalFigures(lines: JournalLine[], decimals: Decimals): Figure[] {
  const currency = soleCurrency(lines);
  if (!currency) return [];
  const gainIn = (part: string): number =>
    total(lines, (line) => (ACCOUNTS[line.account].part === part ? line.credit - line.debit : 0), decimals);
  const hasEquity = lines.some(({ account }) => ACCOUNTS[account].part === 'equity');
  return [
    figure(
      'debits',
      'Debits',
      total(lines, ({ debit }) => debit, decimals),
      'money',
      currency,
    ),
    figure(
      'credits',
      'Credits',
      total(lines, ({ credit }) => credit, decimals),
      'money',
      currency,
    ),
    figure('profit', 'Profit', gainIn('profit'), 'money', currency),
    ...(hasEquity ? [figure('equity', 'Other comprehensive income', gainIn('equity'), 'money', currency)] : []),
  ];
}

export function staleRateTexts({ staleRates }: Journal): string[] {
  const texts = staleRates.map(
    ({ pair, day, of }) => `${pair} has no fixing on ${toIso(day)}, so that day’s cash takes that of ${toIso(of)}.`,
  );
  return [...new Set(texts)];
}

export function undatedWarnings({ undated, since }: Journal): string[] {
  return undated.length > 0
    ? [
        `With no trade date, ${firstFew(undated)} ${undated.length > 1 ? 'count' : 'counts'} as dealt before ${since}, and as a correction of that close. Give the date of a new trade.`,
      ]
    : [];
}

/** `subject` names the journal where it is only a part of what the reader holds. */
export function journalFailures({ failed }: Journal, subject?: string): string[] {
  const named = failed.map(({ trade, error }) => ({ name: trade, error }));
  return failureWarnings(named, 'trade', subject);
}

const MOST_STALE = 3;

function journalWarnings(journal: Journal): string[] {
  const { lines, unposted, since } = journal;
  const stale = staleRateTexts(journal);
  const corrected = [...new Set(lines.filter(({ isCorrection }) => isCorrection).map(({ trade }) => trade))];
  return [
    ...journalFailures(journal),
    ...stale.slice(0, MOST_STALE),
    ...(stale.length > MOST_STALE ? [`So does the cash of ${counted(stale.length - MOST_STALE, 'more day')}.`] : []),
    ...undatedWarnings(journal),
    ...(corrected.length > 0
      ? [
          `Inputs have changed since the close of ${since}. Lines marked as a correction put right the balances of ${counted(corrected.length, 'trade')}: ${firstFew(corrected)}.`,
        ]
      : []),
    ...(unposted.length > 0
      ? [
          `The close of ${since} had no figures for ${firstFew(unposted)}. This journal starts from today’s, and the ledger may lack what came before.`,
        ]
      : []),
  ];
}

export function journalView(journal: Journal, codes: AccountCodes, decimals: Decimals): ViewParts {
  const { lines, since, failed, memos } = journal;
  const rows = journalRows(journal, codes);
  return {
    title: 'Journals',
    subtitle: `Since ${since}`,
    figures: journalFigures(lines, decimals),
    tables: [accountTable(lines, codes, decimals), lineTable(rows), ...(memos.length > 0 ? [memoTable(journal)] : [])],
    warnings: journalWarnings(journal),
    incomplete: failed.length > 0,
    notes:
      memos.length > 0
        ? ['The memo is not posted: the debt’s own interest and retranslation reach the ledger from elsewhere.']
        : [],
    json: {
      since,
      lines: rows.map(({ trade, hedge = null, account, currency, debit, credit, code, name, entry, kind }) => ({
        trade,
        hedge,
        account,
        currency,
        debit,
        credit,
        code,
        name,
        entry,
        correction: kind === CORRECTION,
      })),
      memo: memos,
      failed,
    },
  };
}

export function accountsView(codes: AccountCodes): ViewParts {
  const rows = ACCOUNT_KEYS.map((account) => ({ account, ...accountIn(codes, account), part: ACCOUNTS[account].part }));
  const columns = [column('account', 'Key'), column('code', 'Code'), column('name', 'Name'), column('part', 'In')];
  return {
    title: 'Accounts',
    tables: [table('accounts', 'Accounts', columns, rows)],
    notes: ['An account with no code of its own goes by its key.'],
  };
}
