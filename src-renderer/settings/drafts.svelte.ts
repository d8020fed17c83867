import { app } from '../desk/app.svelte';

type Values = Record<string, string>;

/** What has been typed into a form, and what it started from. */
class Draft {
  private shown: Values;
  /** What was last put into the form whole: as stored, from a row, or once saved. */
  private settled: Values;

  constructor(
    readonly stored: Values,
    readonly book?: string,
  ) {
    this.shown = $state({ ...stored });
    this.settled = { ...stored };
  }

  get values(): Values {
    return this.shown;
  }

  set values(values: Values) {
    this.shown = values;
    this.settled = { ...values };
  }

  /** A choice of what the form shows, which is nothing to save. */
  choose(name: string, value: string): void {
    this.shown[name] = this.settled[name] = value;
  }

  get isUnsaved(): boolean {
    return Object.entries(this.shown).some(([name, value]) => (value || '') !== (this.settled[name] || ''));
  }
}

// eslint-disable-next-line svelte/prefer-svelte-reactivity -- Nothing is drawn from the map itself.
const drafts = new Map<string, Draft>();

/** A form's draft outlasts its tab, until what the book holds for it changes. */
export function draftOf(form: string, stored: Values): Draft {
  const key = `${form} ${app.status?.path}`;
  const kept = drafts.get(key);
  const draft =
    kept && JSON.stringify(kept.stored) === JSON.stringify(stored) ? kept : new Draft(stored, app.status?.path);
  drafts.set(key, draft);
  return draft;
}

export function hasUnsavedSettings(): boolean {
  return [...drafts.values()].some((draft) => draft.book === app.status?.path && draft.isUnsaved);
}
