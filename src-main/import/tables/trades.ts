import { groupsOf } from '../../../src-core/math/lists';
import { attempt, Refusal } from '../../../src-core/refusal';
import { SIDES, type Side, type Trade } from '../../../src-core/trades/terms';
import { looksLikeDate } from '../../layouts/cells/dates';
import { looksLikeNumber } from '../../layouts/cells/numbers';
import type { CellReader } from '../../layouts/cells/sheet-reader';
import { textOf, type Cell, type Sheet } from '../../layouts/cells/text';
import { readSide } from '../../layouts/cells/vocabulary';
import { LEG_LEVEL, TRADE_COLUMN_NAMES, TRADE_COLUMNS, type TradeColumnName } from '../../layouts/trade-columns';
import { fieldAt, filledField, readTrade, type Field, type LegCells } from '../../layouts/trade-rows';
import type { Reading } from '../reading';
import { columnMatcher } from './headings';
import { Table, type Row } from './table';

/** A column of one leg only, in a sheet with one trade to a row, is named like `pay:currency`. */
type Name = TradeColumnName | `${Side}:${TradeColumnName}` | 'version';

const plainName = columnMatcher(TRADE_COLUMNS);
const SIDE_WORD = '(pay|paid|payer|sell|sold|receive|received|receiver|recv|rec|rcv|buy|bought)';
const SIDE_FIRST = new RegExp(`^${SIDE_WORD}[ _.:-]*(?:leg[ _.:-]*)?(.*)$`, 'i');
const SIDE_LAST = new RegExp(`^(.*?)[ _.(-]+${SIDE_WORD}(?: leg)?\\)?$`, 'i');
/** Terms that change a value and that Swapbook cannot price. */
const UNPRICED =
  /^((pay|rec(eive)?)[ _])?(collar|gearing|multiplier|leverage|callable|cancell?able|option|strike|barrier)$/i;

function nameOf(heading: string, group: string): Name | undefined {
  if (heading.length > 80) return undefined;
  if (/^book[ _]version$/i.test(heading)) return 'version';
  const plain = plainName(heading);
  if (plain && (group === '' || !(plain in LEG_LEVEL))) return plain;
  const [first, last] = [SIDE_FIRST.exec(`${plain ? group : ''}${heading}`), SIDE_LAST.exec(heading)];
  const [side, rest] = first ? [first[1], first[2]] : last ? [last[2], last[1]] : ['', ''];
  const name = plainName(rest);
  return name && name in LEG_LEVEL && name !== 'side' ? `${readSide(side)}:${name}` : plain;
}

/** "Pay" and "Receive" over groups of columns, each carried right to the next. */
function groupsAbove(sheet: Sheet, row: number, width: number): string[] {
  let group = '';
  const groups = Array.from({ length: width }, (_, column) => {
    const text = textOf(sheet.rows[row - 1]?.[column]);
    if (text !== '') group = SIDE_FIRST.exec(text)?.[2] === '' ? `${text} ` : '';
    return group;
  });
  return new Set(groups.filter(Boolean)).size === 2 ? groups : groups.fill('');
}

export function findTradeTable(sheet: Sheet, reading: Reading): Table<Name> | undefined {
  const namesOf = (headings: string[], row: number): (Name | undefined)[] => {
    const groups = groupsAbove(sheet, row, headings.length);
    return headings.map((heading, column) => nameOf(heading, groups[column]));
  };
  const table = Table.find(sheet, reading, namesOf, 3);
  return table?.names.some((name) => /(notional|side|end)$/.test(name ?? '')) ? table : undefined;
}

/** The columns of a row's one leg, or of one side's. Each of `choices` is the side's own field, then the one that both share. */
interface LegLayout {
  side?: Side;
  /** A side stands in no cell, so it is given one past the headings. */
  sideField: Field;
  choices: Field[][];
  /** Where there is nothing to choose. */
  fields?: Field[];
}

interface LegRow extends LegCells {
  row: Row;
}

const fieldsOf = (cells: Cell[], choices: Field[][]): Field[] =>
  choices.map((some) => (cells[some[0].column] ? some[0] : some[some.length - 1]));

function legIn(row: Row, { side, sideField, choices, fields }: LegLayout): LegRow {
  const { cells } = row;
  const chosen = fields ?? fieldsOf(cells, choices);
  if (!side) return { row, cells, fields: chosen };
  return { row, cells: Object.assign([...cells], { [sideField.column]: side }), fields: [sideField, ...chosen] };
}

/** A trade's legs. A side with none of its own cells filled is absent, unless no side has any. */
function legsIn(rows: Row[], layouts: LegLayout[], { names }: Table<Name>): LegRow[] {
  if (layouts.length === 1) return rows.map((row) => legIn(row, layouts[0]));
  return rows.flatMap((row) => {
    const hasOwn = ({ side, choices }: LegLayout): boolean =>
      choices.some(([{ column }]) => row.cells[column] && names[column]?.startsWith(`${side}:`));
    const hasSides = row.cells.some((cell, at) => cell !== '' && names[at]?.includes(':'));
    return layouts.filter((layout) => !hasSides || hasOwn(layout)).map((layout) => legIn(row, layout));
  });
}

