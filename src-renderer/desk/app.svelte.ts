import type { BookContents, FileBytes, OutputFile } from '../../src-main/contract';
import { ask, failureOf, saveFile, type OutputOf, type Source, type Upload, type Watch } from './client';

/** In the order of their keys. */
export const SCREENS = {
  book: 'Book',
  market: 'Market',
  valuations: 'Valuations',
  risk: 'Risk',
  tools: 'Tools',
  settings: 'Settings',
  hedges: 'Hedges',
  close: 'Close',
};
export type Screen = keyof typeof SCREENS;
export const RAIL: Screen[] = ['close', 'book', 'market', 'valuations', 'hedges', 'risk', 'tools', 'settings'];

export interface Task {
  label: string;
  /** From 0 to 1, if known. */
  share?: number;
  cancel?: () => void;
}

/** For one trade, or for one of these counterparties. */
export interface StatementRequest {
  source: Source;
  trade?: string;
  counterparties?: string[];
}

const MESSAGE_MS = 6000;

/** What every screen shares: the book's status, the date and currency in view, and what is open on top. */
class App {
  status = $state.raw<OutputOf<'book.status'>>();
  /** Why the desk cannot be reached at all. */
  unreachable = $state('');
  screen = $state<Screen>('book');
  /** Each screen's open tab. */
  tabs = $state<Record<string, string>>({});
  chosenDate = $state('');
  chosenCurrency = $state('');
  message = $state.raw<{ text: string; isError: boolean }>();
  task = $state.raw<Task>();
  importing = $state.raw<Upload[]>();
  tradeInView = $state.raw<{ source: Source; trade: string }>();
  statement = $state.raw<StatementRequest>();

  readonly book: BookContents | undefined = $derived(this.status?.book);
  readonly token = $derived(this.book?.token);
  readonly date = $derived(this.book?.dates.includes(this.chosenDate) ? this.chosenDate : this.book?.dates.at(-1));
  readonly currency = $derived(
    this.book?.currencies.includes(this.chosenCurrency) ? this.chosenCurrency : this.book?.settings.reportingCurrency,
  );
  readonly source: Source = $derived({ date: this.date, currency: this.currency });

  async refresh(): Promise<void> {
    try {
      const status = await ask('book.status', {});
      if (status.path !== this.status?.path) {
        [this.chosenDate, this.chosenCurrency] = ['', ''];
        this.screen = status.book?.trades ? 'close' : 'book';
      }
      [this.status, this.unreachable] = [status, ''];
    } catch (error) {
      this.unreachable = failureOf(error).message;
    }
  }

  /** Another process may write to the book at any time. */
  async refreshIfChanged(): Promise<void> {
    if (this.book && (await ask('book.token', {}).catch(() => undefined)) !== this.token) await this.refresh();
  }

  indicesIn(currency: string | undefined): string[] {
    return Object.entries(this.book?.indices ?? {}).flatMap(([name, index]) =>
      index.currency === currency ? name : [],
    );
  }

  go(screen: Screen, tab?: string): void {
    if (screen !== this.screen && this.message?.isError) this.message = undefined;
    this.screen = screen;
    if (tab) this.tabs[screen] = tab;
  }

  say(text: string, isError = false): void {
    const message = (this.message = { text, isError });
    if (!isError) setTimeout(() => this.message === message && (this.message = undefined), MESSAGE_MS);
  }

  complain(error: unknown): void {
    const { kind, message } = failureOf(error);
    this.say(message, kind !== 'cancelled');
  }

  /** Does something that the user asked for: with progress, a word on how it went, and the book read again. */
  async act(label: string, work: (watch: Watch) => Promise<string | void>, canCancel = false): Promise<void> {
    const stop = new AbortController();
    const cancel = canCancel ? (): void => stop.abort() : undefined;
    [this.task, this.message] = [{ label, cancel }, undefined];
    try {
      const said = await work({
        signal: stop.signal,
        progress: (done, total) => (this.task = { label, cancel, share: total ? done / total : undefined }),
      });
      await this.refresh();
      if (said) this.say(said);
    } catch (error) {
      this.complain(error);
      await this.refreshIfChanged();
    } finally {
      this.task = undefined;
    }
  }

  export(make: (watch: Watch) => Promise<OutputFile<FileBytes>>): void {
    void this.act('Exporting', async (watch) => saveFile(await make(watch)), true);
  }
}

export const app = new App();
