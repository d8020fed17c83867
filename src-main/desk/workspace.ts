import type { Finding, Scene } from '../../src-core/checks/finding';
import { findingsBehind, marketFindings, tradeFindings, withEffects, withTrades } from '../../src-core/checks/findings';
import { Rulebook } from '../../src-core/conventions/rulebook';
import { creditOfBook, hasCreditInputs, type Credit } from '../../src-core/credit/credit';
import { withCredit, type AdjustedResult } from '../../src-core/credit/results';
import { withFixingSpots } from '../../src-core/curves/fixing-spots';
import { MarketLayout } from '../../src-core/curves/layout';
import type { DatedQuotes, Quote } from '../../src-core/curves/quotes';
import { firstFew, Refusal, type Progress } from '../../src-core/refusal';
import { fromIso, type IsoDate } from '../../src-core/time/date';
import { recordedNames } from '../../src-core/trades/counterparty';
import type { Trade } from '../../src-core/trades/terms';
import {
  buildMarket,
  Valuation,
  type BuiltMarket,
  type ValuationInputs,
  type ValuationSettings,
} from '../../src-core/valuation/valuation';
import type { View } from '../contract/view';
import { present, type ViewParts } from '../views/present';
import type { Context } from './command';
import { bookHoldings, holdingsOf, type Holdings } from './holdings';
import { byCurveName, withOverrides, type Source } from './source';

const DEPTHS = ['market', 'trades', 'book'] as const;

/** Holdings on one date, in one currency and under one set of settings. */
export class Workspace {
  readonly date: IsoDate;
  readonly currency: string;
  readonly settings: ValuationSettings;
  readonly rules: Rulebook;
  /** The session keeps two markets, and a command on hedges may read dozens. */
  private market?: BuiltMarket;

  constructor(
    readonly holdings: Holdings,
    private readonly context: Context,
    choice: Pick<Source, 'date' | 'currency' | 'settings'>,
  ) {
    const { dates, run, settings } = holdings;
    const date = run?.date ?? choice.date ?? dates.at(-1);
    if (date === undefined) throw new Refusal('There are no market quotes yet. Enter or import a market first.');
    if (!dates.includes(date))
      throw new Refusal(
        `There is no market for ${date}.${dates.length > 0 ? ` There are quotes for ${firstFew(dates.toReversed())}.` : ''}`,
      );
    this.date = date;
    this.rules = holdings.rules;
    this.currency = choice.currency ?? settings.reportingCurrency;
    this.settings = withOverrides(settings.valuation, choice.settings);
  }

  static async of(choice: Source, context: Context): Promise<Workspace> {
    const isAltered =
      choice.date ?? choice.currency ?? Object.values(choice.settings ?? {}).find((value) => value !== undefined);
    if (choice.run !== undefined && isAltered !== undefined)
      throw new Refusal('A saved run keeps its own date, currency and settings.');
    return Workspace.chosen(await holdingsOf(choice, context), context, choice);
  }

  /** As the user asks for it. A model for a curve that the market lacks is refused, since no fit would be made. */
  static chosen(holdings: Holdings, context: Context, choice: Source): Workspace {
    const workspace = new Workspace(holdings, context, choice);
    if (!choice.settings?.curveModels) return workspace;
    const curveModels = byCurveName(choice.settings.curveModels, holdings.rules);
    const { today, quotes } = workspace.quotesOf(workspace.date);
    const { curveNames } = new MarketLayout(today, quotes, holdings.rules);
    const unknown = Object.keys(curveModels).find((name) => !curveNames.has(name));
    if (unknown !== undefined)
      throw new Refusal(
        `"${unknown}" is no curve of the market of ${workspace.date}, so it cannot take a model. The curves are ${[...curveNames].join(', ')}.`,
      );
    // The other curves keep the book's models. An empty list takes them all away.
    const kept = Object.keys(curveModels).length > 0 ? holdings.settings.valuation.curveModels : {};
    return workspace.with({ curveModels: { ...kept, ...curveModels } });
  }

  with(settings: Source['settings']): Workspace {
    return new Workspace(this.holdings, this.context, {
      date: this.date,
      currency: this.currency,
      settings: withOverrides(this.settings, settings),
    });
  }

  /** The same with no curve fitted. */
  bootstrapped(): Workspace {
    return this.with({ model: 'bootstrap', curveModels: {} });
  }

  /** An earlier state to compare with, in this one's currency. */
  earlier(since: { run?: number; date?: IsoDate }): Workspace {
    const { session } = this.context;
    if (since.run !== undefined)
      return new Workspace(bookHoldings(session, since.run), this.context, { currency: this.currency });
    return new Workspace({ ...this.holdings, run: undefined }, this.context, {
      date: since.date,
      currency: this.currency,
      settings: this.settings,
    });
  }

  private keep<T>(shelf: string, make: () => T, ...more: string[]): T {
    return this.context.session.keep(
      shelf,
      JSON.stringify([this.holdings.key, this.date, this.settings, more]),
      make,
      2,
    );
  }

  quotesOf(date: IsoDate): DatedQuotes {
    const [today, quotes] = [fromIso(date), this.holdings.quotesOn(date)];
    // Among quoted spot rates a gap is more likely a lost row, which a fixing from another hour would hide.
    const takesFixings = this.settings.spotFromFixings || !quotes.some(({ instrument }) => instrument === 'spot');
    return {
      today,
      quotes: takesFixings ? withFixingSpots(quotes, today, this.holdings.fixings(), this.rules) : quotes,
    };
  }