/** A leg that stands twice in a trade, with the first of the two. */
function repeatedLeg({ legs }: Trade): [repeat: number, first: number] | undefined {
  const spelled = legs.map((leg) => JSON.stringify(leg));
  const repeat = spelled.findIndex((leg, i) => spelled.indexOf(leg) < i);
  return repeat < 0 ? undefined : [repeat, spelled.indexOf(spelled[repeat])];
}

function readLegs(legs: LegRow[], table: Table<Name>, cells: CellReader): void {
  const { reading, headings } = table;
  const { trade, problems } = readTrade(legs, cells, reading.rules);
  if (!trade) {
    for (const { leg, column, cause } of problems)
      reading.refuse(legs[leg].row, cause, headings[filledField(legs[leg], column)?.column ?? -1] ?? column);
    return;
  }
  const repeat = legs.length > 2 ? repeatedLeg(trade) : undefined;
  if (repeat) {
    const [{ row }, first] = repeat.map((at) => legs[at]);
    return reading.refuse(row, `The leg repeats row ${first.row.row} of the same trade, and would count twice.`);
  }
  const { row } = legs[0];
  const column = table.column('version');
  const cell = table.cell(row, 'version');
  const version = cell ? reading.guard(row, () => cells.number(cell, 'plain', column), 'version') : undefined;
  reading.trades.push({ file: row.file, row: row.row, item: trade, version });
}

export function readTradeTable(table: Table<Name>): void {
  const { reading, sheet, names } = table;
  const isWide = !table.has('side') && SIDES.every((side) => names.some((name) => name?.startsWith(`${side}:`)));
  const sides = isWide
    ? SIDES.toSorted(
        (a, b) => names.findIndex((name) => name?.startsWith(a)) - names.findIndex((name) => name?.startsWith(b)),
      )
    : [undefined];
  // A pay frequency in a sheet of legs is the leg's payment frequency.
  const placesOf = (name: TradeColumnName, side?: Side): number[] =>
    [table.column(`${side ?? 'pay'}:${name}`), table.column(name)].filter((at) => at >= 0);
  const required = ['trade', ...(isWide ? [] : ['side']), 'currency', 'notional', 'end'] as TradeColumnName[];
  const missing = required.filter((name) => sides.some((side) => placesOf(name, side).length === 0));
  table.checkColumns(missing, [
    ...TRADE_COLUMN_NAMES,
    ...SIDES.flatMap((side) =>
      Object.keys(LEG_LEVEL)
        .slice(1)
        .map((name) => `${side} ${name}`),
    ),
  ]);

  const columnsOf = (...wanted: TradeColumnName[]): number[] => [
    ...new Set(wanted.flatMap((name) => sides.flatMap((side) => placesOf(name, side)))),
  ];
  const [ends, notionals, currencies] = [columnsOf('end'), columnsOf('notional'), columnsOf('currency')];
  const rows = table.rows(
    (row) =>
      Number(
        table.cell(row, 'trade') !== '' && table.cell(row, 'trade') === sheet.rows[row.row - 2][table.column('trade')],
      ) +
      Number(ends.some((at) => looksLikeDate(row.cells[at]))) +
      Number(notionals.some((at) => looksLikeNumber(row.cells[at]))) +
      Number(currencies.some((at) => reading.rules.isCurrency(textOf(row.cells[at]).toUpperCase()))) +
      Number(!(attempt(() => readSide(table.cell(row, 'side'))) instanceof Refusal)),
  );
  const roles = {
    dates: columnsOf('start', 'end', 'trade_date', 'settlement_fixing_date', 'first_regular', 'last_regular'),
    rates: columnsOf('rate', 'spread', 'floor', 'cap', 'first_fixing'),
    amounts: notionals,
  };
  table.checkUnits(roles.amounts, roles.rates);
  const cells = table.cellReader(rows, roles);
  const unpriced = table.headings.flatMap((heading, column) => (UNPRICED.test(heading) ? column : []));
  table.noteUnreadTerms((column) => unpriced.includes(column) || !rows.some(({ cells }) => cells[column]));

  const idAt = table.column('trade');
  const idOf = (row: Row): string => textOf(row.cells[idAt]);
  const named = rows.filter((row) => {
    for (let i = 0; i < unpriced.length; i++) {
      if (/^(no|none|false|n|)$/i.test(textOf(row.cells[unpriced[i]]))) continue;
      reading.refuse(row, 'Swapbook cannot value this term.', table.headings[unpriced[i]]);
      break;
    }
    if (idOf(row) === '') reading.refuse(row, 'The trade’s name is needed.', 'trade');
    return idOf(row) !== '';
  });
  const layouts = sides.map((side): LegLayout => {
    const choices = TRADE_COLUMN_NAMES.map((name) => placesOf(name, side).map((at) => fieldAt(name, at))).filter(
      (fields) => fields.length > 0,
    );
    const fields = choices.every(({ length }) => length === 1) ? choices.flat() : undefined;
    return { side, sideField: fieldAt('side', table.headings.length), choices, fields };
  });
  for (const tradeRows of groupsOf(named, idOf)) {
    if (reading.shouldStop()) return;
    readLegs(legsIn(tradeRows, layouts, table), table, cells);
  }
}
