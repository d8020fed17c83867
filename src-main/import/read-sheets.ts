import { counted, Refusal } from '../../src-core/refusal';
import type { ReadOptions } from '../layouts/cells/questions';
import type { Sheet } from '../layouts/cells/text';
import type { InputFile } from './read-files';
import type { FileKind, Layout, Place, Problem, Reading, UnknownColumn } from './reading';
import { recognise } from './recognise';
import { recall, remember, subjectOf } from './remembering';
import { checkSheet, checkTradeSheet } from './sheet-checks';
import { IGNORE } from './tables/table';
import { isOtherFieldName, sideNamed } from './vendors/fields';
import { namesNoCurve } from './vendors/sheet-curve';

const EXPECTED: Record<FileKind, string> = {
  trades: 'trade, side, currency, notional, end',
  quotes: 'date, curve, instrument, tenor, quote',
  fixings: 'date, index, fixing',
  holidays: 'calendar, date',
  counterparties: 'counterparty, credit, recovery, netting, their_threshold, our_threshold',
  hedges: 'hedge, type, trade, designated',
  'bank values': 'trade, value, currency, side, basis',
};
const UNKNOWN = 'its layout is unknown';

function unrecognised(sheet: Sheet, reading: Reading, kind?: FileKind): Refusal {
  const kinds: FileKind[] = kind ? [kind] : ['trades', 'quotes', 'fixings'];
  const headings = sheet.rows
    .slice(0, 20)
    .reduce((widest, row) => (row.filter(Boolean).length > widest.filter(Boolean).length ? row : widest));
  const choices = [...new Set(kinds.flatMap((each) => EXPECTED[each].split(', ')))];
  reading.unknownColumns.push(
    ...headings.slice(0, 40).flatMap((heading) => (typeof heading === 'string' && heading ? { heading, choices } : [])),
  );
  return new Refusal(
    `No row of column headings was recognised. ${kinds.map((each) => `For ${each}: ${EXPECTED[each]}.`).join(' ')}`,
  );
}

function firstRow(places: Place[], from: number): number {
  let first = Infinity;
  for (let i = from; i < places.length; i++) first = Math.min(first, places[i].row ?? first);
  return first;
}

/** Reads a sheet, and gives its figures the side that its name or its file's says they are. */
function readSheet(sheet: Sheet, layout: Layout, reading: Reading): void {
  const lists = [
    reading.quotes,
    reading.fixings,
    reading.trades,
    reading.counterparties,
    reading.hedges,
    reading.bankValues,
  ];
  const before = lists.map(({ length }) => length);
  reading.guard({ file: sheet.name }, () => layout.read());
  const first = Math.min(...lists.map((list, i) => firstRow(list, before[i])));
  if (first < Infinity) checkSheet(sheet, first, reading);
  if (reading.trades.length > before[2]) checkTradeSheet(sheet, reading.trades[before[2]].row ?? 1, reading);
  const side = sideNamed(sheet.others ? (sheet.title ?? '') : subjectOf(sheet));
  if (side !== 'bid' && side !== 'ask') return;
  const rows = [...reading.quotes.slice(before[0]), ...reading.fixings.slice(before[1])];
  // Headings that tell the sides apart outweigh the name.
  if (rows.every((row) => (row.side ?? 'last') === 'last')) for (const row of rows) row.side = side;
}

/** Whether the user has asked for this sheet, or against it. */
function choiceOf(sheet: Sheet, given: ReadOptions, reading: Reading): boolean | undefined {
  const subject = subjectOf(sheet);
  const names = [subject, sheet.title].map((name) => name?.toLowerCase());
  if (given.sheets && sheet.others) {
    const isPicked = given.sheets.some((name) => names.includes(name.toLowerCase()));
    if (!isPicked) reading.answered.set(subject.toLowerCase(), IGNORE);
    else if (reading.answer(subject) === IGNORE) reading.answered.delete(subject.toLowerCase());
    return isPicked;
  }
  const answer = reading.answer(subject);
  return answer === undefined ? undefined : answer !== IGNORE;
}

/** Under `--market` a sheet of fixings is read too, since the two come in one workbook; a file of trades holds no market. */
function isWanted({ kind, hasTickers }: Layout, wanted?: FileKind): boolean {
  return (
    !wanted ||
    kind === wanted ||
    (wanted === 'quotes' && kind === 'fixings') ||
    (wanted === 'fixings' && hasTickers === true)
  );
}

/** Whether a sheet's name says that it holds something else in the layout of quotes: the day's highs, or risk by tenor. */
function isNamedOtherwise({ title = '', others }: Sheet, { kind, hasTickers }: Layout): boolean {
  return kind === 'quotes' && others !== undefined && (isOtherFieldName(title) || (!hasTickers && namesNoCurve(title)));
}

/** Whether a problem shows that the sheet was meant to be read. Not knowing its curve does not. */
function showsIntent({ question, row }: Problem, layout: Layout): boolean {
  if (question) return !['curve', 'instrument', 'index'].includes(question.option);
  return layout.isOwn === true && row !== undefined;
}

