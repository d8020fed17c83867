import { attempt, Refusal } from '../../../src-core/refusal';
import type { IsoDate } from '../../../src-core/time/date';
import type { BankIdentity } from '../../../src-core/valuation/bank-match';
import { AS_TRADES } from '../../contract/labels';
import { looksLikeNumber } from '../../layouts/cells/numbers';
import { Ambiguity } from '../../layouts/cells/questions';
import { keyOf, keywords, readName, textOf, type Sheet } from '../../layouts/cells/text';
import { readCurrency, readSide } from '../../layouts/cells/vocabulary';
import { TRADE_LEVEL } from '../../layouts/trade-columns';
import type { Reading } from '../reading';
import { subjectOf } from '../remembering';
import { datesIn, statedDate } from '../vendors/sheet-date';
import { NOTIONAL_COLUMNS, readBankTerms, TERM_HEADINGS } from './bank-terms';
import { headingMatcher } from './headings';
import { Table, type Row } from './table';

const HEADINGS = {
  trade: `${TRADE_LEVEL.trade.headings},your ref,your reference,client ref`,
  value: 'mtm,npv,pv,market value,mark to market,valuation,fair value,present value',
  currency: 'ccy,valuation currency,valuation ccy,mtm currency,mtm ccy,value currency,value ccy,npv currency,npv ccy',
  side: 'whose side,whose,perspective,view,in favour of',
  basis: 'clean or dirty,clean/dirty,dirty/clean,price type,value type',
};
/** The bank writes the file, so "our" is the bank's. */
const AIDS = {
  bank_reference: `${TRADE_LEVEL.bank_reference.headings},our ref,our reference,deal ref,deal reference,contract no,contract number`,
  counterparty: TRADE_LEVEL.counterparty.headings,
  date: 'valuation date,as of,as of date,as at,mtm date,cob,cob date,statement date,report date,close date',
  ...TERM_HEADINGS,
};
type BankColumn = keyof typeof HEADINGS | keyof typeof AIDS;
const columnOf = headingMatcher<BankColumn>({ ...HEADINGS, ...AIDS });
const IN_CURRENCY = /^(.*?)[ _]*(?:[([]\s*(?:in )?([A-Z]{3})\s*[)\]]|[ _](?:in )?([A-Z]{3}))$/;

/** The currency in a heading such as "MTM (EUR)" or "MTM in EUR". */
function headedCurrency(heading: string, { rules }: Reading): string | undefined {
  const [, name = '', ...codes] = IN_CURRENCY.exec(heading) ?? [];
  const code = codes.find(Boolean);
  return code && rules.isCurrency(code) && columnOf(bareValue(name)) === 'value' ? code : undefined;
}

const headedBasis = (heading: string): string | undefined => /\b(clean|dirty)\b/.exec(heading.toLowerCase())?.[0];

/** "Dirty MTM" and "MTM 28/08/2026" without what qualifies them. */
const bareValue = (heading: string): string =>
  datesIn(heading)
    .reduce((text, { date }) => text.replace(date, ''), heading)
    .replace(/\b(clean|dirty|as of|as at)\b/gi, '')
    .trim();

/** A plain heading of values comes before one that says it is dirty, and that before any other. */
function valueHeadings(headings: string[], reading: Reading): string[] {
  const all = headings.filter(
    (heading) => columnOf(bareValue(heading)) === 'value' || headedCurrency(heading, reading),
  );
  const plain = all.filter((heading) => bareValue(heading) === heading.trim());
  const dirty = all.filter((heading) => headedBasis(heading) === 'dirty');
  return [plain, dirty, all].find(({ length }) => length > 0) ?? [];
}

const OUR_NAME = /^(trade|(your|client) ref(erence)?)$/i;

