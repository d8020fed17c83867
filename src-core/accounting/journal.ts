import { entry } from '../math/lists';
import { HALF_A_CENT } from '../math/money';
import { Refusal } from '../refusal';
import { fromIso, type IsoDate } from '../time/date';
import type { Trade } from '../trades/terms';
import { ACCOUNT_KEYS, ACCOUNTS, type Account } from './accounts';
import { hedgesDebt } from './balances';
import type { StaleRate } from './cash';
import { isMeasured, type HedgeBook, type HedgeResult } from './hedge-book';
import { postingsOf, trialBalance, type BalanceSet } from './trial-balance';

export interface JournalLine {
  trade: string;
  hedge?: string;
  account: Account;
  currency: string;
  debit: number;
  credit: number;
  /** It puts right what an earlier close posted. */
  isCorrection: boolean;
  /** The account's balances, debits positive. */
  opening: number;
  closing: number;
}

/** What the debt itself books in the period, elsewhere, beside what its hedge books. Gains are positive. */
export interface Memo {
  hedge: string;
  currency: string;
  debtInterest: number;
  debtRetranslation: number;
  hedgeProfit: number;
}

export interface Journal {
  since: IsoDate;
  date: IsoDate;
  /** Those that it covers. */
  trades: Set<string>;
  lines: JournalLine[];
  memos: Memo[];
  /** These have no lines at all. */
  failed: { trade: string; error: string }[];
  /** They failed in the earlier close, so nothing is known of what was posted for them. */
  unposted: string[];
  /** New since the earlier close, but for want of a trade date taken to have been dealt before it. */
  undated: string[];
  staleRates: StaleRate[];
}

/** The book as the earlier close had it. Its cash is compared from the first of `cashSince` that both sides can tell. */
export interface Posted {
  book: HedgeBook;
  cashSince: IsoDate[];
}

type Change = { set: BalanceSet; before?: BalanceSet; after?: BalanceSet };
type Decimals = (currency: string) => number;

function linesBetween(
  trade: string,
  before: BalanceSet[],
  after: BalanceSet[],
  isCorrection: boolean,
  decimals: Decimals,
): JournalLine[] {
  const sets = new Map<string, Change>();
  const changeOf = (set: BalanceSet): Change =>
    entry(sets, `${set.currency} ${set.hedge ?? ''}`, (): Change => ({ set }));
  for (const set of after) changeOf(set).after = set;
  for (const set of before) changeOf(set).before = set;
  return [...sets.values()].flatMap(({ set: { hedge, currency }, before: was, after: is }) => {
    const unit = 10 ** decimals(currency);
    return ACCOUNT_KEYS.flatMap((account) => {
      const [opening, closing] = [was?.cents[account] ?? 0, is?.cents[account] ?? 0];
      if (opening === closing) return [];
      const [debit, credit] = [Math.max(0, closing - opening) / unit, Math.max(0, opening - closing) / unit];
      return {
        trade,
        hedge,
        account,
        currency,
        debit,
        credit,
        isCorrection,
        opening: opening / unit,
        closing: closing / unit,
      };
    });
  });
}

/** By trade, the balances of `since` as they were posted and as today's inputs give them. */
function restatements(book: HedgeBook, posted: Posted, since: IsoDate, ids: Set<string>): Map<string, BalanceSet[][]> {
  const found = new Map<string, BalanceSet[][]>();
  for (const from of [...posted.cashSince.filter((date) => date < since), since]) {
    const isOpen = ({ id }: Trade): boolean => ids.has(id) && !found.has(id);
    const sides = [posted.book, book].map((each) => trialBalance(each, since, from, each.books.trades.filter(isOpen)));
    for (const id of new Set(sides.flatMap((side) => [...side.keys()]))) {
      const [was, is] = sides.map((side) => side.get(id) ?? []);
      if (!(was instanceof Refusal || is instanceof Refusal)) found.set(id, [was, is]);
    }
  }
  return found;
}

/** By trade, the balances around each earlier period whose journal left it out, where today's inputs give them. */
function missedPeriods(book: HedgeBook, posted: Posted, since: IsoDate, ids: Set<string>): [string, BalanceSet[][]][] {
  const closes = posted.cashSince.filter((date) => date <= since);
  const ofIds = (each: HedgeBook, wanted: (id: string) => boolean): Trade[] =>
    each.books.trades.filter(({ id }) => wanted(id));
  const whole = trialBalance(
    posted.book,
    since,
    closes[0],
    ofIds(posted.book, (id) => ids.has(id)),
  );
  const isDoubtful = (id: string): boolean => whole.get(id) instanceof Refusal;
  return closes.slice(1).flatMap((end, i) => {
    const [then, now] = [posted.book, book].map((each) =>
      [closes[i], end].map((day) => trialBalance(each, day, closes[i], ofIds(each, isDoubtful))),
    );
    return [...now[1].keys()].flatMap((id): [string, BalanceSet[][]][] => {
      const [before, after] = now.map((side) => side.get(id) ?? []);
      const wasLeftOut = then.some((side) => side.get(id) instanceof Refusal);
      return !wasLeftOut || before instanceof Refusal || after instanceof Refusal ? [] : [[id, [before, after]]];
    });
  });
}

