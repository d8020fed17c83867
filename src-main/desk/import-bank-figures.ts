import { basename } from 'node:path';
import type { IsoDate } from '../../src-core/time/date';
import type { BankValue } from '../../src-core/valuation/bank-check';
import { referenceKey } from '../../src-core/valuation/bank-match';
import { formatNumber } from '../contract/format';
import type { Reading } from '../import/reading';
import { Ambiguity } from '../layouts/cells/questions';
import { TYPED } from '../layouts/cells/sheet-reader';
import type { Book } from '../store/book';
import { closeRecord } from '../store/closes';
import { marketDates } from '../store/markets';
import { listRuns } from '../store/runs';
import { uncancelledTradesAt } from '../store/trades';
import type { ImportPlan, IsNews } from './import-plan';

/** The date that the files state or that is given, else that of the quotes that came along, else the latest market's while it is open. */
function dateOfBankFigures(book: Book, reading: Reading): IsoDate | undefined {
  const place = { file: reading.bankValues[0].file };
  const given = reading.options.date;
  const wanted = given ? reading.guard(place, () => TYPED.date(given)) : undefined;
  const first = wanted ?? reading.bankValues.find(({ date }) => date)?.date;
  const odd = reading.bankValues.find(({ date }) => date && date !== first);
  if (odd)
    reading.refuse(
      { file: odd.file },
      `Its figures are as of ${odd.date}, and not ${first}. Import one date’s at a time.`,
    );
  if (given ?? first) return first;
  const latest = marketDates(book).at(-1);
  const isOpen = !listRuns(book).some(({ date, locked }) => locked && date === latest);
  const date =
    reading.quotes
      .map(({ item }) => item.date)
      .sort()
      .at(-1) ?? (isOpen ? latest : undefined);
  if (date) reading.note(place.file, `The bank’s figures are taken to be as of ${date}.`);
  else
    reading.refuse(
      place,
      new Ambiguity('The bank’s figures need a date, and the book has no open one.', { option: 'date', choices: [] }),
    );
  return date;
}

export function planBankFigures(book: Book, reading: Reading, isNews: IsNews): ImportPlan['bank'] {
  const bankDate = reading.bankValues.length > 0 ? dateOfBankFigures(book, reading) : undefined;
  if (!bankDate) return undefined;
  const trades = uncancelledTradesAt(book, book.head().revision);
  const names = new Set(trades.map(({ id }) => id));
  const byReference = Map.groupBy(trades, ({ bankReference }) => referenceKey(bankReference));
  /** A figure for a trade of the book replaces the last, whether it comes under our name or the bank's reference. */
  const keyOf = ({ trade, reference, terms }: BankValue): string => {
    const said = reference ?? trade;
    const [referred, another] = (said && byReference.get(referenceKey(said))) || [];
    const ours = names.has(trade) ? trade : another ? undefined : referred?.id;
    return ours ?? (trade || (reference ?? JSON.stringify(terms))) + (terms?.maturity ?? '');
  };
  const kept = closeRecord(book, bankDate, 'bank figures') ?? [];
  const old = new Map(kept.map((figure) => [keyOf(figure), { ...figure, file: undefined, row: undefined }]));
  const news = reading.bankValues.filter((row) => {
    const { item } = row;
    return isNews(
      row,
      'bank figure',
      `${bankDate} ${item.trade || (item.reference ?? 'by its terms')}`,
      old.get(keyOf(item)),
      item,
      `${item.currency} ${formatNumber(item.value, 2)}`,
    );
  });
  const read = reading.bankValues.map(({ item, file, row }) => ({ ...item, file: basename(file), row }));
  const keys = new Set(read.map(keyOf));
  return news.length === 0
    ? undefined
    : { date: bankDate, figures: [...kept.filter((figure) => !keys.has(keyOf(figure))), ...read] };
}
