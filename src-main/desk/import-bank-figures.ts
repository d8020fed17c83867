import { basename } from 'node:path';
import type { IsoDate } from '../../src-core/time/date';
import type { BankValue } from '../../src-core/valuation/bank-check';
import { identityOf, referenceKey } from '../../src-core/valuation/bank-match';
import { formatNumber } from '../contract/format';
import type { Reading } from '../import/reading';
import { Ambiguity } from '../layouts/cells/questions';
import { TYPED } from '../layouts/cells/sheet-reader';
import type { Book } from '../store/book';
import { closeRecord, type KeptFigure } from '../store/closes';
import { marketDates } from '../store/markets';
import { listLockedRuns } from '../store/runs';
import { uncancelledTradesAt } from '../store/trades';
import { daysOfClose, keptFigures } from './close/bank-figures';
import type { ImportPlan, IsNews } from './import-plan';

const isClosed = (book: Book, day?: IsoDate): boolean => listLockedRuns(book).some(({ date }) => date === day);

/** That of the quotes that came along, else the latest market's while it is open. */
function assumedDate(book: Book, reading: Reading): IsoDate | undefined {
  const [{ file }] = reading.bankValues;
  const latest = marketDates(book).at(-1);
  const quoted = reading.quotes
    .map(({ item }) => item.date)
    .sort()
    .at(-1);
  const date = quoted ?? (isClosed(book, latest) ? undefined : latest);
  const question = { option: 'date' as const, choices: [] };
  if (date) reading.note(file, `The bank’s figures are taken to be as of ${date}.`);
  else
    reading.refuse({ file }, new Ambiguity('The bank’s figures need a date, and the book has no open one.', question));
  return date;
}

/** The date that is given or that the files state, and the close that it counts for as the markets stand. */
function datesOf(book: Book, reading: Reading): { date: IsoDate; close: IsoDate } | undefined {
  const [{ file }] = reading.bankValues;
  const markets = [...new Set([...marketDates(book), ...reading.quotes.map(({ item }) => item.date)])];
  const closeOf = (day: IsoDate): IsoDate => markets.find((each) => daysOfClose(each, markets).includes(day)) ?? day;
  const stated = [...Map.groupBy(reading.bankValues, (row) => `${row.date} ${row.file}`).values()].flatMap(([row]) =>
    row.date ? { file: row.file, date: row.date } : [],
  );
  const given = reading.options.date;
  const date = given
    ? reading.guard({ file }, () => TYPED.date(given))
    : (stated
        .map((each) => each.date)
        .sort()
        .at(-1) ?? assumedDate(book, reading));
  if (!date) return undefined;
  const close = closeOf(date);
  const others = stated.filter((each) => closeOf(each.date) !== close);
  for (const other of others)
    reading.refuse(
      { file: other.file },
      `Its figures are as of ${other.date}, and not ${date}. Import one date’s at a time.`,
    );
  if (close !== date) reading.note(file, `Figures of ${date} count for the month’s last market, now ${close}.`);
  if (!markets.includes(close))
    reading.note(file, `The book has no market of ${date} yet. The bank’s figures wait for one.`);
  return others.length > 0 ? undefined : { date, close };
}

/** What a figure is known by: a trade of the book, whether under our name or the bank's reference, or else its own words. */
function keyIn(book: Book): (figure: BankValue) => string {
  const trades = uncancelledTradesAt(book);
  const names = new Set(trades.map(({ id }) => id));
  const byReference = Map.groupBy(trades, ({ bankReference }) => referenceKey(bankReference));
  return (figure) => {
    const said = figure.reference ?? figure.trade;
    const [referred, another] = (said && byReference.get(referenceKey(said))) || [];
    if (names.has(figure.trade)) return figure.trade;
    return another ? `${identityOf(figure)} ${figure.title}` : (referred?.id ?? identityOf(figure));
  };
}

export function planBankFigures(book: Book, reading: Reading, isNews: IsNews): ImportPlan['bank'] {
  const dates = reading.bankValues.length > 0 ? datesOf(book, reading) : undefined;
  if (!dates) return undefined;
  const { date, close } = dates;
  const keyOf = keyIn(book);
  const unplaced = (figure: KeptFigure): object => ({
    ...figure,
    file: undefined,
    row: undefined,
    title: undefined,
    came: undefined,
  });
  const old = new Map(keptFigures(book, close).map((figure) => [keyOf(figure), unplaced(figure)]));
  const news = reading.bankValues.filter((row) => {
    const { item } = row;
    const subject = `${close} ${item.trade || (item.reference ?? 'by its terms')}`;
    return isNews(
      row,
      'bank figure',
      subject,
      old.get(keyOf(item)),
      unplaced(item),
      `${item.currency} ${formatNumber(item.value, 2)}`,
    );
  });
  if (news.length === 0) return undefined;
  if (isClosed(book, close)) {
    const closed = `${close} is closed, and keeps the figures that it was checked against.`;
    reading.refuse(
      { file: news[0].file },
      `${closed} Compare these under Check the bank’s figure, or with check-bank.`,
    );
  }
  const came = book.head().revision;
  const read = reading.bankValues.map(({ item, file, row }) => ({ ...item, file: basename(file), row, came }));
  return { date, figures: [...(closeRecord(book, date, 'bank figures') ?? []), ...read] };
}