/** Of two names for a trade, the one that is not ours is the bank's. An aid to matching that stands twice is not read. */
function namesOf(headings: string[], reading: Reading): (BankColumn | undefined)[] {
  // Where the value names its own currency, a plain column of currencies is that of the notional.
  const values = valueHeadings(headings, reading);
  const isHeaded = values.some((heading) => headedCurrency(heading, reading));
  const found = headings.map((heading) => {
    if (values.includes(heading)) return 'value';
    if (columnOf(heading) === 'value') return undefined;
    return isHeaded && /^(ccy|currency)$/i.test(heading) ? 'notional_currency' : columnOf(heading);
  });
  const ours = headings.filter((heading) => OUR_NAME.test(heading));
  const isBanks = (i: number): boolean =>
    found[i] === 'trade' && ours.length === 1 && headings[i] !== ours[0] && !found.includes('bank_reference');
  const names = found.map((name, i) => (isBanks(i) ? 'bank_reference' : name));
  const isDoubled = (name: BankColumn, i: number): boolean =>
    names.some((other, j) => j !== i && other === name) &&
    (keyOf(headings[i]) !== keyOf(name) || headings.some((other, j) => j !== i && keyOf(other) === keyOf(name)));
  return names.map((name, i) => (name && name in AIDS && isDoubled(name, i) ? undefined : name));
}

export const MEANINGS = ['bank’s asset, dirty', 'bank’s asset, clean', 'our asset, dirty', 'our asset, clean'];

const readWhose = keywords('a side', {
  ours: 'our,us,we,client,customer,company',
  theirs: 'their,them,bank,counterparty,dealer',
});
const readBasis = keywords('clean or dirty', { clean: 'ex accrued', dirty: 'full,with accrued' });

export function findBankTable(sheet: Sheet, reading: Reading): Table<BankColumn> | undefined {
  return Table.find(sheet, reading, (headings) => namesOf(headings, reading), 2);
}

/** Whether its columns are such as no list of fixings or quotes has, which also gives values by date. */
export function isPlainlyOfBank(table: Table<BankColumn>): boolean {
  const isTrade = /trade|deal|your|client/i.test(table.headings[table.column('trade')] ?? '');
  return isTrade || table.has('bank_reference') || NOTIONAL_COLUMNS.some((name) => table.has(name));
}

/** Terms that cannot be read refuse only a row that has nothing else to be known by. */
function identityReader(table: Table<BankColumn>, rows: Row[]): (row: Row) => BankIdentity {
  const { rules } = table.reading;
  const amounts = table.columns(...NOTIONAL_COLUMNS);
  table.checkUnits(amounts, []);
  const cells = table.cellReader(rows, {
    dates: [table.column('maturity')],
    rates: [],
    amounts: [...amounts, table.column('value')],
  });
  return (row) => {
    const trade = readName(table.cell(row, 'trade'));
    const stated = attempt(() => readName(table.cell(row, 'bank_reference')));
    if (stated instanceof Refusal && trade === '') throw stated;
    const [reference, counterparty] = [
      stated instanceof Refusal ? '' : stated,
      textOf(table.cell(row, 'counterparty')),
    ];
    const names = { trade, ...(reference && { reference }), ...(counterparty && { counterparty }) };
    const terms = attempt(() => readBankTerms((name) => [table.cell(row, name), table.column(name)], cells, rules));
    if (trade === '' && reference === '') {
      if (terms instanceof Refusal) throw terms;
      if (!terms?.maturity || terms.notionals.length === 0)
        throw new Refusal('The row names no trade, and gives no notional and maturity to know it by.');
    }
    if (terms instanceof Refusal) return { ...names, termsProblem: terms.message };
    return { ...names, ...(terms && { terms }) };
  };
}

/** Each row's date, if a column gives them all. Under a plain "date" they must agree, since it may be that of each trade. */
function columnDates(table: Table<BankColumn>, rows: Row[]): IsoDate[] | undefined {
  if (!table.has('date')) return undefined;
  const column = table.column('date');
  const cells = table.cellReader(rows, { dates: table.columns('date', 'maturity'), rates: [], amounts: [] });
  const dates = attempt(() => rows.map((row) => cells.date(table.cell(row, 'date'))));
  const isPlain = keyOf(table.headings[column]) === 'DATE';
  if (!(dates instanceof Refusal || (isPlain && new Set(dates).size > 1))) return dates;
  const why = dates instanceof Refusal ? dates.message : 'Its dates differ.';
  table.reading.note(table.sheet.name, `The column ${table.headings[column]} does not date the figures. ${why}`);
  return undefined;
}

