import { app } from '../desk/app.svelte';

type Values = Record<string, string>;

/** What has been typed into a form, and what it started from. */
class Draft {
  values: Values;

  constructor(readonly stored: Values) {
    this.values = $state({ ...stored });
  }
}

// eslint-disable-next-line svelte/prefer-svelte-reactivity -- Nothing is drawn from the map itself.
const drafts = new Map<string, Draft>();

/** A form's draft outlasts its tab, until what the book holds for it changes. */
export function draftOf(form: string, stored: Values): Draft {
  const key = `${form} ${app.status?.path}`;
  const kept = drafts.get(key);
  const draft = kept && JSON.stringify(kept.stored) === JSON.stringify(stored) ? kept : new Draft(stored);
  drafts.set(key, draft);
  return draft;
}