/** The sheets of one file, and why any of them gave nothing. */
class FileSheets {
  private readonly given: ReadOptions;
  /** The problems of sheets that were passed over, to be told if no other sheet gives anything. */
  private readonly setAside: { problems: Problem[]; columns: UnknownColumn[] }[] = [];
  private readonly reasons = new Set<string>();
  private isRecognised = false;
  private otherKind: FileKind | undefined;

  constructor(
    private readonly file: InputFile,
    private readonly reading: Reading,
  ) {
    this.given = reading.options;
  }

  /** Reads a sheet with what is remembered of it. Returns why it was not read, if it was not. */
  read(sheet: Sheet): string | undefined {
    const { file, reading, given } = this;
    reading.answered.clear();
    try {
      reading.options = recall(file.name, sheet, given, reading);
      const reason = this.choose(sheet);
      reading.memory = remember(file.name, sheet, reading);
      return reason?.replace(/^\p{Lu}(?=\p{Ll})/u, (capital) => capital.toLowerCase()).replace(/[.:]$/, '');
    } finally {
      reading.options = given;
    }
  }

  private choose(sheet: Sheet): string | undefined {
    const { file, reading } = this;
    const choice = choiceOf(sheet, this.given, reading);
    if (choice === false) {
      this.reasons.add('No sheet that can be read was picked.');
      return 'it was not picked';
    }
    const layout = recognise(sheet, reading, file.kind);
    if (typeof layout === 'string') this.reasons.add(layout);
    if (typeof layout !== 'object') {
      if (choice && sheet.others)
        reading.refuse({ file: sheet.name }, layout ?? unrecognised(sheet, reading, file.kind));
      return layout ?? UNKNOWN;
    }
    this.isRecognised = true;
    if (!isWanted(layout, file.kind)) return `it holds ${(this.otherKind = layout.kind)}`;
    if (!choice && isNamedOtherwise(sheet, layout)) return 'its name says that it holds no quotes';
    return this.attempt(sheet, layout, choice === true || !sheet.others);
  }

  /** Reads the sheet, and takes that back if it gave only problems and need not have been read. */
  private attempt(sheet: Sheet, layout: Layout, isAskedFor: boolean): string | undefined {
    const { file, reading } = this;
    const undo = reading.checkpoint();
    const before = { count: reading.count, problems: reading.problems.length, columns: reading.unknownColumns.length };
    readSheet(sheet, layout, reading);
    const problems = reading.problems.slice(before.problems);
    const cameAlong = file.kind === 'quotes' && layout.kind === 'fixings';
    if (cameAlong) this.otherKind = layout.kind;
    if (problems.length === 0) return undefined;
    if (cameAlong) {
      undo();
      return problems[0].message;
    }
    if (isAskedFor || reading.count > before.count || problems.some((each) => showsIntent(each, layout)))
      return undefined;
    this.setAside.push({ problems, columns: reading.unknownColumns.slice(before.columns) });
    undo();
    for (const { question } of problems)
      if (question?.subject) reading.unknownColumns.push({ heading: question.subject, choices: question.choices });
    return problems[0].message;
  }

  explainNothingRead(first: Sheet): void {
    const { file, reading } = this;
    for (const { problems, columns } of this.setAside) {
      reading.problems.push(...problems);
      reading.unknownColumns.push(...columns);
    }
    if (this.setAside.length > 0) return;
    if (this.reasons.size > 0) throw new Refusal([...this.reasons].join(' '));
    if (this.otherKind) throw new Refusal(`The file holds ${this.otherKind}, not ${file.kind}.`);
    if (!this.isRecognised) throw unrecognised(first, reading, file.kind);
  }
}

/**
 * Reads each sheet of a file. One that yields nothing is listed with the reason, and does not refuse the
 * others, unless the user picked it or it is plainly in our layout. If none yields anything, all speak.
 */
export function readSheets(file: InputFile, sheets: Sheet[], reading: Reading): void {
  const filled = sheets.filter((sheet) => sheet.rows.some((row) => row.some((cell) => cell !== '')));
  if (filled.length === 0) throw new Refusal('The file is empty.');
  if (filled.length > 1) for (const sheet of filled) sheet.others = () => filled.filter((other) => other !== sheet);
  const start = { count: reading.count, problems: reading.problems.length };
  const all = new FileSheets(file, reading);
  const unreadNotes: string[] = [];
  for (const sheet of filled) {
    const count = reading.count;
    const reason = all.read(sheet);
    if (!sheet.others) continue;
    const title = sheet.title ?? '';
    const remark = reason ?? `${counted(reading.count - count, 'value')} read`;
    reading.sheets.push({ subject: subjectOf(sheet), title, isRead: !reason, remark });
    if (reason && !(file.kind && reason.startsWith('it holds')))
      unreadNotes.push(`The sheet ${title} was not read${reason === UNKNOWN ? ', as' : ':'} ${reason}.`);
  }
  if (reading.count === start.count && reading.problems.length === start.problems) all.explainNothingRead(filled[0]);
  else for (const note of unreadNotes) reading.note(file.name, note);
}
