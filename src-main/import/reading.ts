import { basename } from 'node:path';
import type { Hedge } from '../../src-core/accounting/hedge';
import type { Finding } from '../../src-core/checks/finding';
import type { Holiday, Rulebook } from '../../src-core/conventions/rulebook';
import type { Fixing } from '../../src-core/curves/fixings';
import type { Quote } from '../../src-core/curves/quotes';
import { firstFew, Refusal, type Progress } from '../../src-core/refusal';
import { Tickers } from '../../src-core/tickers/tickers';
import type { IsoDate } from '../../src-core/time/date';
import type { Counterparty } from '../../src-core/trades/counterparty';
import type { Trade } from '../../src-core/trades/terms';
import type { BankValue } from '../../src-core/valuation/bank-check';
import { Ambiguity, type Question, type ReadOptions } from '../layouts/cells/questions';
import type { DatedQuote } from '../layouts/quote-columns';
import { EMPTY_MEMORY, type ImportMemory } from '../store/import-memory';

export type FileKind = 'trades' | 'quotes' | 'fixings' | 'holidays' | 'counterparties' | 'hedges' | 'bank values';

/** A sheet that has been recognised. */
export interface Layout {
  kind: FileKind;
  /** Whether it is one of Swapbook's own layouts, so that a sheet whose rows all fail is still meant to be read. */
  isOwn?: boolean;
  /** A sheet of tickers may hold both quotes and fixings. */
  hasTickers?: boolean;
  read(): void;
}

export interface Place {
  file: string;
  row?: number;
}

export interface Problem extends Place {
  column?: string;
  message: string;
  question?: Question;
}

/** Which of a vendor's figures for one quote this is. */
export type Side = 'mid' | 'bid' | 'ask' | 'last';

export interface Placed<T> extends Place {
  item: T;
  side?: Side;
  /** It is one day's of a ticker's history. */
  isSeries?: boolean;
  /** It was derived, or came along with something else, and gives way to a figure that is stated. */
  isFallback?: boolean;
}

/** One sheet of a workbook that has several, for the user to pick. */
export interface ListedSheet {
  subject: string;
  title: string;
  isRead: boolean;
  /** What was read from it, or why nothing was. */
  remark: string;
}

export interface UnknownColumn {
  heading: string;
  choices: string[];
}

function fileFinding(kind: string, place: Place, text: string, correction?: string): Finding {
  return {
    kind,
    subject: { type: 'file', name: basename(place.file) },
    cause: `${describePlace(place)}: ${text}`,
    correction,
    state: `${place.row} ${text}`,
  };
}

const MOST_PROBLEMS = 200;

/** All that has been found in some files so far. */
export class Reading {
  /** `version` is the one that an exported trade had in its book. `mayBeValuation` marks a row that could be a bank's figure. */
  readonly trades: (Placed<Trade> & { version?: number; mayBeValuation?: boolean })[] = [];
  readonly quotes: Placed<DatedQuote>[] = [];
  readonly fixings: Placed<Fixing>[] = [];
  /** `date` is the one that the file states. */
  readonly bankValues: (Placed<BankValue> & { date?: IsoDate })[] = [];
  readonly holidays: Placed<Holiday>[] = [];
  /** A file with no column for the collateral leaves the book's as it is. */
  readonly counterparties: (Placed<Counterparty> & { keepsCollateral: boolean })[] = [];
  readonly hedges: Placed<Hedge>[] = [];
  readonly sheets: ListedSheet[] = [];
  readonly problems: Problem[] = [];
  /** What was skipped or inferred. */
  readonly notes: string[] = [];
  readonly unknownColumns: UnknownColumn[] = [];
  /** Filled columns of a file of trades, hedges or counterparties that were not read. Any of them may be a term that matters. */
  readonly unreadTerms: { file: string; heading: string }[] = [];
  /** What those who use the result must be told, and not only those who import it. */
  private readonly cautions: Finding[] = [];
  readonly tickers: Tickers;
  /** The memory with this reading's answers added. */
  memory: ImportMemory;
  /** The entries of `options.columns` that have been asked for and found. */
  readonly answered = new Map<string, string>();
  private rowsRead = 0;
  private lookUp = { of: undefined as ReadOptions['columns'], answers: new Map<string, string>() };

  constructor(
    readonly rules: Rulebook,
    /** While a sheet is read, these include what is remembered of it. */
    public options: ReadOptions = {},
    private readonly progress?: Progress,
    memory = EMPTY_MEMORY,
  ) {
    this.memory = memory;
    this.tickers = new Tickers(rules, memory.tickers);
  }

