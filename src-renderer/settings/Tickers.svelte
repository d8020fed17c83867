<script lang="ts">
  import { TICKER_KINDS, type Row } from '../../src-main/contract';
  import ActionForm from '../components/ActionForm.svelte';
  import { filledIn, type FieldSpec } from '../components/fields';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import { ask, type InputOf } from '../desk/client';
  import { Query } from '../desk/query.svelte';
  import { draftOf } from './drafts.svelte';

  const FIELDS: FieldSpec[] = [
    {
      name: 'pattern',
      label: 'Pattern',
      placeholder: 'such as THSWO{code}',
      hint: '{code} is Bloomberg’s 1Z, C, 1F or 5, {tenor} is 3M or 5Y, and {month} is H7. A RIC ends in =.',
    },
    { name: 'curve', label: 'Curve', placeholder: 'index or pair', half: true },
    { name: 'instrument', label: 'Instrument', options: TICKER_KINDS, half: true },
    { name: 'against', label: 'Against', placeholder: 'for a basis', half: true },
    { name: 'pip', label: 'Unit of points', placeholder: 'the pair’s pip', half: true },
  ];
  const draft = draftOf('tickers', { instrument: 'swap' });
  const families = new Query('tickers.view', () => ({}));
  const memory = $derived(app.book?.settings.imports);
  const isOurs = $derived(
    memory && [...memory.confirmed, ...memory.tickers.map(({ pattern }) => pattern)].includes(draft.values.pattern),
  );
  const edit = (row: Row): void =>
    void (draft.values = Object.fromEntries(FIELDS.map(({ name }) => [name, String(row[name] ?? '')])));
</script>

<div class="split fill" style:--form="290px">
  <div class="stack scrolls">
    <ActionForm
      title="Add a family of tickers"
      fields={FIELDS}
      bind:values={draft.values}
      button="Save tickers"
      submit={() => ask('tickers.save', filledIn(draft.values) as InputOf<'tickers.save'>)}
    />
    {#if isOurs}
      <button
        type="button"
        onclick={() => app.act('Saving', () => ask('tickers.remove', { pattern: draft.values.pattern }))}
      >
        Forget {draft.values.pattern}
      </button>
    {/if}
    <p class="quiet">Open a row to change it or to start from it. Your own families come before the built-in ones.</p>
  </div>
  <QueryResult spare={['against']} query={families} onopen={edit} />
</div>
