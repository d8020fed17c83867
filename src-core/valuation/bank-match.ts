import { entry, range } from '../math/lists';
import { firstFew } from '../refusal';
import { fromIso, toIso, type IsoDate } from '../time/date';
import { shareRunning } from '../trades/life';
import { currenciesOf, type Trade } from '../trades/terms';
import type { Valuation } from './valuation';

/** What a bank's file says of a trade besides its value. */
export interface BankTerms {
  maturity?: IsoDate;
  /** Unsigned, and in no order: which side pays is not compared. */
  notionals: { amount: number; currency?: string }[];
  currencies: string[];
}

/** How a row of a bank's file tells which trade it is about. */
export interface BankIdentity {
  /** Our name for the trade, or else the bank's reference. It may be blank. */
  trade: string;
  /** From a column that holds the bank's references only. */
  reference?: string;
  /** It counts only if it is one of the book's counterparties: many banks put their client here. */
  counterparty?: string;
  terms?: BankTerms;
  /** Why the terms could not be read. */
  termsProblem?: string;
  /** Rows of one file are from the same banks. */
  file?: string;
  /** The lines above the file's headings. Like its name, they may say which of two banks a reference is of. */
  title?: string;
}

/** What a row calls its trade. Two banks may use one number. */
export function identityOf({ trade, reference, counterparty = '', terms }: BankIdentity): string {
  return [trade || (reference ?? JSON.stringify(terms)), counterparty, terms?.maturity].join();
}

export type MatchedOn = 'name' | 'reference' | 'terms';
export type Match = { trade: Trade; on: MatchedOn; doubt?: string } | { trade?: undefined; why: string };

/** A business day convention and a payment lag move the last payment by no more. */
const MOST_DAYS_MOVED = 14;
/** Banks round notionals to whole units. */
const ROUNDING = 1;

/** A spreadsheet drops a number's leading zeros. */
export const referenceKey = (text = ''): string =>
  text
    .toUpperCase()
    .replace(/\s/g, '')
    .replace(/^0+(?=\d+$)/, '');
const namesOf = (trades: Trade[]): string => firstFew(trades.map(({ id }) => id));

/** Every notional and last day that a bank might state for a trade: as booked, or as it now stands. */
interface Guise {
  isLive: boolean;
  ends: Set<IsoDate>;
  legs: { currency: string; notionals: number[] }[];
}

/** Of trades that share a reference, those with the bank that the file names, if it names any of theirs. */
function ofNamedBank(trades: Trade[], { title = '', file = '' }: BankIdentity): Trade[] {
  if (trades.length < 2) return trades;
  const wordsOf = (text: string): string =>
    ` ${text
      .toUpperCase()
      .match(/\p{L}+/gu)
      ?.join(' ')} `;
  const words = wordsOf(`${title} ${file.split(/[\\/]/).at(-1)}`);
  const named = trades.filter(({ counterparty }) => words.includes(wordsOf(counterparty)));
  return named.length > 0 ? named : trades;
}

class Matcher {
  private readonly byName: Map<string, Trade>;
  private readonly byReference: Map<string, Trade[]>;
  private readonly byEnd = new Map<IsoDate, Trade[]>();
  private readonly counterparties: Map<string, string>;
  private readonly guises = new Map<Trade, Guise>();

  constructor(private readonly valuation: Valuation) {
    const { trades } = valuation;
    this.byName = new Map(trades.map((trade) => [trade.id, trade]));
    this.byReference = Map.groupBy(trades, ({ bankReference }) => referenceKey(bankReference));
    this.byReference.delete('');
    this.counterparties = new Map(trades.map(({ counterparty }) => [referenceKey(counterparty), counterparty]));
    this.counterparties.delete('');
    for (const trade of trades)
      for (const end of new Set(trade.legs.map((leg) => leg.end))) entry(this.byEnd, end, () => []).push(trade);
  }

  private guiseOf(trade: Trade): Guise {
    return entry(this.guises, trade, () => {
      const [{ legs, result }] = this.valuation.cashFlows([trade]);
      const share = shareRunning(trade, this.valuation.date);
      const last = legs.flatMap(({ flows }) => flows.slice(-2));
      return {
        isLive: last.length > 0 || 'error' in result,
        ends: new Set([
          ...trade.legs.map(({ end }) => end),
          ...last.flatMap(({ date, coupon }) => [date, coupon?.end ?? date]),
        ]),
        legs: trade.legs.map((leg) => {
          const steps = leg.kind === 'payment' ? [] : leg.notionalSteps.map(({ notional }) => notional);
          const flows = legs.find(({ terms }) => terms === leg)?.flows ?? [];
          const current = flows.find(({ coupon }) => coupon)?.notional ?? NaN;
          const booked = [leg.notional, ...steps].flatMap((notional) => [notional, share * notional]);
          return { currency: leg.currency, notionals: [...booked, Math.abs(current)] };
        }),
      };
    });
  }