  /** What the user has said that this heading, sheet or ticker is. */
  answer(subject: string): string | undefined {
    const { columns } = this.options;
    if (this.lookUp.of !== columns) {
      const answers = Object.entries(columns ?? {}).map(([from, to]) => [from.trim().toLowerCase(), to] as const);
      this.lookUp = { of: columns, answers: new Map(answers) };
    }
    const answer = this.lookUp.answers.size > 0 ? this.lookUp.answers.get(subject.toLowerCase()) : undefined;
    if (answer !== undefined) this.answered.set(subject.toLowerCase(), answer);
    return answer;
  }

  private get found(): unknown[][] {
    return [this.trades, this.quotes, this.fixings, this.holidays, this.counterparties, this.hedges, this.bankValues];
  }

  get count(): number {
    return this.found.reduce((count, list) => count + list.length, 0);
  }

  /** Returns a way back to this point. */
  checkpoint(): () => void {
    const lists = [...this.found, this.problems, this.notes, this.unknownColumns, this.unreadTerms, this.cautions];
    const lengths = lists.map((list) => list.length);
    return () => lists.forEach((list, i) => (list.length = lengths[i]));
  }

  /** Asked before each row: a file that is wrong throughout is not read to its end, and the user may cancel. */
  shouldStop(): boolean {
    if (++this.rowsRead % 2000 === 0) this.progress?.(0, 0);
    return this.problems.length >= MOST_PROBLEMS;
  }

  note(file: string, text: string): void {
    if (!this.notes.includes(`${file}: ${text}`)) this.notes.push(`${file}: ${text}`);
  }

  warn(place: Place, text: string, kind = 'file', correction?: string): void {
    this.cautions.push(fileFinding(kind, place, text, correction));
  }

  get findings(): Finding[] {
    const unread = [...Map.groupBy(this.unreadTerms, ({ file }) => file)].map(([file, some]) => {
      const cause = `a column that was not read may be a term that changes the value: ${firstFew(
        some.map(({ heading }) => heading),
        8,
      )}.`;
      return fileFinding('file-unread-column', { file }, cause, 'Map each to one of ours, or to ignore.');
    });
    return [...unread, ...this.cautions];
  }

  get warnings(): string[] {
    return this.findings.map(({ cause, correction }) => [cause, correction].filter(Boolean).join(' '));
  }

  refuse({ file, row }: Place, cause: string | Refusal, column?: string): void {
    const question = cause instanceof Ambiguity ? cause.question : undefined;
    const isAsked = (problem: Problem): boolean =>
      problem.question?.option === question?.option && problem.question?.subject === question?.subject;
    if (question && this.problems.some(isAsked)) return;
    if (this.problems.length >= MOST_PROBLEMS) return;
    this.problems.push({ file, row, column, message: typeof cause === 'string' ? cause : cause.message, question });
  }

  /** Runs `work`; a refusal becomes a problem at that place. */
  guard<T>(place: Place, work: () => T, column?: string): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.refuse(place, error, column);
      return undefined;
    }
  }
}

/** Drops the binary noise of scaling or adding, so that 0.0531 gives the very 5.31 that a user would type. */
export function tidy(value: number): number {
  return +value.toPrecision(14);
}

/** A row's quote as the book keeps it: without its date, and with the name of its file. */
export function storedQuote({ item, file }: Placed<DatedQuote>): Quote {
  const { curve, instrument, tenor, quote, against, convexityBp, proxy } = item;
  return { curve, instrument, tenor, quote, against, convexityBp, proxy, source: basename(file) };
}

export function describePlace({ file, row }: Place): string {
  return row === undefined ? file : `${file}, row ${row}`;
}

/** The flag that answers a question. One that stands for every file is advised only where it is wanted once. */
function adviceOn({ option, choices, subject }: Question, isAlone: boolean): string {
  if (option === 'confirm') return `If that is right, say so with --confirm ${subject}; else --map ${subject}=ignore`;
  const among = choices.length > 0 && choices.length <= 8 ? choices.join(' | ') : '…';
  if (subject !== undefined && !isAlone) return `Say which with --map "${subject}=${among}", or =ignore`;
  return `Say which with --${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)} ${among}`;
}

export function refusalOf(problems: Problem[]): Refusal {
  const isAlone = problems.filter(({ question }) => question?.subject && question.option !== 'confirm').length === 1;
  const lines = problems.slice(0, 20).map((problem) => {
    const { column, message, question } = problem;
    const advice = question ? ` ${adviceOn(question, isAlone && !question.isPart)}` : '';
    return `${describePlace(problem)}${column ? `, column ${column}` : ''}: ${message}${advice}`;
  });
  return new Refusal([...lines, ...(problems.length > 20 ? ['More problems follow these.'] : [])].join('\n'));
}
