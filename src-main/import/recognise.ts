import type { Sheet } from '../layouts/cells/text';
import { findInstrument } from '../layouts/cells/vocabulary';
import type { QuoteColumn } from '../layouts/quote-columns';
import { orBankValues } from './bank-or-trades';
import { findPublication } from './publishers/publications';
import type { FileKind, Layout, Reading } from './reading';
import { findBankTable, readBankTable } from './tables/bank-values';
import { findCounterpartyTable, readCounterpartyTable } from './tables/counterparties';
import { findFixingTable, readFixingTable } from './tables/fixings';
import { findHedgeTable, readHedgeTable } from './tables/hedges';
import { findHolidayTable, readHolidayTable } from './tables/holidays';
import { findPublishedSeries, readPublishedSeries } from './tables/published-series';
import { findQuoteTable, readQuoteTable } from './tables/quotes';
import type { Table } from './tables/table';
import { findTradeTable, readTradeTable } from './tables/trades';
import { findWideQuotes, readWideQuotes, type WideQuotes } from './tables/wide-quotes';
import { isTickerCell } from './vendors/block-columns';
import { withMaturities } from './vendors/block-rows';
import { columnWith, findBlocks, hasKnownTickers, type Block } from './vendors/blocks';
import { readScreen } from './vendors/screen';
import { findTickerHistory, readTickerHistory } from './vendors/ticker-history';
import { withSidesApart } from './vendors/two-way';

/** A table that names the curve, the instrument and the tenor of each of its figures. */
function isOwnQuotes(table: Table<QuoteColumn> | undefined): boolean {
  if (!table || table.hasDoubles || !(['curve', 'instrument', 'quote'] as const).every((name) => table.has(name)))
    return false;
  const first = table.sheet.rows.slice(table.headerRow + 1).find((row) => row[table.column('instrument')]) ?? [];
  const named = first[table.column('instrument')];
  return findInstrument(named ?? '') !== undefined || !isTickerCell(named, table.reading);
}

/** One plain list, with nothing to choose between: no maturities, no second column of figures for a curve. */
function isPlainList(blocks: Block[], figures: number[]): boolean {
  if (blocks.length !== 1) return blocks.length === 0;
  const [block] = blocks;
  const columns = block.columns.filter(({ field, isFilled }) => field && isFilled);
  const isScreen =
    columnWith(block, 'unit') ||
    (columnWith(block, 'maturity') && columnWith(block, 'tenor')) ||
    columnWith(block, 'tenor')?.counts;
  return !isScreen && columns.every(({ at }) => figures.includes(at));
}

function isOneColumnToACurve({ columns }: WideQuotes): boolean {
  const named = columns.flatMap((said) => said ?? []);
  return named.length === 1 || named.every(({ curve }) => curve);
}

function as<T>(kind: FileKind, found: T | undefined, read: (found: T) => void, isOwn = false): Layout | undefined {
  return found && { kind, isOwn, read: () => read(found) };
}

/** What a sheet holds and how to read it, or why a sheet that is known is not read. */
export function recognise(sheet: Sheet, reading: Reading, wanted?: FileKind): Layout | string | undefined {
  if (wanted === 'bank values') return as(wanted, findBankTable(sheet, reading), readBankTable, true);
  const hedges = findHedgeTable(sheet, reading, wanted === 'hedges');
  if (hedges) return as('hedges', hedges, readHedgeTable, true);
  const counterparties = findCounterpartyTable(sheet, reading, wanted === 'counterparties');
  if (counterparties) return as('counterparties', counterparties, readCounterpartyTable, true);
  const publication = findPublication(sheet, reading);
  const isOtherKind = wanted === 'fixings' && (typeof publication === 'string' || publication?.kind === 'quotes');
  if (!isOtherKind) return publication ?? orBankValues(byHeadings(sheet, reading, wanted), sheet, reading, wanted);
  // A download of government yields may carry an index's fixings beside them.
  const series = findPublishedSeries(sheet, reading);
  return series?.columns.some(({ index }) => index)
    ? as('fixings', series, (found) => readPublishedSeries(found, reading))
    : publication;
}

function isOwnFixings(table: ReturnType<typeof findFixingTable>): boolean {
  if (!table?.has('fixing') || !/^index$/i.test(table.headings[table.column('index')])) return false;
  return !isTickerCell(table.sheet.rows[table.headerRow + 1]?.[table.column('index')], table.reading);
}

