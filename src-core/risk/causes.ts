/** What a change in value is put down to. Each currency's rates are a cause besides. */
export const CAUSES = {
  corrected: 'Corrected quotes and fixings',
  method: 'Method and settings',
  time: 'Time and carry',
  cash: 'Cash settled',
  fixings: 'Fixings',
  basis: 'Basis and FX points',
  volatility: 'Volatility',
  fx: 'FX',
  added: 'New trades',
  amended: 'Amended trades',
  ended: 'Ended trades',
  credit: 'Credit adjustments',
  unexplained: 'Not explained',
} as const;
