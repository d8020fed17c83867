import { calendarDate, type Row } from '../../src-main/contract';
import { app } from '../desk/app.svelte';
import { ask } from '../desk/client';

export interface Edit {
  bookPath?: string;
  /** The version being edited, or 0 for a new date. */
  change: number;
  rows: Row[];
}

async function neededToday(): Promise<Row[]> {
  return app.book?.trades ? (await ask('valuation.needs', { source: { date: calendarDate() } })).tables[0].rows : [];
}

/** The quotes being typed. They outlive the screen, so that nothing typed is lost by looking elsewhere. */
class Editing {
  private open = $state.raw<Edit>();
  date = $state('');

  get edit(): Edit | undefined {
    return this.open?.bookPath === app.status?.path ? this.open : undefined;
  }

  set edit(edit: Edit | undefined) {
    this.open = edit;
  }

  /** A new date starts with the instruments of the one in view, or the first with those that the book needs, and no values. */
  start(isNew: boolean): void {
    void app.act('Opening', async () => {
      const { change, quotes } = app.date
        ? await ask('market.quotes', { date: app.date })
        : { change: 0, quotes: await neededToday() };
      const rows = quotes.map(({ curve, instrument, tenor, against, quote, convexityBp }) => ({
        curve,
        instrument,
        tenor,
        against,
        ...(isNew ? {} : { quote: String(quote), convexity: String(convexityBp ?? '') }),
      }));
      app.go('market', 'quotes');
      this.date = isNew ? '' : (app.date ?? '');
      this.open = { bookPath: app.status?.path, change: isNew ? 0 : change, rows: [...rows, {}] };
    });
  }
}

export const editing = new Editing();