  /** Those of the stated terms that are not the trade's. */
  private misfits(trade: Trade, { maturity, notionals, currencies }: BankTerms): string[] {
    const { ends, legs } = this.guiseOf(trade);
    const own = [...currenciesOf(trade.legs), ...trade.legs.flatMap(({ settlement }) => settlement?.currency ?? [])];
    const free = [...legs];
    const lacksLeg = ({ amount, currency }: BankTerms['notionals'][number]): boolean => {
      const at = free.findIndex(
        (leg) =>
          leg.currency === (currency ?? leg.currency) &&
          leg.notionals.some((notional) => Math.abs(notional - amount) < ROUNDING),
      );
      if (at >= 0) free.splice(at, 1);
      return at < 0;
    };
    return [
      ...(currencies.some((currency) => !own.includes(currency)) ? ['currency'] : []),
      ...(notionals.some(lacksLeg) ? ['notional'] : []),
      ...(maturity && !ends.has(maturity) ? ['maturity'] : []),
    ];
  }

  private found(trade: Trade, on: MatchedOn, { terms, reference, counterparty }: BankIdentity): Match {
    const bank = this.counterparties.get(referenceKey(counterparty)) ?? trade.counterparty;
    const isOtherReference =
      reference && trade.bankReference && referenceKey(reference) !== referenceKey(trade.bankReference);
    const misfits = [
      ...(bank === trade.counterparty ? [] : ['counterparty']),
      ...(isOtherReference ? ['reference'] : []),
      ...(terms ? this.misfits(trade, terms) : []),
    ];
    return { trade, on, doubt: misfits.length > 0 ? `The bank states another ${misfits.join(' and ')}.` : undefined };
  }

  /** Nothing if the row's name and reference are both unknown. */
  byIdentifiers(row: BankIdentity): Match | undefined {
    const bank = this.counterparties.get(referenceKey(row.counterparty));
    const referred = (text?: string): Trade[] =>
      (this.byReference.get(referenceKey(text)) ?? []).filter(
        ({ counterparty }) => counterparty === (bank ?? counterparty),
      );
    const named = this.byName.get(row.trade);
    const stated = referred(row.reference);
    const some = ofNamedBank(stated.length > 0 ? stated : referred(row.trade), row);
    if (named && some.length > 0 && !some.includes(named))
      return { why: `By name it is ${named.id}, and by the bank’s reference ${namesOf(some)}.` };
    if (named) return this.found(named, 'name', row);
    const fitting = some.filter((trade) => row.terms && this.misfits(trade, row.terms).length === 0);
    if (some.length > 1 && fitting.length === 1) return this.found(fitting[0], 'reference', row);
    if (some.length > 1) return { why: `More than one trade has this reference: ${namesOf(some)}.` };
    return some.length === 1 ? this.found(some[0], 'reference', row) : undefined;
  }

  /** `banks` are those of the file's other rows, and `taken` the trades that a name or a reference has claimed. */
  byTerms(row: BankIdentity, banks: Set<string>, taken: Set<Trade>): Match {
    const { terms, termsProblem, reference } = row;
    const unknown = 'This trade is not in the book';
    if (termsProblem) return { why: `${unknown} by name or reference, and its terms cannot be read. ${termsProblem}` };
    if (!terms?.maturity || terms.notionals.length === 0)
      return { why: `${unknown}.${terms ? ' To match on terms takes a notional and the maturity.' : ''}` };
    const bank = this.counterparties.get(referenceKey(row.counterparty));
    const among = bank === undefined ? banks : new Set([bank]);
    const first = fromIso(terms.maturity) - MOST_DAYS_MOVED;
    const near = range(2 * MOST_DAYS_MOVED + 1).flatMap((days) => this.byEnd.get(toIso(first + days)) ?? []);
    const fitting = [...new Set(near)].filter(
      (trade) =>
        (among.size === 0 || among.has(trade.counterparty)) &&
        !taken.has(trade) &&
        !(reference && trade.bankReference) &&
        this.guiseOf(trade).isLive &&
        this.misfits(trade, terms).length === 0,
    );
    if (fitting.length === 1) return { trade: fitting[0], on: 'terms' };
    if (fitting.length > 1)
      return { why: `Its terms fit ${namesOf(fitting)}. Give each of them the bank’s reference.` };
    return { why: `${unknown}: no other trade${among.size > 0 ? ` with ${firstFew([...among])}` : ''} has its terms.` };
  }
}

/** Each row's trade: by our name, else by the bank's reference, else by its terms. Between two, none is chosen. */
export function matchBankRows(valuation: Valuation, rows: BankIdentity[]): Match[] {
  const matcher = new Matcher(valuation);
  const identified = rows.map((row) => matcher.byIdentifiers(row));
  const taken = new Set(identified.flatMap((match) => match?.trade ?? []));
  const banks = new Map<string | undefined, Set<string>>();
  const banksOf = ({ file }: BankIdentity): Set<string> => entry(banks, file, () => new Set());
  identified.forEach((match, i) => match?.trade && banksOf(rows[i]).add(match.trade.counterparty));
  const matches = rows.map((row, i) => identified[i] ?? matcher.byTerms(row, banksOf(row), taken));
  const claims = Map.groupBy(matches, ({ trade }) => trade);
  return matches.map((match) =>
    match.trade && claims.get(match.trade)?.length !== 1
      ? { why: `More than one of the bank’s rows fits ${match.trade.id}.` }
      : match,
  );
}
