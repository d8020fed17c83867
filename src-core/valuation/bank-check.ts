import { crossSpot } from '../curves/market';
import { sum } from '../math/lists';
import type { TradeCashFlows } from '../pricing/cash-flows';
import { fxForwards } from '../pricing/market-formula';
import { isValued } from '../pricing/value';
import { attempt, Refusal } from '../refusal';
import { fromIso, yearsBetween, type Day } from '../time/date';
import { shareRunning } from '../trades/life';
import { matchBankRows, type BankIdentity, type MatchedOn } from './bank-match';
import { Valuation } from './valuation';

/** A counterparty's figure for one trade. */
export interface BankValue extends BankIdentity {
  /** Its place in the file. */
  row?: number;
  value: number;
  currency: string;
  /** Whose asset a positive value is. */
  side: 'ours' | 'theirs';
  basis: 'clean' | 'dirty';
}

/** Figures are in the bank's currency, from our side, and clean or dirty as the bank's is. */
export interface BankComparison {
  /** Our name, or for a row that matches no trade whatever the bank calls it. */
  trade: string;
  matchedOn?: MatchedOn;
  /** What the bank calls it, where that is not our name. */
  bankReference?: string;
  counterparty: string;
  currency?: string;
  basis?: BankValue['basis'];
  ours?: number;
  theirs?: number;
  difference?: number;
  /** Of the notional outstanding. */
  differenceBp?: number;
  /** As a yearly margin on the first leg. */
  runningBp?: number;
  status: 'agrees' | 'differs' | 'unchecked';
  remark: string;
}

/** A difference agrees if it is within either: an amount in the bank's currency, or bp of the notional. */
export interface Tolerance {
  amount: number;
  bp: number;
}

export const USUAL_TOLERANCE: Tolerance = { amount: 100, bp: 0.5 };

/** The first live leg's notional, and the value of a margin of 1 on it, both in the reporting currency. */
function sizeOf({ legs }: TradeCashFlows, today: Day): { notional: number; annuity: number } {
  const leg = legs.find(({ flows }) => flows.length > 0);
  if (!leg) return { notional: 0, annuity: 0 };
  const coupons = leg.flows.filter((flow) => flow.coupon);
  const flows = coupons.length > 0 ? coupons : leg.flows;
  const sizes = flows.map((flow) => Math.abs(flow.notional * (flow.settlementRate ?? 1) * leg.conversion));
  const years = flows.map((flow) => flow.coupon?.yearFraction ?? yearsBetween(today, fromIso(flow.date)));
  return { notional: sizes[0], annuity: sum(flows.map((flow, i) => sizes[i] * years[i] * flow.discount)) };
}

/** The usual cause that leaves least of the difference, if it leaves no more than is tolerated or a twentieth. */
function likelyCause(difference: number, allowed: number, causes: [string, number][]): string {
  const left = (effect: number): number => Math.abs(difference - effect);
  const [cause, effect] = causes.reduce((best, other) => (left(other[1]) < left(best[1]) ? other : best));
  const isExplained = left(effect) <= Math.max(Math.min(allowed, Math.abs(difference) / 4), Math.abs(difference) / 20);
  return isExplained ? cause : 'No usual cause explains it.';
}

function fromOurSide({
  value,
  currency,
  side,
  basis,
}: BankValue): Pick<BankValue, 'currency' | 'basis'> & { theirs: number } {
  return { currency, basis, theirs: side === 'ours' ? value : -value };
}