  /** The quotes of an earlier saved run's date as these holdings have them, which may have been corrected since. */
  quotesOfRun({ holdings: { run } }: Workspace): Quote[] | undefined {
    return run && run.date < this.date && this.holdings.dates.includes(run.date)
      ? this.quotesOf(run.date).quotes
      : undefined;
  }

  /** The last `most` markets up to this one. */
  history(most = Infinity): DatedQuotes[] {
    return this.holdings.dates
      .filter((date) => date <= this.date)
      .slice(-most)
      .map((date) => this.quotesOf(date));
  }

  previous(): DatedQuotes | undefined {
    const date = this.holdings.dates.findLast((other) => other < this.date);
    return date === undefined ? undefined : this.quotesOf(date);
  }

  built(): BuiltMarket {
    const { rules, settings } = this;
    this.consult('market', () => this.ofMarket().filter(({ subject }) => subject.type !== 'fixing'));
    return (this.market ??= this.keep('market', () =>
      buildMarket({ ...this.quotesOf(this.date), rules, settings, fixings: this.holdings.fixings() }),
    ));
  }

  /** As `valuationOf`, without the checks. */
  value(trades: readonly Trade[], progress?: Progress): Valuation {
    const built = this.built();
    const inputs: ValuationInputs = {
      ...built.calibration.inputs,
      settings: this.settings,
      trades,
      reportingCurrency: this.currency,
    };
    return new Valuation(inputs, progress, built, this.context.session.keepsFlows);
  }

  /** A valuation of these trades alone, which may be new or amended ones. */
  valuationOf(trades: readonly Trade[]): Valuation {
    const valuation = this.value(trades);
    this.consult('trades', () => this.findingsOn(valuation, trades));
    return valuation;
  }

  valuation(): Valuation {
    const valuation = this.keep(
      'valuation',
      () => this.value(this.holdings.trades(), this.context.progress),
      this.currency,
    );
    this.consult('book', () => this.keep('findings', () => this.findingsOn(valuation), this.currency));
    return valuation;
  }

  credit(): Credit {
    const valuation = this.valuation();
    return this.keep('credit', () => creditOfBook(valuation, this.context.progress), this.currency);
  }

  /** The adjustments of these trades' counterparties, which rest on all their trades. */
  creditAround(trades: readonly Trade[]): Credit {
    const names = new Set(trades.map(({ counterparty }) => counterparty));
    const valuation = this.value(this.holdings.trades().filter(({ counterparty }) => names.has(counterparty)));
    return this.keep('credit of some', () => creditOfBook(valuation, this.context.progress), this.currency, ...names);
  }

  get hasCredit(): boolean {
    return hasCreditInputs(this.holdings.quotesOn(this.date));
  }

  /** Each trade's value as it is now, with its adjustments if the market has credit curves. */
  results(): AdjustedResult[] {
    const { results } = this.valuation();
    return this.hasCredit ? withCredit(results, this.credit()) : results;
  }

  /** Tells the desk what the command's figures rest on. A market alone counts until trades are valued on it, and the book over some of its trades. */
  private consult(depth: (typeof DEPTHS)[number], find: () => Finding[]): void {
    const { consulted } = this.context;
    const keyOf = (each: string): string => `${this.holdings.key} ${this.date} ${each}`;
    const deeper = DEPTHS.slice(DEPTHS.indexOf(depth) + 1);
    if (!consulted || deeper.some((each) => consulted.has(keyOf(each)))) return;
    for (const each of DEPTHS) consulted.delete(keyOf(each));
    const { currency } = this;
    consulted.set(keyOf(depth), () => [
      ...this.holdings.findings,
      ...find().map((finding) => ({ ...finding, currency })),
    ]);
  }

  scene(): Scene {
    const { calibration } = this.built();
    const { today, quotes, fixings } = calibration.inputs;
    return {
      today,
      quotes,
      fixings,
      rules: this.rules,
      market: calibration.market,
      previous: this.previous(),
      trades: this.holdings.trades(),
    };
  }

  /** Of the quotes, and of all the fixings up to the date. */
  ofMarket(): Finding[] {
    return this.keep('market findings', () => marketFindings(this.scene()));
  }

  /** Of the whole book's trades, or of `some` that may be new to it. */
  ofTrades(some?: readonly Trade[]): Finding[] {
    const scene = some ? withTrades(this.scene(), some) : this.scene();
    const named = some ? [] : recordedNames(this.settings);
    return tradeFindings(scene, some ?? scene.trades, this.ofMarket(), named);
  }

  findingsOn(valuation: Valuation, some?: readonly Trade[]): Finding[] {
    return withEffects([...findingsBehind(valuation, this.ofMarket(), !some), ...this.ofTrades(some)], valuation);
  }

  present(parts: ViewParts): View {
    const { run, notes, settings } = this.holdings;
    const subtitle = [parts.subtitle, `As of ${this.date}`, run && `run ${run.id}`].filter(Boolean).join(' · ');
    const view = present(this.rules, {
      ...parts,
      subtitle,
      inputNotes: notes,
      notice: settings.notice,
    });
    return {
      ...view,
      json: view.json && { date: this.date, currency: this.currency, ...view.json },
      date: this.date,
      currency: this.currency,
    };
  }
}
