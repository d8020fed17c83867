import type { DayCount } from '../time/day-count';
import type { CalendarDefinition } from '../time/holidays';
import type { Frequency } from '../time/schedule';
import { STANDARD_CALENDARS } from './calendars';

export interface CurrencyConvention {
  calendar: string;
  decimals: number;
  /** Business days to the FX spot date against USD. */
  fxSpotLag: number;
  /** One pip, when this is a pair's second currency. */
  pip: number;
  fixedFrequency: Frequency;
  fixedDayCount: DayCount;
}

export interface IndexConvention {
  currency: string;
  /** 0 for an overnight index. */
  tenorMonths: number;
  calendar: string;
  dayCount: DayCount;
  spotLag: number;
  /** The quoted swap's pay lag and fixed leg. */
  payLag: number;
  fixedFrequency: Frequency;
  fixedDayCount: DayCount;
}

export interface Conventions {
  currencies: Record<string, CurrencyConvention>;
  indices: Record<string, IndexConvention>;
  calendars: Record<string, CalendarDefinition>;
}

type FixedLeg = Pick<CurrencyConvention, 'fixedFrequency' | 'fixedDayCount'>;
const fixed = (fixedFrequency: Frequency, fixedDayCount: DayCount): FixedLeg => ({ fixedFrequency, fixedDayCount });
const ANNUAL_BOND = fixed('1Y', '30/360');
const SEMI_BOND = fixed('6M', '30/360');
const SEMI_365 = fixed('6M', 'ACT/365F');

function currency(calendar: string, leg: FixedLeg, unusual: Partial<CurrencyConvention> = {}): CurrencyConvention {
  return { calendar, decimals: 2, fxSpotLag: 2, pip: 0.0001, ...leg, ...unusual };
}

type Entry = [string, IndexConvention];
type Basis = [calendar: string, dayCount: DayCount, spotLag: number];

function overnight(name: string, [calendar, dayCount, spotLag]: Basis, payLag: number): Entry {
  const currency = name.slice(0, 3);
  return [name, { currency, tenorMonths: 0, calendar, dayCount, spotLag, payLag, ...fixed('1Y', dayCount) }];
}

function term(family: string, tenors: number[], [calendar, dayCount, spotLag]: Basis, leg: FixedLeg): Entry[] {
  const shared = { currency: family.slice(0, 3), calendar, dayCount, spotLag, payLag: 0, ...leg };
  return tenors.map((tenorMonths) => [`${family}-${tenorMonths}M`, { ...shared, tenorMonths }]);
}

export const STANDARD_CONVENTIONS: Conventions = {
  currencies: {
    USD: currency('USNY', SEMI_BOND),
    EUR: currency('EUTA', ANNUAL_BOND),
    GBP: currency('GBLO', SEMI_365),
    JPY: currency('JPTO', SEMI_365, { decimals: 0, pip: 0.01 }),
    CHF: currency('CHZU', ANNUAL_BOND),
    CAD: currency('CATO', SEMI_365, { fxSpotLag: 1 }),
    AUD: currency('AUSY', SEMI_365),
    SEK: currency('SEST', ANNUAL_BOND),
    NOK: currency('NOOS', ANNUAL_BOND),
    DKK: currency('DKCO', ANNUAL_BOND),
    CNY: currency('CNBE', fixed('3M', 'ACT/ACT-ISDA')),
    TRY: currency('TRIS', fixed('1Y', 'ACT/360'), { fxSpotLag: 1 }),
    INR: currency('INMU', SEMI_365),
  },
  // Where a currency has two overnight curves, the one listed first is its local curve.
  indices: Object.fromEntries([
    overnight('USD-SOFR', ['USGS', 'ACT/360', 2], 2),
    overnight('EUR-ESTR', ['EUTA', 'ACT/360', 2], 1),
    overnight('EUR-EONIA', ['EUTA', 'ACT/360', 2], 1),
    overnight('GBP-SONIA', ['GBLO', 'ACT/365F', 0], 0),
    overnight('JPY-TONA', ['JPTO', 'ACT/365F', 2], 2),
    overnight('CHF-SARON', ['CHZU', 'ACT/360', 2], 2),
    overnight('CAD-CORRA', ['CATO', 'ACT/365F', 1], 2),
    overnight('AUD-AONIA', ['AUSY', 'ACT/365F', 1], 2),
    ...term('EUR-EURIBOR', [1, 3, 6, 12], ['EUTA', 'ACT/360', 2], ANNUAL_BOND),
    ...term('SEK-STIBOR', [1, 3, 6], ['SEST', 'ACT/360', 2], ANNUAL_BOND),
    ...term('NOK-NIBOR', [1, 3, 6], ['NOOS', 'ACT/360', 2], ANNUAL_BOND),
    ...term('DKK-CIBOR', [1, 3, 6], ['DKCO', 'ACT/360', 2], ANNUAL_BOND),
    ...term('AUD-BBSW', [1, 3], ['AUSY', 'ACT/365F', 0], fixed('3M', 'ACT/365F')),
    ...term('AUD-BBSW', [6], ['AUSY', 'ACT/365F', 0], SEMI_365),
    ...term('CNY-SHIBOR', [3], ['CNBE', 'ACT/360', 1], fixed('3M', 'ACT/ACT-ISDA')),
    ...term('CAD-CDOR', [3], ['CATO', 'ACT/365F', 0], SEMI_365),
    ...term('USD-LIBOR', [1, 3, 6], ['GBLO', 'ACT/360', 2], SEMI_BOND),
    ...term('GBP-LIBOR', [3, 6], ['GBLO', 'ACT/365F', 0], SEMI_365),
    ...term('JPY-LIBOR', [3, 6], ['GBLO', 'ACT/360', 2], SEMI_365),
    ...term('CHF-LIBOR', [3, 6], ['GBLO', 'ACT/360', 2], ANNUAL_BOND),
    ...term('EUR-LIBOR', [3, 6], ['GBLO', 'ACT/360', 2], ANNUAL_BOND),
  ]),
  calendars: STANDARD_CALENDARS,
};
