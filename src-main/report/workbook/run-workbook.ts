import { createHash } from 'node:crypto';
import type { AccountCodes } from '../../../src-core/accounting/accounts';
import type { HedgeBook } from '../../../src-core/accounting/hedge-book';
import type { Journal } from '../../../src-core/accounting/journal';
import type { Credit } from '../../../src-core/credit/credit';
import { firstFew, type Progress } from '../../../src-core/refusal';
import { currencyExposures } from '../../../src-core/risk/currency-exposure';
import type { Delta } from '../../../src-core/risk/deltas';
import type { Valuation } from '../../../src-core/valuation/valuation';
import type { ListedFinding, TableSpec } from '../../contract/view';
import { alteredText, type Verdict } from '../../store/verify';
import { changeView } from '../../views/change';
import { withCreditStep } from '../../views/fair-value';
import { acceptedText, findingTable, findingWarnings } from '../../views/findings';
import { POLICIES } from '../../views/hedges';
import { quoteTable } from '../../views/market';
import { decimalsOf } from '../../views/present';
import { ladderView } from '../../views/risk';
import { CHAIN_LIMIT } from '../../views/verdict';
import { ChartData } from './chart-data';
import { CheckSheet } from './checks-sheet';
import { creditFacts, CreditSheets } from './credit-sheets';
import { flowColumns } from './flow-sheet';
import { JournalSheets } from './journal-sheets';
import { writeMethod, type Fact } from './method-sheet';
import { workbookModel, type LiveLimits, type Model } from './model';
import { checkSheetTotals, listTallied, turnoverOf } from './sheet-totals';
import { writeSummary, type Comparison } from './summary-sheet';
import { writeTerms } from './terms-sheet';
import { TradeSheets } from './trade-sheets';
import { WorkbookWriter } from './writer';

export interface RunReport {
  valuation: Valuation;
  /** Names the run, or the files, in a line. */
  identity: string;
  /** Of the book, where the figures come from one. */
  verdict?: Verdict;
  notice: string;
  warnings: string[];
  findings?: ListedFinding[];
  quoteRemarks?: Map<string, string>;
  deltas: Delta[];
  credit?: Credit;
  since?: Comparison;
  /** For a book with hedges. `tables` are those of the year end. */
  accounting?: {
    journal: Journal;
    codes: AccountCodes;
    book: HedgeBook;
    tables: TableSpec[];
    /** What the journal leaves out, then why. */
    failures: string[];
    warnings: string[];
    notes: string[];
  };
}

/** The same inputs always give the same fingerprint. */
function fingerprint({ trades, inputs, date }: Valuation, fixings: object[]): string {
  const hash = createHash('sha256').update(
    JSON.stringify([
      date,
      inputs.quotes.map((quote) => ({ ...quote, source: undefined })),
      fixings,
      inputs.settings,
      inputs.rules.conventions,
    ]),
  );
  for (const trade of trades) hash.update(JSON.stringify(trade));
  return hash.digest('hex');
}

/** What is a value where a reader would expect a formula, if anything is. */
function formulaCaveat({ inputs, built }: Valuation, { excess, curves }: Model): string | undefined {
  if (excess) return `The trades, legs and cash flows are values only, no formulas: there are ${excess}.`;
  const { heldCurves } = curves;
  if (heldCurves.length === 0) return undefined;
  const following = 'They follow the Shifts sheet, but not an edit of a node.';
  return heldCurves.every((name) => built.fits.has(name))
    ? `Discount factors on fitted curves are values, not formulas. ${following}`
    : `Discount factors are values, not formulas, because the interpolation is ${inputs.settings.interpolation}. ${following}`;
}

function runFacts(report: RunReport, model: Model, caveat?: string): Fact[] {
  const { valuation, identity, notice, verdict, findings = [] } = report;
  const chain: Fact[] = verdict?.head
    ? [
        ['Head of the book’s chain (SHA-256)', verdict.head],
        [
          'What the chain shows',
          `${alteredText(verdict) ?? 'The book was verified against it for this report.'} ${CHAIN_LIMIT}`,
        ],
      ]
    : [];
  return [
    ['Run', identity],
    ['Fingerprint of the inputs (SHA-256)', fingerprint(valuation, model.fixings.rows)],
    ...chain,
    ['Formulas', caveat ?? 'Every value is a live formula on the nodes, spot rates, fixings and dates.'],
    ...findings.flatMap((finding): Fact[] => (finding.accepted ? [['Accepted finding', acceptedText(finding)]] : [])),
    ...(notice ? [['Notice', notice] satisfies Fact] : []),
  ];
}

function journalAlert({ accounting }: RunReport): string {
  const left = accounting?.journal.failed.map(({ trade }) => trade) ?? [];
  return left.length > 0
    ? `The journal and the hedges’ sheets are incomplete: they leave out ${firstFew(left)}. The Method sheet says why.`
    : '';
}

