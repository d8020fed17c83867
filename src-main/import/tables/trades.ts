import { entry } from '../../../src-core/math/lists';
import { attempt, Refusal } from '../../../src-core/refusal';
import { SIDES, type Side } from '../../../src-core/trades/terms';
import { looksLikeDate } from '../../layouts/cells/dates';
import { looksLikeNumber } from '../../layouts/cells/numbers';
import { textOf, type Sheet } from '../../layouts/cells/text';
import { readSide } from '../../layouts/cells/vocabulary';
import { LEG_LEVEL, TRADE_COLUMN_NAMES, TRADE_COLUMNS, type TradeColumnName } from '../../layouts/trade-columns';
import { fieldAt, readTrade, type Field, type LegCells } from '../../layouts/trade-rows';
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

const SIDE_OF_GROUP = fieldAt('side', -1);

/** Each of `columns` is a side's own field, then the one that both sides share. */
function filledCells({ cells }: Row, columns: Field[][], side?: Side): LegCells {
  const filled: LegCells = side ? [{ field: SIDE_OF_GROUP, cell: side }] : [];
  for (let i = 0; i < columns.length; i++) {
    const fields = columns[i];
    const field = cells[fields[0].column] ? fields[0] : fields[fields.length - 1];
    const cell = cells[field.column];
    if (cell) filled.push({ field, cell });
  }
  return filled;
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

  const byId = new Map<string, Row[]>();
  for (const row of rows) {
    const id = textOf(table.cell(row, 'trade'));
    const term = unpriced.find((column) => !/^(no|none|false|n|)$/i.test(textOf(row.cells[column])));
    if (term !== undefined) reading.refuse(row, 'Swapbook cannot value this term.', table.headings[term]);
    if (id === '') reading.refuse(row, 'The trade’s name is needed.', 'trade');
    else entry(byId, id, () => []).push(row);
  }
  const layouts = sides.map((side) => ({
    side,
    columns: TRADE_COLUMN_NAMES.map((name) => placesOf(name, side).map((at) => fieldAt(name, at))).filter(
      (fields) => fields.length > 0,
    ),
  }));
  for (const tradeRows of byId.values()) {
    if (reading.shouldStop()) return;
    const legs: { row: Row; filled: LegCells }[] = [];
    for (const row of tradeRows) {
      for (const { side, columns } of layouts) {
        const filled = filledCells(row, columns, side);
        const isAbsent = side && !filled.some(({ field }) => names[field.column]?.startsWith(side));
        if (!isAbsent || !row.cells.some((cell, at) => cell !== '' && names[at]?.includes(':')))
          legs.push({ row, filled });
      }
    }
    const { trade, problems } = readTrade(
      legs.map(({ filled }) => filled),
      cells,
      reading.rules,
    );
    for (const { leg, column, cause } of problems) {
      const { row, filled } = legs[leg];
      reading.refuse(
        row,
        cause,
        table.headings[filled.find(({ field }) => field.name === column)?.field.column ?? -1] ?? column,
      );
    }
    const spelled = legs.length > 2 && trade ? trade.legs.map((leg) => JSON.stringify(leg)) : [];
    const repeat = spelled.findIndex((leg, i) => spelled.indexOf(leg) < i);
    if (repeat >= 0) {
      reading.refuse(
        legs[repeat].row,
        `The leg repeats row ${legs[spelled.indexOf(spelled[repeat])].row.row} of the same trade, and would count twice.`,
      );
    } else if (trade) {
      const [first] = tradeRows;
      const column = table.column('version');
      const version = first.cells[column]
        ? reading.guard(first, () => cells.number(first.cells[column], 'plain', column), 'version')
        : undefined;
      reading.trades.push({ file: sheet.name, row: first.row, item: trade, version });
    }
  }
}
