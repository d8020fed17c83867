import type { Hedge } from '../../src-core/accounting/hedge';
import { withHolidays, type Holiday, type Rulebook } from '../../src-core/conventions/rulebook';
import { indexFixings, type Fixing } from '../../src-core/curves/fixings';
import { MarketLayout } from '../../src-core/curves/layout';
import { quoteKey, quoteLabel, unitOfQuote, type Quote } from '../../src-core/curves/quotes';
import { fromIso, type IsoDate } from '../../src-core/time/date';
import {
  counterpartyIn,
  recordedNames,
  withCounterparties,
  type Counterparty,
} from '../../src-core/trades/counterparty';
import { accrues, type Leg, type Trade } from '../../src-core/trades/terms';
import { storedQuote, type Place, type Reading } from '../import/reading';
import { counterpartyRow } from '../layouts/counterparty-rows';
import { differences } from '../store/audit';
import type { Book, Revision } from '../store/book';
import { addCloseRecord, type KeptFigure } from '../store/closes';
import { addHedgeVersions } from '../store/hedges';
import type { ImportMemory } from '../store/import-memory';
import { addFixingVersions, addMarketVersion, fixingsAt, marketAt } from '../store/markets';
import { saveSettings, settingsAt } from '../store/settings';
import { addTradeVersions, tradesAt } from '../store/trades';
import { planBankFigures } from './import-bank-figures';
import { planHedges } from './import-hedges';

export type ImportStatus = 'new' | 'changed' | 'unchanged';

export interface ImportLine extends Place {
  kind: 'trade' | 'quote' | 'fixing' | 'holiday' | 'counterparty' | 'hedge' | 'bank figure';
  subject: string;
  status: ImportStatus;
  detail: string;
}

/** Lists a row, and tells whether it is new or changed. */
export type IsNews = (
  place: Place,
  kind: ImportLine['kind'],
  subject: string,
  before: object | undefined,
  after: object,
  asNew?: string,
) => boolean;

/** What an import would do to a book. */
export interface ImportPlan {
  lines: ImportLine[];
  trades: Trade[];
  markets: Map<IsoDate, Quote[]>;
  fixings: Fixing[];
  holidays: Holiday[];
  counterparties: Counterparty[];
  hedges: Hedge[];
  /** All the banks' figures of a date, where there are new ones. */
  bank?: { date: IsoDate; figures: KeptFigure[] };
  memory: ImportMemory;
}

/** A pair's legs, unless they are only what a blank would mean: the two overnight indices of a pair that is quoted on those. */
function statedLegs({ curve, against }: Quote, rules: Rulebook): string | undefined {
  if (!against || !rules.isPair(curve)) return against;
  const isUsual = (name: string): boolean => {
    const { currency } = rules.index(name);
    return !rules.currency(currency).basisIndex && rules.indicesIn(currency)[0].name === name;
  };
  return against.split('|').every(isUsual) ? undefined : against;
}

const describeLevel = ({ quote, against, ...name }: Quote): string =>
  `${quote} ${unitOfQuote(name)}${against ? `, ${against}` : ''}`;

/** What a bank's statement would do to a trade if it were booked over it. */
function harmOfStatement(booked: Trade, read: Trade): string | undefined {
  if (booked.legs.some(accrues) && !read.legs.some(accrues)) return `take the coupons off ${booked.id}`;
  const has = (trade: Trade, { side, currency }: Leg): boolean =>
    trade.legs.some((leg) => leg.side === side && leg.currency === currency);
  return read.legs.some((leg) => has(booked, leg)) ? undefined : `turn ${booked.id} round`;
}