function accountingFacts({ accounting }: RunReport): Fact[] {
  if (!accounting) return [];
  const { journal, notes } = accounting;
  const period = `From ${journal.since} to ${journal.date}, which is the period of the year-end tables here too. A hedge’s lines are formulas on the Hedge inputs sheet, which holds values and follows no shift.`;
  return [
    ['Journals and hedges', [period, ...notes].join(' ')],
    ...POLICIES.map(([topic, choice]): Fact => [`IFRS 9 policy: ${topic.toLowerCase()}`, choice]),
  ];
}

export async function runWorkbook(
  report: RunReport,
  progress?: Progress,
  limits: LiveLimits & { sheetRows?: number } = {},
): Promise<Uint8Array[]> {
  const { valuation, identity, notice, deltas, since, findings = [], verdict } = report;
  const { inputs, date } = valuation;
  const currency = inputs.reportingCurrency;
  const model = workbookModel(valuation, limits, progress);
  const { live, shifts } = model;
  const isLive = shifts !== undefined;
  const held = isLive ? 'held' : undefined;
  const caveat = formulaCaveat(valuation, model);
  const warnings = [...findingWarnings(findings), ...report.warnings, ...(since?.attribution.warnings ?? [])];
  const sheets = new TradeSheets(valuation, since?.earlier, model);
  const ofTrades = (key: string): string => sheets.trades.range(key, valuation.results.length);
  const valueOf = (place: number): string | undefined =>
    isLive ? `SUMIF(${ofTrades('number')},${place + 1},${ofTrades('value')})` : undefined;
  const credit = report.credit && new CreditSheets(report.credit, valuation, valueOf);
  const checks = new CheckSheet(turnoverOf(valuation), shifts);
  const charts = new ChartData();

  const footer = `Revaluation as of ${date}${isLive ? '. See the Summary for shifts or edits.' : ''}`;
  const book = new WorkbookWriter(decimalsOf(inputs.rules), footer, limits.sheetRows);
  const alerts = [(verdict && alteredText(verdict)) ?? '', notice, caveat ?? '', journalAlert(report)].filter(Boolean);
  const exposures = currencyExposures(deltas, currency);
  writeSummary(
    book,
    { valuation, since, credit, exposures, identity, alerts, warnings: warnings.length, live, isLive, checks, charts },
    sheets,
  );
  checkSheetTotals(checks, valuation, {
    trades: await listTallied(book, ['Trades', sheets.tradeColumns, sheets.tradeRows()], 'value'),
    legs: await listTallied(book, ['Legs', sheets.legColumns, sheets.legRows()], 'value'),
    flows: await listTallied(book, ['Cash flows', flowColumns(isLive, Boolean(caveat)), model.flows], 'presentValue'),
  });
  if (isLive) {
    const differences = sheets.trades.range('difference', sheets.tradeCount);
    const largest = { formula: `MAX(MAX(${differences}),-MIN(${differences}))`, result: 0 };
    checks.add('Trades: the largest difference of any one', largest, 0, currency);
  }
  if (since) {
    const change = changeView(since.attribution, since.earlier.date, date, currency);
    const { tables = [] } = withCreditStep(change, since.credit, currency);
    await book.table(tables[1], 'Change', held);
  }
  await credit?.write(book);
  const [byCurve, byQuote] = ladderView(deltas, inputs.today, currency).tables ?? [];
  await book.table(byQuote, 'Risk', held);
  await book.table(byCurve, 'Risk by curve', held);
  await model.fx.writeSpots(book);
  await model.curves.writeNodes(book);
  await book.table(quoteTable(valuation.built, report.quoteRemarks ?? new Map<string, string>()));
  await model.fixings.write(book, isLive);
  if (findings.length > 0) await book.table(findingTable(findings), undefined, held);
  writeMethod(
    book,
    valuation,
    runFacts(report, model, caveat),
    warnings,
    isLive,
    credit ? creditFacts(valuation) : [],
    accountingFacts(report),
  );

  // Scripts may count on the places of the sheets above, so later ones follow them.
  const { accounting } = report;
  if (accounting) {
    const journal = new JournalSheets(accounting.journal, accounting.codes, accounting.book, decimalsOf(inputs.rules));
    await journal.write(book);
    for (const each of accounting.tables) await book.table(each, each.title, held);
    journal.check(checks);
  }
  credit?.check(checks);
  for (const [name, { size, ...total }] of book.controlTotals)
    checks.add(`${name}: control total of the amounts in italics`, total, total.result, currency, size);
  await checks.write(book);
  await shifts?.write(book);
  await writeTerms(book, valuation.trades);
  await model.rates?.write(book);
  await model.fx.writeForwards(book);
  await model.curves.writeWorkings(book);
  await charts.write(book);
  return book.finish();
}