export function checkBankValues(valuation: Valuation, theirs: BankValue[], tolerance: Tolerance): BankComparison[] {
  const { inputs, market } = valuation;
  const matches = matchBankRows(valuation, theirs);
  const listed = new Set(matches.flatMap(({ trade }) => trade?.id ?? []));
  const trades = valuation.trades.filter((trade) => listed.has(trade.id));
  const details = new Map([...valuation.cashFlows(trades)].map((detail) => [detail.trade.id, detail]));
  const quotes = inputs.quotes.filter((quote) => quote.instrument === 'spot' || !inputs.rules.isPair(quote.curve));
  const withoutBasis = new Map(
    new Valuation({ ...inputs, trades, quotes }).results.map((result) => [result.trade, result]),
  );

  const compare = (detail: TradeCashFlows, figure: BankValue): BankComparison => {
    const { currency, basis } = figure;
    const { id: trade, counterparty } = detail.trade;
    const row = { trade, counterparty, ...fromOurSide(figure) };
    const { result } = detail;
    if (!isValued(result)) return { ...row, status: 'unchecked', remark: result.error };
    const rate = attempt(() => fxForwards(market, inputs.reportingCurrency, currency, [inputs.today])[0]);
    if (rate instanceof Refusal) return { ...row, status: 'unchecked', remark: rate.message };

    const accrued = result.accrued * rate;
    const ours = result.value * rate - (basis === 'clean' ? accrued : 0);
    const difference = row.theirs - ours;
    const { notional, annuity } = sizeOf(detail, inputs.today);
    const inBp = (size: number): number | undefined => (size > 0 ? (10_000 * difference) / (size * rate) : undefined);
    const figures = { ...row, ours, difference, differenceBp: inBp(notional), runningBp: inBp(annuity) };
    const allowed = Math.max(tolerance.amount, (tolerance.bp * notional * rate) / 10_000);
    if (Math.abs(difference) <= allowed) return { ...figures, status: 'agrees', remark: '' };
    const noBasis = withoutBasis.get(trade);
    const remark = likelyCause(difference, allowed, [
      ['The sign is flipped: the figure may be from the other side.', -2 * ours],
      [
        `The difference equals the accrued interest: the figure may be ${basis === 'clean' ? 'dirty' : 'clean'}.`,
        basis === 'clean' ? accrued : -accrued,
      ],
      [
        'The difference equals the effect of the cross-currency basis: the figure may leave it out.',
        noBasis && isValued(noBasis) ? (noBasis.value - result.value) * rate : 0,
      ],
      [
        'The difference is that of converting at spot instead of today’s rate.',
        ours * (crossSpot(market, inputs.reportingCurrency, currency) / rate - 1),
      ],
    ]);
    return { ...figures, status: 'differs', remark };
  };

  const compared = theirs.map((figure, i): BankComparison => {
    const [match, { trade, reference, file, row }] = [matches[i], figure];
    if (!match.trade) {
      const name = trade || (reference ?? `${file}, row ${row}`);
      const about = { trade: name, bankReference: reference, counterparty: '' };
      return { ...about, ...fromOurSide(figure), status: 'unchecked', remark: match.why };
    }
    const comparison = compare(details.get(match.trade.id) as TradeCashFlows, figure);
    return {
      ...comparison,
      matchedOn: match.on,
      bankReference: reference ?? (match.on === 'name' || trade === '' ? undefined : trade),
      remark: [match.doubt, comparison.remark].filter(Boolean).join(' '),
    };
  });

  const counterparties = new Set(trades.map((trade) => trade.counterparty));
  const absent = valuation.book.trades.filter(
    ({ trade, legs, error }) =>
      counterparties.has(trade.counterparty) &&
      !listed.has(trade.id) &&
      // A bank drops a trade that has ended, though its fee may still be to pay.
      shareRunning(trade, valuation.date) > 0 &&
      (error || legs.some((leg) => leg.to > leg.from)),
  );
  const isAllMatched = matches.every(({ trade }) => trade);
  const remark = `This trade is not in the bank’s file${isAllMatched ? '' : ', unless it is a row that was not matched'}.`;
  return [
    ...compared,
    ...absent.map(({ trade }): BankComparison => ({
      trade: trade.id,
      counterparty: trade.counterparty,
      status: 'unchecked',
      remark,
    })),
  ];
}
