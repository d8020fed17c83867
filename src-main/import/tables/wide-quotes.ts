import type { Rulebook } from '../../../src-core/conventions/rulebook';
import { fraMonths, isShortDate, type Instrument } from '../../../src-core/curves/quotes';
import { parseTenor } from '../../../src-core/time/tenor';
import { looksLikeDate } from '../cells/dates';
import { looksLikeNumber } from '../cells/numbers';
import { textOf, type Cell, type Sheet } from '../cells/text';
import { findCurve, findTenor } from '../cells/vocabulary';
import { Ambiguity, type Reading } from '../reading';
import { findInstrument, QUOTE_COLUMNS, quoteColumnOf, readQuote, sheetDate, type QuoteColumn } from './quotes';
import { sheetReader } from './sheet-reader';
import { HEADER_SEARCH_ROWS, headingsOf, splitHeading, Table } from './table';

/** What a heading or a title says about the quotes under it. */
interface Said {
  curve?: string;
  instrument?: Instrument;
  tenor?: string;
  /** Whether every word was understood. */
  isWhole: boolean;
}

export const NO_VALUE = /^(|\.|-+|–|n\.?\/?a\.?|#n\/a.*|nd|null|nan)$/i;

/** Picks out a curve, an instrument and a tenor, the longest run of words first. */
function understand(text: string, rules: Rulebook): Said {
  const words = splitHeading(text)
    .name.split(/[\s_,:]+/)
    .filter(Boolean)
    .slice(0, 20);
  const said: Said = { isWhole: words.length > 0 };
  for (let from = 0, length; from < words.length; from += length || 1) {
    for (length = Math.min(4, words.length - from); length > 0; length--) {
      const run = words.slice(from, from + length).join(' ');
      const curve = said.curve === undefined && !/\b1Y$/i.test(run) ? findCurve(run, rules) : undefined;
      const instrument = said.instrument === undefined ? findInstrument(run) : undefined;
      const tenor = said.tenor === undefined && (length === 1 || /^\d+ \D/.test(run)) ? findTenor(run) : undefined;
      if (curve) said.curve = curve;
      else if (instrument)
        Object.assign(said, { instrument }, instrument === 'spot' ? { tenor: said.tenor ?? '' } : {});
      else if (tenor !== undefined) said.tenor = tenor;
      else continue;
      break;
    }
    if (length === 0) said.isWhole = false;
  }
  return said;
}

export interface WideQuotes {
  table: Table<QuoteColumn>;
  /** By column; absent for one that holds no quotes. */
  columns: (Said | undefined)[];
}

/** Tenors down and curves across, or dates down and tenors across. */
export function findWideQuotes(sheet: Sheet, reading: Reading): WideQuotes | undefined {
  const { rules } = reading;
  for (let row = 0; row < Math.min(sheet.rows.length - 1, HEADER_SEARCH_ROWS); row++) {
    const headings = headingsOf(sheet.rows[row], reading);
    const names = headings.map(quoteColumnOf);
    const lead = sheet.rows[row + 1][0];
    if (headings[0] === '')
      names[0] = looksLikeDate(lead) ? 'date' : findTenor(textOf(lead)) === undefined ? undefined : 'tenor';
    const tenorsDown = names.includes('tenor');
    if (!tenorsDown && !names.includes('date')) continue;
    // A row of group names above the headings counts as part of them.
    const above = (sheet.rows[row - 1] ?? []).map((cell, column) => (column > 0 ? textOf(cell) : ''));
    let group = '';
    const columns = headings.map((heading, column) => {
      if (above[column]) group = understand(above[column], rules).isWhole ? above[column] : '';
      const said = names[column] || heading === '' ? undefined : understand(`${group} ${heading}`, rules);
      const isQuotes = tenorsDown ? (said?.curve ?? said?.instrument) : said?.tenor;
      return said?.isWhole && isQuotes !== undefined ? said : undefined;
    });
    if (columns.some(Boolean)) return { table: new Table(sheet, row, names, reading), columns };
  }
  return undefined;
}

/** The instrument that a tenor can only be on this curve. */
function usualInstrument(curve: string, tenor: string, rules: Rulebook): Instrument | undefined {
  if (rules.isPair(curve)) return tenor === '' || tenor === '0D' ? 'spot' : undefined;
  if (!rules.isIndex(curve)) return undefined;
  if (fraMonths(tenor)) return 'fra';
  if (/^\d{4}-\d\d$/.test(tenor)) return 'future';
  if (isShortDate(tenor)) return 'deposit';
  const length = parseTenor(tenor);
  const { tenorMonths } = rules.index(curve);
  return length && (tenorMonths > 0 && (length.unit === 'days' || length.count <= tenorMonths) ? 'deposit' : 'swap');
}

export function readWideQuotes({ table, columns }: WideQuotes): void {
  const { sheet, reading, headerRow } = table;
  const { rules, options } = reading;
  const places = columns.flatMap((said, column) => (said ? column : []));
  table.checkColumns([], [...QUOTE_COLUMNS, ...Object.keys(rules.conventions.indices)], (column) =>
    places.includes(column),
  );
  const titles = [
    ...sheet.rows.slice(0, headerRow).map((row) => textOf(row[0]) + (row.length === 2 ? ` ${textOf(row[1])}` : '')),
    sheet.title ?? '',
  ];
  const said = titles.map((title) => understand(title, rules));
  const titled = {
    curve: said.find((title) => title.curve)?.curve,
    instrument: said.find((title) => title.instrument)?.instrument,
  };
  const rows = table.rows(
    (row) =>
      Number(looksLikeDate(table.cell(row, 'date')) || looksLikeDate(table.cell(row, 'tenor'))) +
      Number(
        findTenor(textOf(table.cell(row, 'tenor'))) !== undefined ||
          findInstrument(table.cell(row, 'instrument')) !== undefined,
      ) +
      Number(places.some((column) => looksLikeNumber(row.cells[column]))),
  );
  const roles = {
    dates: [table.column('date'), table.column('tenor')],
    rates: places,
    amounts: [],
    suffixes: table.suffixes,
  };
  const cells = sheetReader(
    sheet,
    rows.map((row) => row.cells),
    roles,
    options,
  );
  const date = table.has('date') ? undefined : sheetDate(table, cells);

  for (const row of rows) {
    for (const column of places.filter((at) => !NO_VALUE.test(textOf(row.cells[at])))) {
      if (reading.shouldStop()) return;
      const read = (): void => {
        const own = columns[column];
        const curve = own?.curve ?? (textOf(table.cell(row, 'curve')) || (options.curve ?? titled.curve));
        if (!curve) throw new Ambiguity('The sheet does not name its curve.', { option: 'curve', choices: [] });
        const tenor: Cell = own?.tenor ?? table.cell(row, 'tenor');
        const usual = usualInstrument(
          findCurve(curve, rules) ?? curve,
          findTenor(textOf(tenor)) ?? textOf(tenor),
          rules,
        );
        const isPlain = usual === 'swap' || usual === 'deposit' || usual === undefined;
        const general = isPlain ? (options.instrument ?? titled.instrument) : undefined;
        const stated = usual === 'spot' ? usual : table.cell(row, 'instrument') || (own?.instrument ?? general);
        const instrument = stated ?? usual;
        if (!instrument) {
          const choices = rules.isPair(curve)
            ? ['points', 'outright', 'basis', 'swap']
            : ['zero', 'annual-zero', 'discount'];
          throw new Ambiguity(`The sheet does not say what kind of quote ${curve} has.`, {
            option: 'instrument',
            choices,
          });
        }
        if (!stated)
          reading.note(
            sheet.name,
            `No instrument is named for ${curve}; by their tenors, quotes were read as ${usual}.`,
          );
        const quoteCells = {
          curve,
          instrument,
          tenor,
          quote: row.cells[column],
          against: table.cell(row, 'against'),
          convexity: table.cell(row, 'convexity'),
        };
        const item = {
          ...readQuote(quoteCells, cells, column, rules),
          date: date ?? cells.date(table.cell(row, 'date')),
        };
        reading.quotes.push({ file: row.file, row: row.row, item });
      };
      reading.guard(row, read, table.headings[column]);
    }
  }
}
