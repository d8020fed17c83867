import { existsSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import * as z from 'zod';
import { Rulebook } from '../../../src-core/conventions/rulebook';
import type { IndexConvention } from '../../../src-core/conventions/standard';
import { Refusal } from '../../../src-core/refusal';
import type { IsoDate } from '../../../src-core/time/date';
import { DEFAULT_CREDIT_SETTINGS, type CreditSettings } from '../../../src-core/valuation/credit-settings';
import { BOOK_EXTENSION, examplePath, VERSION } from '../../machine/environment';
import { gridLayout, readPreferences, rememberBook, savePreferences, usualBook } from '../../machine/preferences';
import { auditTrail } from '../../store/audit';
import { Book } from '../../store/book';
import { hedgesAt } from '../../store/hedges';
import { marketDates } from '../../store/markets';
import { listRuns, type RunSummary } from '../../store/runs';
import type { BookSettings } from '../../store/settings';
import { countTrades } from '../../store/trades';
import { decimalsOf, present } from '../../views/present';
import { auditView } from '../../views/records';
import { verdictView } from '../../views/verdict';
import { command } from '../command';
import { saveEarlierRuns } from '../example/earlier-runs';
import { EXAMPLE_NOTICE, isBlank, loadExample } from '../example/example-book';
import * as field from '../fields';
import { bookHoldings } from '../holdings';
import { alteredBookRefusal, verdictOn } from '../integrity';
import { Session } from '../session';

const nothing = z.object({});
const earlierHead = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[\da-f]{16,64}$/, 'Give the head as a report prints it, or its first 16 characters or more.');

export interface BookContents {
  token: string;
  trades: number;
  hedges: { name: string; trade: string }[];
  /** Until a run is saved: the currency that most legs are in, if none is in the book's. */
  likelierCurrency?: string;
  dates: IsoDate[];
  runs: RunSummary[];
  settings: BookSettings;
  /** With the usual values for those that the book has not set. */
  credit: CreditSettings;
  currencies: string[];
  indices: Record<string, IndexConvention>;
  decimals: Record<string, number>;
}

/** A large book has been set up with more care, and is not read whole for this. */
const MOST_TRADES_READ = 1000;

function likelierCurrency(session: Session): string | undefined {
  const holdings = bookHoldings(session);
  const byCurrency = Map.groupBy(
    holdings.trades().flatMap(({ legs }) => legs),
    (leg) => leg.currency,
  );
  if (byCurrency.has(holdings.settings.reportingCurrency)) return undefined;
  return [...byCurrency].sort(([, a], [, b]) => b.length - a.length).at(0)?.[0];
}

function contents(session: Session): BookContents {
  const book = session.book();
  const rules = session.rules();
  const { currencies, indices } = rules.conventions;
  const [trades, runs] = [countTrades(book), listRuns(book)];
  return {
    token: book.head().token,
    trades,
    hedges: hedgesAt(book).map(({ name, trade }) => ({ name, trade })),
    likelierCurrency: runs.length === 0 && trades <= MOST_TRADES_READ ? likelierCurrency(session) : undefined,
    dates: marketDates(book),
    runs,
    settings: session.settings(),
    credit: { ...DEFAULT_CREDIT_SETTINGS, ...session.settings().valuation.credit },
    currencies: Object.keys(currencies),
    indices,
    decimals: decimalsOf(rules),
  };
}

function contentsOrProblem(session: Session): BookContents | Refusal {
  try {
    return contents(session);
  } catch (error) {
    const problem = error instanceof Refusal ? error : alteredBookRefusal(session);
    if (problem) return problem;
    throw error;
  }
}

/** The desk never starts in the example, where the user's own trades might then be booked. */
function rememberOwn(path: string): void {
  if (path !== examplePath()) rememberBook(path);
}

function switchBook(session: Session, path: string, create: boolean): string {
  Book.open(path, create).close();
  session.path = path;
  rememberOwn(path);
  return path;
}

export const bookCommands = {
  /** All that the window needs to draw its frame. A book that cannot be opened gives a problem, not a failure. */
  'book.status': command(nothing, (_, { session }) => {
    const found = contentsOrProblem(session);
    const [book, problem] = found instanceof Refusal ? [undefined, found.message] : [found];
    const { recentBooks, copyDecimal, grids = {} } = readPreferences();
    return {
      path: session.bookPath(),
      version: VERSION,
      recent: recentBooks.filter((path) => existsSync(path)),
      /** While the example is open: the book to go back to. */
      ownBook: session.bookPath() === examplePath() ? usualBook() : undefined,
      copyDecimal,
      grids,
      book,
      problem,
    };
  }),

  'preferences.save': command(z.object({ copyDecimal: z.enum(['point', 'comma']).optional() }), ({ copyDecimal }) =>
    savePreferences({ copyDecimal }),
  ),

  /** With no layout, the grid goes back to fitting itself. */
  'preferences.saveGrid': command(z.object({ grid: z.string().max(200), layout: gridLayout.optional() }), (input) => {
    const others = Object.entries(readPreferences().grids ?? {}).filter(([grid]) => grid !== input.grid);
    savePreferences({ grids: { ...Object.fromEntries(others), ...(input.layout && { [input.grid]: input.layout }) } });
  }),

  /** Changes whenever the book does, in any process. */
  'book.token': command(nothing, (_, { session }) => session.book().head().token),

  'book.open': command(z.object({ path: z.string().min(1, 'Give the book’s path.') }), ({ path }, { session }) =>
    switchBook(session, resolve(path), false),
  ),

  'book.new': command(z.object({ path: z.string().min(1, 'Give the book’s path.') }), (input, { session }) => {
    const path = resolve(extname(input.path) ? input.path : `${input.path}.${BOOK_EXTENSION}`);
    if (existsSync(path)) throw new Refusal(`${path} is already there. Open it, or choose another name.`);
    return switchBook(session, path, true);
  }),

  'book.loadExample': command(nothing, async (_, { session }) => {
    await loadExample(session);
    return `The example is in ${session.bookPath()}. ${EXAMPLE_NOTICE}`;
  }),

  /** Opens the example as a book of its own, made on first use. The book that was open is left as it is. */
  'book.openExample': command(nothing, async (_, { session, progress }) => {
    const example = new Session(examplePath(), true);
    try {
      if (isBlank(example.book())) {
        await loadExample(example);
        saveEarlierRuns({ session: example, progress });
      }
    } finally {
      example.close();
    }
    if (session.path !== undefined) rememberOwn(session.path);
    return switchBook(session, examplePath(), false);
  }),

  /** Lets go of the file, which the next command opens again. */
  'book.close': command(nothing, (_, { session }) => session.close()),

  'book.verify': command(z.object({ head: earlierHead.optional() }), ({ head }, { session }) =>
    // The book's own conventions may be what was spoilt.
    present(new Rulebook(), verdictView(verdictOn(session), head)),
  ),

  'book.audit': command(z.object({ trade: field.name.optional() }), ({ trade }, { session }) => {
    return present(session.rules(), auditView(auditTrail(session.book(), trade), trade));
  }),
};
