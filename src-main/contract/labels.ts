import type { BasisTreatment, HedgeType } from '../../src-core/accounting/hedge';
import { INSTRUMENTS } from '../../src-core/curves/quotes';
import type { Model } from '../../src-core/fitting/nelson-siegel';

export const TYPE_NAMES: Record<HedgeType, string> = {
  'cash-flow': 'Cash flow',
  'fair-value': 'Fair value',
  'net-investment': 'Net investment',
};

export const BASIS_NAMES: Record<BasisTreatment, string> = {
  'cost-of-hedging': 'A cost of hedging',
  included: 'Part of the hedge',
};

export const FIT_NAMES: Record<Exclude<Model, 'bootstrap'>, string> = {
  svensson: 'Svensson',
  'nelson-siegel': 'Nelson-Siegel',
};

/** What a family of tickers may quote. */
export const TICKER_KINDS = [...INSTRUMENTS, 'fixing'] as const;

/** The columns of a file of trades that describe the whole trade, and not one leg. */
export const WHOLE_TRADE_COLUMNS = [
  'trade',
  'counterparty',
  'book',
  'trade_date',
  'collateral',
  'terminations',
  'bank_reference',
] as const;

/** The files that a user can be given to fill in. */
export const TEMPLATES = [
  'trades',
  'trades-one-to-a-row',
  'market',
  'market-wide',
  'fixings',
  'holidays',
  'counterparties',
  'hedges',
  'bank-values',
] as const;

/** The answer that a file with a column of values is no bank's. */
export const AS_TRADES = 'trades to book';
