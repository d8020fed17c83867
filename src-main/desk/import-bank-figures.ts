import { basename } from 'node:path';
import type { IsoDate } from '../../src-core/time/date';
import type { BankValue } from '../../src-core/valuation/bank-check';
import { referenceKey } from '../../src-core/valuation/bank-match';
import { formatNumber } from '../contract/format';
import type { Reading } from '../import/reading';
import { Ambiguity } from '../layouts/cells/questions';
import { TYPED } from '../layouts/cells/sheet-reader';
import type { Book } from '../store/book';
import { marketDates } from '../store/markets';
import { listRuns } from '../store/runs';
import { uncancelledTradesAt } from '../store/trades';
import { daysAfterClose, identityOf, keptFigures } from './close/bank-figures';
import type { ImportPlan, IsNews } from './import-plan';

/** The date that the files state or that is given, else that of the quotes that came along, else the latest market's while it is open. */
function dateOfBankFigures(book: Book, reading: Reading): IsoDate | undefined {
  const place = { file: reading.bankValues[0].file };
  const given = reading.options.date;
  const wanted = given ? reading.guard(place, () => TYPED.date(given)) : undefined;
  const markets = [...new Set([...marketDates(book), ...reading.quotes.map(({ item }) => item.date)])];
  const closeOf = (day: IsoDate): IsoDate => markets.find((each) => daysAfterClose(each, markets).includes(day)) ?? day;
  const stated = wanted ?? reading.bankValues.find(({ date }) => date)?.date;
  const first = stated && closeOf(stated);
  const others = reading.bankValues.filter(({ date }) => date && date !== first);
  for (const [{ file, date }] of Map.groupBy(others, (row) => `${row.date} ${row.file}`).values()) {
    if (date && closeOf(date) === first)
      reading.note(file, `Its figures of ${date} are kept for the close of ${first}.`);
    else reading.refuse({ file }, `Its figures are as of ${date}, and not ${first}. Import one date’s at a time.`);
  }
  if (first && !markets.includes(first))
    reading.note(place.file, `The book has no market of ${first} yet. The bank’s figures wait for one.`);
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
  const keyOf = (figure: BankValue): string => {
    const { trade, reference } = figure;
    const said = reference ?? trade;
    const [referred, another] = (said && byReference.get(referenceKey(said))) || [];
    const ours = names.has(trade) ? trade : another ? undefined : referred?.id;
    return ours ?? identityOf(figure);
  };
  const kept = keptFigures(book, bankDate);
  const old = new Map(
    kept.map((figure) => [keyOf(figure), { ...figure, file: undefined, row: undefined, came: undefined }]),
  );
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
  const isClosed = listRuns(book).some(({ date, locked }) => locked && date === bankDate);
  if (isClosed && news.length > 0) {
    const closed = `${bankDate} is closed, and keeps the figures that it was checked against.`;
    reading.refuse(
      { file: news[0].file },
      `${closed} Compare these under Check the bank’s figure, or with check-bank.`,
    );
  }
  const came = book.head().revision;
  const read = reading.bankValues.map(({ item, file, row }) => ({ ...item, file: basename(file), row, came }));
  const keys = new Set(read.map(keyOf));
  // A file that is sent again counts again, if another has come between.
  const isLatest = kept.every((figure) => figure.came !== kept.at(-1)?.came || keys.has(keyOf(figure)));
  return news.length === 0 && (isClosed || isLatest) ? undefined : { date: bankDate, figures: [...kept, ...read] };
}
