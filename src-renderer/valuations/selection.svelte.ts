import { app } from '../desk/app.svelte';
import { ask, type InputOf, type Source } from '../desk/client';
import { lastOfMonthsFirst } from '../desk/dates';

type Since = InputOf<'risk.change'>['since'];

/** Which valuation is in view and what it is compared with. Valuations and Risk share it. */
class Selection {
  /** A choice holds for the book and the date that it was made on. */
  private readonly place = $derived(`${app.status?.path} ${app.date}`);
  private chosen = $state.raw({ place: '', run: '', earlier: '' });
  private readonly current = $derived(
    this.chosen.place === this.place ? this.chosen : { place: this.place, run: '', earlier: '' },
  );

  /** A run's number, or empty for the book as it stands. */
  get chosenRun(): string {
    return this.current.run;
  }

  set chosenRun(run: string) {
    this.chosen = { ...this.current, run };
  }

  /** `run 3`, `date 2026-09-30`, or empty. */
  get chosenEarlier(): string {
    return this.current.earlier;
  }

  set chosenEarlier(earlier: string) {
    this.chosen = { ...this.current, earlier };
  }

  readonly run = $derived(app.book?.runs.find(({ id }) => String(id) === this.chosenRun));
  readonly source: Source = $derived(this.run ? { run: this.run.id } : app.source);
  /** What is posted is in the book's own currency, whichever is in view. */
  readonly ledgerSource: Source = $derived(this.run ? { run: this.run.id } : { date: app.date });
  readonly date = $derived(this.run?.date ?? app.date ?? '');

  readonly runs: Record<string, string> = $derived(
    Object.fromEntries(
      app.book?.runs.map(({ id, date, label, locked }) => [
        `run ${id}`,
        `Run ${id} · ${date}${label && ` · ${label}`}${locked ? ' · locked' : ''}`,
      ]) ?? [],
    ),
  );

  readonly earlier: Record<string, string> = $derived(
    Object.fromEntries([
      ...(app.book?.runs
        .filter((run) => run !== this.run && run.date <= this.date)
        .map(({ id }) => [`run ${id}`, this.runs[`run ${id}`]]) ?? []),
      ...lastOfMonthsFirst(app.book?.dates ?? [])
        .flat()
        .filter((date) => date < this.date)
        .map((date) => [`date ${date}`, `These trades on ${date}`]),
    ]),
  );

  /** The last run of an earlier date, else the last market of an earlier month, else the market before this one. */
  readonly usualEarlier = $derived.by(() => {
    const run = app.book?.runs.find(({ date }) => date < this.date);
    const before = (limit: string): string | undefined => app.book?.dates.findLast((date) => date < limit);
    const date = before(this.date.slice(0, 7)) ?? before(this.date);
    return run ? `run ${run.id}` : date ? `date ${date}` : '';
  });

  readonly since = $derived(this.sinceOf(this.chosenEarlier));

  sinceOf(key: string): Since | undefined {
    return key in this.earlier ? Object.fromEntries([key.split(' ')]) : undefined;
  }
}

export const selection = new Selection();

export function exportReport(): void {
  // A screen that does not show the chosen run exports what it does show.
  const isShown = !selection.run || ['valuations', 'hedges', 'risk'].includes(app.screen);
  const request = isShown ? { source: selection.source, since: selection.since } : { source: app.source };
  app.export((watch) => ask('report.run', request, watch));
}