/** Compares a reading with the book. A quote joins its date's market, or replaces the same instrument there. */
export function planImport(book: Book, reading: Reading): ImportPlan {
  const plan: ImportPlan = {
    lines: [],
    trades: [],
    markets: new Map(),
    fixings: [],
    holidays: [],
    counterparties: [],
    hedges: [],
    memory: reading.memory,
  };
  const isNews: IsNews = ({ file, row }, kind, subject, before, after, asNew = '') => {
    const changes = before && JSON.stringify(before) !== JSON.stringify(after) ? differences(before, after) : [];
    const detail = changes
      .map((change) => `${change.field}: ${change.before || 'none'} → ${change.after || 'none'}`)
      .join('; ');
    const status = !before ? 'new' : detail ? 'changed' : 'unchanged';
    plan.lines.push({ file, row, kind, subject, status, detail: before ? detail : asNew });
    return status !== 'unchanged';
  };

  const booked = new Map((reading.trades.length > 0 ? tradesAt(book) : []).map((each) => [each.trade.id, each]));
  for (const row of reading.trades) {
    const { item: trade, version } = row;
    const current = booked.get(trade.id);
    const harm = row.mayBeValuation && current && harmOfStatement(current.trade, trade);
    if (harm) {
      reading.refuse(row, `This would ${harm}. Say whether the file is a bank’s valuations or trades to book.`);
      continue;
    }
    if (
      !isNews(
        row,
        'trade',
        trade.id,
        current?.cancelled ? { ...current.trade, status: 'cancelled' } : current?.trade,
        trade,
      )
    )
      continue;
    if (!current || version === undefined || version === current.version) {
      plan.trades.push(trade);
      continue;
    }
    plan.lines.pop();
    const stale = `${trade.id} was exported at version ${version}, and the book now has version ${current.version}.`;
    reading.refuse(row, `${stale} Export it again, or clear this cell to replace that version.`, 'book_version');
  }

  for (const [date, rows] of Map.groupBy(reading.quotes, ({ item }) => item.date)) {
    const market = new Map(marketAt(book, date).quotes.map((quote) => [quoteKey(quote), quote]));
    const level = (quote: Quote): object => ({
      quote: quote.quote,
      convexityBp: quote.convexityBp,
      tenor: quote.instrument === 'spot' ? quote.tenor : undefined,
      against: statedLegs(quote, reading.rules),
      proxy: quote.proxy,
    });
    const news = rows.filter((row) => {
      const old = market.get(quoteKey(row.item));
      if (old && row.isFallback && old.source !== storedQuote(row).source) return false;
      return isNews(
        row,
        'quote',
        `${date} ${quoteLabel(row.item)}`,
        old && level(old),
        level(row.item),
        describeLevel(row.item),
      );
    });
    for (const row of news) market.set(quoteKey(row.item), storedQuote(row));
    if (news.length > 0) plan.markets.set(date, [...market.values()]);
    reading.guard({ file: rows[0].file }, () => new MarketLayout(fromIso(date), [...market.values()], reading.rules));
  }

  const stored = indexFixings(reading.fixings.length > 0 ? fixingsAt(book) : []);
  for (const row of reading.fixings) {
    const { index, date, fixing } = row.item;
    const old = stored.get(index)?.get(fromIso(date));
    if (
      isNews(
        row,
        'fixing',
        `${index} ${date}`,
        old === undefined ? undefined : { fixing: old },
        { fixing },
        String(fixing),
      )
    )
      plan.fixings.push(row.item);
  }

  const { calendars } = reading.rules.conventions;
  for (const row of reading.holidays) {
    const { calendar, date, isOpen } = row.item;
    const isSo =
      Object.hasOwn(calendars, calendar) && reading.rules.calendar(calendar).isBusinessDay(fromIso(date)) === isOpen;
    if (isNews(row, 'holiday', `${calendar} ${date}`, isSo ? {} : undefined, {})) plan.holidays.push(row.item);
  }

  const records = settingsAt(book).valuation;
  const recorded = new Set(recordedNames(records));
  for (const row of reading.counterparties) {
    const old = counterpartyIn(records, row.item.name);
    const party = row.keepsCollateral ? { ...row.item, collateral: old.collateral } : row.item;
    const before = recorded.has(old.name) ? counterpartyRow(old) : undefined;
    if (isNews(row, 'counterparty', party.name, before, counterpartyRow(party))) plan.counterparties.push(party);
  }

  plan.hedges = planHedges(book, reading, plan, isNews);
  plan.bank = planBankFigures(book, reading, isNews);
  return plan;
}

export function applyImport(book: Book, change: () => Revision, plan: ImportPlan): void {
  const { trades, markets, fixings, holidays, counterparties, hedges, bank, memory } = plan;
  if (trades.length > 0) addTradeVersions(book, change(), trades);
  if (hedges.length > 0) addHedgeVersions(book, change(), hedges);
  for (const [date, quotes] of markets) addMarketVersion(book, change(), date, quotes);
  if (bank) addCloseRecord(book, change(), bank.date, 'bank figures', bank.figures);
  if (fixings.length > 0) addFixingVersions(book, change(), fixings);
  const { conventions, valuation } = settingsAt(book);
  saveSettings(book, change, {
    conventions: withHolidays(conventions, holidays),
    valuation: { ...valuation, ...withCounterparties(valuation, counterparties) },
    imports: memory,
  });
}