function memoOf(result: HedgeResult | undefined): number[] {
  if (!result || !isMeasured(result)) return [0, 0, 0];
  const postings = postingsOf(result);
  const inProfit = ACCOUNT_KEYS.filter((account) => ACCOUNTS[account].part === 'profit');
  return [
    result.pieces.map(({ weight, measures }) => weight * measures.itemInterest),
    result.pieces.map(({ workings }) => workings.retranslation),
    inProfit.map((account) => postings[account] ?? 0),
  ].map((amounts) => amounts.reduce((total, amount) => total - amount, 0));
}

function memosOf(book: HedgeBook, since: IsoDate, date: IsoDate, ids: Set<string>): Memo[] {
  const hedges = book.books.hedges.filter(({ trade }) => ids.has(trade));
  const opening = new Map(book.hedgesOn(since, hedges).map((result) => [result.hedge, result]));
  return book
    .hedgesOn(date, hedges)
    .filter(isMeasured)
    .filter(({ designation }) => hedgesDebt(designation))
    .flatMap((state) => {
      const before = memoOf(opening.get(state.hedge));
      const moves = memoOf(state).map((amount, i) => amount - before[i]);
      const [debtInterest, debtRetranslation, hedgeProfit] = moves;
      if (moves.every((move) => Math.abs(move) < HALF_A_CENT)) return [];
      return {
        hedge: state.hedge.name,
        currency: state.designation.currency,
        debtInterest,
        debtRetranslation,
        hedgeProfit,
      };
    });
}

/** The difference between two dates' balances, after a correction for whatever has changed since the first was `posted`. */
export function journalOf(
  book: HedgeBook,
  since: IsoDate,
  date: IsoDate,
  posted?: Posted,
  isWanted: (trade: Trade) => boolean = () => true,
): Journal {
  if (since > date) throw new Refusal(`The period would start on ${since}, after its end on ${date}.`);
  const decimals: Decimals = (currency) => book.books.rules.currency(currency).decimals;
  const trades = book.books.trades.filter(isWanted);
  const [opening, closing] = [since, date].map((day) => trialBalance(book, day, since, trades));
  const ids = new Set([...trades, ...(posted?.book.books.trades.filter(isWanted) ?? [])].map(({ id }) => id));
  const restated = posted && restatements(book, posted, since, ids);
  const missed = Map.groupBy(posted ? missedPeriods(book, posted, since, ids) : [], ([id]) => id);
  const journal: Pick<Journal, 'lines' | 'failed' | 'unposted'> = { lines: [], failed: [], unposted: [] };
  for (const trade of ids) {
    const [before, after] = [opening.get(trade) ?? [], closing.get(trade) ?? []];
    if (after instanceof Refusal || before instanceof Refusal) {
      const error = after instanceof Refusal ? after.message : `On ${since}: ${(before as Refusal).message}`;
      journal.failed.push({ trade, error });
      continue;
    }
    const [was, is] = restated?.get(trade) ?? [[], []];
    if (restated && !restated.has(trade) && !missed.has(trade)) journal.unposted.push(trade);
    journal.lines.push(
      ...(missed.get(trade) ?? []).flatMap(([, [start, end]]) => linesBetween(trade, start, end, true, decimals)),
      ...linesBetween(trade, was, is, true, decimals),
      ...linesBetween(trade, before, after, false, decimals),
    );
  }
  for (const { trade } of journal.failed) ids.delete(trade);
  const known = new Set(posted?.book.books.trades.map(({ id }) => id));
  const undated = trades.filter(({ id, tradeDate }) => posted && !tradeDate && !known.has(id) && ids.has(id));
  return {
    ...journal,
    since,
    date,
    trades: ids,
    memos: memosOf(book, since, date, ids),
    undated: undated.map(({ id }) => id),
    staleRates: book.rates.stale
      .filter(({ day }) => day > fromIso(since) && day <= fromIso(date))
      .sort((a, b) => a.day - b.day),
  };
}