/**
 * A counterparty's valuations. Whose side they are from, and whether they are clean, is never assumed.
 * Among other files, each is asked about on its own.
 */
export function readBankTable(table: Table<BankColumn>, asksOfFile = false): void {
  const { reading, sheet } = table;
  const { options, rules } = reading;
  const heading = table.headings[table.column('value')] ?? '';
  const headed = headedCurrency(heading, reading);
  const currencyOf = (row: Row): string => readCurrency(table.cell(row, 'currency') || (headed ?? ''));
  const hasTerms = table.has('maturity') && NOTIONAL_COLUMNS.some((name) => table.has(name));
  const isIdentified = table.has('trade') || table.has('bank_reference') || hasTerms;
  table.checkColumns(
    [
      ...(isIdentified ? [] : ['trade']),
      ...(['value', 'currency'] as const).filter((name) => !table.has(name) && !(name === 'currency' && headed)),
    ],
    Object.keys({ ...HEADINGS, ...AIDS }),
  );
  const rows = table.rows(
    (row) =>
      Number(looksLikeNumber(table.cell(row, 'value'))) +
      Number(
        rules.isCurrency(currencyOf(row)) &&
          row.cells.filter((cell) => cell !== '').length > 1 &&
          !/^total/i.test(textOf(table.cell(row, 'trade') || row.cells.find((cell) => cell !== ''))),
      ),
  );
  const column = table.column('value');
  table.checkUnits([column], []);
  const cells = table.cellReader(rows, { dates: [], rates: [], amounts: [column] });
  const identityOf = identityReader(table, rows);
  const said = reading.answer(subjectOf(sheet)) ?? '';
  const stated = attempt(() => statedDate(sheet, table.headerRow, cells, [heading])?.date);
  const date = stated instanceof Refusal ? undefined : stated;
  const title = sheet.rows.slice(0, table.headerRow).flat().map(textOf).join(' ').trim().slice(0, 200);
  const dates = columnDates(table, rows);
  for (const [i, row] of rows.entries()) {
    const whose = table.cell(row, 'side');
    // Under "side" a statement may say which way the trade runs, and not whose asset it is.
    const isDirection = !(attempt(() => readSide(whose)) instanceof Refusal);
    const side = (!isDirection && whose) || (options.side ?? /^(bank|their|our)/.exec(said)?.[0]);
    const basis = table.cell(row, 'basis') || (headedBasis(heading) ?? options.basis ?? /dirty|clean/.exec(said)?.[0]);
    if (asksOfFile && !(side && basis)) {
      const question = {
        option: 'side' as const,
        choices: [...MEANINGS, AS_TRADES],
        subject: subjectOf(sheet),
        isPart: true,
      };
      reading.refuse(
        row,
        new Ambiguity(
          'The file does not say whose asset a positive value is, or whether it includes accrued interest.',
          question,
        ),
      );
      continue;
    }
    if (!side)
      reading.refuse(
        row,
        new Ambiguity('The file does not say whose asset a positive value is.', {
          option: 'side',
          choices: ['ours', 'theirs'],
        }),
      );
    if (!basis)
      reading.refuse(
        row,
        new Ambiguity('The file does not say whether values include accrued interest.', {
          option: 'basis',
          choices: ['dirty', 'clean'],
        }),
      );
    if (!side || !basis) continue;
    reading.guard(row, () => {
      const identity = identityOf(row);
      const currency = currencyOf(row);
      rules.currency(currency);
      const value = cells.number(table.cell(row, 'value'), 'amount', column);
      const item = {
        ...identity,
        ...(title && { title }),
        value,
        currency,
        side: readWhose(side),
        basis: readBasis(basis),
      };
      reading.bankValues.push({ file: row.file, row: row.row, item, date: dates?.[i] ?? date });
    });
  }
}
