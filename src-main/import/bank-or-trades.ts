import { basename } from 'node:path';
import { AS_TRADES } from '../contract/labels';
import { textOf, type Sheet } from '../layouts/cells/text';
import type { FileKind, Layout, Reading } from './reading';
import { subjectOf } from './remembering';
import { findBankTable, isPlainlyOfBank, MEANINGS, readBankTable } from './tables/bank-values';
import { findTradeTable } from './tables/trades';

const OF_VALUES = /valuation|statement|mark.to.market|(?<![a-z])mtm(?![a-z])/i;

/** Trades that may be a bank's figures are read as trades, with a warning and the choice. */
function inDoubt(layout: Layout, sheet: Sheet, heading: string, reading: Reading): Layout {
  const read = (): void => {
    const [before, subject] = [reading.trades.length, subjectOf(sheet)];
    layout.read();
    for (const row of reading.trades.slice(before)) row.mayBeValuation = true;
    reading.unknownColumns.push({ heading: subject, choices: [...MEANINGS, AS_TRADES] });
    reading.warn(
      { file: sheet.name },
      `It has a column ${heading}, and is read as trades to book.`,
      'file-bank-values',
      `If it is a bank’s valuations, map ${subject} to what its values are, such as "${MEANINGS[0]}".`,
    );
  };
  return { ...layout, read };
}

/**
 * A bank's file names trades too, and may give their notionals and maturities. A list of trades may give their values.
 * It takes a title or a stated side to make it a bank's, and both if its legs have coupons.
 */
export function orBankValues(
  layout: Layout | undefined,
  sheet: Sheet,
  reading: Reading,
  wanted?: FileKind,
): Layout | undefined {
  const isOtherKind = layout !== undefined && layout.kind !== 'trades';
  if (wanted || (isOtherKind && (layout.isOwn || layout.hasTickers))) return layout;
  const bank = findBankTable(sheet, reading);
  if (!bank?.has('value') || (isOtherKind && !isPlainlyOfBank(bank))) return layout;
  const named = bank.names.filter((name) => name && name !== 'date').length;
  if (named < (bank.has('trade') || bank.has('bank_reference') ? 2 : 3)) return layout;

  const asBank: Layout = { kind: 'bank values', isOwn: true, read: () => readBankTable(bank, true) };
  const terms = (findTradeTable(sheet, reading)?.names ?? []).flatMap((name) => name ?? []);
  const has = (pattern: RegExp): boolean => terms.some((name) => pattern.test(name));
  const [side = ''] = sheet.rows
    .slice(bank.headerRow + 1)
    .map((row) => textOf(row[bank.column('side')]))
    .filter(Boolean);
  const canBeBooked = has(/^side$|:/) && has(/notional$/) && has(/^trade$/) && !/^(ours|theirs)$/i.test(side);
  const answer = reading.answer(subjectOf(sheet)) ?? '';
  if (layout && answer === AS_TRADES) return layout;
  if (!layout || !canBeBooked || MEANINGS.includes(answer)) return asBank;

  const titles = [basename(sheet.name), sheet.title, ...sheet.rows.slice(0, bank.headerRow).flat()].map(textOf);
  const signs = +Boolean(reading.options.side ?? reading.options.basis) + +titles.some((text) => OF_VALUES.test(text));
  const hasCoupons = has(/(^|:)(rate|index)$/);
  if (signs > +hasCoupons) return asBank;
  return hasCoupons && signs === 0 ? layout : inDoubt(layout, sheet, bank.headings[bank.column('value')], reading);
}
