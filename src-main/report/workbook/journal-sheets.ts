import { ACCOUNT_KEYS, type AccountCodes } from '../../../src-core/accounting/accounts';
import { inCents } from '../../../src-core/accounting/cash';
import { isMeasured, type HedgeBook, type HedgeState } from '../../../src-core/accounting/hedge-book';
import type { Journal, JournalLine } from '../../../src-core/accounting/journal';
import { sum } from '../../../src-core/math/lists';
import { column, money, toned, type Row, type TableSpec } from '../../contract/view';
import { accountTable, CORRECTION, journalRows, memoTable } from '../../views/journal';
import type { CheckSheet } from './checks-sheet';
import { HedgeSheets } from './hedge-sheets';
import { addresses, held, type Formula, type SheetColumn, type SheetRow, type WorkbookWriter } from './writer';

const [NIL, LEFT_OUT] = ['nil', 'left out'];
const COLUMNS: SheetColumn[] = [
  column('entry', 'Entry', 'general'),
  { ...column('trade', 'Trade'), width: 26 },
  { ...column('hedge', 'Hedge'), width: 22 },
  column('code', 'Code'),
  { ...column('name', 'Account'), width: 26 },
  column('currency', 'Currency'),
  money('debit', 'Debit'),
  money('credit', 'Credit'),
  toned(column('kind', 'Kind'), 'alert', CORRECTION, LEFT_OUT),
  { ...money('opening', 'Opening balance'), isUnprinted: true },
  money('closing', 'Closing balance'),
  { ...money('odd', 'Odd cents'), mark: 'held' },
  column('account', 'Key'),
];
const CELLS = addresses('Journal', COLUMNS);

/** A journal as formulas: each line is the change in a balance, and a hedge's balances are those of its own sheets. */
export class JournalSheets {
  private readonly hedges = new HedgeSheets();
  /** The journal's own, then one of no amount for each other account of a hedge, which an edit of its inputs may move. */
  private readonly lines: JournalLine[];

  constructor(
    private readonly journal: Journal,
    private readonly codes: AccountCodes,
    book: HedgeBook,
    private readonly decimals: Record<string, number>,
  ) {
    const { since, date, trades } = journal;
    const hedges = book.books.hedges.filter(({ trade }) => trades.has(trade));
    const statesOn = (day: string): HedgeState[] => book.hedgesOn(day, hedges).filter(isMeasured);
    for (const day of new Set([date, since])) for (const state of statesOn(day)) this.hedges.add(day, state);
    this.lines = [...journal.lines, ...this.nilLines(statesOn(date))];
  }

  private nilLines(states: HedgeState[]): JournalLine[] {
    const { since, date, lines } = this.journal;
    const posted = new Set(lines.flatMap((line) => (line.isCorrection ? [] : `${line.account} ${line.hedge}`)));
    return states.flatMap(({ hedge: { name: hedge, trade }, designation: { currency } }) => {
      const used = [since, date].flatMap((day) => this.hedges.accountsOf(day, hedge));
      const nothing = { debit: 0, credit: 0, opening: 0, closing: 0, isCorrection: false };
      return ACCOUNT_KEYS.filter((account) => used.includes(account) && !posted.has(`${account} ${hedge}`)).map(
        (account) => ({ trade, hedge, account, currency, ...nothing }),
      );
    });
  }

  /** The sum of a side of the journal. */
  total(side: 'debit' | 'credit'): Formula {
    const { lines } = this;
    return { formula: `SUM(${CELLS.range(side, lines.length)})`, result: sum(lines.map((line) => line[side])) };
  }

  private side(key: 'debit' | 'credit', account: string, currency: string): string {
    const range = (of: string): string => CELLS.range(of, this.lines.length);
    return `SUMIFS(${range(key)},${range('account')},${account},${range('currency')},${currency})`;
  }

  /** Ties each account to Swapbook's figure, and the debits to the credits. */
  check(checks: CheckSheet): void {
    const { rows } = accountTable(this.lines, this.codes, this.decimals);
    for (const [code, some] of Map.groupBy(rows, ({ currency }) => String(currency))) {
      const nets = some.map(({ account, name, net }) => {
        const [debits, credits] = (['debit', 'credit'] as const).map((key) =>
          this.side(key, `"${account}"`, `"${code}"`),
        );
        const workbook = { formula: `${debits}-${credits}`, result: Number(net) };
        checks.add(`Journal: net debit to ${name}`, workbook, workbook.result, code);
        return workbook.result;
      });
      const total = (key: string): string =>
        `SUMIF(${CELLS.range('currency', this.lines.length)},"${code}",${CELLS.range(key, this.lines.length)})`;
      const balance = { formula: `${total('debit')}-${total('credit')}`, result: sum(nets) };
      checks.add('Journal: debits less credits', balance, 0, code);
    }
  }

  private *lineRows(rows: Row[]): Generator<SheetRow> {
    const { since, date, lines: posted } = this.journal;
    for (const [i, line] of this.lines.entries()) {
      const places = this.decimals[line.currency];
      const rounded = (amount: number): number => inCents(amount, places) / 10 ** places;
      const at = (key: string): string => CELLS.at(key, i + 2);
      const isLive = line.hedge !== undefined && !line.isCorrection;
      const [opening, closing] = [since, date].map((day, end) => {
        const balance = isLive ? this.hedges.balanceOf(day, line.hedge ?? '', line.account) : undefined;
        if (!balance) return held(end === 0 ? line.opening : line.closing);
        return { formula: `ROUND(${balance.formula},${places})`, result: rounded(balance.result) };
      });
      const change = `ROUND(${at('closing')}-${at('opening')}+${at('odd')},${places})`;
      yield {
        ...rows[i],
        ...(i >= posted.length && { kind: NIL }),
        debit: { formula: `MAX(0,${change})`, result: line.debit },
        credit: { formula: `MAX(0,-${change})`, result: line.credit },
        opening,
        closing,
        odd: rounded(line.debit - line.credit - (closing.result - opening.result)) || undefined,
      };
    }
    for (const { trade, error } of this.journal.failed) yield { trade, name: error, kind: LEFT_OUT };
  }

  private byAccount({ columns, rows }: TableSpec): [SheetColumn[], SheetRow[]] {
    const own = [
      ...columns.filter(({ key }) => key !== 'currency').toSpliced(3, 0, column('currency', 'Currency')),
      column('account', 'Key'),
    ];
    const cells = addresses('Journal by account', own);
    const live = rows.map((row, i): SheetRow => {
      const at = (key: string): string => cells.at(key, i + 2);
      const side = (key: 'debit' | 'credit'): Formula => ({
        formula: this.side(key, at('account'), at('currency')),
        result: Number(row[key]),
      });
      return {
        ...row,
        debit: side('debit'),
        credit: side('credit'),
        net: { formula: `${at('debit')}-${at('credit')}`, result: Number(row.net) },
      };
    });
    return [own, live];
  }

  async write(book: WorkbookWriter): Promise<void> {
    const { journal, lines, codes, decimals } = this;
    await book.list('Journal', COLUMNS, this.lineRows(journalRows({ ...journal, lines }, codes)));
    await book.list('Journal by account', ...this.byAccount(accountTable(lines, codes, decimals)));
    if (journal.memos.length > 0) await book.table(memoTable(journal), 'Memo on the debt', 'held');
    await this.hedges.write(book);
  }
}