/** A sheet's blocks of instruments, and how to read them if there are any. */
interface Screen {
  blocks: Block[];
  layout?: Layout;
}

function vendorsView(whole: Sheet, reading: Reading): Screen {
  const sheet = withSidesApart(whole);
  const blocks = findBlocks(sheet, reading).map((block) => withMaturities(block, sheet, reading));
  const hasTickers = blocks.some((block) => hasKnownTickers(block, sheet, reading));
  const history = hasTickers ? undefined : findTickerHistory(sheet, reading);
  if (history)
    return {
      blocks,
      layout: { kind: 'quotes', hasTickers: true, read: () => readTickerHistory(sheet, history, reading) },
    };
  if (blocks.length === 0) return { blocks };
  return { blocks, layout: { kind: 'quotes', hasTickers, read: () => readScreen(sheet, blocks, reading) } };
}

/** A sheet that is no publisher's: one of our layouts in full, else tickers, else whatever its headings come nearest to. */
function byHeadings(sheet: Sheet, reading: Reading, wanted?: FileKind): Layout | undefined {
  const quotes = findQuoteTable(sheet, reading);
  const trades = findTradeTable(sheet, reading);
  const named = (table?: { names: unknown[] }): number => table?.names.filter(Boolean).length ?? 0;
  const asTrades = named(trades) > named(quotes) ? as('trades', trades, readTradeTable, true) : undefined;
  if (asTrades && trades?.names.some((name) => name?.endsWith('notional'))) return asTrades;
  const asQuotes = as('quotes', quotes, readQuoteTable, true);
  if (isOwnQuotes(quotes)) return asQuotes;
  const fixings = findFixingTable(sheet, reading);
  const asFixings = as('fixings', fixings, readFixingTable, true);
  if (!quotes && isOwnFixings(fixings)) return asFixings;

  const screen = vendorsView(sheet, reading);
  const { blocks, layout } = screen;
  if (layout?.hasTickers) return layout;
  if (asTrades && !layout) return asTrades;
  const isTold = (['curve', 'instrument'] as const).every((name) => quotes?.has(name) || reading.options[name]);
  if (quotes?.has('quote') && (!layout || (isTold && isPlainList(blocks, [quotes.column('quote')])))) return asQuotes;
  if (fixings?.has('fixing') && !blocks.some((block) => columnWith(block, 'tenor'))) return asFixings;

  const series = findPublishedSeries(sheet, reading);
  const asSeries = as('fixings', series, (found) => readPublishedSeries(found, reading));
  const fixingColumns = series?.columns.flatMap(({ index, column }) => (index ? column : [])) ?? [];
  const hasDatesAcross = blocks.some(({ columns }) => columns.some(({ field }) => field?.date));
  const isSeries = fixingColumns.length > 0 && (!layout || (hasDatesAcross && wanted !== 'quotes'));
  return (
    asWideQuotes(sheet, reading, screen, fixingColumns, wanted) ??
    (isSeries ? asSeries : layout) ??
    asQuotes ??
    as('holidays', wanted ? undefined : findHolidayTable(sheet, reading), readHolidayTable, true) ??
    asFixings ??
    asSeries
  );
}

/** A grid of quotes, unless it is better read as a screen, or most of its columns are fixings. */
function asWideQuotes(
  sheet: Sheet,
  reading: Reading,
  { blocks, layout }: Screen,
  fixingColumns: number[],
  wanted?: FileKind,
): Layout | undefined {
  const wide = wanted === 'fixings' ? undefined : findWideQuotes(sheet, reading);
  if (!wide) return undefined;
  const places = wide.columns.flatMap((said, at) => (said ? at : []));
  const isMostlyQuotes =
    wanted === 'quotes' || places.filter((at) => !fixingColumns.includes(at)).length > fixingColumns.length;
  const isGrid = wide.table.has('tenor')
    ? !layout || (isOneColumnToACurve(wide) && isPlainList(blocks, places))
    : !layout && isMostlyQuotes;
  const isOwn = wide.columns.every((said) => !said || said.curve);
  return isGrid ? as('quotes', wide, readWideQuotes, isOwn) : undefined;
}
